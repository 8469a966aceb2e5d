//! The kinds of table, one to a file or folder, and what several of them share.

pub(crate) mod atlas;
pub(crate) mod cgl;
mod comparison;
pub(crate) mod cycle_index;
pub(crate) mod gamma;
pub(crate) mod mappings;
pub(crate) mod orbits;
pub(crate) mod orbits_by_weight;
mod prepared_group;
mod product_set;
mod residues;
pub(crate) mod sweep;
pub(crate) mod total;
pub(crate) mod traces;
pub(crate) mod witness_check;
pub(crate) mod witnesses;

use serde_json::Value;

use super::table_kind::parameters_of;
use super::{Job, Method};
use crate::error::{Result, fail, quoted};

/// The newest format version. A file gets the lowest that has its job, which the kind of table knows.
pub(super) const VERSION: u64 = 8;

/// The job that was [`Stored`](super::table_kind::Stored) with this `tag`.
pub(super) fn read(tag: &str, parameters: &Value, method: Method) -> Result<Job> {
    let job = match tag {
        "atlas" => Job::new(atlas::Atlas::read_of_field(parameters)?),
        "group-atlas" => Job::new(parameters_of::<atlas::Atlas>(parameters)?),
        "cgl" => Job::new(parameters_of::<cgl::Cgl>(parameters)?),
        "cycle-index" => Job::new(parameters_of::<cycle_index::CycleIndex>(parameters)?),
        "cycle-index-witnesses" => Job::new(witnesses::Witnessed::CycleIndex(parameters_of(parameters)?)),
        "gamma" => Job::new(parameters_of::<gamma::Gamma>(parameters)?),
        "gamma-witnesses" => Job::new(witnesses::Witnessed::Gamma(parameters_of(parameters)?)),
        "mappings" => return mappings::read_of_field(parameters, method),
        "group-mappings" => return mappings::read_of_group(parameters, method),
        "mapping-list" => mappings::read_list(parameters)?,
        "mappings-of-type" => mappings::read_of_type(parameters)?,
        "orbits" => Job::new(parameters_of::<orbits::Orbits>(parameters)?),
        "orbits-by-weight" => Job::new(orbits_by_weight::OrbitsByWeight(parameters_of(parameters)?)),
        "residues" => Job::new(parameters_of::<residues::Residues>(parameters)?),
        "sweep" => Job::new(parameters_of::<sweep::FieldSweep>(parameters)?),
        "total" | "group-total" => Job::new(parameters_of::<total::Total>(parameters)?),
        _ => fail!(Input, "there is no table {}", quoted(tag)),
    };
    Ok(job.method(method))
}
