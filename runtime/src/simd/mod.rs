//! Vector operations: 16 lanes on every target, and windows of 64 chosen at run time.
//!
//! To test the code for fewer lanes on a processor that has more, `--cfg det_regex_avx2` leaves out
//! AVX-512, and `--cfg det_regex_portable` picks the code of other targets.

/// The bytes in a [`Window`], which has a bit of a word for each.
pub(crate) const WINDOW: usize = u64::BITS as usize;

/// The bit of a nibble row that each high nibble stands for.
#[allow(dead_code, reason = "only windows use it")]
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

core::cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2", not(det_regex_portable)) => {
        mod window_avx2;
        mod window_avx512;
        #[allow(unsafe_code)]
        mod x86;
        pub(crate) use x86::{HAS_WINDOWS, Lanes, Loader, Window, with_windows_or};
    }
    _ => {
        mod portable;
        pub(crate) use portable::{HAS_WINDOWS, Lanes, Loader, Window, with_windows_or};
    }
}

/// Runs `work` if the processor has windows.
#[inline(always)]
pub(crate) fn with_windows<T>(text: &[u8], work: impl FnOnce(Loader, &[u8]) -> T) -> Option<T> {
    with_windows_or(text, work, |_| None)
}
