//! `cycle-type` where q^k − 1 is hard to factor. The orders and primes are those of PARI's `fforder` and
//! `factor`.

use affine_census::BigUint;

use crate::harness::*;

/// A block whose order is twice Φ_7(q), which is the product of the `HARD_PRIMES`.
const HARD: &str = "cycle-type --q 4294966657 --blocks x^7+x+1";
const HARD_PRIMES: [u128; 2] = [41544701002404987951041522017, 151092581773295518846038365671];

fn hard_composite() -> BigUint {
    BigUint::from(HARD_PRIMES[0]) * HARD_PRIMES[1]
}

#[test]
fn long_blocks_have_the_orders_that_pari_finds() {
    let xoshiro256 = "0x10003c03c3f3ecb1904b4edcf26259f850280002bcefd1a5e9d116f2bb0f0f001";
    for (q, degree, block, cycles) in [
        (2u32, 256, xoshiro256, 1u32),
        (2, 137, "x^137+x^21+1", 1),
        (3, 100, "x^100+x^5+x^4+2*x+2", 1),
        (17, 51, "x^51+x+3", 1),
        (65537, 12, "x^12+x+2", 75776),
    ] {
        let order = (BigUint::from(q).pow(degree) - 1u32) / cycles;
        let exponent = if cycles == 1 { String::new() } else { format!("^{cycles}") };
        let row = census(&format!("cycle-type --q {q} --blocks {block}")).row();
        assert_eq!(row["cycle_type"], format!("x1 x{order}{exponent}"));
    }
}

#[test]
fn primes_come_from_a_value_a_file_or_stdin() {
    let [small, large] = HARD_PRIMES;
    let expected = format!("x1 x{}^2147483328", hard_composite() * 2u32);
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("primes.txt"), format!("{small}\n{large}\n")).unwrap();
    let stdin = format!("[2, {large}]\n");
    for list in [&format!("{small}"), &format!("'101 {large},{large}'"), "primes.txt", "-"] {
        let row = census_with(folder.path(), &format!("{HARD} --primes {list}"), stdin.as_bytes()).row();
        assert_eq!(row["cycle_type"], expected);
    }
}

#[test]
fn what_is_no_prime_is_refused() {
    // 2^67 − 1 is a strong pseudoprime to the base 2.
    for (list, message) in [
        ("0", "0 is given as a prime, but is none"),
        ("1", "1 is given as a prime, but is none"),
        ("7,15", "15 is given as a prime, but is none"),
        ("147573952589676412927", "147573952589676412927 is given as a prime, but is none"),
        ("7,-3", "--primes: member 2 has the character '-'"),
        ("missing.txt", "there is no file missing.txt"),
        (&"7".repeat(3000), "member 1 is past the limit of 2467 digits"),
    ] {
        census(&format!("cycle-type --q 3 --matrix 1 --primes {list}")).refuses(message);
    }
}

#[test]
#[ignore = "spends all the work that is allowed for factoring"]
fn slow_giving_up_names_the_composite_and_the_blocks() {
    let composite = hard_composite();
    census(HARD).refuses(&format!("--primes\ncomposite: {composite}\ncomplete: true\nblocks: x^7+x+1\n"));
}

/// The orders of these 20 blocks are different primes, so each set of them gives a length of its own.
#[test]
#[ignore = "lists half a million lengths, twice"]
fn slow_too_many_lengths_are_refused_with_the_blocks() {
    let blocks = "\
        x+1;x+2258;x+87;x^2+x+1;x^2+141x+1;x^2+1490x+1;x^3+208x^2+1954x+2392;\
        x^3+619x^2+160x+2392;x^3+2016x^2+1387x+2392;x^4+x^3+x^2+x+1;x^4+584x^3+709x^2+584x+1;\
        x^4+106x^3+1481x^2+106x+1;x^5+2101x^4+1565x^3+1229x^2+2001x+2392;\
        x^5+1570x^4+1297x^3+612x^2+2352x+2392;x^5+715x^4+1919x^3+743x^2+1671x+2392;\
        x^6+2255x^5+2091x^4+1611x^3+2091x^2+2255x+1;x^6+824x^5+55x^4+2392x^3+55x^2+824x+1;\
        x^6+1725x^5+947x^4+1823x^3+947x^2+1725x+1;x^7+259x^6+1734x^5+866x^4+1613x^3+43x^2+1956x+2392;\
        x^7+1954x^6+150x^5+679x^4+842x^3+1928x^2+679x+2392";
    for vector in [String::new(), format!("--vector {}", ["0"; 77].join(","))] {
        census(&format!("cycle-type --q 2393 --blocks {blocks} {vector}"))
            .refuses("different lengths, which is past the limit\ncomplete: false\nblocks: x+1;");
    }
}
