//! What patterns add to a build and to a binary, beside the same program on `regex`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use det_regex_test_support::{corpus, shapes};

const PATTERNS: usize = 100;

struct Project(PathBuf);

/// A program that calls one method of each pattern.
struct Workload {
    name: &'static str,
    /// For each pattern, a number that depends on `text`: by det-regex and by `regex`.
    calls: Vec<[String; 2]>,
}

/// `wanted` is part of the name of what to measure.
pub fn report(wanted: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the workspace");
    if crate::inputs::data_folder().is_some() {
        for workload in [capturing(), validating()] {
            if workload.name.contains(wanted) {
                compare(root, &workload);
            }
        }
        if "each".contains(wanted) {
            each_pattern(root, &capturing());
        }
    }
    if "models".contains(wanted) {
        large_models(root);
    }
}

fn capturing() -> Workload {
    let records = corpus::records("wild-patterns.jsonl");
    let calls = records.iter().filter(|record| record["kind"] == "rust").map(|record| {
        let pattern = record["pattern"].as_str().expect("a pattern");
        // The option changes nothing for a pattern that is deterministic.
        [format!("det_regex::det_regex!({pattern:?}, determinize)"), format!("regex::Regex::new({pattern:?}).unwrap()")]
            .map(|regex| format!("{regex}.captures(&text).map_or(0, |groups| groups.iter().flatten().map(|it| it.len()).sum())"))
    });
    Workload { name: "captures", calls: calls.collect() }
}

fn validating() -> Workload {
    let calls = corpus::draw_real_patterns(PATTERNS).into_iter().map(|(pattern, option)| {
        let anchored = crate::peers::anchored(&pattern);
        [
            format!("det_regex::det_regex!({pattern:?}, {option}).is_full_match(&text)"),
            format!("regex::Regex::new({anchored:?}).unwrap().is_match(&text)"),
        ]
        .map(|call| format!("usize::from({call})"))
    });
    Workload { name: "is_full_match", calls: calls.collect() }
}

/// Cargo builds a dependency incrementally if it is given by path, and never if it is from a registry.
fn our_dependency(root: &Path, is_incremental: bool) -> String {
    let profile =
        if is_incremental { "" } else { "[profile.dev.package.\"*\"]\nincremental = false" };
    format!("det-regex = {{ path = {:?} }}\n{profile}", root.join("runtime"))
}

fn large_models(root: &Path) {
    let project = Project::new(root, "model", &our_dependency(root, false), "");
    project.build("dev", "det-regex");
    println!("\n| Debug build of a model with 2,000 names | Time |\n|---|--:|");
    for (name, shape) in shapes::ALL {
        let model = shape(2000);
        project.write(&format!(
            "count += usize::from(det_regex::det_regex!(names: {model:?}).validate([text]).is_ok());"
        ));
        println!("| {name} | {:.1} s |", project.build("dev", "model"));
    }
}

fn compare(root: &Path, Workload { name, calls }: &Workload) {
    let body = |side: usize| -> String {
        calls.iter().map(|it| format!("count += {};\n", it[side])).collect()
    };
    let empty = Project::new(root, "empty", "", "count += text.len();");
    let theirs = Project::new(root, "theirs", "regex = \"1\"", &body(1));
    let ours = Project::new(root, "ours", &our_dependency(root, false), &body(0));
    println!("\n## Building a program that calls `{name}` on {} patterns\n", calls.len());
    println!("| Step | det-regex | `regex`, clean | Ratio |\n|---|--:|--:|--:|");
    let row = |step: &str, ours: f64, regex: f64| {
        println!("| {step} | {ours:.1} s | {regex:.1} s | {:.2} |", ours / regex)
    };
    for (profile, label) in [("dev", "debug"), ("release", "release")] {
        let regex = theirs.build(profile, "theirs");
        if profile == "dev" {
            let by_path = Project::new(root, "by-path", &our_dependency(root, true), "");
            row("Our crates, debug, by path", by_path.build(profile, "det-regex"), regex);
        }
        row(&format!("Our crates, {label}"), ours.build(profile, "det-regex"), regex);
        row(&format!("The patterns, {label}"), ours.build(profile, "ours"), regex);
        if profile == "dev" {
            ours.cargo(&["check"]);
            ours.write(&body(0));
            row("`cargo check` after a touch", ours.cargo(&["check"]), regex);
        }
    }
    empty.build("release", "empty");
    let [theirs, ours] =
        [theirs.size("theirs"), ours.size("ours")].map(|size| size - empty.size("empty"));
    println!(
        "| Added to a stripped binary | {ours:.0} kB | {theirs:.0} kB | {:.2} |",
        ours / theirs
    );
}

/// What each pattern adds to a release build that already has the shared routines in it.
fn each_pattern(root: &Path, workload: &Workload) {
    const USES_ALL: &str = r#"count += det_regex::det_regex!(r"(\w*)a.{40}", determinize).captures_iter(&text).count();"#;
    let project = Project::new(root, "each", &our_dependency(root, false), USES_ALL);
    let measure = |call: &str| {
        project.write(&format!("{USES_ALL}\ncount += {call};"));
        [project.build("release", "each"), project.size("each")]
    };
    measure("1");
    let base = measure("2");
    let added: Vec<[f64; 2]> = (workload.calls.iter())
        .map(|[ours, _]| measure(ours))
        .map(|[time, size]| [time - base[0], size - base[1]])
        .collect();
    println!("\n| One pattern adds | Median | Most | Number of that pattern |\n|---|--:|--:|--:|");
    for (index, (label, digits)) in
        [("Seconds of a release build", 2), ("Kilobytes of a binary", 0)].into_iter().enumerate()
    {
        let mut sorted: Vec<(f64, usize)> = added.iter().map(|it| it[index]).zip(0..).collect();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (median, (most, number)) = (sorted[sorted.len() / 2].0, sorted[sorted.len() - 1]);
        println!("| {label} | {median:.digits$} | {most:.digits$} | {number} |");
    }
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
             let mut count = 0_usize;\n{body}println!(\"{{count}}\");\n}}\n"
        );
        fs::write(self.0.join("src/main.rs"), main).expect("a writable folder");
    }

    /// Returns the seconds that it took.
    fn cargo(&self, arguments: &[&str]) -> f64 {
        let start = Instant::now();
        let mut cargo = Command::new(env!("CARGO"));
        let status = cargo
            .args(arguments)
            .arg("--quiet")
            .current_dir(&self.0)
            .env_remove("CARGO_TARGET_DIR")
            .status();
        assert!(status.is_ok_and(|status| status.success()), "cargo {arguments:?} failed");
        start.elapsed().as_secs_f64()
    }

    /// The seconds that it takes to build `package` and whatever that still needs.
    fn build(&self, profile: &str, package: &str) -> f64 {
        self.cargo(&["build", "--profile", profile, "--package", package])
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
