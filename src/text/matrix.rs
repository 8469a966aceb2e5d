//! Reads matrices and vectors.

use super::grid::Grid;
use crate::algebra::{Field, Matrix};
use crate::error::{Result, fail};

/// Reads a square matrix: nested lists from GAP, Sage, Python or Mathematica, rows split by line ends
/// or semicolons, CSV, or a LaTeX matrix. Over a prime field entries may be negative.
pub fn parse_matrix(field: &Field, text: &str) -> Result<Matrix> {
    Matrix::new(field, &parse_rows(field, text)?)
}

/// Reads rows of elements, of any lengths.
pub(super) fn parse_rows(field: &Field, text: &str) -> Result<Vec<Vec<u32>>> {
    let mut grid = Grid::read(field, text)?;
    grid.drop_labels();
    grid.drop_headings(field);
    let count = grid.rows.len();
    if field.size() <= 10 && count > 1 && grid.rows.iter().all(|row| matches!(&row[..], [digits] if digits.len() == count && digits.bytes().all(|b| b.is_ascii_digit()))) {
        grid.rows.iter_mut().for_each(|row| *row = row[0].chars().map(String::from).collect());
    }
    if let Some(&size) = grid.shape.first() {
        let entries = grid.rows.concat();
        if size == 0
            || grid.shape.iter().any(|&other| other != size)
            || size.checked_mul(size) != Some(entries.len())
        {
            fail!(
                Input,
                "the stated size {:?} is not that of a square of the {} entries",
                grid.shape,
                entries.len()
            );
        }
        if count == 1 {
            grid.rows = entries.chunks(size).map(<[String]>::to_vec).collect();
        }
    }
    let parse_row = |(i, row): (usize, &Vec<String>)| {
        let entries = row.iter().enumerate();
        entries
            .map(|(j, entry)| grid.element(field, entry, || format!("row {}, column {}", i + 1, j + 1)))
            .collect()
    };
    grid.rows.iter().enumerate().map(parse_row).collect()
}

/// Reads a vector, written as one row or one column in any notation of [`parse_matrix`].
pub fn parse_vector(field: &Field, text: &str) -> Result<Vec<u32>> {
    // A long list is broken into lines after a comma.
    let lines = text
        .lines()
        .map(str::trim_end)
        .map(|line| format!("{line}{}", if line.ends_with(',') && !line.contains('#') { ' ' } else { '\n' }));
    let mut grid = Grid::read(field, &lines.collect::<String>())?;
    grid.drop_headings(field);
    if grid.rows.len() > 1 && grid.rows.iter().any(|row| row.len() > 1) {
        fail!(Input, "this is a matrix of {} rows; a vector is one row or one column", grid.rows.len());
    }
    let entries = grid.rows.iter().flatten().enumerate();
    entries.map(|(i, entry)| grid.element(field, entry, || format!("entry {}", i + 1))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_matrix_is_read_however_it_is_pasted() {
        let field = Field::new(3).unwrap();
        for text in [
            "[[0,1],[2,2]]",
            "[ [ 0*Z(3), Z(3)^0 ], \n  [ Z(3), Z(3) ] ]",
            "M := [ [ 0, 2 ], [ 1, 1 ] ] * Z(3);; # from GAP",
            "One(GF(3)) * [[0,1],[2,2]]",
            "-[[0,2],[1,1]]",
            " . 1\n 2 2\n",
            "[0 1]\n[2 2]",
            "A = matrix(GF(3), [[0, 1], [-1, 2]])",
            "Matrix(GF(3), 2, 2, [0, 1, 2, 2])",
            "np.array([[0., 1.],\n [2., 2.]], dtype=np.int64)",
            "[(0, 1), (2, 2)]",
            "((0, 1), (2, 2))",
            "{{0, 1}, {2, 2}}",
            "[0 1; 2 2]",
            "0,1;−1,-4",
            "0 1;\n2 2;\n",
            "0;1\r\n2;2\r\n",
            "\u{FEFF}My matrix\nV1,V2\n\"0\",\"1\",\n\n2 , 2,\n,,\n",
            ",0,1\n,2,2",
            "0\t1\n2\t2",
            "01\n22",
            ",0,1\n0,0,1\n1,2,2",
            "\"\",\"V1\",\"V2\"\n\"1\",0,1\n\"2\",2,2",
            "gap> ImmutableMatrix(GF(3), [[0,1],\n> [2,2]] * Z(3)^0);",
            "GF([[0, 1],\n [2, 2]], order=3)",
            "matrix(ZZ, [[0,1],[2,2]])",
            "z = Z(3)\n   . z^0\n z^1 z^-1",
            "\\begin{pmatrix} 0 & 1 \\\\\n 2 & 2 \\end{pmatrix}",
            "$\\left(\\begin{array}{cc}0&1\\\\2&2\\end{array}\\right)$",
        ] {
            assert_eq!(
                parse_matrix(&field, text).map(|m| m.to_string()).map_err(|e| e.to_string()),
                Ok("[[0,1],[2,2]]".into()),
                "{text}"
            );
        }
        for text in ["2", "[2]", "[[2]]", "Z(3)", "-1", "[ [ Z(3) ] ]"] {
            assert_eq!(parse_matrix(&field, text).unwrap().to_string(), "[[2]]", "{text}");
        }
        let sage = parse_matrix(&Field::new(4).unwrap(), "[z2 + 1     z2]\n[     0      1]").unwrap();
        assert_eq!(sage.to_string(), "[[3,2],[0,1]]");
    }

    #[test]
    fn a_fault_is_named_with_its_place() {
        let field = Field::new(3).unwrap();
        for (text, message) in [
            ("[[0,1],[2]]", "row 2 has length 1"),
            ("[[0,1],[2,2],[]]", "row 3 has length 0"),
            ("0 1 1\n2 2 1", "not square"),
            ("[[0,1],[3,2]]", "row 2, column 1: `3` is outside F_3"),
            ("1,,1\n0,1,0\n0,0,1", "row 1, column 2 is empty"),
            ("1 q\n0 1", "row 1, column 2"),
            ("[[0,1],[2,2]", "never closed"),
            ("[[0,1],2,[2,2]]", "between the rows"),
            ("[[0,1],[2,2]]^-1", "give the list alone"),
            ("TransposedMat([[0,1],[2,2]])", "give the list alone"),
            ("matrix(GF(5), [[0,1],[2,2]])", "over F_5"),
            ("[[Z(2)^0]]", "over F_2"),
            ("0,1\n1,(1)", "give the list alone"),
            ("[0 1; 2 2]'", "give the list alone"),
            ("~matrix(GF(3), [[0,1],[2,2]])", "give the list alone"),
            ("w[[0,1],[2,2]]", "give the list alone"),
            ("[[0,1],[2,2]]*2+1", "give the list alone"),
            ("\\begin{pmatrix}0&1\\\\2&2\\end{pmatrix}^T", "give the list alone"),
            ("[[foo],[1]]", "row 1, column 1"),
            ("matrix(GF(3), 2, 3, [0,1,2,2])", "stated size"),
            ("1\t\t2\n\t1\t1", "is empty"),
            ("", "no rows"),
        ] {
            let error = parse_matrix(&field, text).unwrap_err().to_string();
            assert!(error.contains(message), "{text}: {error}");
        }
    }

    #[test]
    fn a_vector_is_a_row_or_a_column() {
        let field = Field::new(3).unwrap();
        for text in [
            "1,0,2",
            "(1, 0, -1)",
            "1\n0\n2",
            "[[1],[0],[2]]",
            "[ Z(3)^0, 0*Z(3),\n Z(3) ]",
            "vector(GF(3), [1,0,2])",
        ] {
            assert_eq!(parse_vector(&field, text).unwrap(), [1, 0, 2], "{text}");
        }
        for text in ["[[1,0],[0,1]]", "1 0; 0 1", "[1 0]\n[0 1]"] {
            assert!(parse_vector(&field, text).is_err(), "{text}");
        }
        assert_eq!(parse_vector(&Field::new(9).unwrap(), "(z2 + 1, 2*z2)").unwrap(), [4, 6]);
    }

    /// To GAP and Sage 3 is zero in F_9; to us it is w.
    #[test]
    fn an_integer_with_two_meanings_is_refused() {
        for text in ["[[1,2],[3,4]]*Z(9)^0", "matrix(GF(9), [[3]])", "3*Z(9)"] {
            assert!(
                parse_matrix(&Field::new(9).unwrap(), text).unwrap_err().to_string().contains("modulo 3"),
                "{text}"
            );
        }
    }
}
