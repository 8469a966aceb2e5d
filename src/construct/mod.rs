//! The paper's constructions, and searches for what they do not reach. Whatever is built here is
//! verified before it is returned.

mod binary_witness;
mod by_type;
mod coset_wise;
mod factor;
mod group_constructor;
mod group_obstacles;
mod group_request;
mod lift;
mod one_cycle;
mod outcome;
mod power_maps;
mod realise;
mod request;
pub(crate) mod search;
mod splitting;
mod terms;

pub use by_type::Construction;
pub(crate) use by_type::Constructor;
pub use coset_wise::{CosetAction, CosetWiseMap};
pub use factor::{factor, factor_with};
pub(crate) use group_constructor::{GroupConstructor, renumbered};
pub(crate) use group_obstacles::{Obstacles, against_group};
pub use group_request::GroupRequest;
pub use lift::{lift, lift_with};
pub use one_cycle::{one_cycle, one_cycle_polynomial, one_cycle_with};
pub(crate) use outcome::Outcome;
pub(crate) use realise::candidate_of_type;
pub use request::{Request, construct};
pub(crate) use terms::Terms;

pub(crate) use crate::algebra::evidence::Proof;
pub use crate::algebra::evidence::Route;
