//! Writes a search strategy as a constant of the engine's `Search`.

use det_regex_compiler::__private::{
    Filter, General, KeywordFilter, KeywordTables, Probe, Retry, Search,
};
use det_regex_core::bytes::ByteSet;

use det_regex_core::probe::{ByteAt, Confirm, Row, Sieve, StepBack, TeddyMask};
use det_regex_core::program::StateMemory;
use proc_macro2::TokenStream;
use quote::quote;

use super::data::{Data, bytes, dense};
use super::option;

pub(super) fn search(search: &Search, general: Option<&General>, data: &mut Data) -> TokenStream {
    let is_cached = general.is_some_and(|it| it.memory == StateMemory::Cache);
    let (first, second) =
        (filter(&search.filter, data), option(search.second.as_ref().map(|it| filter(it, data))));
    let run = option(search.leading_run.as_ref().map(|run| {
        let class =
            if run.max.is_some() { data.counted_class(&run.class) } else { data.class(&run.class) };
        let max = option(run.max);
        quote!(__rt::LeadingRun { class: #class, max: #max })
    }));
    let retry = match &search.retry {
        Retry::Never => quote!(Never),
        Retry::Next => quote!(Next),
        Retry::PastFailure => quote!(PastFailure),
        Retry::SweepByTables(tables) => {
            let [forward, backward] = tables.each_ref().map(dense);
            quote!(SweepByTables(#forward, #backward))
        }
        Retry::SweepByLazyDfa => {
            quote!(SweepByLazyDfa { program: &__PROGRAM, is_cached: #is_cached })
        }
    };
    let Search { sweeps_back_first, hits_often, .. } = search;
    quote! {
        __rt::Search {
            filter: #first, second: #second, leading_run: #run, retry: __rt::Retry::#retry,
            sweeps_back_first: #sweeps_back_first, hits_often: #hits_often,
        }
    }
}

fn filter(
    Filter { probe: scan, steps_back, before, behind, hits_at_end, characters }: &Filter,
    data: &mut Data,
) -> TokenStream {
    let (probe, steps) = (probe(scan, data), steps(steps_back, data));
    let characters = option(characters.as_ref().map(|it| data.class(it)));
    quote!(__rt::Filter { probe: __rt::Probe::#probe, steps_back: #steps, before: #before, behind: #behind, hits_at_end: #hits_at_end, characters: #characters })
}

pub(super) fn keyword_filter(filter: &KeywordFilter, data: &mut Data) -> TokenStream {
    let KeywordFilter { tables, reaches, steps_back, .. } = filter;
    let (keywords, steps) = (keywords(tables), steps(steps_back, data));
    quote!(__rt::KeywordFilter { keywords: #keywords, reaches: &[#(#reaches),*], steps_back: #steps })
}

pub fn keywords(tables: &KeywordTables) -> TokenStream {
    let [cells, entries, clauses, sieve] = tables.each_ref().map(|table| bytes(table));
    quote!(__rt::Keywords { cells: #cells, entries: #entries, clauses: #clauses, sieve: #sieve })
}

fn steps(steps: &[StepBack<ByteSet>], data: &mut Data) -> TokenStream {
    let steps = steps.iter().map(|&StepBack { bytes, most, most_symbols, least_so_far }| {
        let bytes = option(bytes.map(|bytes| data.byte_class(bytes)));
        quote!(__rt::StepBack { bytes: #bytes, most: #most, most_symbols: #most_symbols, least_so_far: #least_so_far })
    });
    quote!(&[#(#steps),*])
}

fn probe(probe: &Probe, data: &mut Data) -> TokenStream {
    match probe {
        Probe::Anywhere => quote!(Anywhere),
        Probe::TextStart(first) => {
            let first = option(first.map(|set| data.byte_class(set)));
            quote!(TextStart(#first))
        }
        Probe::TextEnd => quote!(TextEnd),
        &Probe::Outside(set) => {
            let class = data.byte_class(set);
            quote!(Outside(#class))
        }
        Probe::Bytes(tests, Confirm { known, values }) => {
            let tests = tests.iter().map(|ByteAt { offset, fold, byte }| {
                quote!(__rt::ByteAt { offset: #offset, fold: #fold, byte: #byte })
            });
            quote!(Bytes(&[#(#tests),*], __rt::Confirm { known: #known, values: #values }))
        }
        Probe::Teddy(masks, Sieve { tables, starts_word }) => {
            let masks = masks.iter().map(|TeddyMask { offset, by_low_nibble, by_high_nibble }| {
                let (low, high) = (bytes(by_low_nibble), bytes(by_high_nibble));
                quote!(__rt::TeddyMask { offset: #offset, by_low_nibble: *#low, by_high_nibble: *#high })
            });
            let tables = bytes(tables);
            quote!(Teddy(const { &[#(#masks),*] }, __rt::Sieve { tables: #tables, starts_word: #starts_word }))
        }
        Probe::Row(row) => {
            let Row { classes: [first, second], seconds, length, counts_characters } =
                row.map(|it| data.class(it));
            quote!(Row(__rt::Row { classes: [#first, #second], seconds: #seconds, length: #length, counts_characters: #counts_characters }))
        }
    }
}
