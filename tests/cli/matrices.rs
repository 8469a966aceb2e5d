//! `cycle-type` and `factor`, and how they take a matrix.

use affine_census::BigUint;
use affine_census::algebra::{CycleType, Field, Matrix};

use crate::harness::*;
use crate::product_sets::matrix;

#[test]
fn example_2_3_is_reproduced() {
    let gamma =
        |blocks: &str| column(&census(&format!("cycle-type --q 3 --blocks {blocks}")).rows(), "cycle_type");
    assert_eq!(gamma("(x-1)^2"), ["x1^3 x3^2", "x3^3"]);
    assert_eq!(gamma("(x-1)^3"), ["x1^3 x3^8", "x9^3"]);
    assert_eq!(gamma("x^2+x+2"), ["x1 x8"]);
    let all = "cycle-type --q 3 --blocks (x-1)^2;(x-1)^3;x^2+x+2";
    let expected = [("x1^9 x3^78 x8^9 x24^78", 243u32), ("x3^81 x24^81", 486), ("x9^27 x72^27", 1458)];
    assert_eq!(
        counts(&census(all).rows(), "count"),
        expected.map(|(name, count)| (name.to_owned(), count.into())).into()
    );
    let row = census(&format!("{all} --vector 1,0,0,0,0,0,0")).row();
    assert_eq!(
        [&row["cycle_type"], &row["complete"], &row["blocks"]],
        ["x3^81 x24^81", "true", "(x+2)^3;(x+2)^2;x^2+x+2"]
    );
}

/// A dense invertible matrix over F_2: the product of two unitriangular ones.
fn dense(d: usize) -> Matrix {
    let bit = |i: usize, j: usize| ((i * 1009 + j).pow(2).wrapping_mul(0x9E37_79B9) >> 19 & 1) as u32;
    let triangle = |keep: fn(&usize, &usize) -> bool| {
        let rows: Vec<Vec<u32>> = (0..d)
            .map(|i| (0..d).map(|j| if keep(&i, &j) { bit(i, j) } else { (i == j).into() }).collect())
            .collect();
        Matrix::new(&Field::new(2).unwrap(), &rows).unwrap()
    };
    &triangle(usize::lt) * &triangle(usize::gt)
}

#[test]
fn large_matrices_come_from_stdin_and_files() {
    let folder = tempfile::tempdir().unwrap();
    let rows =
        census_with(folder.path(), "cycle-type --p 2 --matrix -", dense(100).to_string().as_bytes()).rows();
    let points = BigUint::from(1u32) << 100;
    assert_eq!(counts(&rows, "count").values().sum::<BigUint>(), points);
    assert!(rows.iter().all(|row| row["cycle_type"].parse::<CycleType>().unwrap().points() == points));

    let large = dense(200);
    std::fs::write(folder.path().join("m.txt"), large.to_string()).unwrap();
    let rows = census_in(&folder, "factor --p 2 --matrix m.txt").rows();
    let [left, right] = [0, 1].map(|i| matrix(large.field(), &rows[i]["matrix"]));
    assert!(rows.len() == 2 && left.is_complete() && right.is_complete() && &left * &right == large);
}

#[test]
fn a_one_by_one_matrix_works() {
    assert_eq!(census("cycle-type --q 5 --matrix -1 --vector -2").row()["cycle_type"], "x1 x2^2");
    assert_eq!(column(&census("factor --q 3 --matrix [[1]] --l 3").rows(), "index"), ["1", "2", "3"]);
}

#[test]
fn a_matrix_that_is_no_product_exits_1_with_the_reason() {
    for arguments in ["--q 2 --matrix 1", "--q 3 --matrix 2", "--q 2 --matrix [[1,1],[0,1]] --l 7"] {
        assert_eq!(
            census(&format!("factor {arguments}")).exits(1, "exception of Proposition 3.1").stdout,
            ""
        );
    }
    census("factor --q 5 --matrix 4 --l 1").exits(1, "impossible: a single factor");
}

#[test]
fn a_bad_matrix_is_refused_with_its_place() {
    for command in ["cycle-type", "factor"] {
        for (arguments, message) in [
            ("--matrix [[1,2],[2,1]]", "singular over F_3: row 2"),
            ("--matrix [[1,2],[2]]", "--matrix: the matrix is ragged: row 2"),
            ("--matrix [[1,2]]", "not square"),
            ("--matrix [[1,3],[0,1]]", "row 1, column 2"),
            ("--matrix missing.csv", "there is no file missing.csv"),
            ("--matrix src", "cannot read src"),
            ("--blocks x^2+x", "singular"),
            ("--blocks (x+1)^257", "limit of 256"),
            ("--blocks x^99999999999999999999999+1", "limit of 256"),
            ("", "--matrix"),
        ] {
            census(&format!("{command} --q 3 {arguments}")).refuses(message);
        }
    }
    census("cycle-type --q 3 --matrix [[1,0],[0,1]] --vector 1,2,0")
        .refuses("the vector has 3 entries, but the matrix has 2 rows");
    census("factor --q 3 --matrix 1 --l 0").refuses("at least 1");
    census("factor --q 3 --matrix 1 --l 99999999999").refuses("limit");
}
