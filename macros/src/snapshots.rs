//! The code for one small pattern of each way of running, kept in `snapshots/`.
//!
//! `SNAPSHOTS=overwrite cargo test -p det-regex-macros` writes them anew.

use std::path::Path;
use std::{env, fs};

use det_regex_compiler::__private::Heap;
use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::quote;

const CALLS: [(&str, &str); 21] = [
    ("literal", r#""abc""#),
    ("short_texts", r#"fn is_number = "-?[0-9]+(?:e[0-9]+)?";"#),
    ("const_fn", r#"const fn is_hex = "[0-9a-f]+";"#),
    ("counters", r#""(?:ab){2,500}c""#),
    ("one_pass_groups", r#""(?<key>[a-z]+)=([0-9]+)""#),
    ("anchored_groups", r#""^([a-z]+)=(.*)$""#),
    ("tagged_dfa", r#""(a|ab)(c|bcd)", determinize"#),
    ("dense_table", r#"fn f = "[ab]*a[ab]{9}", determinize, no_alloc;"#),
    ("walked_table", r#""([ab]*)a[ab]{8}", determinize, no_alloc"#),
    ("restart_after_failure", r#""[0-9]+ms""#),
    ("sweep_by_tables", r#""(?:ab)*c(?:ab)*[0-9]""#),
    ("sweep_on_the_stack", r#""(?:ab){1000}c", strong"#),
    ("from_the_end", r#"r"\.[a-z]+$""#),
    ("general_engine", r#""(?:a|bb?)*a[ab]{40}", determinize"#),
    ("nested_loops", r#""key.{0,200}?([0-9]+)", determinize"#),
    (
        "keywords",
        r#""[a-z]+quick|[0-9]+zebra|.{0,200}jumbo", determinize, __without(branch_probe)"#,
    ),
    ("reference", r#"r"([a-z]+)-\1""#),
    ("competing_references", r#"r"<([a-z]+)>.*?</\1>", determinize"#),
    ("look_around", r#""(?<![0-9])[0-9]+(?=px)""#),
    ("leading_look_ahead", r#""(?![^x]*x)[a-z]+""#),
    ("names", r#"names: "(head, (p | ul)*)""#),
];

/// A byte string with more than this many bytes is a table, of which only the size is shown.
const LONGEST_SHOWN: usize = 16;

fn without_tables(tokens: TokenStream) -> TokenStream {
    let shorten = |token: TokenTree| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), without_tables(group.stream())).into()
        }
        TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
            syn::Lit::ByteStr(table) if table.value().len() > LONGEST_SHOWN => {
                Literal::string(&format!("<{} bytes>", table.value().len())).into()
            }
            _ => literal.into(),
        },
        other => other,
    };
    tokens.into_iter().map(shorten).collect()
}

fn formatted(call: &str) -> String {
    let code = without_tables(crate::expand::expand(call.parse().unwrap(), Heap::Available));
    let file = syn::parse2(if call.ends_with(';') { code } else { quote!(fn call() { #code }) });
    format!("// det_regex!({call})\n{}", prettyplease::unparse(&file.unwrap()))
}

#[test]
fn generated_code_is_as_it_was() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots");
    for (name, call) in CALLS {
        let (path, code) = (folder.join(format!("{name}.txt")), formatted(call));
        assert!(!code.contains("compile_error"), "{code}");
        if env::var("SNAPSHOTS").is_ok_and(|it| it == "overwrite") {
            fs::write(&path, &code).unwrap();
        }
        let is_same = fs::read_to_string(&path).unwrap() == code;
        assert!(is_same, "{name} has changed: run with SNAPSHOTS=overwrite, and read the diff");
    }
}
