#![deny(warnings)]

facade::define!(NUMBER, is_number, Number, "#(?<number>[0-9]+)");

fn main() {
    let starts = facade::anchored!("(?<first>a)").captures("ab").is_some_and(|c| c.first == "a");
    let found = NUMBER.captures("see #7").is_some_and(|groups| groups.number == "7");
    assert!(LIST.is_full_match(["li"]));
    println!("{starts} {found} {} {}", is_number("#7"), Number::parse("#7").unwrap().number);
}
