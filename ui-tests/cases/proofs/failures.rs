use det_regex::{assert_disjoint, assert_equivalent, assert_subset};

assert_subset!(r"[0-9]+", r"0|[1-9][0-9]*");
assert_equivalent!(r"a+", r"a*");
assert_equivalent!(r"a{1,300}b", r"a{1,299}b");
assert_disjoint!(br"[^a]\xFF", br"\n.");

fn main() {
    assert_disjoint!(r"[a-z]+", r"if|else");
    assert_subset!(r"\w \w", r"(\w) \1");
    assert_subset!(r"(a+)(?:=\1)+", r"(?:aa)+(?:=(?:aa)+)+|a(?:aa)*(?:=a(?:aa)*)+");
    assert_equivalent!(r"[ab]*a[ab]{40}", r"[ab]*a[ab]{39}(?:a|b)|a{41}");
    assert_subset!(r"(?:ab){1,50000}", r"[ab]{2,99999}");
    assert_subset!(r"a(?=b).", "ab");
    assert_subset!(names: "(id, row*)", names: "(id, note?, row{0,50000})");
    assert_subset!(names: "a", "a");
}
