//! The heap, the stack and the steps that the manual says matching takes.

mod allocator;
mod bounds;
mod caches;
mod heap;
mod lexers;
mod stack;
mod steps;
mod streams;
