#![deny(warnings)]

use det_regex::FromRegex;

#[derive(FromRegex)]
#[regex("(?<key>[a-z]+)=(?<value>[0-9]+)")]
pub struct Misspelt<'a> {
    pub key: &'a str,
    pub vaule: u32,
}

#[derive(FromRegex)]
#[regex("(?<key>[a-z]+)=[0-9]+")]
pub struct NoGroup<'a> {
    pub key: &'a str,
    pub value: u32,
}

#[derive(FromRegex)]
#[regex("(?<key>[a-z]+)=(?<value>[0-9]+)")]
pub struct NoField<'a> {
    pub key: &'a str,
}

#[derive(FromRegex)]
#[regex("(?<size>[0-9]*)(?: (?<unit>[a-z]+))?")]
pub struct Options<'a> {
    pub size: Option<u32>,
    pub unit: &'a str,
}

fn main() -> Result<(), det_regex::ParseError> {
    let _: u32 = Misspelt::parse("a=1")?.vaule + NoGroup::parse("a=1").unwrap().value;
    let _ = (NoField::parse("a=1")?.key, Options::parse("1").map(|options| options.unit));
    Ok(())
}
