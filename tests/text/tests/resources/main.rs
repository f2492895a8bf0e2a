//! The heap and the stack that the manual says matching takes.

mod allocator;
mod caches;
mod heap;
mod stack;
