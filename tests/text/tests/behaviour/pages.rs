//! What the pages say of refused patterns, which their examples cannot show.

use det_regex_compiler::__private::stages::{Cause, conflict};
use det_regex_compiler::__private::{Mode, Strictness, Unit, check, parse};

#[test]
fn the_error_in_the_readme_is_real() {
    let pattern = parse("[0-9]+(ms|s|m)", Unit::Char, &[]).unwrap();
    let error = check(&pattern, Mode::Weak).err().unwrap();
    assert!(
        include_str!("../../../../README.md").contains(&format!("error: {error}\n")),
        "{error}"
    );
}

#[test]
fn each_example_breaks_its_own_condition() {
    let page = include_str!("../../../../docs/determinism.md");
    let causes =
        [Cause::Positions, Cause::Reference, Cause::MemoryActions, Cause::FinalMemoryActions];
    for (number, cause) in (1..).zip(causes) {
        let row = page.lines().find(|line| line.starts_with(&format!("| {number}. "))).unwrap();
        let pattern =
            parse(&row.split('`').nth(1).unwrap().replace(r"\|", "|"), Unit::Char, &[]).unwrap();
        let found = conflict(&pattern.tree, Unit::Char, Strictness::Weak).unwrap();
        assert_eq!(found.map(|found| found.cause), Some(cause), "{row}");
    }
}
