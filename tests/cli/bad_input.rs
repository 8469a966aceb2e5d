//! Meaningless or oversized requests for a table.

use crate::harness::*;

#[test]
fn bad_parameters_are_refused_by_name() {
    for command in ["gamma", "cgl", "cgl2", "cycle-index"] {
        for (arguments, message) in [
            ("--d 2 --p 4", "use --q 4"),
            ("--d 2 --p 6", "--p takes a prime"),
            ("--d 2 --q 6", "prime power"),
            ("--d 2 --q 1", "q = 1"),
            ("--d 2 --q 0", "q = 0"),
            ("--d 2 --q 4294967311", "below 2^32"),
            ("--d 2 --p 2 --q 2", "cannot be used with"),
            ("--d 0 --p 2", "d must be at least 1"),
            ("--d -1 --p 2", "must be a positive whole number"),
            ("--d 40 --p 2 --method elements", "the method elements cannot run"),
            ("--d 40 --p 2 --method classes --force", "2^23"),
            ("--d 18446744073709551615 --q 9", "no method can answer"),
            ("--d 2 --p 2 --threads 0", "--threads"),
        ] {
            census(&format!("{command} {arguments}")).refuses(message);
        }
    }
    census("gamma --d 2").refuses("--p PRIME");
    census("gamma --d 2 --p 3 --l 0").refuses("l must be at least 1");
    census("cgl --d 2 --p 3 --l 0").refuses("l must be at least 1");
    census("cgl --d 3 --p 2 --l 3 --witnesses").refuses("--l 2");
    census("cgl2 --d 6 --list").refuses("listed only for");
    census("cycle-index --d 40 --p 2 --method theory").refuses("the limit is five million");
}

#[test]
fn a_job_of_days_is_refused_with_its_size_and_the_methods_that_serve() {
    let run = census("cycle-index --d 7 --p 2 --method elements");
    for part in ["AGL_7(2) has 2.1·10^16 elements", "classes or theory", "--force"] {
        assert!(run.stderr.contains(part), "{}", run.stderr);
    }
    run.refuses("on two cores, past the limit of two days");
}

#[test]
fn an_unwritable_file_is_found_before_the_work() {
    // The job takes hours, so an answer at all shows that the file was tried first.
    let (job, folder) = ("cycle-index --d 6 --p 2 --method elements", tempfile::tempdir().unwrap());
    census_in(&folder, &format!("{job} --out missing/table.csv"))
        .refuses("the folder missing does not exist");
    census_in(&folder, &format!("{job} --out .")).refuses("it is a folder");
}
