//! Writes calls of the macro, so that the tests run code that it really generated.

mod corpus;
mod random;
mod vectors;

fn main() {
    vectors::declare();
    corpus::write();
    random::write();
}
