//! What the shipped tables hold. Each is a list of parts, and each part is the rows of one job.

use super::group_parts;
use super::part::{Part, Run};
use crate::algebra::{AffineSet, Factors, MappingKind, PrimePower};
use crate::jobs::{Job, Method};

/// One of the tables that come with census.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shipped {
    /// Γ(d,q,ℓ) for ℓ = 1 and 2.
    Gamma,
    /// The sizes of product sets.
    Cgl,
    /// Two complete factors for each conjugacy class of GL_d(2).
    CglWitnesses,
    /// The cycle indices of AGL, ACGL, GL and CGL.
    CycleIndex,
    /// All complete mappings, by type.
    Mappings,
    /// All orthomorphisms, by type.
    Orthomorphisms,
    /// All complete mappings, by the types of f and f + id.
    Pairs,
    /// The numbers of complete mappings.
    Totals,
    /// The atlas for q ≤ 32.
    Atlas,
    /// The atlas in short, for larger q.
    AtlasLarge,
    /// The atlas of orthomorphisms.
    AtlasOrthomorphisms,
    /// The groups of order up to 32, with their names, generators and kinds of mapping.
    Groups,
    /// The complete mappings, orthomorphisms and strong mappings of groups, by type.
    GroupMappings,
    /// The numbers of complete mappings of groups.
    GroupTotals,
    /// The atlas of groups in short, for both kinds.
    GroupAtlas,
    /// The complete mappings a·x^d, by d and by type.
    Monomials,
}

/// Over F_2, the tables go on to this d by `classes`.
const LARGEST_BINARY: usize = 12;

/// For each q, the largest d walked by `elements`, by `matrices` and by `frames`, apart from the runs.
fn reach(q: u32) -> [usize; 3] {
    match q {
        2 => [5, 6, 10],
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
        let [elements, matrices, frames] = reach(q.get());
        let classes = if q.get() == 2 { LARGEST_BINARY } else { frames };
        (1..=classes).map(move |d| match d {
            _ if d <= elements => (d, q, Method::Elements),
            _ if d <= matrices => (d, q, Method::Matrices),
            _ if d <= frames => (d, q, Method::Frames),
            _ => (d, q, Method::Classes),
        })
    })
}

/// The number of d × d matrices.
fn matrices(d: usize, q: PrimePower) -> f64 {
    f64::from(q.get()).powi((d * d) as i32)
}

fn space_part(d: usize, q: PrimePower, more_key: &[(&'static str, String)], job: Job) -> Part {
    let key = [&[("d", d.to_string()), ("q", q.to_string())], more_key].concat();
    Part { key, job, is_quick: matrices(d, q) <= 20_000.0, run: None }
}

impl Shipped {
    /// Every table, in the order in which they are built.
    pub const ALL: &[Shipped] = &[
        Shipped::Gamma,
        Shipped::Cgl,
        Shipped::CglWitnesses,
        Shipped::CycleIndex,
        Shipped::Mappings,
        Shipped::Orthomorphisms,
        Shipped::Pairs,
        Shipped::Totals,
        Shipped::Atlas,
        Shipped::AtlasLarge,
        Shipped::AtlasOrthomorphisms,
        Shipped::Groups,
        Shipped::GroupMappings,
        Shipped::GroupTotals,
        Shipped::GroupAtlas,
        Shipped::Monomials,
    ];

    /// The name of its file, without `.csv`.
    pub fn name(self) -> &'static str {
        match self {
            Shipped::Gamma => "gamma",
            Shipped::Cgl => "cgl",
            Shipped::CglWitnesses => "cgl_witnesses",
            Shipped::CycleIndex => "cycle_index",
            Shipped::Mappings => "mappings",
            Shipped::Orthomorphisms => "orthomorphisms",
            Shipped::Pairs => "pairs",
            Shipped::Totals => "totals",
            Shipped::Atlas => "atlas",
            Shipped::AtlasLarge => "atlas_large",
            Shipped::AtlasOrthomorphisms => "atlas_orthomorphisms",
            Shipped::Groups => "groups",
            Shipped::GroupMappings => "group_mappings",
            Shipped::GroupTotals => "group_totals",
            Shipped::GroupAtlas => "group_atlas",
            Shipped::Monomials => "monomials",
        }
    }

    pub(crate) fn file_name(self) -> String {
        format!("{}.csv", self.name())
    }

    pub(crate) fn parts(self) -> Vec<Part> {
        let complete = MappingKind::Complete;
        match self {
            Shipped::Gamma => spaces()
                .map(|(d, q, method)| space_part(d, q, &[], Job::gamma(d, q, None).method(method)))
                .collect(),
            Shipped::CycleIndex => spaces().flat_map(cycle_index_parts).collect(),
            Shipped::Cgl => spaces().flat_map(cgl_parts).collect(),
            Shipped::CglWitnesses => (spaces().filter(|(d, q, _)| q.get() == 2 && (3..=8).contains(d)))
                .map(|(d, q, _)| Part {
                    is_quick: true,
                    ..space_part(d, q, &[], Job::cgl_witnesses(d, q, Factors::Complete))
                })
                .collect(),
            Shipped::Mappings => {
                let mut parts = field_parts(prime_powers(19), |q| Job::mappings(q, complete));
                parts.push(part_of_f23());
                parts.extend([25, 27, 32].map(part_by_traces));
                parts
            }
            Shipped::Orthomorphisms => {
                let mut parts =
                    field_parts(prime_powers(19), |q| Job::mappings(q, MappingKind::Orthomorphism));
                let of_f32 = part_by_traces(32);
                let listed_as = Some(MappingKind::Orthomorphism);
                parts.push(Part { run: of_f32.run.map(|run| Run { listed_as, ..run }), ..of_f32 });
                parts
            }
            Shipped::Pairs => field_parts(prime_powers(19), |q| Job::mapping_pairs(q, complete)),
            Shipped::Totals => {
                let orders = prime_powers(32).filter(|q| q.get() != 31);
                with_runs(field_parts(orders, |q| Job::mapping_total(q, complete)), "total", &["29"])
            }
            Shipped::Atlas => field_parts(prime_powers(32), Job::atlas),
            Shipped::AtlasOrthomorphisms => field_parts(prime_powers(32), Job::orthomorphism_atlas),
            Shipped::AtlasLarge => {
                let parts = field_parts(prime_powers(64).filter(|q| q.get() > 32), Job::atlas_summary);
                with_runs(parts, "atlas", &["53", "59", "61"])
            }
            // It is no job's table, and is always made whole.
            Shipped::Groups => Vec::new(),
            Shipped::GroupMappings => group_parts::mappings(),
            Shipped::GroupTotals => group_parts::totals(),
            Shipped::GroupAtlas => group_parts::atlas(),
            Shipped::Monomials => {
                let parts = prime_powers(4096).zip(field_parts(prime_powers(4096), Job::monomials));
                parts.map(|(q, part)| Part { is_quick: q.get() <= 256, ..part }).collect()
            }
        }
    }
}

fn cycle_index_parts((d, q, method): (usize, PrimePower, Method)) -> [Part; 4] {
    [AffineSet::Agl, AffineSet::Acgl, AffineSet::Gl, AffineSet::Cgl].map(|group| {
        let has_run = matches!((group, d, q.get()), (AffineSet::Agl | AffineSet::Acgl, 6, 2));
        let job = Job::cycle_index(group, d, q).method(if has_run { Method::Elements } else { method });
        let run = has_run.then(|| Run::new(format!("{group}-{d}-{q}"), Some(method)));
        Part { run, ..space_part(d, q, &[("group", group.to_string())], job) }
    })
}

fn cgl_parts((d, q, method): (usize, PrimePower, Method)) -> impl Iterator<Item = Part> {
    // Multiplying out costs the square of the group's order.
    let method =
        if method == Method::Elements && matrices(d, q) > 70_000.0 { Method::Matrices } else { method };
    [Factors::Complete, Factors::Derangements].into_iter().flat_map(move |factors| {
        [1, 2, 3].map(|l| {
            let key = [("l", l.to_string()), ("factors", factors.to_string())];
            let has_run = matches!((d, q.get(), l, factors), (7, 2, 2, Factors::Complete));
            let job = Job::cgl(d, q, l, factors).method(if has_run { Method::Matrices } else { method });
            let run = has_run.then(|| Run::new(format!("cgl-{d}-{q}"), Some(method)));
            Part { run, ..space_part(d, q, &key, job) }
        })
    })
}

fn field_part(q: PrimePower, job: Job) -> Part {
    Part { key: vec![("q", q.to_string())], job, is_quick: q.get() <= 13, run: None }
}

fn field_parts(orders: impl Iterator<Item = PrimePower>, job: impl Fn(PrimePower) -> Job) -> Vec<Part> {
    orders.map(|q| field_part(q, job(q))).collect()
}

/// The complete mappings of F_q, from a run. A shard names its `method`, and must be of the very job.
fn part_of_run(q: PrimePower, method: Method, residues: Option<Job>) -> Part {
    let run = Run { residues, ..Run::new(format!("mappings-{q}"), None) };
    let job = Job::mappings(q, MappingKind::Complete).method(method);
    Part { run: Some(run), ..field_part(q, job) }
}

fn part_of_f23() -> Part {
    let q = PrimePower::new(23).expect("a prime");
    part_of_run(q, Method::Transversals, Some(Job::mapping_residues(q, MappingKind::Complete)))
}

fn part_by_traces(q: u64) -> Part {
    part_of_run(PrimePower::new(q).expect("a prime power"), Method::Traces, None)
}

/// Takes the parts of the fields of these `orders` from the runs `name`-q.
fn with_runs(mut parts: Vec<Part>, name: &str, orders: &[&str]) -> Vec<Part> {
    for part in &mut parts {
        let q = &part.key[0].1;
        part.run = orders.contains(&&q[..]).then(|| Run::new(format!("{name}-{q}"), None));
    }
    parts
}
