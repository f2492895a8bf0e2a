//! What a job is. A build script writes one as its `Debug` form.

#[derive(Clone, Copy, Debug)]
pub struct Job {
    /// Such as `agents/17`.
    pub id: &'static str,
    /// The number in the id.
    pub number: usize,
    pub group: &'static str,
    pub kind: &'static str,
    pub name: Option<&'static str>,
    pub pattern: &'static str,
    /// If not, this is a byte pattern.
    pub is_unicode: bool,
    pub model: Model,
    pub text: Text,
    /// Whether the text is cut into lines, which is done before the timing.
    pub is_by_line: bool,
}

/// What is asked of each text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// As `CountSpans`, except that a peer need not find where the matches start.
    Count,
    CountSpans,
    CapturesIter,
    Captures,
    IsMatch,
    Find,
    /// For a pattern that `regex` cannot build: the text must match, and there is no ratio.
    FullMatchAlone,
    /// Which patterns of a set match.
    SetMatches,
    SetIsMatch,
    SetFirstMatch,
    SetFind,
    SetFindIter,
}

impl Model {
    pub fn is_of_set(self) -> bool {
        matches!(self, Self::SetMatches | Self::SetIsMatch) || self.finds_in_set()
    }

    /// Whether it asks of a set what a `regex::RegexSet` cannot answer directly.
    pub fn finds_in_set(self) -> bool {
        matches!(self, Self::SetFirstMatch | Self::SetFind | Self::SetFindIter)
    }

    /// The name of our method.
    pub fn method(self) -> &'static str {
        match self {
            Self::Count | Self::CountSpans | Self::SetFindIter => "find_iter",
            Self::CapturesIter => "captures_iter",
            Self::Captures => "captures",
            Self::IsMatch | Self::SetIsMatch => "is_match",
            Self::Find | Self::SetFind => "find",
            Self::FullMatchAlone => "is_full_match",
            Self::SetMatches => "matches",
            Self::SetFirstMatch => "first_match",
        }
    }
}

/// Stands between the patterns of a set.
pub const SEPARATOR: &str = "\0";

impl Job {
    /// Whether `regex` cannot run it, so that it is held against `fancy-regex` and PCRE2.
    pub fn is_fancy(&self) -> bool {
        matches!(self.group, "fancy" | "behind")
    }

    /// One, unless it is a set.
    pub fn patterns(&self) -> impl Iterator<Item = &'static str> {
        self.pattern.splitn(if self.model.is_of_set() { usize::MAX } else { 1 }, SEPARATOR)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Text {
    Inline(&'static str),
    /// A file in `haystacks/`.
    Haystack(&'static str),
    /// The text of this row of the fancy patterns, in lines that keep their ends.
    SampleLines(usize),
    SourceCode,
    PlantedSourceCode,
    AgentLines,
    LogLines,
    CodeAndProseLines,
    NearMisses,
    HostNames,
    FieldLines,
    Prose,
    UnwrappedProse,
    RunOfA(usize),
}
