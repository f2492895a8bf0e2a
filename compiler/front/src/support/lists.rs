//! Collecting and sorting that are cheap to compile.
//!
//! Every user builds this crate, and half of that time goes to instances of generic code. The standard
//! library's `collect` makes about a dozen for each call, and its sorts about fifty.

use std::cmp::Ordering;

pub trait CollectVec: Iterator + Sized {
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        loop {
            let Some(item) = self.next() else { return items };
            items.push(item);
        }
    }
}

impl<I: Iterator> CollectVec for I {}

pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, &T::cmp);
}

pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, &|a, b| key(a).cmp(&key(b)));
}

/// It is stable.
pub fn sort_by<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    if items.len() < 2 {
        return;
    }
    let mut sources = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    for first in 0..items.len() {
        // Each swap round the cycle settles one place.
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == first || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

/// The one instance of a sort.
fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = (0..count).collect_vec();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_agrees_with_the_standard_library_on_every_short_list() {
        for (length, code) in (0..=6).flat_map(|it| (0..4_u32.pow(it)).map(move |code| (it, code)))
        {
            let mut ours = (0..length).map(|place| (code >> (2 * place) & 3, place)).collect_vec();
            let mut expected = ours.clone();
            sort_by_key(&mut ours, |it| it.0);
            expected.sort_by_key(|it| it.0);
            assert_eq!(ours, expected);
        }
    }
}
