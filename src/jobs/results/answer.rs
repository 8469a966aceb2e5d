//! The answer of a job, as numbers, cycle types and matrices.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::atlas::{AtlasRow, AtlasSummary};
use super::sweep::{SweptCount, SweptMember};
use crate::algebra::{Block, CycleType, Matrix, Permutation};
use crate::error::{Result, fail};
use crate::theory::TypeCounts;

/// How many maps f have each pair of cycle types, that of f first and that of f ± id second.
pub type PairCounts = BTreeMap<(CycleType, CycleType), BigUint>;

/// How many maps have each order.
pub type OrderCounts = BTreeMap<BigUint, BigUint>;

/// The size of the set of products of ℓ factors in GL_d(q).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProductSetSize {
    /// The matrices of GL_d(q).
    pub group_order: BigUint,
    /// The factors among them.
    pub generators: BigUint,
    /// The products of ℓ factors.
    pub size: BigUint,
    /// That number by Proposition 3.1 or 3.2.
    pub predicted: BigUint,
}

/// A conjugacy class of GL_d(q), written as a product of two factors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassWitness {
    /// The primary rational canonical form of the class.
    pub blocks: Vec<Block>,
    /// The number of matrices in it.
    pub class_size: BigUint,
    /// The matrix with those blocks.
    pub matrix: Matrix,
    /// The left and the right factor of that matrix.
    pub factors: [Matrix; 2],
}

/// A row of Γ or of a cycle index, with one map x ↦ xM + v of those that it counts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AffineWitness {
    /// In Γ, the number of complete matrices that M is a product of.
    pub l: Option<u64>,
    /// The type of the map.
    pub cycle_type: CycleType,
    /// The number of maps that the row counts.
    pub count: BigUint,
    /// M.
    pub matrix: Matrix,
    /// v.
    pub vector: Vec<u32>,
}

/// A type that some [`Job`](crate::tables::Job) answers with. The constructor of each job names its type,
/// and [`Answer`] serves for any job.
pub trait FromAnswer: sealed::Sealed {}

mod sealed {
    pub trait Sealed: Sized {
        fn from_answer(answer: super::Answer) -> crate::Result<Self>;

        fn into_answer(self) -> super::Answer;
    }
}

impl FromAnswer for Answer {}

impl sealed::Sealed for Answer {
    fn from_answer(answer: Answer) -> Result<Self> {
        Ok(answer)
    }

    fn into_answer(self) -> Answer {
        self
    }
}

/// Declares [`Answer`], and makes the content of each variant a [`FromAnswer`].
macro_rules! answers {
    ($($(#[$doc:meta])* $variant:ident($content:ty),)*) => {
        /// The answer of any [`Job`](crate::tables::Job).
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Answer {
            $($(#[$doc])* $variant($content),)*
        }

        impl Answer {
            fn name_of_type(&self) -> &'static str {
                match self {
                    $(Answer::$variant(_) => stringify!($content),)*
                }
            }
        }

        $(
            impl FromAnswer for $content {}

            impl sealed::Sealed for $content {
                fn from_answer(answer: Answer) -> Result<Self> {
                    match answer {
                        Answer::$variant(content) => Ok(content),
                        other => fail!(
                            Input,
                            "this job answers with the type `{}`, and not with `{}`",
                            other.name_of_type(),
                            stringify!($content)
                        ),
                    }
                }

                fn into_answer(self) -> Answer {
                    Answer::$variant(self)
                }
            }
        )*
    };
}

answers! {
    /// Counts by cycle type: a cycle index, Γ for one ℓ, all mappings, or their residues.
    ByType(TypeCounts),
    /// Γ for several ℓ, by ℓ.
    ByFactorCount(BTreeMap<u64, TypeCounts>),
    /// Counts by the types of f and f ± id.
    ByPair(PairCounts),
    /// Counts by order.
    ByOrder(OrderCounts),
    /// A number of orbits or of mappings.
    Number(BigUint),
    /// The size of a product set.
    ProductSet(ProductSetSize),
    /// The members of a product set.
    Members(Vec<Matrix>),
    /// Two factors for each conjugacy class that has them.
    Witnesses(Vec<ClassWitness>),
    /// A map for each row of Γ or of a cycle index.
    AffineWitnesses(Vec<AffineWitness>),
    /// The orbits on the subsets of each size, from 0.
    ByWeight(Vec<BigUint>),
    /// Every admissible type, ascending.
    Atlas(Vec<AtlasRow>),
    /// The atlas in short.
    AtlasSummary(AtlasSummary),
    /// Every admissible type of a group, ascending.
    GroupAtlas(Vec<AtlasRow<Permutation>>),
    /// The members of a family that were kept, ascending by their parameters.
    Swept(Vec<SweptMember>),
    /// Their numbers.
    SweptCounts(Vec<SweptCount>),
    /// The parameters of the members of a family that were turned away, ascending.
    Failing(Vec<Vec<u64>>),
    /// A list of mappings, as its shards give it.
    Mappings(Vec<Permutation>),
}

impl Answer {
    pub(crate) fn into_typed<T: FromAnswer>(self) -> Result<T> {
        T::from_answer(self)
    }
}
