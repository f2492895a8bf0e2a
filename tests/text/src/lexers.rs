//! A derived lexer beside one that tries each rule by backtracking, as the definition says.

use std::ops::Range;

use det_regex::ParseError;
use det_regex_compiler::__private::{Unit, parse};
use det_regex_engine::support::meter::set_linear_at_once;
use det_regex_test_support::backtrack::backtrack;
use det_regex_test_support::texts::texts;
use fastrand::Rng;

/// The number of a rule, and the span of its token.
pub type Token = Result<(usize, Range<usize>), ParseError>;

/// Checks `lex` on texts made of those of its `rules`. It gives no token for the first `skipped` of them.
pub fn check(rules: &[&str], skipped: usize, lex: fn(&str) -> Vec<Token>) {
    let patterns = Vec::from_iter(rules.iter().map(|rule| parse(rule, Unit::Char, &[]).unwrap()));
    let mut rng = Rng::with_seed(det_regex_test_support::seed());
    let pieces =
        patterns.iter().flat_map(|pattern| texts(pattern, &mut rng, 4)).flat_map(String::from_utf8);
    let pieces = Vec::from_iter(pieces.filter(|it| it.len() < 90).chain([" ".to_owned()]));
    'texts: for _ in 0..crate::TEXTS {
        let text: String =
            (0..rng.usize(..8)).map(|_| rng.choice(&pieces).unwrap().as_str()).collect();
        let (mut expected, mut at) = (Vec::new(), 0);
        while let Some(symbol) = text[at..].chars().next() {
            let mut longest = None;
            for (rule, pattern) in patterns.iter().enumerate() {
                let Ok(spans) = backtrack(pattern, &text[..], at, false) else { continue 'texts };
                let end = spans.and_then(|it| it[0]).map(|it| it.1);
                longest = end
                    .filter(|&end| longest.is_none_or(|(_, best)| end > best))
                    .map(|end| (rule, end))
                    .or(longest);
            }
            expected.extend(longest.map_or(Some(None), |(rule, end)| {
                (rule >= skipped).then_some(Some((rule, at..end)))
            }));
            at = longest.map_or(at + symbol.len_utf8(), |it| it.1);
        }
        let found = lex(&text);
        assert_eq!(
            Vec::from_iter(found.iter().map(|it| it.as_ref().ok().cloned())),
            expected,
            "{rules:?} on {text:?}"
        );
        set_linear_at_once(true);
        let remembered = lex(&text);
        set_linear_at_once(false);
        assert_eq!(remembered, found, "remembering: {rules:?} on {text:?}");
    }
}

/// Derives a lexer in which order decides, and checks it.
#[macro_export]
macro_rules! check_lexer {
    (skip = [$($skip:literal)?], $($name:ident = $rule:literal),* $(,)?) => {{
        #[derive(det_regex::Lexer)]
        #[regex(determinize $(, skip = $skip)?)]
        enum Kind { $(#[regex($rule)] $name),* }
        const SKIPPED: &[&str] = &[$($skip)?];
        let lex = |text: &str| Kind::lex(text).map(|it| it.map(|(kind, span)| (SKIPPED.len() + kind as usize, span))).collect();
        $crate::lexers::check(&[$($skip,)? $($rule),*], SKIPPED.len(), lex);
    }};
}
