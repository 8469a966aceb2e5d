//! The chart of the small groups: which kinds of mapping each has, and how many admissible types it lacks.

use std::path::Path;

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::save;
use crate::algebra::MappingKind;
use crate::algebra::evidence::Proof;
use crate::cli::failure::Outcome;
use crate::cli::output::Destination;
use crate::front::drawing::{Canvas, Drawn, write_text};
use crate::front::group_summary::{AtlasEntry, ListedGroup, read_atlas, read_groups};
use crate::tables::{Shipped, Status};

/// The headings of the dots: harmonious, R-sequenceable and strong.
const PROPERTIES: [&str; 3] = ["H", "R", "S"];
/// The bars of a group, with their headings.
const KINDS: [(MappingKind, &str); 2] =
    [(MappingKind::Complete, "complete"), (MappingKind::Orthomorphism, "orthomorphisms")];
/// The parts of a bar.
const PARTS: [(&str, RGBColor); 3] = [
    ("impossible by counting", RGBColor(253, 174, 107)),
    ("impossible by exhaustive search", RGBColor(217, 72, 1)),
    ("open", RGBColor(150, 150, 150)),
];
const HAS: RGBColor = RGBColor(8, 69, 148);
const PANELS: usize = 3;
const PANEL_WIDTH: i32 = 480;
const DOTS_LEFT: i32 = 216;
const DOT_WIDTH: i32 = 16;
const BARS_LEFT: i32 = 268;
const KIND_WIDTH: i32 = 104;
const LONGEST_BAR: i32 = 72;
const ROW_HEIGHT: i32 = 17;
const TOP: i32 = 126;

/// Writes `groups.svg` into the `folder`, if that has the list of groups and their atlas.
pub fn draw_beside_tables(folder: &Path) -> Outcome {
    let [list, atlas] =
        [Shipped::Groups, Shipped::GroupAtlas].map(|table| folder.join(table.name()).with_extension("csv"));
    if !list.exists() || !atlas.exists() {
        return Ok(());
    }
    let atlas = read_atlas(&atlas)?;
    let mut groups = Vec::new();
    for group in read_groups(&list)? {
        let is_in_atlas =
            atlas.iter().any(|entry| entry.group == group.group && entry.kind == MappingKind::Complete);
        if group.order > 1 && is_in_atlas {
            let bars = KINDS.map(|(kind, _)| lacking_types(&atlas, &group, kind));
            groups.push((group, bars));
        }
    }
    let bars = || groups.iter().flat_map(|(_, bars)| bars);
    let longest = bars().map(|counts| counts.iter().sum()).max().unwrap_or(0).max(1);
    let shown: Vec<usize> = (0..PARTS.len()).filter(|&part| bars().any(|counts| counts[part] > 0)).collect();
    let height = groups.len().div_ceil(PANELS).max(1);
    let size = (PANELS as u32 * PANEL_WIDTH as u32 + 20, (TOP + ROW_HEIGHT * height as i32) as u32 + 6);
    save(&Destination::checked(Some(&list.with_extension("svg")))?, size, &|canvas| {
        draw_legend(canvas, &shown)?;
        for (left, panel) in (20..).step_by(PANEL_WIDTH as usize).zip(groups.chunks(height)) {
            draw_headings(canvas, left)?;
            for (y, (group, bars)) in (TOP..).step_by(ROW_HEIGHT as usize).zip(panel) {
                draw_group(canvas, group, (left, y))?;
                for (x, &counts) in (left + BARS_LEFT..).step_by(KIND_WIDTH as usize).zip(bars) {
                    draw_bar(canvas, counts, longest, (x, y))?;
                }
            }
        }
        Ok(())
    })
}

/// How many types of this `kind` the `group` lacks, for each of the [`PARTS`].
fn lacking_types(atlas: &[AtlasEntry], group: &ListedGroup, kind: MappingKind) -> [i32; PARTS.len()] {
    let [mut by_counting, mut by_search, mut open] = [0; PARTS.len()];
    for entry in atlas.iter().filter(|entry| entry.kind == kind && entry.group == group.group) {
        match (entry.status, entry.proof) {
            (Status::Occurs(_), _) => {}
            (Status::Impossible, Some(Proof::Exhaustion)) => by_search += 1,
            (Status::Impossible, _) => by_counting += 1,
            (Status::Open, _) => open += 1,
        }
    }
    [by_counting, by_search, open]
}

fn draw_legend(canvas: &Canvas<'_>, parts: &[usize]) -> Drawn {
    write_text(canvas, "The groups up to order 32 that have a complete mapping", (20, 24), 23, HPos::Left)?;
    let dots = "A filled dot: the group is harmonious (H), is R-sequenceable (R), or has a strong complete mapping (S).";
    write_text(canvas, dots, (20, 54), 16, HPos::Left)?;
    write_text(canvas, "A bar: the admissible cycle types that are", (20, 76), 16, HPos::Left)?;
    for (x, &part) in (300..).step_by(240).zip(parts) {
        let (caption, colour) = PARTS[part];
        canvas.draw(&Rectangle::new([(x, 70), (x + 18, 82)], colour.filled()))?;
        write_text(canvas, caption, (x + 24, 76), 16, HPos::Left)?;
    }
    Ok(())
}

fn draw_headings(canvas: &Canvas<'_>, left: i32) -> Drawn {
    let y = TOP - ROW_HEIGHT - 2;
    write_text(canvas, "SmallGroup", (left, y), 14, HPos::Left)?;
    for (x, letter) in (left + DOTS_LEFT..).step_by(DOT_WIDTH as usize).zip(PROPERTIES) {
        write_text(canvas, letter, (x, y), 14, HPos::Center)?;
    }
    for (x, (_, heading)) in (left + BARS_LEFT..).step_by(KIND_WIDTH as usize).zip(KINDS) {
        write_text(canvas, heading, (x, y), 14, HPos::Left)?;
    }
    Ok(())
}

fn draw_group(canvas: &Canvas<'_>, group: &ListedGroup, (left, y): (i32, i32)) -> Drawn {
    let number = group.group.trim_matches(|c: char| !c.is_ascii_digit());
    write_text(canvas, number, (left, y), 14, HPos::Left)?;
    write_text(canvas, &group.name.replace(' ', "").replace('x', "×"), (left + 40, y), 14, HPos::Left)?;
    let properties = [group.harmonious, group.r_sequenceable, group.strong];
    for (x, holds) in (left + DOTS_LEFT..).step_by(DOT_WIDTH as usize).zip(properties) {
        match holds {
            Some(true) => canvas.draw(&Circle::new((x, y), 5, HAS.filled()))?,
            Some(false) => canvas.draw(&Circle::new((x, y), 4, HAS.stroke_width(1)))?,
            None => write_text(canvas, "?", (x, y), 14, HPos::Center)?,
        }
    }
    Ok(())
}

fn draw_bar(canvas: &Canvas<'_>, counts: [i32; PARTS.len()], longest: i32, (left, y): (i32, i32)) -> Drawn {
    let x = |types: i32| left + (LONGEST_BAR * types + longest - 1) / longest;
    let mut before = 0;
    for (count, (_, colour)) in counts.into_iter().zip(PARTS).filter(|&(count, _)| count > 0) {
        canvas.draw(&Rectangle::new([(x(before), y - 6), (x(before + count), y + 6)], colour.filled()))?;
        before += count;
    }
    if before == 0 {
        Ok(())
    } else {
        write_text(canvas, &before.to_string(), (x(before) + 4, y), 13, HPos::Left)
    }
}
