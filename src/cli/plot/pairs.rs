//! Which types of f and of its partner occur together: a grid, with the commonest types first.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::save;
use crate::BigUint;
use crate::algebra::CycleType;
use crate::algebra::cold_sort::ColdSort;
use crate::cli::failure::Outcome;
use crate::cli::output::Destination;
use crate::error::counted;
use crate::front::drawing::{INK, write_text};
use crate::tables::PairCounts;

const OCCURS: RGBColor = RGBColor(198, 219, 239);
const MISSING: RGBColor = RGBColor(230, 85, 13);
/// The side of a cell, and the room for the names of the types.
const SIDE: i32 = 11;
const MARGIN: i32 = 150;
const TOP: i32 = 90 + MARGIN;

/// The types, by the number of maps that have them, descending.
fn commonest_first<'a>(counts: impl Iterator<Item = (&'a CycleType, &'a BigUint)>) -> Vec<&'a CycleType> {
    let mut totals: Vec<(&CycleType, BigUint)> = Vec::new();
    for (cycle_type, count) in counts {
        match totals.binary_search_by_key(&cycle_type, |&(known, _)| known) {
            Ok(place) => totals[place].1 += count,
            Err(place) => totals.insert(place, (cycle_type, count.clone())),
        }
    }
    totals.cold_sort_by(|(a, of_a), (b, of_b)| of_b.cmp(of_a).then(a.cmp(b)));
    totals.into_iter().map(|(cycle_type, _)| cycle_type).collect()
}

/// Draws the pairs of F_q. `partner` is `f + id` or `f − id`.
pub fn draw(destination: &Destination, pairs: &PairCounts, q: u32, partner: &str) -> Outcome {
    let [rows, columns] =
        [0, 1].map(|i| commonest_first(pairs.iter().map(|((own, other), count)| ([own, other][i], count))));
    let corner = |column: usize, row: usize| (MARGIN + SIDE * column as i32, TOP + SIDE * row as i32);
    let (right, bottom) = corner(columns.len(), rows.len());
    save(destination, (right.max(600) as u32 + 20, bottom as u32 + 20), &|canvas| {
        let cells = counted(rows.len() * columns.len(), "pair");
        let occur = if pairs.len() == 1 { "occurs" } else { "occur" };
        let title = format!("F_{q}: {} of {cells} of cycle types {occur}", pairs.len());
        write_text(canvas, &title, (20, 24), 21, HPos::Left)?;
        let axes =
            format!("A row for each type of f, a column for each type of {partner}; the commonest first.");
        write_text(canvas, &axes, (20, 50), 15, HPos::Left)?;
        for (left, colour, caption) in [(20, OCCURS, "occurs"), (110, MISSING, "missing")] {
            canvas.draw(&Rectangle::new([(left, 66), (left + SIDE, 66 + SIDE)], colour.filled()))?;
            write_text(canvas, caption, (left + SIDE + 6, 72), 15, HPos::Left)?;
        }
        canvas.draw(&Rectangle::new([corner(0, 0), (right, bottom)], OCCURS.filled()))?;
        let upright = ("sans-serif", 12).into_font().transform(FontTransform::Rotate270);
        let upright = upright.color(&INK).pos(Pos::new(HPos::Left, VPos::Center));
        for (j, other) in columns.iter().enumerate() {
            canvas.draw_text(&other.to_string(), &upright, (corner(j, 0).0 + SIDE / 2, TOP - 5))?;
        }
        for (i, &own) in rows.iter().enumerate() {
            write_text(canvas, &own.to_string(), (MARGIN - 5, corner(0, i).1 + SIDE / 2), 12, HPos::Right)?;
            let is_missing = |&j: &usize| !pairs.contains_key(&(own.clone(), columns[j].clone()));
            for j in (0..columns.len()).filter(is_missing) {
                let (x, y) = corner(j, i);
                canvas.draw(&Rectangle::new([(x, y), (x + SIDE - 1, y + SIDE - 1)], MISSING.filled()))?;
            }
        }
        Ok(())
    })
}
