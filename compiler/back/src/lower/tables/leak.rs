//! Makes at run time the constants that the macro would write, for the command and for tests.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use det_regex_core::chars::CharTable;
use det_regex_core::class::Class;
use det_regex_core::look::Arounds;
use det_regex_core::table::Table;

use super::unicode::shared_classes;
use super::{Characters, Classes, TableData};
use det_regex_front::support::lists::CollectVec;

/// Equal byte strings are kept once, so that a long run of a fuzzer stays small.
fn constant(bytes: Vec<u8>) -> &'static [u8] {
    static KEPT: Mutex<BTreeSet<&'static [u8]>> = Mutex::new(BTreeSet::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let constant = kept.get(&bytes[..]).copied().unwrap_or_else(|| bytes.leak());
    kept.insert(constant);
    constant
}

impl Classes {
    pub fn leak(&self) -> &'static [Class] {
        let complete = |(class, characters): (Class, Characters)| {
            let table = match characters {
                Characters::Own(table) => table,
                Characters::Shared(name) => {
                    let shared = shared_classes().find(|shared| shared.0 == name);
                    det_regex_alloc::chars::write(shared.map_or(&[], |shared| shared.1.ranges()))
                }
            };
            Class { characters: CharTable(constant(table)), ..class }
        };
        self.data().map(complete).collect_vec().leak()
    }
}

impl TableData {
    /// `classes` are all those of the pattern.
    pub fn leak(
        self,
        classes: &'static [Class],
        arounds: Option<&'static dyn Arounds>,
    ) -> &'static Table {
        let classes = self.classes.iter().map(|&number| &classes[number]).collect_vec();
        Box::leak(Box::new(Table { words: constant(self.words), classes: classes.leak(), arounds }))
    }
}
