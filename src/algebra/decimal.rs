//! Numbers as text. Long tables spend most of their time here, and most of their numbers have one or two digits.

#[inline]
pub(crate) fn push_decimal(text: &mut String, number: u64) {
    let digit = |value: u64| char::from(b'0' + (value % 10) as u8);
    match number {
        0..10 => text.push(digit(number)),
        10..100 => text.extend([digit(number / 10), digit(number)]),
        _ => text.push_str(itoa::Buffer::new().format(number)),
    }
}

/// Appends the `numbers`, with spaces between them.
pub(crate) fn push_spaced(text: &mut String, numbers: &[u32]) {
    const MOST_SHORT: usize = 32;
    if numbers.len() > MOST_SHORT || numbers.iter().any(|&number| number >= 100) {
        for (i, &number) in numbers.iter().enumerate() {
            text.extend((i > 0).then_some(' '));
            push_decimal(text, number.into());
        }
        return;
    }
    // The images of a permutation come in no order, so a branch on their lengths would often be mispredicted.
    let mut bytes = [0; 3 * MOST_SHORT];
    let mut end = 0;
    for &number in numbers {
        bytes[end] = b'0' + (number / 10) as u8;
        end += usize::from(number >= 10);
        bytes[end..end + 2].copy_from_slice(&[b'0' + (number % 10) as u8, b' ']);
        end += 2;
    }
    text.push_str(str::from_utf8(&bytes[..end.saturating_sub(1)]).expect("digits and spaces"));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cuts_print_as_the_standard_library_does() {
        for numbers in [0..0, 0..32, 68..100, 69..101, 0..200].map(Vec::from_iter) {
            let mut text = String::new();
            push_spaced(&mut text, &numbers);
            assert_eq!(text, Vec::from_iter(numbers.iter().map(u32::to_string)).join(" "));
        }
    }
}
