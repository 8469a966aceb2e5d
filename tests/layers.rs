//! The rules on who may import whom.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type Module = Vec<String>;

/// The code of each module in `folder`, without its comments.
fn read_modules(folder: &Path, module: &[String], found: &mut BTreeMap<Module, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = if name == "mod" || name == "lib" { module.to_vec() } else { [module, &[name]].concat() };
        if path.is_dir() {
            read_modules(&path, &own, found);
        } else {
            let text = std::fs::read_to_string(path).unwrap();
            let code: Vec<&str> = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
            found.insert(own, code.join("\n"));
        }
    }
}

fn modules() -> BTreeMap<Module, String> {
    let mut found = BTreeMap::new();
    read_modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut found);
    found
}

/// The walks and the theory must stay independent, or their agreement would prove nothing.
#[test]
fn no_layer_imports_one_that_it_must_not() {
    let rules: [(&str, &[&str]); 5] = [
        ("totals", &["walk", "theory", "construct", "tables"]),
        ("construct", &["walk", "tables"]),
        ("algebra", &["walk", "theory", "construct", "tables"]),
        ("walk", &["totals", "theory", "construct", "tables"]),
        ("theory", &["walk", "construct", "tables"]),
    ];
    for (layer, forbidden) in rules {
        let code = modules().into_iter().filter(|(module, _)| module.first().is_some_and(|top| top == layer));
        let code: String = code.map(|(_, code)| code).collect();
        assert!(code.contains("use crate::"), "{layer} was not read");
        for other in forbidden {
            assert!(!code.contains(&format!("crate::{other}")), "{layer} uses {other}");
        }
    }
}

/// The paths that a file imports at its top level, or with `public` those that it hands on.
fn imports(code: &str, public: bool) -> Vec<Module> {
    let mut paths = Vec::new();
    for (at, _) in code.match_indices("use ") {
        let before = code[..at].rsplit('\n').next().unwrap();
        if if public { before.starts_with("pub") } else { before.is_empty() } {
            let statement = code[at + 4..].split(';').next().unwrap();
            let (stem, names) = statement.split_once('{').unwrap_or(("", statement));
            for name in names.split([',', '}']).filter_map(|name| name.split_whitespace().next()) {
                paths.push(format!("{stem}{name}").split("::").map(str::to_owned).collect());
            }
        }
    }
    paths
}

/// The module that defines what `path` names, as seen from `module`.
fn home(modules: &BTreeMap<Module, String>, mut module: Module, path: &[String]) -> Module {
    for name in path {
        let child = [&module[..], std::slice::from_ref(name)].concat();
        match &name[..] {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            _ if modules.contains_key(&child) => module = child,
            _ => {
                let handed_on =
                    imports(&modules[&module], true).into_iter().find(|path| path[1..].last() == Some(name));
                return handed_on.map_or(module.clone(), |path| home(modules, module, &path));
            }
        }
    }
    module
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let modules = modules();
    let needs = |(module, code): (&Module, &String)| {
        let homes = imports(code, false).into_iter().map(|path| home(&modules, module.clone(), &path));
        (module.clone(), homes.filter(|home| home != module).collect())
    };
    let mut left: BTreeMap<Module, BTreeSet<Module>> = modules.iter().map(needs).collect();
    assert!(left.values().map(BTreeSet::len).sum::<usize>() > 300, "the imports were not read");
    // A file is on no circle if it needs none of those left, or none of them needs it.
    while let Some(free) = left.iter().find_map(|(module, needs)| {
        let is_needed = left.values().any(|needs| needs.contains(module));
        (!is_needed || !needs.iter().any(|other| left.contains_key(other))).then(|| module.clone())
    }) {
        left.remove(&free);
    }
    assert!(left.is_empty(), "{:?}", left.keys().map(|module| module.join("::")).collect::<Vec<_>>());
}
