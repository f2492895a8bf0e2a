//! `det-regex explain`: how the macro will run a pattern.

use std::fmt::Write;

use det_regex_compiler::__private::{
    Characters, Classes, Compiled, Dense, Direction, Engine, Error, Filter, Form, General,
    KeywordFilter, Lookaround, Pattern, Probe, Retry, check,
};
use det_regex_core::bytes::ByteSet;
use det_regex_core::class::Class;
use det_regex_core::program::StateMemory;
use det_regex_core::reach::Reach;

use crate::arguments::Input;

const LINEAR: &str = "linear in the text";
const TIMES_SIZE: &str = "linear in the text, times the places that it can be at once";
const STACK_OR_QUADRATIC: &str =
    "linear while the starts that are alive fit the stack, and then the text times the longest try";
const ROW_TIER: &str = "generated code that backtracks on a budget, then the general engine";
const ROW_SIZE: &str = "a loop for each repetition; see also the program";
const CACHE: &str = "yes: states in the thread's cache, and room for the places it is at";

pub fn explain(input: &Input) -> Result<String, Error> {
    let pattern = input.read()?;
    let compiled = check(&pattern, input.mode)?.with_heap(input.heap).compile()?;
    let mut whole = engine(&compiled.whole.engine, compiled.general.as_ref());
    if compiled.whole.short.is_some() {
        whole[0].1 += "; a text that fits one vector is matched on bit masks";
    }
    let groups = match &compiled.groups {
        Some(groups) => {
            let mut rows = searching(groups, &compiled);
            let is_one_pass = groups.is_general() || compiled.is_anchored || compiled.is_one_pass();
            let pass =
                if is_one_pass { "that of the search" } else { "a second one, over the match" };
            rows.insert(1, ("pass", pass.to_owned()));
            rows
        }
        None => vec![("tier", "none: the pattern has no groups".to_owned())],
    };
    let mut sections =
        vec![("Whole texts", whole), ("Search", search(&pattern, &compiled)), ("Groups", groups)];
    let arounds = compiled.whole.arounds.iter();
    sections.extend(arounds.map(|it| ("Look-around", around(it))));
    sections.push(("Streams", streams(&compiled)));
    if let Some(general) = &compiled.general {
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

type Rows = Vec<(&'static str, String)>;

/// Its tier, size, use of the heap and worst case, in that order.
fn engine(engine: &Engine, general: Option<&General>) -> Rows {
    let backtracks = general.is_some_and(|general| general.backtracks);
    let (tier, size) = match engine {
        Engine::Machine(machine, Form::Code(code)) => {
            let states = counted(machine.states.len(), ["state", "states"]);
            let branches = counted(code.branches, ["branch", "branches"]);
            let scans = counted(code.scans, ["scan", "scans"]);
            ("generated code", format!("{states}, as {branches} and {scans}"))
        }
        Engine::Machine(machine, Form::Dense(dense)) => (
            "a table",
            format!("no code; {} states, in {}", machine.states.len(), bytes(dense_bytes(dense))),
        ),
        Engine::Machine(machine, Form::Walked) => (
            "a table of edges",
            format!(
                "no code; {} states, with {} edges",
                machine.states.len(),
                machine.edges().count()
            ),
        ),
        Engine::General if backtracks => (
            "the general engine: backtracking on a budget, then a lazy DFA",
            "no code; see the program".to_owned(),
        ),
        Engine::Recalling(Some(_)) => (ROW_TIER, ROW_SIZE.to_owned()),
        Engine::Recalling(None) => (
            "the general engine: backtracking that never repeats itself",
            "no code; see the program".to_owned(),
        ),
        Engine::General => {
            ("the general engine: a lazy DFA", "no code; see the program".to_owned())
        }
    };
    let (heap, worst) = match engine {
        Engine::Machine(..) => ("no", LINEAR),
        Engine::General => (CACHE, TIMES_SIZE),
        Engine::Recalling(_) => ("only where a try backtracks far", TIMES_SIZE),
    };
    vec![
        ("tier", tier.to_owned()),
        ("size", size),
        ("allocates", heap.to_owned()),
        ("worst case", worst.to_owned()),
    ]
}

/// The same for an engine that a search runs, where generated code may make the tries.
fn searching(tries: &Engine, compiled: &Compiled) -> Rows {
    let mut rows = engine(tries, compiled.general.as_ref());
    if tries.is_general() && compiled.row.is_some() {
        ROW_TIER.clone_into(&mut rows[0].1);
        ROW_SIZE.clone_into(&mut rows[1].1);
    }
    rows
}

fn around(around: &Lookaround) -> Rows {
    let mut rows = engine(&around.engine, around.general.as_ref());
    let (reads, worst) = match &around.direction {
        Direction::Behind(it) => {
            (format!("{} to {} symbols behind", it.min, it.max), "each of those lengths is tried")
        }
        Direction::Ahead(None) => (
            "ahead".to_owned(),
            "it reads its longest match wherever it is asked, which can be the square of the text",
        ),
        Direction::Ahead(Some(_)) => {
            "only where it is asked so often that one pass back answers for every offset"
                .clone_into(&mut rows[2].1);
            ("ahead, however far".to_owned(), "linear in the text for each call, with `std`")
        }
    };
    worst.clone_into(&mut rows[3].1);
    rows.insert(0, ("reads", reads));
    rows
}

fn streams(compiled: &Compiled) -> Rows {
    let resumed = compiled.resumed();
    let heap = match (compiled.stream_error(), resumed.machine()) {
        (Some(error), _) => return vec![("none", error)],
        _ if compiled.inline_carry().is_none() => "yes: for the text that it keeps",
        (_, None) => CACHE,
        (_, Some(machine)) if machine.memories.is_empty() => "no",
        _ => "yes: for a copy of each group that is referred to",
    };
    let mut rows = vec![("allocates", heap.to_owned())];
    if compiled.reach != Reach::NONE {
        let amount = |distance: u32| match distance {
            Reach::UNBOUNDED => "all the text".to_owned(),
            bytes => format!("{bytes} bytes"),
        };
        rows.push(("keep", amount(compiled.reach.behind) + " behind"));
        rows.push(("wait for", amount(compiled.reach.ahead) + " ahead"));
    }
    rows
}

fn search(pattern: &Pattern, compiled: &Compiled) -> Rows {
    let whole = &compiled.whole.engine;
    if compiled.is_anchored {
        let mut rows = engine(whole, compiled.general.as_ref());
        rows.insert(1, ("scans for", "nothing: a match is the whole text".to_owned()));
        return rows;
    }
    let (search, tries) = (&compiled.search, compiled.prefix.as_ref().unwrap_or(whole));
    let (then, heap, worst) = match &search.retry {
        Retry::Never => ("there is no other start".to_owned(), None, None),
        Retry::Next if pattern.has_references() => (
            "the next start is tried".to_owned(),
            None,
            Some("quadratic: each start is linear, and all may be tried"),
        ),
        Retry::Next => (
            "the next start is tried".to_owned(),
            None,
            Some("linear in the text, times the longest match"),
        ),
        Retry::PastFailure => ("the search goes on where that stopped".to_owned(), None, None),
        Retry::Automata(tables) => {
            let size = bytes(tables.iter().map(dense_bytes).sum());
            (format!("once tries cost too much, two tables of {size} take over"), None, None)
        }
        Retry::Sweep => {
            let (heap, worst) = match compiled.general.as_ref().map(|general| general.memory) {
                Some(StateMemory::Stack) => ("no", STACK_OR_QUADRATIC),
                Some(StateMemory::StackThenHeap) => {
                    ("only where too many starts are alive to fit the stack", TIMES_SIZE)
                }
                _ => (CACHE, TIMES_SIZE),
            };
            (
                "once tries cost too much, the general engine's lazy DFA takes over".to_owned(),
                Some(heap),
                Some(worst),
            )
        }
    };
    let mut rows = searching(tries, compiled);
    for (row, value) in rows[2..].iter_mut().zip([heap, worst]) {
        value.into_iter().for_each(|value| value.clone_into(&mut row.1));
    }
    if let Some(KeywordFilter { count, tables, .. }) = &search.keywords {
        let size = bytes(tables.iter().map(Vec::len).sum());
        let found =
            format!("{count} keywords in a table of {size}; the lazy DFA reads around each");
        rows.insert(1, ("scans for", found));
        return rows;
    }
    let second = search.second.as_ref().map(|second| ("and for", filter(second)));
    rows.splice(
        1..1,
        [("scans for", filter(&search.filter))]
            .into_iter()
            .chain(second)
            .chain([("on failure", then)]),
    );
    rows
}

fn filter(filter: &Filter) -> String {
    probe(&filter.probe)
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
        Probe::Teddy(masks) => {
            let masks =
                masks.iter().map(|it| at(ByteSet::of(|byte| it.buckets(byte) != 0), it.offset));
            masks.collect::<Vec<_>>().join(" and ") + ", by Teddy"
        }
        Probe::Run(set, length) => format!("{length} of {} in a row", byte_set(*set)),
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
    dense.by_byte.len() + dense.by_range.len() + dense.cells.len()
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
