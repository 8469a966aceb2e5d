//! Conditions that the numbers of mappings of F_q must meet, and that cost next to nothing to test.
//!
//! Most are congruences: a group acts on the maps that are counted, and every orbit has a size with a known divisor.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::results::answer::PairCounts;
use crate::algebra::{CycleType, GroupKind, MappingKind, PrimePower};
use crate::error::{counted, rounded};
use crate::theory::TypeCounts;
use crate::theory::product_sets::complete_matrices;

/// From this order on, every known total is within a tenth of its estimate, except that D12 has 1.22 times as many.
const LEAST_ESTIMATED: u32 = 11;
/// A total is refused if it is further than this factor from its estimate. Groups of one order can differ by as little
/// as 4/3.
const TOLERANCE: f64 = 1.25;

/// (length, count), lengths ascending.
type Cycles = [(u64, u64)];

/// The mappings of one kind of one field. Each method tells which condition its argument breaks, if any.
#[derive(Clone, Copy)]
pub(crate) struct Laws {
    pub(crate) q: PrimePower,
    pub(crate) kind: MappingKind,
}

impl Laws {
    /// The laws of the maps f ± id.
    pub(crate) fn of_partners(self) -> Self {
        Self { kind: self.kind.of_partner(), ..self }
    }

    /// For the number of maps of one type.
    pub(crate) fn broken_by_count(self, cycle_type: &CycleType, count: &BigUint) -> Option<String> {
        let cycles = cycle_type.small_counts().unwrap_or_default();
        if let Some(obstacle) = self.obstacle(cycle_type, &cycles) {
            return Some(obstacle);
        }
        let permutations = permutations_of_type(&cycles);
        if *count > permutations {
            return Some(format!(
                "count is {count}, but this type has only {}",
                counted(permutations, "permutation")
            ));
        }
        let (modulus, remainder) = self.congruence_by_translations(&cycles);
        let divisor = self.divisor_by_scalings(&[&cycles]).lcm(&self.divisor_by_reversals(&cycles));
        broken_congruence(count, modulus, remainder).or_else(|| broken_congruence(count, divisor, 0))
    }

    /// The same for each type, which is named.
    pub(crate) fn broken_by_counts(self, counts: &TypeCounts) -> Vec<String> {
        let named = |(cycle_type, count)| {
            Some(format!("`{cycle_type}`: {}", self.broken_by_count(cycle_type, count)?))
        };
        counts.iter().filter_map(named).collect()
    }

    /// For the number of maps with one type of f and one of f ± id. Of the symmetries used here, only scalings keep both.
    pub(crate) fn broken_by_pair(
        self,
        own: &CycleType,
        partner: &CycleType,
        count: &BigUint,
    ) -> Option<String> {
        let own_cycles = own.small_counts().unwrap_or_default();
        let partner_cycles = partner.small_counts().unwrap_or_default();
        let divisor = self.divisor_by_scalings(&[&own_cycles, &partner_cycles]);
        self.obstacle(own, &own_cycles)
            .or_else(|| self.of_partners().obstacle(partner, &partner_cycles))
            .or_else(|| broken_congruence(count, divisor, 0))
    }

    /// For the number of all maps.
    pub(crate) fn broken_by_total(self, total: &BigUint) -> Option<String> {
        let q = self.q.get();
        // The q² maps f(x + a) + b are at least pq different ones, unless f is affine over F_p.
        let affine = complete_matrices(self.q.exponent() as usize, self.q.base()) * q;
        let modulus = u64::from(q) * u64::from(self.q.prime());
        if total % modulus != &affine % modulus {
            let remainder = affine % modulus;
            return Some(format!(
                "the total is {total}, but must leave the remainder {remainder} on division by {modulus}"
            ));
        }
        // The complete mappings pair off with their inverses, all but the identity.
        if q % 2 == 1 && total.is_even() {
            return Some(format!("the total is {total}, but must be odd"));
        }
        broken_by_size(total, &format!("F_{q}"), self.kind.into(), q, q)
    }

    fn obstacle(self, cycle_type: &CycleType, cycles: &Cycles) -> Option<String> {
        let reason = self.kind.obstacle(self.q, cycles_of_length(cycles, 1), cycles_of_length(cycles, 2))?;
        Some(format!("no {} has the type `{cycle_type}`: {reason}", self.kind))
    }

    /// A modulus and the remainder of the count, from conjugation by the translations.
    ///
    /// Those that commute with f permute the points on cycles of each length without fixing one, so their number
    /// divides each of those numbers of points. And only the maps x + c commute with all translations.
    fn congruence_by_translations(self, cycles: &Cycles) -> (u64, u64) {
        let p = u64::from(self.q.prime());
        let q = u64::from(self.q.get());
        let most_commuting = cycles.iter().fold(q, |gcd, (length, count)| gcd.gcd(&(length * count)));
        match *cycles {
            [(1, _)] => (p, 1),
            [(length, _)] if length == p => (p, p - 1),
            _ => (p.max(q / most_commuting), 0),
        }
    }

    /// A divisor of the count, from conjugation by the maps x ↦ ax. If one with a ≠ 1 commutes with f, then f
    /// fixes 0, and the order of a divides the number of other points on cycles of each length.
    fn divisor_by_scalings(self, types: &[&Cycles]) -> u64 {
        let units = u64::from(self.q.get()) - 1;
        if types.iter().any(|cycles| cycles_of_length(cycles, 1) == 0) {
            return units;
        }
        let other_points = |&(length, count): &(u64, u64)| length * count - u64::from(length == 1);
        let most_commuting =
            types.iter().copied().flatten().map(other_points).fold(units, |gcd, n| gcd.gcd(&n));
        units / most_commuting
    }

    /// A divisor of the count, from turning cycles round. That keeps every sum x + f(x), so each cycle of a
    /// complete mapping can be turned by itself. It negates the differences, so those must all be turned at once.
    fn divisor_by_reversals(self, cycles: &Cycles) -> u64 {
        let turnable: u64 = cycles.iter().filter(|(length, _)| *length > 2).map(|(_, count)| count).sum();
        let has_sums = self.kind == MappingKind::Complete || self.q.prime() == 2;
        1 << if has_sums { turnable } else { turnable.min(1) }
    }
}

/// e^(−1/2) · |G/G′| · n!²/nⁿ. If a group of order n has complete mappings, their number is asymptotic to this, by a
/// theorem of Eberhard, Manners and Mrazović.
fn estimated_total(order: u32, abelianised_order: u32) -> f64 {
    let factors = (1..=order).map(|i| f64::from(i).powi(2) / f64::from(order));
    (-0.5f64).exp() * f64::from(abelianised_order) * factors.product::<f64>()
}

/// For the number of all maps of the field or group of this `name`, which must have a complete mapping.
pub(crate) fn broken_by_size(
    total: &BigUint,
    name: &str,
    kind: GroupKind,
    order: u32,
    abelianised_order: u32,
) -> Option<String> {
    let estimate = estimated_total(order, abelianised_order);
    let ratio = total.to_f64().unwrap_or(f64::INFINITY) / estimate;
    // Of strong mappings it is known only that they are among the complete ones.
    let least = if kind == GroupKind::Strong { 0.0 } else { TOLERANCE.recip() };
    let estimated = kind.single().unwrap_or(MappingKind::Complete);
    let is_far = order >= LEAST_ESTIMATED && !(least..=TOLERANCE).contains(&ratio);
    is_far.then(|| {
        format!("the total is {total}, but {name} has about {} {estimated}s", rounded(estimate.log10()))
    })
}

/// The counts by the type of f, and by that of f ± id.
pub(crate) fn margins(counts: &PairCounts) -> [TypeCounts; 2] {
    let mut by_own = TypeCounts::new();
    let mut by_partner = TypeCounts::new();
    for ((own, partner), count) in counts {
        *by_own.entry(own.clone()).or_default() += count;
        *by_partner.entry(partner.clone()).or_default() += count;
    }
    [by_own, by_partner]
}

fn cycles_of_length(cycles: &Cycles, wanted: u64) -> u64 {
    cycles.iter().find(|(length, _)| *length == wanted).map_or(0, |(_, count)| *count)
}

/// n! divided by the order of the centraliser.
fn permutations_of_type(cycles: &Cycles) -> BigUint {
    let points: u64 = cycles.iter().map(|(length, count)| length * count).sum();
    let centraliser: BigUint =
        cycles.iter().flat_map(|&(length, count)| (1..=count).map(move |i| length * i)).product();
    (1..=points).product::<BigUint>() / centraliser
}

/// A row stands only for maps that exist, so its count must be positive too.
fn broken_congruence(count: &BigUint, modulus: u64, remainder: u64) -> Option<String> {
    match remainder {
        _ if count.is_zero() => Some("count is 0, but a type that no map has gets no row".to_owned()),
        _ if count % modulus == remainder.into() => None,
        0 => Some(format!("count is {count}, but must be a multiple of {modulus}")),
        _ => Some(format!(
            "count is {count}, but must leave the remainder {remainder} on division by {modulus}"
        )),
    }
}

/// Each point is fixed by exactly one of the maps f + c, or u·f in a group, so there is one fixed point on average.
pub(crate) fn broken_by_fixed_points(counts: &TypeCounts) -> Option<String> {
    let total: BigUint = counts.values().sum();
    let fixed = fixed_points_of(counts);
    (fixed != total).then(|| {
        format!(
            "the counts give {} in all, but {}, which must be as many",
            counted(&fixed, "fixed point"),
            counted(&total, "map")
        )
    })
}

/// The fixed points of all the maps together.
pub(crate) fn fixed_points_of(counts: &TypeCounts) -> BigUint {
    counts.iter().map(|(cycle_type, count)| cycle_type.cycles_of_length(1) * count).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::FiniteGroup;

    fn laws(q: u64, kind: MappingKind) -> Laws {
        Laws { q: PrimePower::new(q).unwrap(), kind }
    }

    fn shipped(text: &str) -> impl Iterator<Item = Vec<&str>> {
        text.lines().skip(1).map(|line| line.split(',').collect())
    }

    #[test]
    fn every_shipped_count_and_total_is_lawful() {
        let tables = [
            (include_str!("../../census/mappings.csv"), MappingKind::Complete),
            (include_str!("../../census/orthomorphisms.csv"), MappingKind::Orthomorphism),
        ];
        for (text, kind) in tables {
            for row in shipped(text) {
                let laws = laws(row[0].parse().unwrap(), kind);
                assert_eq!(laws.broken_by_count(&row[1].parse().unwrap(), &row[2].parse().unwrap()), None);
            }
        }
        for row in shipped(include_str!("../../census/totals.csv")) {
            let laws = laws(row[0].parse().unwrap(), MappingKind::Complete);
            assert_eq!(laws.broken_by_total(&row[1].parse().unwrap()), None);
            let ratio = row[1].parse::<f64>().unwrap() / estimated_total(laws.q.get(), laws.q.get());
            assert!(laws.q.get() < LEAST_ESTIMATED || (0.9..1.1).contains(&ratio), "{row:?}: {ratio}");
        }
    }

    #[test]
    fn every_known_total_of_a_group_is_near_its_estimate() {
        let known = [
            include_str!("../../census/group_totals.csv"),
            include_str!("../../tests/data/groups/totals.csv"),
        ];
        for line in known.into_iter().flat_map(|text| text.lines().skip(1)) {
            let cells =
                Vec::from_iter(line.split([',', '(', ')']).filter(|cell| cell.parse::<BigUint>().is_ok()));
            let group = FiniteGroup::small(cells[0].parse().unwrap(), cells[1].parse().unwrap()).unwrap();
            let total: BigUint = cells[cells.len() - 1].parse().unwrap();
            let is_lawful = |total: BigUint| {
                broken_by_size(&total, "G", GroupKind::Complete, group.order(), group.abelianised_order())
                    .is_none()
            };
            assert!(is_lawful(total.clone()), "{line}");
            for wrong in [&total * 4u32 / 3u32, &total * 5u32 / 8u32] {
                assert_eq!(is_lawful(wrong), group.order() < LEAST_ESTIMATED, "{line}");
            }
        }
    }

    #[test]
    fn each_condition_on_a_count_can_fail() {
        for (q, cycle_type, count, words) in [
            (23, "x1 x2 x20", 1012u32, "a 2-cycle"),
            (23, "x1^23", 24, "only 1 permutation"),
            (23, "x1 x22", 0, "gets no row"),
            (23, "x1 x22", 24, "a multiple of 23"),
            (23, "x23", 23 * 22, "the remainder 22"),
            (23, "x1 x3 x19", 23 * 4, "a multiple of 44"),
            (23, "x1 x11^2", 23 * 2 * 3, "a multiple of 4"),
            (27, "x3 x24", 26 * 4 * 3, "a multiple of 9"),
        ] {
            let broken =
                laws(q, MappingKind::Complete).broken_by_count(&cycle_type.parse().unwrap(), &count.into());
            assert!(broken.as_ref().is_some_and(|broken| broken.contains(words)), "{cycle_type}: {broken:?}");
        }
    }

    #[test]
    fn each_condition_on_a_total_can_fail() {
        let laws = laws(29, MappingKind::Complete);
        for (total, words) in
            [(29u32, "the remainder 783"), (783 + 841, "must be odd"), (783, "has about 5.4·10^20 complete")]
        {
            assert!(laws.broken_by_total(&total.into()).unwrap().contains(words), "{total}");
        }
    }
}
