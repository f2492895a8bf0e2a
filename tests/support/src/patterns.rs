//! Random patterns, in families that each stress a part of the pipeline.

use det_regex_compiler::__private::{Dialect, Error, Pattern, Unit, parse_as};
use fastrand::Rng;

/// What the patterns of one family are made of.
pub struct Family {
    pub is_bytes: bool,
    pub dialect: Dialect,
    /// What a pattern begins with.
    heads: &'static [&'static str],
    leaves: &'static [&'static str],
    operators: &'static [&'static str],
    groups: &'static [&'static str],
    /// The most leaves in a pattern.
    size: usize,
}

const SMALL_COUNTS: &[&str] = &[
    "?", "*", "+", "?", "*", "+", "{2}", "{3}", "{0,2}", "{1,3}", "{2,3}", "{3,4}", "{2,}", "{0}",
];
const LAZY_COUNTS: &[&str] = &[
    "?", "*", "+", "?", "*", "+", "{2}", "{0,2}", "{1,3}", "{2,3}", "{2,}", "??", "*?", "+?",
    "{0,2}?", "{2,3}?", "{2,}?",
];
const LONG_COUNTS: &[&str] = &[
    "?", "*", "+", "+", "{4}", "{5}", "{8}", "{13}", "{16}", "{17}", "{33}", "{70}", "{1,3}",
    "{0,15}", "{2,20}", "{8,}", "{10,70}",
];

/// Few symbols and nested counters, where determinism is hardest to decide.
pub const COUNTERS: Family = Family {
    is_bytes: false,
    dialect: Dialect::Regex,
    heads: &[""],
    leaves: &["a", "a", "b", "c", "d", "[ab]", "[cd]"],
    operators: SMALL_COUNTS,
    groups: &["(?:", "(?:", "("],
    size: 5,
};

/// Gaps over few symbols, where many counts of one class are alive at once.
pub const RUNS: Family = Family {
    leaves: &["a", "a", "b", "ab", "[ab]", "[ab]", "[abé]", ".", "é", "$"],
    operators: &[
        "{0,5}", "{0,5}?", "{3,7}", "{3,7}?", "{4,}", "{4,}?", "{1,2}", "{2,3}", "{2}", "*", "+?",
        "?",
    ],
    ..COUNTERS
};

/// Groups, laziness, empty branches and assertions, where the order of preference shows.
pub const PREFERENCES: Family = Family {
    is_bytes: false,
    dialect: Dialect::Regex,
    heads: &["", "", "", "(?m)", "(?U)", "(?mR)"],
    leaves: &[
        "a",
        "a",
        "b",
        "b",
        "c",
        "d",
        "-",
        " ",
        r"\n",
        "[ab]",
        "[a ]",
        r"[\r\n]",
        "",
        "",
        "^",
        "$",
        r"\b",
        r"\B",
        r"\<",
        r"\>",
        r"\b{start-half}",
        r"\b{end-half}",
        r"(?-u:\b)",
    ],
    operators: LAZY_COUNTS,
    groups: &["(?:", "(", "("],
    size: 7,
};

pub const UNICODE: Family = Family {
    is_bytes: false,
    dialect: Dialect::Regex,
    heads: &["", "", "(?i)", "(?s)"],
    leaves: &[
        "k",
        "s",
        "é",
        "ж",
        "語",
        "😀",
        "-",
        "Шерлок",
        r"\w",
        r"\W",
        r"\d",
        r"\s",
        r"\S",
        ".",
        "[^é]",
        "[^-]",
        r"\p{Greek}",
        r"\p{Lu}",
        "[а-я]",
        r"[\d_]",
        r"\b",
        r"\B",
        "$",
    ],
    operators: &["?", "*", "+", "+", "*?", "{2}", "{4}", "{1,3}", "{2,20}", "{3,}"],
    groups: &["(?:", "("],
    size: 6,
};

/// Words, large counts and everyday classes, which reach the vector code and the search strategies.
pub const EVERYDAY: Family = Family {
    is_bytes: false,
    dialect: Dialect::Regex,
    heads: &["", "", "", "(?i)"],
    leaves: &[
        "-",
        ":",
        "@",
        r"\.",
        " ",
        "x",
        "GET",
        "POST",
        "http://",
        "Holmes",
        "0x",
        "[0-9]",
        "[0-9]",
        "[a-z]",
        "[A-Z]",
        "[0-9a-fA-F]",
        "[A-Za-z0-9_.+-]",
        "[^;]",
        r#"[^"\\]"#,
        r"\d",
        r"\w",
        ".",
        "[ACEGIKMPRUbdhnqw135]",
        r"\b",
        "^",
        "$",
    ],
    operators: LONG_COUNTS,
    groups: &["(?:", "("],
    size: 8,
};

/// Bounded gaps and nested counts over classes that overlap, where one text has many readings.
pub const AMBIGUOUS: Family = Family {
    is_bytes: false,
    dialect: Dialect::Regex,
    heads: &["", "", "", "", "(?i)", "(?m)", "(?s)"],
    leaves: &[
        "a",
        "b",
        "ab",
        "key",
        "end",
        "=",
        ";",
        "/",
        " ",
        "[ab]",
        "[a-z]",
        "[0-9]",
        "[0-9a-f]{8}",
        "[a-z]+",
        r"\w+",
        r"\d+",
        r"\s*",
        ".{0,40}",
        ".{0,40}?",
        ".{1,100}",
        ".{5,12}",
        "[^;]{0,30}",
        "[^ ]{1,20}?",
        "[a-z0-9]{2,16}",
        ".*",
        ".*?",
        r"\b",
        r"\b",
        r"\B",
        "(?m:^)",
        "(?m:$)",
    ],
    operators: &[
        "?", "*", "+", "??", "*?", "+?", "{2}", "{3}", "{1,3}", "{2,5}", "{0,8}", "{1,20}", "{3,}",
        "{1,4}?", "{2,10}?",
    ],
    groups: &["(?:", "(", "("],
    size: 10,
};

pub const BYTES: Family = Family {
    is_bytes: true,
    dialect: Dialect::Regex,
    heads: &["", "", "(?i)", "(?s)"],
    leaves: &[
        "a",
        "b",
        r"\x00",
        r"\xFF",
        r"\xC3",
        r"\xA9",
        r"[\x80-\xBF]",
        r"[^a]",
        r"[\x00-\x1F\xF0-\xFF]",
        ".",
        r"\w",
        r"\W",
        "(?u:é)",
        "(?u:[α-ω])",
        "(?u:.)",
        r"\b",
        r"(?u:\b)",
        r"(?u:\B)",
        r"(?u:\b{end-half})",
    ],
    operators: &["?", "*", "+", "+?", "{2}", "{5}", "{17}", "{1,3}", "{2,20}"],
    groups: &["(?:", "("],
    size: 6,
};

pub const REFERENCES: Family = Family {
    is_bytes: false,
    dialect: Dialect::Regex,
    heads: &[""],
    leaves: &["a", "b", "c", "d", "-", "[ab]", "[ab]", "", r"\1", r"\1", r"\2", r"\k<x>", r"\k<x>"],
    operators: &["?", "*", "+", "+", "{2}", "{3}", "{1,2}", "{2,3}", "{2,}", "*?"],
    groups: &["(?:", "(", "(", "(?<x>"],
    size: 7,
};

pub const FOLDED_REFERENCES: Family = Family {
    heads: &["(?i)", "(?i)", "(?i-u)", ""],
    leaves: &["k", "s", "[a-z]", "é", r"\w", "-", " ", ",", r"\b", r"\1", r"\1", r"(?i:\1)", r"\2"],
    groups: &["(?:", "(", "("],
    ..REFERENCES
};

/// Look-arounds of every kind, wherever they fall.
pub const AROUNDS: Family = Family {
    is_bytes: false,
    dialect: Dialect::Regex,
    heads: &["", "", "", "(?i)"],
    leaves: &["a", "a", "b", "é", "-", "[ab]", "[ab]", "[^a]", ".", "", "^", "$", r"\b"],
    operators: &["?", "*", "+", "+?", "{2}", "{0,2}", "{1,3}", "{1,3}?"],
    groups: &["(?:", "(?:", "(", "(?=", "(?!", "(?<=", "(?<!"],
    size: 8,
};

/// Groups inside look-arounds, some of which a match of the body can skip.
pub const FILLED_AROUNDS: Family = Family {
    leaves: &["a", "b", "(a)", "([ab])", "(.)", "(b+)", "(é)?", ".", "[ab]", "-", "$"],
    groups: &["(?:", "(", "(?=", "(?=", "(?<=", "(?!"],
    size: 6,
    ..AROUNDS
};

/// Atomic groups and possessive repetitions, over few symbols so that they have much to give up.
pub const ATOMIC: Family = Family {
    dialect: Dialect::Fancy,
    heads: &["", "", "^"],
    leaves: &[
        "a", "a", "b", "ab", "[ab]", "[ab]", ".", "é", "a*+", "[ab]++", "b?+", "a{1,3}+", "$",
        r"\b",
    ],
    operators: &[
        "?", "*", "+", "??", "*?", "+?", "{2}", "{1,3}", "{2,}", "{0,7}", "?+", "*+", "++",
        "{1,2}+",
    ],
    groups: &["(?:", "(", "(?>", "(?>", "(?>", "(?=", "(?!"],
    ..AROUNDS
};

/// References to groups that the text does not decide, or that cross the edge of a look-around.
pub const UNDECIDED: Family = Family {
    dialect: Dialect::Fancy,
    heads: &[
        "(.+)",
        "(a+)",
        "([ab]*?)",
        "(a)?",
        ".*?(.{1,3})",
        "(?=([ab]+))",
        "(?i)(.+?)",
        "(a*)(.+)",
        "(?:([ab])-?)+",
        "",
    ],
    leaves: &["a", "b", "é", ".", ".*?", "(.)", "[ab]+", r"\1", r"\1", r"\1", r"\2", "$"],
    operators: &["?", "*", "+", "+?", "{2}", "{1,3}", "{0,5}?", "++"],
    groups: &["(?:", "(?:", "(?:", "(?:", "(", "(?=", "(?!", "(?<=", "(?>"],
    size: 5,
    ..AROUNDS
};

/// Look-aheads of any length at the start, which streams run as a product of machines.
pub const LEADING_AROUNDS: Family = Family {
    heads: &[
        "(?=.*b)",
        "(?!.*ab)",
        "^(?=.{2,5}$)",
        "(?!(?:ab){2,3})",
        "(?=[ab]{3})(?!a+$)",
        r"(?!.*\bb)(?=.*a)",
        "(?=(?:..)*$)",
        "(?!(a|b)-)",
        "(?=a(?!b)|(?<!a)-)",
    ],
    leaves: &["a", "b", "-", "[ab]", "[ab]", ".", "é", "$"],
    groups: &["(?:", "("],
    size: 5,
    ..AROUNDS
};

/// Memories with few values, whose references compete.
pub const FEW_VALUES: Family = Family {
    heads: &[
        "([ab])",
        "([ab])",
        "(a|ab|)",
        "(a?)",
        "([ab]{1,2}?)",
        "(?:-([ab]))?",
        "(?i)(a|é)",
        "([ab])([bc])",
    ],
    leaves: &["a", "b", "-", ".", ".*?", "[ab]", r"\1", r"\1", r"\1", r"\2", r"(?!\1)", r"(?<=\1)"],
    operators: &["?", "*", "+", "*?", "+?", "{2}", "{2,}"],
    groups: &["(?:", "(?:", "("],
    size: 6,
    ..AROUNDS
};

/// A memory that is filled once, and then bodies and closers.
pub const CLOSERS: Family = Family {
    heads: &[
        "(a*)b",
        "([aé]+)-",
        r"-(\w+)\b",
        "(.)",
        "(a{2,})(?!a)",
        "(?i)([a-z]+)-",
        "(?i-u)([ab]+)-",
        "(a+)-(b*)-",
    ],
    leaves: &["a", "b", "-", ".*?", ".*?", "[^-]*", ".+", r"\1", r"\1", r"\1", r"\2", r"\b", "$"],
    ..FEW_VALUES
};

/// Memories that begin alike, so that one symbol does not tell their references from their rivals.
pub const RIVALS: Family = Family {
    heads: &["(ab+),(ac+),", "(a+b),(a+c)-", "(?i)(aab*),(a[cé]+),", "(?:(ab+|c),(a-+),)+"],
    leaves: &[r"\1", r"\2", r"\1", r"\2", "a-", "ad", "aaa", "-", "d"],
    operators: &["?", "*", "+", "*?", "{2}", "{1,3}"],
    size: 5,
    ..FEW_VALUES
};

/// Gaps too wide for a machine, with few loops around them, so that generated code backtracks.
pub const GAPS: Family = Family {
    heads: &["", "", "", "^", "(?i)", "(?s)", "a.{0,30}", "(.{1,25}?)b", r"(\w{1,20})é"],
    leaves: &[
        "a",
        "b",
        "é",
        "ab",
        "-",
        "[ab]",
        "[aé]+",
        r"\w+",
        r"\w*?",
        ".*",
        ".+?",
        ".{0,30}",
        ".{2,30}?",
        "[^b]{1,24}",
        "[^é]{0,20}?",
        r"\b",
        r"\B",
        "$",
    ],
    operators: &["?", "?", "??", "{2}", "+"],
    size: 7,
    ..AMBIGUOUS
};

/// Counts that a proof has to jump through, and that can still be unrolled.
pub const BOUNDS: Family = Family {
    leaves: &["a", "a", "b", "ab", "[ab]", "[ab]", "-", ".", r"\b"],
    operators: &[
        "?", "*", "+", "{7}", "{12}", "{0,9}", "{1,12}", "{5,9}", "{2,3}", "{8,}", "{1,20}",
    ],
    groups: &["(?:"],
    size: 4,
    ..COUNTERS
};

impl Family {
    /// Whether `pattern` has the features that the family is there for.
    pub fn is_shown_by(&self, pattern: &Pattern) -> bool {
        let looks_around = self.groups.contains(&"(?=") || self.heads[0].starts_with("(?=");
        let wants_arounds = looks_around && self.dialect == Dialect::Regex;
        pattern.has_references() == self.leaves.contains(&r"\1")
            && !(wants_arounds && pattern.arounds.is_empty())
    }

    pub fn unit(&self) -> Unit {
        if self.is_bytes { Unit::Byte } else { Unit::Char }
    }

    pub fn read(&self, text: &str) -> Result<Pattern, Error> {
        parse_as(self.dialect, text, self.unit(), &[])
    }

    /// A pattern, which may not be a valid one.
    pub fn pattern(&self, rng: &mut Rng) -> String {
        let size = rng.usize(1..=self.size);
        format!("{}{}", pick(rng, self.heads), self.part(rng, size, 0))
    }

    fn part(&self, rng: &mut Rng, size: usize, depth: usize) -> String {
        let group = |rng: &mut Rng, body: String| format!("{}{body})", pick(rng, self.groups));
        match rng.u32(..10) {
            0..3 if depth < 3 => {
                let body = self.part(rng, size, depth + 1);
                group(rng, body) + pick(rng, self.operators)
            }
            3 if depth < 3 => {
                let body = self.part(rng, size, depth + 1);
                group(rng, body)
            }
            4..7 if size == 1 => {
                format!("(?:{}){}", pick(rng, self.leaves), pick(rng, self.operators))
            }
            _ if size == 1 => pick(rng, self.leaves).to_owned(),
            choice => {
                let left = rng.usize(1..size);
                let (first, second) =
                    (self.part(rng, left, depth), self.part(rng, size - left, depth));
                if choice >= 8 { group(rng, format!("{first}|{second}")) } else { first + &second }
            }
        }
    }
}

fn pick(rng: &mut Rng, options: &[&'static str]) -> &'static str {
    options[rng.usize(..options.len())]
}
