//! The tables of a product set: its size, its members, or a witness for each class.

use std::sync::Arc;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::prepared_group::PreparedGroup;
use super::product_set::{Members, PAST_LISTING, ProductSearch, ProductSet, product_estimate};
use crate::algebra::linear::classes::Classes;
use crate::algebra::{AffineSet, Matrix, Space, gl_order, join_blocks, matrix_of_blocks};
use crate::control::Meter;
use crate::error::{counted, rounded};
use crate::jobs::estimate::{Estimate, log_gl_order};
use crate::jobs::job_spec::{Cgl, JobSpec, Rows};
use crate::jobs::plan::Plan;
use crate::jobs::results::answer::{Answer, ClassWitness, ProductSetSize};
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::TableKind;
use crate::jobs::{Method, Settings};
use crate::run::{Noun, Purpose, Tally};
use crate::theory::check_dimension;
use crate::theory::gamma::check_factor_count;
use crate::theory::product_sets::{Prediction, complete_matrices};
use crate::walk::affine::products::ListedGroup;
use crate::walk::affine::witnesses::WitnessWalk;
use crate::{Control, Result};

/// Witnesses are printed for q^d up to this.
const MOST_WITNESSES: u64 = 1 << 18;

impl Cgl {
    fn predicted_size(self) -> BigUint {
        Prediction::new(self.d, self.q, self.l, self.factors).size(self.d, self.q)
    }

    fn by_theory(self) -> (Answer, Audit) {
        let sizes = ProductSetSize {
            group_order: gl_order(self.d, &self.q.pow(1)),
            generators: complete_matrices(self.d, self.q),
            size: self.predicted_size(),
            predicted: self.predicted_size(),
        };
        (Answer::ProductSet(sizes), Audit::new(Basis::THEORY_ALONE))
    }

    /// What the `tally` of the search shows, and how that compares with the theory.
    fn conclude(
        self,
        search: &ProductSearch,
        tally: &Tally,
        seed: u64,
        control: Control<'_>,
    ) -> Result<(Answer, Audit)> {
        let mut found = search.finish(tally, control)?;
        let mut audit = Audit::new(Basis::AGAINST_THEORY);
        audit.differences = search.differences(&found, control)?;
        let answer = match (self.rows, &search.prepared) {
            (Rows::Members, _) => {
                Answer::Members(Self::members(search, &mut found, &mut audit.differences, control)?)
            }
            (Rows::Witnesses, PreparedGroup::Classes(classes, space)) => {
                for &number in tally.found.keys() {
                    let blocks = join_blocks(&classes.get(number as usize).blocks);
                    audit.notices.push(format!("the class {blocks} is no product of two, so it has no row"));
                }
                Answer::Witnesses(self.witnesses(classes, space, seed, control)?)
            }
            _ => Answer::ProductSet(ProductSetSize {
                group_order: found.group_order,
                generators: found.generators,
                size: found.size,
                predicted: self.predicted_size(),
            }),
        };
        audit.add_visited(&found.spent);
        Ok((answer, audit.of_single_row()))
    }

    /// The members, from a listing of the group that is checked in its turn.
    fn members(
        search: &ProductSearch,
        found: &mut ProductSet,
        differences: &mut Vec<String>,
        control: Control<'_>,
    ) -> Result<Vec<Matrix>> {
        let group = search.listed_group(control)?;
        let members = match &found.members {
            Members::Factors => &group.factors,
            Members::Group => &group.elements,
            Members::Listed(set) => set,
        };
        if !matches!(found.members, Members::Listed(_)) {
            differences.extend(search.strays(members, control)?);
        }
        if found.size != members.len().into() {
            differences.push(format!(
                "the list has {}, but the count is {}",
                counted(members.len(), "member"),
                found.size
            ));
        }
        found.spent.note_visited_for(Purpose::List, Noun::Matrices, group.elements.len());
        control.collect(members.iter().map(|rows| search.prepared.space().matrix(rows)))
    }

    /// The witnesses are found again rather than kept, so that a shard holds counts alone.
    fn witnesses(
        self,
        classes: &Arc<Classes>,
        space: &Space,
        seed: u64,
        control: Control<'_>,
    ) -> Result<Vec<ClassWitness>> {
        let walk = WitnessWalk::new(classes.clone(), space, self.factors, true, seed);
        let name = AffineSet::Gl.name(self.d, self.q);
        let meter = Meter::new(control, format!("witnesses in {name}"), classes.count() as u64, "classes");
        let of_class = |number: usize| {
            meter.advance(1)?;
            let class = classes.get(number);
            let matrix = matrix_of_blocks(classes.field(), &class.blocks);
            let factors = walk.witness(&matrix)?;
            Ok(factors.map(|factors| ClassWitness {
                blocks: class.blocks,
                class_size: class.size,
                matrix,
                factors,
            }))
        };
        (0..classes.count()).into_par_iter().map(of_class).filter_map(Result::transpose).collect()
    }
}

impl TableKind for Cgl {
    fn validate(&self) -> Result<()> {
        check_dimension(self.d).and(check_factor_count(self.l))
    }

    fn size(&self) -> String {
        format!(
            "{} has {}",
            AffineSet::Gl.name(self.d, self.q),
            counted(rounded(log_gl_order(self.d, self.q)), "matrix")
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

    fn plan(&self, job: &JobSpec, settings: &Settings<'_>) -> Result<Plan> {
        let parameters = *self;
        let Self { d, q, l, factors, .. } = parameters;
        if job.method == Method::Theory {
            return Ok(Plan::new(Vec::new(), move |_, _| Ok(parameters.by_theory())));
        }
        let seed = job.seed;
        let search =
            ProductSearch { prepared: PreparedGroup::new(d, q, job, settings.control())?, factors, l };
        Ok(Plan::new(vec![search.stage(seed, settings.control())?], move |tallies, control| {
            parameters.conclude(&search, &tallies[0], seed, control)
        }))
    }
}
