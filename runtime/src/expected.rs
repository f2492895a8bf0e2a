//! What could have continued a match, in a fixed size and in words.

use core::fmt;

use det_regex_core::bytes::ByteSet;
use det_regex_core::list::write_list;
use det_regex_core::tokens::choices::Choices;

use det_regex_engine::stream::failure::{Named, Offer};

/// What could have stood where a text or a sequence of tokens failed. `Display` words it for a person.
///
/// ```
/// let mismatch = det_regex::det_regex!(r"\d+%?").validate("12x").unwrap_err();
/// assert_eq!(mismatch.expected().to_string(), "`%`, a digit or the end of the text");
/// ```
#[derive(Clone)]
pub struct Expected(Kind);

#[derive(Clone, Copy)]
enum Kind {
    Text(Offer),
    /// The names are worked out when asked for.
    Tokens(Choices<'static, 'static>),
}

/// One symbol of a text.
#[derive(PartialEq, Eq)]
pub(crate) enum Shown {
    Char(char),
    Byte(u8),
}

/// A look-around as it was written.
pub(crate) struct Around(&'static str);

enum Item {
    Range(Shown, Shown),
    Phrase(&'static str),
}

impl Expected {
    pub(crate) fn text(offer: Offer) -> Self {
        Self(Kind::Text(offer))
    }

    pub(crate) fn tokens(choices: Choices<'static, 'static>) -> Self {
        Self(Kind::Tokens(choices))
    }

    /// What either of two text patterns expects.
    pub(crate) fn or(self, other: &Self) -> Self {
        match (self.0, other.0) {
            (Kind::Text(ours), Kind::Text(theirs)) => Self::text(ours.or(&theirs)),
            _ => self,
        }
    }

    pub(crate) fn ruled_out_by(&self) -> Option<Around> {
        if let Kind::Text(offer) = self.0 {
            offer.ruled_out_by.map(|&source| Around(source))
        } else {
            None
        }
    }

    pub(crate) fn choices(&self) -> Option<Choices<'static, 'static>> {
        if let Kind::Tokens(choices) = self.0 { Some(choices) } else { None }
    }

    /// The names or variants of a token pattern that could have stood there, in the pattern's
    /// order. Of an `&` group, it has those among the 256 members from the first that can still come.
    /// For a text pattern there are none.
    ///
    /// ```
    /// let row = det_regex::det_regex!(names: "(th | td)+");
    /// assert!(row.validate(["p"]).unwrap_err().expected().names().eq(["th", "td"]));
    /// ```
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.choices().into_iter().flat_map(Choices::names)
    }

    /// Whether a wildcard would have taken a token that the pattern does not mention.
    ///
    /// ```
    /// let mismatch = det_regex::det_regex!(names: "!script").validate(["script"]).unwrap_err();
    /// assert!(mismatch.expected().allows_other_names());
    /// assert_eq!(mismatch.expected().to_string(), "any token but `script`");
    /// ```
    #[must_use]
    pub fn allows_other_names(&self) -> bool {
        self.choices().is_some_and(Choices::allows_others)
    }

    /// Whether the text or the sequence could have ended there.
    ///
    /// ```
    /// assert!(det_regex::det_regex!("a+").validate("ab").unwrap_err().expected().allows_end());
    /// ```
    #[must_use]
    pub fn allows_end(&self) -> bool {
        match self.0 {
            Kind::Text(offer) => offer.end,
            Kind::Tokens(choices) => choices.allows_end,
        }
    }
}

/// The ranges of `bytes`. A range of two is listed as both.
fn ranges(bytes: ByteSet) -> impl Iterator<Item = Item> {
    let item = |low: u8, high: u8| Some(Item::Range(Shown::Byte(low), Shown::Byte(high)));
    let items = bytes.ranges().flat_map(move |(low, high)| match high - low {
        1 => [item(low, low), item(high, high)],
        _ => [item(low, high), None],
    });
    items.flatten()
}

impl PartialEq for Expected {
    fn eq(&self, other: &Self) -> bool {
        match (self.0, other.0) {
            (Kind::Text(ours), Kind::Text(theirs)) => ours == theirs,
            (Kind::Tokens(ours), Kind::Tokens(theirs)) => {
                (ours.allows_end, ours.allows_other_namespaces())
                    == (theirs.allows_end, theirs.allows_other_namespaces())
                    && ours.allowed().eq(theirs.allowed())
            }
            _ => false,
        }
    }
}

impl Eq for Expected {}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offer = match &self.0 {
            Kind::Text(offer) => offer,
            Kind::Tokens(choices) => return choices.fmt(f),
        };
        if let Some(around) = self.ruled_out_by() {
            return write!(f, "what {around} allows");
        }
        let (end, bytes) = (offer.end.then_some("the end of the text"), offer.single_bytes());
        let (noun, all) = match offer.is_utf8 {
            true => ("character", ByteSet::ALL.without(ByteSet::NON_ASCII)),
            false => ("byte", ByteSet::ALL),
        };
        // Past three quarters, what is left out is the shorter list.
        if 4 * bytes.len() > 3 * all.len() && (!offer.is_utf8 || offer.has(Named::Every)) {
            write!(f, "any {noun}")?;
            if bytes != all {
                f.write_str(" but ")?;
                write_list(f, ranges(all.without(bytes)))?;
            }
            return end.map_or(Ok(()), |end| write!(f, ", or {end}"));
        }
        type Members = fn(u8) -> bool;
        let classes: [(Named, &str, Members); 3] = [
            (Named::Digit, "a digit", |byte| byte.is_ascii_digit()),
            (Named::Space, "white space", |byte| matches!(byte, 9..=13 | b' ')),
            (Named::Word, "a word character", |byte| byte.is_ascii_alphanumeric() || byte == b'_'),
        ];
        let whole = |members: Members| ByteSet::of(members).without(bytes).is_empty();
        let named = classes.map(|class| Some(class).filter(|c| offer.has(c.0) && whole(c.2)));
        let partly = classes.iter().any(|class| offer.has(class.0) && !whole(class.2));
        let others = match (offer.has(Named::Every), offer.has(Named::Others) || partly) {
            (true, _) => Some("any character outside ASCII"),
            (false, some) => some.then_some("certain characters outside ASCII"),
        };
        let unnamed = bytes.without(ByteSet::of(|byte| named.iter().flatten().any(|c| c.2(byte))));
        let listed = offer.ranges.iter().flatten().filter(|_| others.is_none());
        let phrases = named.iter().flatten().map(|class| class.1).chain(others).chain(end);
        let items = ranges(unnamed)
            .chain(listed.map(|range| Item::Range(Shown::Char(range.0), Shown::Char(range.1))))
            .chain(phrases.map(Item::Phrase));
        write_list(f, items)
    }
}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Expected({self})")
    }
}

impl fmt::Display for Around {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let direction = if self.0.starts_with("(?<") { "behind" } else { "ahead" };
        write!(f, "the look-{direction} `{}`", self.0)
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Range(low, high) if low == high => write!(f, "{low}"),
            Self::Range(low, high) => write!(f, "{low}-{high}"),
            Self::Phrase(phrase) => f.write_str(phrase),
        }
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Byte(byte @ b' '..=b'~') => write!(f, "`{}`", char::from(byte)),
            Self::Byte(byte) => write!(f, "`{}`", byte.escape_ascii()),
            Self::Char(c) => write!(f, "`{}`", c.escape_debug()),
        }
    }
}
