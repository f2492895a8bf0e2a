//! The XHTML example: on pages of its own, and on request against `xmllint`.

mod xmllint;

use crate::validate;

/// The problems of a page, and last the reason why it cannot be read, if any.
fn problems(page: impl AsRef<[u8]>) -> Vec<String> {
    let mut problems = Vec::new();
    let result = validate::validate(page.as_ref(), |problem| problems.push(problem.to_string()));
    problems.extend(result.err().map(|problem| format!("unreadable at {problem}")));
    problems
}

fn page(body: &str) -> String {
    format!("<html>\n<head><title>é</title></head>\n<body>\n{body}\n</body>\n</html>\n")
}

#[test]
fn a_problem_has_its_line_its_element_and_what_was_expected() {
    assert!(problems(page("<!-- --><p>a &amp; <br/><b>b</b><![CDATA[<]]></p>")).is_empty());
    assert_eq!(
        problems(page("<table><tr><td/></tr>\n<caption/>\n<caption/></table>\n<ul>\n</ul>")),
        [
            "5: in <table> of line 4: found `caption`, expected `tr` or the end",
            "8: in <ul> of line 7: found the end, expected `li`",
        ]
    );
    assert_eq!(
        problems(page("<ul>\n\n text<li><br> </br></li></ul>")),
        [
            "6: in <ul> of line 4: found `#PCDATA`, expected `li`",
            "6: in <br> of line 6: found `#PCDATA`, expected the end",
        ]
    );
    assert_eq!(problems("<nav/>")[1], "1: <nav> is not an element of XHTML 1.0 Strict");
    assert_eq!(problems(""), ["1: in the document: found the end, expected `html`"]);
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let text = page("<p>é</p>\n<ol/>");
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let declared = format!("<?xml version='1.0'{:80}encoding='ISO-8859-1'?>{text}", "");
    let forms = [
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        declared.chars().map(|c| c as u8).collect(),
    ];
    for form in forms {
        assert_eq!(problems(form), ["5: in <ol> of line 5: found the end, expected `li`"]);
    }
}

#[test]
fn a_page_that_cannot_be_read_says_why() {
    let latin: Vec<u8> = page("").chars().map(|c| c as u8).collect();
    let cases: [(&[u8], &str); 6] = [
        (b"<html>\n<head>", "unreadable at 2: the <head> of line 2 is never closed"),
        (b"<html></head>", "expected `</html>`"),
        (&latin, "name the page's encoding"),
        (b"<?xml version='1.0' encoding='x'?>", "the encoding `x` is not known"),
        (b"<!DOCTYPE html [<!ENTITY e '<p/>'>]>", "declares entities"),
        (b"<!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.1//EN' ''>", "is not XHTML 1.0 Strict"),
    ];
    for (page, reason) in cases {
        let problems = problems(page);
        assert!(problems.last().unwrap().contains(reason), "{problems:?}");
    }
}
