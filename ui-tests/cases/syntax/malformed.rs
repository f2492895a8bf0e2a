use det_regex::det_regex;

fn main() {
    det_regex!("(a|b");
    det_regex!("a)");
    det_regex!("[a-z");
    det_regex!("[z-a]");
    det_regex!(r"[\d-z]");
    det_regex!(r"[\b]");
    det_regex!("*a");
    det_regex!("a{");
    det_regex!("a{x}");
    det_regex!("a{,5}");
    det_regex!("a{5,2}");
    det_regex!("a{4294967296}");
    det_regex!("a\\");
    det_regex!(r"\y");
    det_regex!(r"\x{}");
    det_regex!(r"\xZZ");
    det_regex!(r"\x{D800}");
    det_regex!(r"\b{middle}");
    det_regex!(r"\b{start");
    det_regex!("(?z)");
    det_regex!("(?ii)");
    det_regex!("(?-i-s)");
    det_regex!("(?i-)");
    det_regex!("(?i");
    det_regex!("(?<>a)");
    det_regex!("(?<1st>a)");
    det_regex!("(?<name");
    det_regex!(r"\p{Elvish}");
    det_regex!(r"\p{Script=Elvish}");
    det_regex!(r"(?-u)\xFF");
    det_regex!(br"\pL");
    det_regex!("日本語[語-日");
    det_regex!(
        r"(?x)
        (?<year> [0-9]{4} )   # the year
        (?<month> [0-9]{2}    # the month
        "
    );
}
