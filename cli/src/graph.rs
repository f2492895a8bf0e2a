//! `det-regex graph`: the machine that decides a whole-text match, in Graphviz's DOT language.

use det_regex_compiler::__private::{
    Edge, Engine, Error, Interner, Machine, Pattern, Step, SymbolSet, check, class_text, models,
};
use det_regex_core::look::Look;
use det_regex_core::machine::{Action, Guard};

use crate::arguments::Input;

pub fn graph(input: &Input) -> Result<String, Error> {
    let too_large = |noun: &str| {
        Error::limit(format!("this {noun} has no automaton of a size to draw"))
            .note("it can be at so many places or counts at once that its matcher tracks them as sets")
            .help("lower the counts to see its shape")
    };
    if input.is_model {
        let model = input.read_model()?;
        models::compile(&model, input.mode, input.heap)?;
        let machine = models::automaton(&model).ok_or_else(|| too_large("model"))?;
        let classes = classes(&machine);
        let class_texts = classes.items.iter().map(|it| models::class_text(&model, it)).collect();
        return Ok(Drawing { pattern: None, classes, class_texts }.dot(&machine));
    }
    let pattern = input.read()?;
    match Engine::choose_machine(&check(&pattern, input.mode)?)? {
        Engine::Machine(machine, _) => Ok(Drawing::new(&pattern, &machine).dot(&machine)),
        Engine::Backtracking(_) => Err(Error::limit("this pattern has no automaton to draw")
            .note("its references compete, so its matcher backtracks")),
        Engine::General => Err(too_large("pattern")),
    }
}

fn classes(machine: &Machine) -> Interner<SymbolSet> {
    let mut classes = Interner::default();
    for edge in machine.edges() {
        if let Step::Symbol(class, _) = &edge.step {
            classes.intern(class);
        }
    }
    classes
}

struct Drawing<'a> {
    /// `None` for a model, which has no groups.
    pattern: Option<&'a Pattern>,
    classes: Interner<SymbolSet>,
    class_texts: Vec<String>,
}

impl<'a> Drawing<'a> {
    fn new(pattern: &'a Pattern, machine: &Machine) -> Self {
        let classes = classes(machine);
        let text = |(class, text): (&SymbolSet, Option<String>)| match text {
            Some(text) if text == " " => "[ ]".to_owned(),
            Some(text) => text,
            None => format!("one of {} {}s", class.len(), pattern.unit.noun()),
        };
        let class_texts =
            classes.items.iter().zip(class_text(pattern, &classes.items)).map(text).collect();
        Self { pattern: Some(pattern), classes, class_texts }
    }

    fn group(&self, variable: usize) -> String {
        self.pattern.map(|pattern| pattern.describe(variable)).unwrap_or_default()
    }

    fn dot(&self, machine: &Machine) -> String {
        let mut dot = "digraph pattern {\n    rankdir=LR;\n    node [shape=circle];\n".to_owned();
        dot += "    start [shape=point];\n    start -> 0;\n";
        let mut has_end = false;
        for (id, state) in machine.states.iter().enumerate() {
            for edge in &state.edges {
                let label = quoted(&self.label(edge));
                dot += &match edge.step.target() {
                    Some(target) => format!("    {id} -> {target} [label={label}];\n"),
                    None if edge.guards.is_empty() => format!("    {id} [shape=doublecircle];\n"),
                    None => {
                        has_end = true;
                        format!("    {id} -> end [label={label}, style=dashed];\n")
                    }
                };
            }
        }
        if has_end {
            dot += "    end [shape=doublecircle];\n";
        }
        dot + "}\n"
    }

    /// What the edge reads, its conditions and its effects, a line each.
    fn label(&self, edge: &Edge) -> Vec<String> {
        let read = match &edge.step {
            Step::Accept => None,
            Step::Symbol(class, _) => {
                self.classes.get(class).map(|it| self.class_texts[it].clone())
            }
            Step::Recall(memory, ..) => Some(format!("recall {}", self.group(memory.variable))),
        };
        let guards = edge.guards.iter().map(|guard| self.guard(guard));
        read.into_iter().chain(guards).chain(edge.actions.iter().map(|a| self.action(a))).collect()
    }

    fn guard(&self, guard: &Guard) -> String {
        match *guard {
            Guard::Look(look, true) => format!("if {}", assertion(look)),
            Guard::Look(look, false) => format!("unless {}", assertion(look)),
            Guard::Below { counter, bound } => format!("if c{counter} < {bound}"),
            Guard::AtLeast { counter, bound } => format!("if c{counter} ≥ {bound}"),
            Guard::Empty(memory) => {
                format!("if {} is empty", self.group(memory.variable))
            }
        }
    }

    fn action(&self, action: &Action) -> String {
        let group = |register: usize| self.group(register / 2);
        match *action {
            Action::Reset(counter) => format!("c{counter} = 1"),
            Action::Increment { counter, .. } => format!("c{counter} += 1"),
            Action::Save(register) if register % 2 == 0 => format!("open {}", group(register)),
            Action::Save(register) => format!("close {}", group(register)),
            Action::Clear(register) => format!("clear {}", group(register)),
            Action::Copy { to, from } => format!("r{to} = r{from}"),
        }
    }
}

fn assertion(look: Look) -> String {
    let text = match look {
        Look::Start => return "^".to_owned(),
        Look::End => return "$".to_owned(),
        Look::StartLine => return "(?m:^)".to_owned(),
        Look::EndLine => return "(?m:$)".to_owned(),
        Look::StartCrlf => return "(?mR:^)".to_owned(),
        Look::EndCrlf => return "(?mR:$)".to_owned(),
        Look::Around(number) => return format!("look-around {}", number + 1),
        Look::Word | Look::WordAscii => r"\b",
        Look::NotWord | Look::NotWordAscii => r"\B",
        Look::WordStart | Look::WordStartAscii => r"\<",
        Look::WordEnd | Look::WordEndAscii => r"\>",
        Look::WordStartHalf | Look::WordStartHalfAscii => r"\b{start-half}",
        Look::WordEndHalf | Look::WordEndHalfAscii => r"\b{end-half}",
    };
    if look.is_unicode() { text.to_owned() } else { format!("(?-u:{text})") }
}

fn quoted(lines: &[String]) -> String {
    let escape =
        |line: &String| line.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join(r"\n"))
}
