//! What all pictures are drawn with. They are SVG.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::Error;

pub(crate) type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(crate) type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

pub(crate) const INK: RGBColor = RGBColor(40, 40, 40);

/// Draws on a white canvas of `size`, and gives the SVG.
pub(crate) fn render(size: (u32, u32), draw: &dyn Fn(&Canvas<'_>) -> Drawn) -> Result<String, Error> {
    let mut svg = String::new();
    let canvas = SVGBackend::with_string(&mut svg, size).into_drawing_area();
    let drawn = canvas.fill(&WHITE).and_then(|()| draw(&canvas)).and_then(|()| canvas.present());
    drawn.map_err(|error| Error::Input(format!("cannot draw the picture: {error}")))?;
    drop(canvas);
    Ok(svg)
}

/// Writes `text` at a point, centred vertically. The back end escapes it.
pub(crate) fn write_text(canvas: &Canvas<'_>, text: &str, at: (i32, i32), size: u32, anchor: HPos) -> Drawn {
    canvas.draw_text(
        text,
        &("sans-serif", size).into_font().color(&INK).pos(Pos::new(anchor, VPos::Center)),
        at,
    )
}
