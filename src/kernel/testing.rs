//! Makes one test for each back end, so that one which the processor lacks is reported as ignored.
//!
//! `build.rs` finds out which those are.

use super::Kernel;

/// Makes a module of tests, named after a function, that call it with one back end each.
///
/// `test_back_ends!(check)` passes each [`Kernel`]. `test_back_ends!(check: portable => a, avx2 => b)` tests
/// only the back ends that it names, and passes the values beside them. The names are `portable`, `avx2`,
/// `avx512`, `neon`, and `avx512dq` for code that needs only the parts BW and DQ of AVX-512.
macro_rules! test_back_ends {
    ($check:ident) => {
        $crate::kernel::testing::test_back_ends!($check:
            portable => $crate::kernel::Kernel::Portable,
            avx2 => $crate::kernel::Kernel::Avx2,
            avx512 => $crate::kernel::Kernel::Avx512,
            neon => $crate::kernel::Kernel::Neon,
        );
    };
    ($check:ident: $($back_end:ident => $value:expr),+ $(,)?) => {
        mod $check {
            use super::*;

            $($crate::kernel::testing::test_back_ends!(@$back_end $check($value));)+
        }
    };
    (@portable $call:expr) => {
        #[test]
        fn portable() {
            $call
        }
    };
    (@avx2 $call:expr) => {
        $crate::kernel::testing::test_back_ends!(@vector avx2, "avx2", "needs AVX2", $call);
    };
    (@avx512 $call:expr) => {
        $crate::kernel::testing::test_back_ends!(@vector avx512, "avx512", "needs AVX-512", $call);
    };
    (@avx512dq $call:expr) => {
        $crate::kernel::testing::test_back_ends!(@vector avx512dq, "avx512dq", "needs AVX-512", $call);
    };
    (@neon $call:expr) => {
        $crate::kernel::testing::test_back_ends!(@vector neon, "neon", "needs NEON", $call);
    };
    (@vector $test:ident, $back_end:literal, $reason:literal, $call:expr) => {
        #[test]
        #[cfg_attr(not(can_test = $back_end), ignore = $reason)]
        fn $test() {
            // The code under test may fall back on other instructions, and would then pass.
            assert!($crate::kernel::testing::can_run($back_end), $reason);
            $call
        }
    };
}
pub(crate) use test_back_ends;

pub(crate) fn can_run(back_end: &str) -> bool {
    match back_end {
        "avx2" => Kernel::Avx2.is_available(),
        "avx512" => Kernel::Avx512.is_available(),
        #[cfg(target_arch = "x86_64")]
        "avx512dq" => Kernel::Avx512.can_use_avx512_dq(),
        "neon" => Kernel::Neon.is_available(),
        _ => false,
    }
}
