//! The worst cases of a pattern in words, where they are not those of its engines.

use det_regex_compiler::__private::{Admitted, Degrees, Strategy};

pub struct Bounds(Degrees);

impl Bounds {
    pub fn of(admitted: &Admitted<'_>, strategy: &Strategy) -> Self {
        Self(Degrees::of(admitted, strategy))
    }

    pub fn one_start(&self) -> Option<String> {
        polynomial(self.0.one_start)
    }

    pub fn search(&self) -> Option<String> {
        polynomial(self.0.search)
    }

    pub fn groups(&self) -> Option<String> {
        polynomial(self.0.groups)
    }

    pub fn all_matches(&self) -> String {
        polynomial(self.0.all_matches)
            .unwrap_or_else(|| "linear in the text, as one search is".to_owned())
    }
}

fn polynomial(degree: u32) -> Option<String> {
    let name = match degree {
        ..=1 => return None,
        2 => "quadratic",
        3 => "cubic",
        _ => "polynomial",
    };
    Some(format!("{name}: degree {degree} in the length of the text"))
}
