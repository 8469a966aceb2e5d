//! `cgl` and `cgl2`.

use affine_census::algebra::{Field, Matrix};

use crate::harness::*;

const DIRECT: [&str; 4] = ["elements", "matrices", "frames", "classes"];

pub fn matrix(field: &Field, text: &str) -> Matrix {
    Matrix::new(field, &serde_json::from_str::<Vec<Vec<u32>>>(text).unwrap()).unwrap()
}

#[test]
fn every_matrix_of_gl_d_2_is_a_product_and_the_sizes_are_those_of_the_oeis() {
    for ((d, order), (_, complete)) in oeis("A002884", 3..=11).into_iter().zip(oeis("A002820", 3..=11)) {
        let row = census(&format!("cgl2 --d {d}")).row();
        let method = ["elements", "elements", "matrices", "matrices"].get(d - 3).unwrap_or(&"classes");
        assert_eq!([&row["method"], &row["check"]], [method, "ok"]);
        assert_eq!([&row["group_order"], &row["size"], &row["predicted"]], [&order.to_string(); 3]);
        assert_eq!(row["generators"], complete.to_string());
    }
}

#[test]
fn the_direct_methods_list_the_same_members() {
    for (d, q) in [(1, 2), (1, 3), (1, 4), (1, 5), (2, 2), (2, 3), (2, 4), (3, 2)] {
        for options in [
            "--l 1",
            "--l 2",
            "--l 3",
            "--l 1 --derangements",
            "--l 2 --derangements",
            "--l 5 --derangements",
        ] {
            let job = format!("cgl --d {d} --q {q} {options}");
            let lists = DIRECT.map(|method| census(&format!("{job} --list --method {method}")).rows());
            assert!(lists.iter().all(|list| *list == lists[0]), "{job}");
            assert_eq!(
                census(&format!("{job} --method theory")).row()["size"],
                lists[0].len().to_string(),
                "{job}"
            );
        }
    }
}

#[test]
fn the_exceptions_are_those_of_proposition_3_1() {
    let members = |job: &str| column(&census(&format!("cgl --list {job}")).rows(), "matrix");
    assert!(members("--d 1 --q 2").is_empty());
    assert_eq!(members("--d 1 --q 3"), ["[[1]]"]);
    assert_eq!(members("--d 2 --q 2 --l 1000000"), ["[[1,0],[0,1]]", "[[0,1],[1,1]]", "[[1,1],[1,0]]"]);
    assert_eq!(members("--d 1 --q 3 --derangements --l 1000000"), ["[[1]]"]);
    assert_eq!(members("--d 1 --q 3 --derangements --l 18446744073709551615"), ["[[2]]"]);
}

#[test]
fn witnesses_for_every_matrix_work_over_every_field() {
    for (d, q) in [(1, 101), (2, 16), (2, 27), (3, 4), (3, 7), (4, 3), (4, 4)] {
        for flag in ["", "--derangements"] {
            let row = census(&format!("cgl2 --d {d} --q {q} --method matrices {flag}")).row();
            assert_eq!([&row["size"], &row["check"]], [&row["group_order"], "ok"]);
        }
    }
}

#[test]
fn the_number_of_classes_is_that_of_the_oeis() {
    for (sequence, q, most) in [("A006951", 2, 14), ("A006952", 3, 9)] {
        for (d, classes) in oeis(sequence, 1..=most) {
            let run = census(&format!("cgl --d {d} --q {q} --l 1 --method classes")).ok();
            assert!(
                run.stderr.replace(',', "").contains(&format!("visited {classes} class")),
                "{}",
                run.stderr
            );
        }
    }
}

#[test]
fn printed_witnesses_multiply_out() {
    for (d, q, flag) in [(6, 2, ""), (3, 3, ""), (3, 3, "--derangements"), (2, 9, "--seed 5")] {
        let (field, rows) =
            (Field::new(q).unwrap(), census(&format!("cgl --d {d} --q {q} --witnesses {flag}")).rows());
        for row in &rows {
            let [product, left, right] =
                ["matrix", "left", "right"].map(|column| matrix(&field, &row[column]));
            let is_factor =
                if flag == "--derangements" { Matrix::is_derangement } else { Matrix::is_complete };
            assert!(&left * &right == product && is_factor(&left) && is_factor(&right), "{row:?}");
        }
        let covered: u64 = rows.iter().map(|row| row["class_size"].parse::<u64>().unwrap()).sum();
        assert_eq!(covered, (0..d).map(|i| q.pow(d) - q.pow(i)).product::<u64>());
    }
    assert_eq!(census("cgl2 --d 2 --witnesses").exits(0, "(x+1)^2 is no product").rows().len(), 2);
}
