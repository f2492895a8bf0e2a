//! Every kind of compile error, as a user sees it. `TRYBUILD=overwrite` rewrites the snapshots.

#[test]
fn errors_read_as_recorded() {
    trybuild::TestCases::new().compile_fail("cases/**/*.rs");
}
