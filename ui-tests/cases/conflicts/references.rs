use det_regex::det_regex;

fn main() {
    // Condition 1: two positions.
    det_regex!(r"(a)\1b?b");
    // Condition 2: a reference and a rival, where the group can be empty or can begin alike.
    det_regex!(r"(a*)-(?:\1|b)");
    det_regex!(r"(?<word>[a-z]+) [a-c]?\k<word>");
    det_regex!(r"(a)(a)(?:\1|\2)");
    // Condition 3: two ways to fill a group before a position.
    det_regex!(r"(a+)+-\1");
    // Condition 4: two ways to fill a group at the end.
    det_regex!(r"\1-(a?)?");
    // Eight characters do not tell the reference from its rival.
    det_regex!(r"(a{8}b+),(?:a{8}c|\1)");
    // `determinize` cannot help.
    det_regex!(r"^(.+?)\1+$", determinize);
    det_regex!(r"<(\w+)[^>]*>.*?</\1>", determinize);
}
