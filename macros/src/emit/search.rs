//! Writes a search strategy as a constant of the runtime's `Search`.

use det_regex_compiler::search::{Probe, Retry, Search};
use det_regex_compiler::tables::ByteSet;

use super::Matcher;
use super::data::{Data, byte_string, dense};

pub(super) fn search(search: &Search, prefix: &Matcher<'_>, data: &mut Data) -> String {
    let probe = match &search.probe {
        Probe::Anywhere => "Anywhere".to_owned(),
        Probe::TextStart => return "__rt::Search::AT_START".to_owned(),
        Probe::TextEnd => "TextEnd".to_owned(),
        Probe::Common(hits) => format!("Common({})", data.byte_class(ByteSet::ALL.without(*hits))),
        Probe::Bytes(entries) => {
            let bytes = entries.iter().flat_map(|(offset, test)| [*offset, test.fold, test.low]);
            format!("Bytes({})", byte_string(&bytes.collect::<Vec<_>>()))
        }
        Probe::Buckets(entries) => {
            let bytes =
                entries.iter().flat_map(|(offset, tables)| [*offset].into_iter().chain(*tables));
            format!("Buckets({})", byte_string(&bytes.collect::<Vec<_>>()))
        }
        Probe::Run(class, length) => format!("Run({},{length})", data.byte_class(*class)),
    };
    let steps: String = (search.steps_back.iter())
        .map(|&(bytes, most)| {
            format!("({},{most}),", option((bytes != ByteSet::ALL).then(|| data.byte_class(bytes))))
        })
        .collect();
    let lead = option(search.lead.as_ref().map(|lead| {
        let class = data.class(&lead.class, lead.max.is_some());
        format!("__rt::Lead({class},{})", option(lead.max.map(|max| max.to_string())))
    }));
    let retry = match &search.retry {
        Retry::Automata(tables) => format!("Automata({},{})", dense(&tables[0]), dense(&tables[1])),
        Retry::Guarded => format!("Guarded({})", prefix.table(data)),
        Retry::SideBySide => format!("SideBySide(__rt::simulate_search,{})", prefix.table(data)),
        plain => format!("{plain:?}"),
    };
    format!(
        "__rt::Search{{probe:__rt::Probe::{probe},steps_back:&[{steps}],before:{},lead:{lead},\
         retry:__rt::Retry::{retry}}}",
        search.before
    )
}

fn option(value: Option<String>) -> String {
    value.map_or("__rt::None".to_owned(), |value| format!("__rt::Some({value})"))
}
