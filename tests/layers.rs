//! The walks and the theory must stay independent, or their agreement would prove nothing.

use std::path::Path;

/// The code in `folder`, without its comments.
fn code(folder: &Path) -> String {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let texts =
        paths.map(|path| if path.is_dir() { code(&path) } else { std::fs::read_to_string(path).unwrap() });
    texts
        .collect::<String>()
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn no_layer_imports_one_that_it_must_not() {
    let rules: [(&str, &[&str]); 4] = [
        ("construct", &["walk", "tables"]),
        ("algebra", &["walk", "theory", "construct", "tables"]),
        ("walk", &["theory", "construct", "tables"]),
        ("theory", &["walk", "construct", "tables"]),
    ];
    for (layer, forbidden) in rules {
        let code = code(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer));
        assert!(code.contains("crate::error"), "{layer} was not read");
        for other in forbidden {
            assert!(!code.contains(&format!("crate::{other}")), "{layer} uses {other}");
        }
    }
}
