//! Everything that goes to stderr: progress bars, notices and the closing line.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};

use crate::BigUint;
use crate::tables::{Progress, Report};

const BAR_STEPS: u64 = 1 << 30;

/// Prints a line on stderr. Unlike `eprintln!`, it does not panic if stderr is closed.
pub fn say(line: &str) {
    writeln!(std::io::stderr(), "census: {line}").ok();
}

#[derive(Clone)]
pub struct Console {
    quiet: bool,
    started: Instant,
    bar: Arc<Mutex<Option<ProgressBar>>>,
}

impl Console {
    pub fn new(quiet: bool) -> Self {
        Self { quiet, started: Instant::now(), bar: Arc::default() }
    }

    pub fn shows_progress(&self) -> bool {
        !self.quiet && std::io::stderr().is_terminal()
    }

    pub fn progress(&self, progress: Progress<'_>) {
        let position = (progress.fraction * BAR_STEPS as f64) as u64;
        let mut bar = self.bar.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(old) = bar.take_if(|bar| bar.prefix() != progress.stage) {
            old.finish_and_clear();
        }
        bar.get_or_insert_with(|| new_bar(progress, position)).set_position(position);
    }

    /// Shows which `search` is under way and the share of its time that is `spent`, after the first second.
    pub fn searching(&self, search: &str, spent: f64) {
        if !self.shows_progress() {
            return;
        }
        let mut bar = self.bar.lock().unwrap_or_else(PoisonError::into_inner);
        let bar = bar.get_or_insert_with(|| self.bar_of_search());
        bar.set_message(search.to_owned());
        bar.set_position((spent * BAR_STEPS as f64) as u64);
    }

    /// A thread reveals the bar and keeps its clock going, since some steps of a search report nothing for seconds.
    fn bar_of_search(&self) -> ProgressBar {
        let console = self.clone();
        let reveal = move || {
            std::thread::sleep(Duration::from_secs(1).saturating_sub(console.started.elapsed()));
            if let Some(bar) = &*console.bar.lock().unwrap_or_else(PoisonError::into_inner) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.enable_steady_tick(Duration::from_millis(200));
            }
        };
        std::thread::Builder::new().spawn(reveal).ok();
        let style = ProgressStyle::with_template(
            "{elapsed:>3} {wide_bar} {percent:>3}% of the time allowed; trying {msg:26}",
        );
        ProgressBar::with_draw_target(Some(BAR_STEPS), ProgressDrawTarget::hidden())
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
    }

    pub fn clear_progress(&self) {
        if let Some(bar) = self.bar.lock().unwrap_or_else(PoisonError::into_inner).take() {
            bar.finish_and_clear();
        }
    }

    pub fn notice(&self, line: &str) {
        if !self.quiet {
            self.clear_progress();
            say(line);
        }
    }

    /// Prints `summary` with the time taken.
    pub fn close(&self, summary: &str) {
        self.notice(&format!("{summary} [{:.2} s]", self.started.elapsed().as_secs_f64()));
    }

    /// Prints the differences, which nothing silences, then the notices and the closing line.
    pub fn conclude(&self, report: &Report) {
        report.differences.iter().for_each(|line| say(&format!("MISMATCH {line}")));
        report.notices.iter().for_each(|line| self.notice(line));
        self.close(&format!("{}; {}", describe_work(&report.visited, &report.covered), report.conclusion()));
    }
}

/// Amounts by plural noun.
pub type Amounts = BTreeMap<String, BigUint>;

/// `visited 432 elements, covered 48 matrices`, where the amounts `covered` are a part of `all`. The walk by frames
/// gives `visited 7 maps, standing for 24 elements`.
pub fn describe_work(all: &Amounts, covered: &Amounts) -> String {
    let mut visited = all.clone();
    visited.retain(|noun, _| !noun.starts_with("represented "));
    covered.iter().for_each(|(noun, amount)| *visited.entry(noun.clone()).or_default() -= amount);
    let describe = |(noun, amount): (&String, &BigUint)| {
        let represented = [("maps", "elements"), ("linear maps", "matrices")].map(|(few, many)| {
            let purpose = noun.strip_prefix(few)?;
            let amount = all.get(&format!("represented {many}{purpose}"))?;
            Some(format!(", standing for {}", amount_of(with_commas(amount), many)))
        });
        amount_of(with_commas(amount), noun) + &String::from_iter(represented.into_iter().flatten())
    };
    let clause = |(verb, amounts): (&str, &Amounts)| {
        let present = amounts.iter().filter(|(_, amount)| **amount != BigUint::ZERO);
        let parts: Vec<String> = present.map(describe).collect();
        (!parts.is_empty()).then(|| format!("{verb} {}", parts.join(", ")))
    };
    let clauses: Vec<String> =
        [("visited", &visited), ("covered", covered)].into_iter().filter_map(clause).collect();
    if clauses.is_empty() { "visited 0 elements".to_owned() } else { clauses.join(", ") }
}

/// `2 maps`, `1 map`, `1 matrix for the list`. The library names what it visits in the plural.
fn amount_of(count: impl Display, plural: &str) -> String {
    let (noun, purpose) = plural.split_at(plural.find(" for ").unwrap_or(plural.len()));
    match (count.to_string().as_str(), noun) {
        ("1", "classes") => format!("1 class{purpose}"),
        ("1", "matrices") => format!("1 matrix{purpose}"),
        ("1", _) => format!("1 {}{purpose}", noun.trim_end_matches('s')),
        (count, _) => format!("{count} {plural}"),
    }
}

fn with_commas(number: &BigUint) -> String {
    let digits = number.to_string().into_bytes();
    digits.rchunks(3).rev().map(String::from_utf8_lossy).collect::<Vec<_>>().join(",")
}

fn new_bar(progress: Progress<'_>, position: u64) -> ProgressBar {
    let per_step = progress.size / BAR_STEPS as f64;
    let noun = progress.noun;
    let rate = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
        write!(out, "{:.2e} {noun}/s", state.per_sec() * per_step).ok();
    };
    let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent:>3}% {rate} ETA {eta}")
        .unwrap_or_else(|_| ProgressStyle::default_bar())
        .with_key("rate", rate);
    let bar = ProgressBar::new(BAR_STEPS)
        .with_style(style)
        .with_prefix(progress.stage.to_owned())
        .with_position(position);
    bar.reset_eta();
    bar
}
