//! What a final program must pass before it is printed.

pub mod sample;
