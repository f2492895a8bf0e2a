//! Convex sets of counter values, by the double description method of Motzkin and Chernikova.

use det_regex_front::support::budget::{Budget, Exhausted};
use det_regex_front::support::lists::CollectVec;

/// A point, as its values times a denominator and then that; or a constraint, which a point meets if
/// their product is not negative.
pub(super) type Vector = Vec<i128>;

fn dot(first: &[i128], second: &[i128]) -> Result<i128, Exhausted> {
    let (mut sum, mut index) = (0_i128, 0);
    while index < first.len() {
        let term = first[index].checked_mul(second[index]).ok_or(Exhausted)?;
        (sum, index) = (sum.checked_add(term).ok_or(Exhausted)?, index + 1);
    }
    Ok(sum)
}

/// The sum of two multiples, in lowest terms.
fn combined(factors: [i128; 2], vectors: [&Vector; 2]) -> Result<Vector, Exhausted> {
    let sums = vectors[0].iter().zip(vectors[1]).map(|(&a, &b)| dot(&factors, &[a, b]));
    let mut vector = sums.collect::<Result<Vector, _>>()?;
    let mut divisor = 0;
    for mut entry in vector.iter().map(|entry| entry.abs()) {
        while entry != 0 {
            (divisor, entry) = (entry, divisor % entry);
        }
    }
    vector.iter_mut().for_each(|entry| *entry /= divisor.max(1));
    Ok(vector)
}

fn negated(vector: &Vector) -> Vector {
    vector.iter().map(|entry| -entry).collect_vec()
}

/// The vectors that no cut so far has a negative product with.
#[derive(Clone)]
struct Cone {
    lines: Vec<Vector>,
    /// Each with a bit for every cut that it lies on.
    rays: Vec<(Vector, u128)>,
    cuts: u32,
}

impl Cone {
    fn full(counters: usize) -> Self {
        let axis = |axis: usize| (0..=counters).map(|it| (it == axis).into()).collect_vec();
        Self { lines: (0..=counters).map(axis).collect_vec(), rays: Vec::new(), cuts: 0 }
    }

    /// After an error, nothing has changed.
    fn cut(&mut self, by: &Vector, budget: &mut Budget) -> Result<(), Exhausted> {
        budget.spend(10 + by.len() * (self.lines.len() + self.rays.len()))?;
        let bit = 1_u128.checked_shl(self.cuts).ok_or(Exhausted)?;
        for (index, line) in self.lines.iter().enumerate() {
            let side = dot(by, line)?;
            if side == 0 {
                continue;
            }
            budget.spend(12 * by.len() * (self.lines.len() + self.rays.len()))?;
            let ray = if side > 0 { line.clone() } else { negated(line) };
            let level = |it: &Vector| combined([side.abs(), -dot(by, it)?], [it, &ray]);
            let others = self.lines.iter().enumerate().filter(|it| it.0 != index);
            let lines = others.map(|it| level(it.1)).collect::<Result<_, _>>()?;
            let rays = self.rays.iter().map(|it| Ok((level(&it.0)?, it.1 | bit)));
            let rays = rays.chain([Ok((ray.clone(), bit - 1))]).collect::<Result<_, _>>()?;
            *self = Self { lines, rays, cuts: self.cuts + 1 };
            return Ok(());
        }
        let sides = self.rays.iter().map(|ray| dot(by, &ray.0)).collect::<Result<Vec<_>, _>>()?;
        if sides.iter().all(|&side| side >= 0) {
            return Ok(());
        }
        let mut rays = Vec::new();
        for ((ray, on), &side) in self.rays.iter().zip(&sides).filter(|it| *it.1 >= 0) {
            rays.push((ray.clone(), if side == 0 { on | bit } else { *on }));
            for (other, &depth) in self.rays.iter().zip(&sides).filter(|it| side > 0 && *it.1 < 0) {
                budget.spend(6 * by.len() + sides.len())?;
                // Two rays are neighbours if no third lies on all the cuts that they share.
                let shared = on & other.1;
                if self.rays.iter().filter(|it| it.1 & shared == shared).count() == 2 {
                    rays.push((combined([-depth, side], [ray, &other.0])?, shared | bit));
                }
            }
        }
        (self.rays, self.cuts) = (rays, self.cuts + 1);
        Ok(())
    }
}

/// A bounded convex set, known by its vertices.
#[derive(Clone)]
pub(super) struct Polytope(Cone, usize);

impl Polytope {
    /// The points within `ranges` that meet the `constraints`.
    pub(super) fn new<'a>(
        ranges: &[[u32; 2]],
        constraints: impl IntoIterator<Item = &'a Vector>,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let mut polytope = Self(Cone::full(ranges.len()), ranges.len());
        polytope.0.cut(&point(&vec![0; ranges.len()]), budget)?;
        constraints.into_iter().try_for_each(|it| polytope.0.cut(it, budget))?;
        for (counter, range) in ranges.iter().enumerate() {
            polytope.confine(counter, range.map(i128::from), budget)?;
        }
        debug_assert!(polytope.0.lines.is_empty());
        Ok(polytope)
    }

    pub(super) fn vertices(&self) -> impl Iterator<Item = &Vector> {
        self.0.rays.iter().map(|ray| &ray.0)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.rays.is_empty()
    }

    pub(super) fn confine(
        &mut self,
        counter: usize,
        [low, high]: [i128; 2],
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        for (sign, constant) in [(1, -low), (-1, high)] {
            let mut constraint = vec![0; self.1 + 1];
            (constraint[counter], constraint[self.1]) = (sign, constant);
            self.0.cut(&constraint, budget)?;
        }
        Ok(())
    }

    /// Moves the bounds of each counter in to whole numbers, which loses no point that can occur.
    pub(super) fn round(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        let last = self.1;
        for counter in 0..last {
            let low = self.vertices().map(|it| (it[counter] + it[last] - 1) / it[last]).min();
            let high = self.vertices().map(|it| it[counter] / it[last]).max();
            if let Some((low, high)) =
                low.zip(high).filter(|_| self.vertices().any(|it| it[last] > 1))
            {
                self.confine(counter, [low, high], budget)?;
            }
        }
        Ok(())
    }
}

pub(super) fn point(values: &[u32]) -> Vector {
    values.iter().map(|&value| value.into()).chain([1]).collect_vec()
}

/// The convex hull of some points, known by its constraints.
pub(super) struct Hull(Cone);

impl Hull {
    pub(super) fn empty(counters: usize) -> Self {
        Self(Cone::full(counters))
    }

    pub(super) fn of(polytope: &Polytope, budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut hull = Self::empty(polytope.1);
        polytope.vertices().try_for_each(|vertex| hull.0.cut(vertex, budget))?;
        Ok(hull)
    }

    /// Returns whether that made it larger. All its points lie within `ranges`.
    pub(super) fn add(
        &mut self,
        point: &Vector,
        ranges: &[[u32; 2]],
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        if self.0.cuts == u128::BITS {
            // Most of those points are no longer vertices.
            *self = Self::of(&Polytope::new(ranges, &self.constraints(), budget)?, budget)?;
        }
        let cuts = self.0.cuts;
        self.0.cut(point, budget)?;
        Ok(self.0.cuts > cuts)
    }

    pub(super) fn constraints(&self) -> Vec<Vector> {
        let sides = self.0.lines.iter().flat_map(|line| [line.clone(), negated(line)]);
        sides.chain(self.0.rays.iter().map(|ray| ray.0.clone())).collect_vec()
    }
}

pub(super) fn meets(point: &Vector, constraint: &Vector) -> bool {
    dot(point, constraint).is_ok_and(|product| product >= 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hull_has_the_points_that_lie_in_one_of_its_triangles() {
        let grid = || (0..25).map(|it| [it / 5, it % 5]);
        let turn = |[a, b, c]: [[u32; 2]; 3]| {
            let [a, b, c] = [a, b, c].map(|it| it.map(i64::from));
            (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
        };
        let (ranges, budget) = ([[0, 4]; 2], &mut Budget::unlimited());
        for seed in 0..600_u64 {
            let bits = seed.wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let points: Vec<_> = (0..=seed % 5)
                .filter_map(|it| grid().nth((bits >> (8 * it + 16)) as usize % 25))
                .collect();
            let mut hull = Hull::empty(2);
            points.iter().for_each(|it| _ = hull.add(&point(it), &ranges, budget));
            let polytope = Polytope::new(&ranges, &hull.constraints(), budget).unwrap();
            assert!(polytope.vertices().all(|vertex| points.iter().any(|it| point(it) == *vertex)));
            let constraints = Hull::of(&polytope, budget).unwrap().constraints();
            for p in grid() {
                let holds = |[a, b, c]: [[u32; 2]; 3]| {
                    let turns = [turn([a, b, p]), turn([b, c, p]), turn([c, a, p])];
                    let is_boxed = |i: usize| {
                        (a[i].min(b[i]).min(c[i])..=a[i].max(b[i]).max(c[i])).contains(&p[i])
                    };
                    is_boxed(0) && is_boxed(1) && turns.iter().all(|&it| it >= 0)
                };
                let is_inside = points
                    .iter()
                    .any(|&a| points.iter().any(|&b| points.iter().any(|&c| holds([a, b, c]))));
                assert_eq!(
                    constraints.iter().all(|it| meets(&point(&p), it)),
                    is_inside,
                    "{p:?} in {points:?}"
                );
            }
        }
    }
}
