//! About a megabyte in each language, which is too much for a branch predictor to learn.

use std::fs;
use std::path::Path;

use det_regex_bench_harness::inputs::{LOWER, pick, prose, word};
use fastrand::Rng;

const BYTES: usize = 1 << 20;

fn repeated(mut part: impl FnMut(&mut Rng) -> String) -> String {
    let (mut text, rng) = (String::new(), &mut Rng::with_seed(1));
    while text.len() < BYTES {
        text += &part(rng);
    }
    text
}

/// Records of one shape, as a service sends them.
pub fn json(is_indented: bool) -> String {
    let (line, space) = if is_indented { ("\n    ", " ") } else { ("", "") };
    repeated(|rng| {
        let tags =
            Vec::from_iter((0..rng.usize(..5)).map(|_| format!("{:?}", word(rng, LOWER, 3..=10))));
        let fields = [
            ("id", rng.u32(..10_u32.pow(rng.clone().u32(1..9))).to_string()),
            ("name", format!("{:?}", word(rng, LOWER, 3..=14))),
            ("description", format!("{:?}", prose(rng, 0..14))),
            ("active", pick(rng, &["true", "false", "null"]).to_owned()),
            (
                "position",
                format!("[{:.4},{space}{:.4}]", 180.0 * rng.f64() - 90.0, 180.0 * rng.f64()),
            ),
            ("tags", format!("[{}]", tags.join(&format!(",{space}")))),
        ];
        let fields = fields.map(|(key, value)| format!("{line}\"{key}\":{space}{value}"));
        format!("{{{}{line}}},{line}", fields.join(","))
    })
}

/// The source of this workspace, but for the files with raw strings, which `logos` has no rule for.
pub fn rust() -> String {
    fn gather(path: &Path, all: &mut Vec<String>) {
        for entry in fs::read_dir(path).into_iter().flatten().flatten() {
            gather(&entry.path(), all);
        }
        all.extend(
            fs::read_to_string(path).ok().filter(|_| path.extension().is_some_and(|it| it == "rs")),
        );
    }
    let (root, mut files) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), Vec::new());
    ["analysis", "compiler", "core", "engine", "tokens"]
        .iter()
        .for_each(|folder| gather(&root.join(folder), &mut files));
    files.retain(|file| !det_regex::det_regex!(r#"\br#*""#).is_match(file));
    files.sort();
    files.concat()
}

pub fn sql() -> String {
    const STATEMENTS: [&str; 6] = [
        "select ?.?, ?, count(*) as ?\nfrom ? ? left join ? on ?.? = ?.?\nwhere ? >= # and ? like @\ngroup by ? order by ? desc limit #;\n",
        "insert into ? (?, ?, ?) values (#, @, null);\n",
        "update ? set ? = ? + #, ? = @ where ? in (select ? from ? where ? is not null);\n",
        "-- ? ? ?\ncreate table ? (\n  ? integer primary key,\n  ? varchar(#) not null default @,\n  ? timestamp references ? (?)\n);\n",
        "select case when ? between # and # then @ else @ end from ? where not exists (select * from ?);\n",
        "delete from ? where ? <> @ or ? < #;\n",
    ];
    repeated(|rng| {
        let statement = pick(rng, &STATEMENTS);
        let statement = if rng.bool() { statement.to_uppercase() } else { statement.to_owned() };
        let fill = |symbol: char| match symbol {
            '?' => word(rng, LOWER, 1..=8) + pick(rng, &["", "", "_id", "_name", "s"]),
            '#' => (rng.u32(..100_000) >> rng.u32(..16)).to_string(),
            '@' => format!("'{}'", prose(rng, 1..4).replace('\'', "''")),
            _ => symbol.to_string(),
        };
        statement.chars().map(fill).collect()
    })
}
