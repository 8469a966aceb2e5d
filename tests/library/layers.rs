//! The rules on who may import whom.
//!
//! To *import* is to name by any path: in a `use`, an expression, a type or the body of a macro.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use self::tokens::{Token, tokens};

mod tokens;

/// What any layer may import, besides itself.
const COMMON: &[&str] = &["control", "error", "Error", "Result", "Control", "Progress", "BigUint", "testing"];

/// The parts of `kernel` that only pick instructions, and trace no cycles.
const BACK_ENDS: &[&str] =
    &["kernel::simd", "kernel::words", "kernel::BackEnd", "kernel::Kernel", "kernel::testing"];

const MATHEMATICS: &[&str] = &["algebra", "kernel", "sums", "theory", "construct"];

/// What else each folder or file at the top of `src` may import, in its tests as well.
///
/// The walks must stay independent of the sums and the theory, or their agreement would prove nothing. They
/// meet only in `jobs`.
fn allowed(layer: &str) -> Option<Vec<&'static str>> {
    let own_rule = match layer {
        "control" | "error" | "files" | "algebra" => vec![],
        "run" => vec!["algebra"],
        "kernel" | "testing" => vec!["algebra", "run"],
        "walk" => vec!["algebra", "run", "kernel"],
        "sums" | "theory" => [&["algebra", "run", "sums", "theory"], BACK_ENDS].concat(),
        "construct" => vec!["algebra", "run", "kernel", "sums", "theory"],
        "text" => vec!["algebra", "construct"],
        "formats" => vec!["algebra"],
        "describe" => vec!["algebra", "theory", "construct", "formats"],
        "jobs" => [MATHEMATICS, &["walk", "run", "text", "files", "formats"]].concat(),
        "shipped" => [MATHEMATICS, &["text", "files", "formats", "jobs"]].concat(),
        "verify" => [MATHEMATICS, &["text", "files", "formats", "jobs", "shipped"]].concat(),
        "tables" => vec!["kernel::Kernel", "describe", "formats", "jobs", "shipped", "verify"],
        "front" => vec!["algebra", "construct", "files", "jobs", "tables", "text", "theory"],
        // The command keeps to what the Python module can reach too, and writes rows as they come.
        "cli" => {
            vec!["algebra", "construct", "files", "formats::Writer", "tables", "text", "theory", "front"]
        }
        "main" => vec![],
        _ => return None,
    };
    Some([&own_rule, COMMON].concat())
}

/// A path, split at each `::`. That of a module starts below the root of the crate.
type Names = Vec<String>;

fn names(path: &str) -> Names {
    path.split("::").filter(|name| !name.is_empty()).map(str::to_owned).collect()
}

/// Where some code stands.
#[derive(Clone)]
struct Scope {
    file: Names,
    /// That of the file, or one written inside it.
    module: Names,
    is_test: bool,
}

struct Import {
    scope: Scope,
    /// As it is written.
    path: Names,
    /// The name that a `use` gives it.
    alias: Option<String>,
    /// Whether it is a `pub use`, which hands an item on and does not need it.
    is_handed_on: bool,
}

#[derive(Default)]
struct Source {
    files: BTreeSet<Names>,
    imports: Vec<Import>,
}

/// The path a::b::c at the start of `tokens`, and the tokens after it.
fn leading_path(mut tokens: &[Token]) -> (Names, &[Token]) {
    let mut path = Vec::new();
    while let [Token::Word(name), rest @ ..] = tokens {
        path.push(name.clone());
        let [Token::PathSeparator, after @ ..] = rest else { return (path, rest) };
        tokens = after;
    }
    (path, tokens)
}

/// Reading.
impl Source {
    fn of_this_crate() -> Self {
        let mut source = Self::default();
        source.read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
        source
    }

    fn of_snippets(snippets: &[(&str, &str)]) -> Self {
        let mut source = Self::default();
        snippets.iter().for_each(|(module, code)| source.read_file(names(module), code));
        source
    }

    fn read_folder(&mut self, folder: &Path, module: &[String]) {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let is_folders_own = name == "mod" || (name == "lib" && module.is_empty());
            let own = if is_folders_own { module.to_vec() } else { [module, &[name]].concat() };
            if path.is_dir() {
                self.read_folder(&path, &own);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                self.read_file(own, &std::fs::read_to_string(path).unwrap());
            }
        }
    }

    fn read_file(&mut self, module: Names, code: &str) {
        self.read_code(
            &tokens(code),
            &Scope { file: module.clone(), module: module.clone(), is_test: false },
        );
        self.files.insert(module);
    }

    fn read_code(&mut self, mut rest: &[Token], outer: &Scope) {
        use Token::{Group, Mark, Word};

        // These two hold for one item.
        let mut scope = outer.clone();
        let mut is_public = false;
        while let [token, after_token @ ..] = rest {
            let mut next = after_token;
            match rest {
                [Word(word), ..] if word == "use" => {
                    let length = next.iter().take_while(|&token| *token != Mark(';')).count();
                    self.read_use(&next[..length], &[], &scope, is_public);
                    next = &next[length..];
                }
                [Word(word), ..] if word == "pub" => {
                    is_public = true;
                    // The path in `pub(in …)` imports nothing.
                    if matches!(next, [Group('(', inner), ..] if inner.starts_with(&tokens("in"))) {
                        next = &next[1..];
                    }
                }
                [Word(word), Word(name), Group('{', _), ..] if word == "mod" => {
                    scope.module.push(name.clone())
                }
                [Word(_), Token::PathSeparator, ..] => {
                    let (path, after_path) = leading_path(rest);
                    self.imports.push(Import {
                        scope: scope.clone(),
                        path,
                        alias: None,
                        is_handed_on: false,
                    });
                    next = after_path;
                }
                [Mark('#'), Group('[', inner), ..] => scope.is_test |= *inner == tokens("cfg(test)"),
                [Group(_, inner), ..] => self.read_code(inner, &scope),
                _ => {}
            }
            let ends_item = matches!(token, Mark(';' | ',') | Group('{', _));
            if ends_item {
                scope = outer.clone();
                is_public = false;
            }
            rest = next;
        }
    }

    /// Reads what follows `use`, or one entry in its braces, which then continues `stem`.
    fn read_use(&mut self, entry: &[Token], stem: &[String], scope: &Scope, is_public: bool) {
        let (own, rest) = leading_path(entry);
        let mut path = [stem, &own].concat();
        if let [Token::Group('{', entries)] = rest {
            for entry in entries.split(|token| *token == Token::Mark(',')).filter(|entry| !entry.is_empty()) {
                self.read_use(entry, &path, scope, is_public);
            }
            return;
        }
        if own == ["self"] && !stem.is_empty() {
            path.pop();
        }
        let alias = match rest {
            [] => path.last().cloned(),
            [_as, Token::Word(name)] => Some(name.clone()),
            _ => None,
        };
        // What a `*` hands on cannot be followed by name, so it counts as needed.
        let is_handed_on = is_public && alias.is_some();
        self.imports.push(Import { scope: scope.clone(), path, alias, is_handed_on });
    }
}

/// Resolving paths.
impl Source {
    fn use_that_binds(&self, module: &[String], name: &str) -> Option<&Import> {
        self.imports
            .iter()
            .find(|import| import.alias.as_deref() == Some(name) && import.scope.module == module)
    }

    /// The path of `import` from the root of the crate. `None` if it starts at another crate or a local item.
    fn rooted(&self, import: &Import) -> Option<Names> {
        let module = &import.scope.module;
        let (first, rest) = import.path.split_first()?;
        let is_child = self.files.contains(&[module, &import.path[..1]].concat());
        if !is_child && !["crate", "super", "self"].contains(&first.as_str()) {
            let binding = self.use_that_binds(module, first).filter(|binding| binding.path[0] != *first)?;
            return Some([&self.rooted(binding)?, rest].concat());
        }
        let mut rooted = module.clone();
        for name in &import.path {
            match name.as_str() {
                "crate" => rooted.clear(),
                "super" => drop(rooted.pop()),
                "self" => {}
                _ => rooted.push(name.clone()),
            }
        }
        Some(rooted)
    }

    /// The file that defines what a `rooted` path names, past those that only hand it on.
    fn home(&self, rooted: &[String]) -> Names {
        let depth = (1..=rooted.len()).take_while(|&depth| self.files.contains(&rooted[..depth])).count();
        let (file, rest) = rooted.split_at(depth);
        let binding = rest.first().and_then(|name| self.use_that_binds(file, name));
        match binding.filter(|binding| binding.is_handed_on).and_then(|binding| self.rooted(binding)) {
            Some(origin) => self.home(&[&origin, &rest[1..]].concat()),
            None => file.to_vec(),
        }
    }
}

/// The checks.
impl Source {
    /// Each breach of the rules. A path to the root itself, as in `use crate::*`, is one: it could hide any
    /// other.
    fn breaches(&self) -> Vec<String> {
        let layers: BTreeSet<&String> = self.files.iter().filter_map(|file| file.first()).collect();
        let unknown = layers.into_iter().filter(|layer| allowed(layer).is_none());
        let mut breaches: Vec<String> = unknown.map(|layer| format!("{layer} has no rule")).collect();
        for import in &self.imports {
            let Some(layer) = import.scope.file.first() else { continue };
            let Some(allowed) = allowed(layer) else { continue };
            let Some(path) = self.rooted(import) else { continue };
            if path.first() != Some(layer) && !allowed.iter().any(|allowed| path.starts_with(&names(allowed)))
            {
                breaches.push(format!("{} imports crate::{}", import.scope.file.join("::"), path.join("::")));
            }
        }
        breaches
    }

    /// For each file, the others that it needs outside its tests.
    fn needs(&self) -> BTreeMap<Names, BTreeSet<Names>> {
        let mut needs: BTreeMap<Names, BTreeSet<Names>> = BTreeMap::new();
        for import in self.imports.iter().filter(|import| !import.scope.is_test && !import.is_handed_on) {
            let home = self.rooted(import).map(|path| self.home(&path));
            let file = &import.scope.file;
            needs.entry(file.clone()).or_default().extend(home.filter(|home| home != file));
        }
        needs
    }

    /// The files on a circle of imports, or on a way from one circle to another.
    fn files_on_circles(&self) -> Vec<String> {
        let mut left = self.needs();
        // A file is on no circle if it needs none of those left, or none of them needs it.
        while let Some(free) = left.iter().find_map(|(file, needs)| {
            let needs_another = needs.iter().any(|other| left.contains_key(other));
            let is_needed = || left.values().any(|needs| needs.contains(file));
            (!needs_another || !is_needed()).then(|| file.clone())
        }) {
            left.remove(&free);
        }
        left.keys().map(|file| file.join("::")).collect()
    }
}

const NONE: [&str; 0] = [];

#[test]
fn no_layer_imports_one_that_it_must_not() {
    let source = Source::of_this_crate();
    assert!(source.imports.len() > 1000, "the imports were not read");
    assert_eq!(source.breaches(), NONE);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let source = Source::of_this_crate();
    assert!(source.needs().values().map(BTreeSet::len).sum::<usize>() > 300, "the imports were not resolved");
    assert_eq!(source.files_on_circles(), NONE);
}

/// Not even by way of another file, or it would trust what the level `classes` and the theory trust.
#[test]
fn the_walk_by_frames_needs_no_classification() {
    let needs = Source::of_this_crate().needs();
    let reached_from = |start: &str| {
        let mut reached = Vec::from_iter(needs.keys().filter(|file| file.starts_with(&names(start))));
        let mut next = 0;
        while let Some(&file) = reached.get(next) {
            let new =
                Vec::from_iter(needs.get(file).into_iter().flatten().filter(|it| !reached.contains(it)));
            reached.extend(new);
            next += 1;
        }
        Vec::from_iter(reached.into_iter().map(|file| file.join("::")))
    };
    let classifies = |file: &String| {
        ["canonical_form", "classes", "block", "partitions", "theory"].iter().any(|word| file.contains(word))
    };
    let of_frames = reached_from("walk::affine::frames");
    assert!(of_frames.contains(&"walk::affine::witnesses".to_owned()));
    assert_eq!(Vec::from_iter(of_frames.into_iter().filter(classifies)), NONE);
    assert!(reached_from("walk::affine::classes").iter().any(|file| file == "algebra::linear::classes"));
}

/// Ways for the file `walk::affine` to import `theory::gamma`.
const SPELLINGS: &[&str] = &[
    r##"fn f<'a>(_: &'a u8) { g('"', '\'', b'}', "\\", "//", r#"a"b\"#, crate::theory::gamma::N, '{') }"##,
    "/* /* \" */ ' */ use crate::theory::gamma;",
    "use crate::theory::gamma;",
    "use crate::{algebra, theory::gamma};",
    "use crate::{algebra::{Field, linear::{self}}, theory::{gamma::{self as g},},};",
    "use {std::fmt, crate::theory::gamma::*};",
    "use super::super::theory::gamma;",
    "use super::{super::theory::gamma};",
    "use self::super::super::r#theory::gamma;",
    "use crate :: /* apart */ theory\n::gamma;",
    "mod inner { use super::super::super::theory::gamma; }",
    "fn f() { use crate::theory::gamma; }",
    "fn f() -> u32 { 1 + super::super::theory::gamma::count::<u32>() }",
    "fn f(x: Vec<crate::theory::gamma::Set>) {}",
    "pub struct S(pub (crate::theory::gamma::Set, u8));",
    "fn f() { assert!(matches!(x, crate::theory::gamma::Set { .. })); }",
    "macro_rules! m { () => { $crate::theory::gamma::count() }; }",
    "#[cfg(test)] mod tests {} fn f() { crate::theory::gamma::count(); }",
];

#[test]
fn both_checks_see_an_import_however_it_is_spelt() {
    for &code in SPELLINGS {
        let breaches = Source::of_snippets(&[("walk::affine", code)]).breaches();
        assert_eq!(breaches.len(), 1, "{code}");
        assert!(breaches[0].starts_with("walk::affine imports crate::theory::gamma"), "{code}: {breaches:?}");

        let back = "use crate::walk::affine::Walk;";
        let files = [("walk", ""), ("walk::affine", code), ("theory", ""), ("theory::gamma", back)];
        assert_eq!(
            Source::of_snippets(&files).files_on_circles(),
            ["theory::gamma", "walk::affine"],
            "{code}"
        );
    }
}

#[test]
fn the_rules_refuse_what_they_should_and_no_more() {
    let is_refused = |module: &str, code: &str| !Source::of_snippets(&[(module, code)]).breaches().is_empty();
    for (module, code) in [
        ("walk::affine", "use crate::{theory, algebra};"),
        ("walk::affine", "pub use crate::sums::total;"),
        ("walk::affine", "#[cfg(test)] mod tests { use crate::theory; }"),
        ("walk::affine", "use crate::*;"),
        ("walk::affine", "use crate as root;"),
        ("walk", "use super::*;"),
        ("algebra::field", "use crate::run::Tally;"),
        ("run", "use crate::kernel::Kernel;"),
        ("kernel", "use crate::walk::affine;"),
        ("sums::total", "use crate::kernel::{Kernel, shifts::ShiftTracer};"),
        ("sums::total", "use crate::kernel;"),
        ("theory", "use crate::construct::construct;"),
        ("construct", "use crate::tables::Job;"),
        ("novelty::first", ""),
    ] {
        assert!(is_refused(module, code), "{module}: {code}");
    }
    for (module, code) in [
        ("walk::affine", "// use crate::theory;\n/// [`crate::theory`]\nconst S: &str = \"crate::theory\";"),
        ("walk::affine", "use super::theory; use other::theory::gamma;"),
        ("walk::affine", "mod tests { use super::super::theory; }"),
        ("walk::affine", "pub(crate) fn f() {} pub(in crate::walk) fn g() {}"),
        ("algebra::field", "use crate::{Control, Progress, Result, error::fail};"),
        ("sums::total", "use crate::kernel::{simd::Simd, testing::test_back_ends};"),
        ("jobs::kinds", "#[cfg(test)] mod tests { use crate::{theory, walk}; }"),
    ] {
        assert!(!is_refused(module, code), "{module}: {code}");
    }
}

#[test]
fn a_circle_is_followed_through_other_names_but_not_into_tests() {
    let circle = |parent: &str, child: &str| {
        let files = [("run", parent), ("run::a", child), ("run::b", "use super::a::A;")];
        Source::of_snippets(&files).files_on_circles()
    };
    let hands_on = "pub use self::b::B as C;";
    assert_eq!(circle(hands_on, "use super::C;"), ["run::a", "run::b"]);
    assert_eq!(circle(hands_on, "use crate::run as r; fn f() { r::C::new(); }"), ["run::a", "run::b"]);
    assert_eq!(circle("fn f() { b::g(); }", "use super::f;"), ["run", "run::a", "run::b"]);
    assert_eq!(circle(hands_on, "use super::f;"), NONE);
    assert_eq!(circle(hands_on, "#[cfg(test)] mod tests { use crate::run::C; }"), NONE);
}
