//! The charts of tables, as SVG.

pub mod atlas;
pub mod groups;
pub mod pairs;

use super::failure::Outcome;
use super::output::Destination;
use crate::front::drawing::{Canvas, Drawn, render};

/// Draws on a white canvas of `size`, and writes the picture.
fn save(destination: &Destination, size: (u32, u32), draw: &dyn Fn(&Canvas<'_>) -> Drawn) -> Outcome {
    let svg = render(size, draw)?;
    destination.write(&|out| out.write_all(svg.as_bytes()))
}
