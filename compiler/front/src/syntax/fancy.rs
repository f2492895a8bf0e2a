//! Finds what has to be swapped so that `regex-syntax` reads a pattern as `fancy-regex` does.
//!
//! Whatever is malformed or unsupported stays as it is, for the parser to report.

use super::extensions::{self, Extension, Swap};

/// `\p{...}` names that `fancy-regex` adds, with their members as those of a class.
const PROPERTIES: [(&str, &str); 7] = [
    ("alnum", r"\p{alpha}\p{digit}"),
    ("blank", r"\p{Zs}\t"),
    ("cntrl", r"\x00-\x1F\x7F-\x9F"),
    ("word", r"\w"),
    ("graph", r"[^\p{White_Space}\p{C}]"),
    ("print", r"\P{C}"),
    ("cs", r"\P{any}"),
];

/// The flags that are settled here. The parser tracks the others.
#[derive(Clone, Copy, Default)]
struct Flags {
    ignores_space: bool,
    crlf: bool,
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    swaps: Vec<Swap>,
    flags: Flags,
    /// Those to go back to at the end of each open group.
    outer_flags: Vec<Flags>,
    groups: usize,
}

pub(super) fn swaps(text: &str) -> Vec<Swap> {
    let mut scanner = Scanner {
        text,
        at: 0,
        swaps: Vec::new(),
        flags: Flags::default(),
        outer_flags: Vec::new(),
        groups: 0,
    };
    while scanner.drop_filler().is_some() {
        if scanner.atom() {
            scanner.quantifier();
        }
    }
    scanner.swaps
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Swaps the next `length` bytes.
    fn swap(&mut self, length: usize, extension: Extension) {
        self.swaps.push((self.at..self.at + length, extension));
        self.at += length;
    }

    fn respell(&mut self, length: usize, text: impl Into<String>) {
        self.swap(length, Extension::Respelled(text.into()));
    }

    fn pass_character(&mut self) {
        self.at += self.rest().chars().next().map_or(0, char::len_utf8);
    }

    /// `rest` without the comments that it begins with, and under `x` without the spaces.
    fn past_filler(&self, mut rest: &'a str) -> &'a str {
        loop {
            rest = match rest.as_bytes() {
                [b' ' | b'\t' | b'\r' | b'\n', ..] if self.flags.ignores_space => &rest[1..],
                [b'#', ..] if self.flags.ignores_space => {
                    rest.split_once('\n').map_or("", |it| it.1)
                }
                [b'(', b'?', b'#', ..] => match comment_length(rest) {
                    Some(length) => &rest[length..],
                    None => return rest,
                },
                _ => return rest,
            };
        }
    }

    /// Returns the next byte that means something.
    fn drop_filler(&mut self) -> Option<u8> {
        let length = self.rest().len() - self.past_filler(self.rest()).len();
        if length > 0 {
            self.respell(length, "");
        }
        self.rest().bytes().next()
    }

    /// Passes one item, and returns whether a quantifier can follow it.
    fn atom(&mut self) -> bool {
        match self.rest().as_bytes()[0] {
            b'(' => return self.opening(),
            b'|' => {
                self.at += 1;
                return false;
            }
            b')' => {
                self.flags = self.outer_flags.pop().unwrap_or(self.flags);
                self.at += 1;
            }
            b'[' => self.class(),
            b'\\' => self.escape(),
            b'{' => self.respell(1, r"\{"),
            _ => self.pass_character(),
        }
        true
    }

    fn quantifier(&mut self) {
        match (self.drop_filler(), self.count()) {
            (Some(b'?' | b'*' | b'+'), _) => self.at += 1,
            (_, Some((length, count))) => self.respell(length, count),
            _ => return,
        }
        self.at += usize::from(self.drop_filler() == Some(b'?'));
        if self.rest().starts_with('+') {
            self.swap(1, Extension::Possessive);
        }
    }

    /// The length of the `{m,n}` that comes next, and its spelling with a minimum.
    fn count(&self) -> Option<(usize, String)> {
        let number = |rest: &'a str| {
            let rest = self.past_filler(rest);
            let (digits, after) =
                rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
            (digits, self.past_filler(after))
        };
        let (min, rest) = number(self.rest().strip_prefix('{')?);
        let (count, rest) = match rest.strip_prefix(',').map(number) {
            Some((max, rest)) => (format!("{{{min:0>1},{max}}}"), rest),
            None if min.is_empty() => return None,
            None => (format!("{{{min}}}"), rest),
        };
        Some((self.rest().len() - rest.strip_prefix('}')?.len(), count))
    }

    /// Passes what begins with `(`, and returns whether that is a whole item.
    fn opening(&mut self) -> bool {
        let rest = self.rest();
        if let Some((length, extension)) = extensions::reference_or_fragment(rest) {
            self.swap(length, extension);
            return true;
        }
        if let Some(verb) = ["(*FAIL)", "(*F)"].iter().find(|verb| rest.starts_with(**verb)) {
            self.respell(verb.len(), "[a&&b]");
            return true;
        }
        self.outer_flags.push(self.flags);
        let named =
            [("(?<", '>'), ("(?P<", '>'), ("(?'", '\'')].into_iter().find_map(|(open, close)| {
                Some((
                    open,
                    rest.strip_prefix(open)?.split_once(close).filter(|it| !it.0.is_empty())?.0,
                ))
            });
        if let Some((length, extension)) = extensions::opening(rest) {
            self.swap(length, extension);
        } else if let Some((open, name)) = named {
            // Any text is a name. It is read from the original, where this stand-in points.
            self.groups += 1;
            self.respell(open.len(), "(?<");
            self.respell(name.len(), format!("_{}", self.groups));
            self.respell(1, ">");
        } else if rest.starts_with("(?") {
            self.set_flags();
        } else {
            self.groups += 1;
            self.at += 1;
        }
        false
    }

    /// For `(?flags)` and `(?flags:`. The parser's own `x` would skip spaces in a class too.
    fn set_flags(&mut self) {
        let rest = &self.rest()[2..];
        let written = &rest[..rest.bytes().take_while(|it| b"imsRUux-".contains(it)).count()];
        let (on, off) = written.split_once('-').unwrap_or((written, ""));
        let opens_group = match rest.as_bytes().get(written.len()) {
            Some(b':') if !off.contains('-') => true,
            Some(b')') if !off.contains('-') && !written.is_empty() => false,
            _ => return self.at += 2,
        };
        let is_set =
            |flag: char, was_set: bool| (was_set || on.contains(flag)) && !off.contains(flag);
        self.flags = Flags {
            ignores_space: is_set('x', self.flags.ignores_space),
            crlf: is_set('R', self.flags.crlf),
        };
        let on: String = "imsRUu".chars().filter(|&it| is_set(it, false)).collect();
        let off: String = "imsRUu".chars().filter(|&it| off.contains(it)).collect();
        let flags = if off.is_empty() { on } else { format!("{on}-{off}") };
        let spelling = match opens_group {
            true => format!("(?{flags}:"),
            false if flags.is_empty() => "(?:)".to_owned(),
            false => format!("(?{flags})"),
        };
        self.respell(written.len() + 3, spelling);
        if !opens_group {
            self.outer_flags.pop();
        }
    }

    fn class(&mut self) {
        let mut depth = 0;
        while let Some(byte) = self.rest().bytes().next() {
            match (byte, self.rest().as_bytes().get(1)) {
                (b'[', _) => {
                    depth += 1;
                    self.at += 1;
                    self.at += usize::from(self.rest().starts_with('^'));
                    self.at += usize::from(self.rest().starts_with(']'));
                }
                (b']', _) if depth == 1 => return self.at += 1,
                (b']', _) => (depth, self.at) = (depth - 1, self.at + 1),
                (b'\\', Some(b'b')) => self.respell(2, r"\x08"),
                (b'\\', Some(plain)) if b"kAzBKGR<>".contains(plain) => self.respell(1, ""),
                (b'\\', _) => self.symbol_escape(),
                _ => self.pass_character(),
            }
        }
    }

    /// Outside a class.
    fn escape(&mut self) {
        if let Some((length, reference)) = self.reference() {
            return self.swap(length, reference);
        }
        match self.rest().as_bytes()[1..] {
            [b'Z', ..] => {
                self.swap(2, Extension::Around { is_behind: false, is_negative: false });
                self.respell(0, if self.flags.crlf { r"[\r\n]*\z)" } else { r"\n*\z)" });
            }
            [b'R', ..] => {
                self.swap(2, Extension::Atomic);
                self.respell(0, r"\r\n|[\n-\r\x85\u{2028}\u{2029}])");
            }
            [b'N', ..] => self.respell(2, r"[^\n]"),
            [b'O', ..] => self.respell(2, "(?s:.)"),
            [b'b', b'{', b'a'..=b'z', ..] => self.pass_braces(),
            _ => self.symbol_escape(),
        }
    }

    fn reference(&self) -> Option<(usize, Extension)> {
        let rest = &self.rest()[1..];
        let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
        if let Ok(number @ 1..) = rest[..digits].parse() {
            return Some((1 + digits, Extension::Numbered(number)));
        }
        let (name, _) = [("k<", '>'), ("k'", '\'')]
            .into_iter()
            .find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close))?;
        let number = match (name.bytes().next(), name.parse::<isize>()) {
            (_, Err(_)) => return Some((name.len() + 4, Extension::Named(name.to_owned()))),
            (Some(b'-'), Ok(back)) => (self.groups + 1).checked_add_signed(back),
            (Some(b'+'), Ok(ahead)) => self.groups.checked_add_signed(ahead),
            (_, Ok(number)) => number.try_into().ok(),
        };
        Some((name.len() + 4, Extension::Numbered(number.filter(|&it| it > 0)?)))
    }

    /// One that stands for a symbol or a class, in a class or outside.
    fn symbol_escape(&mut self) {
        match self.rest().as_bytes()[1..] {
            [b'h', ..] => self.respell(2, "[0-9A-Fa-f]"),
            [b'H', ..] => self.respell(2, "[^0-9A-Fa-f]"),
            [b'e', ..] => self.respell(2, r"\x1B"),
            [b'p' | b'P', b'{', ..] => self.property(),
            [b'x' | b'u' | b'U', b'{', ..] => self.pass_braces(),
            [0x80..=0xFF, ..] => {
                self.respell(1, "");
                self.pass_character();
            }
            _ => {
                self.at += 1;
                self.pass_character();
            }
        }
    }

    fn pass_braces(&mut self) {
        self.at += self.rest().find('}').map_or(self.rest().len(), |end| end + 1);
    }

    fn property(&mut self) {
        let Some((written, _)) = self.rest()[3..].split_once('}') else {
            return self.pass_braces();
        };
        let name = written.strip_prefix('^').unwrap_or(written);
        let is_negated = self.rest().starts_with(r"\P") != written.starts_with('^');
        let spelling = match PROPERTIES.iter().find(|it| it.0.eq_ignore_ascii_case(name)) {
            Some((_, members)) => format!("[{}{members}]", if is_negated { "^" } else { "" }),
            None => format!(r"\{}{{{name}}}", if is_negated { 'P' } else { 'p' }),
        };
        self.respell(written.len() + 4, spelling);
    }
}

/// That of the `(?#...)` that `rest` begins with, unless it has no end.
fn comment_length(rest: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += match rest.as_bytes().get(at)? {
            b')' => return Some(at + 1),
            b'\\' => 2,
            _ => 1,
        };
    }
}
