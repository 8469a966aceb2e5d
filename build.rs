//! Tells the tests which back ends they can run, so that `cargo test` reports the others as ignored.
//!
//! It sets `cfg(can_test = "…")` for each, which nothing but the `ignore` attributes of tests may read: the
//! library picks its back end when it runs, on whatever processor that is.
//!
//! `CENSUS_TEST_BACK_ENDS=avx2,avx512` overrides the detection, for tests that run on another processor than
//! the one that builds them. A test fails if it is run without its back end.

use std::env;

const OVERRIDE: &str = "CENSUS_TEST_BACK_ENDS";

/// Each back end, with its architecture and the features that it needs.
const BACK_ENDS: [(&str, &str, &[&str]); 4] = [
    ("avx2", "x86_64", &["avx2", "popcnt"]),
    ("avx512", "x86_64", &["avx512f", "avx512bw", "avx512vl", "avx512vbmi", "avx512vbmi2", "popcnt"]),
    ("avx512dq", "x86_64", &["avx512bw", "avx512dq"]),
    ("neon", "aarch64", &["neon"]),
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed={OVERRIDE}");
    let chosen = env::var(OVERRIDE).ok();
    for (name, architecture, features) in BACK_ENDS {
        println!("cargo::rustc-check-cfg=cfg(can_test, values(\"{name}\"))");
        let can_test = match &chosen {
            Some(names) => names.split(',').any(|chosen| chosen == name),
            None => {
                variable("CARGO_CFG_TARGET_ARCH") == architecture && features.iter().copied().all(target_has)
            }
        };
        if can_test {
            println!("cargo::rustc-cfg=can_test=\"{name}\"");
        }
    }
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

/// Every processor of a target has certain features, such as NEON on aarch64. The others are asked of this
/// processor, which counts only if it is of the target's architecture.
fn target_has(feature: &str) -> bool {
    let is_guaranteed =
        variable("CARGO_CFG_TARGET_FEATURE").split(',').any(|guaranteed| guaranteed == feature);
    is_guaranteed || host_has(feature)
}

#[cfg(target_arch = "x86_64")]
fn host_has(feature: &str) -> bool {
    match feature {
        "popcnt" => is_x86_feature_detected!("popcnt"),
        "avx2" => is_x86_feature_detected!("avx2"),
        "avx512f" => is_x86_feature_detected!("avx512f"),
        "avx512bw" => is_x86_feature_detected!("avx512bw"),
        "avx512dq" => is_x86_feature_detected!("avx512dq"),
        "avx512vl" => is_x86_feature_detected!("avx512vl"),
        "avx512vbmi" => is_x86_feature_detected!("avx512vbmi"),
        "avx512vbmi2" => is_x86_feature_detected!("avx512vbmi2"),
        _ => false,
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn host_has(_: &str) -> bool {
    false
}
