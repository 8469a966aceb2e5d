//! What the shipped tables hold. Each is a list of blocks, and each block is the rows of one job.

use affine_census::algebra::{AffineSet, Factors, MappingKind, PrimePower};
use affine_census::tables::{Job, Method};
use clap::ValueEnum;
use csv::StringRecord;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum Shipped {
    Gamma,
    Cgl,
    #[value(alias = "cgl-witnesses")]
    CglWitnesses,
    #[value(alias = "cycle-index")]
    CycleIndex,
    Mappings,
    Orthomorphisms,
    Pairs,
    Totals,
    Atlas,
    #[value(alias = "atlas-large")]
    AtlasLarge,
    #[value(alias = "atlas-orthomorphisms")]
    AtlasOrthomorphisms,
}

pub struct Block {
    /// The columns that tell its rows from all others, with their values.
    pub key: Vec<(&'static str, String)>,
    pub job: Job,
    /// Whether it takes a small fraction of a second.
    pub is_quick: bool,
    /// If it takes too long to be redone.
    pub run: Option<Run>,
}

/// A long computation whose shards are shipped.
pub struct Run {
    /// The folder under `runs` that holds them.
    pub name: String,
    /// A quicker method that gives the same counts, for want of the shards.
    pub stand_in: Option<Method>,
}

impl Block {
    /// Whether the `record` of a file with this `header` is one of its rows.
    pub fn has(&self, header: &StringRecord, record: &StringRecord) -> bool {
        self.key.iter().all(|(column, value)| header.iter().zip(record).any(|field| field == (column, value)))
    }
}

/// For each q, the largest d walked by `elements`, by `matrices` and by `classes`, apart from the runs.
fn reach(q: u32) -> [usize; 3] {
    match q {
        2 => [5, 6, 12],
        3 => [4, 4, 7],
        4 | 5 => [3, 3, 5],
        7 => [2, 3, 4],
        8 | 9 => [2, 2, 4],
        10..=19 => [2, 2, 2],
        _ => [1, 1, 1],
    }
}

fn prime_powers(most: u64) -> impl Iterator<Item = PrimePower> {
    (2..=most).filter_map(|q| PrimePower::new(q).ok())
}

/// Every (d, q) of the affine tables, with its method.
fn spaces() -> impl Iterator<Item = (usize, PrimePower, Method)> {
    prime_powers(101).flat_map(|q| {
        let [elements, matrices, classes] = reach(q.get());
        (1..=classes).map(move |d| match d {
            _ if d <= elements => (d, q, Method::Elements),
            _ if d <= matrices => (d, q, Method::Matrices),
            _ => (d, q, Method::Classes),
        })
    })
}

/// The number of d × d matrices.
fn matrices(d: usize, q: PrimePower) -> f64 {
    f64::from(q.get()).powi((d * d) as i32)
}

fn space_block(d: usize, q: PrimePower, more_key: &[(&'static str, String)], job: Job) -> Block {
    let key = [&[("d", d.to_string()), ("q", q.to_string())], more_key].concat();
    Block { key, job, is_quick: matrices(d, q) <= 20_000.0, run: None }
}

impl Shipped {
    pub fn name(self) -> String {
        self.to_possible_value().map_or_else(String::new, |value| value.get_name().to_owned())
    }

    pub fn blocks(self) -> Vec<Block> {
        let complete = MappingKind::Complete;
        match self {
            Shipped::Gamma => spaces()
                .map(|(d, q, method)| space_block(d, q, &[], Job::gamma(d, q, None).method(method)))
                .collect(),
            Shipped::CycleIndex => spaces().flat_map(cycle_index_blocks).collect(),
            Shipped::Cgl => spaces().flat_map(cgl_blocks).collect(),
            Shipped::CglWitnesses => (spaces().filter(|(d, q, _)| q.get() == 2 && (3..=8).contains(d)))
                .map(|(d, q, _)| Block {
                    is_quick: true,
                    ..space_block(d, q, &[], Job::cgl_witnesses(d, q, Factors::Complete))
                })
                .collect(),
            Shipped::Mappings => {
                let mut blocks = field_blocks(prime_powers(19), |q| Job::mappings(q, complete));
                // A shard names its method, and must be of the very job.
                let by_orbits = |q| Job::mappings(q, complete).method(Method::Orbits);
                blocks.extend(field_blocks(PrimePower::new(23).into_iter(), by_orbits));
                with_runs(blocks, "mappings", &["23"])
            }
            Shipped::Orthomorphisms => {
                field_blocks(prime_powers(19), |q| Job::mappings(q, MappingKind::Orthomorphism))
            }
            Shipped::Pairs => field_blocks(prime_powers(19), |q| Job::mapping_pairs(q, complete)),
            Shipped::Totals => {
                let orders = prime_powers(32).filter(|q| q.get() != 31);
                with_runs(field_blocks(orders, |q| Job::mapping_total(q, complete)), "total", &["29"])
            }
            Shipped::Atlas => field_blocks(prime_powers(32), Job::atlas),
            Shipped::AtlasOrthomorphisms => field_blocks(prime_powers(32), Job::orthomorphism_atlas),
            Shipped::AtlasLarge => {
                let blocks = field_blocks(prime_powers(64).filter(|q| q.get() > 32), Job::atlas_summary);
                with_runs(blocks, "atlas", &["53", "59", "61"])
            }
        }
    }
}

fn cycle_index_blocks((d, q, method): (usize, PrimePower, Method)) -> [Block; 4] {
    [AffineSet::Agl, AffineSet::Acgl, AffineSet::Gl, AffineSet::Cgl].map(|group| {
        let has_run = matches!((group, d, q.get()), (AffineSet::Agl | AffineSet::Acgl, 6, 2));
        let job = Job::cycle_index(group, d, q).method(if has_run { Method::Elements } else { method });
        let run = has_run.then(|| Run { name: format!("{group}-{d}-{q}"), stand_in: Some(method) });
        Block { run, ..space_block(d, q, &[("group", group.to_string())], job) }
    })
}

fn cgl_blocks((d, q, method): (usize, PrimePower, Method)) -> impl Iterator<Item = Block> {
    // Multiplying out costs the square of the group's order.
    let method =
        if method == Method::Elements && matrices(d, q) > 70_000.0 { Method::Matrices } else { method };
    [Factors::Complete, Factors::Derangements].into_iter().flat_map(move |factors| {
        [1, 2, 3].map(|l| {
            let key = [("l", l.to_string()), ("factors", factors.to_string())];
            space_block(d, q, &key, Job::cgl(d, q, l, factors).method(method))
        })
    })
}

fn field_blocks(orders: impl Iterator<Item = PrimePower>, job: impl Fn(PrimePower) -> Job) -> Vec<Block> {
    orders
        .map(|q| Block { key: vec![("q", q.to_string())], job: job(q), is_quick: q.get() <= 13, run: None })
        .collect()
}

/// Takes the blocks of the fields of these `orders` from the runs `name`-q.
fn with_runs(mut blocks: Vec<Block>, name: &str, orders: &[&str]) -> Vec<Block> {
    for block in &mut blocks {
        let q = &block.key[0].1;
        block.run = orders.contains(&&q[..]).then(|| Run { name: format!("{name}-{q}"), stand_in: None });
    }
    blocks
}
