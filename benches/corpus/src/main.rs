//! The jobs that the build script chose. `docs/performance.md` says how to run them.

use det_regex_test_support::allocator::Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

mod generated {
    include!(concat!(env!("OUT_DIR"), "/jobs.rs"));
}

fn main() -> std::process::ExitCode {
    det_regex_bench_corpus::command::run(generated::ENTRIES)
}
