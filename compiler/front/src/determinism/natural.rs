//! Products of counter bounds, which outgrow every machine integer.

use std::cmp::Ordering;

/// Base 2^32 digits, lowest first, with no leading zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Natural(Vec<u32>);

impl Natural {
    pub(super) fn new(value: u32) -> Self {
        Self::normal(vec![value])
    }

    fn normal(mut digits: Vec<u32>) -> Self {
        while digits.last() == Some(&0) {
            digits.pop();
        }
        Self(digits)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        self.times_plus(other, &Self(Vec::new()))
    }

    /// `self * factor + addend`.
    pub(super) fn times_plus(&self, factor: &Self, addend: &Self) -> Self {
        let mut digits = addend.0.clone();
        digits.resize(digits.len().max(self.0.len() + factor.0.len()) + 1, 0);
        for (shift, &a) in self.0.iter().enumerate() {
            let (mut carry, mut index) = (0, 0);
            while index < factor.0.len() || carry > 0 {
                let b = factor.0.get(index).copied().unwrap_or(0);
                carry += u64::from(a) * u64::from(b) + u64::from(digits[shift + index]);
                digits[shift + index] = carry as u32;
                carry >>= 32;
                index += 1;
            }
        }
        Self::normal(digits)
    }
}

impl Ord for Natural {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_digits = || self.0.iter().rev().cmp(other.0.iter().rev());
        self.0.len().cmp(&other.0.len()).then_with(by_digits)
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::Natural;

    #[test]
    fn arithmetic_agrees_with_u128() {
        let value = |n: &Natural| n.0.iter().rev().fold(0, |sum, &d| sum << 32 | u128::from(d));
        let samples = [0, 1, 7, 65_536, u32::MAX - 1, u32::MAX];
        for (a, b) in samples.iter().flat_map(|&a| samples.map(|b| (a, b))) {
            let product = Natural::new(a).times(&Natural::new(b));
            let exact = u128::from(a) * u128::from(b);
            assert_eq!(value(&product.times_plus(&product, &product)), exact * exact + exact);
            assert_eq!(product.cmp(&Natural::new(b)), exact.cmp(&b.into()));
        }
    }
}
