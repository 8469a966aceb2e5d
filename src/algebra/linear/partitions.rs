//! Partitions, as the exponents e of the blocks Q^e that one irreducible Q has in a matrix.

use std::convert::Infallible;

use num_bigint::BigUint;

use super::affine_set::gl_order;

/// Calls `visit` with every partition of `n`, parts descending, from (n) down to (1, …, 1).
pub(crate) fn for_each_partition(n: usize, visit: &mut impl FnMut(&[usize])) {
    let Ok(()) = try_each_partition(n, &mut |parts| {
        visit(parts);
        Ok::<(), Infallible>(())
    });
}

/// The same, up to the first error.
pub(crate) fn try_each_partition<E>(
    n: usize,
    visit: &mut impl FnMut(&[usize]) -> Result<(), E>,
) -> Result<(), E> {
    fn extend<E>(
        parts: &mut Vec<usize>,
        rest: usize,
        largest: usize,
        visit: &mut impl FnMut(&[usize]) -> Result<(), E>,
    ) -> Result<(), E> {
        if rest == 0 {
            return visit(parts);
        }
        for part in (1..=largest.min(rest)).rev() {
            parts.push(part);
            extend(parts, rest - part, part, visit)?;
            parts.pop();
        }
        Ok(())
    }
    extend(&mut Vec::new(), n, n, visit)
}

/// The order of the centraliser of the matrix with blocks Q^e for e in `parts` (descending), where
/// `residue` is q^deg Q.
///
/// The commuting matrices form a ring with residue^(Σ min(e, e′)) elements, summed over pairs of
/// parts. Modulo its radical it is a full matrix ring for each run of equal parts.
pub(crate) fn centraliser_order(residue: &BigUint, parts: &[usize]) -> BigUint {
    let ring: usize = parts.iter().enumerate().map(|(i, e)| (2 * i + 1) * e).sum();
    let runs = || parts.chunk_by(|a, b| a == b).map(<[usize]>::len);
    let radical = ring - runs().map(|run| run * run).sum::<usize>();
    runs().map(|run| gl_order(run, residue)).product::<BigUint>() * residue.pow(radical as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Steinberg: GL_n(q) has q^(n(n−1)) unipotent elements.
    #[test]
    fn the_unipotent_classes_have_the_known_total() {
        for (q, n) in [(2u32, 9), (3, 6), (4, 5)] {
            let q = BigUint::from(q);
            let mut total = BigUint::ZERO;
            for_each_partition(n, &mut |parts| total += gl_order(n, &q) / centraliser_order(&q, parts));
            assert_eq!(total, q.pow((n * (n - 1)) as u32));
        }
    }
}
