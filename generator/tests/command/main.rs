//! Tests of the `redei` command, through the real binary.

mod builder;
mod check;
mod eval;
mod files;
mod generate;
mod limits;
mod manifest;
mod refusals;
mod spellings;
mod support;
mod vectors;
