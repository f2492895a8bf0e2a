//! Alternatives in a message.

use core::fmt;

/// Writes "a, b or c".
pub fn write_list<T: fmt::Display>(
    f: &mut fmt::Formatter<'_>,
    items: impl Iterator<Item = T>,
) -> fmt::Result {
    let mut items = items.peekable();
    let Some(first) = items.next() else { return f.write_str("nothing") };
    write!(f, "{first}")?;
    while let Some(item) = items.next() {
        write!(f, "{}{item}", if items.peek().is_some() { ", " } else { " or " })?;
    }
    Ok(())
}
