//! Formulas with names that are bound or swept beside them.

use affine_census::algebra::Field;
use affine_census::tables::Sweep;
use affine_census::text::Reading;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The images and the warnings, or the refusal.
fn read_with(reading: Reading, q: u64, text: &str, bindings: &[&str]) -> Result<(Vec<u32>, String), String> {
    let parsed = reading.polynomial_map_given(&Field::new(q).unwrap(), text, bindings);
    parsed.map(|it| (it.value.images().to_vec(), it.warnings.concat())).map_err(|error| error.to_string())
}

fn read(q: u64, text: &str, bindings: &[&str]) -> Result<(Vec<u32>, String), String> {
    read_with(Reading::default(), q, text, bindings)
}

fn random_text(atoms: &[&str], depth: u32, rng: &mut impl Rng) -> String {
    if depth == 0 || rng.gen_ratio(1, 3) {
        return atoms.choose(rng).unwrap().to_string();
    }
    let shape = ["A+B", "A-B", "A*B", "(A)/(B)", "(A)^2", "-A", "(A)^(B)"].choose(rng).unwrap();
    shape.replace('A', &random_text(atoms, depth - 1, rng)).replace('B', &random_text(atoms, depth - 1, rng))
}

#[test]
fn a_name_gives_what_its_bracketed_text_gives_or_is_refused() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut were_read = 0;
    for _ in 0..4000 {
        let q = *[7, 9, 13, 16, 27, 32].choose(&mut rng).unwrap();
        let mut reading = Reading::default();
        reading.hex = rng.gen_ratio(1, 5);
        reading.integers_mod_p = rng.gen_ratio(1, 5);
        let [inner, outer] = *[["b", "c"], ["k", "n"], ["m", "a"]].choose(&mut rng).unwrap();
        let first = random_text(&["1", "2", "3", "5", "10", "17", "0x3", "w"], 1, &mut rng);
        let second = random_text(&["1", "2", "3", "11", "w", "#", "#"], 2, &mut rng);
        let formula =
            ["@*x", "x^@", "@*x^2 + x^@", "x/@", "(x + @)^3", "x^(2*@ + 1)"].choose(&mut rng).unwrap();
        let bindings = [format!("{inner}={first}"), format!("{outer}={}", second.replace('#', inner))];
        let written_out = formula.replace('@', &format!("({})", second.replace('#', &format!("({first})"))));
        if let Ok((images, _)) =
            read_with(reading, q, &formula.replace('@', outer), &[&bindings[0], &bindings[1]])
        {
            let expected = read_with(reading, q, &written_out, &[]).map(|(images, _)| images);
            assert_eq!(Ok(images), expected, "{formula} with {bindings:?} over F_{q}, {reading:?}");
            were_read += 1;
        }
    }
    assert!(were_read > 1500, "{were_read}");
}

#[test]
fn an_exponent_is_worked_out_in_fractions() {
    for exponent in
        ["(1/2)(q+1)", "q/2+1/2", "2^(-1)*8", r"\frac{1}{2}(q+1)", "h*(q+1)", "9//2", "(3/2)^2*16/9"]
    {
        assert_eq!(read(7, &format!("x^({exponent})"), &["h=1/2"]), read(7, "x^4", &[]), "{exponent}");
    }
}

#[test]
fn a_name_may_use_the_order_of_the_field() {
    assert_eq!(read(7, "k*x", &["k=(q+1)/2"]), read(7, "4x", &[]));
    assert_eq!(read(9, "c*x", &["c=w^(q-2)"]), read(9, "x/w", &[]));
}

#[test]
fn a_refusal_names_its_true_cause() {
    for (q, text, bindings, cause) in [
        (16, "c*x", &["c=17"][..], "c is `17`: `17` is outside F_16"),
        (16, "c*x", &["b=3", "c=b+1"], "with integers, with bits or with elements"),
        (4, "c = 1+1\nc*x", &[], "with integers, with bits or with elements"),
        (7, "x^n", &["n=9^9^9"], "too large"),
        (7, "x^(7/2)", &[], "does not work out to a whole number"),
        (7, "x^(1/0)", &[], "divides by zero"),
        (9, "x^c", &["c=w"], "`w` is no whole number"),
        (81, "x^n", &["n=q-2", "q=9"], "bind it first"),
        (9, "a*x", &["a=a+1"], "bind it first"),
        (9, "a = c\na*x", &["c=a"], "bind it first"),
    ] {
        let refusal = read(q, text, bindings).unwrap_err();
        assert!(refusal.contains(cause), "{text}: {refusal}");
    }
    let doubling = Vec::from_iter((1..80).map(|i| format!("c{i}=c{0}+c{0}", i - 1)));
    let bindings = Vec::from_iter(["c0=w"].into_iter().chain(doubling.iter().map(String::as_str)));
    assert!(read(9, "c79*x", &bindings).unwrap_err().contains("too long"));
}

#[test]
fn the_advice_on_an_inverse_gives_the_inverse() {
    for (q, bindings) in [(81, &["q=9"][..]), (2, &[]), (3, &[]), (16, &[])] {
        let field = Field::new(q).unwrap();
        let inverses = Vec::from_iter((0..field.size()).map(|x| field.inv(x).unwrap_or(0)));
        for text in ["1/x", "x^-1"] {
            let advice = read(q, text, bindings).unwrap_err();
            let exponent = advice.split("use the exponent ").nth(1).unwrap();
            assert_eq!(
                read(q, &format!("x^{exponent}"), bindings).unwrap(),
                (inverses.clone(), String::new())
            );
        }
    }
}

/// Each text draws a warning, and what the warning tells to write draws none.
#[test]
fn a_formula_with_two_readings_is_told() {
    for (q, bindings, text, words, settled) in [
        (16, &["b=1"][..], "b*x^2 + c*x", "c was read as the root", "b*x^2 + w*x"),
        (16, &["k=3"], "a*x^k", "a was read as the root", "w*x^k"),
        (16, &[], "c^2*x^2 + x", "c was read as the root", "w^2*x^2 + x"),
        (16, &[], "t*x^2 + x", "t was read as the root", "t^16*x^2 + x"),
        (16, &[], "w*x^2 + a*x", "a was read as the root", "a*x^2 + a*x"),
        (13, &[], "c*x", "hexadecimal", "12*x"),
        (16, &["q=4"], "x + w*Tr(x)", "Tr(y, 2) or Tr(y, 4)", "x + w*Tr(x, 2)"),
        (81, &["q=9"], "x + N(x)", "Tr(y, 3) or Tr(y, 9)", "x + N(x, 3)"),
        (81, &[], "x*PrimitiveElement(GF(q))", "--let q=q", "x*w"),
        (81, &[], "d = q+2\nx^d", "--let q=q", "x^83"),
        (7, &["d=3"], "x^2d", "exponent", "x^2*d"),
        (7, &["k=2"], "x^(2^2k + 1)", "exponent", "x^(2^2*k + 1)"),
        (7, &["c=3"], "x/2c", "divisor", "x/2*c"),
    ] {
        let (images, warnings) = read(q, text, bindings).unwrap();
        assert!(warnings.contains(words), "{text}: {warnings}");
        assert_eq!(read(q, settled, bindings).unwrap(), (images, String::new()), "{settled}");
    }
    for (q, bindings, text) in [
        (16, &["q=2"][..], "Tr(x)"),
        (16, &["q=q"], "Tr(x)"),
        (16, &[], "w^3x^2 + (x+1)^2(x+w) + w^2w"),
        (7, &["d=3"], "x^{2}d + x^{2d} + 1/2x"),
        (16, &[], "x^(q-2)"),
    ] {
        assert_eq!(read(q, text, bindings).unwrap().1, "", "{text}");
    }
}

#[test]
fn the_values_of_a_parameter_are_told_or_refused() {
    let read = |text, parameter| Sweep::new(text).over(parameter).read(&Field::new(81).unwrap());
    assert!(read("a*x^11", "a in GF(q)*").unwrap().warnings.concat().contains("--let q=q"));
    assert!(read("a*x^11", "a in GF(81)*").unwrap().warnings.is_empty());
    assert!(read("x^2d", "d in 1..2").unwrap().warnings.concat().contains("exponent"));
    assert!(read("x^d", "d in -1,1").unwrap_err().to_string().contains("negative value"));
    assert!(read("x^d", "d in -1,1").unwrap_err().to_string().contains("add 80"));
    assert_eq!(read("x^d", "d in -1+80,1").unwrap().value, 2);
}
