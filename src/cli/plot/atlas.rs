//! The chart of the atlas: for each q, how its admissible types divide among the routes.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::save;
use crate::cli::failure::Outcome;
use crate::cli::output::Destination;
use crate::construct::Route;
use crate::front::drawing::write_text;
use crate::tables::Status;

/// The parts of a bar: a status, its caption and its colour.
const PARTS: [(Status, &str, RGBColor); 5] = [
    (Status::Occurs(Route::Affine), "affine", RGBColor(8, 69, 148)),
    (Status::Occurs(Route::Theorem), "theorem", RGBColor(66, 146, 198)),
    (Status::Occurs(Route::Search), "search", RGBColor(198, 219, 239)),
    (Status::Impossible, "impossible", RGBColor(230, 85, 13)),
    (Status::Open, "open", RGBColor(150, 150, 150)),
];
const BAR_LEFT: i32 = 60;
const BAR_WIDTH: i32 = 440;
const COLUMN_WIDTH: i32 = 88;
const ROW_HEIGHT: i32 = 22;
const TOP: i32 = 92;

/// Draws the atlas, given the q and the status of each of its rows.
pub fn draw(destination: &Destination, rows: impl Iterator<Item = (u32, Status)>) -> Outcome {
    // By ascending q.
    let mut counts: Vec<(u32, [i32; PARTS.len()])> = Vec::new();
    for (q, status) in rows {
        if let Some(part) = PARTS.iter().position(|part| part.0 == status) {
            let row = counts.partition_point(|&(smaller, _)| smaller < q);
            if counts.get(row).is_none_or(|&(found, _)| found != q) {
                counts.insert(row, (q, Default::default()));
            }
            counts[row].1[part] += 1;
        }
    }
    let shown: Vec<usize> =
        (0..PARTS.len()).filter(|&part| counts.iter().any(|(_, counts)| counts[part] > 0)).collect();
    let column_right = |column: usize| BAR_LEFT + BAR_WIDTH + COLUMN_WIDTH * (column as i32 + 1);
    let size = (column_right(shown.len()) as u32 + 20, (TOP + ROW_HEIGHT * counts.len() as i32) as u32 + 6);
    save(destination, size, &|canvas| {
        write_text(
            canvas,
            "Which admissible cycle types do complete mappings of F_q have?",
            (20, 24),
            21,
            HPos::Left,
        )?;
        let heading = TOP - ROW_HEIGHT;
        write_text(canvas, "q", (BAR_LEFT - 14, heading), 15, HPos::Right)?;
        write_text(
            canvas,
            "share of the types, by the first route that gives them",
            (BAR_LEFT, heading),
            15,
            HPos::Left,
        )?;
        write_text(canvas, "admissible", (column_right(shown.len()), heading), 15, HPos::Right)?;
        for (column, (_, caption, colour)) in shown.iter().map(|&part| PARTS[part]).enumerate() {
            canvas.draw(&Rectangle::new(
                [(column_right(column) - 60, heading - 18), (column_right(column), heading - 11)],
                colour.filled(),
            ))?;
            write_text(canvas, caption, (column_right(column), heading), 15, HPos::Right)?;
        }
        for (row, (q, counts)) in (0..).zip(&counts) {
            let y = TOP + ROW_HEIGHT * row;
            let total: i32 = counts.iter().sum();
            let mut before = 0;
            let x = |types: i32| BAR_LEFT + (BAR_WIDTH * types + total / 2) / total;
            write_text(canvas, &q.to_string(), (BAR_LEFT - 14, y), 15, HPos::Right)?;
            write_text(canvas, &total.to_string(), (column_right(shown.len()), y), 15, HPos::Right)?;
            for (column, &part) in shown.iter().enumerate() {
                canvas.draw(&Rectangle::new(
                    [(x(before), y - 8), (x(before + counts[part]), y + 8)],
                    PARTS[part].2.filled(),
                ))?;
                write_text(canvas, &counts[part].to_string(), (column_right(column), y), 15, HPos::Right)?;
                before += counts[part];
            }
        }
        Ok(())
    })
}
