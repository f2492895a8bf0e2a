//! Prints Markdown tables: a line for each job, and then the summaries.

use det_regex_bench_harness::geometric_mean;

use crate::job::Job;
use crate::measure::Outcome;
use crate::peers::{self, RIVALS};

const WORST_SHOWN: usize = 10;
const LONGEST_PATTERN: usize = 60;

pub type Row = (Job, Outcome);

pub fn heading(title: &str, first: &Job) {
    let peer = if first.is_fancy() { "fancy-regex" } else { "regex" };
    println!("\n## {title}\n\n| Job | Name | Matches | det-regex | {peer} | Ratio | Notes |");
    println!("|---|---|--:|--:|--:|--:|---|");
}

pub fn line((job, outcome): &Row) {
    let cells = match outcome {
        Outcome::Wrong(_) => "– | – | – | – | WRONG".to_owned(),
        Outcome::Refused(error) => format!("– | – | – | – | refused: {error}"),
        Outcome::Timed(times) => {
            let rivals = peers::rivals(job).iter().zip(&times.rivals);
            let notes = rivals.map(|(rival, time)| match time {
                Ok(time) => format!("{} {}", rival.name, ratio(time / times.ours)),
                Err(reason) => format!("{} left out: {}", rival.name, shortened(reason)),
            });
            let raised = times.has_raised_limit.then(|| "size limit of `regex` raised".to_owned());
            format!(
                "{} | {} | {} | {} | {}",
                times.matches,
                duration(times.ours),
                or_dash(times.peer.map(duration)),
                or_dash(outcome.ratio().map(ratio)),
                notes.chain(raised).collect::<Vec<_>>().join("; ")
            )
        }
    };
    let name = job.name.map_or_else(|| format!("`{}`", shortened(job.pattern)), str::to_owned);
    println!("| {} | {name} | {cells} |", job.id);
}

pub fn summaries(rows: &[Row]) {
    let parts = parts(rows);
    for (label, rows) in &parts {
        let mut worst: Vec<(f64, &Row)> = rows
            .iter()
            .filter_map(|&row| {
                Some((if row.0.is_fancy() { row.1.rival_ratio() } else { row.1.ratio() }?, row))
            })
            .collect();
        // A shorter list would only repeat the lines above.
        if worst.len() > WORST_SHOWN {
            worst.sort_by(|first, second| first.0.total_cmp(&second.0));
            heading(&format!("The worst of {label}"), &rows[0].0);
            worst[..WORST_SHOWN].iter().for_each(|(_, row)| line(row));
        }
    }
    let (fancy, parts): (Vec<_>, Vec<_>) =
        parts.into_iter().partition(|part| part.1[0].0.is_fancy());
    if !fancy.is_empty() {
        println!("\n## Summary, beside fancy-regex and PCRE2\n");
        println!(
            "| Kind | Jobs | Refused | Wrong | Median to `fancy-regex` | Worst | Beside PCRE2 | Median to PCRE2 | Under 0.5x | Under 1x | Worst |"
        );
        println!("|---|{}", "--:|".repeat(10));
        fancy.iter().for_each(|(label, rows)| fancy_summary(label, rows));
    }
    if parts.is_empty() {
        return;
    }
    println!("\n## Summary\n");
    println!(
        "| Group | Jobs | Wrong | Under 0.5x | Under 0.8x | Worst | Median | Geometric mean | Median of `compat` |"
    );
    println!("|---|{}", "--:|".repeat(8));
    parts.iter().for_each(|(label, rows)| summary(label, rows));
    standings(rows);
}

pub fn sorted_ratios<'r>(rows: impl IntoIterator<Item = &'r Row>) -> Vec<f64> {
    let mut ratios: Vec<f64> = rows.into_iter().filter_map(|row| row.1.ratio()).collect();
    ratios.sort_by(f64::total_cmp);
    ratios
}

/// Each group, and after it each of its kinds.
fn parts(rows: &[Row]) -> Vec<(String, Vec<&Row>)> {
    let mut parts: Vec<(String, Vec<&Row>)> = Vec::new();
    for row @ (job, _) in rows {
        let kind = (job.kind != job.group).then(|| format!("{}: {}", job.group, job.kind));
        for label in [job.group.to_owned()].into_iter().chain(kind) {
            match parts.iter_mut().find(|part| part.0 == label) {
                Some(part) => part.1.push(row),
                None => parts.push((label, vec![row])),
            }
        }
    }
    parts
}

fn summary(label: &str, rows: &[&Row]) {
    let wrong = rows.iter().filter(|row| matches!(row.1, Outcome::Wrong(_))).count();
    let ratios = sorted_ratios(rows.iter().copied());
    let [under_half, under_most] = [0.5, 0.8].map(|bar| ratios.partition_point(|&it| it < bar));
    let figures = match ratios.first() {
        None => "– | – | –".to_owned(),
        Some(&worst) => [worst, median(&ratios), geometric_mean(&ratios)].map(ratio).join(" | "),
    };
    let times = rows.iter().filter_map(|row| row.1.times());
    let mut compat: Vec<f64> = times.filter_map(|it| Some(it.peer? / it.compat?)).collect();
    compat.sort_by(f64::total_cmp);
    let (jobs, compat) =
        (rows.len(), or_dash((!compat.is_empty()).then(|| ratio(median(&compat)))));
    println!("| {label} | {jobs} | {wrong} | {under_half} | {under_most} | {figures} | {compat} |");
}

fn fancy_summary(label: &str, rows: &[&Row]) {
    let count = |is_it: fn(&Outcome) -> bool| rows.iter().filter(|row| is_it(&row.1)).count();
    let (refused, wrong) = (
        count(|it| matches!(it, Outcome::Refused(_))),
        count(|it| matches!(it, Outcome::Wrong(_))),
    );
    let mut pcre2: Vec<f64> = rows.iter().filter_map(|row| row.1.rival_ratio()).collect();
    pcre2.sort_by(f64::total_cmp);
    let figures = |sorted: &[f64]| {
        [sorted.first().map(|_| median(sorted)), sorted.first().copied()]
            .map(|it| or_dash(it.map(ratio)))
    };
    let ([fancy_median, fancy_worst], [median, worst]) =
        (figures(&sorted_ratios(rows.iter().copied())), figures(&pcre2));
    let [under_half, under_one] = [0.5, 1.0].map(|bar| pcre2.partition_point(|&it| it < bar));
    let (jobs, compared) = (rows.len(), pcre2.len());
    println!(
        "| {label} | {jobs} | {refused} | {wrong} | {fancy_median} | {fancy_worst} | {compared} | {median} | {under_half} | {under_one} | {worst} |"
    );
}

pub fn median(sorted: &[f64]) -> f64 {
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}

fn standings(rows: &[Row]) {
    for (index, rival) in RIVALS.iter().enumerate() {
        let compared =
            rows.iter().filter(|row| row.0.kind == "curated").filter_map(|(_, outcome)| {
                let times = outcome.times()?;
                Some(times.ours < *times.rivals.get(index)?.as_ref().ok()?)
            });
        let wins: Vec<bool> = compared.collect();
        let ahead = wins.iter().filter(|&&is_ahead| is_ahead).count();
        if !wins.is_empty() {
            println!("\nWe are ahead of {} on {ahead} of {}.", rival.name, wins.len());
        }
    }
}

fn ratio(ratio: f64) -> String {
    format!("{ratio:.*}x", if ratio < 0.1 { 4 } else { 2 })
}

fn duration(nanoseconds: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let (size, unit) = units.into_iter().find(|unit| nanoseconds >= unit.0).unwrap_or((1.0, "ns"));
    format!("{:.2} {unit}", nanoseconds / size)
}

fn or_dash(cell: Option<String>) -> String {
    cell.unwrap_or_else(|| "–".to_owned())
}

/// Fit for a cell of a table.
fn shortened(text: &str) -> String {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut shown: String = text.chars().take(LONGEST_PATTERN).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    shown.replace('|', r"\|")
}
