//! Numbers on the command line: `32` or `2^5`, and lists of them with ranges, such as `2..9,2^5`.

use std::collections::BTreeSet;
use std::str::FromStr;

use super::failure::{Outcome, refuse};

/// The most jobs that one command runs.
pub const MOST_MEMBERS: usize = 10_000;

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
    /// What `read` makes of the numbers given to `option`, ascending and without repeats. A range skips
    /// the numbers that `read` refuses as no `noun`, and must end by `largest`.
    pub fn members<T: Ord>(
        &self,
        option: &str,
        noun: &str,
        largest: u64,
        read: impl Fn(u64) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut members = BTreeSet::new();
        for &item in &self.0 {
            match item {
                Item::Single(number) => drop(members.insert(read(number)?)),
                Item::Range(first, last) if last > largest => {
                    refuse!("{option} {first}..{last} is past the limit: end the range at {largest} or below")
                }
                Item::Range(first, last) => {
                    let mut found = (first..=last).filter_map(|number| read(number).ok()).peekable();
                    if found.peek().is_none() {
                        refuse!("{option} {first}..{last} holds no {noun}; widen the range or leave it out");
                    }
                    members.extend(found.take(MOST_MEMBERS + 1));
                }
            }
            if members.len() > MOST_MEMBERS {
                refuse!(
                    "{option} lists more than {MOST_MEMBERS} {noun}s, which is the limit; shorten the list"
                );
            }
        }
        Ok(members.into_iter().collect())
    }
}
