//! Every corpus pattern is accepted or refused as labelled, and every witness is replayed.

use det_regex_compiler::__private::stages::{Cause, conflict};
use det_regex_compiler::__private::{Mode, Strictness, Unit, check, parse};
use det_regex_test_support::corpus;
use det_regex_test_support::definitions::{Brackets, Unrolled};

#[test]
#[cfg_attr(not(has_corpus), ignore = "DET_REGEX_DATA is not set")]
fn verdicts_are_as_labelled() {
    let mut replayed = 0;
    for record in corpus::PATTERN_FILES.iter().flat_map(|(_, file)| corpus::records(file)) {
        let (text, label) =
            (record["pattern"].as_str().unwrap(), record["verdict"].as_str().unwrap());
        let pattern = parse(text, Unit::Char, &[]).unwrap_or_else(|error| panic!("{error}"));
        let found = conflict(&pattern.tree, Unit::Char, Strictness::Weak).unwrap();
        assert_eq!(found.is_some(), label == "nondeterministic", "{text}");
        let strong = conflict(&pattern.tree, Unit::Char, Strictness::Strong).unwrap();
        assert_eq!(strong.is_none(), label == "strong", "{text}");
        match found {
            None => assert!(check(&pattern, Mode::Weak).is_ok(), "{text}"),
            Some(found) if found.cause == Cause::Positions && !pattern.has_references() => {
                let (witness, next) =
                    (found.witness.symbols(100_000).unwrap(), found.next.sample().unwrap());
                let unrolled = Unrolled::new(&pattern.tree, Brackets::Memories);
                assert!(unrolled.replays(&witness, next, found.nodes), "{text}");
                replayed += 1;
            }
            Some(_) => assert!(pattern.has_references(), "{text}"),
        }
    }
    assert!(replayed > 1000, "only {replayed} witnesses");
}
