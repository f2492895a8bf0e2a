//! `det-regex explain`: how the macro will run a pattern.

use std::fmt::Write;

use det_regex_compiler::__private::{
    Admitted, Carry, Characters, Classes, Dense, Engine, Error, Filling, Filter, Finder, Form,
    General, KeywordFilter, Lookaround, Probe, Reader, Reading, Retry, Strategy, Unit, check,
};
use det_regex_core::bytes::ByteSet;
use det_regex_core::class::Class;
use det_regex_core::program::StateMemory;
use det_regex_core::reach::Reach;

use crate::arguments::Input;
use crate::bounds::Bounds;

const LINEAR: &str = "linear in the text";
const TIMES_SIZE: &str = "linear in the text, times the places that it can be at once";
const STACK_OR_QUADRATIC: &str =
    "linear while the starts that are alive fit the stack, and then the text times the longest try";
const CACHE: &str = "yes: states in the thread's cache, and room for the places it is at";

/// One purpose of a pattern.
struct Section {
    tier: String,
    /// These come after the tier.
    details: Rows,
    size: String,
    allocates: &'static str,
    worst_case: String,
}

type Rows = Vec<(&'static str, String)>;

pub fn explain(input: &Input) -> Result<String, Error> {
    let pattern = input.read()?;
    let admitted = check(&pattern, input.mode)?;
    let strategy = Strategy::choose(&admitted, input.request())?;
    let bounds = Bounds::of(&admitted, &strategy);
    let mut sections = vec![
        ("Whole texts", whole(&strategy).within(bounds.one_start()).rows()),
        ("Search", search(&admitted, &strategy).within(bounds.search()).rows()),
        ("All matches", all_matches(&strategy, &bounds)),
        ("Groups", groups(&strategy, &bounds)),
    ];
    sections.extend(strategy.whole.arounds.iter().map(|it| ("Look-around", around(it))));
    sections.push(("Streams", streams(&strategy)));
    if let Some(general) = &strategy.whole.general {
        let mut classes = Classes::new(pattern.unit);
        let size = general.table(&mut classes).words.len() + class_bytes(&classes);
        sections.push(("Program of the general engine", vec![("size", bytes(size))]));
    }
    let mut text = String::new();
    for (title, rows) in sections {
        let _ = writeln!(text, "{}{title}", if text.is_empty() { "" } else { "\n" });
        for (label, value) in rows {
            let _ = writeln!(text, "  {:<12}{value}", format!("{label}:"));
        }
    }
    Ok(text)
}

impl Section {
    fn of(engine: &Engine, general: Option<&General>) -> Self {
        let in_program = || "no code; see the program".to_owned();
        let (tier, size) = match engine {
            Engine::Machine(machine, Form::Code(code, _)) => {
                let states = counted(machine.states.len(), ["state", "states"]);
                let branches = counted(code.branches, ["branch", "branches"]);
                let scans = counted(code.scans, ["scan", "scans"]);
                ("generated code", format!("{states}, as {branches} and {scans}"))
            }
            Engine::Machine(machine, Form::Dense(dense)) => (
                "a table",
                format!(
                    "no code; {} states, in {}",
                    machine.states.len(),
                    bytes(dense_bytes(dense))
                ),
            ),
            Engine::Machine(machine, Form::Walked) => {
                let (states, edges) = (machine.states.len(), machine.edges().count());
                ("a table of edges", format!("no code; {states} states, with {edges} edges"))
            }
            Engine::General if general.is_some_and(|it| it.backtracking.begins_plainly) => {
                ("the general engine: backtracking on a budget, then a lazy DFA", in_program())
            }
            Engine::General => ("the general engine: a lazy DFA", in_program()),
            Engine::Backtracking(_) => {
                ("the general engine: backtracking that never repeats itself", in_program())
            }
        };
        let (allocates, worst_case) = match engine {
            Engine::Machine(..) => ("no", LINEAR),
            Engine::General => (CACHE, TIMES_SIZE),
            Engine::Backtracking(_) => ("only where a try backtracks far", TIMES_SIZE),
        };
        let section = Self {
            tier: tier.to_owned(),
            details: Vec::new(),
            size,
            allocates,
            worst_case: worst_case.to_owned(),
        };
        if matches!(engine, Engine::Backtracking(Some(_))) { section.by_loops() } else { section }
    }

    /// The same for an engine whose tries the `finder` makes.
    fn in_search(engine: &Engine, finder: Option<Finder>, strategy: &Strategy) -> Self {
        let section = Self::of(engine, strategy.whole.general.as_ref());
        if finder == Some(Finder::General) && strategy.search.loops.is_some() {
            section.by_loops()
        } else {
            section
        }
    }

    /// With that worst case in place of the engine's own, if there is one.
    fn within(self, bound: Option<String>) -> Self {
        Self { worst_case: bound.unwrap_or(self.worst_case), ..self }
    }

    fn by_loops(self) -> Self {
        Self {
            tier: "generated code that backtracks on a budget, then the general engine".to_owned(),
            size: "a loop for each repetition; see also the program".to_owned(),
            ..self
        }
    }

    fn rows(self) -> Rows {
        let mut rows = vec![("tier", self.tier)];
        rows.extend(self.details);
        rows.extend([
            ("size", self.size),
            ("allocates", self.allocates.into()),
            ("worst case", self.worst_case),
        ]);
        rows
    }
}

fn whole(strategy: &Strategy) -> Section {
    let mut section = Section::of(&strategy.whole.engine, strategy.whole.general.as_ref());
    if strategy.whole.short.is_some() {
        section.tier += "; a text that fits a vector or two is matched on bit masks";
    }
    section
}

fn all_matches(strategy: &Strategy, bounds: &Bounds) -> Rows {
    let allocates = match strategy.search.remembers_failures() {
        true => "once searches keep reading past their matches, up to 2 bytes for each of the text",
        false => "no more than one search",
    };
    vec![("allocates", allocates.to_owned()), ("worst case", bounds.all_matches())]
}

fn groups(strategy: &Strategy, bounds: &Bounds) -> Rows {
    let Some(engine) = &strategy.groups else {
        return vec![("tier", "none: the pattern has no groups".to_owned())];
    };
    let finder = strategy.search.groups;
    let pass = if finder.is_some() { "that of the search" } else { "a second one, over the match" };
    let mut details = vec![("pass", pass.to_owned())];
    if !strategy.fillings.is_empty() {
        let uses = if strategy.fillings.iter().any(Filling::lists_uses) {
            "each use"
        } else {
            "its last use"
        };
        details.push(("then", format!("each look-around with groups is read again, at {uses}")));
    }
    Section { details, ..Section::in_search(engine, finder, strategy) }
        .within(bounds.groups())
        .rows()
}

fn around(around: &Lookaround) -> Rows {
    let source =
        if around.source.is_empty() { "one that the compiler has added" } else { &around.source };
    let mut rows = vec![("is", source.split_whitespace().collect::<Vec<_>>().join(" "))];
    let Some(Reader { reading, general }) = &around.reader else {
        rows.push(("tier", "the backtracker, since it shares the groups of the match".to_owned()));
        return rows;
    };
    let (mut section, reads) = match reading {
        Reading::Ahead(engine) => (Section::of(engine, general.as_ref()), "ahead".to_owned()),
        Reading::Backward(table) => {
            let (tier, size) =
                ("a table".to_owned(), format!("no code; {}", bytes(dense_bytes(table))));
            (
                Section {
                    tier,
                    details: Vec::new(),
                    size,
                    allocates: "no",
                    worst_case: String::new(),
                },
                "backwards".to_owned(),
            )
        }
        Reading::FromEachStart(engine, lengths) => {
            let most = if lengths.max == u32::MAX {
                "or more".to_owned()
            } else {
                format!("to {}", lengths.max)
            };
            (
                Section::of(engine, general.as_ref()),
                format!("from each start {} {most} symbols behind", lengths.min),
            )
        }
    };
    section.details.push(("reads", reads));
    section.worst_case = "all that it can read, wherever it is asked".to_owned();
    if around.marks.is_some() {
        section.allocates =
            "a bit for each offset, if it is asked so often that one pass marks them all";
        section.worst_case = "linear in the text, over all its answers".to_owned();
    }
    rows.extend(section.rows());
    rows
}

fn streams(strategy: &Strategy) -> Rows {
    let (stream, machine) = (&strategy.stream, strategy.stream_engine().machine());
    let heap = match (&stream.carry, machine) {
        (Carry::Refused(error), _) => return vec![("none", error.clone())],
        (Carry::Heap, _) => "yes: for the text that it keeps",
        (_, None) => CACHE,
        (_, Some(machine)) if machine.memories.is_empty() => "no",
        _ => "yes: for a copy of each group that is referred to",
    };
    let mut rows = vec![("allocates", heap.to_owned())];
    if stream.reach != Reach::NONE {
        let amount = |distance: u32| match distance {
            Reach::UNBOUNDED => "all the text".to_owned(),
            bytes => format!("{bytes} bytes"),
        };
        rows.push(("keep", amount(stream.reach.behind) + " behind"));
        rows.push(("wait for", amount(stream.reach.ahead) + " ahead"));
    }
    rows
}

fn search(admitted: &Admitted<'_>, strategy: &Strategy) -> Section {
    let (search, general) = (&strategy.search, strategy.whole.general.as_ref());
    if search.spans == Finder::WholeText {
        let details = vec![("scans for", "nothing: a match is the whole text".to_owned())];
        return Section { details, ..Section::of(&strategy.whole.engine, general) };
    }
    let mut section = Section::in_search(strategy.prefix_engine(), Some(search.spans), strategy);
    let on_failure = match &search.retry {
        Retry::Never => "there is no other start".to_owned(),
        Retry::Next => {
            if !admitted.pattern.has_references() {
                section.worst_case = "linear in the text, times the longest match".to_owned();
            }
            "the next start is tried".to_owned()
        }
        Retry::PastFailure => "the search goes on where that stopped".to_owned(),
        Retry::SweepByTables(tables) => {
            format!(
                "once tries cost too much, two tables of {} take over",
                bytes(tables.iter().map(dense_bytes).sum())
            )
        }
        Retry::SweepByLazyDfa => {
            let (allocates, worst_case) = match general.map(|general| general.memory) {
                Some(StateMemory::Stack) => ("no", STACK_OR_QUADRATIC),
                Some(StateMemory::StackThenHeap) => {
                    ("only where too many starts are alive to fit the stack", TIMES_SIZE)
                }
                _ => (CACHE, TIMES_SIZE),
            };
            (section.allocates, section.worst_case) = (allocates, worst_case.to_owned());
            "once tries cost too much, the general engine's lazy DFA takes over".to_owned()
        }
    };
    match &search.keywords {
        Some(KeywordFilter { count, tables, .. }) if search.spans == Finder::Keywords => {
            let size = bytes(tables.iter().map(Vec::len).sum());
            section.details.push((
                "scans for",
                format!("{count} keywords in a table of {size}; the lazy DFA reads around each"),
            ));
        }
        _ => {
            section.details.push(("scans for", filter(&search.filter)));
            section
                .details
                .extend(search.second.as_ref().map(|second| ("and for", filter(second))));
            section.details.push(("on failure", on_failure));
        }
    }
    section
}

fn filter(filter: &Filter) -> String {
    let behind = if filter.behind > filter.before { ", before the start" } else { "" };
    let characters = if filter.characters.is_some() { ", then by whole characters" } else { "" };
    probe(&filter.probe)
        + if filter.hits_at_end { ", or the end of the text" } else { "" }
        + characters
        + behind
        + if filter.steps_back.is_empty() { "" } else { ", and steps back from there" }
}

fn probe(probe: &Probe) -> String {
    let at = |set: ByteSet, offset: u8| format!("{} at +{offset}", byte_set(set));
    match probe {
        Probe::Anywhere => "nothing: any offset can start a match".to_owned(),
        Probe::TextStart(None) => "nothing: a match starts with the text".to_owned(),
        Probe::TextStart(Some(first)) => byte_set(*first) + " at the start of the text",
        Probe::TextEnd => "the end of the text".to_owned(),
        Probe::Outside(misses) => byte_set(ByteSet::ALL.without(*misses)),
        Probe::Bytes(tests, _) => {
            let tests =
                tests.iter().map(|it| at(ByteSet::of(|byte| byte | it.fold == it.byte), it.offset));
            tests.collect::<Vec<_>>().join(" and ")
        }
        Probe::Teddy(masks, sieve) => {
            let masks =
                masks.iter().map(|it| at(ByteSet::of(|byte| it.buckets(byte) != 0), it.offset));
            masks.collect::<Vec<_>>().join(" and ")
                + if sieve.tables.is_empty() { ", by Teddy" } else { ", by Teddy and a sieve" }
        }
        Probe::Row(row) => {
            let unit = if row.counts_characters { Unit::Char } else { Unit::Byte };
            let names = row.classes.each_ref().map(|class| {
                match (unit.single_bytes(class), unit.is_single_bytes(class)) {
                    (bytes, true) => byte_set(bytes),
                    (bytes, false) if bytes.is_empty() => "a class outside ASCII".to_owned(),
                    (bytes, false) => byte_set(bytes) + " with its members outside ASCII",
                }
            });
            let symbols =
                Vec::from_iter((0..row.length).map(|it| &names[(row.seconds >> it & 1) as usize]));
            let runs =
                symbols.chunk_by(|a, b| a == b).map(|run| format!("{} of {}", run.len(), run[0]));
            Vec::from_iter(runs).join(", then ") + " in a row"
        }
    }
}

fn byte_set(set: ByteSet) -> String {
    let range = |(low, high): (u8, u8)| match high - low {
        0 => low.escape_ascii().to_string(),
        1 => [low, high].escape_ascii().to_string(),
        _ => format!("{}-{}", low.escape_ascii(), high.escape_ascii()),
    };
    format!("[{}]", set.ranges().map(range).collect::<String>())
}

fn dense_bytes(dense: &Dense) -> usize {
    dense.by_byte.len() + dense.by_pair.len() + dense.by_range.len() + dense.cells.len()
}

/// The Unicode tables that all patterns share are not counted.
fn class_bytes(classes: &Classes) -> usize {
    let own = |characters| if let Characters::Own(table) = characters { table.len() } else { 0 };
    classes.data().map(|(_, characters)| size_of::<Class>() + own(characters)).sum()
}

fn bytes(count: usize) -> String {
    format!("{:.1} kB", count as f64 / 1000.0)
}

fn counted(count: usize, [one, several]: [&str; 2]) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}
