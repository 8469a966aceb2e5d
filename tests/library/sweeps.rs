//! Sweeps of random families, against an evaluation of every member at every point.

use affine_census::algebra::{Field, FieldMap, Keep, Permutation};
use affine_census::tables::{Job, Settings, Sweep, SweptMember};
use affine_census::text::Reading;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A formula as text, and as a function of x, the element a and the whole number d.
type Formula = (String, Box<dyn Fn(&Field, u32, u32, u64) -> u32>);

fn trace(field: &Field, y: u32) -> u32 {
    let p = u64::from(field.characteristic());
    (0..field.order().exponent()).fold(0, |sum, i| field.add(sum, field.pow(y, p.pow(i))))
}

/// Most exponents keep a map additive or a permutation, so that some members are kept.
fn random_formula(p: u64, depth: u32, rng: &mut impl Rng) -> Formula {
    let choice = if depth == 0 { rng.gen_range(0..3) } else { rng.gen_range(0..10) };
    let n = [p, p * p, 2, 3, 5][rng.gen_range(0..5)];
    let mut part = || random_formula(p, depth - 1, rng);
    match choice {
        0 => ("x".into(), Box::new(|_, x, _, _| x)),
        1 => ("a*x".into(), Box::new(|f, x, a, _| f.mul(a, x))),
        2 => ("x^(p^d)".into(), Box::new(move |f, x, _, d| f.pow(x, p.pow(d as u32)))),
        3 | 4 => {
            let ((s, g), (t, h)) = (part(), part());
            (
                format!("({s}) - w*({t})"),
                Box::new(move |f, x, a, d| f.sub(g(f, x, a, d), f.mul(f.root(), h(f, x, a, d)))),
            )
        }
        5 => {
            let ((s, g), (t, h)) = (part(), part());
            (format!("({s})*({t})"), Box::new(move |f, x, a, d| f.mul(g(f, x, a, d), h(f, x, a, d))))
        }
        6 => {
            let (s, g) = part();
            (format!("({s})^{n}"), Box::new(move |f, x, a, d| f.pow(g(f, x, a, d), n)))
        }
        7 => {
            let (s, g) = part();
            (format!("x + Tr({s})"), Box::new(move |f, x, a, d| f.add(x, trace(f, g(f, x, a, d)))))
        }
        8 => {
            let (s, g) = part();
            (format!("a^(d+1)*({s})"), Box::new(move |f, x, a, d| f.mul(f.pow(a, d + 1), g(f, x, a, d))))
        }
        _ => {
            let (s, g) = part();
            (
                format!("({s} + a)^(2d+1)"),
                Box::new(move |f, x, a, d| f.pow(f.add(g(f, x, a, d), a), 2 * d + 1)),
            )
        }
    }
}

#[test]
fn random_families_agree_with_plain_evaluation() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut kept = 0;
    for round in 0..360 {
        let field = Field::new([2, 3, 8, 9, 25, 31, 64, 81, 101][round % 9]).unwrap();
        let keep = [Keep::Complete, Keep::Orthomorphism, Keep::Strong, Keep::Permutation][round % 4];
        let (text, formula) = random_formula(field.characteristic().into(), 2, &mut rng);
        // The second term is linear in a, and makes sure that both parameters occur.
        let text = format!("{text} + a*x^(p^d)");
        let mut expected = Vec::new();
        for (a, d) in (0..field.size()).flat_map(|a| (0..3).map(move |d| (a, d))) {
            let exponent = u64::from(field.characteristic()).pow(d as u32);
            let f = |x: u32| field.add(formula(&field, x, a, d), field.mul(a, field.pow(x, exponent)));
            let type_with = |slope: u32| {
                let images = (0..field.size()).map(|x| field.add(f(x), field.mul(slope, x)));
                Permutation::new(images.collect()).ok().map(|map| map.cycle_type())
            };
            let [own, sum, difference] = [0, 1, field.neg(1)].map(type_with);
            let is_kept = match keep {
                Keep::Complete => sum.is_some(),
                Keep::Orthomorphism => difference.is_some(),
                Keep::Strong => sum.is_some() && difference.is_some(),
                _ => true,
            };
            let partner = if keep == Keep::Orthomorphism { difference } else { sum };
            expected.extend(own.filter(|_| is_kept).map(|own| (vec![a.into(), d], own, partner)));
        }
        let sweep = Sweep::new(&text).over("a").over("d in 0..2").keep(keep);
        let found: Vec<SweptMember> =
            Job::sweep(&field, &sweep).unwrap().answer(&Settings::default()).unwrap();
        let found =
            Vec::from_iter(found.into_iter().map(|it| (it.parameters, it.cycle_type, it.sum_cycle_type)));
        assert_eq!(found, expected, "{keep} {text} over {field:?}");
        kept += found.len();
    }
    assert!(kept > 2000, "{kept}");
}

fn map_of(field: &Field, text: &str, bindings: &[&str]) -> FieldMap {
    Reading::default().polynomial_map_given(field, text, bindings).unwrap().value
}

#[test]
fn traces_and_norms_are_sums_and_products_of_conjugates() {
    let field = Field::new(64).unwrap();
    for (printed, plain) in [
        ("Tr(x)", "x + x^2 + x^4 + x^8 + x^16 + x^32"),
        ("Tr(wx, 4)", "w*x + (w*x)^4 + (w*x)^16"),
        ("w*Tr(x, GF(8))", "w*(x + x^8)"),
        (r"\mathrm{Tr}_m^{2m}\left(cx^3\right)", "w^2*x^3 + w^16*x^24"),
        ("Tr_{q^2/q}(x)", "x + x^8"),
        ("N(x)", "x^63"),
        ("N(x + 1, q)", "(x + 1)^9"),
        (r"\delta x^{2q-1}", "w*x^15"),
    ] {
        let bindings = ["m=3", "q=2^m", "c=w^2", "delta=w"];
        assert_eq!(map_of(&field, printed, &bindings), map_of(&field, plain, &[]), "{printed}");
    }
    for wrong in ["Tr(x, 16)", "Tr(x, 3)", "Tr_m(x)", "Tr()", "Tr_2^3(x)"] {
        assert!(Reading::default().polynomial_map_given(&field, wrong, &["m=3"]).is_err(), "{wrong}");
    }
}

/// The field's own arithmetic is used before it has any tables.
#[test]
fn a_large_field_is_evaluated_as_its_arithmetic_says() {
    for q in [1 << 19, 531_441, 524_287] {
        let field = Field::new(q).unwrap();
        let map = map_of(&Field::new(q).unwrap(), "(x^5 - w)^1000 + w*Tr(x^3)", &[]);
        for x in (0..field.size()).step_by(4999) {
            let power = field.pow(field.sub(field.pow(x, 5), field.root()), 1000);
            let expected = field.add(power, field.mul(field.root(), trace(&field, field.pow(x, 3))));
            assert_eq!(map.images()[x as usize], expected, "{x} in {field:?}");
        }
    }
}
