//! Draws every job's ratio in order, so that the tail shows.

use crate::report::{Row, sorted_ratios};

/// The group, its label and its colour. These, like the grey, show on white and on black.
const CURVES: [(&str, &str, &str); 3] = [
    ("rebar", "rebar", "#2f81f7"),
    ("wild", "real", "#d9730d"),
    ("ambiguous", "ambiguous", "#1a9e75"),
];
const GREY: &str = "#7d8590";

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 340.0;
const LEFT: f64 = 60.0;
const RIGHT: f64 = WIDTH - 22.0;
const TOP: f64 = 40.0;
const BOTTOM: f64 = HEIGHT - 44.0;

/// The powers of ten at the bottom and at the top.
struct Scale {
    lowest: i32,
    highest: i32,
}

impl Scale {
    fn y(&self, power: f64) -> f64 {
        let share = (power - f64::from(self.lowest)) / f64::from(self.highest - self.lowest);
        BOTTOM - share * (BOTTOM - TOP)
    }
}

fn x(share: f64) -> f64 {
    LEFT + share * (RIGHT - LEFT)
}

pub fn svg(rows: &[Row]) -> String {
    let ratios = CURVES.map(|curve| sorted_ratios(rows.iter().filter(|it| it.0.group == curve.0)));
    let powers = || ratios.iter().flatten().map(|ratio| ratio.log10());
    let scale = Scale {
        lowest: powers().fold(-1.0, f64::min).floor() as i32,
        highest: powers().fold(1.0, f64::max).ceil() as i32,
    };
    let mut elements = axes(&scale);
    let curves = CURVES.iter().zip(&ratios).filter(|(_, ratios)| !ratios.is_empty());
    for (index, ((group, label, colour), ratios)) in curves.enumerate() {
        elements.push(curve(ratios, colour, &scale));
        // A refused or wrong job has no ratio, so the label owns up to it.
        let label = match rows.iter().filter(|row| row.0.group == *group).count() {
            jobs if jobs == ratios.len() => format!("{label} ({jobs})"),
            jobs => format!("{label} ({} of {jobs})", ratios.len()),
        };
        let left = LEFT + 190.0 * index as f64;
        elements.push(format!(r#"<path d="M{left} 16h18" stroke="{colour}" stroke-width="3"/>"#));
        elements.push(text(left + 24.0, 20.0, "start", &label));
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{HEIGHT}\" \
         viewBox=\"0 0 {WIDTH} {HEIGHT}\" font-family=\"sans-serif\" font-size=\"13\" \
         fill=\"{GREY}\">\n<title>Speed relative to regex, job by job</title>\n{}\n</svg>\n",
        elements.join("\n")
    )
}

fn axes(scale: &Scale) -> Vec<String> {
    let mut elements = Vec::new();
    for power in scale.lowest..=scale.highest {
        let (y, opacity) = (scale.y(power.into()), if power == 0 { 1.0 } else { 0.25 });
        elements.push(format!(
            r#"<path d="M{LEFT} {y:.1}H{RIGHT}" stroke="{GREY}" stroke-opacity="{opacity}"/>"#
        ));
        let label = format!("{:.*}x", (-power).max(0) as usize, 10f64.powi(power));
        elements.push(text(LEFT - 6.0, y + 4.0, "end", &label));
    }
    for percent in [0, 25, 50, 75, 100] {
        let x = x(f64::from(percent) / 100.0);
        elements.push(text(x, BOTTOM + 18.0, "middle", &format!("{percent}%")));
    }
    let caption = "Jobs in order of speed relative to regex. Above 1x, det-regex is faster.";
    elements.push(text(x(0.5), HEIGHT - 6.0, "middle", caption));
    elements
}

/// A step for each job, so that a single bad one is seen.
fn curve(ratios: &[f64], colour: &str, scale: &Scale) -> String {
    let step = |(index, ratio): (usize, &f64)| {
        let share = (index + 1) as f64 / ratios.len() as f64;
        format!("V{:.1}H{:.1}", scale.y(ratio.log10()), x(share))
    };
    let steps: String = ratios.iter().enumerate().map(step).collect();
    let y = scale.y(ratios[0].log10());
    format!(r#"<path d="M{LEFT} {y:.1}{steps}" fill="none" stroke="{colour}" stroke-width="2"/>"#)
}

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{content}</text>"#)
}
