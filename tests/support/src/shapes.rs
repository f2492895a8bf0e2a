//! Deterministic models of any size, each with about so many `names` in it.

pub type Shape = fn(usize) -> String;

pub const ALL: [(&str, Shape); 6] = [
    ("mixed", mixed),
    ("optional", optional),
    ("records", records),
    ("nested", nested),
    ("counted", counted),
    ("wildcards", wildcards),
];

fn list(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    format!("({})", (0..count).map(item).collect::<Vec<_>>().join(separator))
}

/// `(e0 | e1 | ...)*`
pub fn mixed(names: usize) -> String {
    list(names, " | ", |n| format!("e{n}")) + "*"
}

/// `(e0?, e1?, ...)`, whose automaton has a quadratic number of transitions.
pub fn optional(names: usize) -> String {
    list(names, ", ", |n| format!("e{n}?"))
}

/// `((e0, id, note?, value) | (e1, id, note?, value) | ...)*`: shallow, with names that recur.
pub fn records(names: usize) -> String {
    list(names / 4, " | ", |n| format!("(e{n}, id, note?, value)")) + "*"
}

/// `((((leaf | e0), f0?) | e1), f1?)`, 50 deep and many times over, each time closed by `end`.
pub fn nested(names: usize) -> String {
    let tower = (0..50).fold("leaf".to_owned(), |inner, n| format!("(({inner} | e{n}), f{n}?)"));
    list(names.div_ceil(100), " | ", |n| format!("(t{n}, {tower}, end)")) + "*"
}

/// `(((e0{2,3} | id){2}, id, value{1,9}), ...)`, with counters that only an exact test can clear.
pub fn counted(names: usize) -> String {
    list(names / 4, ", ", |n| format!("((e{n}{{2,3}} | id){{2}}, id, value{{1,9}})"))
}

/// `((e0, !f0*, f0) | (e1, !f1*, f1) | ...)*`
pub fn wildcards(names: usize) -> String {
    list(names / 3, " | ", |n| format!("(e{n}, !f{n}*, f{n})")) + "*"
}
