//! What the splicing kernels ask of a processor: bytes in *lanes* of 16, and a shuffle within each lane.
//!
//! Generic code must be `#[inline(always)]` and be called from a [`Task`], or it is compiled without the
//! processor's features. For the same reason it uses loops where closures would read better.

/// The bytes in a lane.
pub(crate) const LANE: usize = 16;
/// No register has more lanes.
pub(crate) const MOST_LANES: usize = 4;
/// 0, 1, …, 15.
pub(crate) const POSITIONS: [u8; LANE] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// A kind of processor. A value of the type, or of its vectors, is proof that this is one.
pub(crate) trait Simd: Copy + Send + Sync + 'static {
    type Vector: Vector;
    /// The lanes in a register.
    const LANES: usize;

    /// Runs `task`, compiled for this processor.
    fn run<T: Task>(self, task: T) -> T::Output;

    fn splat(self, byte: u8) -> Self::Vector;

    /// The same bytes in every lane.
    fn repeat(self, lane: &[u8; LANE]) -> Self::Vector;

    /// A register with these bytes in each lane.
    fn load<'a>(self, lane: impl Fn(usize) -> &'a [u8; LANE]) -> Self::Vector;

    /// The bytes of `word` at the places in `control`, or zero where that has its top bit set.
    fn shuffle_word(self, word: [u8; 8], control: u64) -> [u8; 8];
}

/// Work that is written once for all processors.
pub(crate) trait Task {
    type Output;

    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// A register of unsigned bytes. Sums and differences wrap. A *mask* has 255 for true and 0 for false.
pub(crate) trait Vector: Copy {
    /// The lanes, followed by zeros if there are fewer than [`MOST_LANES`].
    fn lanes(self) -> [[u8; LANE]; MOST_LANES];
    /// For each lane, a bit for each byte that is not zero.
    fn nonzero(self) -> [u16; MOST_LANES];

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    /// The mask of equal bytes.
    fn equals(self, other: Self) -> Self;
    /// `then` where this mask is true, and `otherwise` elsewhere.
    fn select(self, then: Self, otherwise: Self) -> Self;

    /// Turns points, none of them below `start`, into indices for [`Vector::look_up`]. Those from
    /// `start` + 16 on are *outside*. `start` is a multiple of 16.
    fn index_from(self, start: u8) -> Self;
    /// The bytes of each lane at its `indices`, and zero for those outside. A position from 0 to 15 is
    /// an index as it stands, and 128 is outside.
    fn look_up(self, indices: Self) -> Self;
    /// Within each lane, alternates the bytes of both: of their first halves, and of their second.
    fn interleave(self, other: Self) -> [Self; 2];
}
