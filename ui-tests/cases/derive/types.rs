use det_regex::FromRegex;

struct Colour;

impl std::str::FromStr for Shade {
    type Err = ();
    fn from_str(_: &str) -> Result<Self, ()> {
        Ok(Self)
    }
}

struct Shade;
struct Name<'a>(&'a str);

#[derive(FromRegex)]
#[regex("(?<colour>[a-z]+) (?<shade>[a-z]+) (?<name>[a-z]+)")]
struct Paint<'a> {
    colour: Colour,
    shade: Shade,
    name: Name<'a>,
}

fn main() {}
