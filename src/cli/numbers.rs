//! Numbers on the command line: `32` or `2^5`, and lists of them with ranges, such as `2..9,2^5`.

use std::str::FromStr;

use super::failure::{Outcome, refuse};
use crate::{BigUint, Error};

/// The most jobs that one command runs.
pub const MOST_JOBS: usize = 10_000;

/// The digits of 2^8192, which is above q^256 for every q.
const MOST_DIGITS: usize = 2467;

const NO_NUMBER: &str = "it must be a positive whole number below 2^64, as 32 or 2^5";

fn number(text: &str) -> Option<u64> {
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    base.trim().parse::<u64>().ok()?.checked_pow(exponent.trim().parse().ok()?)
}

/// Parses the value of an option that takes no list.
pub fn single_number(text: &str) -> Result<u64, String> {
    number(text).ok_or_else(|| match text.parse::<NumberList>() {
        Ok(_) => "it takes one number here, and no list or range".to_owned(),
        Err(_) => NO_NUMBER.to_owned(),
    })
}

/// Parses long decimal numbers between commas or spaces. Brackets around the list are ignored.
pub fn long_numbers(text: &str) -> Result<Vec<BigUint>, Error> {
    let list = text.trim().trim_start_matches(['[', '(', '{']).trim_end_matches([']', ')', '}']);
    let words = list.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty());
    let read = |(position, word): (usize, &str)| {
        if let Some(stray) = word.chars().find(|c| !c.is_ascii_digit()) {
            return Err(Error::Input(format!(
                "member {position} has the character {stray:?}; write decimal numbers, separated by commas or spaces"
            )));
        }
        if word.len() > MOST_DIGITS {
            return Err(Error::Limit(format!("member {position} is past the limit of {MOST_DIGITS} digits")));
        }
        Ok(word.parse().expect("a word of digits"))
    };
    (1..).zip(words).map(read).collect()
}

#[derive(Clone, Copy)]
enum Item {
    Single(u64),
    /// With both ends.
    Range(u64, u64),
}

/// Numbers and ranges, as they were typed.
#[derive(Clone)]
pub struct NumberList(Vec<Item>);

impl From<u64> for NumberList {
    fn from(number: u64) -> Self {
        Self(vec![Item::Single(number)])
    }
}

impl FromStr for NumberList {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let item = |part: &str| {
            let unreadable = || {
                let cause = match part.trim() {
                    _ if part == text => String::new(),
                    "" => "a member is empty: ".to_owned(),
                    part => format!("`{part}` cannot be read: "),
                };
                format!("{cause}{NO_NUMBER}, or a list such as 2,3,5 or 2..9")
            };
            let Some((first, last)) = part.split_once("..") else {
                return number(part).map(Item::Single).ok_or_else(unreadable);
            };
            match number(first).zip(number(last)).ok_or_else(unreadable)? {
                (first, last) if first > last => {
                    Err(format!("the range {first}..{last} runs backwards; write {last}..{first}"))
                }
                (first, last) => Ok(Item::Range(first, last)),
            }
        };
        text.split(',').map(item).collect::<Result<_, _>>().map(Self)
    }
}

impl NumberList {
    /// The numbers that stand in no range.
    pub fn singles(&self) -> impl Iterator<Item = u64> {
        self.0.iter().filter_map(|item| if let Item::Single(number) = item { Some(*number) } else { None })
    }

    /// What `read` makes of the numbers given to `option`, ascending and without repeats. A range skips
    /// the numbers that `read` refuses as no `noun`, and must end by `largest`.
    pub fn members<T>(
        &self,
        option: &str,
        noun: &str,
        largest: u64,
        read: &dyn Fn(u64) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut numbers = Vec::new();
        for &item in &self.0 {
            match item {
                Item::Single(number) => numbers.push(read(number).map(|_| number)?),
                Item::Range(first, last) if last > largest => {
                    refuse!("{option} {first}..{last} is past the limit: end the range at {largest} or below")
                }
                Item::Range(first, last) => {
                    let mut found = (first..=last).filter(|&number| read(number).is_ok()).peekable();
                    if found.peek().is_none() {
                        refuse!("{option} {first}..{last} holds no {noun}; widen the range or leave it out");
                    }
                    numbers.extend(found.take(MOST_JOBS + 1));
                }
            }
            numbers.sort_unstable();
            numbers.dedup();
            if numbers.len() > MOST_JOBS {
                refuse!("{option} lists more than {MOST_JOBS} {noun}s, which is the limit; shorten the list");
            }
        }
        numbers.into_iter().map(read).collect()
    }
}
