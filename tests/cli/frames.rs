//! `--method frames`. The tests of each table run it beside the other levels.

use crate::harness::*;

#[test]
fn it_gives_the_counts_of_every_element_under_any_modulus() {
    for space in ["-d 2 -q 9 --modulus x^2+1", "-d 2 -q 8 --modulus x^3+x^2+1", "-d 1 -q 25 --modulus x^2+2"]
    {
        for group in ["agl", "acgl", "gl", "cgl"] {
            let [by_frames, by_elements] = ["frames", "elements"].map(|method| {
                counts(
                    &census(&format!("cycle-index {space} --group {group} --method {method}")).rows(),
                    "count",
                )
            });
            assert_eq!(by_frames, by_elements, "{space} {group}");
        }
    }
}

#[test]
fn its_product_sets_have_the_sizes_of_the_oeis() {
    for ((d, order), (_, complete)) in oeis("A002884", 3..=11).into_iter().zip(oeis("A002820", 3..=11)) {
        let row = census(&format!("cgl2 --d {d} --method frames")).row();
        assert_eq!([&row["group_order"], &row["size"]], [&order.to_string(); 2]);
        assert_eq!(row["generators"], complete.to_string());
    }
}

/// Past 128 bits.
#[test]
fn its_weights_are_exact_at_any_size() {
    let [(_, order)] = oeis("A002884", 11..=11).try_into().unwrap();
    let rows = census("cycle-index -d 11 -q 2 --method frames").rows();
    assert_eq!(counts(&rows, "count").into_values().sum::<affine_census::BigUint>(), order << 11);
}

#[test]
fn the_closing_line_has_the_maps_and_what_they_stand_for() {
    census("cycle-index -d 2 -q 2 --method frames").exits(0, "visited 7 maps, standing for 24 elements;");
    let pairs =
        "3 linear maps for the product set, standing for 6 matrices, 5 maps, standing for 12 elements";
    census("gamma -d 2 -p 2 --l 2 --method frames").exits(0, pairs);
    let folder = tempfile::tempdir().unwrap();
    for shard in 0..2 {
        census_in(&folder, &format!("cgl2 -d 4 --method frames --shard {shard}/2 --out {shard}.shard")).ok();
    }
    census_in(&folder, "merge .").exits(0, "visited 14 linear maps, standing for 20,160 matrices;");
}

#[test]
fn a_long_wait_and_a_refusal_for_length_name_it() {
    let names_it = |job: &str| census(&format!("{job} --dry-run")).stderr.contains("frames");
    assert!(names_it("cycle-index -d 4 -p 3") && names_it("gamma -d 3..4 -p 3 --l 2"));
    assert!(!names_it("cycle-index -d 4 -p 3 --method elements") && !names_it("cycle-index -d 4 -p 2"));
    assert!(!names_it("cycle-index -d 16 -p 2") && !names_it("mappings -q 19"));
    // A list is judged as a whole, unless the advice holds only for a member.
    census("cycle-index -d 1 -q 500..1400 --dry-run").exits(0, "census: this will take a while");
    census("cycle-index -d 4..12 -p 3 --dry-run").exits(0, "for d = 4, q = 3, this will take a while");
    census("cycle-index -d 7 -p 2 --method elements").refuses("use the method frames");
    census("cycle-index -d 18 -p 2 --method frames").refuses("2^17");
    assert_eq!(census("cycle-index -d 7 -p 2").rows()[0]["method"], "classes");
}

#[test]
fn a_deep_check_walks_by_frames_again() {
    let table = census("gamma -d 7 -p 2 --method frames").ok().stdout;
    crate::verify::verify(&table, "--deep --strict").ok();
    crate::verify::verify(table.replacen(",frames,", "0,frames,", 1), "--deep").exits(1, "count is");
}
