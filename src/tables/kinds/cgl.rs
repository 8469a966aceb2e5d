//! The tables of a product set: its size, its members, or a witness for each class.

use std::sync::Arc;

use rayon::prelude::*;

use super::prepared_group::PreparedGroup;
use super::product_set::{Members, PAST_LISTING, ProductSearch, ProductSet, product_estimate};
use super::table_kind::TableKind;
use crate::Result;
use crate::algebra::linear::classes::Classes;
use crate::algebra::{AffineSet, gl_order, join_blocks, matrix_of_blocks};
use crate::run::{Noun, Purpose};
use crate::tables::run::estimate::{Estimate, log_gl_order, rounded};
use crate::tables::run::job_spec::{Cgl, JobSpec, Rows};
use crate::tables::run::plan::Plan;
use crate::tables::{Cell, Method, Report, Settings, Table, Verdict};
use crate::theory::check_dimension;
use crate::theory::gamma::check_factor_count;
use crate::theory::product_sets::{Prediction, complete_matrices};
use crate::walk::affine::classes::WitnessWalk;
use crate::walk::affine::products::ListedGroup;

pub(in crate::tables) const COLUMNS: [&str; 10] =
    ["d", "q", "l", "group_order", "generators", "size", "predicted", "method", "check", "factors"];
pub(in crate::tables) const WITNESS_COLUMNS: [&str; 7] =
    ["d", "q", "blocks", "class_size", "matrix", "left", "right"];

/// Witnesses are printed for q^d up to this.
const MOST_WITNESSES: u64 = 1 << 18;

impl Cgl {
    /// The one row, from the `group_order`, `generators` and `size` that were found.
    fn size_table(self, found: [num_bigint::BigUint; 3], method: Method, verdict: Verdict) -> Table {
        let Self { d, q, l, factors, .. } = self;
        let predicted = Prediction::new(d, q, l, factors).size(d, q);
        let rest: [Cell; 4] =
            [predicted.into(), method.word().into(), verdict.word().into(), factors.to_string().into()];
        let mut table = Table::new(&COLUMNS);
        table
            .push([d.into(), q.get().into(), l.into()].into_iter().chain(found.map(Cell::Count)).chain(rest));
        table
    }

    /// The members, from a listing of the group that is checked in its turn.
    fn member_table(
        self,
        search: &ProductSearch,
        found: &mut ProductSet,
        differences: &mut Vec<String>,
    ) -> Result<Table> {
        let group = search.listed_group()?;
        let members = match &found.members {
            Members::Factors => &group.factors,
            Members::Group => &group.elements,
            Members::Listed(set) => set,
        };
        if !matches!(found.members, Members::Listed(_)) {
            differences.extend(search.strays(members));
        }
        if found.size != members.len().into() {
            differences.push(format!(
                "{} members are listed, but {} were counted",
                members.len(),
                found.size
            ));
        }
        found.spent.note_visited_for(Purpose::List, Noun::Matrices, group.elements.len());
        let mut table = Table::new(&["d", "q", "l", "matrix"]);
        for rows in members {
            table.push([
                self.d.into(),
                self.q.get().into(),
                self.l.into(),
                search.prepared.space().matrix(rows).into(),
            ]);
        }
        Ok(table)
    }

    /// The witnesses are found again rather than kept, so that a shard holds counts alone.
    fn witness_table(self, classes: &Arc<Classes>, seed: u64) -> Result<Table> {
        let walk = WitnessWalk::new(classes.clone(), self.factors, true, seed);
        let row = |number: usize| {
            let class = classes.get(number);
            let matrix = matrix_of_blocks(classes.field(), &class.blocks);
            Ok(walk.witness(&matrix)?.map(|[left, right]| -> [Cell; 7] {
                let (d, q, blocks) = (self.d.into(), self.q.get().into(), join_blocks(&class.blocks).into());
                [d, q, blocks, class.size.into(), matrix.into(), left.into(), right.into()]
            }))
        };
        let mut table = Table::new(&WITNESS_COLUMNS);
        let rows: Vec<_> = (0..classes.count()).into_par_iter().map(row).collect::<Result<_>>()?;
        rows.into_iter().flatten().for_each(|row| table.push(row));
        Ok(table)
    }
}

impl TableKind for Cgl {
    fn validate(&self) -> Result<()> {
        check_dimension(self.d).and(check_factor_count(self.l))
    }

    fn size(&self) -> String {
        format!(
            "{} has {} matrices",
            AffineSet::Gl.name(self.d, self.q),
            rounded(log_gl_order(self.d, self.q))
        )
    }

    fn estimate(&self, method: Method) -> Estimate {
        let Self { d, q, l, rows, .. } = *self;
        match (rows, method) {
            (Rows::Members, _) if !ListedGroup::fits(d, q) => PAST_LISTING,
            (Rows::Members, Method::Theory) => {
                Estimate::past("members are listed from a set that was really found")
            }
            (Rows::Witnesses, _) if q.pow_within(d, MOST_WITNESSES).is_none() => {
                Estimate::past("witnesses are printed for q^d ≤ 2^18")
            }
            (Rows::Witnesses, _) if method != Method::Classes => {
                Estimate::past("witnesses are printed class by class")
            }
            _ => product_estimate(d, q, l, method),
        }
    }

    fn plan(&self, job: &JobSpec, _: &Settings<'_>) -> Result<Plan> {
        let (parameters, method, seed) = (*self, job.method, job.seed);
        let Self { d, q, l, factors, rows } = parameters;
        if method == Method::Theory {
            let counts = [
                gl_order(d, &q.pow(1)),
                complete_matrices(d, q),
                Prediction::new(d, q, l, factors).size(d, q),
            ];
            return Ok(Plan::new(Vec::new(), move |_| {
                Ok(Report::new(parameters.size_table(counts, method, Verdict::Unchecked)))
            }));
        }
        let search = ProductSearch { prepared: PreparedGroup::new(d, q, job)?, factors, l };
        Ok(Plan::new(vec![search.stage(seed)?], move |tallies| {
            let mut found = search.finish(&tallies[0])?;
            let (mut differences, mut notices) = (search.differences(&found), Vec::new());
            let table = match (rows, &search.prepared) {
                (Rows::Members, _) => parameters.member_table(&search, &mut found, &mut differences)?,
                (Rows::Witnesses, PreparedGroup::Classes(classes, _)) => {
                    let missed = tallies[0].found.keys().map(|&number| classes.get(number as usize));
                    notices.extend(missed.map(|class| {
                        format!(
                            "the class {} is no product of two, so it has no row",
                            join_blocks(&class.blocks)
                        )
                    }));
                    parameters.witness_table(classes, seed)?
                }
                _ => {
                    let counts = [&found.group_order, &found.generators, &found.size].map(Clone::clone);
                    parameters.size_table(counts, method, Verdict::of(differences.is_empty()))
                }
            };
            let mut report =
                Report { checked_against: Some("the theory"), differences, notices, ..Report::new(table) };
            report.add_visited(&found.spent);
            Ok(report)
        }))
    }
}
