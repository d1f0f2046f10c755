//! Tests of the `redei` command, through the real binary.

mod check;
mod refusals;
mod support;
