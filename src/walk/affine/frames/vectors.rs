//! Short vectors that need no allocation, and elimination among them.

use crate::algebra::Field;

/// Arithmetic with the vectors of one space. Their numbers are those of [`Space`](crate::algebra::Space).
pub(super) trait Vectors: Sync {
    type Vector: Copy + Default + PartialEq + Send + Sync;

    fn field(&self) -> &Field;
    fn vector(&self, number: u32) -> Self::Vector;
    fn number(&self, vector: &Self::Vector) -> u32;
    fn unit(place: usize) -> Self::Vector;
    fn entry(vector: &Self::Vector, place: usize) -> u32;
    /// The place of the first entry that is not zero.
    fn pivot(vector: &Self::Vector) -> Option<usize>;
    fn add_scaled(&self, target: &mut Self::Vector, factor: u32, source: &Self::Vector);

    fn matrix(&self, rows: &[u32]) -> Vec<Self::Vector> {
        rows.iter().map(|&row| self.vector(row)).collect()
    }

    fn scaled(&self, factor: u32, vector: &Self::Vector) -> Self::Vector {
        let mut multiple = Self::Vector::default();
        self.add_scaled(&mut multiple, factor, vector);
        multiple
    }

    #[inline]
    fn times(&self, vector: &Self::Vector, matrix: &[Self::Vector]) -> Self::Vector {
        let mut image = Self::Vector::default();
        for (place, row) in matrix.iter().enumerate() {
            self.add_scaled(&mut image, Self::entry(vector, place), row);
        }
        image
    }

    /// v·Σ c_j M^j, for the `coefficients` c_0, c_1, ….
    fn times_sum(
        &self,
        vector: &Self::Vector,
        matrix: &[Self::Vector],
        coefficients: &[u32],
    ) -> Self::Vector {
        let mut image = Self::Vector::default();
        for (step, &coefficient) in coefficients.iter().rev().enumerate() {
            if step > 0 {
                image = self.times(&image, matrix);
            }
            self.add_scaled(&mut image, coefficient, vector);
        }
        image
    }
}

/// Over F_2, a vector is its number.
pub(super) struct Bits<'a>(pub(super) &'a Field);

impl Vectors for Bits<'_> {
    type Vector = u32;

    fn field(&self) -> &Field {
        self.0
    }

    fn vector(&self, number: u32) -> u32 {
        number
    }

    fn number(&self, vector: &u32) -> u32 {
        *vector
    }

    fn unit(place: usize) -> u32 {
        1 << place
    }

    fn entry(vector: &u32, place: usize) -> u32 {
        vector >> place & 1
    }

    fn pivot(vector: &u32) -> Option<usize> {
        (*vector != 0).then(|| vector.trailing_zeros() as usize)
    }

    fn add_scaled(&self, target: &mut u32, factor: u32, source: &u32) {
        *target ^= source & factor.wrapping_neg();
    }

    /// The rows that are chosen here have few ones.
    fn times(&self, vector: &u32, matrix: &[u32]) -> u32 {
        let mut image = 0;
        let mut rest = *vector;
        while let Some(place) = Self::pivot(&rest) {
            image ^= matrix[place];
            rest &= rest - 1;
        }
        image
    }
}

/// Enough for F_3^10, the space of most dimensions that is not binary, and for a relation, which has one entry more.
const MOST_DIGITS: usize = 12;
/// A larger field has at most three dimensions, and so little to eliminate.
const MOST_TABULATED: u32 = 23;

/// Over any field, a vector is a list of its entries.
pub(super) struct Digits<'a> {
    field: &'a Field,
    length: usize,
    /// For a small field, a + f·b at the place (f·q + b)·q + a. Empty for any other.
    combinations: Vec<u8>,
}

impl<'a> Digits<'a> {
    pub(super) fn new(field: &'a Field, dimension: usize) -> Self {
        let q = if field.size() <= MOST_TABULATED { field.size() } else { 0 };
        let combination = |place: u32| field.add(place % q, field.mul(place / q / q, place / q % q)) as u8;
        Self { field, length: dimension + 1, combinations: (0..q.pow(3)).map(combination).collect() }
    }
}

impl Vectors for Digits<'_> {
    type Vector = [u32; MOST_DIGITS];

    fn field(&self) -> &Field {
        self.field
    }

    fn vector(&self, mut number: u32) -> Self::Vector {
        let mut vector = Self::Vector::default();
        for entry in &mut vector[..self.length] {
            *entry = number % self.field.size();
            number /= self.field.size();
        }
        vector
    }

    fn number(&self, vector: &Self::Vector) -> u32 {
        vector[..self.length].iter().rev().fold(0, |number, entry| number * self.field.size() + entry)
    }

    fn unit(place: usize) -> Self::Vector {
        std::array::from_fn(|other| u32::from(other == place))
    }

    fn entry(vector: &Self::Vector, place: usize) -> u32 {
        vector[place]
    }

    fn pivot(vector: &Self::Vector) -> Option<usize> {
        vector.iter().position(|&entry| entry != 0)
    }

    #[inline]
    fn add_scaled(&self, target: &mut Self::Vector, factor: u32, source: &Self::Vector) {
        let q = self.field.size() as usize;
        let target = &mut target[..self.length];
        match self.combinations.get(factor as usize * q * q..) {
            _ if factor == 0 => {}
            Some(table) => target
                .iter_mut()
                .zip(source)
                .for_each(|(a, &b)| *a = table[b as usize * q + *a as usize].into()),
            None => self.field.add_scaled(target, factor, &source[..self.length]),
        }
    }
}

/// Independent vectors. Each has a *tag*, which undergoes the same row operations and so tells how it came about.
pub(super) struct Echelon<'a, V: Vectors> {
    vectors: &'a V,
    /// A place where the vector has −1 and all later ones have 0, the vector, and its tag.
    rows: Vec<(usize, V::Vector, V::Vector)>,
}

impl<'a, V: Vectors> Echelon<'a, V> {
    pub(super) fn new(vectors: &'a V, dimension: usize) -> Self {
        Self { vectors, rows: Vec::with_capacity(dimension) }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// A bit for each place that has a pivot. The unit vectors of the other places span a complement.
    pub(super) fn pivots(&self) -> u32 {
        self.rows.iter().map(|(place, ..)| 1 << place).sum()
    }

    pub(super) fn truncate(&mut self, rank: usize) {
        self.rows.truncate(rank);
    }

    #[inline]
    pub(super) fn reduce(&self, mut vector: V::Vector, mut tag: V::Vector) -> (V::Vector, V::Vector) {
        for (place, row, row_tag) in &self.rows {
            let factor = V::entry(&vector, *place);
            self.vectors.add_scaled(&mut vector, factor, row);
            self.vectors.add_scaled(&mut tag, factor, row_tag);
        }
        (vector, tag)
    }

    /// Adds a `vector`. If it lies in the span, gives the tag of the combination that is zero.
    #[inline]
    pub(super) fn insert(&mut self, vector: V::Vector, tag: V::Vector) -> Option<V::Vector> {
        let (mut vector, mut tag) = self.reduce(vector, tag);
        let Some(place) = V::pivot(&vector) else { return Some(tag) };
        let field = self.vectors.field();
        let lead = V::entry(&vector, place);
        if lead != field.characteristic() - 1 {
            let factor = field.neg(field.inv(lead).expect("a pivot is not zero"));
            vector = self.vectors.scaled(factor, &vector);
            tag = self.vectors.scaled(factor, &tag);
        }
        self.rows.push((place, vector, tag));
        None
    }
}
