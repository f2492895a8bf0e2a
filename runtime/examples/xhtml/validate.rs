//! Feeds each child to the stream of its parent. Memory grows with the depth, not with the page.

use std::fmt;
use std::io::Read;

use det_regex::Mismatch;
use quick_xml::events::Event;
use quick_xml::{Error, Reader};

use super::input::{self, line_ends};
use super::models::{self, Children};

const TEXT: &str = "#PCDATA";
const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];

#[derive(Debug)]
pub struct Problem {
    pub line: usize,
    pub message: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.line, self.message)
    }
}

struct Open {
    /// Empty for the document itself.
    name: String,
    line: usize,
    /// `None` once the element has been reported, so that each is reported once.
    children: Option<Box<dyn Children>>,
}

/// Passes each invalid element to `report`, and fails if the page cannot be read to its end.
pub fn validate(page: impl Read, mut report: impl FnMut(Problem)) -> Result<(), Problem> {
    let lines =
        input::open(page).map_err(|error| Problem { line: 1, message: error.to_string() })?;
    let mut reader = Reader::from_reader(lines);
    reader.config_mut().expand_empty_elements = true;
    let mut parent = Open { name: String::new(), line: 1, children: Some(models::document()) };
    let (mut ancestors, mut buffer) = (Vec::new(), Vec::new());
    loop {
        buffer.clear();
        let line = reader.get_ref().line;
        let fail = |message: String| Problem { line, message };
        let problem = match reader.read_event_into(&mut buffer).map_err(|e| fail(explain(&e)))? {
            Event::Start(tag) => {
                let name = &*String::from_utf8_lossy(tag.name().into_inner());
                parent.feed(name, line).into_iter().for_each(&mut report);
                let child =
                    Open { name: name.to_owned(), line, children: models::children_of(name) };
                ancestors.push(std::mem::replace(&mut parent, child));
                parent
                    .children
                    .is_none()
                    .then(|| fail(format!("<{name}> is not an element of XHTML 1.0 Strict")))
            }
            Event::End(_) => {
                ancestors.pop().and_then(|outer| std::mem::replace(&mut parent, outer).finish(line))
            }
            Event::Text(text) => {
                match text.iter().position(|&byte| !SPACE.contains(&byte.into())) {
                    Some(start) => parent.feed(TEXT, line + line_ends(0, &text[..start])),
                    None if models::is_empty(&parent.name) => parent.feed(TEXT, line),
                    None => None,
                }
            }
            Event::CData(_) | Event::GeneralRef(_) => parent.feed(TEXT, line),
            Event::Comment(_) if models::is_empty(&parent.name) => parent.feed("#comment", line),
            Event::PI(_) if models::is_empty(&parent.name) => parent.feed("#instruction", line),
            Event::DocType(doctype) => match unsupported(&String::from_utf8_lossy(&doctype)) {
                Some(reason) => return Err(fail(reason.to_owned())),
                None => None,
            },
            Event::Eof if ancestors.is_empty() => {
                parent.finish(line).into_iter().for_each(report);
                return Ok(());
            }
            Event::Eof => {
                return Err(fail(format!(
                    "the <{}> of line {} is never closed",
                    parent.name, parent.line
                )));
            }
            _ => None,
        };
        problem.into_iter().for_each(&mut report);
    }
}

fn explain(error: &Error) -> String {
    match error {
        Error::Encoding(_) => {
            format!("{error}, here or further on; name the page's encoding in its XML declaration")
        }
        _ => error.to_string(),
    }
}

/// Why the models might not be those of a page with this document type.
fn unsupported(doctype: &str) -> Option<&'static str> {
    if doctype.contains("<!ENTITY") || doctype.contains("<!ELEMENT") {
        return Some("the page declares entities or elements of its own, which this does not read");
    }
    let is_other = doctype.contains("PUBLIC") && !doctype.contains("XHTML 1.0 Strict");
    is_other.then_some("the document type is not XHTML 1.0 Strict")
}

impl Open {
    fn feed(&mut self, child: &str, line: usize) -> Option<Problem> {
        let mismatch = self.children.as_mut()?.feed(child).err()?;
        self.children = None;
        Some(self.problem(&mismatch, &format!("`{child}`"), line))
    }

    fn finish(mut self, line: usize) -> Option<Problem> {
        let mismatch = self.children.take()?.finish().err()?;
        Some(self.problem(&mismatch, "the end", line))
    }

    fn problem(&self, mismatch: &Mismatch, found: &str, line: usize) -> Problem {
        let place = match self.name.as_str() {
            "" => "the document".to_owned(),
            name => format!("<{name}> of line {}", self.line),
        };
        Problem {
            line,
            message: format!("in {place}: found {found}, expected {}", mismatch.expected()),
        }
    }
}
