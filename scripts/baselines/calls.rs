//! The microseconds that some short calls take in Rust, one to a line. `scripts/bench_python.py` makes the same calls.

use std::hint::black_box;
use std::time::Instant;

use affine_census::algebra::{AffineSet, CycleType, Field, FieldMap, MappingKind, Matrix, PrimePower};
use affine_census::tables::{Answer, Job, Method, Properties, Settings};
use affine_census::{Result, construct, theory};

const ROUNDS: usize = 15;
const CALLS: u32 = 200;

/// Prints the median of some rounds.
fn time<T>(call: impl Fn() -> Result<T>) -> Result<()> {
    let mut rounds = Vec::new();
    for _ in 0..ROUNDS {
        let started = Instant::now();
        (0..CALLS).try_for_each(|_| black_box(call()).map(drop))?;
        rounds.push(started.elapsed() / CALLS);
    }
    rounds.sort();
    println!("{}", rounds[ROUNDS / 2].as_secs_f64() * 1e6);
    Ok(())
}

fn main() -> Result<()> {
    let f3 = Field::new(3)?;
    let f7 = Field::new(7)?;
    let f27 = Field::new(27)?;
    let rows = [vec![1, 1], vec![0, 1]];
    let settings = Settings::default();
    time(|| "x1^2 x3^2".parse::<CycleType>())?;
    time(|| Ok(Properties::of(&FieldMap::new(&f7, vec![0, 2, 4, 6, 1, 3, 5])?, MappingKind::Complete)))?;
    time(|| theory::affine_cycle_type(&Matrix::new(&f3, &rows)?, &[1, 0]))?;
    time(|| construct::construct(&f27, &"x27".parse()?, MappingKind::Complete, 0))?;
    time(|| {
        Job::cycle_index(AffineSet::Agl, 2, PrimePower::new(3)?)
            .method(Method::Theory)
            .answer::<Answer>(&settings)
    })?;
    time(|| Job::gamma(2, PrimePower::new(3)?, Some(1)).answer::<Answer>(&settings))
}
