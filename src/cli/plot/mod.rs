//! Pictures, as SVG.

pub mod atlas;
pub mod cycles;
pub mod groups;
pub mod pairs;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::failure::{Failure, Outcome};
use super::output::Destination;

type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

const INK: RGBColor = RGBColor(40, 40, 40);

/// Draws on a white canvas of `size`, and gives the SVG.
fn render(size: (u32, u32), draw: impl FnOnce(&Canvas<'_>) -> Drawn) -> Outcome<String> {
    let mut svg = String::new();
    let canvas = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    let drawn = canvas.fill(&WHITE).and_then(|()| draw(&canvas)).and_then(|()| canvas.present());
    drawn.map_err(|error| Failure::Usage(format!("cannot draw the picture: {error}")))?;
    drop(canvas);
    Ok(svg)
}

/// The same, and writes the picture.
fn save(destination: &Destination, size: (u32, u32), draw: impl FnOnce(&Canvas<'_>) -> Drawn) -> Outcome {
    let svg = render(size, draw)?;
    destination.write(|out| out.write_all(svg.as_bytes()))
}

/// Writes `text` at a point, centred vertically. The back end escapes it.
fn write_text(canvas: &Canvas<'_>, text: &str, at: (i32, i32), size: u32, anchor: HPos) -> Drawn {
    canvas.draw_text(
        text,
        &("sans-serif", size).into_font().color(&INK).pos(Pos::new(anchor, VPos::Center)),
        at,
    )
}
