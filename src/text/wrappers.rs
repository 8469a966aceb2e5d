//! The calls that may stand around a list, or name a ring, by their names in lower case.

use super::tokens::Bracket;
use super::tree::{Kind, Node, is_type};

pub(super) const FIELDS: [&str; 5] = ["gf", "ff", "finitefield", "finite_field", "galoisfield"];
/// Z/n, where n is the last argument.
pub(super) const RESIDUES: [&str; 7] =
    ["zmod", "zmodnz", "zmodpz", "integers", "integerring", "integermodring", "residueclassring"];
/// A residue and then n, or the integers and then n.
pub(super) const RESIDUE_CLASSES: [&str; 5] =
    ["mod", "zmodnzobj", "zmodpzobj", "residue_ring", "residuering"];
/// A dimension, and then a ring or its order.
pub(super) const GROUPS: [&str; 3] = ["gl", "sl", "generallineargroup"];
/// Their numbers give the shape.
pub(super) const MATRICES: [&str; 10] = [
    "matrixform",
    "matrix",
    "mat",
    "immutablematrix",
    "matrixspace",
    "matrix_space",
    "matrixalgebra",
    "matrixring",
    "kmatrixspace",
    "vectorspace",
];
pub(super) const PERMUTATIONS: [&str; 7] =
    ["cperm", "permutation", "perm", "permutationgroupelement", "cycles", "sym", "symmetricgroup"];
pub(super) const FROM_ONE: [&str; 8] = [
    "cperm",
    "transformation",
    "permlist",
    "vecsmall",
    "cycles",
    "permutationgroupelement",
    "sym",
    "symmetricgroup",
];
const LISTS: [&str; 18] = [
    "vector",
    "vec",
    "list",
    "tuple",
    "dict",
    "sbox",
    "permlist",
    "vecsmall",
    "bytes",
    "fromhex",
    "tensor",
    "from",
    "of",
    "aslist",
    "listof",
    "lift",
    "freeze",
    "transformation",
];

pub(super) fn is_ring(callee: &str) -> bool {
    [&FIELDS[..], &RESIDUES, &RESIDUE_CLASSES].iter().any(|names| names.contains(&callee))
}

/// Whether it is a name such as `F`, `k` or `GF9`, which people give to a ring.
pub(super) fn is_called_like_a_ring(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    ["f", "k", "l", "r", "e", "gf", "ff", "fp", "fq", "zz", "ms"].contains(&stem.to_lowercase().as_str())
}

/// Whether a call leaves the meaning of the list in it as it is.
pub(super) fn is_wrapper(callee: &str) -> bool {
    [&MATRICES[..], &GROUPS, &PERMUTATIONS, &LISTS].iter().any(|names| names.contains(&callee))
        || callee.trim_end_matches("of").ends_with("array")
        || is_type(callee)
}

/// Whether the node is or has a list of entries, and so is no single entry.
pub(super) fn holds_list(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::Number | Kind::Name | Kind::Empty | Kind::Unreadable => false,
        Kind::List(Bracket::Square | Bracket::Environment) => true,
        Kind::List(_) => node.only_child().is_none_or(holds_list),
        Kind::Call if node.bare().kind() == Kind::Number => false,
        Kind::Call => {
            let last = node.children().last().expect("a call has arguments");
            let mut entries = last.children();
            match last.kind() {
                // `F[x]` is a ring, and `S[x]` a label.
                Kind::List(Bracket::Square) if entries.clone().nth(1).is_some() => true,
                _ if is_ring(&node.callee()) => entries.next().is_some_and(holds_list),
                _ => is_wrapper(&node.callee()) && !is_space_of_matrices(node) || entries.any(holds_list),
            }
        }
        _ => node.children().any(holds_list),
    }
}

/// `GL(2, 3)` or `MatrixSpace(F, 2)`, before it is applied to a list.
pub(super) fn is_space_of_matrices(node: Node<'_>) -> bool {
    let callee = node.callee();
    let is_space = GROUPS.contains(&&*callee) || callee.ends_with("space") || callee.ends_with("algebra");
    is_space && node.children().count() == 2
}
