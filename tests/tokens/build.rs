//! Writes calls of the macro: for random and wide models, and for the corpus where there is one.

use std::fmt::Write;
use std::path::Path;

use det_regex_test_support::{corpus, models, shapes};

fn main() {
    let folder = std::env::var("OUT_DIR").unwrap();
    let write =
        |file: &str, code: String| std::fs::write(Path::new(&folder).join(file), code).unwrap();
    let names: Vec<String> = (0..=models::GENERATED_NAMES).map(models::name).collect();
    let mut code = format!(
        "#[derive(Clone, Copy)] enum Event {{ {} }}\nconst EVENTS: &[Event] = &[Event::{}];\n\
         const MODELS: &[(ByName, ByVariant)] = &[\n",
        names.join(", "),
        names.join(", Event::"),
    );
    for model in models::generated(cfg!(feature = "full")).iter().map(ToString::to_string) {
        let variants = model.replace('.', "_");
        let calls = format!(
            "det_regex!(names: {model:?}), names), |events| answer(det_regex!(enum Event: {variants}), events"
        );
        writeln!(code, "(|names| answer({calls})),").unwrap();
    }
    write("random.rs", code + "];");
    let wide = [shapes::optional, shapes::records, shapes::nested]
        .map(|shape| format!("|names| det_regex!(names: {:?}).is_full_match(names)", shape(2000)));
    write("wide.rs", format!("[{}]", wide.join(", ")));

    let has_corpus = corpus::declare();
    for file in ["dtd-models", "xsd-models"] {
        let mut code = String::from("&[\n");
        if has_corpus {
            let file = format!("{file}.jsonl");
            println!("cargo::rerun-if-changed={}", corpus::path(&file).display());
            for record in corpus::records(&file) {
                let model = record["model"].as_str().unwrap();
                writeln!(code, "|names| det_regex!(names: {model:?}).is_full_match(names),")
                    .unwrap();
            }
        }
        write(&format!("{file}.rs"), code + "]");
    }
}
