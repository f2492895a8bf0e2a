//! Seeded random content models.

use std::fmt;

use det_regex_compiler::tokens::Model;
use fastrand::Rng;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expr {
    Name(usize),
    AnyBut(Vec<usize>),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat(Box<Expr>, u32, Option<u32>),
}

/// What a random model may have.
#[derive(Clone, Copy, Debug)]
pub struct Features {
    pub loops: bool,
    pub counters: bool,
    pub wildcards: bool,
}

/// The name with this number. Their lengths span all that the name hash tells apart.
pub fn name(number: usize) -> String {
    format!("{}{}", "N".repeat([1, 2, 3, 7, 11, 22][number % 6]), number / 6)
}

impl Features {
    pub fn random(rng: &mut Rng) -> Self {
        Self { loops: rng.u8(..5) > 0, counters: rng.bool(), wildcards: rng.u8(..3) == 0 }
    }

    /// A model with about `size` positions, over the names below `names`.
    pub fn any_model(self, rng: &mut Rng, size: usize, names: usize) -> Expr {
        self.shape(rng, size, &mut |rng| self.leaf(rng, names))
    }

    /// A deterministic model in which the names below `names` recur as often as they can.
    pub fn deterministic_model(self, rng: &mut Rng, size: usize, names: usize) -> Expr {
        let mut unused = names..;
        let mut model = self.shape(rng, size, &mut |_| Expr::Name(unused.next().unwrap()));
        let positions = model.leaves().len();
        for _ in 0..2 * positions {
            let (index, leaf) = (rng.usize(..positions.max(1)), self.leaf(rng, names));
            let old = std::mem::replace(model.leaves()[index], leaf);
            if !Model::parse(&model.to_string()).unwrap().is_deterministic() {
                *model.leaves()[index] = old;
            }
        }
        model
    }

    fn leaf(self, rng: &mut Rng, names: usize) -> Expr {
        match self.wildcards && rng.u8(..4) == 0 {
            true => Expr::AnyBut((0..names).filter(|_| rng.u8(..4) > 0).collect()),
            false => Expr::Name(rng.usize(..names)),
        }
    }

    fn shape(self, rng: &mut Rng, size: usize, leaf: &mut dyn FnMut(&mut Rng) -> Expr) -> Expr {
        let mut expr = if size == 1 {
            leaf(rng)
        } else {
            let (mut parts, mut left) = (Vec::new(), size);
            while left > 0 {
                let part = rng.usize(1..=left.min(size - 1));
                parts.push(self.shape(rng, part, leaf));
                left -= part;
            }
            if rng.u8(..20) == 0 {
                parts.insert(rng.usize(..parts.len()), Expr::Sequence(Vec::new()));
            }
            if rng.u8(..5) < 3 { Expr::Sequence(parts) } else { Expr::Choice(parts) }
        };
        while rng.u8(..5) < 2 {
            let (min, max) = match rng.u8(..8) {
                0..2 if self.loops && self.counters => {
                    [2, 2, 3].map(|n| (n, Some(n)))[rng.usize(..3)]
                }
                2..4 if self.loops && self.counters => {
                    let min = rng.u32(..4);
                    (min, (rng.u8(..5) > 0).then_some(min + rng.u32(..3)))
                }
                ..6 if self.loops => (rng.u32(..2), None),
                _ => (0, Some(1)),
            };
            expr = Expr::Repeat(Box::new(expr), min, max);
        }
        expr
    }
}

impl Expr {
    pub fn leaves(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter_mut().flat_map(Self::leaves).collect()
            }
            Self::Repeat(body, ..) => body.leaves(),
            leaf => vec![leaf],
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |parts: &[Self], by: &str| {
            parts.iter().map(Self::to_string).collect::<Vec<_>>().join(by)
        };
        match self {
            Self::Name(number) => f.write_str(&name(*number)),
            Self::AnyBut(names) if names.is_empty() => f.write_str("."),
            Self::AnyBut(names) => {
                write!(f, "!{}", Self::Choice(names.iter().map(|&n| Self::Name(n)).collect()))
            }
            Self::Sequence(parts) => write!(f, "({})", join(parts, ", ")),
            Self::Choice(parts) => write!(f, "({})", join(parts, " | ")),
            Self::Repeat(body, min, Some(max)) => write!(f, "({body}{{{min},{max}}})"),
            Self::Repeat(body, min, None) => write!(f, "({body}{{{min},}})"),
        }
    }
}

/// Names in the models of [`generated`], which the build script puts through the macro.
pub const GENERATED_NAMES: usize = 72;

pub fn generated(is_full_run: bool) -> Vec<Expr> {
    let rng = &mut Rng::with_seed(6);
    let model = |index: usize| {
        let (size, names) = if index % 4 == 0 { (60, 12) } else { (rng.usize(2..9), 3) };
        Features::random(rng).deterministic_model(rng, size, names)
    };
    let count = if is_full_run { 100 } else { 24 };
    (0..count).map(model).collect()
}
