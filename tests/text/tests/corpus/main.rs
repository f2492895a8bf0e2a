//! The corpus through the macro. Its verdicts are checked in `tests/analysis`.

mod answers;
mod compat;
mod suite;
