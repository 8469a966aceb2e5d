//! Tells whether a grid without a header lists images, pairs or cycles, by how the systems print each.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::grid::Grid;
use super::reading::{Attempt, MapLayout, Reading};
use super::source::{Read, refuse};
use super::tokens::Bracket;
use super::tree::{Gap, Kind, Node, is_hexadecimal};
use super::wrappers::PERMUTATIONS;

/// Names of the column of points, and of the column of their images.
pub(super) const INPUTS: [&str; 7] = ["x", "input", "in", "a", "i", "index", "point"];
pub(super) const OUTPUTS: [&str; 12] =
    ["y", "output", "out", "f(x)", "s(x)", "s[x]", "f(a)", "fx", "f", "b", "image", "value"];

/// Finds the layout, and arranges `grid` for it: without labels, and with a row for each pair or cycle.
/// `q` is the number of points, if that is known.
pub(super) fn arrange(grid: &mut Grid<'_>, q: Option<usize>, attempt: &Attempt<'_>) -> Read<MapLayout> {
    if let Some(factor) = grid.factors.first() {
        refuse!(factor.offset(), "a factor stands outside the brackets; give the list alone");
    }
    let has_arrows = grid.count() > 1
        && grid.nodes().enumerate().skip(1).all(|(i, node)| node.follows(Gap::Arrow) == (i % 2 == 1));
    // As in `63:7c:77`.
    let has_colons =
        grid.nodes().skip(1).all(|node| grid.tree.text[..node.offset()].trim_end().ends_with(':'));
    if let Some(q) =
        q.filter(|_| !has_arrows && !grid.is_nested && attempt.reading.layout != Some(MapLayout::Cycles))
    {
        drop_labels(grid, q);
    }
    let layout = attempt
        .reading
        .layout
        .unwrap_or_else(|| if has_arrows { MapLayout::Pairs } else { guess(grid, q, attempt) });
    let stray = |row: &Range<u32>| {
        grid.row(row)
            .skip(1)
            .find(|node| node.follows(Gap::Arrow) && !has_arrows && !has_colons || node.follows(Gap::Equals))
    };
    if let Some(node) = grid.rows.iter().find_map(stray) {
        let readable = |other: &Node<'_>| other.index >= node.index || other.kind() != Kind::Unreadable;
        let node = grid.nodes().find(|other| !readable(other)).unwrap_or(node);
        refuse!(
            node.offset(),
            "cannot read {}; write a list of images, pairs such as `0 -> 3`, or cycles",
            node.quoted()
        );
    }
    let are_two_lines = grid.rows.len() == 2 && grid.width().is_some_and(|width| width != 2) && !has_arrows;
    if layout == MapLayout::Pairs && grid.width() != Some(2) {
        grid.entries = match are_two_lines {
            true => grid
                .row(&grid.rows[0])
                .zip(grid.row(&grid.rows[1]))
                .flat_map(|(x, y)| [x.index, y.index])
                .collect(),
            false => grid.nodes().map(|node| node.index).collect(),
        };
        let count = grid.entries.len() as u32;
        grid.rows = (0..count).step_by(2).map(|start| start..count.min(start + 2)).collect();
    } else if layout == MapLayout::Cycles && grid.list.is_some() {
        grid.split_rows(|_| false);
    }
    Ok(layout)
}

fn guess(grid: &Grid<'_>, q: Option<usize>, attempt: &Attempt<'_>) -> MapLayout {
    use MapLayout::{Cycles, Images, Pairs};
    let doubt = |rival: MapLayout, warning: &str| {
        attempt.doubt(Reading { layout: Some(rival), ..attempt.reading }, warning)
    };
    let (count, rows, width) = (grid.count(), grid.rows.len(), grid.width());
    let first_points = || grid.rows.iter().map(|row| grid.row(row).next().and_then(Node::small));
    let are_distinct = || grid.nodes().map(Node::text).collect::<FxHashSet<_>>().len() == count;
    // Every system prints a cycle from its least point, and none in hexadecimal.
    let start_least = || {
        grid.rows
            .iter()
            .zip(first_points())
            .all(|(row, first)| first == grid.row(row).filter_map(Node::small).min())
    };
    let is_code = grid.tree.hex
        || grid.nodes().take(1).any(|node| node.text().starts_with("0x"))
        || !grid.constructor.is_empty();
    let round = grid.list.filter(|list| list.kind() == Kind::List(Bracket::Round) && !grid.is_nested);
    // q transpositions cannot be disjoint, so one to a line they are pairs.
    if grid.is_cycle_notation && width == Some(2) && q == Some(rows) && grid.tree.text.lines().count() >= rows
    {
        return Pairs;
    }
    if grid.is_cycle_notation
        || ["cycles", "cperm"].contains(&&*grid.constructor)
        || PERMUTATIONS.contains(&&*grid.constructor) && (grid.is_nested || round.is_some())
    {
        return Cycles;
    }
    if let Some(list) = round.filter(|_| grid.constructor.is_empty()) {
        let (has_zero, is_whole) =
            (grid.nodes().any(|node| node.small() == Some(0)), q.is_none_or(|q| q == count));
        let is_tuple = list.text().contains(',') && count > 1;
        let is_spaced = is_tuple
            && grid
                .nodes()
                .skip(1)
                .all(|node| grid.tree.text[..node.offset()].ends_with(char::is_whitespace));
        let fills_range = grid.nodes().all(|node| node.small().is_none_or(|point| (point as usize) < count));
        if is_tuple && (!are_distinct() || is_whole && (is_code || is_spaced && has_zero && fills_range)) {
            return Images;
        }
        let is_from_gap = !has_zero
            && grid.nodes().next().and_then(Node::small) == grid.nodes().filter_map(Node::small).min();
        if is_tuple && !is_from_gap {
            doubt(
                Images,
                "round brackets were read as one cycle; --read-as images reads them as a list of images",
            );
        }
        if is_spaced && fills_range && !is_whole && grid.nodes().next().and_then(Node::small) != Some(0) {
            let warning = format!(
                "these {count} points were read as one cycle; if they are images, check the field, and give --read-as images"
            );
            attempt.warnings.borrow_mut().push(warning);
        }
        return Cycles;
    }
    let is_short = q.is_some_and(|q| count < q);
    if grid.is_nested && (is_short && !is_code && are_distinct() || width.is_none() && !is_code) {
        attempt.notices.borrow_mut().push("the inner lists were read as cycles".to_owned());
        if !start_least() {
            doubt(
                Images,
                "the inner lists were read as cycles; --read-as images joins them into one list of images",
            );
        }
        return Cycles;
    }
    let counts_up = || (0..2).any(|first| (first..).zip(first_points()).all(|(x, point)| point == Some(x)));
    if width == Some(2) && rows > 1 && (q.is_some_and(|q| q != count) || rows > 2 && counts_up())
        || rows == 2 && width.is_some() && width == q
    {
        return Pairs;
    }
    if (grid.is_nested || width == Some(2) && rows > 1) && (!is_code && rows > 1 || start_least()) {
        doubt(Cycles, "the rows were joined into one list of images; --read-as cycles reads each as a cycle");
    }
    Images
}

/// Drops what surrounds q images in a printed table, or q pairs in two rows: headings, labels or a size.
fn drop_labels(grid: &mut Grid<'_>, q: usize) {
    // Labels count up, in decimal or hexadecimal, and may have a place holder as in `x0` or `1_`.
    let count_up = |labels: &mut dyn Iterator<Item = Node<'_>>, step: usize| {
        let labels: Vec<&str> = labels
            .map(|node| {
                node.text().trim_start_matches("0x").trim_matches(['x', 'X', '_', '*', '.', '{', '}'])
            })
            .collect();
        let fit = |radix: u32, step: usize| {
            (0..)
                .zip(&labels)
                .all(|(i, label)| usize::from_str_radix(&format!("0{label}"), radix) == Ok(i * step))
        };
        [2, 10, 16].into_iter().any(|radix| fit(radix, 1) || fit(radix, step))
    };
    if grid.count() == q || grid.rows.len() < 2 {
        return;
    }
    let is_label = |node: &Node<'_>| {
        node.small().is_none() && !is_hexadecimal(node.text()) && node.text().starts_with(char::is_alphabetic)
    };
    let mut rows = grid.rows.clone();
    let first: Vec<Option<u32>> = grid.row(&rows[0]).take(5).map(Node::small).collect();
    // pandas heads unnamed columns with their numbers, and MeatAxe a permutation with `12 1 q 1`.
    let q32 = Some(q as u32);
    let is_size =
        (first == [q32] || first == [Some(12), Some(1), q32, Some(1)]) && grid.count() == q + first.len();
    if is_size || first == [Some(0), Some(1)] && rows.len() == q + 1 && grid.width() == Some(2) {
        grid.rows.remove(0);
        return;
    }
    if join_labelled_rows(grid, q) {
        return;
    }
    if rows.len() == 2
        && rows.iter().all(|row| {
            row.len() >= q
                && grid.row(row).rev().skip(q).all(|node| {
                    node.small().is_none()
                        || node.text().len() == 1 && node.text().starts_with(char::is_alphabetic)
                })
        })
    {
        grid.rows.iter_mut().for_each(|row| row.start = row.end - q as u32);
        return;
    }
    let is_margin = |node: &Node<'_>| node.kind() == Kind::Empty || is_label(node) && node.text().len() == 1;
    rows.iter_mut().take(q).for_each(|row| row.start += grid.row(row).take_while(is_margin).count() as u32);
    for headings in [1, 0] {
        let (body, height) = (&rows[headings..], rows.len() - headings);
        let Some(width) = Some(q / height).filter(|&width| width * height == q && width > 1 && height > 1)
        else {
            continue;
        };
        let has_heading = headings == 0
            || (width..=width + 2).contains(&rows[0].len())
                && count_up(&mut grid.row(&rows[0]).skip(rows[0].len() - width), 1);
        let has_labels = body.iter().all(|row| row.len() == width + 1)
            && count_up(&mut body.iter().flat_map(|row| grid.row(row).take(1)), width);
        if has_heading && (has_labels || headings == 1 && body.iter().all(|row| row.len() == width)) {
            grid.rows = body.iter().map(|row| row.end - width as u32..row.end).collect();
            return;
        }
    }
}

/// If the rows begin with the labels of points and of images by turns, makes one row of each, the points first.
fn join_labelled_rows(grid: &mut Grid<'_>, q: usize) -> bool {
    let labelled = |names: &[&str]| -> Vec<u32> {
        let has_label = |row: &&Range<u32>| {
            grid.row(row).next().is_some_and(|label| names.contains(&&*label.text().to_lowercase()))
        };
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
        (grid.entries, grid.rows) = ([points, images].concat(), vec![0..q as u32, q as u32..2 * q as u32]);
    }
    is_whole
}
