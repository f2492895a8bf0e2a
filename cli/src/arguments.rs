//! The command line and its help.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use det_regex_compiler::__private::models::{self, Dialect, Parsed};
use det_regex_compiler::__private::{Dialect as Syntax, parse_as};
use det_regex_compiler::__private::{Error, Heap, Mode, Pattern, Request, Unit};

pub enum Call {
    /// With whether to print JSON.
    Check(Input, bool),
    Compare(Input, Input),
    Filter(Input, Options),
    Graph(Input),
    Explain(Input),
}

/// A pattern with its options, as the macro would get it.
pub struct Input {
    text: String,
    unit: Unit,
    pub dialect: Syntax,
    pub mode: Mode,
    pub heap: Heap,
    pub is_model: bool,
    names_win: bool,
}

pub struct Options {
    pub files: Vec<PathBuf>,
    /// Whether a match can be anywhere in a line.
    pub searches: bool,
    pub shows_only_matches: bool,
    pub shows_groups: bool,
    pub inverts: bool,
    pub numbers: bool,
    pub counts: bool,
}

impl Input {
    pub fn request(&self) -> Request {
        Request { heap: self.heap, ..Request::default() }
    }

    pub fn read(&self) -> Result<Pattern, Error> {
        parse_as(self.dialect, &self.text, self.unit, &[])
    }

    pub fn read_model(&self) -> Result<Parsed, Error> {
        Ok(Parsed { names_win: self.names_win, ..models::read(&self.text, Dialect::Names)? })
    }
}

/// Prints and exits for `--help`, `--version` or a bad call.
pub fn parse() -> Call {
    let matches = command().get_matches();
    let (name, given) = matches.subcommand().expect("clap requires a subcommand");
    match name {
        "check" => Call::Check(input(given, "PATTERN"), given.get_flag("json")),
        "compare" => Call::Compare(input(given, "FIRST"), input(given, "SECOND")),
        "match" | "search" => {
            let options = Options {
                files: given.get_many("FILE").into_iter().flatten().cloned().collect(),
                searches: name == "search",
                shows_only_matches: has(given, "only-matching"),
                shows_groups: has(given, "groups"),
                inverts: given.get_flag("invert"),
                numbers: given.get_flag("line-number"),
                counts: given.get_flag("count"),
            };
            Call::Filter(input(given, "PATTERN"), options)
        }
        "explain" => Call::Explain(input(given, "PATTERN")),
        _ => Call::Graph(input(given, "PATTERN")),
    }
}

/// It is false where the command has no such flag.
fn has(given: &ArgMatches, flag: &str) -> bool {
    matches!(given.try_get_one(flag), Ok(Some(true)))
}

fn input(given: &ArgMatches, name: &str) -> Input {
    let has = |flag: &str| has(given, flag);
    let mode = match (has("strong"), has("determinize") || has("fancy")) {
        (true, _) => Mode::Strong,
        (_, true) => Mode::Determinize,
        _ => Mode::Weak,
    };
    let unit = if has("bytes") { Unit::Byte } else { Unit::Char };
    Input {
        text: given.get_one(name).cloned().unwrap_or_default(),
        unit,
        dialect: if has("fancy") { Syntax::Fancy } else { Syntax::Regex },
        mode,
        heap: if has("no-alloc") { Heap::Forbidden } else { Heap::Available },
        is_model: has("names") || has("xsd11"),
        names_win: has("xsd11"),
    }
}

fn command() -> Command {
    let flag = |name: &'static str, help: &'static str| {
        Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
    };
    let pattern = |name: &'static str| {
        Arg::new(name).required(true).help("A pattern; put `--` before one that begins with `-`")
    };
    let bytes = flag("bytes", "Match bytes, as a byte-string pattern does");
    let names = flag("names", "Read a content model, as `names:` does").conflicts_with("bytes");
    let one_pattern = [
        pattern("PATTERN"),
        bytes.clone(),
        flag("strong", "Demand strong determinism").conflicts_with("determinize"),
        flag("determinize", "Accept a pattern that is not deterministic"),
        flag("fancy", "Read the pattern as fancy-regex does; implies --determinize")
            .conflicts_with("strong"),
    ];
    let xsd11 = flag("xsd11", "Let a name beat a wildcard, as in XML Schema 1.1; implies --names")
        .conflicts_with_all(["bytes", "fancy"]);
    let no_alloc = flag("no-alloc", "Demand a matcher that never allocates");
    let check = Command::new("check")
        .about("Say whether det_regex! accepts a pattern, and if not, why and what to write")
        .args(&one_pattern)
        .arg(&no_alloc)
        .arg(names.clone().conflicts_with("fancy"))
        .arg(&xsd11)
        .arg(flag(
            "json",
            "Print one object with `verdict`, `definable`, `suggestion` and `search_suggestion`",
        ))
        .after_help("Exit status: 0 accepted, 1 not deterministic, 2 a bad pattern or call.");
    let compare = Command::new("compare")
        .about("Show how the texts that two patterns match as a whole are related")
        .args([pattern("FIRST"), pattern("SECOND"), bytes, names.clone()])
        .after_help("Exit status: 0 equivalent, 1 not, 2 undecided or a bad pattern or call.");
    let files = Arg::new("FILE").num_args(0..).value_parser(value_parser!(PathBuf));
    let for_lines = [
        files.help("Files to read; standard input if there is none, or for `-`"),
        flag("invert", "Select the lines that do not match").short('v'),
        flag("line-number", "Put its number before each line").short('n'),
        flag("count", "Print only how many lines were selected").short('c'),
    ];
    let status = "Exit status: 0 a line was selected, 1 none was, 2 an error.";
    let filter = Command::new("match")
        .about("Print the lines that a pattern matches as a whole")
        .args(&one_pattern)
        .args(&for_lines)
        .after_help(status);
    let search = Command::new("search")
        .about("Print the lines that hold a match")
        .args(&one_pattern)
        .args(&for_lines)
        .arg(flag("only-matching", "Print each match in place of its line").short('o'))
        .arg(flag("groups", "Print the groups of each match too"))
        .after_help(status);
    let graph = Command::new("graph")
        .about("Print a pattern's automaton in Graphviz's DOT language")
        .args(&one_pattern)
        .arg(names.conflicts_with("fancy"))
        .arg(xsd11)
        .after_help("Example: det-regex graph '[0-9]{2,4}-[a-z]+' | dot -Tsvg > pattern.svg");
    let about =
        "Say how a pattern will run: its tiers, what a search scans for, its size and worst case";
    let explain = Command::new("explain")
        .about(about)
        .args(&one_pattern)
        .arg(no_alloc)
        .after_help("Example: det-regex explain --determinize 'key.{0,40}?[0-9a-f]{32}'");
    Command::new("det-regex")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Try a det-regex pattern without a build")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([check, explain, compare, filter, search, graph])
        .after_help("Example: det-regex check 'GET|POST|PUT'")
}
