//! The heap, the stack and the steps that the manual says matching takes.

mod bounds;
mod heap;
mod lexers;
mod stack;
mod steps;
mod streams;

use det_regex_test_support::allocator::{Counting, Usage, usage};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn the_allocator_counts() {
    let Usage { allocations, kept, peak } = usage(|| {
        drop(std::hint::black_box(vec![0_u8; 100]));
        std::hint::black_box(vec![0_u8; 7]).leak();
    });
    assert_eq!((allocations, kept, peak), (2, 7, 100));
}
