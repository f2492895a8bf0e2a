//! Writes [`Loops`] as code. Each item that fails leaves the block `'fN` of the last choice.
//!
//! Going back spends `__b`. When that runs out, the general engine takes over, in linear time.

use det_regex_compiler::__private::{Item, Loops};
use det_regex_core::machine::Guard;
use proc_macro2::TokenStream;

use super::code::guard;
use super::data::{Data, bytes};

pub fn body(plan: &Loops, data: &mut Data) -> TokenStream {
    let loops = statements(plan, data);
    super::lexed(&format!(
        "let mut __b=__c.budget();{loops}__b.restart(__c);__rt::run_general(__c,&__PROGRAM)"
    ))
}

/// The function `loops` of `Generated`, whose caller sees from `__b` whether it has given up.
pub fn for_search(plan: &Loops, data: &mut Data) -> TokenStream {
    let body = super::lexed(&statements(plan, data));

    quote::quote! {
        #[inline(always)]
        fn loops<const __COMPACT: __rt::bool>(__c: &mut __rt::Cursor<'_>, __b: &mut __rt::Budget) { #body }
    }
}

/// Returns with a match or without one, and goes on to what follows it if it has given up.
fn statements(plan: &Loops, data: &mut Data) -> String {
    let (registers, items) = (plan.registers, items(&plan.items, 0, data));
    // After a plain `return`, rustc would warn of unreachable code if the loops have no choice.
    format!("let mut __r=[__rt::UNSET;{registers}];'s:{{'f0:{{{items}}}if true{{return}}}}")
}

fn items(mut rest: &[Item], depth: usize, data: &mut Data) -> String {
    let (mut code, inner) = (String::new(), depth + 1);
    let unless = |test: String| format!("if !({test}){{break 'f{depth}}}");
    let (mark, back) = (
        format!("let __e{inner}=__c.here();"),
        format!("if !__b.go_back(__c,__e{inner}){{break 's}}"),
    );
    while let [item, after @ ..] = rest {
        rest = after;
        let sequel = |data: &mut Data| format!("'f{inner}:{{{}}}{back}", items(after, inner, data));
        code += &match item {
            Item::Literal(literal) if literal.len() == 1 => {
                unless(format!("__c.byte({})", literal[0]))
            }
            Item::Literal(literal) => unless(format!("__c.literal({})", bytes(literal))),
            Item::Members(class, 1) => unless(format!("__c.class({})", data.class(class))),
            Item::Members(class, count) => {
                unless(format!("__c.count::<true>({},{count})=={count}", data.counted_class(class)))
            }
            Item::Look(look) => unless(guard(Guard::Look(*look, true))),
            Item::Save(register) => format!("__r[{register}]=__c.here();"),
            Item::Recall(variable, fold) => unless(format!(
                "__b.recall(__c,__r[{}],__r[{}],__rt::Fold::{})",
                2 * variable,
                2 * variable + 1,
                fold.name()
            )),
            Item::Greedy { class, max, gives_back } => {
                let scan = match max {
                    Some(max) => format!("__c.count::<true>({},{max});", data.counted_class(class)),
                    None => format!("__c.scan::<true>({});", data.class(class)),
                };
                if let Some(skipped) = *gives_back {
                    let (sequel, skipped) = (sequel(data), data.byte_class(skipped));
                    return format!(
                        "{code}let __l{inner}=__c.here();{scan}loop{{{mark}{sequel}\
                         if !__c.retreat(__l{inner},{skipped}){{break 'f{depth}}}}}"
                    );
                }
                scan
            }
            Item::Lazy { class, max, skipped } => {
                let (left, mut step) =
                    (format!("__k{inner}"), unless(format!("__c.class({})", data.class(class))));
                let skip = match max {
                    _ if skipped.is_empty() => String::new(),
                    Some(_) => {
                        format!(
                            "{left}-=__c.count::<true>({},{left});",
                            data.counted_class(skipped)
                        )
                    }
                    None => format!("__c.scan::<__COMPACT>({});", data.class(skipped)),
                };
                if let Some(max) = max {
                    code += &format!("let mut {left}={max}_u64;");
                    step += &format!("{}{left}-=1;", unless(format!("{left}>0")));
                }
                return format!("{code}loop{{{skip}{mark}{}{step}}}", sequel(data));
            }
            Item::Either(ways) => {
                let ways = ways
                    .iter()
                    .map(|way| format!("'f{inner}:{{{}}}{back}", items(way, inner, data)));
                format!("{mark}{}", ways.collect::<String>())
            }
            Item::Accept(unset) => {
                let cleared: String = unset
                    .iter()
                    .map(|it| {
                        format!("__r[{}]=__rt::UNSET;__r[{}]=__rt::UNSET;", 2 * it, 2 * it + 1)
                    })
                    .collect();
                format!("if __c.may_end(){{{cleared}return __c.deliver(&__r)}}")
            }
        };
    }
    code
}
