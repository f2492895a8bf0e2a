//! What can differ between targets. It is apart from the other tests, since it is built for each.

mod guard_page;
mod offsets;
