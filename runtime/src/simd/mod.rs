//! Vector operations: 16 lanes on every target, and scanners of 32 lanes where there is AVX2.
//!
//! `--cfg det_regex_portable` picks the portable code on x86 too, which is how it is tested.

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2", not(det_regex_portable)) => {
        mod avx2;
        #[allow(unsafe_code)]
        mod x86;
        mod window;
        pub(crate) use window::Window;
        pub(crate) use x86::{Lanes, Scanners};
    }
    _ => {
        mod portable;
        pub(crate) use portable::{Lanes, Scanners, Window};
    }
}
