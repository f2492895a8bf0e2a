//! Vector operations: 16 [`Lanes`] on every target, and a [`Window`] of 64 where bytes can be shuffled.
//!
//! To test the code for fewer lanes on a processor that has more, `--cfg det_regex_avx2` leaves out
//! AVX-512, and `--cfg det_regex_portable` picks the code of targets without vectors.

#[allow(unsafe_code)]
mod arch;
mod window;

pub(crate) use arch::{HAS_LANES, HAS_WINDOWS, Lanes};
pub(crate) use window::{Loader, WINDOW, Window};

/// What an instruction set must do with 64 bytes. Every algorithm is written once, over this.
trait Vector: Copy {
    /// Its values exist only where the processor has the instructions. So do those of `Self`.
    type Proof: Copy;

    /// The most bytes that a load reads unless it `is_double`.
    fn width(proof: Self::Proof) -> usize;
    fn repeated(proof: Self::Proof, byte: u8) -> Self;
    /// The same 16 bytes four times.
    fn table(proof: Self::Proof, table: &[u8; 16]) -> Self;
    fn full(proof: Self::Proof, bytes: &[u8; WINDOW]) -> Self;
    /// The start of `text`, and zeros in place of what it lacks.
    fn load(proof: Self::Proof, text: &[u8], is_double: bool) -> Self;
    /// Whether any part of `text` can be loaded without a check for the end of its page.
    #[inline(always)]
    fn has_room(_: &[u8]) -> bool {
        true
    }
    /// A proof that leaves that check out.
    #[inline(always)]
    fn with_room(proof: Self::Proof) -> Self::Proof {
        proof
    }

    fn proof(self) -> Self::Proof;
    fn or(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn wrapping_sub(self, other: Self) -> Self;
    fn saturating_sub(self, other: Self) -> Self;
    /// For each of `indices`, this table's entry for its low nibble, or 0 if its top bit is set.
    fn look_up(self, indices: Self) -> Self;
    /// Each byte shifted right by `BITS`. What comes in at the top is unspecified.
    fn shifted<const BITS: i32>(self) -> Self;
    /// A bit for each byte that is 0.
    fn zeros(self) -> u64;
    /// A bit for each byte that has its top bit set.
    fn non_ascii(self) -> u64;
}

/// Runs `work` compiled for the longest vectors that the processor has, or `otherwise` if it has no windows.
#[inline(always)]
pub(crate) fn with_windows_or<T, R: From<T>>(
    text: &[u8],
    work: impl FnOnce(Loader, &[u8]) -> T,
    otherwise: impl FnOnce(&[u8]) -> R,
) -> R {
    arch::with_loader_or(text, work, otherwise)
}

/// Runs `work` if the processor has windows.
#[inline(always)]
pub(crate) fn with_windows<T>(text: &[u8], work: impl FnOnce(Loader, &[u8]) -> T) -> Option<T> {
    with_windows_or(text, work, |_| None)
}

/// The instruction set that this process uses for windows.
pub fn vectors() -> &'static str {
    with_windows(&[], |loader, _| arch::name(loader.0)).unwrap_or("none")
}

/// A text of under 16 bytes as the top bytes of a number, from two loads that may overlap.
#[inline(always)]
pub(crate) const fn short_text(text: &[u8]) -> u128 {
    let length = text.len();
    let (low, high) = if length >= 16 {
        (0, 0)
    } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        (u64::from_le_bytes(first) << 8 << (8 * (15 - length)), u64::from_le_bytes(last))
    } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        let (first, last) = (u32::from_le_bytes(first) as u64, u32::from_le_bytes(last) as u64);
        (0, first << (8 * (8 - length)) | last << 32)
    } else if length > 0 {
        let (first, middle, last) =
            (text[0] as u64, text[length / 2] as u64, text[length - 1] as u64);
        (0, first << (8 * (8 - length)) | middle << (8 * (8 - length + length / 2)) | last << 56)
    } else {
        (0, 0)
    };
    (high as u128) << 64 | low as u128
}
