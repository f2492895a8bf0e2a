//! The jobs that the build script chose. `docs/performance.md` says how to run them.

mod generated {
    include!(concat!(env!("OUT_DIR"), "/jobs.rs"));
}

fn main() -> std::process::ExitCode {
    det_regex_bench_corpus::command::run(generated::ENTRIES)
}
