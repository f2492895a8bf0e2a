//! Says which instruction set the tests should find, so that each one that they skip shows as ignored.

use std::env;

/// If this is set, the tests run under QEMU, which has no AVX-512.
const EMULATOR: &str = "CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER";

pub fn declare() {
    println!("cargo::rerun-if-env-changed={EMULATOR}");
    let has = |name: &str| env::var_os(format!("CARGO_CFG_DET_REGEX_{name}")).is_some();
    let set = match env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default().as_str() {
        _ if has("PORTABLE") => "none",
        "aarch64" => "NEON",
        "wasm32" => "simd128",
        "x86_64" if env::var_os(EMULATOR).is_some() => "AVX2",
        "x86_64" => on_this_processor(has("AVX2")),
        _ => "none",
    };
    println!("cargo::rustc-check-cfg=cfg(vectors, values(any()))");
    println!("cargo::rustc-cfg=vectors=\"{set}\"");
}

#[cfg(target_arch = "x86_64")]
fn on_this_processor(is_narrowed: bool) -> &'static str {
    // A compiler knows the features that it can generate code for.
    let mut compiler = std::process::Command::new(env::var_os("RUSTC").expect("set by Cargo"));
    let cfgs =
        compiler.args(["--print=cfg", "-Ctarget-cpu=native"]).output().expect("rustc").stdout;
    let has = |feature: &str| String::from_utf8_lossy(&cfgs).contains(&format!("\"{feature}\""));
    match has("avx2") {
        true if has("avx512vbmi") && !is_narrowed => "AVX-512",
        true => "AVX2",
        false => "none",
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn on_this_processor(_: bool) -> &'static str {
    "unknown"
}
