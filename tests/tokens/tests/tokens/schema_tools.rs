//! Random models as schemas, beside `xmllint` for XML Schema 1.0 and Python's `xmlschema` for 1.1.
//!
//! Both have faults of their own, so a difference is printed and counted. `docs/tokens.md` says what they are.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use det_regex_compiler::tokens::Model;
use det_regex_test_support::models::{
    Expr, Features, NAMESPACES, Wildcard, name, namespace_of, qualified_leaf, qualified_names,
};
use det_regex_token_tests::naive::{Naive, sample_from};
use fastrand::Rng;

use crate::namespaces::{group_text, random_members, under_rule};

const SCHEMAS: usize = 1000;
const DOCUMENTS: usize = 10;
const TIMED_OUT: i32 = 124;
const XS: &str = r#"xmlns:xs="http://www.w3.org/2001/XMLSchema""#;

struct Case {
    model: String,
    /// Unless it is an `&` group.
    expr: Option<Expr>,
    particle: String,
    sequences: Vec<Vec<usize>>,
}

/// `None` for a refusal, and otherwise whether each sequence is valid, as far as the tool got.
type Verdicts = Option<Vec<bool>>;

/// The schema's target is namespace 1.
fn prefixed(number: usize) -> String {
    let local = name(number).rsplit('}').next().unwrap().to_owned();
    ["", "a:", "b:", "c:"][namespace_of(number)].to_owned() + &local
}

fn prefixes() -> String {
    format!(
        r#"xmlns:a="{}" xmlns:b="{}" xmlns:c="{}""#,
        NAMESPACES[1], NAMESPACES[2], NAMESPACES[3]
    )
}

fn wildcard(Wildcard { namespaces, is_negated, but }: &Wildcard) -> String {
    let list = Vec::from_iter(
        namespaces.iter().map(|&it| ["##local", "##targetNamespace", NAMESPACES[2]][it]),
    )
    .join(" ");
    let constraint = match (is_negated, &namespaces[..]) {
        (false, _) => format!(r#"namespace="{list}""#),
        (true, []) => r###"namespace="##any""###.to_owned(),
        (true, [0, 1]) => r###"namespace="##other""###.to_owned(),
        (true, _) => format!(r#"notNamespace="{list}""#),
    };
    let names = Vec::from_iter(but.iter().map(|&it| prefixed(it))).join(" ");
    if but.is_empty() { constraint } else { format!(r#"{constraint} notQName="{names}""#) }
}

fn particle(expr: &Expr, occurs: &str) -> String {
    let group = |kind: &str, parts: &[Expr]| {
        format!(
            "<xs:{kind} {occurs}>{}</xs:{kind}>",
            String::from_iter(parts.iter().map(|it| particle(it, "")))
        )
    };
    match expr {
        Expr::Name(number) if namespace_of(*number) == 0 => {
            format!(r#"<xs:element name="{}" {occurs}/>"#, name(*number))
        }
        Expr::Name(number) => format!(r#"<xs:element ref="{}" {occurs}/>"#, prefixed(*number)),
        Expr::Wildcard(it) => {
            format!(r#"<xs:any {} processContents="skip" {occurs}/>"#, wildcard(it))
        }
        Expr::Sequence(parts) => group("sequence", parts),
        Expr::Choice(parts) => group("choice", parts),
        Expr::Repeat(body, min, max) if occurs.is_empty() => {
            let max = max.map_or("unbounded".to_owned(), |it| it.to_string());
            particle(body, &format!(r#"minOccurs="{min}" maxOccurs="{max}""#))
        }
        Expr::Repeat(..) => group("sequence", std::slice::from_ref(expr)),
    }
}

fn random_case(rng: &mut Rng, is_1_1: bool) -> Case {
    let names = Vec::from_iter(qualified_names());
    if is_1_1 && rng.u8(..4) == 0 {
        let members = random_members(rng);
        let repeated = members
            .iter()
            .map(|(expr, min, max)| Expr::Repeat(Box::new(expr.clone()), *min, Some(*max)));
        let sequence = |_| {
            let takeable =
                names.iter().copied().filter(|&it| members.iter().any(|member| member.0.takes(it)));
            let takeable = Vec::from_iter(takeable);
            (0..rng.usize(..5)).map(|_| takeable[rng.usize(..takeable.len())]).collect()
        };
        return Case {
            model: group_text(&members),
            expr: None,
            particle: format!(
                "<xs:all>{}</xs:all>",
                String::from_iter(repeated.map(|it| particle(&it, "")))
            ),
            sequences: (0..DOCUMENTS).map(sequence).collect(),
        };
    }
    let mut leaf = |rng: &mut Rng| loop {
        let leaf = qualified_leaf(rng);
        if is_1_1 || !particle(&leaf, "").contains(" not") {
            return leaf;
        }
    };
    let size = rng.usize(2..5);
    let expr = Features::random(rng).shape(rng, size, &mut leaf);
    let sequence = |_| sample_from(Naive::new(&expr), "", &names, rng).0;
    Case {
        model: expr.to_string(),
        particle: format!("<xs:sequence>{}</xs:sequence>", particle(&expr, "")),
        sequences: (0..DOCUMENTS).map(sequence).collect(),
        expr: Some(expr),
    }
}

/// Writes the cases into a folder of that name.
fn write(folder: &str, cases: &[Case]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
    fs::create_dir_all(&folder).unwrap();
    let write = |file: String, text: String| fs::write(folder.join(file), text).unwrap();
    let globals = format!(r#"<xs:element name="{}"/><xs:element name="{}"/>"#, name(0), name(1));
    let [_, a, b, _] = NAMESPACES;
    write(
        "b.xsd".to_owned(),
        format!(r#"<xs:schema {XS} targetNamespace="{b}">{globals}</xs:schema>"#),
    );
    for (number, Case { particle, sequences, .. }) in cases.iter().enumerate() {
        let head = format!(
            r#"<xs:schema {XS} {} targetNamespace="{a}"><xs:import namespace="{b}" schemaLocation="b.xsd"/>"#,
            prefixes()
        );
        let root = format!(
            r#"<xs:element name="root"><xs:complexType>{particle}</xs:complexType></xs:element>"#
        );
        write(format!("{number}.xsd"), format!("{head}{globals}{root}</xs:schema>"));
        for (index, sequence) in sequences.iter().enumerate() {
            let children =
                String::from_iter(sequence.iter().map(|&it| format!("<{}/>", prefixed(it))));
            write(
                format!("{number}-{index}.xml"),
                format!("<a:root {}>{children}</a:root>", prefixes()),
            );
        }
    }
    folder
}

#[derive(Debug, Default)]
struct Differences {
    only_we_accept: usize,
    only_they_accept: usize,
    documents: usize,
}

/// Where the verdicts differ, ours must be that of the definitions.
fn compare(cases: &[Case], theirs: &[Verdicts], is_1_1: bool) -> Differences {
    let (mut differences, mut documents) = (Differences::default(), 0);
    assert_eq!(cases.len(), theirs.len());
    for (case, theirs) in cases.iter().zip(theirs) {
        let matcher = under_rule(Model::parse(&case.model).unwrap(), is_1_1).matcher().ok();
        let naive = case.expr.as_ref().map(|it| Naive::new(it).with_names_winning(is_1_1));
        if matcher.is_some() != theirs.is_some() {
            println!("only {} accept {}", if theirs.is_some() { "they" } else { "we" }, case.model);
            let defined = naive.clone().and_then(|it| it.is_deterministic(qualified_names()));
            assert_ne!(defined, Some(theirs.is_some()));
            differences.only_we_accept += usize::from(matcher.is_some());
            differences.only_they_accept += usize::from(theirs.is_some());
        }
        let (Some(matcher), Some(theirs)) = (matcher, theirs) else { continue };
        documents += theirs.len();
        for (sequence, &is_valid) in case.sequences.iter().zip(theirs) {
            let names = Vec::from_iter(sequence.iter().map(|&it| name(it)));
            if matcher.is_full_match(&names) != is_valid {
                println!("they say {is_valid} for {} on {}", case.model, names.join(" "));
                let run = |naive: Naive<'_>| {
                    sequence
                        .iter()
                        .try_fold(naive, |it, &name| it.step(name))
                        .is_some_and(|it| it.accepts)
                };
                assert_ne!(naive.clone().map(run), Some(is_valid));
                differences.documents += 1;
            }
        }
    }
    println!("{differences:?} among {} schemas and {documents} documents", cases.len());
    differences
}

fn cases(is_1_1: bool) -> Vec<Case> {
    let rng = &mut Rng::with_seed(11);
    (0..SCHEMAS).map(|_| random_case(rng, is_1_1)).collect()
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_mostly_agrees() {
    let cases = cases(false);
    let folder = write("xmllint", &cases);
    let verdicts = |number: usize| {
        let files = Vec::from_iter((0..DOCUMENTS).map(|it| format!("{number}-{it}.xml")));
        // It can run for many minutes on nested counts.
        let mut command = Command::new("timeout");
        command
            .args(["2", "xmllint", "--nonet", "--noout", "--schema", &format!("{number}.xsd")])
            .args(&files);
        let output = command.current_dir(&folder).output().unwrap();
        if output.status.code() == Some(TIMED_OUT) {
            return Some(Vec::new());
        }
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(said.contains(".xml") || said.contains("failed to compile"), "{said}");
        assert!(said.contains("not determinist") || !said.contains("failed to compile"), "{said}");
        let valid = files.iter().map(|file| said.contains(&format!("{file} validates")));
        (!said.contains("failed to compile")).then(|| valid.collect())
    };
    let Differences { only_we_accept, documents, .. } =
        compare(&cases, &Vec::from_iter((0..SCHEMAS).map(verdicts)), false);
    assert!(only_we_accept < SCHEMAS / 100 && documents < SCHEMAS * DOCUMENTS / 200);
}

#[test]
#[ignore = "needs Python's xmlschema"]
fn xmlschema_mostly_agrees() {
    for (version, is_1_1) in [("10", false), ("11", true)] {
        let (cases, mut command) = (cases(is_1_1), Command::new("python3"));
        command.args([
            "-W",
            "ignore",
            "-c",
            include_str!("verdicts.py"),
            version,
            &SCHEMAS.to_string(),
            &DOCUMENTS.to_string(),
        ]);
        let output =
            command.current_dir(write(&format!("xmlschema-{version}"), &cases)).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let verdicts =
            |line: &str| (line != "-").then(|| line.chars().map(|it| it == '1').collect());
        let theirs =
            Vec::from_iter(String::from_utf8(output.stdout).unwrap().lines().map(verdicts));
        let Differences { only_we_accept, only_they_accept, documents } =
            compare(&cases, &theirs, is_1_1);
        assert!(
            only_we_accept + only_they_accept < SCHEMAS / 10
                && documents < SCHEMAS * DOCUMENTS / 20
        );
    }
}
