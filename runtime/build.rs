//! Prepares the manual for rustdoc.

use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // No build needs it, so a checkout without the link to `docs` only lacks the manual.
    let _ = write_manual(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()));
}

/// A module for each page, with the links between pages pointing at those.
fn write_manual(folder: &Path) -> std::io::Result<()> {
    fs::write(folder.join("manual.rs"), "")?;
    let files = fs::read_dir("docs")?.flatten().filter_map(|it| it.file_name().into_string().ok());
    let mut pages: Vec<String> = files.filter(|it| it.ends_with(".md")).collect();
    pages.sort();
    let module = |page: &str| page.trim_end_matches(".md").replace('-', "_");
    let mut code = String::new();
    for page in &pages {
        let text = fs::read_to_string(Path::new("docs").join(page))?;
        let text: String = text.split_inclusive('\n').filter(|it| !it.starts_with("![")).collect();
        let link = |text: String, to: &String| {
            text.replace(&format!("]({to}"), &format!("](crate::manual::{}", module(to)))
        };
        code += &format!(
            "#[doc = {:?}] pub mod {} {{}}\n",
            pages.iter().fold(text, link),
            module(page)
        );
    }
    fs::write(folder.join("manual.rs"), code)
}
