//! Draws an error. Stable Rust cannot point inside a string literal, so the message holds the
//! pattern itself, with a caret under each mark.

use std::fmt::Write;

use unicode_width::UnicodeWidthChar;

use super::{Error, Span};
use crate::support::lists::{self, CollectVec};

/// The most columns of a line that is drawn whole.
const WIDTH: usize = 76;
/// Characters kept on each side of a caret in a longer line.
const CONTEXT: usize = 16;
/// Past this many, the fragments that merely lead to a mark are left out.
const MOST_DRAWINGS: usize = 5;
const INDENT: &str = "    ";
// ANSI colour codes.
const BOLD_RED: &str = "1;31";
const BOLD_CYAN: &str = "1;36";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    /// With terminal escape codes.
    Colour,
}

impl Style {
    fn paint(self, code: &str, text: &str) -> String {
        match self {
            Self::Plain => text.to_owned(),
            Self::Colour => format!("\x1b[{code}m{text}\x1b[0m"),
        }
    }
}

impl Error {
    pub fn render(&self, style: Style) -> String {
        let mut out = style.paint("1", &self.headline);
        let drawings = self.drawings();
        for (source, marks) in &drawings {
            let source = &self.sources[*source];
            out.push_str("\n\n");
            match &source.fragment {
                Some((name, _)) => drop(writeln!(out, "in the fragment `{name}`:")),
                None if drawings.len() > 1 => out.push_str("in the pattern:\n"),
                None => {}
            }
            out.push_str(&draw(&source.text, marks, style));
        }
        for (index, (label, text)) in self.remarks.iter().enumerate() {
            out.push_str(if index == 0 && !drawings.is_empty() { "\n\n" } else { "\n" });
            if !label.is_empty() {
                let _ = write!(out, "{}: ", style.paint(BOLD_CYAN, label));
            }
            out.push_str(text);
        }
        out
    }

    /// The marks of each source to draw. A mark in a fragment also marks where that is used.
    fn drawings(&self) -> Vec<(usize, Vec<Span>)> {
        let mut drawings: Vec<(usize, Vec<Span>)> = Vec::new();
        for &mark in &self.marks {
            let mut next = Some(mark);
            while let Some((span, source)) =
                next.and_then(|span| Some((span, self.sources.get(span.source)?)))
            {
                let name = |index: usize| self.sources[index].fragment.as_ref().map(|f| &f.0);
                match drawings.iter_mut().find(|drawing| name(drawing.0) == name(span.source)) {
                    Some(drawing) => drawing.1.push(span),
                    None => drawings.push((span.source, vec![span])),
                }
                next = source.fragment.as_ref().map(|fragment| fragment.1);
            }
        }
        if drawings.len() > MOST_DRAWINGS {
            drawings.retain(|(source, marks)| {
                *source == 0 || marks.iter().any(|mark| self.marks.contains(mark))
            });
        }
        lists::sort_by_key(&mut drawings, |drawing| drawing.0);
        drawings
    }
}

/// Draws the lines of `text` that hold a mark, numbered if there are several lines.
fn draw(text: &str, marks: &[Span], style: Style) -> String {
    let lines: Vec<&str> = text.split('\n').collect_vec();
    let digits = lines.len().to_string().len();
    let gutter = |number: &str| match lines.len() {
        1 => INDENT.to_owned(),
        _ => format!("{INDENT}{number:>digits$} | "),
    };
    let mut drawn = Vec::new();
    let mut start = 0;
    for (index, line) in lines.iter().enumerate() {
        let here: Vec<(usize, usize)> = (marks.iter())
            .filter(|mark| (start..=start + line.len()).contains(&mark.start))
            .map(|mark| (mark.start - start, mark.end.max(mark.start) - start))
            .collect_vec();
        if !here.is_empty() {
            let (shown, carets) = draw_line(line, &here);
            drawn.push(format!("{}{shown}", gutter(&(index + 1).to_string())));
            drawn.push(format!("{}{}", gutter(""), style.paint(BOLD_RED, &carets)));
        }
        start += line.len() + 1;
    }
    drawn.join("\n")
}

/// One line and the carets under it. A long line keeps only what is near a caret.
fn draw_line(line: &str, marks: &[(usize, usize)]) -> (String, String) {
    // The extra cell is for a mark at the very end.
    let cells: Vec<(usize, char)> = line.char_indices().chain([(line.len(), ' ')]).collect_vec();
    let carets: Vec<usize> =
        marks.iter().map(|mark| cells.partition_point(|cell| cell.0 < mark.0)).collect_vec();
    let context = match carets.len() {
        _ if cells.len() <= WIDTH + 1 => WIDTH,
        1 => 2 * CONTEXT,
        _ => CONTEXT,
    };
    let (mut shown, mut under) = (String::new(), String::new());
    let mut cutting = false;
    for (index, &(offset, c)) in cells.iter().enumerate() {
        if !carets.iter().any(|caret| caret.abs_diff(index) <= context) {
            if !cutting && offset < line.len() {
                shown.push('…');
                under.push(' ');
            }
            cutting = true;
            continue;
        }
        cutting = false;
        let is_caret = carets.contains(&index);
        let (glyph, width) = glyph(c, is_caret);
        shown.push_str(&glyph);
        let inside = marks.iter().any(|mark| (mark.0..mark.1).contains(&offset));
        for column in 0..width {
            under.push(match (is_caret && column == 0, inside) {
                (true, _) => '^',
                (false, true) => '~',
                (false, false) => ' ',
            });
        }
    }
    (shown.trim_end().to_owned(), under.trim_end().to_owned())
}

/// How to show `c`, and in how many columns. Compilers and terminals rewrite tabs and controls,
/// so those are replaced here, where the carets can follow.
fn glyph(c: char, is_caret: bool) -> (String, usize) {
    let reorders = matches!(c, '\u{200d}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    match (c, c.width()) {
        ('\t', _) => (INDENT.to_owned(), INDENT.len()),
        ('\0'..='\x1f', _) => (char::from_u32(0x2400 + c as u32).unwrap_or('?').to_string(), 1),
        (_, None) => ("\u{fffd}".to_owned(), 1),
        _ if reorders => ("\u{fffd}".to_owned(), 1),
        // A combining mark gets a base of its own to stand over the caret.
        (_, Some(0)) if is_caret => (format!("◌{c}"), 1),
        (_, Some(width)) => (c.to_string(), width),
    }
}
