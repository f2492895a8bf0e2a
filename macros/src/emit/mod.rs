//! Writes a compiled pattern as Rust.
//!
//! The code is built as text and handed to rustc's own lexer in one piece. Cargo builds macros
//! unoptimised, where assembling it token by token costs more than compiling the pattern.
//! Every name in it begins with `__`, and `__rt` is the runtime's `__private` module.

mod code;
mod data;
mod fields;
mod search;
mod short;

use det_regex_compiler::diagnostic::Error;
use det_regex_compiler::pipeline::{Compiled, Engine};
use det_regex_compiler::plan::{Goal, Plan};
use det_regex_compiler::search::Lengths;
use det_regex_compiler::symbols::Unit;
use det_regex_compiler::syntax::Pattern;
use det_regex_compiler::tables::{Dense, Direction, dense_table};
use proc_macro2::{Span, TokenStream};

use data::Data;
pub use data::unicode_tables;
pub use fields::is_field;

pub fn tokens(code: &str) -> TokenStream {
    match code.parse::<proc_macro::TokenStream>() {
        Ok(tokens) => tokens.into(),
        Err(error) => syn::Error::new(Span::call_site(), error).into_compile_error(),
    }
}

/// An engine, with its plan if it is to become code.
struct Matcher<'a> {
    engine: &'a Engine,
    plan: Option<Plan>,
    /// What stands in for the code of a large machine, if it can.
    dense: Option<Dense>,
    /// The constant that holds its table, if anything needs that.
    table: &'static str,
}

impl<'a> Matcher<'a> {
    fn new(engine: &'a Engine, unit: Unit, goal: Goal, table: &'static str) -> Self {
        let Engine::Machine(machine) = engine else {
            return Self { engine, plan: None, dense: None, table };
        };
        let plan = Plan::new(machine, unit, goal);
        let is_large = plan.as_ref().is_none_or(|plan| plan.is_crowded());
        let dense = is_large.then(|| dense_table(machine, unit, Direction::Forward)).flatten();
        Self { engine, plan: plan.filter(|_| dense.is_none()), dense, table }
    }

    fn table(&self, data: &mut Data) -> &'static str {
        let entries = self.plan.as_ref().map_or(&[][..], |plan| &plan.entries);
        data.table(self.table, self.engine, entries)
    }

    /// Implements `Whole` for the type `name`.
    fn whole_impl(
        &self,
        pattern: &Pattern,
        lengths: Lengths,
        name: &str,
        data: &mut Data,
    ) -> String {
        let (Lengths { min, max }, short) =
            (lengths, short::items(pattern, data).unwrap_or_default());
        let calls_scans = !short.is_empty() && self.plan.as_ref().is_some_and(Plan::suits_calls);
        let calls = if calls_scans { "const CALLS_SCANS:__rt::bool=true;" } else { "" };
        let function = self.function("whole", false, data);
        format!(
            "impl __rt::Whole for {name}{{const LENGTHS:(__rt::u32,__rt::u32)=({min},{max});{short}{calls}{function}}}\n"
        )
    }

    /// A function of a cursor.
    fn function(&self, name: &str, is_const: bool, data: &mut Data) -> String {
        let body = match (self.engine, &self.plan) {
            (Engine::Machine(machine), Some(plan)) => code::body(machine, plan, is_const, data),
            _ if let Some(dense) = &self.dense => {
                format!("const __D:&__rt::Dense={};__D.run(__c)", data::dense(dense))
            }
            (Engine::Machine(machine), None) => {
                let (counters, registers) = (machine.counters, machine.registers);
                format!("__rt::walk::<{counters},{registers}>(__c,{})", self.table(data))
            }
            (Engine::Simulation(_), _) => format!("__rt::simulate(__c,{})", self.table(data)),
        };
        let constness = if is_const { "const " } else { "" };
        format!("#[inline(always)]{constness}fn {name}(__c:&mut __rt::Cursor<'_>){{{body}}}\n")
    }
}

pub fn text_type(unit: Unit) -> &'static str {
    match unit {
        Unit::Char => "__rt::str",
        Unit::Byte => "[__rt::u8]",
    }
}

/// The items that implement `Pattern` for the type `name`.
pub fn pattern(pattern: &Pattern, compiled: &Compiled, name: &str) -> String {
    let (unit, mut data) = (pattern.unit, Data::new(pattern.unit));
    let whole = Matcher::new(&compiled.whole, unit, Goal::Offsets, "__WHOLE");
    let prefix = compiled.prefix.as_ref().map(|e| Matcher::new(e, unit, Goal::Offsets, "__PREFIX"));
    let groups =
        compiled.groups.as_ref().map(|e| Matcher::new(e, unit, Goal::Registers, "__GROUPS"));
    let whole_impl = whole.whole_impl(pattern, compiled.lengths, name, &mut data);
    let mut functions = String::new();
    for (name, matcher) in [("prefix", &prefix), ("groups", &groups)] {
        functions.extend(matcher.iter().map(|matcher| matcher.function(name, false, &mut data)));
    }
    let core = match &compiled.whole {
        Engine::Machine(machine) => format!("Walker<{},{}>", machine.counters, machine.registers),
        Engine::Simulation(_) => "Simulation".to_owned(),
    };
    let search = search::search(&compiled.search, prefix.as_ref().unwrap_or(&whole), &mut data);
    let table = whole.table(&mut data);
    let names: String =
        pattern.names.iter().map(|n| format!("({:?},{}),", n.name, n.variable)).collect();
    let (captures, fields) = fields::captures(pattern);
    let (text, source, count) = (text_type(unit), pattern.text(), pattern.groups);

    let code = format!(
        "{constants}{fields}{whole_impl}impl __rt::Pattern for {name}{{\n\
         type Text={text};type Captures<'t> ={captures};type Core=__rt::{core};\n\
         const SPEC:&'static __rt::Spec=&__rt::Spec{{source:{source:?},\
         groups:{count},names:&[{names}],table:{table},search:{search}}};\n{functions}}}",
        constants = data.finish(),
    );
    match compiled.is_simulated() {
        true => format!("__rt::require_alloc!{{{code}}}"),
        false => code,
    }
}

/// The body of a function that says whether all of its argument `text` matches.
pub fn function_body(
    pattern: &Pattern,
    engine: &Engine,
    lengths: Lengths,
    is_const: bool,
) -> Result<String, Error> {
    let (unit, mut data) = (pattern.unit, Data::new(pattern.unit));
    let matcher = Matcher::new(engine, unit, Goal::Offsets, "__WHOLE");
    if is_const && matcher.plan.is_none() && matcher.dense.is_none() {
        return Err(Error::limit("this pattern has too many states to be a `const fn`")
            .help("make it a plain `fn`, which can read its machine from a table"));
    }
    let bytes = if unit == Unit::Char { "text.as_bytes()" } else { "text" };
    let call = if is_const {
        let function = matcher.function("__whole", true, &mut data);
        format!(
            "{function}let mut __c=__rt::Cursor::whole({bytes});__whole(&mut __c);__c.took_all()"
        )
    } else {
        let whole_impl = matcher.whole_impl(pattern, lengths, "__Pattern", &mut data);
        format!("enum __Pattern{{}}{whole_impl}__rt::is_full_match::<__Pattern>({bytes})")
    };
    let code = data.finish() + &call;
    Ok(if engine.is_simulation() { format!("__rt::require_alloc!{{{code}}}") } else { code })
}
