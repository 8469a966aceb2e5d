//! The four ways to count mappings: which of them a domain has, which is the best, and what each costs.

use super::parameters::Mappings;
use crate::algebra::GroupKind;
use crate::jobs::Method;
use crate::jobs::estimate::Estimate;
use crate::jobs::laws::Laws;
use crate::sums::traces::rough_terms;
use crate::walk::mappings::cycles::MOST_POINTS;
use crate::walk::mappings::groups::MOST_ELEMENTS;
use crate::walk::mappings::transversals::LARGEST_PRIME;

/// Below this, either walk of a field takes a hundredth of a second.
const LEAST_PRIME_FOR_TRANSVERSALS: u32 = 17;
/// Below this, the walk by cycles does.
const LEAST_FOR_TRACES: u32 = 16;
/// Below this, the search is quick. A group keeps to it there, so that its shards are those of every release.
const LEAST_GROUP_AS_FIELD: u32 = 17;

impl Laws {
    fn has_transversals(self) -> bool {
        self.q.exponent() == 1 && self.q.get() <= LARGEST_PRIME
    }
}

impl Mappings {
    pub(super) fn own_methods(&self) -> &'static [Method] {
        match self.in_field() {
            Some(_) => &[Method::Cycles, Method::Transversals, Method::Traces, Method::Search],
            None => &[Method::Search],
        }
    }

    pub(super) fn best_method(&self) -> Method {
        let order = self.domain.order();
        match self.in_field().filter(|_| self.domain.is_field() || order >= LEAST_GROUP_AS_FIELD) {
            None => Method::Search,
            Some(field) if field.has_transversals() && order >= LEAST_PRIME_FOR_TRANSVERSALS => {
                Method::Transversals
            }
            Some(_) if order >= LEAST_FOR_TRACES && !self.pairs => Method::Traces,
            Some(_) => Method::Cycles,
        }
    }

    /// A method that shares no mathematics with the best one.
    pub(crate) fn other_method(&self) -> Option<Method> {
        self.in_field()
            .map(|_| if self.best_method() == Method::Traces { Method::Cycles } else { Method::Traces })
    }

    /// log₁₀ of the number of complete mappings, roughly, if the group is abelian and has any. Other groups have fewer.
    pub(crate) fn log_total(&self) -> f64 {
        let n = f64::from(self.domain.order());
        let log_factorial =
            (n * (n.ln() - 1.0) + (std::f64::consts::TAU * n).ln() / 2.0) / std::f64::consts::LN_10;
        2.0 * log_factorial - (n - 1.0) * n.log10() - 0.2
    }

    pub(super) fn cost(&self, method: Method) -> Estimate {
        let n = f64::from(self.domain.order());
        let Some(field) = self.in_field().filter(|_| method != Method::Search) else {
            return self.cost_of_search();
        };
        // The order of the group that is used, and the nanoseconds for one visit without pairs and with them.
        let (symmetries, costs) = match method {
            _ if field.q.get() as usize > MOST_POINTS => {
                return Estimate::past("they are counted only for q ≤ 32");
            }
            Method::Traces if self.pairs => return Estimate::past("it does not count pairs of types"),
            Method::Traces => {
                return Estimate::of_core_nanoseconds(rough_terms(field.q, field.kind) * 9.0 * n);
            }
            Method::Transversals if !field.has_transversals() => {
                return Estimate::past("it needs a prime q up to 23");
            }
            Method::Transversals => (6.0 * n * n * (n - 1.0), [1500.0, 5000.0]),
            _ => (n * n, [800.0, 5000.0]),
        };
        Estimate::of_core_nanoseconds(
            10f64.powf(self.log_total()) / symmetries * costs[usize::from(self.pairs)],
        )
    }

    fn cost_of_search(&self) -> Estimate {
        let n = f64::from(self.domain.order());
        match self.kind {
            _ if self.pairs => Estimate::past("it does not count pairs of types"),
            _ if !self.domain.has_complete_mapping() => Estimate::Seconds(0.0),
            _ if self.domain.order() > MOST_ELEMENTS => {
                Estimate::past("they are counted by type only up to the order 27")
            }
            GroupKind::Strong => Estimate::of_core_nanoseconds(1e12 * 3.6f64.powf(n - 25.0)),
            _ => Estimate::of_core_nanoseconds(10f64.powf(self.log_total()) / (3.0 * n * n) * 250.0),
        }
    }
}
