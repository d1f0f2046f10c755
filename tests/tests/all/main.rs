//! The tests that cross crates, in one binary.

mod known_answers;
mod paper_inverses;
mod c;
mod c_arithmetic;
mod rust;
mod self_test;
