//! Writes what a pattern needs for a text that may go on. All of it is data, which a program links only if it asks.

use det_regex_compiler::__private::{
    History, Lookaround, OpenStarts, Partial, Sight, Strategy, Unit,
};
use proc_macro2::TokenStream;
use quote::quote;

use super::data::{Data, stepwise};
use super::{option, with_data};

/// The function `partial` of `Generated`.
pub(super) fn function(strategy: &Strategy, unit: Unit, data: &mut Data) -> Option<TokenStream> {
    let Partial {
        sights,
        margin,
        is_prefix_free,
        group_sight,
        may_allocate,
        decodes,
        open_starts,
        history,
        has_anchors,
    } = strategy.partial.as_ref()?;
    let (arounds, engine) = (&strategy.whole.arounds, strategy.prefix_engine());
    let prefix = stepwise(
        engine,
        data.table(if strategy.prefix.is_some() { "prefix" } else { "whole" }, engine),
    );
    let (count, margin, group_sight) = (sights.len(), option(*margin), option(*group_sight));
    let sights: Vec<_> = sights
        .iter()
        .zip(arounds)
        .map(|(it, around)| sight(*it, around, arounds, unit, data))
        .collect();
    let open_starts = match open_starts {
        OpenStarts::Within(bytes) => quote!(__rt::OpenStarts::Within(#bytes)),
        OpenStarts::Marked(program) => {
            let program = data.program(program);
            quote!({ #program __rt::OpenStarts::Marked(&__PROGRAM) })
        }
    };
    let history = match *history {
        History::Bytes(bytes) => quote!(__rt::History::Bytes(#bytes)),
        History::Run(bytes) => {
            let class = data.byte_class(bytes);
            quote!(__rt::History::Run(#class))
        }
    };
    Some(quote! {
        #[inline]
        fn partial() -> &'static __rt::Partial {
            static __SIGHTS: [__rt::Sight; #count] = [#(#sights),*];
            static __PARTIAL: __rt::Partial = __rt::Partial {
                prefix: #prefix,
                watch: &__rt::Sights(&__SIGHTS),
                margin: #margin,
                is_prefix_free: #is_prefix_free,
                group_sight: #group_sight,
                may_allocate: #may_allocate,
                decodes: #decodes,
                open_starts: #open_starts,
                history: #history,
                has_anchors: #has_anchors,
            };
            &__PARTIAL
        }
    })
}

fn sight(
    sight: Sight,
    around: &Lookaround,
    all: &[Lookaround],
    unit: Unit,
    data: &mut Data,
) -> TokenStream {
    let body =
        around.reader.as_ref().and_then(|it| Some((it.reading.engine()?, it.general.as_ref())));
    match (sight, body) {
        (Sight::Within(bytes), _) => quote!(__rt::Sight::Within(#bytes)),
        (Sight::Reading, Some((engine, general))) => {
            let body = data.stepwise(engine);
            let reading =
                with_data(Data::new(unit, all), general, quote!(__rt::Sight::Reading(#body)));
            quote!({ #reading })
        }
        _ => quote!(__rt::Sight::Nothing),
    }
}
