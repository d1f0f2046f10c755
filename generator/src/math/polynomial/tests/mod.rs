//! Each result of the paper against the definition or brute force.

mod corollaries;
mod expansion;
mod export;
mod inverses;
mod redei;
