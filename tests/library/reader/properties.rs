//! Seeded properties: what is printed is read back, and nothing makes a reader panic.

use affine_census::algebra::{Field, FiniteGroup, Permutation};
use affine_census::text::{Domain, Reading};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const PIECES: &str = "0 1 2 7 10 01 0x1f c a w x z2 Z(4) GF( Mod( matrix( SBox( rec( Permutation( F y , , ; : = -> + - * / ^ ! \
    ( ) ( ) [ ] [ ] { } \" ' | & . \\frac \\begin{pmatrix} \\end{pmatrix} \\\\ # /* mod é ² x,y exponent,coefficient \
    length,cycle coset,image,matrix,vector,subspace order= modulus= F_4 $.1 name,sbox note,x,y (1,2) () PermutationGroup( e";

fn permutations() -> impl Strategy<Value = Vec<u32>> {
    select(&[3u32, 4, 5, 8, 9, 16, 27, 32][..])
        .prop_flat_map(|q| Just((0..q).collect::<Vec<_>>()).prop_shuffle())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_printed_map_is_read_back(images in permutations()) {
        let field = Field::new(images.len() as u64).unwrap();
        let (list, pairs) = (format!("{images:?}"), (0..).zip(images.clone()).collect::<Vec<(u32, u32)>>());
        let cycles = Permutation::new(images.clone()).unwrap().cycles();
        for text in [
            list.replace('[', "(").replace(']', ")"),
            format!("{images:#x?}"),
            format!("{pairs:?}"),
            format!("{:?}", pairs.iter().copied().collect::<std::collections::BTreeMap<_, _>>()),
            format!("Permutation({cycles:?})"),
            cycles.iter().map(|cycle| format!("{cycle:?}").replace(',', "").replace('[', "(").replace(']', ")")).collect(),
            list,
        ] {
            let parsed = Reading::default().map(Domain::Field(&field), &text).unwrap();
            prop_assert_eq!((parsed.value.images(), parsed.warnings), (&images[..], vec![]), "{}", text);
        }
    }

    #[test]
    fn no_text_makes_a_reader_panic(
        pieces in prop::collection::vec((select(PIECES.split_whitespace().collect::<Vec<_>>()), select(&["", "", " ", "\n", "\t"][..])), 0..14),
        q in select(&[2, 4, 5, 16][..]),
    ) {
        let (field, reading) = (Field::new(q).unwrap(), Reading::default());
        let text: String = pieces.into_iter().flat_map(|(piece, gap)| [piece, gap]).collect();
        let errors = [
            reading.map(Domain::Field(&field), &text).err(),
            reading.map(Domain::ExtensionOf(&field), &text).err(),
            reading.matrix(&field, &text).err(),
            reading.vector(&field, &text).err(),
            reading.blocks(&field, &text).err(),
            reading.polynomial_map(&field, &text).err(),
            reading.subspace(&field.prime_field(), &field, &text).err(),
            reading.modulus(field.order(), &text).err(),
            reading.maps(&field, &text).err(),
            reading.group(&text).err(),
            reading.group_maps(&FiniteGroup::symmetric(3).unwrap(), &text).err(),
        ];
        prop_assert!(errors.iter().flatten().all(|error| error.to_string().len() < 500));
    }
}
