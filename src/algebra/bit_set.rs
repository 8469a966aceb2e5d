//! Sets of small numbers, kept as the bits of a word.

/// The members of a `set`, least first.
#[inline(always)]
pub(crate) fn members(set: impl Into<u64>) -> impl Iterator<Item = usize> {
    let mut rest: u64 = set.into();
    std::iter::from_fn(move || {
        let least = (rest != 0).then(|| rest.trailing_zeros() as usize);
        rest &= rest.wrapping_sub(1);
        least
    })
}

/// The [`members`], for code that keeps its points as bytes.
#[inline(always)]
pub(crate) fn byte_members(set: u32) -> impl Iterator<Item = u8> {
    members(set).map(|member| member as u8)
}
