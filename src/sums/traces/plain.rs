//! The twin of `summation`: every set by itself, and its traces from the powers of its matrix.

use super::bundle::{Bundle, place};
use super::series::LANES;

/// For each of the `types`, the sum of the weight times the traces, modulo `prime`.
pub(super) fn sums(bundle: &Bundle, types: &[Vec<u8>], degree: usize, prime: i64) -> Vec<i64> {
    let mut sums = vec![0; types.len()];
    for (lane, subset) in
        (0..LANES).flat_map(|lane| (0..1u32 << bundle.free).map(move |subset| (lane, subset)))
    {
        let has = |&point: &usize| point >= bundle.free || subset >> point & 1 == 1;
        let set: Vec<usize> = (0..bundle.free + bundle.taken).filter(has).collect();
        let entry = |x: usize, y: usize| i64::from(bundle.entries[place(x, y, bundle.is_symmetric)][lane]);
        let matrix: Vec<Vec<i64>> = set.iter().map(|&x| set.iter().map(|&y| entry(x, y)).collect()).collect();
        let traces = traces(&matrix, degree, prime);
        let weight = bundle.weights[subset.count_ones() as usize][lane] % prime;
        for (sum, lengths) in sums.iter_mut().zip(types) {
            let term =
                lengths.iter().fold(weight, |term, &length| term * traces[usize::from(length) - 1] % prime);
            *sum = (*sum + term).rem_euclid(prime);
        }
    }
    sums
}

/// Those of the powers from 1 to `degree`.
fn traces(matrix: &[Vec<i64>], degree: usize, prime: i64) -> Vec<i64> {
    let points = 0..matrix.len();
    let times_matrix = |row: &Vec<i64>| {
        points.clone().map(|y| points.clone().map(|x| row[x] * matrix[x][y]).sum::<i64>() % prime).collect()
    };
    let powers =
        std::iter::successors(Some(matrix.to_vec()), |power| Some(power.iter().map(times_matrix).collect()));
    powers.take(degree).map(|power| points.clone().map(|x| power[x][x]).sum()).collect()
}
