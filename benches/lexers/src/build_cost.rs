//! What the three lexers add to a build and to a binary, once the crates that they need are built.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

pub fn report() {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = here.join("../../target/lexer-cost");
    let dependencies =
        format!("det-regex.path = {:?}\nlogos = \"0.16\"", here.join("../../runtime"));
    let manifest = format!(
        "[package]\nname = \"cost\"\nedition = \"2024\"\n[workspace]\n[profile.release]\nstrip = true\n[dependencies]\n{dependencies}\n"
    );
    fs::create_dir_all(folder.join("src"))
        .and_then(|()| fs::write(folder.join("Cargo.toml"), manifest))
        .expect("a writable folder");
    let build = |items: &str, calls: &str| {
        let main = format!(
            "#![allow(unused)]\n{items}\nfn main() {{ let (text, mut sum) = (std::env::args().collect::<String>(), 0_usize); {calls} println!(\"{{sum}}\"); }}"
        );
        fs::write(folder.join("src/main.rs"), main).expect("a writable folder");
        let (start, mut cargo) = (Instant::now(), Command::new(env!("CARGO")));
        let status = cargo
            .args(["build", "--release", "--quiet"])
            .current_dir(&folder)
            .env_remove("CARGO_TARGET_DIR")
            .status();
        assert!(status.is_ok_and(|it| it.success()), "the build has failed");
        let binary =
            folder.join("target/release/cost").with_extension(std::env::consts::EXE_EXTENSION);
        (start.elapsed().as_secs_f64(), fs::metadata(binary).expect("a binary").len() / 1000)
    };
    let empty = build("", "").1;
    println!("\n| The three lexers add | To a release build | To a binary |\n|---|--:|--:|");
    for (name, file) in [("det-regex", "ours.rs"), ("logos", "theirs.rs")] {
        let calls = ["Json", "Rust", "Sql"]
            .map(|it| format!("lexers::{it}::each(&text, |kind, end| sum ^= kind ^ end);"));
        let (seconds, size) = build(
            &format!("#[path = {:?}] mod lexers;", here.join("src").join(file)),
            &calls.concat(),
        );
        println!("| {name} | {seconds:.1} s | {} kB |", size - empty);
    }
}
