//! Vector operations: 16 lanes on every target, and wider scanners and windows chosen at run time.
//!
//! To test the narrower code on a processor that has more, `--cfg det_regex_avx2` leaves out
//! AVX-512, and `--cfg det_regex_portable` picks the code of other targets.

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2", not(det_regex_portable)) => {
        mod avx2;
        mod window_avx2;
        mod window_avx512;
        #[allow(unsafe_code)]
        mod x86;
        pub(crate) use x86::{HAS_WINDOWS, Lanes, Scanners, Window, with_windows};
    }
    _ => {
        mod portable;
        pub(crate) use portable::{HAS_WINDOWS, Lanes, Scanners, Window, with_windows};
    }
}
