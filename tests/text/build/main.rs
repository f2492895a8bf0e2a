//! Writes calls of the macro, so that the tests run code that it really generated.

mod corpus;
mod random;

fn main() {
    corpus::write();
    random::write();
}
