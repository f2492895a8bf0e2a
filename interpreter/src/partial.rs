//! What a pattern needs for a text that may go on.

use det_regex_compiler::__private::{self as compiler, Strategy};
use det_regex_core::table::Table;
use det_regex_engine::partial::{History, OpenStarts, Partial, Sight, Sights};

use crate::constants;
use crate::runner::Loader;

/// `None` if the strategy has none, or as for [`Loader::runner`].
pub fn load(
    strategy: &Strategy,
    loader: Loader,
    program: Option<&'static Table>,
) -> Option<&'static Partial> {
    let plan = strategy.partial.as_ref()?;
    let sight = |(sight, around): (&compiler::Sight, &compiler::Lookaround)| match *sight {
        compiler::Sight::Nothing => Some(Sight::Nothing),
        compiler::Sight::Within(bytes) => Some(Sight::Within(bytes)),
        compiler::Sight::Reading => {
            let reader = around.reader.as_ref()?;
            loader
                .stepwise(
                    reader.reading.engine()?,
                    reader.general.as_ref().map(|it| loader.program(it)),
                )
                .map(Sight::Reading)
        }
    };
    let sights: Vec<Sight> =
        plan.sights.iter().zip(&strategy.whole.arounds).map(sight).collect::<Option<_>>()?;
    Some(Box::leak(Box::new(Partial {
        prefix: loader.stepwise(strategy.prefix_engine(), program)?,
        watch: Box::leak(Box::new(Sights(sights.leak()))),
        margin: plan.margin,
        is_prefix_free: plan.is_prefix_free,
        group_sight: plan.group_sight,
        may_allocate: plan.may_allocate,
        decodes: plan.decodes,
        open_starts: match &plan.open_starts {
            compiler::OpenStarts::Within(bytes) => OpenStarts::Within(*bytes),
            compiler::OpenStarts::Marked(program) => OpenStarts::Marked(loader.program(program)),
        },
        history: match plan.history {
            compiler::History::Bytes(bytes) => History::Bytes(bytes),
            compiler::History::Run(bytes) => History::Run(constants::class(bytes)),
        },
        has_anchors: plan.has_anchors,
    })))
}
