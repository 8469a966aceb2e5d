//! The cycles of a small permutation as rings of points, coloured by coset.

use std::f64::consts::TAU;

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::drawing::{Canvas, Drawn, INK, render, write_text};
use super::maps::{permutation, wreath_form};
use crate::algebra::cold_sort::ColdSort;
use crate::algebra::{FieldMap, GroupMap, Permutation, Subspace};
use crate::error::Mention::{AsCycles, Plot};
use crate::error::{Result, fail};

/// The most points that are drawn.
const MOST_POINTS: u32 = 256;
const RADIUS: f64 = 15.0;
/// From one point of a cycle to the next.
const SPACING: f64 = 52.0;
const MARGIN: f64 = 20.0;
const HEADING: f64 = 70.0;
const LEAST_WIDTH: f64 = 760.0;
const KEY_WIDTH: f64 = 80.0;
const KEY_HEIGHT: f64 = 26.0;

type Point = (f64, f64);

fn ring_radius(length: usize) -> f64 {
    if length == 1 { 0.0 } else { SPACING / 2.0 / (TAU / 2.0 / length as f64).sin() }
}

/// The side of the square that a cycle takes.
fn side(length: usize) -> f64 {
    2.0 * (ring_radius(length) + RADIUS) + MARGIN
}

fn pixel((x, y): Point) -> (i32, i32) {
    (x.round() as i32, y.round() as i32)
}

/// Refuses a map of so many `points` that its picture would show nothing.
pub fn check_size_of_picture(points: u32) -> Result<()> {
    if points > MOST_POINTS {
        fail!(
            Limit,
            "{Plot} draws at most {MOST_POINTS} points, and the map has {points}; {AsCycles} lists them"
        );
    }
    Ok(())
}

/// The cycles of `map` as SVG, coloured by the cosets of `subspace`, or else of its [`wreath_form`].
pub fn picture_of_field_map(map: &FieldMap, subspace: Option<&Subspace>) -> Result<String> {
    let subspace = match subspace {
        Some(subspace) => subspace.clone(),
        None => wreath_form(map, None)?.subspace().clone(),
    };
    picture(&permutation(map.images())?, &format!("F_{}", map.field().size()), Some(&subspace))
}

/// The cycles of `map` as SVG.
pub fn picture_of_group_map(map: &GroupMap) -> Result<String> {
    picture(&permutation(map.images())?, &format!("a group of order {}", map.group().order()), None)
}

/// The SVG of a `permutation` of what the title calls `domain`.
fn picture(permutation: &Permutation, domain: &str, subspace: Option<&Subspace>) -> Result<String> {
    let mut cycles = permutation.cycles();
    cycles.cold_sort_by_key(|cycle| (std::cmp::Reverse(cycle.len()), cycle[0]));
    let area: f64 = cycles.iter().map(|cycle| side(cycle.len()).powi(2)).sum();
    let width = (side(cycles[0].len()).max(1.1 * area.sqrt()) + 2.0 * MARGIN).max(LEAST_WIDTH);
    // The cycles stand on shelves, largest first.
    let mut x = MARGIN;
    let mut top = HEADING;
    let mut shelf = 0.0;
    let mut centres = Vec::new();
    for side in cycles.iter().map(|cycle| side(cycle.len())) {
        if x + side > width - MARGIN + 1.0 {
            (x, top, shelf) = (MARGIN, top + shelf, 0.0);
        }
        shelf = side.max(shelf);
        centres.push((x + side / 2.0, top + shelf / 2.0));
        x += side;
    }
    // If each point is a coset, or all are in one, colours would say nothing.
    let subspace = subspace.filter(|subspace| subspace.dimension() > 0 && subspace.cosets() > 1);
    let colours = subspace.map_or(1, Subspace::cosets);
    let colour = |u: u32| {
        HSLColor(
            (0.58 + f64::from(u % colours) / f64::from(colours)).fract(),
            0.7,
            if (u % colours).is_multiple_of(2) { 0.8 } else { 0.68 },
        )
    };
    let keys = if colours > 1 { colours } else { 0 };
    let keys_per_line = ((width - 2.0 * MARGIN) / KEY_WIDTH) as u32;
    let key_top = top + shelf + MARGIN;
    let height = key_top + f64::from(keys.div_ceil(keys_per_line)) * KEY_HEIGHT;
    render((width as u32, height as u32), &|canvas| {
        let title = format!("A permutation of {domain} of the type {}", permutation.cycle_type());
        write_text(canvas, &title, pixel((MARGIN, 24.0)), 21, HPos::Left)?;
        if let Some(subspace) = subspace {
            let basis: Vec<String> = subspace.basis().iter().map(u32::to_string).collect();
            write_text(
                canvas,
                &format!("Coloured by coset of W, the span of {}", basis.join(", ")),
                pixel((MARGIN, 50.0)),
                16,
                HPos::Left,
            )?;
        }
        for (cycle, &centre) in cycles.iter().zip(&centres) {
            draw_cycle(canvas, cycle, centre, |point| {
                colour(subspace.map_or(0, |subspace| subspace.split(point).1))
            })?;
        }
        let Some(subspace) = subspace else { return Ok(()) };
        for u in 0..keys {
            let x = MARGIN + 8.0 + f64::from(u % keys_per_line) * KEY_WIDTH;
            let y = key_top + f64::from(u / keys_per_line) * KEY_HEIGHT;
            canvas.draw(&Circle::new(pixel((x, y)), 8, colour(u).filled()))?;
            write_text(
                canvas,
                &format!("W + {}", subspace.join(0, u)),
                pixel((x + 12.0, y)),
                14,
                HPos::Left,
            )?;
        }
        Ok(())
    })
}

fn draw_cycle(canvas: &Canvas<'_>, cycle: &[u32], centre: Point, colour: impl Fn(u32) -> HSLColor) -> Drawn {
    let radius = ring_radius(cycle.len());
    let place = |i: usize| {
        let angle = TAU * i as f64 / cycle.len() as f64;
        (centre.0 + radius * angle.sin(), centre.1 - radius * angle.cos())
    };
    for (i, &point) in cycle.iter().enumerate() {
        if cycle.len() > 1 {
            draw_arrow(canvas, place(i), place(i + 1))?;
        }
        canvas.draw(&Circle::new(pixel(place(i)), RADIUS, colour(point).filled()))?;
        canvas.draw(&Circle::new(pixel(place(i)), RADIUS, INK.stroke_width(1)))?;
        write_text(canvas, &point.to_string(), pixel(place(i)), 15, HPos::Center)?;
    }
    Ok(())
}

/// An arrow from the rim of one point to the rim of the next.
fn draw_arrow(canvas: &Canvas<'_>, from: Point, to: Point) -> Drawn {
    let dx = (to.0 - from.0) / SPACING;
    let dy = (to.1 - from.1) / SPACING;
    let at = |along: f64, across: f64| {
        pixel((from.0 + along * dx - across * dy, from.1 + along * dy + across * dx))
    };
    let tip = SPACING - RADIUS - 1.0;
    canvas.draw(&PathElement::new([at(RADIUS, 0.0), at(tip - 4.0, 0.0)], INK.stroke_width(1)))?;
    canvas.draw(&Polygon::new([at(tip, 0.0), at(tip - 8.0, 4.0), at(tip - 8.0, -4.0)], INK.filled()))
}
