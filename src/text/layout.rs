//! The layouts in which people write down a map: a list of images, pairs, or cycles.

use std::collections::BTreeSet;

use super::expression::{parse_element, parse_natural};
use super::grid::Grid;
use super::lists::{split_entries, tidy, without_assignment};
use super::numbering::Numbering;
use super::sheet::Sheet;
use crate::algebra::Field;
use crate::error::{Error, Result, fail, quoted};

/// Names of the column of points, and of the column of their images.
const INPUTS: [&str; 7] = ["x", "input", "in", "a", "i", "index", "point"];
const OUTPUTS: [&str; 11] = ["y", "output", "out", "f(x)", "s(x)", "f(a)", "fx", "f", "b", "image", "value"];
const ARROWS: [&str; 6] = ["|->", "->", "=>", "→", "↦", ":"];

/// The layouts of a map, with the points still as text.
pub(super) enum Layout {
    List(Vec<String>),
    Pairs(Vec<[String; 2]>),
    Cycles(Vec<Vec<String>>),
}

/// The columns of the points and of their images, if the header names them.
fn pair_columns(sheet: &Sheet) -> Option<[usize; 2]> {
    // As pandas writes a series.
    if sheet.columns == ["", "0"] {
        return Some([0, 1]);
    }
    // In a long row, `a` and `b` are hexadecimal digits.
    let [input, output] = [&INPUTS[..], &OUTPUTS].map(|names| {
        names
            .iter()
            .take(if sheet.columns.len() <= 4 { names.len() } else { 1 })
            .find_map(|name| sheet.column(name))
    });
    let has_numbers = sheet.columns.iter().any(|column| small(column).is_some());
    Some([input?, output?]).filter(|_| !has_numbers)
}

impl Layout {
    pub(super) fn fits(sheet: &Sheet) -> bool {
        pair_columns(sheet).is_some() || sheet.has(&["length", "cycle"])
    }

    /// The layout of a sheet that [`fits`](Self::fits).
    pub(super) fn of_sheet(sheet: &Sheet) -> Self {
        let rows = sheet.rows.iter();
        match pair_columns(sheet) {
            Some(columns) => {
                Layout::Pairs(rows.map(|row| columns.map(|column| row.cell(column).to_owned())).collect())
            }
            None => Layout::Cycles(
                rows.map(|row| split_entries(sheet.cell(row, "cycle").trim_matches(['(', ')', '[', ']'])))
                    .collect(),
            ),
        }
    }

    /// The layout of a text without a header that tells it. `size` is q, if that is known.
    pub(super) fn read(
        field: &Field,
        size: Option<usize>,
        text: &str,
        notices: &mut Vec<String>,
    ) -> Result<Self> {
        let tidied = tidy(text);
        let text = without_assignment(&tidied).trim().trim_matches('"');
        if let Some(cycles) = read_cycles(text) {
            let is_tuple = |only: &Vec<String>| {
                size.is_none_or(|size| size == only.len()) && only.len() > 1 && text.contains(',')
            };
            match &cycles[..] {
                [only] if is_tuple(only) && only.iter().collect::<BTreeSet<_>>().len() < only.len() => {}
                [only] if is_tuple(only) => {
                    notices.push(
                        "round brackets were read as one cycle; write a list of images in square brackets"
                            .to_owned(),
                    );
                    return Ok(Layout::Cycles(cycles));
                }
                _ => return Ok(Layout::Cycles(cycles)),
            }
        }
        let last_line = text.trim_end_matches(['}', '\n', ' ']).lines().next_back().unwrap_or_default();
        let arrow = ARROWS.iter().find(|arrow| last_line.contains(*arrow));
        let text = arrow.map_or_else(
            || text.to_owned(),
            |arrow| text.replace(['{', '}'], "").replace(',', "\n").replace(arrow, ","),
        );
        let mut grid = Grid::read(field, &text)?;
        if grid.mark_bare_hexadecimal() {
            notices.push("the values were read as hexadecimal".to_owned());
        }
        grid.drop_headings(field);
        let is_nested = grid.is_nested();
        let layout = Self::of_rows(grid.into_rows()?, size, is_nested, arrow.is_some(), notices);
        if matches!(&layout, Layout::List(values) if values.iter().any(|value| value.contains("Z("))) {
            let advice = "which is not GAP's order of the elements; from GAP, give pairs: List(Elements(F), a -> [a, f(a)])";
            notices.push(format!(
                "the list was read as the images of the elements numbered 0, 1, 2, …, {advice}"
            ));
        }
        Ok(layout)
    }

    fn of_rows(
        mut rows: Vec<Vec<String>>,
        size: Option<usize>,
        is_nested: bool,
        has_arrows: bool,
        notices: &mut Vec<String>,
    ) -> Self {
        let width = rows.first().map_or(0, Vec::len);
        let is_grid = rows.iter().all(|row| row.len() == width);
        // pandas heads unnamed columns with their numbers.
        if is_grid && size.is_some_and(|size| size + 1 == rows.len()) && rows[0] == ["0", "1"] {
            rows.remove(0);
        }
        let (count, is_flat) = (rows.len(), size == Some(rows.len() * width));
        let counts_up = (0..2).any(|first| {
            (first..).zip(&rows).all(|(x, row)| row.first().and_then(|point| small(point)) == Some(x))
        });
        if is_grid
            && width == 2
            && count > 1
            && (has_arrows || (size.is_some() && !is_flat) || (counts_up && count > 2))
        {
            return Layout::Pairs(rows.into_iter().filter_map(|row| row.try_into().ok()).collect());
        }
        let labels = usize::from(
            rows.iter().all(|row| row.first().is_some_and(|label| small(label).is_none()))
                && size != Some(width),
        );
        if let ([points, images], true) =
            (&rows[..], is_grid && size.is_some_and(|size| size + labels == width))
        {
            return Layout::Pairs(
                points.iter().cloned().zip(images.iter().cloned()).skip(labels).map(Into::into).collect(),
            );
        }
        if is_nested && !is_grid {
            notices.push("the inner lists were read as cycles".to_owned());
            return Layout::Cycles(rows);
        }
        if count > 1 && width > 1 && (is_nested || width == 2) {
            notices.push(
                "the rows were joined into one list of images; write cycles as (0 1 2)(3 4 5)".to_owned(),
            );
        }
        Layout::List(rows.concat())
    }
}

/// The groups of `(1,2,3)(4,5)`, if the text is nothing else.
fn read_cycles(text: &str) -> Option<Vec<Vec<String>>> {
    let groups = text
        .strip_suffix(')')?
        .split(')')
        .map(|group| group.trim_start().trim_start_matches(['*', ' ']).strip_prefix('('));
    groups
        .map(|group| {
            group.filter(|inner| !inner.contains('(')).map(|inner| split_entries(&inner.replace('\n', " ")))
        })
        .collect()
}

fn small(entry: &str) -> Option<usize> {
    entry.parse().ok().or_else(|| parse_natural(entry)?.try_into().ok())
}

impl Layout {
    /// The entries that must be distinct points, or for a list its values.
    fn leading(&self) -> Vec<&String> {
        match self {
            Layout::List(values) => values.iter().collect(),
            Layout::Pairs(pairs) => pairs.iter().map(|[x, _]| x).collect(),
            Layout::Cycles(cycles) => cycles.iter().flatten().collect(),
        }
    }

    /// The fewest points that the domain can have.
    pub(super) fn points(&self) -> usize {
        let leading = self.leading();
        let numbers = || leading.iter().filter_map(|entry| small(entry));
        match self {
            Layout::Cycles(_) => {
                numbers().max().unwrap_or(0).saturating_add(usize::from(numbers().any(|x| x == 0)))
            }
            _ => leading.len(),
        }
    }

    /// The numbering, if the entries show it.
    pub(super) fn numbering(&self, q: u32) -> Option<Numbering> {
        let Some(mut numbers) =
            self.leading().into_iter().map(|entry| small(entry)).collect::<Option<Vec<_>>>()
        else {
            return Some(Numbering::FromZero);
        };
        numbers.sort_unstable();
        // In a list that is no permutation, a stray q is more likely a slip than a sign.
        let is_from_one = !matches!(self, Layout::List(_)) || numbers.iter().copied().eq(1..=q as usize);
        match (numbers.first(), numbers.last()) {
            (Some(0) | None, _) => Some(Numbering::FromZero),
            (_, Some(&last)) if last >= q as usize => {
                Some(if is_from_one { Numbering::FromOne } else { Numbering::FromZero })
            }
            _ => None,
        }
    }

    pub(super) fn images(&self, field: &Field, numbering: Numbering) -> Result<Vec<u32>> {
        let q = field.size();
        let point = |entry: &str, place: &dyn Fn() -> String| match numbering {
            _ if entry.is_empty() => fail!(Input, "{} is empty", place()),
            Numbering::FromZero => parse_element(field, entry).map_err(|error| Error::within(place())(error)),
            Numbering::FromOne => match small(entry) {
                Some(number) if (1..=q as usize).contains(&number) => Ok(number as u32 - 1),
                _ => fail!(
                    Input,
                    "{}: {} is outside 1 to {q}, the points when counted from 1",
                    place(),
                    quoted(entry)
                ),
            },
        };
        let (mut images, mut given): (Vec<u32>, _) = ((0..q).collect(), vec![false; q as usize]);
        let mut assign = |entry: &str, x: u32, y: u32| {
            if std::mem::replace(&mut given[x as usize], true) {
                fail!(Input, "the point {} is given an image twice", quoted(entry));
            }
            images[x as usize] = y;
            Ok(())
        };
        match self {
            Layout::List(values) if values.len() != q as usize => {
                fail!(Input, "the map has {} values, but F_{q} has {q} elements", values.len())
            }
            Layout::Pairs(pairs) if pairs.len() != q as usize => {
                fail!(Input, "the map has {} rows, but F_{q} has {q} elements", pairs.len())
            }
            Layout::List(values) => {
                for (x, entry) in (0..).zip(values) {
                    assign(entry, x, point(entry, &|| format!("value {}", x + 1))?)?;
                }
            }
            Layout::Pairs(pairs) => {
                for (row, [x, y]) in (1..).zip(pairs) {
                    let place = || format!("pair {row}");
                    assign(x, point(x, &place)?, point(y, &place)?)?;
                }
            }
            Layout::Cycles(cycles) => {
                for (number, cycle) in (1..).zip(cycles) {
                    let points = cycle
                        .iter()
                        .map(|entry| point(entry, &|| format!("cycle {number}")))
                        .collect::<Result<Vec<_>>>()?;
                    for (i, entry) in cycle.iter().enumerate() {
                        assign(entry, points[i], points[(i + 1) % points.len()])?;
                    }
                }
            }
        }
        Ok(images)
    }
}
