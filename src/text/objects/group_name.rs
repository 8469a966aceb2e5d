//! Reads the name of a group, such as `C3 x Q8`, `Z2^3` or `SmallGroup(16,7)`.

use crate::algebra::FiniteGroup;
use crate::error::{Result, fail, quoted};
use crate::text::choices::{Attempt, Rival};

/// No group within the limit has more factors that are not trivial.
const MOST_POWER: u64 = 17;

pub(super) fn group_named(name: &str, attempt: &Attempt<'_>) -> Result<FiniteGroup> {
    if name.contains([':', '⋊']) {
        fail!(
            Input,
            "{} does not tell how one factor acts on the other; give its SmallGroup(n,k), or generators",
            quoted(name)
        );
    }
    if has_unclear_order(name) {
        fail!(
            Input,
            "an order in {} could be read in two ways; write it as one number, as in Z9, and a power as Z3^2",
            quoted(name)
        );
    }
    let signs = [
        ("\\times", "x"),
        ("\\oplus", "x"),
        ("⊕", "x"),
        ("X", "x"),
        ("*", "x"),
        ("\\mathbb", ""),
        ("ℤ", "Z"),
    ];
    let in_letters =
        signs.into_iter().fold(name.to_owned(), |name, (sign, letter)| name.replace(sign, letter));
    let mut plain: String =
        in_letters.chars().filter(|&c| !c.is_whitespace() && !"_{}[]$'\"".contains(c)).collect();
    // As GAP's `IdGroup` prints it.
    if name.starts_with('[') && plain.split(',').map(|it| number(it).is_some()).eq([true, true]) {
        plain = format!("SmallGroup({plain})");
    }
    let mut product = FiniteGroup::cyclic(1)?;
    let mut dihedral_orders = Vec::new();
    for factor in plain.split('x') {
        let (base, power) = factor.split_once('^').unwrap_or((factor, "1"));
        let (Some(group), Some(power)) = (group_of_factor(base), number(power)) else {
            fail!(
                Input,
                "cannot read the group {}; write a name such as Z15, D12, Q16, S4, A5, Z4xZ2, Z2^3 or SmallGroup(16,7), \
                 or give generators or a table",
                quoted(name)
            )
        };
        let group = group?;
        dihedral_orders.extend(base.starts_with('D').then_some(group.order()));
        product = (0..power.min(MOST_POWER)).try_fold(product, |product, _| product.times(&group))?;
    }
    for n in dihedral_orders {
        let remark = format!("as in GAP, D{n} is the dihedral group of order {n}");
        // Sage's group of an n-gon has a complete mapping for every even n. GAP never prints D2, D4 or D6.
        if n <= 6 || !product.has_complete_mapping() {
            attempt
                .doubt(Rival::Foreign, format!("{remark}; for Sage's DihedralGroup({n}) write D{}", 2 * n));
        } else {
            attempt.notify(remark);
        }
    }
    Ok(product.named(plain))
}

/// As in `Z_{3^2}`, `Z/3^2` and `Z2 3`.
fn has_unclear_order(name: &str) -> bool {
    let has_power =
        |rest: &str| rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ').starts_with('^');
    let words: Vec<&str> = name.split_whitespace().collect();
    let has_two_numbers = words
        .windows(2)
        .any(|pair| pair[0].ends_with(char::is_numeric) && pair[1].starts_with(char::is_numeric));
    has_two_numbers || name.split(['{', '/']).skip(1).any(has_power)
}

/// One that fits no word is as far past every limit as the largest.
fn number(digits: &str) -> Option<u64> {
    let is_number = !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
    is_number.then(|| digits.parse().unwrap_or(u64::MAX - 3))
}

/// Nothing if it is no name, and an error if it names no group.
fn group_of_factor(name: &str) -> Option<Result<FiniteGroup>> {
    if let Some(arguments) = name.strip_prefix("SmallGroup(") {
        let (order, place) = arguments.strip_suffix(')')?.split_once(',')?;
        return Some(FiniteGroup::small(number(order)?, number(place)?));
    }
    if let Some(residues) = name.strip_prefix("Z/") {
        return Some(FiniteGroup::cyclic(number(residues.trim_end_matches('Z'))?));
    }
    let (family, digits) = name.split_at_checked(1)?;
    let n = number(digits)?;
    Some(match family {
        "Z" | "C" => FiniteGroup::cyclic(n),
        "D" => FiniteGroup::dihedral(n),
        "V" if n == 4 => FiniteGroup::cyclic(2).and_then(|half| half.times(&half)),
        "Q" => FiniteGroup::quaternion(n),
        "S" => FiniteGroup::symmetric(n),
        "A" => FiniteGroup::alternating(n),
        _ => return None,
    })
}
