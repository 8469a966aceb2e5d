//! The chart of the atlas: for each q, how its admissible types divide among the routes.

use std::collections::BTreeMap;

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::{label, save};
use crate::cli::failure::Outcome;
use crate::cli::output::Destination;

/// The parts of a bar: the `reason` of a type that occurs or else its `status`, and a colour.
const PARTS: [(&str, RGBColor); 5] = [
    ("affine", RGBColor(8, 69, 148)),
    ("theorem", RGBColor(66, 146, 198)),
    ("search", RGBColor(198, 219, 239)),
    ("impossible", RGBColor(230, 85, 13)),
    ("open", RGBColor(150, 150, 150)),
];
const BAR_LEFT: i32 = 60;
const BAR_WIDTH: i32 = 440;
const COLUMN_WIDTH: i32 = 88;
const ROW_HEIGHT: i32 = 22;
const TOP: i32 = 92;

/// Draws the atlas, given the `q`, `status` and `reason` of each of its rows.
pub fn draw<'a>(destination: &Destination, rows: impl Iterator<Item = [&'a str; 3]>) -> Outcome {
    let mut counts = BTreeMap::<u32, [i32; PARTS.len()]>::new();
    for [q, status, reason] in rows {
        if let (Ok(q), Some(part)) =
            (q.parse(), PARTS.iter().position(|part| part.0 == status || part.0 == reason))
        {
            counts.entry(q).or_default()[part] += 1;
        }
    }
    let shown: Vec<usize> =
        (0..PARTS.len()).filter(|&part| counts.values().any(|counts| counts[part] > 0)).collect();
    let column_right = |column: usize| BAR_LEFT + BAR_WIDTH + COLUMN_WIDTH * (column as i32 + 1);
    let size = (column_right(shown.len()) as u32 + 20, (TOP + ROW_HEIGHT * counts.len() as i32) as u32 + 6);
    save(destination, size, |canvas| {
        label(
            canvas,
            "Which admissible cycle types do complete mappings of F_q have?",
            (20, 24),
            21,
            HPos::Left,
        )?;
        let heading = TOP - ROW_HEIGHT;
        label(canvas, "q", (BAR_LEFT - 14, heading), 15, HPos::Right)?;
        label(
            canvas,
            "share of the types, by the first route that gives them",
            (BAR_LEFT, heading),
            15,
            HPos::Left,
        )?;
        label(canvas, "admissible", (column_right(shown.len()), heading), 15, HPos::Right)?;
        for (column, (caption, colour)) in shown.iter().map(|&part| PARTS[part]).enumerate() {
            canvas.draw(&Rectangle::new(
                [(column_right(column) - 60, heading - 18), (column_right(column), heading - 11)],
                colour.filled(),
            ))?;
            label(canvas, caption, (column_right(column), heading), 15, HPos::Right)?;
        }
        for (row, (q, counts)) in (0..).zip(&counts) {
            let (y, total, mut before) = (TOP + ROW_HEIGHT * row, counts.iter().sum::<i32>(), 0);
            let x = |types: i32| BAR_LEFT + (BAR_WIDTH * types + total / 2) / total;
            label(canvas, &q.to_string(), (BAR_LEFT - 14, y), 15, HPos::Right)?;
            label(canvas, &total.to_string(), (column_right(shown.len()), y), 15, HPos::Right)?;
            for (column, &part) in shown.iter().enumerate() {
                canvas.draw(&Rectangle::new(
                    [(x(before), y - 8), (x(before + counts[part]), y + 8)],
                    PARTS[part].1.filled(),
                ))?;
                label(canvas, &counts[part].to_string(), (column_right(column), y), 15, HPos::Right)?;
                before += counts[part];
            }
        }
        Ok(())
    })
}
