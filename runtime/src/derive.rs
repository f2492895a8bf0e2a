//! `#[derive(FromRegex)]`.
