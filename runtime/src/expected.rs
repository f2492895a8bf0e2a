//! What could have continued a match, in a fixed size and in words.

use core::fmt;

use crate::tokens::__private::Table;
use crate::tokens::__private::engine::run::Outlook;
use crate::tokens::__private::engine::words::Choices;

/// What could have stood where a text or a sequence of tokens failed. `Display` words it for a person.
///
/// ```
/// let mismatch = det_regex::det_regex!(r"\d+%?").validate("12x").unwrap_err();
/// assert_eq!(mismatch.expected().to_string(), "`%`, a digit or the end of the text");
/// ```
#[derive(Clone)]
pub struct Expected {
    /// The symbols of one byte; for tokens, the bits of an [`Outlook`].
    pub(crate) narrow: [u64; 4],
    /// The first few ranges of wider characters.
    wide: [Option<(char, char)>; 3],
    /// The [`Named`] classes, by their bits.
    named: u8,
    pub(crate) end: bool,
    of_bytes: bool,
    /// For tokens, the model and the rest of the outlook. The names are worked out when asked for.
    tokens: Option<(&'static Table<'static>, u32, u32)>,
}

/// Wide characters that a phrase describes better than ranges do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Named {
    Digit = 1,
    Space = 2,
    Word = 4,
    Every = 8,
    Others = 16,
}

/// One symbol of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shown {
    Char(char),
    Byte(u8),
}

enum Item {
    Range(Shown, Shown),
    Phrase(&'static str),
}

impl Expected {
    pub(crate) fn nothing(of_bytes: bool) -> Self {
        Self { narrow: [0; 4], wide: [None; 3], named: 0, end: false, of_bytes, tokens: None }
    }

    pub(crate) fn tokens(choices: Choices<'static, 'static>) -> Self {
        let Outlook { at, floor, bits } = choices.outlook;
        let tokens = Some((choices.table, at, floor));
        Self { narrow: bits, end: choices.allows_end, tokens, ..Self::nothing(false) }
    }

    pub(crate) fn choices(&self) -> Option<Choices<'static, 'static>> {
        let (table, at, floor) = self.tokens?;
        Some(Choices {
            table,
            outlook: Outlook { at, floor, bits: self.narrow },
            allows_end: self.end,
        })
    }

    /// The names or variants of a token pattern that could have stood there, in the pattern's
    /// order. Of an `&` group, it has those among the 256 members from the first that is missing.
    /// For a text pattern there are none.
    ///
    /// ```
    /// let row = det_regex::det_regex!(names: "(th | td)+");
    /// assert!(row.validate(["p"]).unwrap_err().expected().names().eq(["th", "td"]));
    /// ```
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.choices().into_iter().flat_map(|choices| choices.names(true))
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
        self.end
    }

    pub(crate) fn add_named(&mut self, named: Named) {
        self.named |= named as u8;
    }

    pub(crate) fn add_wide(&mut self, low: u32, high: u32) {
        let Some(range) = char::from_u32(low).zip(char::from_u32(high)) else { return };
        match self.wide.iter_mut().find(|slot| slot.is_none_or(|known| known == range)) {
            Some(slot) => *slot = Some(range),
            None => self.add_named(Named::Others),
        }
    }

    fn has(&self, named: Named) -> bool {
        self.named & named as u8 != 0
    }

    fn includes(&self, byte: u8) -> bool {
        self.narrow[usize::from(byte >> 6)] >> (byte & 63) & 1 == 1
    }

    /// The ranges of the narrow symbols that `keep` holds for. A range of two is listed as both.
    fn ranges(&self, keep: impl Fn(u8) -> bool + Clone) -> impl Iterator<Item = Item> + Clone {
        let last = if self.of_bytes { 0xFF } else { 0x7F };
        let mut bytes = 0..=last;
        core::iter::from_fn(move || {
            let low = bytes.find(|&byte| keep(byte))?;
            let more = bytes.clone().take_while(|&byte| keep(byte)).count();
            let high = if more > 1 { bytes.nth(more - 1)? } else { low };
            Some(Item::Range(Shown::Byte(low), Shown::Byte(high)))
        })
    }
}

impl PartialEq for Expected {
    fn eq(&self, other: &Self) -> bool {
        let parts = |it: &Self| (it.narrow, it.wide, it.named, it.end, it.of_bytes);
        match (self.tokens, other.tokens) {
            (None, None) => parts(self) == parts(other),
            (Some(_), Some(_)) => {
                (self.end, self.allows_other_names()) == (other.end, other.allows_other_names())
                    && self.names().eq(other.names())
            }
            _ => false,
        }
    }
}

impl Eq for Expected {}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(choices) = self.choices() {
            return choices.fmt(f);
        }
        let end = self.end.then_some("the end of the text");
        let count: u32 = self.narrow.iter().map(|bits| bits.count_ones()).sum();
        if count > 192 || (self.has(Named::Every) && count > 96) {
            f.write_str(if self.of_bytes { "any byte" } else { "any character" })?;
            let left_out = self.ranges(|byte| !self.includes(byte));
            if left_out.clone().next().is_some() {
                f.write_str(" but ")?;
                list(f, left_out)?;
            }
            return end.map_or(Ok(()), |end| write!(f, ", or {end}"));
        }
        type Members = fn(u8) -> bool;
        let classes: [(Named, &str, Members); 3] = [
            (Named::Digit, "a digit", |byte| byte.is_ascii_digit()),
            (Named::Space, "white space", |byte| matches!(byte, 9..=13 | b' ')),
            (Named::Word, "a word character", |byte| byte.is_ascii_alphanumeric() || byte == b'_'),
        ];
        let whole = |members: Members| (0..0x80).all(|byte| !members(byte) || self.includes(byte));
        let named = classes.map(|class| Some(class).filter(|c| self.has(c.0) && whole(c.2)));
        let partly = classes.iter().any(|class| self.has(class.0) && !whole(class.2));
        let others = match (self.has(Named::Every), self.has(Named::Others) || partly) {
            (true, _) => Some("any character outside ASCII"),
            (false, some) => some.then_some("certain characters outside ASCII"),
        };
        let unnamed = |byte: u8| self.includes(byte) && !named.iter().flatten().any(|c| c.2(byte));
        let wide = self.wide.iter().flatten().filter(|_| others.is_none());
        let phrases = named.iter().flatten().map(|class| class.1).chain(others).chain(end);
        let items = (self.ranges(unnamed))
            .chain(wide.map(|range| Item::Range(Shown::Char(range.0), Shown::Char(range.1))))
            .chain(phrases.map(Item::Phrase));
        list(f, items)
    }
}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Expected({self})")
    }
}

/// Writes "a, b or c".
pub(crate) fn list<T: fmt::Display>(
    f: &mut fmt::Formatter<'_>,
    items: impl Iterator<Item = T>,
) -> fmt::Result {
    let mut items = items.peekable();
    let Some(first) = items.next() else { return f.write_str("nothing") };
    write!(f, "{first}")?;
    while let Some(item) = items.next() {
        write!(f, "{}{item}", if items.peek().is_some() { ", " } else { " or " })?;
    }
    Ok(())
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
