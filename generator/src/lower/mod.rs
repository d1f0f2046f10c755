//! What happens to a planned program before it is printed.

mod bounds;
mod in_flight;
mod signed;
#[cfg(test)]
mod tests;

pub use bounds::{BoundError, Model};
pub use in_flight::vectors_in_flight;
pub use signed::to_signed;
