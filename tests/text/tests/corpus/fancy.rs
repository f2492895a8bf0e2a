//! Real patterns of `fancy-regex` and PCRE2, beside those two. The benchmark does the same for generated code.

use det_regex_compiler::__private::{
    Dialect, Error, Mode, Pattern, Request, Unit, check, parse_as,
};
use det_regex_engine::UNSET;
use det_regex_engine::support::notes::{Notepad, Notes};
use det_regex_interpreter::Interpreter;
use det_regex_test_support::backtrack::Spans;
use det_regex_test_support::corpus::{Fancy, fancy_patterns};
use det_regex_text_tests::peers::Peers;

/// An unoptimised peer is slow, so each pattern gets about this many bytes of its text.
const SAMPLED_BYTES: usize = 3000;

fn load(source: &str) -> Result<(Pattern, Interpreter), Error> {
    let pattern = parse_as(Dialect::Fancy, source, Unit::Char, &[])?;
    let interpreter =
        Interpreter::choose(&check(&pattern, Mode::Determinize)?, Request::default())?;
    Ok((pattern, interpreter))
}

/// Some of these patterns have more groups than a loaded one can.
fn all_matches(pattern: &Pattern, ours: &Interpreter, line: &str) -> Vec<Spans> {
    let (mut all, mut from, mut last_end, notes) = (Vec::new(), 0, None, &mut Notes::default());
    let notes = Notepad::on(notes);
    loop {
        let slots = &mut vec![UNSET; 2 * pattern.variables];
        let Some((start, end)) = ours.groups_at(line.as_bytes(), from, slots, notes) else {
            return all;
        };
        if last_end.replace(end) == Some(end) {
            from += 1;
            continue;
        }
        ours.fill_arounds(line.as_bytes(), start..end, slots, notes);
        all.push(
            slots
                .chunks(2)
                .take(pattern.groups)
                .map(|it| (it[0] != UNSET).then_some((it[0], it[1])))
                .collect(),
        );
        from = end;
    }
}

#[test]
#[cfg_attr(not(has_corpus), ignore = "needs DET_REGEX_DATA")]
fn nearly_all_compile_and_none_differs_from_both_peers() {
    let (corpus, mut refused, mut matches) = (fancy_patterns(), Vec::new(), 0);
    for Fancy { pattern: source, text, .. } in &corpus {
        let (pattern, ours) = match load(source) {
            Ok(loaded) => loaded,
            Err(error) => {
                refused.push(error.headline);
                continue;
            }
        };
        let peers = Peers::new(source).expect("`fancy-regex` builds them all");
        for line in text.split_inclusive('\n').step_by(text.len().div_ceil(SAMPLED_BYTES)) {
            let found = Some(all_matches(&pattern, &ours, line));
            let theirs = peers.by_fancy_regex(line);
            assert!(
                found == theirs || found == peers.by_pcre2(line),
                "{source} on {line:?}: {found:?}, not {theirs:?}"
            );
            matches += found.map_or(0, |it| it.len());
        }
    }
    println!("refused: {refused:#?}");
    assert!(
        100 * refused.len() <= 3 * corpus.len() && matches > 10 * corpus.len(),
        "{matches} matches"
    );
}
