//! Hyperscan, which reports every offset at which some match ends.

use std::collections::HashSet;
use std::io::Read;

use hyperscan::{BlockDatabase, Builder, Matching, Pattern, PatternFlags, StreamingDatabase};

use super::Rival;
use crate::answers::{Pass, Span, each};
use crate::job::{Job, Model};

pub const RIVAL: Rival = Rival { name: "Hyperscan", build, agrees };

fn build(job: &Job) -> Result<Pass, String> {
    let mut flags = PatternFlags::empty();
    flags.set(PatternFlags::UTF8 | PatternFlags::UCP, job.is_unicode);
    // Finding starts slows it down, so it does that only where the model counts bytes.
    flags.set(PatternFlags::SOM_LEFTMOST, job.model == Model::CountSpans);
    let database: BlockDatabase = Pattern::with_flags(job.pattern, flags)
        .and_then(|pattern| pattern.build())
        .map_err(|error| error.to_string())?;
    let scratch = database.alloc_scratch().map_err(|error| error.to_string())?;
    Ok(match job.model {
        Model::IsMatch => each(move |text, answers| {
            // A scan that is stopped returns an error, which says nothing more.
            let _ = database.scan(text, &scratch, |_, _, _, _| {
                answers.push_verdict(true);
                Matching::Terminate
            });
        }),
        _ => each(move |text, answers| {
            let scanned = database.scan(text, &scratch, |_, start, end, _| {
                answers.push(0, start as usize, end as usize);
                Matching::Continue
            });
            scanned.expect("a scan to the end");
        }),
    })
}

/// Its streaming mode, which counts the ends of matches in a reader. It is spared finding their starts.
pub fn streaming(job: &Job) -> Option<impl Fn(&mut dyn Read) -> u64> {
    let mut flags = PatternFlags::empty();
    flags.set(PatternFlags::UTF8 | PatternFlags::UCP, job.is_unicode);
    let database: StreamingDatabase = Pattern::with_flags(job.pattern, flags).ok()?.build().ok()?;
    let scratch = database.alloc_scratch().ok()?;
    Some(move |reader: &mut dyn Read| {
        let (stream, mut ends) = (database.open_stream().expect("memory for a stream"), 0);
        let mut count = |_, _, _, _| {
            ends += 1;
            Matching::Continue
        };
        crate::streams::each_chunk(reader, |chunk| {
            stream.scan(chunk, &scratch, &mut count).expect("a whole scan")
        });
        stream.close(&scratch, &mut count).expect("a whole scan");
        ends
    })
}

/// It finds something in the same texts, and every end that `regex` finds is among its own.
fn agrees(_: Model, theirs: &[Span], expected: &[Span]) -> bool {
    let ends: HashSet<usize> = theirs.iter().map(|span| span.end).collect();
    theirs.is_empty() == expected.is_empty() && expected.iter().all(|span| ends.contains(&span.end))
}
