//! The tables of a product set: its size, its members, or a witness for each class.

use std::sync::Arc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::comparison::marks;
use super::prepared_group::PreparedGroup;
use super::product_set::{Members, PAST_LISTING, ProductSearch, ProductSet, product_estimate};
use crate::algebra::linear::classes::Classes;
use crate::algebra::{
    AffineSet, Factors, Matrix, PrimePower, Space, gl_order, join_blocks, matrix_of_blocks,
};
use crate::control::{Meter, parallel};
use crate::error::{counted, rounded};
use crate::formats::{Cell, Columns, Table};
use crate::jobs::context::Context;
use crate::jobs::estimate::{Estimate, log_gl_order};
use crate::jobs::plan::Plan;
use crate::jobs::results::audit::{Audit, Basis};
use crate::jobs::table_kind::{Stored, TableKind, flag};
use crate::jobs::{ClassWitness, Computed, Job, Method, ProductSetSize};
use crate::run::{Noun, Purpose, Tally};
use crate::theory::check_dimension;
use crate::theory::gamma::check_factor_count;
use crate::theory::product_sets::{Prediction, complete_matrices};
use crate::walk::affine::products::ListedGroup;
use crate::walk::affine::witnesses::WitnessWalk;
use crate::{Control, Result};

pub(crate) const SIZES: Columns =
    &["d", "q", "l", "group_order", "generators", "size", "predicted", "method", "check", "factors"];
const MEMBERS: Columns = &["d", "q", "l", "matrix"];
pub(crate) const WITNESSES: Columns = &["d", "q", "blocks", "class_size", "matrix", "left", "right"];

/// Witnesses are printed for q^d up to this.
const MOST_WITNESSES: u64 = 1 << 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Rows {
    Size,
    Members,
    Witnesses,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Cgl {
    d: usize,
    q: PrimePower,
    l: u64,
    factors: Factors,
    rows: Rows,
}

impl Job {
    /// The size of the set of products of `l` factors in GL_d(q).
    ///
    /// Answer: [`ProductSetSize`](crate::tables::ProductSetSize).
    /// Columns: `d,q,l,group_order,generators,size,predicted,method,check,factors`.
    pub fn cgl(d: usize, q: PrimePower, l: u64, factors: Factors) -> Self {
        Self::new(Cgl { d, q, l, factors, rows: Rows::Size })
    }

    /// The members of that set.
    ///
    /// Answer: a `Vec` of [`Matrix`](crate::algebra::Matrix).
    /// Columns: `d,q,l,matrix`.
    pub fn cgl_members(d: usize, q: PrimePower, l: u64, factors: Factors) -> Self {
        Self::new(Cgl { d, q, l, factors, rows: Rows::Members })
    }

    /// A product of two factors for each conjugacy class that has one.
    ///
    /// Answer: a `Vec` of [`ClassWitness`](crate::tables::ClassWitness).
    /// Columns: `d,q,blocks,class_size,matrix,left,right`.
    pub fn cgl_witnesses(d: usize, q: PrimePower, factors: Factors) -> Self {
        Self::new(Cgl { d, q, l: 2, factors, rows: Rows::Witnesses })
    }
}

impl Cgl {
    fn predicted_size(self) -> BigUint {
        Prediction::new(self.d, self.q, self.l, self.factors).size(self.d, self.q)
    }

    fn by_theory(self) -> Computed {
        let sizes = ProductSetSize {
            group_order: gl_order(self.d, &self.q.pow(1)),
            generators: complete_matrices(self.d, self.q),
            size: self.predicted_size(),
            predicted: self.predicted_size(),
        };
        self.of_sizes(sizes, Method::Theory, Audit::new(Basis::THEORY_ALONE))
    }

    fn of_sizes(self, sizes: ProductSetSize, method: Method, audit: Audit) -> Computed {
        Computed::new(sizes, audit.of_single_row(), move |sizes, audit| {
            let key = [self.d.into(), self.q.get().into(), self.l.into()];
            let counts = [sizes.group_order, sizes.generators, sizes.size, sizes.predicted].map(Cell::Count);
            let row = key.into_iter().chain(counts).chain(marks(0, method, audit));
            Table::of_rows(SIZES, [row.chain([self.factors.to_string().into()])])
        })
    }

    fn table_of_members(self, members: Vec<Matrix>) -> Table {
        let row = |matrix: Matrix| [self.d.into(), self.q.get().into(), self.l.into(), matrix.into()];
        Table::of_rows(MEMBERS, members.into_iter().map(row))
    }

    fn table_of_witnesses(self, witnesses: Vec<ClassWitness>) -> Table {
        let row = |ClassWitness { blocks, class_size, matrix, factors: [left, right] }| {
            let key = [self.d.into(), self.q.get().into(), join_blocks(&blocks).into(), class_size.into()];
            key.into_iter().chain([matrix, left, right].map(Cell::from))
        };
        Table::of_rows(WITNESSES, witnesses.into_iter().map(row))
    }

    /// What the `tally` of the search shows, and how that compares with the theory.
    fn conclude(self, search: &ProductSearch, tally: &Tally, context: Context<'_>) -> Result<Computed> {
        let Context { method, seed, control, .. } = context;
        let found = search.finish(tally, control)?;
        let mut audit = Audit::new(Basis::AGAINST_THEORY);
        audit.differences = search.differences(&found, control)?;
        audit.add_visited(&found.spent);
        Ok(match (self.rows, &search.prepared) {
            (Rows::Members, _) => {
                let members = Self::members(search, &found, &mut audit, control)?;
                Computed::new(members, audit, move |members, _| self.table_of_members(members))
            }
            (Rows::Witnesses, PreparedGroup::Classes(classes, space)) => {
                for &number in tally.found.keys() {
                    let blocks = join_blocks(&classes.get(number as usize).blocks);
                    audit.notices.push(format!("the class {blocks} is no product of two, so it has no row"));
                }
                let witnesses = self.witnesses(classes, space, seed, control)?;
                Computed::new(witnesses, audit, move |witnesses, _| self.table_of_witnesses(witnesses))
            }
            _ => {
                let ProductSet { group_order, generators, size, .. } = found;
                let sizes =
                    ProductSetSize { group_order, generators, size, predicted: self.predicted_size() };
                self.of_sizes(sizes, method, audit)
            }
        })
    }

    /// The members, from a listing of the group that is checked in its turn.
    fn members(
        search: &ProductSearch,
        found: &ProductSet,
        audit: &mut Audit,
        control: Control<'_>,
    ) -> Result<Vec<Matrix>> {
        let group = search.listed_group(control)?;
        let members = match &found.members {
            Members::Factors => &group.factors,
            Members::Group => &group.elements,
            Members::Listed(set) => set,
        };
        if !matches!(found.members, Members::Listed(_)) {
            audit.differences.extend(search.strays(members, control)?);
        }
        if found.size != members.len().into() {
            audit.differences.push(format!(
                "the list has {}, but the count is {}",
                counted(members.len(), "member"),
                found.size
            ));
        }
        audit.work.note_visited_for(Purpose::List, Noun::Matrices, group.elements.len());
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
        Ok(parallel::map(classes.count(), of_class)?.into_iter().flatten().collect())
    }
}

impl TableKind for Cgl {
    fn command(&self) -> String {
        let Self { d, q, l, factors, rows } = *self;
        let flags = [
            flag(factors == Factors::Derangements, "derangements"),
            flag(rows == Rows::Members, "list"),
            flag(rows == Rows::Witnesses, "witnesses"),
        ];
        format!("cgl --d {d} --q {q} --l {l}{}", flags.concat())
    }

    fn stored(&self, method: Method) -> Stored {
        Stored::new("cgl", 1, self, method)
    }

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

    fn methods(&self) -> &'static [Method] {
        &Method::LEVELS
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

    fn plan(&self, context: Context<'_>) -> Result<Plan> {
        let parameters = *self;
        let Self { d, q, l, factors, .. } = parameters;
        if context.method == Method::Theory {
            return Ok(Plan::new(Vec::new(), move |_, _| Ok(parameters.by_theory())));
        }
        let search = ProductSearch { prepared: PreparedGroup::new(d, q, context)?, factors, l };
        let stage = search.stage(context.seed, context.control)?;
        Ok(Plan::new(vec![stage], move |tallies, context| parameters.conclude(&search, &tallies[0], context)))
    }
}
