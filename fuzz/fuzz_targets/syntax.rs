//! The reader of patterns beside `regex-syntax`: the same patterns, groups and classes.

#![no_main]

use det_regex_compiler::__private::{ErrorKind, Fragment, SymbolSet, Unit, check_fragment, parse};
use regex_syntax::ParserBuilder;
use regex_syntax::ast::ErrorKind::{
    EscapeUnrecognized, FlagUnrecognized, GroupNameDuplicate, UnsupportedBackreference,
    UnsupportedLookAround,
};
use regex_syntax::hir::{Class, HirKind};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (text, fragment) = input.split_once('\0').unwrap_or((input, ""));
    let fragments = [Fragment { name: "f".to_owned(), text: fragment.to_owned() }];
    if let Err(error) = check_fragment(fragment) {
        assert!(error.to_string().contains('^'));
    }
    compare(text, Unit::Char, &fragments);
    compare(text, Unit::Byte, &fragments);
    compare(&format!("[{text}]"), Unit::Char, &[]);
    compare(&format!("(?i:[{text}])"), Unit::Char, &[]);
});

fn compare(text: &str, unit: Unit, fragments: &[Fragment]) {
    let is_text = unit == Unit::Char;
    let twin = ParserBuilder::new().unicode(is_text).utf8(is_text).build().parse(text);
    match (parse(text, unit, fragments), twin) {
        (Err(error), twin) if error.kind != ErrorKind::Limit => {
            assert!(twin.is_err() && error.to_string().contains('^'), "{text:?}: {error}");
        }
        (Err(_), _) => {}
        (Ok(_), Err(regex_syntax::Error::Parse(error))) => assert!(
            matches!(
                error.kind(),
                UnsupportedBackreference
                    | UnsupportedLookAround
                    | EscapeUnrecognized
                    | FlagUnrecognized
                    | GroupNameDuplicate { .. }
            ),
            "{text:?} has no added syntax: {error}"
        ),
        (Ok(_), Err(error)) => panic!("{text:?}: {error}"),
        (Ok(pattern), Ok(twin)) => {
            assert!(!pattern.has_references() && pattern.sources.len() == 1, "{text:?}");
            assert!(pattern.groups > twin.properties().explicit_captures_len(), "{text:?}");
            if let (HirKind::Class(Class::Unicode(class)), 1) =
                (twin.kind(), pattern.tree.nodes.len())
                && is_text
            {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                let expected = SymbolSet::new(ranges.collect()).intersection(&unit.universe());
                assert!(pattern.tree.classes().eq([&expected]), "{text:?}");
            }
        }
    }
}
