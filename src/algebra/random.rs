//! Seeded randomness.

/// The generator behind every random choice. Its stream is the same on every platform.
pub(crate) type SeededRng = rand_xoshiro::Xoshiro256PlusPlus;

pub(crate) fn seeded_rng(seed: u64) -> SeededRng {
    rand::SeedableRng::seed_from_u64(seed)
}
