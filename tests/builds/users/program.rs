use det_regex::{FromRegex, det_regex};

#[derive(FromRegex)]
#[regex(r"(?<key>\w+)=(?<value>[0-9]+)")]
struct Entry<'a> {
    key: &'a str,
    value: u32,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let date = det_regex!(r"(?<year>[0-9]{4})-[0-9]{2}(?:-(?<day>[0-9]{2}))?");
    let groups = date.full_captures("2026-12").ok_or("no match")?;
    println!("{} {:?}", groups.year, groups.day);
    let Entry { key, value } = Entry::parse("width=80")?;
    println!("{key} {value}");
    println!("{}", date.validate("2026/12").unwrap_err());
    Ok(())
}
