use det_regex::{assert_disjoint, assert_equivalent, assert_subset};

assert_subset!(r"[0-9]+", r"0|[1-9][0-9]*");
assert_equivalent!(r"a+", r"a*");
assert_equivalent!(r"a{1,300}b", r"a{1,299}b");
assert_disjoint!(br"[^a]\xFF", br"\n.");

fn main() {
    assert_disjoint!(r"[a-z]+", r"if|else");
    assert_subset!(r"\w \w", r"(\w) \1");
    assert_subset!(r"(\w+) \1", r"\w+ \w+");
    assert_equivalent!(r"[ab]*a[ab]{40}", r"[ab]*a[ab]{40}");
}
