//! Matching uses neither the heap nor a stack that grows with the text.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use det_regex::{Pattern, Regex, det_regex};

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

/// `text` must match in full.
fn use_every_method<P: Pattern<Text = str>>(regex: Regex<P>, text: &str) {
    assert!(
        regex.is_full_match(text) && regex.full_captures(text).is_some() && regex.is_match(text)
    );
    assert!(regex.match_prefix(text).is_some() && regex.captures_iter(text).count() > 0);
    assert!(regex.split(text).count() > 1 && regex.validate("\0\0").is_err());
}

#[test]
fn a_strongly_deterministic_pattern_allocates_nothing() {
    assert_eq!(allocations(|| drop(std::hint::black_box(vec![1]))), 1);
    let (pairs, misses) = ("ab".repeat(5000), "ab".repeat(5000) + "cx");
    let count = allocations(|| {
        use_every_method(det_regex!(r"(?<key>\w+)=(?:(?<n>\d{1,9}),?)", strong), "é=12");
        use_every_method(det_regex!("(?:(a)b){2,1000000}", strong), &pairs);
        use_every_method(det_regex!(r"(?<x>a*)b\k<x>*", strong), "abaa");
        use_every_method(det_regex!(r"(a*)b(?:\1\1){300}", strong), "b");
        use_every_method(det_regex!(r"(a+)b(?:\1{2}){2,3}", strong), "abaaaa");
        use_every_method(det_regex!("(?:(a)|$){2,300}", strong), "a");
        use_every_method(det_regex!("((a+){1,100000000}|b){1,100000}"), &pairs);
        use_every_method(det_regex!("(a{2,3}b?)*"), "aaaab");
        assert!(!det_regex!(r"(?:ab)*c(?:ab)*\d", strong).is_match(&misses));
        assert!(!det_regex!(r"(?:ab)*c(?:ab){0,9000}\d", strong).is_match(&misses));
        let mut stream = det_regex!("(?:ab)*", strong).stream();
        assert!(stream.feed(&pairs).is_ok() && stream.finish().is_ok());
    });
    assert_eq!(count, 0);
}

#[test]
fn a_hundred_megabytes_match_on_a_small_stack() {
    let text = "name=some value that is about as long as a line;".repeat(100_000_000 / 48 + 1);
    let work = move || {
        let groups = det_regex!("(?:(?<key>[a-z]+)=[^;]*;)*").full_captures(&text).unwrap();
        assert_eq!(groups.key, Some("name"));
        assert!(det_regex!("[^!]*").is_full_match(&text));
        let part = &text[..48 * 2000];
        use_every_method(det_regex!(r"(?:(\w+)=[^;]*;)*"), part);
        assert!(!det_regex!("e[^!]*[!?]x", determinize).is_match(&(part.to_owned() + "?yx")));
    };
    std::thread::Builder::new().stack_size(64 * 1024).spawn(work).unwrap().join().unwrap();
}
