//! Seeded random content models.

use std::fmt;

use det_regex_compiler::tokens::Model;
use fastrand::Rng;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expr {
    Name(usize),
    Wildcard(Wildcard),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat(Box<Expr>, u32, Option<u32>),
}

/// Any name in the [`NAMESPACES`] with these numbers, or in all others, but for some names.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wildcard {
    pub namespaces: Vec<usize>,
    pub is_negated: bool,
    pub but: Vec<usize>,
}

/// No model has the last.
pub const NAMESPACES: [&str; 4] = ["", "urn:a", "http://example.org/b", "urn:c"];
/// The numbers of the names in each namespace start at a multiple of this.
const NAMES_IN_NAMESPACE: usize = 1000;

pub fn namespace_of(name: usize) -> usize {
    name / NAMES_IN_NAMESPACE
}

/// Three from each namespace. No model has the third.
pub fn qualified_names() -> impl Iterator<Item = usize> + Clone {
    (0..NAMESPACES.len()).flat_map(|it| [0, 1, 99].map(|local| it * NAMES_IN_NAMESPACE + local))
}

/// A name or a wildcard over namespaces.
pub fn qualified_leaf(rng: &mut Rng) -> Expr {
    let name = |rng: &mut Rng| rng.usize(..3) * NAMES_IN_NAMESPACE + rng.usize(..2);
    if rng.bool() {
        return Expr::Name(name(rng));
    }
    let namespaces: Vec<usize> = (0..3).filter(|_| rng.u8(..5) < 2).collect();
    let is_negated = namespaces.is_empty() || rng.u8(..3) == 0;
    let mut but: Vec<usize> = (0..rng.usize(..6).saturating_sub(2)).map(|_| name(rng)).collect();
    but.retain(|&it| namespaces.contains(&namespace_of(it)) != is_negated);
    Expr::Wildcard(Wildcard { namespaces, is_negated, but })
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
    let (namespace, number) = (NAMESPACES[namespace_of(number)], number % NAMES_IN_NAMESPACE);
    let local = format!("{}{}", "N".repeat([1, 2, 3, 7, 11, 22][number % 6]), number / 6);
    if namespace.is_empty() { local } else { format!("{{{namespace}}}{local}") }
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
        self.grown(rng, size, names, &mut |rng| self.leaf(rng, names), &Model::is_deterministic)
    }

    /// Starts with distinct names from `unused` on, and puts in as many of the leaves as leave it `accepted`.
    pub fn grown(
        self,
        rng: &mut Rng,
        size: usize,
        unused: usize,
        leaf: &mut dyn FnMut(&mut Rng) -> Expr,
        accepted: &dyn Fn(&Model) -> bool,
    ) -> Expr {
        let mut unused = unused..;
        let mut model = self.shape(rng, size, &mut |_| Expr::Name(unused.next().unwrap()));
        let positions = model.leaves().len();
        for _ in 0..2 * positions {
            let (index, leaf) = (rng.usize(..positions.max(1)), leaf(rng));
            let old = std::mem::replace(model.leaves()[index], leaf);
            if !accepted(&Model::parse(&model.to_string()).unwrap()) {
                *model.leaves()[index] = old;
            }
        }
        model
    }

    fn leaf(self, rng: &mut Rng, names: usize) -> Expr {
        match self.wildcards && rng.u8(..4) == 0 {
            true => {
                let but = (0..names).filter(|_| rng.u8(..4) > 0).collect();
                Expr::Wildcard(Wildcard { namespaces: Vec::new(), is_negated: true, but })
            }
            false => Expr::Name(rng.usize(..names)),
        }
    }

    pub fn shape(self, rng: &mut Rng, size: usize, leaf: &mut dyn FnMut(&mut Rng) -> Expr) -> Expr {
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
    /// Whether it is a position that takes `name`.
    pub fn takes(&self, name: usize) -> bool {
        match self {
            Self::Wildcard(it) => {
                it.namespaces.contains(&namespace_of(name)) != it.is_negated
                    && !it.but.contains(&name)
            }
            position => *position == Self::Name(name),
        }
    }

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
            Self::Wildcard(wildcard) => wildcard.fmt(f),
            Self::Sequence(parts) => write!(f, "({})", join(parts, ", ")),
            Self::Choice(parts) => write!(f, "({})", join(parts, " | ")),
            Self::Repeat(body, min, Some(max)) => write!(f, "({body}{{{min},{max}}})"),
            Self::Repeat(body, min, None) => write!(f, "({body}{{{min},}})"),
        }
    }
}

impl fmt::Display for Wildcard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts: Vec<_> =
            self.namespaces.iter().map(|&it| format!("{{{}}}.", NAMESPACES[it])).collect();
        if !self.is_negated {
            let listed = format!("({})", parts.join(" | "));
            if self.but.is_empty() {
                return f.write_str(&listed);
            }
            parts = vec![format!("!{listed}")];
        }
        parts.extend(self.but.iter().map(|&it| name(it)));
        if parts.is_empty() { f.write_str(".") } else { write!(f, "!({})", parts.join(" | ")) }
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
