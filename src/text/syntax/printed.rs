//! Rewrites two habits of print that the grammar has no place for: `ax` for a product, and `Tr_m^n` for a trace.

use super::tree::is_hexadecimal;

/// The Greek letters that can be bound, by their names.
pub(crate) const GREEK: [(&str, &str); 17] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("delta", "δ"),
    ("epsilon", "ε"),
    ("zeta", "ζ"),
    ("eta", "η"),
    ("theta", "θ"),
    ("kappa", "κ"),
    ("lambda", "λ"),
    ("mu", "μ"),
    ("nu", "ν"),
    ("xi", "ξ"),
    ("rho", "ρ"),
    ("sigma", "σ"),
    ("tau", "τ"),
    ("omega", "ω"),
];
const TRACES: [&str; 4] = ["Tr", "tr", "Nm", "N"];
const FONTS: [&str; 4] = ["\\operatorname", "\\mathrm", "\\text", "\\rm"];

/// The order in `F_4`, `GF(q^2)` or `\mathbb{F}_{2^m}`; nothing for `F` alone, and `None` if it is no field.
pub(crate) fn without_field_sign(text: &str) -> Option<&str> {
    let signs = ["\\mathbb{F}", "\\mathbb F", "\\F", "𝔽", "GF", "F"];
    let rest = signs.into_iter().find_map(|sign| text.strip_prefix(sign))?;
    let is_order = rest.is_empty() || rest.starts_with(['_', '(']) || rest.starts_with(char::is_numeric);
    is_order.then(|| rest.trim_start_matches('_'))
}

/// The `text` in the grammar's own terms. A word is a product if it is made of the `letters`, and is no name itself.
pub(crate) fn as_typed(text: &str, is_name: impl Fn(&str) -> bool, letters: &[char]) -> String {
    let mut text = text.to_owned();
    for word in TRACES {
        for font in FONTS {
            text = text.replace(&format!("{font}{{{word}}}"), &format!(" {word}"));
        }
        text = text.replace(&format!("{{\\rm {word}}}"), &format!(" {word}"));
    }
    text = text.replace("\\Tr", " Tr");
    let mut typed = String::new();
    let mut rest = &text[..];
    while let Some(start) = rest.find(char::is_alphabetic) {
        let length = rest[start..].find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len() - start);
        typed += &rest[..start];
        let word = &rest[start..start + length];
        rest = &rest[start + length..];
        let trace = TRACES.into_iter().find(|trace| word.ends_with(trace) && !is_name(trace));
        let subfields = trace.and_then(|_| subfields_and_rest(rest));
        let trace = trace.filter(|_| subfields.is_some());
        let factors = &word[..word.len() - trace.map_or(0, str::len)];
        // After ^ or /, it would be unclear how far the product reaches.
        let before = typed.trim_end();
        let is_in_divisor = before.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with('/');
        let is_product = factors.chars().all(|c| letters.contains(&c))
            && !is_name(word)
            && !(is_in_divisor || before.ends_with(['^', '\\', '_', '.']) || before.ends_with("**"))
            && !(typed.ends_with('0') && word.strip_prefix('x').is_some_and(is_hexadecimal))
            && (trace.is_some() || !rest.starts_with(|c: char| c.is_ascii_digit() || c == '_'));
        if !is_product {
            typed += word;
            continue;
        }
        typed += &Vec::from_iter(factors.chars().map(String::from).chain(trace.map(String::from))).join("*");
        if let Some((subfields, after)) = subfields {
            typed += &subfields;
            rest = after;
        }
    }
    typed + rest
}

/// For what follows `Tr`: its scripts as `[order, order]`, if it has any, and the text from the bracket on.
fn subfields_and_rest(text: &str) -> Option<(String, &str)> {
    let mut lower = None;
    let mut upper = None;
    let mut rest = text;
    while let Some(sign) = rest.chars().next().filter(|sign| "_^".contains(*sign)) {
        let (script, after) = script_and_rest(&rest[1..])?;
        *(if sign == '_' { &mut lower } else { &mut upper }) = Some(script);
        rest = after;
    }
    let rest = ["\\left", "\\bigl", "\\Bigl", "\\big", "\\Big"]
        .into_iter()
        .fold(rest.trim_start(), |rest, size| rest.strip_prefix(size).unwrap_or(rest));
    let order = |script: &str| without_field_sign(script.trim()).unwrap_or(script).replace(' ', "");
    let subfields = match (lower, upper) {
        (None, None) => String::new(),
        (Some(lower), Some(upper))
            if without_field_sign(lower).is_none() && !lower.contains(['p', 'q', '^']) =>
        {
            format!("[p^({lower}),p^({upper})]")
        }
        (Some(lower), Some(upper)) => format!("[{},{}]", order(lower), order(upper)),
        (Some(both), None) => {
            both.split_once('/').map(|(one, other)| format!("[{},{}]", order(one), order(other)))?
        }
        (None, Some(_)) => return None,
    };
    rest.starts_with('(').then_some((subfields, rest))
}

/// What braces hold, or else one word.
fn script_and_rest(text: &str) -> Option<(&str, &str)> {
    let Some(inside) = text.strip_prefix('{') else {
        return Some(text.split_at(text.find(|c: char| !c.is_alphanumeric()).filter(|&end| end > 0)?));
    };
    let mut depth = 1;
    let end = inside.find(|c: char| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn print_becomes_plain() {
        for (printed, typed) in [
            ("ax^3 + bx", "a*x^3 + b*x"),
            ("x^ab + 1/ab + ab1 + 0xab", "x^ab + 1/ab + ab1 + 0xab"),
            ("aTr_m^{2m}(x)", "a*Tr[p^(m),p^(2m)](x)"),
            (r"\mathrm{Tr}_{q^2/q}\left(x\right)", r" Tr[q^2,q](x\right)"),
            (r"N_{\mathbb{F}_{16}/F_4}(x)", "N[{16},4](x)"),
            ("x**ab + x/2ab", "x**ab + x/2ab"),
            ("Tr_p^{p^2}(x) + Tr_{2^m}^{2^n}(x)", "Tr[p,p^2](x) + Tr[2^m,2^n](x)"),
            ("Tr_m(x) + Nx + true", "Tr_m(x) + Nx + true"),
        ] {
            assert_eq!(as_typed(printed, |_| false, &['a', 'b', 'x']), typed);
        }
    }
}
