//! Writes a plan as statements on the cursor `__c`, the counters `__n` and the registers `__r`.

use std::fmt::Write;

use det_regex_compiler::__private::{Code, Condition, Machine, Run, Scan, Scans, Statement, Test};
use det_regex_core::look::Look;
use det_regex_core::machine::{Action, Guard, Memory};
use proc_macro2::TokenStream;

use super::Constness;
use super::data::{Data, bytes as byte_string};

/// Rustc tests ranges one after another. From this many arms on they are written out, to get one jump table.
const TABLE_ARMS: usize = 8;

pub(super) fn body(
    machine: &Machine,
    plan: &Code,
    scans: Scans,
    constness: Constness,
    data: &mut Data,
) -> TokenStream {
    let is_const = constness == Constness::Const;
    let mut writer = Writer { machine, data, is_const, scans, out: String::new() };
    if machine.counters > 0 {
        let _ = write!(writer.out, "let mut __n=__c.counters::<{}>();", machine.counters);
    }
    if machine.registers > 0 {
        let _ = write!(writer.out, "let mut __r=__c.registers::<{}>();", machine.registers);
    }
    writer.statements(&plan.body);
    super::lexed(&writer.out)
}

struct Writer<'a> {
    machine: &'a Machine,
    data: &'a mut Data,
    is_const: bool,
    scans: Scans,
    out: String,
}

impl Writer<'_> {
    /// The ending of the name of a method that has a twin for `const fn`.
    fn twin(&self) -> &'static str {
        if self.is_const { "_const" } else { "" }
    }

    fn scan_twin(&self) -> &'static str {
        match self.scans {
            _ if self.is_const => self.twin(),
            Scans::Called => "_by_call",
            Scans::CompactInSearch => "::<__COMPACT>",
            Scans::Inlined => "::<false>",
        }
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            let text = self.statement(statement);
            self.out.push_str(&text);
        }
    }

    /// Writes `opening` and then `body`, and returns what closes them.
    fn nested(&mut self, opening: &str, body: &[Statement]) -> String {
        self.out.push_str(opening);
        self.out.push('{');
        self.statements(body);
        "}\n".to_owned()
    }

    /// Returns the text of `statement`, or the end of it if the rest is written already.
    fn statement(&mut self, statement: &Statement) -> String {
        let scan = self.scan_twin();
        match statement {
            Statement::Scan(Scan { class, counter: None }) => {
                format!("__c.scan{scan}({});", self.data.class(class))
            }
            Statement::Scan(Scan { class, counter: Some((counter, bound)) }) => {
                let limit =
                    bound.map_or("!0".to_owned(), |bound| format!("{bound}-__n[{counter}]"));
                format!(
                    "__n[{counter}]+=__c.count{scan}({},{limit});",
                    self.data.counted_class(class)
                )
            }
            Statement::Anchor => "let __p=__c.here();".to_owned(),
            Statement::Act { action, offset } => act(*action, *offset),
            Statement::When(condition, body) if condition.is_always_true() => {
                self.statements(body);
                String::new()
            }
            Statement::When(condition, body) => {
                let opening = format!("if {}", self.condition(condition));
                self.nested(&opening, body)
            }
            Statement::Require(condition) => match self.condition(condition) {
                plain if condition.guards.is_empty() => format!("if !{plain}{{return}}"),
                both => format!("if !({both}){{return}}"),
            },
            Statement::Switch(arms) => {
                self.out.push_str("match __c.peek(){");
                for (bytes, body) in arms {
                    let ranges = bytes.ranges().map(|range| match range {
                        (low, high) if low == high => low.to_string(),
                        (low, high) if arms.len() < TABLE_ARMS => format!("{low}..={high}"),
                        (low, high) => {
                            Vec::from_iter((low..=high).map(|it| it.to_string())).join("|")
                        }
                    });
                    let closing = self.nested(&(ranges.collect::<Vec<_>>().join("|") + "=>"), body);
                    self.out.push_str(&closing);
                }
                "_=>{}}".to_owned()
            }
            Statement::Advance => "__c.advance();".to_owned(),
            Statement::Accept => "__c.accept();".to_owned(),
            Statement::AcceptRule(rule) => format!("__c.accept_rule({rule});"),
            Statement::Deliver if self.is_const => "return __c.accept();".to_owned(),
            Statement::Deliver => format!("return __c.deliver({});", self.registers()),
            Statement::Offer(_) if self.is_const => "__c.accept();".to_owned(),
            Statement::Offer(actions) => {
                self.out.push_str("{let mut __r=__r;");
                self.statements(actions);
                "__c.deliver(&__r);}".to_owned()
            }
            Statement::Stop => "return;".to_owned(),
            Statement::Block(state, body) => self.nested(&format!("'b{state}:"), body),
            Statement::Loop(state, body) => self.nested(&format!("'l{state}:loop"), body),
            Statement::Break(state) => format!("break 'b{state};"),
            Statement::Continue(state) => format!("continue 'l{state};"),
            Statement::Aim(state) => format!("__c.aim({state});"),
            Statement::Dispatch(arms) => {
                let arms = arms.iter().map(|(block, aims)| {
                    let aims: Vec<String> = aims.iter().map(usize::to_string).collect();
                    format!("{}=>break 'b{block},", aims.join("|"))
                });
                format!("match __c.aimed_at(){{{}_=>{{}}}}", arms.collect::<String>())
            }
            Statement::Arrive => "__c.arrive();".to_owned(),
            Statement::Checkpoint(_) if self.is_const => String::new(),
            Statement::Checkpoint(state) => {
                let counters = if self.machine.counters > 0 { "&__n" } else { "&[]" };
                format!("__c.checkpoint({state},{counters},{});", self.registers())
            }
        }
    }

    fn registers(&self) -> &'static str {
        if self.machine.registers > 0 { "&__r" } else { "&[]" }
    }

    fn condition(&mut self, condition: &Condition) -> String {
        let guards = condition.guards.iter().map(|&it| guard(it));
        let test = condition.test.as_ref().map(|test| self.test(test));
        guards.chain(test).collect::<Vec<_>>().join("&&")
    }

    fn test(&mut self, test: &Test) -> String {
        let (twin, scan) = (self.twin(), self.scan_twin());
        match test {
            Test::AtEnd => "__c.at_end()".to_owned(),
            Test::MayEnd => "__c.may_end()".to_owned(),
            Test::WantsPrefix => "__c.wants_prefix()".to_owned(),
            Test::Literal(bytes) if bytes.len() == 1 => format!("__c.byte({})", bytes[0]),
            Test::Literal(bytes) => format!("__c.literal{twin}({})", byte_string(bytes)),
            Test::Class(class) => format!("__c.class({})", self.data.class(class)),
            Test::Run(run) => self.run(run),
            Test::Scan(Scan { class, counter: None }) => {
                format!("__c.scan{scan}({})", self.data.class(class))
            }
            Test::Scan(Scan { class, counter: Some((counter, bound)) }) => {
                let (class, limit) = (
                    self.data.counted_class(class),
                    bound.map_or("!0".to_owned(), |b| b.to_string()),
                );
                format!("{{__n[{counter}]=__c.count{scan}({class},{limit});__n[{counter}]>0}}")
            }
            Test::Recall(memory, fold) => {
                format!("__c.recall{twin}({},__rt::Fold::{})", span(*memory).join(","), fold.name())
            }
        }
    }

    fn run(&mut self, run: &Run) -> String {
        let mut classes = || -> String {
            run.classes.iter().map(|class| format!("{},", self.data.class(class))).collect()
        };
        if self.is_const {
            return format!("__c.run_const(&[{}])", classes());
        }
        let loads: String =
            run.loads.iter().map(|load| format!("{},", byte_string(load))).collect();
        let ascii = format!("__c.run({},&[{loads}])", run.classes.len());
        if run.has_non_ascii {
            format!("({ascii}||__c.non_ascii_run(&[{}]))", classes())
        } else {
            ascii
        }
    }
}

pub fn guard(guard: Guard) -> String {
    match guard {
        Guard::Look(Look::Around(number), value) => {
            format!("{}__around{number}(__c.place())", if value { "" } else { "!" })
        }
        Guard::Look(look, true) => format!("__c.look(__rt::Look::{})", look.name()),
        Guard::Look(look, false) => format!("!__c.look(__rt::Look::{})", look.name()),
        Guard::Below { counter, bound } => format!("__n[{counter}]<{bound}"),
        Guard::AtLeast { counter, bound } => format!("__n[{counter}]>={bound}"),
        Guard::Empty(memory) => span(memory).join("=="),
    }
}

/// The start and the end of `memory`.
fn span(memory: Memory) -> [String; 2] {
    let start = 2 * memory.variable;
    let end =
        if memory.closes_here { "__c.here()".to_owned() } else { format!("__r[{}]", start + 1) };
    [format!("__r[{start}]"), end]
}

fn act(action: Action, offset: usize) -> String {
    match action {
        Action::Reset(counter) => format!("__n[{counter}]=1;"),
        Action::Increment { counter, .. } => format!("__n[{counter}]+=1;"),
        Action::Save(register) if offset == 0 => format!("__r[{register}]=__p;"),
        Action::Save(register) => format!("__r[{register}]=__p+{offset};"),
        Action::Clear(register) => format!("__r[{register}]=__rt::UNSET;"),
        Action::Copy { to, from } => format!("__r[{to}]=__r[{from}];"),
    }
}
