//! Crates that depend on `det-regex` from outside the checkout.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

pub const PACKAGES: [&str; 12] = [
    "det-regex",
    "det-regex-analysis",
    "det-regex-back",
    "det-regex-front",
    "det-regex-interpreter",
    "det-regex-tokens",
    "det-regex-alloc",
    "det-regex-cli",
    "det-regex-compiler",
    "det-regex-core",
    "det-regex-engine",
    "det-regex-macros",
];
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

/// One for all these crates, so that what they share is built once.
pub fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside")
}

/// An empty directory outside the checkout, at the same place in every run.
pub fn scratch(name: &str) -> PathBuf {
    let mut hasher = DefaultHasher::new();
    target().hash(&mut hasher);
    let path = env::temp_dir().join(format!("det-regex-{:x}", hasher.finish())).join(name);
    if path.exists() {
        fs::remove_dir_all(&path).unwrap();
    }
    fs::create_dir_all(&path).unwrap();
    path
}

/// What `command` prints, or if it fails its errors.
pub fn attempt(command: &mut Command) -> Result<String, String> {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    if output.status.success() { Ok(text(&output.stdout)) } else { Err(text(&output.stderr)) }
}

pub fn run(command: &mut Command) -> String {
    attempt(command).unwrap_or_else(|errors| panic!("{command:?}\n{errors}"))
}

pub fn cargo(directory: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(directory).args(arguments.split(' '));
    command.env("CARGO_TARGET_DIR", target()).env("CARGO_INCREMENTAL", "0");
    command.env("CARGO_TERM_COLOR", "never");
    command
}

/// Where `cargo package`'s archive of `package` is unpacked.
pub fn unpacked(package: &str) -> PathBuf {
    static UNPACKED: LazyLock<PathBuf> = LazyLock::new(|| {
        let mut command = cargo(checkout(), "package --offline --allow-dirty --no-verify");
        run(command.args(PACKAGES.map(|package| format!("--package={package}"))));
        let directory = scratch("packages");
        for package in PACKAGES {
            let archive = target().join(format!("package/{package}-{VERSION}.crate"));
            // Archives have one fixed date, which would make every build look up to date.
            run(Command::new("tar").arg("-xmzf").arg(archive).current_dir(&directory));
        }
        directory
    });
    UNPACKED.join(format!("{package}-{VERSION}"))
}

/// The end of a manifest that takes the packaged crates, with `dependency` as its line for them.
pub fn packaged(dependency: &str) -> String {
    let libraries = PACKAGES.iter().filter(|name| !name.ends_with("cli"));
    let patches: Vec<_> =
        libraries.map(|name| format!("{name} = {{ path = {:?} }}\n", unpacked(name))).collect();
    format!("[dependencies]\n{dependency}\n[patch.crates-io]\n{}", patches.concat())
}

/// Makes the crate `name`, with `source` as the file `root`.
pub fn create(name: &str, edition: u32, manifest: &str, root: &str, source: &str) -> PathBuf {
    let directory = scratch(name);
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '{edition}'\n\
         [profile.dev]\ndebug = false\npanic = 'abort'\n{manifest}"
    );
    fs::write(directory.join("Cargo.toml"), manifest).unwrap();
    // The versions that are locked here are those that have been downloaded.
    fs::copy(checkout().join("Cargo.lock"), directory.join("Cargo.lock")).unwrap();
    fs::create_dir(directory.join("src")).unwrap();
    fs::write(directory.join("src").join(root), source).unwrap();
    directory
}

/// Copies the sources under `from`.
pub fn copy_sources(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (path, name) = (entry.path(), entry.file_name());
        // In a worktree this is a file, and a copy of it would send commits to the real branch.
        if name == ".git" {
            continue;
        }
        if path.is_file() {
            fs::copy(&path, to.join(name)).unwrap();
        } else if name != "fuzz" && !target().starts_with(&path) && name != "target" {
            copy_sources(&path, &to.join(name));
        }
    }
}
