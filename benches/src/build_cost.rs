//! What patterns add to a build and to a binary, beside the same program on `regex`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use det_regex_test_support::{corpus, shapes};

const PATTERNS: usize = 100;

struct Project(PathBuf);

pub fn report() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the workspace");
    if crate::inputs::data_folder().is_some() {
        real_patterns(root);
    }
    wide_models(root);
}

fn our_dependency(root: &Path) -> String {
    format!("det-regex = {{ path = {:?} }}", root.join("runtime"))
}

fn wide_models(root: &Path) {
    let project = Project::new(root, "model", &our_dependency(root), "");
    project.build("dev", "det-regex");
    println!("\n| Debug build of a model with 2,000 names | Time |\n|---|--:|");
    for (name, shape) in shapes::ALL {
        let model = shape(2000);
        project.write(&format!(
            "count += u32::from(det_regex::det_regex!(names: {model:?}).validate([text]).is_ok());"
        ));
        println!("| {name} | {:.1} s |", project.build("dev", "model"));
    }
}

fn real_patterns(root: &Path) {
    let patterns = corpus::draw_real_patterns(PATTERNS);
    let calls = |call: fn(&str, &str) -> String| -> String {
        patterns
            .iter()
            .map(|(pattern, option)| format!("count += u32::from({});\n", call(pattern, option)))
            .collect()
    };
    let empty = Project::new(root, "empty", "", "count += text.len() as u32;");
    let theirs = Project::new(
        root,
        "theirs",
        "regex = \"1\"",
        &calls(|pattern, _| {
            format!(
                "regex::Regex::new({:?}).unwrap().is_match(&text)",
                crate::peers::anchored(pattern)
            )
        }),
    );
    let ours = Project::new(
        root,
        "ours",
        &our_dependency(root),
        &calls(|pattern, option| {
            format!("det_regex::det_regex!({pattern:?}, {option}).is_full_match(&text)")
        }),
    );
    println!("\n## Building a program with {PATTERNS} real patterns\n");
    println!(
        "| Profile | `regex`, clean | Our crates, clean | The patterns | Patterns / `regex` |\n|---|--:|--:|--:|--:|"
    );
    for profile in ["dev", "release"] {
        let (regex, crates) = (theirs.build(profile, "theirs"), ours.build(profile, "det-regex"));
        let program = ours.build(profile, "ours");
        println!(
            "| {profile} | {regex:.1} s | {crates:.1} s | {program:.1} s | {:.2} |",
            program / regex
        );
    }
    empty.build("release", "empty");
    let [theirs, ours] =
        [theirs.size("theirs"), ours.size("ours")].map(|size| size - empty.size("empty"));
    println!(
        "\nAdded to a stripped binary: `regex` {theirs:.0} kB, det-regex {ours:.0} kB (1/{:.1}).",
        theirs / ours
    );
}

impl Project {
    fn new(root: &Path, name: &str, dependency: &str, body: &str) -> Self {
        let folder = root.join("target/build-cost").join(name);
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(folder.join("src")).expect("a writable target folder");
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n\
             [profile.release]\nstrip = true\n[dependencies]\n{dependency}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).expect("a writable folder");
        let project = Self(folder);
        project.write(body);
        project.cargo(&["fetch"]);
        project
    }

    /// Writes a program whose `body` adds to `count` and can read `text`.
    fn write(&self, body: &str) {
        let main = format!(
            "fn main() {{\nlet text = std::env::args().nth(1).unwrap_or_default();\n\
             let mut count = 0;\n{body}println!(\"{{count}}\");\n}}\n"
        );
        fs::write(self.0.join("src/main.rs"), main).expect("a writable folder");
    }

    fn cargo(&self, arguments: &[&str]) {
        let mut cargo = Command::new(env!("CARGO"));
        let status = cargo
            .args(arguments)
            .arg("--quiet")
            .current_dir(&self.0)
            .env_remove("CARGO_TARGET_DIR")
            .status();
        assert!(status.is_ok_and(|status| status.success()), "cargo {arguments:?} failed");
    }

    /// The seconds that it takes to build `package` and whatever that still needs.
    fn build(&self, profile: &str, package: &str) -> f64 {
        let start = Instant::now();
        self.cargo(&["build", "--profile", profile, "--package", package]);
        start.elapsed().as_secs_f64()
    }

    /// In kilobytes.
    fn size(&self, name: &str) -> f64 {
        let binary = self
            .0
            .join("target/release")
            .join(name)
            .with_extension(std::env::consts::EXE_EXTENSION);
        fs::metadata(binary).expect("a built binary").len() as f64 / 1000.0
    }
}
