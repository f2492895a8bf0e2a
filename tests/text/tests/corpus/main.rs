//! The corpus through the macro. Its verdicts are checked in `tests/analysis`.

mod answers;
mod compat;
#[cfg(feature = "full")]
mod fancy;
mod suite;
