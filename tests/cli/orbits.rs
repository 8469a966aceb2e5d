//! `orbits`.

use affine_census::BigUint;

use crate::harness::*;

/// Every invertible x ↦ xM + v on F_q^d as a list of images, for prime q or 4, without the library.
fn affine_maps(d: u32, q: usize, translations: bool) -> Vec<Vec<usize>> {
    const F4_PRODUCTS: [[usize; 4]; 4] = [[0, 0, 0, 0], [0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]];
    let add_product =
        |sum: usize, a: usize, b: usize| if q == 4 { sum ^ F4_PRODUCTS[a][b] } else { (sum + a * b) % q };
    let (points, digit) = (q.pow(d), |number: usize, place: u32| number / q.pow(place) % q);
    let image = |matrix: usize, shift: usize, x: usize| -> usize {
        let coordinate = |j| {
            (0..d).fold(digit(shift, j), |sum, i| add_product(sum, digit(x, i), digit(matrix, i * d + j)))
        };
        (0..d).map(|j| coordinate(j) * q.pow(j)).sum()
    };
    let shifts = if translations { points } else { 1 };
    (0..points.pow(d) * shifts)
        .map(|map| (0..points).map(|x| image(map / shifts, map % shifts, x)).collect::<Vec<_>>())
        .filter(|images| (0..points).all(|y| images.contains(&y)))
        .collect()
}

/// One function of each orbit. It lists them all, and strikes out the whole orbit of each that is new.
fn listed_orbits(maps: &[Vec<usize>], colours: usize) -> Vec<usize> {
    let places: Vec<usize> = (0..maps[0].len() as u32).map(|x| colours.pow(x)).collect();
    let (mut seen, mut orbits) = (vec![false; colours.pow(places.len() as u32)], Vec::new());
    for function in 0..seen.len() {
        if !seen[function] {
            orbits.push(function);
            for images in maps {
                let moved =
                    images.iter().zip(&places).map(|(&y, place)| function / places[y] % colours * place);
                seen[moved.sum::<usize>()] = true;
            }
        }
    }
    orbits
}

#[test]
#[ignore = "takes several seconds"]
fn slow_every_method_counts_the_orbits_that_are_really_listed() {
    for (d, q, colours) in
        [(1, 2, 1), (1, 4, 5), (1, 7, 4), (2, 2, 12), (3, 2, 3), (4, 2, 2), (2, 3, 2), (2, 3, 3), (2, 4, 2)]
    {
        for group in ["agl", "gl"] {
            let expected = listed_orbits(&affine_maps(d, q, group == "agl"), colours).len().to_string();
            for (method, check) in [
                ("elements", "ok"),
                ("matrices", "ok"),
                ("frames", "ok"),
                ("classes", "ok"),
                ("theory", "none"),
            ] {
                let line =
                    format!("orbits -d {d} -q {q} --group {group} --colours {colours} --method {method}");
                let row = census(&line).row();
                assert_eq!(
                    [&row["orbits"], &row["method"], &row["check"]],
                    [&expected, method, check],
                    "{line}"
                );
            }
        }
    }
}

#[test]
fn the_boolean_functions_are_those_of_the_oeis() {
    let expected: Vec<String> = oeis("A000214", 1..=8).iter().map(|term| term.1.to_string()).collect();
    for method in ["auto", "theory"] {
        let rows = census(&format!("orbits -d 1..8 -q 2 --method {method}")).rows();
        assert_eq!(column(&rows, "orbits"), expected);
    }
}

#[test]
fn twenty_variables_are_answered_and_verified() {
    let table = census("orbits -d 20 -q 2").exits(0, "not cross-checked").stdout;
    let digits = parse_csv(&table)[0]["orbits"].clone();
    // Nearly all orbits are as large as the group, so the identity gives the leading digits.
    // Next come the transvections, which have 2^18 cycles fewer: 78,913 digits.
    let order: BigUint =
        (0..20).map(|i| BigUint::from((1u32 << 20) - (1 << i))).product::<BigUint>() << 20u32;
    let leading = ((BigUint::from(1u32) << (1u32 << 20)) / order).to_string();
    assert_eq!((digits.len(), &digits[..78_000]), (leading.len(), &leading[..78_000]));

    let verify = |text: &str| census_with(&in_repository(""), "verify -", text.as_bytes());
    verify(&table).ok();
    let mut changed = digits.clone().into_bytes();
    changed[200_000] ^= 1;
    let run = verify(&table.replace(&digits, &String::from_utf8(changed).unwrap()));
    assert!(run.exits(1, "digit 200001 of orbits is").stderr.len() < 500);
    verify(&table.replace(&digits, &digits[..32_767])).exits(1, "orbits has 32767 digits");
}

#[test]
fn a_wrong_row_of_orbits_is_named() {
    let table = census("orbits -d 1..4 -q 2").ok().stdout;
    for depth in ["", "--deep"] {
        let verify =
            |text: &str| census_with(&in_repository(""), &format!("verify - {depth}"), text.as_bytes());
        verify(&table).ok();
        verify(&table.replace(",32,", ",33,")).exits(1, "line 5: orbits is 33, but should be 32");
        verify(&table.replace("agl,4,2,2,", "agl,4,2,3,")).exits(1, "line 5: orbits is 32");
        verify(&table.replace("agl,4,", "acgl,4,")).exits(1, "must be one of agl, gl");
        verify(&table.replace("agl,4,", "agl,400,")).exits(1, "line 5");
    }
}

#[test]
fn meaningless_or_enormous_numbers_of_orbits_are_refused() {
    for (arguments, message) in [
        ("-d 25 -q 2", "the limit is ten million"),
        ("-d 25 -q 2 --force", "the limit is ten million"),
        ("-d 20 -q 2 --colours 2^32", "the limit is ten million"),
        ("-d 1 -q 4294967291", "the limit is ten million"),
        ("-d 18446744073709551615 -q 9", "the limit is ten million"),
        ("-d 18446744073709551615 -q 9 --colours 1", "no method can answer"),
        ("-d 0 -q 2", "d must be at least 1"),
        ("-d 2 -q 2 --colours 0", "must be at least 1"),
        ("-d 2 -q 2 --colours 2,3", "one number"),
        ("-d 2 -q 2 --group cgl", "agl, gl"),
    ] {
        census(&format!("orbits {arguments}")).refuses(message);
    }
    assert_eq!(census("orbits -d 4 -q 65537 --colours 1").row()["orbits"], "1");
}

#[test]
fn the_orbits_of_each_weight_are_those_of_a_listing_of_all_subsets() {
    for (d, q) in [(1, 2), (1, 13), (2, 2), (3, 2), (4, 2), (2, 3), (2, 4)] {
        for group in ["agl", "gl"] {
            let maps = affine_maps(d, q, group == "agl");
            let mut expected = vec![0; maps[0].len() + 1];
            listed_orbits(&maps, 2).iter().for_each(|subset| expected[subset.count_ones() as usize] += 1);
            let expected =
                Vec::from_iter(expected.iter().enumerate().map(|(weight, n)| format!("{weight} {n}")));
            for method in ["auto", "frames", "theory"] {
                let line = format!("orbits -d {d} -q {q} --group {group} --by weight --method {method}");
                let rows = census(&line).rows();
                let found = rows.iter().map(|row| format!("{} {}", row["weight"], row["orbits"]));
                assert_eq!(Vec::from_iter(found), expected, "{line}");
            }
        }
    }
}

#[test]
fn the_weights_of_ten_variables_are_answered_and_verified() {
    let table = census("orbits -d 10 -q 2 --by weight").ok().stdout;
    let orbits = column(&parse_csv(&table), "orbits");
    assert_eq!(orbits.len(), 1025);
    // Up to three points are independent, and four or five may also hold a plane.
    assert_eq!(orbits[..6], ["1", "1", "1", "1", "2", "2"]);

    let verify = |text: &str| census_with(&in_repository(""), "verify -", text.as_bytes());
    verify(&table).ok();
    verify(&table.replace("agl,10,2,4,2,", "agl,10,2,4,3,")).exits(1, "line 6: orbits is 3, but should be 2");
    verify(&table.replace("agl,10,2,1024,", "agl,10,2,1025,"))
        .exits(1, "more than the number of points")
        .exits(1, "the row of the weight 1024 is missing");
}

#[test]
fn weights_are_refused_past_their_limit_and_for_other_colours() {
    for (arguments, message) in [
        ("-d 15 -q 2 --force", "past the limit of 2^14"),
        ("-d 18446744073709551615 -q 9", "past the limit of 2^14"),
        ("-d 0 -q 2", "d must be at least 1"),
        ("-d 2 -q 2 --colours 3", "drop it or --colours"),
    ] {
        census(&format!("orbits {arguments} --by weight")).refuses(message);
    }
}
