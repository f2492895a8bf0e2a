//! What a model of 2,000 names adds to a user's debug build, with the macro unoptimised.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::shapes;

pub fn through_the_macro() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let user = workspace.join("target/token-bench");
    fs::create_dir_all(user.join("src")).unwrap();
    let manifest = "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n\
                    [dependencies]\ndet-regex = { path = '../../runtime' }\n";
    fs::write(user.join("Cargo.toml"), manifest).unwrap();
    fs::copy(workspace.join("Cargo.lock"), user.join("Cargo.lock")).unwrap();
    let build = |model: &str| {
        let call = format!("det_regex::det_regex!(names: {model:?}).validate(std::env::args())");
        fs::write(user.join("src/main.rs"), format!("fn main() {{ {call}.unwrap() }}")).unwrap();
        let start = Instant::now();
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--offline"]).env("CARGO_INCREMENTAL", "0");
        assert!(cargo.current_dir(&user).status().unwrap().success());
        start.elapsed().as_secs_f64()
    };
    // This first build is that of the dependencies.
    build("a");
    println!("| Build of a program, 2,000 names | Seconds |\n|---|---|");
    for (name, shape) in shapes::ALL {
        println!("| {name} | {:.1} |", build(&shape(2000)));
    }
}
