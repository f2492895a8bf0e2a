//! What each element of XHTML 1.0 Strict may hold, after the W3C's recommendation.

use det_regex::tokens::{Grammar, Stream, Token};
use det_regex::{Mismatch, det_regex};

/// A stream of any model, so that those of the open elements can share a stack.
pub trait Children {
    fn feed(&mut self, name: &str) -> Result<(), Mismatch>;
    fn finish(self: Box<Self>) -> Result<(), Mismatch>;
}

impl<G: Grammar> Children for Stream<G>
where
    for<'a> &'a str: Token<G>,
{
    fn feed(&mut self, name: &str) -> Result<(), Mismatch> {
        Stream::feed(self, name)
    }

    fn finish(self: Box<Self>) -> Result<(), Mismatch> {
        Stream::finish(*self)
    }
}

/// Starts a stream of the model that the pieces spell. As a DTD's parameter entities do, a word
/// stands for a choice of names.
macro_rules! model {
    ($($pieces:tt)*) => { spell!([] $($pieces)*) };
}

macro_rules! spell {
    ([$($done:literal)*]) => { Box::new(det_regex!(names: concat!($($done),*)).stream()) };
    ([$($done:literal)*] $text:literal $($rest:tt)*) => { spell!([$($done)* $text] $($rest)*) };
    ($done:tt phrases $($rest:tt)*) => {
        spell!($done "em | strong | dfn | code | q | samp | kbd | var | cite | abbr | acronym | \
                      sub | sup | tt | i | b | big | small | br | span | bdo | map" $($rest)*)
    };
    ($done:tt controls $($rest:tt)*) => {
        spell!($done "input | select | textarea | label | button" $($rest)*)
    };
    ($done:tt blocks $($rest:tt)*) => {
        spell!($done "p | h1 | h2 | h3 | h4 | h5 | h6 | div | ul | ol | dl | pre | hr | \
                      blockquote | address | table | noscript" $($rest)*)
    };
    ($done:tt anywhere $($rest:tt)*) => { spell!($done "ins | del | script" $($rest)*) };
    ($done:tt inline $($rest:tt)*) => {
        spell!($done "#PCDATA | object | img | " phrases " | " anywhere $($rest)*)
    };
    ($done:tt flow $($rest:tt)*) => {
        spell!($done inline " | a | " controls " | " blocks " | fieldset | form" $($rest)*)
    };
    ($done:tt metadata $($rest:tt)*) => {
        spell!($done "(script | style | meta | link | object)*" $($rest)*)
    };
}

pub fn document() -> Box<dyn Children> {
    model!("html")
}

/// Whether `element` can hold nothing at all, not even white space or a comment.
pub fn is_empty(element: &str) -> bool {
    matches!(
        element,
        "area" | "base" | "br" | "col" | "hr" | "img" | "input" | "link" | "meta" | "param"
    )
}

/// `None` if there is no such element.
pub fn children_of(element: &str) -> Option<Box<dyn Children>> {
    Some(match element {
        _ if is_empty(element) => model!("EMPTY"),
        "html" => model!("(head, body)"),
        "head" => model!(
            metadata ", ((title, " metadata ", (base, " metadata ")?)"
                     "| (base, " metadata ", title, " metadata "))"
        ),
        "title" | "style" | "script" | "option" | "textarea" => model!("(#PCDATA)"),
        "body" | "blockquote" | "noscript" => {
            model!("(" blocks " | fieldset | form | " anywhere ")*")
        }
        "form" => model!("(" blocks " | fieldset | " anywhere ")*"),
        "map" => model!("(" blocks " | fieldset | form | " anywhere ")+ | area+"),
        "div" | "li" | "dd" | "ins" | "del" | "th" | "td" => model!("(" flow ")*"),
        "object" => model!("(param | " flow ")*"),
        "fieldset" => model!("(legend | " flow ")*"),
        "button" => model!("(" inline " | " blocks ")*"),
        "a" => model!("(" inline " | " controls ")*"),
        "pre" => model!("(#PCDATA | a | " phrases " | " anywhere " | " controls ")*"),
        "p" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "dt" | "address" | "span" | "bdo"
        | "em" | "strong" | "dfn" | "code" | "samp" | "kbd" | "var" | "cite" | "abbr"
        | "acronym" | "q" | "sub" | "sup" | "tt" | "i" | "b" | "big" | "small" | "label"
        | "legend" | "caption" => {
            model!("(" inline " | a | " controls ")*")
        }
        "ul" | "ol" => model!("li+"),
        "dl" => model!("(dt | dd)+"),
        "select" => model!("(optgroup | option)+"),
        "optgroup" => model!("option+"),
        "table" => model!("(caption?, (col* | colgroup*), thead?, tfoot?, (tbody+ | tr+))"),
        "thead" | "tfoot" | "tbody" => model!("tr+"),
        "colgroup" => model!("col*"),
        "tr" => model!("(th | td)+"),
        _ => return None,
    })
}
