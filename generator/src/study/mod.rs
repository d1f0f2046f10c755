//! Measuring S-boxes and finding good ones. It stands beside the pipeline, on `math` and `plan`.

pub mod analysis;
pub mod search;
