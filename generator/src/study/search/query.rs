//! What to search for.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};

use crate::math::instance::Family;
use crate::study::analysis::Figure;

pub struct Query {
    pub n: RangeInclusive<BigInt>,
    pub m: RangeInclusive<BigInt>,
    /// Without it, the cheapest of a few α stands for all that are split, or all that are not.
    pub l: Option<RangeInclusive<BigInt>>,
    pub family: Option<Family>,
    pub split: Option<bool>,
    /// On the number of terms of the polynomial.
    pub terms: Option<Filter>,
    /// On the algebraic degree.
    pub degree: Option<Filter>,
    /// Without it, the ranking is by cost.
    pub rank_by: Option<Measure>,
    pub cost: Work,
    /// Whether weak parameters rank with the others, instead of last.
    pub allow_weak: bool,
    /// Whether linearly equivalent parameters are all listed, instead of the cheapest.
    pub keep_equivalent: bool,
    /// The most candidates to list.
    pub limit: usize,
}

/// An inclusive range whose ends may be open.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub at_least: Option<BigInt>,
    pub at_most: Option<BigInt>,
}

impl Filter {
    /// Whether the figure is known to lie in the range.
    pub fn admits(&self, figure: &Figure) -> bool {
        let (least, most) = match figure {
            Figure::Exact(value) => (value, Some(value)),
            Figure::Bounds { at_least, at_most } => (at_least, at_most.as_ref()),
            Figure::Real(_) => return false,
        };
        let signed = |x: &BigUint| BigInt::from(x.clone());
        self.at_least.as_ref().is_none_or(|end| *end <= signed(least))
            && self.at_most.as_ref().is_none_or(|end| most.is_some_and(|most| signed(most) <= *end))
    }
}

/// A figure of strength. Lower is stronger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Differential,
    Boomerang,
    Linearity,
}

impl Measure {
    pub fn label(self) -> &'static str {
        match self {
            Measure::Differential => "differential uniformity",
            Measure::Boomerang => "boomerang uniformity",
            Measure::Linearity => "linearity",
        }
    }
}

/// Whose multiplications are the cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Work {
    Forward,
    Inverse,
    Both,
}

impl Work {
    pub fn label(self) -> &'static str {
        match self {
            Work::Forward => "multiplications, forward",
            Work::Inverse => "multiplications, inverse",
            Work::Both => "multiplications, forward and inverse",
        }
    }
}
