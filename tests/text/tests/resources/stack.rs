//! The stack does not grow with the text, and grows with the groups as the manual says. A thread that
//! overflows its stack ends the process.

use std::hint::black_box;

use det_regex::{Pattern, Regex, compat, det_regex};

use crate::heap::use_every_method;

/// In bytes: what any call may take, and what each group adds to that, and to a value that holds groups.
const ANY_CALL: usize = 64 << 10;
const GROUP_IN_A_CALL: usize = 64;
const GROUP_IN_A_VALUE: usize = 16;
/// What each level of look-around adds, besides one value of groups.
const LEVEL: usize = 8 << 10;

fn on_stack_of(bytes: usize, work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(bytes).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_hundred_megabytes_match_on_a_small_stack() {
    let text = "name=some value that is about as long as a line;".repeat(100_000_000 / 48 + 1);
    on_stack_of(ANY_CALL, move || {
        let groups = det_regex!("(?:(?<key>[a-z]+)=[^;]*;)*").full_captures(&text).unwrap();
        assert_eq!(groups.key, Some("name"));
        assert!(det_regex!("[^!]*").is_full_match(&text));
        let part = &text[..48 * 2000];
        use_every_method(det_regex!(r"(?:(\w+)=[^;]*;)*"), part);
        assert!(!det_regex!("e[^!]*[!?]x", determinize).is_match(&(part.to_owned() + "?yx")));
    });
}

#[test]
fn every_engine_runs_on_a_small_stack() {
    on_stack_of(ANY_CALL, || {
        let text = "ab".repeat(1200) + "xc";
        use_every_method(det_regex!("(?:ab){1,1000}c"), &text);
        use_every_method(det_regex!("(?:(a)b(?=a|x)){1,1000}c", strong), &text);
        use_every_method(det_regex!("([ab]*)a[ab]{40}", determinize), &text);
        use_every_method(det_regex!(r"(a)(.*?)\1x", determinize), &text[2000..]);
        use_every_method(det_regex!("a(?=(?:ba)*c)"), &text);
    });
}

#[test]
fn each_level_of_look_around_adds_a_little() {
    let deep = det_regex!(
        "(?=(a*)(?=(b*)(?=(a*)(?=(b*)(?=(a*)(?=(b*)(?=(a*)(?=(b*)(?=(a*)(?=(b*)(?=(a*)(?=(b*)\
         (?=(a*)(?=(b*)(?=(a*)(?=(b*)(?=(a*)(?=(b*)(?=(a*)(?=([ab]*)a[ab]{40}))))))))))))))))))))",
        determinize
    );
    on_stack_of(ANY_CALL + 20 * (LEVEL + 20 * GROUP_IN_A_VALUE), move || {
        use_every_method(deep, &"aab".repeat(30))
    });
}

/// Each call is in a function of its own, with one value of groups.
fn use_groups<P: Pattern<Text = str>>(regex: Regex<P>, text: &str) {
    let calls: [&dyn Fn() -> bool; 8] = [
        &|| regex.full_captures(text).is_some(),
        &|| regex.captures(text).is_some(),
        &|| regex.captures_iter(text).next().is_some(),
        &|| regex.replace(text, "$1-").ends_with('-'),
        &|| regex.erase().captures(text).is_some(),
        &|| regex.erase().full_captures(text).is_some(),
        &|| compat::Regex::from(regex).captures(text).is_some(),
        &|| regex.validate(&text[1..]).is_err(),
    ];
    assert!(calls.iter().all(|call| black_box(call)()));
}

#[test]
fn the_most_groups_fit_a_default_thread() {
    det_regex! {
        let ten = "(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)";
        let hundred = "(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)(?&ten)";
        let half = "(?&hundred)(?&hundred)(?&hundred)(?&hundred)(?&hundred)";
        let many = "(?&half)(?&half)(?&half)(?&half)(?&half)(?&half)(?&half)(?&half)";
        static SOME = "(?&half)";
        static MOST = "(?&many)(?&many)(?&many)(?&many)(?&many)";
    }
    let stack = |groups: usize| ANY_CALL + groups * (GROUP_IN_A_CALL + GROUP_IN_A_VALUE);
    assert!(stack(det_regex_compiler::__private::stages::GROUPS) < 2 << 20);
    on_stack_of(stack(500), || use_groups(SOME, &"a".repeat(500)));
    on_stack_of(stack(20_000), || use_groups(MOST, &"a".repeat(20_000)));
}
