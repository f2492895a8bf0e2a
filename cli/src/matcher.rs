//! Says whether whole texts match a pattern that is given at run time.

use det_regex::__private::Cursor;
use det_regex_compiler::__private::{Error, Mode, Pattern, Preference, check};

use crate::interpreter::{Interpreter, Runner};

pub struct Matcher(Runner);

impl Matcher {
    pub fn new(pattern: &Pattern, mode: Mode) -> Result<Self, Error> {
        let checked = check(pattern, mode)?;
        for preference in [Preference::Balanced, Preference::General] {
            let (whole, general) = checked.clone().preferring(preference).compile_whole()?;
            let interpreter = Interpreter::new(&whole.arounds, pattern.unit);
            if let Some(runner) =
                interpreter.and_then(|it| it.runner(&whole.engine, general.as_ref()))
            {
                return Ok(Self(runner));
            }
        }
        unreachable!("the general engine has no fixed size")
    }

    /// For a text pattern, `text` must be UTF-8.
    pub fn is_full_match(&self, text: &[u8]) -> bool {
        let mut cursor = Cursor::whole(text);
        self.0.run(&mut cursor);
        cursor.took_all()
    }
}
