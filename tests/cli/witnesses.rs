//! `gamma --witnesses` and `cycle-index --witnesses`.

use affine_census::algebra::Permutation;

use crate::harness::*;

fn verify(text: &str) -> Run {
    census_with(&in_repository(""), "verify -", text.as_bytes())
}

/// The type of x ↦ x(M + `shift`·I) + v over a prime field, without the library's matrices; `None` if it is no permutation.
fn traced(row: &Row, shift: u32) -> Option<String> {
    let p: u32 = row["q"].parse().unwrap();
    let matrix: Vec<Vec<u32>> = serde_json::from_str(&row["matrix"]).unwrap();
    let vector: Vec<u32> = row["vector"].split(' ').map(|entry| entry.parse().unwrap()).collect();
    let d = vector.len();
    let image = |x: u32| -> u32 {
        let digit = |i: usize| x / p.pow(i as u32) % p;
        let linear = |j: usize| (0..d).map(|i| digit(i) * matrix[i][j]).sum::<u32>();
        (0..d).map(|j| (linear(j) + shift * digit(j) + vector[j]) % p * p.pow(j as u32)).sum()
    };
    let images = (0..p.pow(d as u32)).map(image).collect();
    Some(Permutation::new(images).ok()?.cycle_type().to_string())
}

#[test]
fn each_witness_is_in_its_set_and_has_its_type() {
    for group in ["agl", "acgl", "gl", "cgl"] {
        let job = format!("cycle-index -d 1..4 -p 2,3,5 --group {group} --method classes");
        for row in census(&format!("{job} --witnesses")).rows() {
            assert_eq!(traced(&row, 0).as_ref(), Some(&row["cycle_type"]), "{row:?}");
            assert!(!group.contains('c') || traced(&row, 1).is_some(), "{row:?}");
            assert!(group.starts_with('a') || row["vector"].split(' ').all(|entry| entry == "0"), "{row:?}");
        }
    }
}

#[test]
fn the_other_columns_are_those_without_witnesses() {
    for job in ["gamma -d 1,2 -q 2..5", "gamma -d 5 -q 3 -l 3 --method theory", "cycle-index -d 1..3 -q 2,3"]
    {
        let plain = census(job).ok().stdout;
        let witnessed = census(&format!("{job} --witnesses")).exits(0, "traced point by point").stdout;
        assert_eq!(plain.lines().count(), witnessed.lines().count());
        assert!(witnessed.lines().next().unwrap().ends_with(",check,matrix,vector"));
        assert!(witnessed.lines().zip(plain.lines()).all(|(long, short)| long.starts_with(short)), "{job}");
    }
}

#[test]
fn a_witness_of_gamma_goes_into_cycle_type_and_factor_as_it_stands() {
    for (d, field) in [
        (1, "-q 3"),
        (1, "-q 3 --modulus x+2"),
        (2, "-q 2"),
        (3, "-q 2"),
        (2, "-q 9 --modulus x^2+1"),
        (1, "-q 256 --modulus 0x11b"),
    ] {
        for l in 1..=3 {
            for row in census(&format!("gamma -d {d} {field} -l {l} --witnesses --method theory")).rows() {
                let matrix = format!("{field} --matrix '{}'", row["matrix"]);
                let run = census(&format!("cycle-type {matrix} --vector '{}' --quiet", row["vector"]));
                assert_eq!(run.stderr, "");
                assert_eq!(run.row()["cycle_type"], row["cycle_type"]);
                assert_eq!(census(&format!("factor {matrix} -l {l}")).rows().len(), l);
            }
        }
    }
    assert!(census("gamma -d 1 -q 2 --witnesses").rows().is_empty());
}

#[test]
fn witnesses_reach_the_limit_of_classes() {
    for space in ["-d 1 -q 2^23", "-d 2 -q 2887"] {
        let run = census(&format!("gamma {space} -l 18446744073709551615 --witnesses"));
        verify(&run.exits(0, "none is traced").stdout).ok();
    }
    for job in
        ["gamma -d 24 -q 2", "cycle-index -d 1..2 -q 2897 --force", "gamma -d 18446744073709551615 -q 2"]
    {
        census(&format!("{job} --witnesses")).refuses("past the limit of 2^23 for witnesses");
    }
    census("gamma -d 0 -q 2 --witnesses").refuses("d must be at least 1");
    census("gamma -d 2 -q 2 -l 0 --witnesses").refuses("l must be at least 1");
    census("cycle-index -d 2 -q 2 --by order --witnesses").refuses("drop one of them");
}

#[test]
fn witnesses_are_verified_in_every_format() {
    for job in ["gamma -d 1,2 -q 2..4", "cycle-index -d 1,2 -q 3,9 --group acgl"] {
        for format in ["table", "csv", "json", "gap", "latex"] {
            verify(&census(&format!("{job} --method classes --witnesses --format {format}")).ok().stdout)
                .ok();
        }
    }
}

#[test]
fn a_wrong_witness_is_named() {
    for (job, cycle_type, witness, fault) in [
        ("cycle-index -d 2 -q 3", "x3^3", "\"[[1,0],[0,1]]\",0 0", "the map has the type `x1^9`"),
        ("cycle-index -d 2 -q 3", "x3^3", "\"[[1,1],[1,1]]\",1 0", "singular"),
        ("cycle-index -d 2 -q 3", "x3^3", "[[1]],1", "matrix has 1 row, but d is 2"),
        ("cycle-index -d 2 -q 3", "x3^3", "\"[[1,0],[0,1]]\",1", "the vector has 1 entry"),
        ("cycle-index -d 2 -q 3", "x3^3", "\"[[1,0],[0,1]]\",", "vector"),
        ("cycle-index -d 2 -q 3", "x3^3", ",", "matrix"),
        ("cycle-index -d 1 -q 4", "x1 x3", "[[1]],0", "another modulus"),
        ("cycle-index -d 1 -q 3 --group acgl", "x3", "[[2]],0", "not in ACGL_1(3)"),
        ("gamma -d 1 -q 3 -l 1", "x3", "[[2]],0", "the matrix is not complete"),
        ("gamma -d 2 -q 2 -l 4", "x2^2", "\"[[0,1],[1,0]]\",0 0", "no product of 4 complete matrices"),
        // This map has the type of its row.
        ("cycle-index -d 1 -q 3 --group gl", "x1 x2", "[[2]],1", "not in GL_1(3)"),
    ] {
        let table = census(&format!("{job} --witnesses")).ok().stdout;
        let row = table.lines().find(|line| line.contains(&format!(",{cycle_type},"))).unwrap();
        let (counts, _) = row.split_once(",ok,").unwrap();
        let run = verify(&table.replace(row, &format!("{counts},ok,{witness}")));
        run.exits(1, "the witness is wrong").exits(1, fault);
    }
    let table = census("gamma -d 1 -q 3 -l 2 --witnesses").ok().stdout;
    verify(&table.replace("x3,2,", "x3,3,")).exits(1, "count is 3, but should be 2");
    verify(&table.replace(",vector", ",shift")).exits(2, "the column `vector` is missing");
}
