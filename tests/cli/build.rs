//! `build`, and the shipped tables that it makes.

use std::collections::BTreeSet;

use crate::harness::*;

#[test]
#[ignore = "takes ten seconds"]
fn slow_a_quick_build_gives_rows_of_the_shipped_tables() {
    let folder = tempfile::tempdir().unwrap();
    census_in(&folder, "build . --quick").ok();
    for name in [
        "gamma.csv",
        "cgl.csv",
        "cgl_witnesses.csv",
        "cycle_index.csv",
        "mappings.csv",
        "orthomorphisms.csv",
        "pairs.csv",
        "atlas.csv",
        "atlas_orthomorphisms.csv",
        "groups.csv",
        "group_mappings.csv",
        "group_totals.csv",
        "group_atlas.csv",
        "monomials.csv",
    ] {
        let (built, shipped) = (read(folder.path().join(name)), read(in_repository("census").join(name)));
        let shipped: BTreeSet<&str> = shipped.lines().collect();
        match name {
            // A header, and the 16 groups up to order 13 that have a complete mapping.
            "group_totals.csv" => assert_eq!(built.lines().count(), 17),
            _ => assert!(built.lines().count() > 20, "{name}"),
        }
        assert_eq!(built.lines().find(|line| !shipped.contains(line)), None, "{name}");
    }
}

#[test]
fn a_quick_build_mends_its_own_rows_and_keeps_the_rest() {
    let (folder, shipped) = (tempfile::tempdir().unwrap(), read(in_repository("census/gamma.csv")));
    let own_row = "2,23,1,x1^529,1,elements,ok\n";
    let damaged = shipped.replace("2,3,1,x1 x8,108", "2,3,1,x1 x8,109") + own_row;
    assert!(damaged.contains("x8,109"));
    std::fs::write(folder.path().join("gamma.csv"), damaged).unwrap();
    census_in(&folder, "build . --quick --only gamma").ok();
    assert!(read(folder.path().join("gamma.csv")) == shipped + own_row);
    assert!(!folder.path().join("cgl.csv").exists());
}
