//! The headings and labels of a printed table.

use std::ops::Range;

use super::grid::Grid;
use super::table::place_of;
use crate::text::syntax::tree::{Kind, Node, is_hexadecimal};

/// Names of the column of points, and of the column of their images.
pub(super) const INPUTS: [&str; 7] = ["x", "input", "in", "a", "i", "index", "point"];
const OUTPUTS: [&str; 12] =
    ["y", "output", "out", "f(x)", "s(x)", "s[x]", "f(a)", "fx", "f", "b", "image", "value"];
/// What a header calls the column of names, that of the maps, and the row that counts the points.
pub(super) const NAME_HEADINGS: [&str; 8] =
    ["name", "cipher", "algorithm", "label", "id", "box", "sbox", "s-box"];
const MAP_HEADINGS: [&str; 7] = ["lut", "map", "table", "values", "images", "sbox", "s-box"];
pub(super) const POINT_HEADINGS: [&str; 6] = ["x", "input", "in", "index", "name", "cipher"];

/// The columns of the points and of their images, if the header names them.
pub(crate) fn pair_columns(columns: &[String]) -> Option<[usize; 2]> {
    // As pandas writes a series.
    if columns == ["", "0"] {
        return Some([0, 1]);
    }
    // In a long row, `a` and `b` are hexadecimal digits.
    let [input, output] = [&INPUTS[..], &OUTPUTS]
        .map(|names| place_of(columns, if columns.len() <= 4 { names } else { &names[..1] }));
    let has_numbers = columns.iter().any(|column| column.starts_with(|c: char| c.is_ascii_digit()));
    Some([input?, output?]).filter(|_| !has_numbers)
}

/// The columns of the names and of whole maps.
pub(super) fn named_columns(columns: &[String]) -> Option<[usize; 2]> {
    let maps = place_of(columns, &MAP_HEADINGS)?;
    Some([place_of(columns, &NAME_HEADINGS).filter(|&names| names != maps)?, maps])
}

/// Whether `labels` are 0, `step`, 2·`step`, … or 0, 1, 2, …, in any usual base. They may have a place holder, as
/// in `x0` or `1_`.
pub(super) fn count_up<'t>(labels: impl Iterator<Item = &'t str>, step: usize) -> bool {
    let digits =
        |label: &'t str| label.trim_start_matches("0x").trim_matches(['x', 'X', '_', '*', '.', '{', '}']);
    let labels: Vec<&str> = labels.map(digits).collect();
    let fit = |radix: u32, step: usize| {
        (0..)
            .zip(&labels)
            .all(|(i, label)| usize::from_str_radix(&format!("0{label}"), radix) == Ok(i * step))
    };
    [2, 10, 16].into_iter().any(|radix| fit(radix, 1) || fit(radix, step))
}

pub(super) fn is_among(names: &[&str], label: Node<'_>) -> bool {
    names.contains(&label.text().to_lowercase().as_str())
}

/// Drops what surrounds q images in a printed table, or q pairs in two rows.
pub(super) fn drop_from_map(grid: &mut Grid<'_>, q: usize) {
    if grid.count() != q && grid.rows.len() >= 2 {
        let kinds_of_label = [drop_size_line, join_labelled_rows, drop_names_of_two_rows, drop_headings];
        kinds_of_label.iter().any(|drop| drop(grid, q));
    }
}

/// The line `q`, MeatAxe's `12 1 q 1`, or the numbers with which pandas heads two unnamed columns.
fn drop_size_line(grid: &mut Grid<'_>, q: usize) -> bool {
    let first: Vec<Option<u32>> = grid.row(&grid.rows[0]).take(5).map(Node::small).collect();
    let size = Some(q as u32);
    let is_size =
        (first == [size] || first == [Some(12), Some(1), size, Some(1)]) && grid.count() == q + first.len();
    let is_header = first == [Some(0), Some(1)] && grid.rows.len() == q + 1 && grid.width() == Some(2);
    if is_size || is_header {
        grid.rows.remove(0);
    }
    is_size || is_header
}

/// Whatever words stand before each of two rows of q entries.
fn drop_names_of_two_rows(grid: &mut Grid<'_>, q: usize) -> bool {
    let is_word = |node: Node<'_>| node.small().is_none() || is_letter(node);
    let is_named = |row: &Range<u32>| row.len() >= q && grid.row(row).rev().skip(q).all(is_word);
    let are_two = grid.rows.len() == 2 && grid.rows.iter().all(is_named);
    if are_two {
        grid.rows.iter_mut().for_each(|row| row.start = row.end - q as u32);
    }
    are_two
}

fn is_letter(node: Node<'_>) -> bool {
    node.text().len() == 1 && node.text().starts_with(char::is_alphabetic)
}

/// The counting row above a grid of images, the counting column beside it, or both.
fn drop_headings(grid: &mut Grid<'_>, q: usize) -> bool {
    let is_margin =
        |node: &Node<'_>| node.kind() == Kind::Empty || is_letter(*node) && !is_hexadecimal(node.text());
    let mut rows = grid.rows.clone();
    rows.iter_mut().take(q).for_each(|row| row.start += grid.row(row).take_while(is_margin).count() as u32);
    for headings in [1, 0] {
        let body = &rows[headings..];
        let width = q / body.len();
        if width * body.len() != q || width == 1 || body.len() == 1 {
            continue;
        }
        let has_heading = headings == 0
            || (width..=width + 2).contains(&rows[0].len())
                && count_up(grid.row(&rows[0]).skip(rows[0].len() - width).map(Node::text), 1);
        let has_labels = body.iter().all(|row| row.len() == width + 1)
            && count_up(body.iter().flat_map(|row| grid.row(row).take(1)).map(Node::text), width);
        if has_heading && (has_labels || headings == 1 && body.iter().all(|row| row.len() == width)) {
            grid.rows = body.iter().map(|row| row.end - width as u32..row.end).collect();
            return true;
        }
    }
    false
}

/// If the rows begin with the labels of points and of images by turns, makes one row of each, the points first.
fn join_labelled_rows(grid: &mut Grid<'_>, q: usize) -> bool {
    let labelled = |names: &[&str]| -> Vec<u32> {
        let has_label = |row: &&Range<u32>| grid.row(row).next().is_some_and(|label| is_among(names, label));
        grid.rows
            .iter()
            .filter(has_label)
            .flat_map(|row| grid.row(row).skip(1))
            .map(|node| node.index)
            .collect()
    };
    if grid.count() != 2 * q + grid.rows.len() {
        return false;
    }
    let [points, images] = [&INPUTS[..], &OUTPUTS].map(labelled);
    let is_whole = points.len() == q && images.len() == q;
    if is_whole {
        grid.entries = [points, images].concat();
        grid.rows = vec![0..q as u32, q as u32..2 * q as u32];
    }
    is_whole
}

/// Drops the labels that pandas and R write above and beside a table, around an empty corner.
pub(crate) fn drop_from_matrix(grid: &mut Grid<'_>) {
    let label = |node: Node<'_>| node.text().trim_start_matches(['V', 'X']).parse::<usize>().ok();
    let counts_up = |labels: Vec<Option<usize>>| {
        (0..2).any(|first| (first..).zip(&labels).all(|(i, &label)| label == Some(i)))
    };
    let is_plain = grid.list.is_none() && !grid.is_nested && grid.rows.len() > 1;
    let has_corner = grid.nodes().next().is_some_and(|corner| corner.kind() == Kind::Empty);
    // Printed by pandas, the header has no corner and is one entry short.
    let is_short = is_plain && grid.rows.len() > 2 && grid.rows[0].len() + 1 == grid.rows[1].len();
    let body = grid.rows.get(usize::from(has_corner || is_short)..).unwrap_or_default();
    let has_header = if has_corner || is_short {
        counts_up(grid.row(&grid.rows[0]).skip(usize::from(has_corner)).map(label).collect())
    } else {
        // A header of names has gone already, as a title.
        grid.rows
            .first()
            .is_some_and(|row| row.start > 0 && grid.tree.node(grid.entries[0]).kind() == Kind::Empty)
    };
    if is_plain
        && has_header
        && body.iter().all(|row| row.len() == body.len() + 1)
        && counts_up(body.iter().map(|row| grid.row(row).next().and_then(label)).collect())
    {
        grid.rows = body.iter().map(|row| row.start + 1..row.end).collect();
    }
}
