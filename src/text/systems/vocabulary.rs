//! Every call, method and named argument that the reader knows, with the systems that have it.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::text::reading::Numbering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum System {
    Gap,
    Sage,
    Magma,
    Pari,
    Oscar,
    Macaulay,
    Mathematica,
    Matlab,
    MeatAxe,
    Galois,
    SymPy,
    NumPy,
    /// A paper, in LaTeX or plain.
    Paper,
    /// A programming language without fields: Python, C, Java, JavaScript, Julia, Kotlin or Rust.
    Language,
}

/// In the comments, F is a ring, L a list and n a whole number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// `GF(9)`, `GF(3, 2)`, `GF(9, 'a', modulus=…)`.
    Field,
    /// `gf(L, n)` or `gf(L, n, modulus)`: numbers of elements of the field of order 2^n.
    BinaryArray,
    /// `Zmod(n)`, `residue_ring(ZZ, n)`.
    Residues,
    /// The integers or the rationals, which leave the entries as they are.
    Integers,
    /// `F.extension(n)`, or by a polynomial.
    Extension,
    /// `F[x].quotient(x^2 + 1)`.
    Quotient,
    /// `PolynomialRing(F, 'x')`.
    PolynomialRing,
    /// `MatrixSpace(F, n, n)`.
    MatrixSpace,
    /// `GL(n, F)` or `GL(n, q)`.
    LinearGroup,
    /// `Indeterminate(F, "x")`, `var('x')`.
    Variable,
    /// `F.gen()`.
    Generator,
    /// `PrimitiveElement(F)`, `F.primitive_element()`.
    PrimitiveElement,
    /// `ffgen(modulus)` or `ffgen(q)`: the generator of a new field.
    NewGenerator,
    /// `ffinit(p, n)`: some modulus of degree n.
    SomeModulus,
    /// `Z(q)`.
    ConwayRoot,
    /// The call with which `--format gap` declares the root of a modulus.
    ModulusRoot,
    /// `One(F)`, `F.one()`.
    One,
    /// `Zero(F)`, `F.zero()`.
    Zero,
    /// `F.from_integer(n)`.
    Numbered,
    /// `Mod(value, n)`, `Mod(L, n)`, or modulo a polynomial.
    Residue,
    /// `Tr(y)`, or with a subfield. GAP's `Trace` and `Norm` are not these: they begin at the least field that holds y.
    Trace,
    /// `N(y)`, likewise.
    Norm,
    /// `Poly(x + 1, …)`.
    Polynomial,
    /// `matrix(F, n, n, L)`, where F and the sizes may be left out.
    Matrix,
    /// `vector(F, L)`, or without F. L must be one row.
    Vector,
    /// `list(L)`: L as it is.
    List,
    /// `SBox(1, 0)` or `SBox(L)`.
    Entries,
    /// A type of whole numbers: `UInt8[1, 0]`, or the value of `dtype`.
    Type,
    /// `Permutation(L)`, of images or of cycles, or `Permutation(0, 1)(2, 3)`.
    Permutation,
    /// `PermList(L)`: images, with the points past the end fixed.
    FirstImages,
    /// `Cycles[L]`, `Cycle(0, 1)(2, 3)`.
    Cycles,
    /// `Sym(n)!L`.
    SymmetricGroup,
    /// `Group((1,2), (1,2,3))`, or with a list of those.
    GeneratedGroup,
    /// `rec(x := 0, y := 1)`.
    Record,
    /// `print(name)`.
    Show,
    /// A command of a session that changes no value.
    Setup,
    /// A word that may stand before a list, without brackets of its own.
    Announcement,
    /// What may stand before a dot and another of that system's words.
    Package,
    /// A named argument, or a name in a header.
    Key(Key),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    /// The order of a field whose elements are given by their numbers.
    Order,
    /// A polynomial, or the n of Z/n.
    Modulus,
    /// The name of a generator or a variable.
    Name,
    Ring,
    /// The number of rows or of columns.
    Side,
    /// The number of points.
    Points,
    Type,
    /// How the object is stored or shown, which changes no entry.
    Storage,
}

/// A method begins with its dot, and a named argument ends with `=`.
#[rustfmt::skip]
const VOCABULARY: &[(Meaning, &[System], &str)] = {
    use {Meaning as M, System::*};
    &[
        (M::Field, &[Gap, Sage, Magma, SymPy, Oscar], "GF FF FiniteField GaloisField finite_field"),
        (M::Field, &[Galois], "galois.GF"),
        (M::BinaryArray, &[Matlab], "gf"),
        (M::Residues, &[Sage, Magma], "Zmod Integers IntegerRing IntegerModRing ResidueClassRing"),
        (M::Residues, &[Gap, Oscar], "ZmodnZ ZmodpZ residue_ring ResidueRing"),
        (M::Integers, &[Sage, Oscar, SymPy], "ZZ QQ"),
        (M::Extension, &[Sage], ".extension"),
        (M::Quotient, &[Sage], ".quotient .quo"),
        (M::PolynomialRing, &[Gap, Sage, Magma, Oscar], "PolynomialRing PolynomialAlgebra polynomial_ring"),
        (M::MatrixSpace, &[Sage, Oscar], "MatrixSpace VectorSpace matrix_space"),
        (M::MatrixSpace, &[Magma], "MatrixAlgebra MatrixRing KMatrixSpace"),
        (M::LinearGroup, &[Gap, Sage, Magma], "GL SL GeneralLinearGroup"),
        (M::Variable, &[Gap], "Indeterminate X"),
        (M::Variable, &[Sage, SymPy], "polygen var Symbol symbols"),
        (M::Generator, &[Sage, Magma, Oscar], ".gen .0 .1 gen"),
        (M::PrimitiveElement, &[Gap, Magma], "PrimitiveElement PrimitiveRoot"),
        (M::PrimitiveElement, &[Sage, Galois], ".primitive_element .multiplicative_generator"),
        (M::NewGenerator, &[Pari], "ffgen"),
        (M::SomeModulus, &[Pari], "ffinit"),
        (M::ConwayRoot, &[Gap], "Z"),
        (M::ModulusRoot, &[Gap], "RootsOfUPol"),
        (M::One, &[Gap, Sage, Magma, Oscar], "One one .one"),
        (M::Zero, &[Gap, Sage, Magma, Oscar], "Zero zero .zero"),
        (M::Numbered, &[Sage], ".from_integer .fetch_int"),
        (M::Residue, &[Pari, Sage, Mathematica, NumPy], "Mod mod"),
        (M::Residue, &[Gap], "ZmodnZObj ZmodpZObj"),
        (M::Trace, &[Paper], "Tr tr"),
        (M::Norm, &[Paper], "N Nm"),
        (M::Polynomial, &[SymPy, Galois], "Poly"),
        (M::Matrix, &[Gap, Sage, Magma, Oscar, Macaulay, SymPy, NumPy], "matrix Matrix ImmutableMatrix"),
        (M::Matrix, &[SymPy], "ImmutableDenseMatrix MutableDenseMatrix"),
        (M::Matrix, &[Pari], "Mat"),
        (M::Vector, &[Gap, Sage, Magma, Pari], "vector Vector Vec Col"),
        (M::List, &[NumPy], "asarray mat tensor"),
        (M::List, &[Gap, Pari, Mathematica], "List lift MatrixForm"),
        (M::List, &[Sage, Language], "list tuple dict"),
        (M::List, &[Language], "vec bytes bytearray bytes.fromhex bytearray.fromhex array.array"),
        (M::List, &[Language], "Uint8Array Uint16Array Uint32Array Int8Array Int16Array Int32Array Object.freeze"),
        (M::List, &[Language], "Array.from Buffer.from Uint8Array.from Uint16Array.from Uint32Array.from"),
        (M::Entries, &[Sage], "SBox mq.SBox sage.crypto.sbox.SBox"),
        (M::Entries, &[NumPy, Language], "array"),
        (M::Entries, &[Language], "Array Dict Arrays.asList List.of Uint8Array.of listOf arrayOf"),
        (M::Entries, &[Language], "byteArrayOf ubyteArrayOf shortArrayOf intArrayOf longArrayOf"),
        (M::Type, &[NumPy], "int intc float object int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64"),
        (M::Type, &[Language], "Int Int8 Int16 Int32 Int64 UInt UInt8 UInt16 UInt32 UInt64"),
        (M::Permutation, &[Sage, SymPy], "Permutation"),
        (M::Permutation, &[Sage, Oscar], "PermutationGroupElement perm Perm"),
        (M::Permutation, &[Pari], "Vecsmall"),
        (M::FirstImages, &[Gap], "PermList Transformation"),
        (M::Cycles, &[Mathematica, Oscar], "Cycles cperm"),
        (M::Cycles, &[SymPy], "Cycle"),
        (M::SymmetricGroup, &[Sage, Magma], "Sym SymmetricGroup"),
        (M::GeneratedGroup, &[Gap, Sage, SymPy], "Group PermutationGroup"),
        (M::Record, &[Gap], "rec"),
        (M::Show, &[Gap, Sage, Language], "print Print Display show"),
        (M::Setup, &[Gap, Sage, Magma], "LoadPackage SetPowerPrinting set_random_seed .inject_variables quit exit"),
        (M::Announcement, &[Gap, Language], "return"),
        (M::Package, &[NumPy], "np numpy jnp torch"),
        (M::Package, &[SymPy], "sp sympy"),
        (M::Package, &[Galois], "galois"),
        (M::Key(Key::Order), &[Galois], "order="),
        (M::Key(Key::Order), &[MeatAxe], "field="),
        (M::Key(Key::Modulus), &[Sage, SymPy, Galois], "modulus= Modulus= MODULUS= mod= MOD= irreducible_poly="),
        (M::Key(Key::Name), &[Sage, Macaulay], "name= names= Variable="),
        (M::Key(Key::Ring), &[Sage, SymPy], "ring= base_ring= domain="),
        (M::Key(Key::Side), &[Sage, MeatAxe], "nrows= ncols= rows= cols="),
        (M::Key(Key::Points), &[SymPy], "size="),
        (M::Key(Key::Type), &[NumPy], "dtype="),
        (M::Key(Key::Storage), &[Sage], "sparse= immutable= check= big_endian= impl= repr="),
        (M::Key(Key::Storage), &[Galois, SymPy], "display= compile= symmetric="),
    ]
};

/// An entry of the vocabulary.
#[derive(Clone, Copy)]
pub(crate) struct Word {
    pub(crate) meaning: Meaning,
    pub(crate) systems: &'static [System],
}

impl Word {
    pub(crate) fn named(name: &str) -> Option<Word> {
        static WORDS: LazyLock<FxHashMap<&str, Word>> = LazyLock::new(|| {
            let spellings = |&(meaning, systems, names): &(Meaning, &'static [System], &'static str)| {
                names.split(' ').map(move |name| (name, Word { meaning, systems }))
            };
            VOCABULARY.iter().flat_map(spellings).collect()
        });
        WORDS.get(name).copied()
    }

    /// The word of a named argument, or of a name in a header.
    pub(crate) fn of_key(name: &str) -> Option<(Key, Word)> {
        let word = Word::named(&format!("{name}="))?;
        if let Meaning::Key(key) = word.meaning { Some((key, word)) } else { None }
    }

    pub(crate) fn is_only_in(self, system: System) -> bool {
        self.systems == [system]
    }

    pub(crate) fn knows_no_fields(self) -> bool {
        self.systems.iter().all(|system| matches!(system, System::NumPy | System::Language))
    }

    /// How the points of a permutation are counted, if all systems with this word agree.
    pub(crate) fn numbering(self) -> Option<Numbering> {
        match self.systems {
            _ if !self.meaning.makes_permutation() => None,
            [System::SymPy] => Some(Numbering::FromZero),
            systems => (!systems.contains(&System::SymPy)).then_some(Numbering::FromOne),
        }
    }
}

impl Key {
    pub(crate) fn is_about_field(self) -> bool {
        matches!(self, Key::Order | Key::Modulus)
    }
}

impl Meaning {
    pub(crate) fn of(name: &str) -> Option<Meaning> {
        Word::named(name).map(|word| word.meaning)
    }

    pub(crate) fn makes_permutation(self) -> bool {
        matches!(
            self,
            Meaning::Permutation | Meaning::FirstImages | Meaning::Cycles | Meaning::SymmetricGroup
        )
    }

    pub(crate) fn makes_list(self) -> bool {
        use Meaning::*;
        matches!(self, Matrix | Vector | List | Entries | Type) || self.makes_permutation()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_word_has_two_entries() {
        let mut names: Vec<&str> = VOCABULARY.iter().flat_map(|(_, _, names)| names.split(' ')).collect();
        names.sort_unstable();
        assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
    }
}
