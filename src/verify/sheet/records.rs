//! Tables as lists of records: JSON, and what census writes for GAP.

use super::{Row, Sheet};

type Record = Vec<(String, String)>;

/// Each of the `records` starts in `text` at an `opening`.
fn from_records(records: Vec<Record>, text: &str, opening: &str) -> Option<Sheet> {
    let names: Vec<String> = records.first()?.iter().map(|(name, _)| name.clone()).collect();
    let row = |(line, record): (usize, Record)| {
        let cell = |name: &String| {
            record.iter().find(|(key, _)| key == name).map(|(_, value)| value.clone()).unwrap_or_default()
        };
        Row { line, cells: names.iter().map(cell).collect() }
    };
    let lines =
        (1..).zip(text.lines()).flat_map(|(line, content)| content.matches(opening).map(move |_| line));
    Some(Sheet {
        rows: lines.chain(std::iter::repeat(0)).zip(records).map(row).collect(),
        ..Sheet::with_header(names.clone())
    })
}

pub(super) fn from_json(text: &str) -> Option<Sheet> {
    let objects: Vec<serde_json::Map<String, serde_json::Value>> = serde_json::from_str(text).ok()?;
    let as_text = |(name, value)| match value {
        serde_json::Value::String(text) => (name, text),
        serde_json::Value::Null => (name, String::new()),
        other => (name, other.to_string()),
    };
    from_records(
        objects.into_iter().map(|object| object.into_iter().map(as_text).collect()).collect(),
        text,
        "{",
    )
}

pub(super) fn from_gap(text: &str) -> Option<Sheet> {
    let record = |body: &str| {
        let mut record = Record::new();
        let mut depth = 0;
        let mut start = 0;
        for (at, c) in body.char_indices() {
            depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
            if depth < 0 || (depth == 0 && c == ',') {
                let component = body[start..at].split_once(":=");
                record.extend(component.map(|(name, value)| {
                    (
                        name.trim().to_owned(),
                        if value.trim() == "fail" { "" } else { value.trim().trim_matches('"') }.to_owned(),
                    )
                }));
                start = at + 1;
            }
            if depth < 0 {
                break;
            }
        }
        record
    };
    from_records(text.split("rec(").skip(1).map(record).collect(), text, "rec(")
}
