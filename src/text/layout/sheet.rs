//! JSON and CSV, read by their own rules. A name or a note may then hold any text.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::labels::{NAME_HEADINGS, POINT_HEADINGS};
use super::labels::{count_up, named_columns, pair_columns};
use super::table::{HEADER_ROWS, TERM_COLUMNS, place_of};
use crate::text::syntax::tree::is_hexadecimal;

pub(crate) const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];
const LONGEST_HEADER: usize = 1 << 16;

/// The cells of a row, and where it begins in the text.
#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) offset: usize,
    pub(crate) cells: Vec<String>,
}

#[derive(Default)]
pub(crate) struct Sheet<'s> {
    /// The lines above the header.
    pub(crate) titles: &'s str,
    /// In lower case.
    columns: Vec<String>,
    pub(crate) rows: Vec<Row>,
}

/// The records of a `text`, without the empty cells at their ends.
pub(crate) fn csv_rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    builder.from_reader(text.as_bytes()).into_records().flatten().filter_map(|record| {
        let mut cells: Vec<String> = record.iter().map(str::to_owned).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        Some(Row { offset: record.position()?.byte() as usize, cells })
    })
}

/// A string without its quotes, and any other value as it is written.
pub(crate) fn json_cell(value: &RawValue) -> String {
    serde_json::from_str(value.get()).unwrap_or_else(|_| value.get().to_owned())
}

/// The entries of an object in their order, with any key that comes twice.
fn json_entries(object: &RawValue) -> Option<Vec<(String, &RawValue)>> {
    struct Entries;
    impl<'s> Visitor<'s> for Entries {
        type Value = Vec<(String, &'s RawValue)>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object")
        }

        fn visit_map<A: MapAccess<'s>>(self, mut map: A) -> Result<Self::Value, A::Error> {
            std::iter::from_fn(|| map.next_entry().transpose()).collect()
        }
    }
    object.deserialize_map(Entries).ok()
}

fn has_numbers_alone(cell: &str) -> bool {
    !cell.is_empty() && cell.chars().all(|c| !c.is_alphabetic() || c.is_ascii_hexdigit() || c == 'x')
}

fn json_in(text: &str) -> Option<&RawValue> {
    text.contains('"').then(|| serde_json::from_str(text).ok())?
}

fn json_row(text: &str, first: &RawValue, cells: Vec<String>) -> Row {
    Row { offset: first.get().as_ptr().addr() - text.as_ptr().addr(), cells }
}

impl<'s> Sheet<'s> {
    /// A list of records, or one alone, whose keys `accepts` likes.
    fn of_records(text: &str, list: &RawValue, accepts: &dyn Fn(&[String]) -> bool) -> Option<Self> {
        let records: Vec<&RawValue> = serde_json::from_str(list.get()).unwrap_or_else(|_| vec![list]);
        let columns =
            Vec::from_iter(json_entries(records.first()?)?.iter().map(|(key, _)| key.to_lowercase()));
        let row = |record: &RawValue| {
            let entries = json_entries(record)?;
            let cell = |column: &String| {
                let values = entries.iter().filter(|(key, _)| key.to_lowercase() == *column);
                Vec::from_iter(values.map(|(_, value)| json_cell(value))).join(",")
            };
            Some(json_row(text, record, columns.iter().map(cell).collect()))
        };
        let rows = accepts(&columns).then(|| records.into_iter().map(row).collect::<Option<_>>())??;
        Some(Self { titles: "", columns, rows })
    }

    /// CSV with a header that `accepts` likes.
    fn of_lines(text: &'s str, accepts: &dyn Fn(&[String]) -> bool) -> Option<Self> {
        let mut start = 0;
        for line in
            text.split_inclusive('\n').take(HEADER_ROWS).take_while(|line| line.len() < LONGEST_HEADER)
        {
            for delimiter in DELIMITERS.into_iter().filter(|delimiter| line.as_bytes().contains(delimiter)) {
                let Some(header) = csv_rows(line, delimiter).next() else { continue };
                let columns = Vec::from_iter(header.cells.iter().map(|cell| cell.to_lowercase()));
                // Files that were joined repeat their header.
                let is_data = |row: &Row| {
                    let is_comment = row.cells[0].starts_with(['#', '/', '%'])
                        && !row.cells[1..].iter().any(|it| has_numbers_alone(it));
                    row.cells != header.cells
                        && !is_comment
                        && row.cells.concat().contains(char::is_alphanumeric)
                };
                // With a space before a quote, it is no CSV.
                let is_padded = || {
                    [line, text]
                        .into_iter()
                        .zip([" ", " \""])
                        .all(|(it, pad)| it.contains(&format!("{}{pad}", delimiter as char)))
                };
                if accepts(&columns) && !is_padded() {
                    let rows = csv_rows(&text[start..], delimiter).filter(is_data);
                    let rows = rows.map(|row| Row { offset: start + row.offset, ..row }).collect();
                    return Some(Self { titles: &text[..start], columns, rows });
                }
            }
            // What may be data is no title.
            if !line.starts_with('#') && line.matches(char::is_numeric).count() > 2 {
                break;
            }
            start += line.len();
        }
        None
    }

    /// If the text names some maps on `q` points: a row for each, with its name and its text.
    pub(crate) fn of_maps(text: &'s str, q: usize) -> Option<Self> {
        let mut sheet = match json_in(text) {
            Some(whole) => {
                let only =
                    json_entries(whole).filter(|entries| entries.len() == 1).map(|entries| entries[0].1);
                only.and_then(|inner| Self::of_json_maps(text, inner, q))
                    .or_else(|| Self::of_json_maps(text, whole, q))
            }
            None => Self::of_lines(text, &|columns| {
                named_columns(columns).is_some() || has_a_map_to_a_row(columns, q) || has_plain_words(columns)
            }),
        }?;
        let columns = &sheet.columns;
        let ([name, map], width) = match named_columns(columns) {
            Some(places) => (places, columns.len()),
            None if columns.is_empty() || has_a_map_to_a_row(columns, q) => ([0, 1], 2),
            None => {
                let entries =
                    |cell: &String| cell.split([' ', ',']).filter(|entry| !entry.is_empty()).count();
                let map = sheet
                    .rows
                    .first()?
                    .cells
                    .iter()
                    .position(|it| has_numbers_alone(it) && entries(it) == q)?;
                ([usize::from(map == 0), map], columns.len())
            }
        };
        for Row { cells, .. } in &mut sheet.rows {
            cells.resize(cells.len().max(width), String::new());
            // The cells that the header has no column for are those of a map without quotes.
            let entries = Vec::from_iter(cells.drain(map..=map + cells.len() - width)).join(",");
            *cells = vec![cells.swap_remove(name - usize::from(name > map)), entries];
        }
        Some(sheet)
    }

    /// Records, an object from names to maps, or a list of pairs of those.
    fn of_json_maps(text: &str, whole: &RawValue, q: usize) -> Option<Self> {
        // In `{"id": […], "map": […]}`, the keys are names and no headings.
        let is_list = |value: &RawValue| value.get().starts_with(['[', '{']);
        let has_lists_alone =
            json_entries(whole).is_some_and(|entries| entries.iter().all(|(_, it)| is_list(it)));
        let records = Self::of_records(text, whole, &|columns| named_columns(columns).is_some());
        if records.is_some() && !has_lists_alone {
            return records;
        }
        let entries = json_entries(whole).or_else(|| serde_json::from_str(whole.get()).ok())?;
        // In one map that is given by pairs, the values are short, and most of them are keys too.
        let is_image = |value: &RawValue| {
            let cell = json_cell(value);
            cell.len() < q || entries.len() == q && entries.iter().any(|(key, _)| *key == cell)
        };
        let is_map = |value: &RawValue| is_list(value) || value.get().starts_with('"') && !is_image(value);
        let are_maps = entries.first()?.0 != "x" && entries.iter().all(|(_, value)| is_map(value));
        let row =
            |(name, value): &(String, &RawValue)| json_row(text, value, vec![name.clone(), json_cell(value)]);
        are_maps.then(|| Self { rows: entries.iter().map(row).collect(), ..Self::default() })
    }
}

/// Whether a header could head a column of names and one of maps, by whatever words.
fn has_plain_words(columns: &[String]) -> bool {
    let is_word =
        |column: &String| column.chars().all(|c| c.is_alphabetic() || " -_".contains(c)) && column != "cycle";
    (2..=3).contains(&columns.len())
        && columns.iter().all(is_word)
        && pair_columns(columns).is_none()
        && !columns.iter().any(|column| column.len() > 3 && is_hexadecimal(column))
        && columns != TERM_COLUMNS
}

/// Whether a header heads a column of names, and then the images or the whole map.
fn has_a_map_to_a_row(columns: &[String], q: usize) -> bool {
    let [first, others @ ..] = columns else { return false };
    let is_word = |column: &String| column.starts_with(char::is_alphabetic) && !is_hexadecimal(column);
    let counts_points = others.len() == q && count_up(others.iter().map(String::as_str), 1);
    match counts_points {
        true => ["", "label"].contains(&first.as_str()) || POINT_HEADINGS.contains(&first.as_str()),
        false => {
            NAME_HEADINGS.contains(&first.as_str())
                && [1, q].contains(&others.len())
                && others.iter().all(is_word)
                && pair_columns(columns).is_none()
        }
    }
}

/// A table of pairs or of terms, without the columns that stand beside those. Any other text stays as it is.
pub(crate) fn without_other_columns(text: &str) -> Cow<'_, str> {
    let wanted = |columns: &[String]| {
        let terms = || Some([place_of(columns, &TERM_COLUMNS[..1])?, place_of(columns, &TERM_COLUMNS[1..])?]);
        pair_columns(columns).or_else(terms).filter(|_| columns.len() > 2)
    };
    let accepts = |columns: &[String]| wanted(columns).is_some() && named_columns(columns).is_none();
    let sheet = match json_in(text) {
        Some(whole) => Sheet::of_records(text, whole, &accepts).filter(|sheet| sheet.rows.len() > 1),
        None => Sheet::of_lines(text, &accepts),
    };
    let Some(Sheet { titles, columns, rows }) = sheet else { return text.into() };
    let (Some([first, second]), true) =
        (wanted(&columns), rows.iter().all(|row| row.cells.len() <= columns.len()))
    else {
        return text.into();
    };
    let line =
        |cells: &[String]| [first, second].map(|place| cells.get(place).map_or("", String::as_str)).join(",");
    let lines = Vec::from_iter(rows.iter().map(|row| line(&row.cells)));
    format!("{titles}{}\n{}", line(&columns), lines.join("\n")).into()
}
