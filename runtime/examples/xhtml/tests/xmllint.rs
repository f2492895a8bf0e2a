//! The example against `xmllint --valid`, which reads the W3C's own DTD from the local catalog.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use fastrand::Rng;
use regex::Regex;

use super::problems;
use crate::models;

const DOCTYPE: &str = "<!DOCTYPE html PUBLIC \"-//W3C//DTD XHTML 1.0 Strict//EN\" \
                       \"http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd\">\n";
const DTD: &str = "/usr/share/xml/w3c-sgml-lib/schema/dtd/REC-xhtml1-20020801/xhtml1-strict.dtd";
const NOT_ELEMENTS: [&str; 7] =
    ["text", " ", "<!-- -->", "<?a b?>", "&amp;", "&nbsp;", "<![CDATA[a]]>"];

/// Each element at fault, with the line where it starts.
type Faults = BTreeSet<(String, usize)>;

/// Each tag holds a line end, so that lines tell elements apart without adding any text.
fn element(name: &str, content: &str) -> String {
    format!("<{name}\n>{content}</{name}\n>")
}

/// A valid element, but for one change in each of about `faults` in a hundred.
fn random_element(name: &str, depth: u32, faults: u8, elements: &[&str], rng: &mut Rng) -> String {
    let mut children: Vec<&str> = Vec::new();
    while let Some(mut stream) = models::children_of(name) {
        children.iter().for_each(|child| stream.feed(child).unwrap());
        let expected = stream.feed("?").unwrap_err().expected().clone();
        let next = rng.choice(expected.names().collect::<Vec<_>>());
        match next.filter(|_| !expected.allows_end() || (depth < 5 && rng.u8(..3) > 0)) {
            Some(next) => children.push(next),
            None => break,
        }
    }
    let mut parts: Vec<String> = (children.into_iter())
        .map(|child| match child {
            "#PCDATA" => "text".to_owned(),
            _ => random_element(child, depth + 1, faults, elements, rng),
        })
        .collect();
    if rng.u8(..100) < faults {
        let at = rng.usize(..=parts.len());
        match rng.u8(..5) {
            0 if at < parts.len() => drop(parts.remove(at)),
            1 if at < parts.len() => parts.insert(at, parts[at].clone()),
            2 => rng.shuffle(&mut parts),
            3 => parts.insert(at, rng.choice(NOT_ELEMENTS).unwrap().to_owned()),
            _ => parts.insert(at, element(rng.choice(elements).unwrap(), "")),
        }
    }
    element(name, &parts.concat())
}

/// For each line that holds the `>` of a tag, which is where xmllint reports, the line where that
/// tag's element starts.
fn start_lines(page: &str) -> BTreeMap<usize, usize> {
    let (mut starts, mut open) = (BTreeMap::new(), Vec::new());
    for (number, line) in (1..).zip(page.lines()).skip(1) {
        let Some((_, tag)) = line.rsplit_once('<') else { continue };
        if !tag.starts_with('/') {
            open.push(number);
        }
        starts.insert(number + 1, open[open.len() - 1]);
        open.truncate(open.len().saturating_sub(tag.starts_with('/').into()));
    }
    starts
}

/// The faults that both find in `page`, which is one `html` element.
fn compare(page: &str, patterns: &[Regex; 2]) -> usize {
    let (page, path) = (
        format!("{DOCTYPE}{page}"),
        std::env::temp_dir().join(format!("det-regex-{}.xhtml", std::process::id())),
    );
    std::fs::write(&path, &page).unwrap();
    let output =
        Command::new("xmllint").args(["--nonet", "--noout", "--valid"]).arg(&path).output();
    let output = String::from_utf8(output.expect("xmllint is installed").stderr).unwrap();
    let faults = |pattern: &Regex, text: &str| -> Faults {
        pattern
            .captures_iter(text)
            .map(|it| (it["name"].to_owned(), it["line"].parse().unwrap()))
            .collect()
    };
    let ours = faults(&patterns[0], &problems(&page).join("\n"));
    let theirs = faults(&patterns[1], &output);
    let starts = start_lines(&page);
    let theirs: Faults = theirs.into_iter().map(|(name, line)| (name, starts[&line])).collect();
    assert_eq!(ours, theirs, "{}", path.display());
    ours.len()
}

#[test]
#[ignore = "needs the Debian packages libxml2-utils and w3c-sgml-lib"]
fn the_example_finds_the_same_faults_as_xmllint() {
    let dtd = std::fs::read_to_string(DTD).expect("w3c-sgml-lib is installed");
    let declaration = Regex::new(r"<!ELEMENT (\w+)").unwrap();
    let mut elements: Vec<&str> =
        declaration.captures_iter(&dtd).map(|it| it.get(1).unwrap().as_str()).collect();
    elements.push("center");
    let patterns = [
        Regex::new(r"in <(?<name>\w+)> of line (?<line>\d+)").unwrap(),
        Regex::new(r":(?<line>\d+): element (?<name>\w+): validity error : Element \w+ (content does|is not declared in|was declared)").unwrap(),
    ];
    let children =
        elements.iter().map(|name| element(name, "")).chain(NOT_ELEMENTS.map(str::to_owned));
    let children: Vec<String> = children.collect();
    let mut faults = 0;
    for parent in &elements {
        let pairs = children.iter().map(|child| element(parent, child));
        faults += compare(&element("html", &pairs.collect::<String>()), &patterns);
    }
    println!(
        "{} parents with each of {} children: {faults} faults",
        elements.len(),
        children.len()
    );

    let rng = &mut Rng::with_seed(1);
    let counts: Vec<usize> = (0..1000)
        .map(|index| {
            compare(&random_element("html", 0, [0, 5, 30][index % 3], &elements, rng), &patterns)
        })
        .collect();
    let valid = counts.iter().filter(|&&count| count == 0).count();
    println!(
        "1000 random pages: {valid} without a fault, {} faults in the rest",
        counts.iter().sum::<usize>()
    );
    assert!((300..700).contains(&valid));
}
