//! Builds the crates in `users/` as a user would: outside the checkout, from what is published.

mod user;

use std::fs;
use std::process::Command;

use user::{PACKAGES, attempt, cargo, checkout, create, packaged, run, scratch, target, unpacked};

const PROGRAM: &str = include_str!("../../users/program.rs");
const PROGRAM_PRINTS: &str = "2026 None\nwidth 80\nat byte 4: expected `-`, found `/`\n";
const STRICT: &str = include_str!("../../users/strict.rs");
const WITHOUT_ALLOC: &str = "det-regex = { version = '*', default-features = false }";

#[test]
fn the_packages_are_complete_and_work() {
    for package in PACKAGES {
        let read = |file| fs::read_to_string(unpacked(package).join(file)).unwrap();
        for file in ["LICENSE-APACHE", "LICENSE-MIT"] {
            assert_eq!(read(file), fs::read_to_string(checkout().join(file)).unwrap(), "{package}");
        }
        read("README.md")
            .split("](")
            .skip(1)
            .filter_map(|it| it.split(')').next())
            .for_each(check_link);
        for key in ["description", "license", "readme", "rust-version"] {
            assert!(read("Cargo.toml").contains(&format!("\n{key} = \"")), "{package}: {key}");
        }
    }
    let user = create("from_package", 2024, &packaged("det-regex = '*'"), "main.rs", PROGRAM);
    assert_eq!(run(&mut cargo(&user, "run --offline")), PROGRAM_PRINTS);
}

/// A registry shows a README on its own, so each link has to lead into the published package.
fn check_link(link: &str) {
    let (address, anchor) = link.split_once('#').unwrap_or((link, ""));
    let page = address.strip_prefix("https://docs.rs/det-regex/latest/det_regex/manual/");
    let page = page
        .and_then(|it| it.strip_suffix("/index.html"))
        .map(|it| format!("docs/{}.md", it.replace('_', "-")));
    let file =
        page.as_deref().or(address.strip_prefix("https://docs.rs/crate/det-regex/latest/source/"));
    let text = fs::read_to_string(unpacked("det-regex").join(file.expect(link))).expect(link);
    let heading = format!("# {}\n", anchor.replace('-', " "));
    assert!(anchor.is_empty() || text.to_lowercase().contains(&heading), "{link}");
}

#[test]
fn rustdoc_has_every_page_as_it_is_now() {
    let (package, built) = (scratch("documented"), target().join("doc/det_regex/manual"));
    user::copy_sources(&unpacked("det-regex"), &package);
    let manifest = fs::read_to_string(package.join("Cargo.toml")).unwrap();
    fs::write(package.join("Cargo.toml"), manifest + &packaged("").replace("[dependencies]", ""))
        .unwrap();
    let files = fs::read_dir(package.join("docs")).unwrap().map(|it| it.unwrap().path());
    let pages: Vec<_> = files.filter(|it| it.extension().is_some_and(|it| it == "md")).collect();
    for edition in ["First edition", "Second edition"] {
        pages.iter().for_each(|page| fs::write(page, edition).unwrap());
        run(&mut cargo(&package, "doc --offline --no-deps"));
        for page in &pages {
            let module = page.file_stem().unwrap().to_str().unwrap().replace('-', "_");
            assert!(
                fs::read_to_string(built.join(&module).join("index.html"))
                    .unwrap()
                    .contains(edition),
                "{module}"
            );
        }
    }
}

#[test]
fn regex_is_a_dependency_only_with_runtime_patterns() {
    for (features, is_there) in [("", false), ("'runtime-patterns'", true)] {
        let manifest =
            packaged(&format!("det-regex = {{ version = '*', features = [{features}] }}"));
        let tree =
            run(&mut cargo(&create("tree", 2024, &manifest, "lib.rs", ""), "tree --offline"));
        assert_eq!(tree.contains(" regex v"), is_there, "{tree}");
    }
}

#[test]
fn no_code_is_written_through_debug() {
    let user = create("no_debug", 2024, &packaged("det-regex = '*'"), "lib.rs", STRICT);
    let mut command = cargo(&user, "check --offline");
    command.env("RUSTC_BOOTSTRAP", "1").env("RUSTFLAGS", "-Zfmt-debug=none");
    run(command.env("CARGO_TARGET_DIR", target().join("no_debug")));
}

#[test]
fn a_git_url_works() {
    let repository = scratch("repository");
    user::copy_sources(checkout(), &repository);
    for arguments in ["init", "add .", "commit --no-verify --no-gpg-sign --message=Copy"] {
        let mut git = Command::new("git");
        git.args(["-c", "user.name=test", "-c", "user.email=test@example.invalid"]);
        // Under a hook, these would point at the project's own repository.
        git.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE").env_remove("GIT_WORK_TREE");
        run(git.args(arguments.split(' ')).current_dir(&repository));
    }
    let manifest = format!("[dependencies]\ndet-regex.git = 'file://{}'", repository.display());
    let user = create("from_git", 2024, &manifest, "main.rs", PROGRAM);
    assert_eq!(run(&mut cargo(&user, "run")), PROGRAM_PRINTS);
}

#[test]
fn generated_code_is_silent_in_every_edition() {
    for edition in [2018, 2021, 2024] {
        let (name, manifest) = (format!("strict_{edition}"), packaged("det-regex = '*'"));
        run(&mut cargo(&create(&name, edition, &manifest, "lib.rs", STRICT), "clippy --offline"));
    }
}

#[test]
fn edition_2015_gets_the_matcher_and_the_errors() {
    let source = |pattern: &str| {
        format!(
            "#[macro_use] extern crate det_regex; det_regex! {{ pub static A = {pattern:?}; }}\n\
                 #[derive(FromRegex)] #[regex({pattern:?})] pub struct B {{ pub n: u8 }}\n\
                 assert_subset!({pattern:?}, \".+\");"
        )
    };
    let build = |pattern: &str| {
        let user = create("old", 2015, &packaged("det-regex = '*'"), "lib.rs", &source(pattern));
        attempt(&mut cargo(&user, "check --offline"))
    };
    build("(?<n>[0-9]+)").unwrap();
    let errors = build("(?<n>").unwrap_err();
    assert!(errors.contains("due to 3 previous errors") && !errors.contains("`core`"), "{errors}");
}

#[test]
fn every_dependency_works_at_its_lowest_version() {
    let lowest = |user: &std::path::Path, arguments: &str| {
        run(cargo(user, "generate-lockfile -Zminimal-versions").env("RUSTC_BOOTSTRAP", "1"));
        run(&mut cargo(user, arguments))
    };
    let source = format!("{PROGRAM}\ndet_regex::assert_disjoint!(r\"\\p{{sc!=Greek}}\", \"α\");");
    for features in ["", "'runtime-patterns'"] {
        let manifest =
            packaged(&format!("det-regex = {{ version = '*', features = [{features}] }}"));
        assert_eq!(
            lowest(&create("lowest", 2024, &manifest, "main.rs", &source), "run"),
            PROGRAM_PRINTS
        );
    }
    let command = scratch("lowest_command");
    user::copy_sources(&unpacked("det-regex-cli"), &command);
    let manifest = fs::read_to_string(command.join("Cargo.toml")).unwrap();
    let patches =
        packaged("").replace("[dependencies]", "[profile.dev]\ndebug = false\npanic = 'abort'");
    fs::write(command.join("Cargo.toml"), manifest + &patches).unwrap();
    assert!(lowest(&command, "run -- check --json a").contains("strong"));
}

#[test]
fn the_crate_can_be_renamed_and_re_exported() {
    let manifest = packaged("patterns = { package = 'det-regex', version = '*' }");
    let facade = create("facade", 2018, &manifest, "lib.rs", include_str!("../../users/facade.rs"));
    let manifest = packaged(&format!("facade.path = {facade:?}"));
    let source = include_str!("../../users/behind_facade.rs");
    let user = create("behind_facade", 2024, &manifest, "main.rs", source);
    assert_eq!(run(&mut cargo(&user, "run --offline")), "true true true 7\n");
}

#[test]
#[cfg(unix)]
fn a_static_library_links_without_std_or_an_allocator() {
    // The first resolver shares features between the macros and the library.
    for resolver in [1, 3] {
        let head =
            format!("[workspace]\nresolver = '{resolver}'\n[lib]\ncrate-type = ['staticlib']\n");
        let user = create(
            "bare",
            2024,
            &(head + &packaged(WITHOUT_ALLOC)),
            "lib.rs",
            include_str!("../../users/bare.rs"),
        );
        run(&mut cargo(&user, "build --offline"));
        fs::write(user.join("main.c"), include_str!("../../users/bare.c")).unwrap();
        let library = target().join("debug/libbare.a");
        run(Command::new("cc").arg("main.c").arg(library).args(["-o", "main"]).current_dir(&user));
        assert_eq!(run(&mut Command::new(user.join("main"))), "0 failed\n");
    }
}

#[test]
fn a_large_set_works_and_a_larger_one_is_refused() {
    let build = |count: usize, member: fn(usize) -> String| {
        let members: Vec<String> = (0..count).map(member).collect();
        let source = format!(
            "static SET: det_regex::compat::RegexSet = det_regex::compat::regex_set!{members:?};\n\
             fn main() {{ print!(\"{{:?}}\", Vec::from_iter(SET.matches(\"id17-1 id4999-2 id5-\"))); }}"
        );
        let user = create("large_set", 2024, &packaged("det-regex = '*'"), "main.rs", &source);
        attempt(&mut cargo(&user, "run --offline"))
    };
    assert_eq!(build(5000, |it| format!("id{it}-[0-9]+")).unwrap(), "[17, 4999]");
    assert!(build(20_001, |it| it.to_string()).unwrap_err().contains("more than 20000 patterns"));
    assert!(
        build(2001, |it| format!("{it}(?=a)"))
            .unwrap_err()
            .contains("more than 2000 patterns with")
    );
}

#[test]
fn what_needs_an_allocator_says_so_once() {
    let cases = [
        ("general", r#"det_regex!("(?:a{2,300}b?){1000}").is_match("")"#),
        ("general_fn", r#"det_regex!(fn g = "(?:a{2,300}b?){1000}";); g("")"#),
        ("gap", r#"det_regex!("[ab]*a[ab]{40}", determinize).is_match("")"#),
        ("buffered", r#"det_regex!(r"(a+)b\1").stream().finish().is_ok()"#),
    ];
    for (name, body) in cases {
        let source =
            format!("#![no_std] use det_regex::det_regex; pub fn f() -> bool {{ {body} }}");
        let user = create(name, 2024, &packaged(WITHOUT_ALLOC), "lib.rs", &source);
        let errors = attempt(&mut cargo(&user, "build --offline")).unwrap_err();
        assert!(errors.contains("needs the `alloc` feature of det-regex"), "{errors}");
        assert!(errors.contains("due to 1 previous error"), "{errors}");
        let with_alloc = WITHOUT_ALLOC.replace(" }", ", features = ['alloc'] }");
        let user = create(name, 2024, &packaged(&with_alloc), "lib.rs", &source);
        run(&mut cargo(&user, "build --offline"));
    }
}

/// A library holds a hash of all its code, so any difference in what is generated shows in it.
#[test]
fn two_builds_are_identical() {
    let build = |source: &str| {
        let user = create("twice", 2024, &packaged("det-regex = '*'"), "lib.rs", source);
        run(&mut cargo(&user, "build --offline"));
        fs::read(target().join("debug/libtwice.rlib")).unwrap()
    };
    let first = build(STRICT);
    assert!(build(&STRICT.replace("GET|POST|PUT", "GET|POST|PET")) != first);
    assert!(build(STRICT) == first);
}
