//! The rows that show the answer of a job.

use num_bigint::BigUint;

use super::columns::{self, Columns};
use super::{atlas, sweep};
use crate::algebra::join_blocks;
use crate::formats::{Cell, Table};
use crate::jobs::job_spec::{
    Cgl, CycleIndex, Gamma, GroupMappings, GroupTotal, JobSpec, Mappings, Orbits, Parameters, Residues, Total,
};
use crate::jobs::results::answer::{Answer, ClassWitness, ProductSetSize};
use crate::jobs::results::audit::Audit;
use crate::sums::traces::FIRST_PRIME;

/// The table of `job`. The answer is taken apart and not copied, since it can fill most of the memory.
pub(crate) fn table_of(job: &JobSpec, answer: Answer, audit: &Audit) -> Table {
    let marks = Marks { job, audit };
    match (&job.parameters, answer) {
        (Parameters::CycleIndex(index), Answer::ByType(counts)) => {
            marks.table(columns::CYCLE_INDEX, rows_of_counts(key_of(*index), counts))
        }
        (Parameters::CycleIndex(index), Answer::ByOrder(counts)) => {
            marks.table(columns::ORDERS, rows_of_counts(key_of(*index), counts))
        }
        (&Parameters::Orbits(Orbits { group, d, q, colours }), Answer::Number(orbits)) => {
            let row = [group.word().into(), d.into(), q.get().into(), colours.into(), orbits.into()];
            marks.table(columns::ORBITS, [row])
        }
        (&Parameters::Gamma(Gamma { d, q, l: Some(l) }), Answer::ByType(counts)) => {
            marks.table(columns::GAMMA, rows_of_counts([d.into(), q.get().into(), l.into()], counts))
        }
        (&Parameters::Gamma(Gamma { d, q, .. }), Answer::ByFactorCount(sets)) => {
            let of_set = |(l, counts): (u64, _)| rows_of_counts([d.into(), q.get().into(), l.into()], counts);
            marks.table(columns::GAMMA, sets.into_iter().flat_map(of_set))
        }
        (&Parameters::Cgl(cgl), Answer::ProductSet(found)) => product_set_table(cgl, found, marks),
        (&Parameters::Cgl(Cgl { d, q, l, .. }), Answer::Members(members)) => {
            let rows = members.into_iter().map(|matrix| [d.into(), q.get().into(), l.into(), matrix.into()]);
            Table::of_rows(columns::MEMBERS, rows)
        }
        (&Parameters::Cgl(cgl), Answer::Witnesses(witnesses)) => {
            Table::of_rows(columns::WITNESSES, witnesses.into_iter().map(|witness| witness_row(cgl, witness)))
        }
        (&Parameters::Mappings(Mappings { q, kind, .. }), Answer::ByType(counts)) => {
            let rows = counts.into_iter().map(|(cycle_type, count)| {
                [q.get().into(), cycle_type.into(), count.into(), kind.word().into()]
            });
            Table::of_rows(columns::MAPPINGS, rows)
        }
        (&Parameters::Mappings(Mappings { q, kind, .. }), Answer::ByPair(counts)) => {
            let rows = counts.into_iter().map(|((own, partner), count)| {
                [q.get().into(), own.into(), partner.into(), count.into(), kind.word().into()]
            });
            Table::of_rows(columns::PAIRS, rows)
        }
        (&Parameters::Residues(Residues { q, kind }), Answer::ByType(residues)) => {
            let rows = residues.into_iter().map(|(cycle_type, residue)| {
                [q.get().into(), cycle_type.into(), residue.into(), FIRST_PRIME.into(), kind.word().into()]
            });
            Table::of_rows(columns::RESIDUES, rows)
        }
        (&Parameters::Total(Total { q, kind }), Answer::Number(total)) => {
            Table::of_rows(columns::TOTAL, [[q.get().into(), total.into(), kind.word().into()]])
        }
        (Parameters::GroupMappings(GroupMappings { group, kind, is_field }), Answer::ByType(counts)) => {
            let name = (!is_field).then(|| Cell::from(group.name.clone()));
            let rows = counts.into_iter().map(|(cycle_type, count)| {
                name.clone().into_iter().chain([
                    group.order.into(),
                    cycle_type.into(),
                    count.into(),
                    kind.word().into(),
                ])
            });
            Table::of_rows(if *is_field { columns::MAPPINGS } else { columns::GROUP_MAPPINGS }, rows)
        }
        (Parameters::GroupTotal(GroupTotal { group, kind }), Answer::Number(total)) => {
            let row = [group.name.clone().into(), group.order.into(), total.into(), kind.word().into()];
            Table::of_rows(columns::GROUP_TOTAL, [row])
        }
        (&Parameters::Atlas(atlas), answer) => atlas::of_field(atlas, answer),
        (Parameters::Sweep(parameters), answer) => sweep::table(job, parameters, answer),
        (Parameters::GroupAtlas(atlas), answer) => atlas::of_group(atlas, answer),
        _ => unreachable!("each kind of job makes its own kind of answer"),
    }
}

/// The columns `method` and `check`.
#[derive(Clone, Copy)]
struct Marks<'a> {
    job: &'a JobSpec,
    audit: &'a Audit,
}

impl Marks<'_> {
    fn of_row(self, row: usize) -> [Cell; 2] {
        [self.job.method.word().into(), self.audit.verdict_of_row(row).word().into()]
    }

    /// A table whose last columns are these two.
    fn table(self, columns: Columns, rows: impl IntoIterator<Item = [Cell; 5]>) -> Table {
        let marked = rows.into_iter().enumerate().map(|(i, row)| row.into_iter().chain(self.of_row(i)));
        Table::of_rows(columns, marked)
    }
}

fn key_of(CycleIndex { group, d, q, .. }: CycleIndex) -> [Cell; 3] {
    [group.word().into(), d.into(), q.get().into()]
}

/// Each row has the `key`, a cycle type or an order, and its count.
fn rows_of_counts<Class: Into<Cell>>(
    key: [Cell; 3],
    counts: impl IntoIterator<Item = (Class, BigUint)>,
) -> impl Iterator<Item = [Cell; 5]> {
    counts.into_iter().map(move |(class, count)| {
        let [first, second, third] = key.clone();
        [first, second, third, class.into(), count.into()]
    })
}

fn product_set_table(Cgl { d, q, l, factors, .. }: Cgl, found: ProductSetSize, marks: Marks<'_>) -> Table {
    let key = [d.into(), q.get().into(), l.into()];
    let counts = [found.group_order, found.generators, found.size, found.predicted].map(Cell::Count);
    let row = key.into_iter().chain(counts).chain(marks.of_row(0)).chain([factors.to_string().into()]);
    Table::of_rows(columns::PRODUCT_SET, [row])
}

fn witness_row(Cgl { d, q, .. }: Cgl, witness: ClassWitness) -> [Cell; 7] {
    let ClassWitness { blocks, class_size, matrix, factors: [left, right] } = witness;
    let blocks = join_blocks(&blocks);
    [d.into(), q.get().into(), blocks.into(), class_size.into(), matrix.into(), left.into(), right.into()]
}
