//! Finds good parameters: list, keep the cheapest of each shape, measure, rank.
//!
//! Strength is counted from the tables on a small field and is a proved bound on a large one.
//! Planning an inverse takes far longer than the rest on a wide field, so it is done only where
//! the answer needs it.

pub mod plot;
mod query;
mod space;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

pub use query::{Measure, Query, Work};

use crate::limits::{MAX_SEARCH_COMBINATIONS, MAX_UNASKED_SEARCH_Q};
use crate::math::equivalence::Shape;
use crate::math::field::QuadraticField;
use crate::math::instance::{Instance, InstanceError, NotAPermutation};
use crate::math::weakness::{Weakness, weaknesses};
use crate::program::Direction;
use crate::study::analysis::tables::{Lookup, SmallField, differential, walsh};
use crate::study::analysis::{self, AnalysisError, Figure, Progress, multiplications, proved};

/// On a field of more bits, inverses are planned only if they are the cost.
const NARROW_BITS: u64 = 64;

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    #[error("n must be at least 1; start its range there")]
    NotPositive,
    #[error(
        "the ranges of n, m and l hold more than {MAX_SEARCH_COMBINATIONS} combinations; narrow them"
    )]
    TooManyCombinations,
    #[error("cannot rank by strength: {0}")]
    TooLarge(#[from] AnalysisError),
    #[error(transparent)]
    Instance(#[from] InstanceError),
    #[error(transparent)]
    NotAPermutation(#[from] NotAPermutation),
}

pub struct Candidate {
    pub instance: Instance,
    pub weaknesses: Vec<Weakness>,
    /// Multiplications in F_q.
    pub forward: u64,
    pub inverse: Option<u64>,
    /// The multiplications that the query counts.
    pub cost: u64,
    pub strength: Figure,
    /// Whether no other candidate is as cheap and as strong, and better in one of the two.
    pub is_trade_off: bool,
}

impl Candidate {
    pub fn terms(&self) -> Figure {
        space::terms(&self.instance)
    }

    pub fn degree(&self) -> Figure {
        space::degree(&self.instance)
    }

    /// The command that generates it.
    pub fn command(&self) -> String {
        format!("redei gen {}", self.instance.arguments())
    }
}

pub struct Ranking {
    /// The best first.
    pub candidates: Vec<Candidate>,
    /// How many of them the query asked to list.
    listed: usize,
    /// How many parameters gave way to an equivalent candidate.
    pub skipped: usize,
    pub measure: Measure,
    pub work: Work,
}

impl Ranking {
    pub fn listed(&self) -> &[Candidate] {
        &self.candidates[..self.listed]
    }
}

pub fn search(
    field: &QuadraticField,
    query: &Query,
    progress: &dyn Progress,
) -> Result<Ranking, SearchError> {
    let q = field.base().order();
    let counted = query.rank_by.is_some() || *q <= MAX_UNASKED_SEARCH_Q.into();
    let small = counted.then(|| analysis::small_field(field.base())).transpose()?;
    let measure = query.rank_by.unwrap_or(Measure::Differential);

    let instances = space::permutations(field, query)?;
    let found = instances.len();
    progress.begin("costs", found);
    let priced = instances.into_par_iter().map(|instance| price(instance, query.cost));
    let mut candidates = priced.inspect(|_| progress.step()).collect::<Result<Vec<_>, _>>()?;
    candidates.sort_by_key(|candidate| candidate.cost);
    if !query.keep_equivalent {
        let mut seen = BTreeSet::new();
        candidates.retain(|candidate| {
            seen.insert(Shape::of(
                &crate::math::member::Member::of_paper(&candidate.instance).unwrap(),
            ))
        });
    }
    measure_all(&mut candidates, small.as_ref(), measure, progress);
    rank(&mut candidates, query);

    let listed = query.limit.min(candidates.len());
    if query.cost == Work::Forward && q.bits() <= NARROW_BITS {
        candidates[..listed].par_iter_mut().try_for_each(|candidate| {
            let inverse = multiplications(&candidate.instance, Direction::Inverse);
            inverse.map(|inverse| candidate.inverse = Some(inverse))
        })?;
    }
    Ok(Ranking { skipped: found - candidates.len(), candidates, listed, measure, work: query.cost })
}

fn price(instance: Instance, work: Work) -> Result<Candidate, NotAPermutation> {
    let forward = multiplications(&instance, Direction::Forward)?;
    let inverse = (work != Work::Forward).then(|| multiplications(&instance, Direction::Inverse));
    let inverse = inverse.transpose()?;
    Ok(Candidate {
        weaknesses: weaknesses(&instance.clone().into()),
        instance,
        forward,
        inverse,
        cost: inverse.unwrap_or(0) + if work == Work::Inverse { 0 } else { forward },
        strength: Figure::Bounds { at_least: 1u8.into(), at_most: None },
        is_trade_off: false,
    })
}

/// Equivalent candidates are equally strong, so each shape is measured once.
fn measure_all(
    candidates: &mut [Candidate],
    small: Option<&SmallField>,
    measure: Measure,
    progress: &dyn Progress,
) {
    progress.begin(measure.label(), candidates.len());
    let mut known = BTreeMap::new();
    for Candidate { instance, strength, .. } in candidates {
        let figure = known
            .entry(Shape::of(&crate::math::member::Member::of_paper(&instance).unwrap()))
            .or_insert_with(|| match small {
                Some(small) => count(instance, &Lookup::of(small, instance), measure),
                None => proved::of_structure(instance).differential_uniformity,
            });
        *strength = figure.clone();
        progress.step();
    }
}

fn count(instance: &Instance, lookup: &Lookup, measure: Measure) -> Figure {
    match measure {
        Measure::Differential => Figure::exact(differential::uniformity(lookup, &())),
        Measure::Boomerang => Figure::exact(analysis::boomerang_uniformity(instance, lookup, &())),
        Measure::Linearity => Figure::Real(walsh::linearity(lookup, &())),
    }
}

/// Sorts, and marks the trade-offs among the candidates that may be recommended.
fn rank(candidates: &mut [Candidate], query: &Query) {
    let shunned = |c: &Candidate| !query.allow_weak && !c.weaknesses.is_empty();
    let by_strength =
        |a: &Candidate, b: &Candidate| a.strength.worst_log2().total_cmp(&b.strength.worst_log2());
    candidates
        .sort_by(|a, b| (shunned(a), a.cost).cmp(&(shunned(b), b.cost)).then(by_strength(a, b)));
    let mut last_marked: Option<(u64, f64)> = None;
    for candidate in candidates.iter_mut().filter(|candidate| !shunned(candidate)) {
        let point = (candidate.cost, candidate.strength.worst_log2());
        candidate.is_trade_off = last_marked.is_none_or(|last| point.1 < last.1 || point == last);
        if candidate.is_trade_off {
            last_marked = Some(point);
        }
    }
    if query.rank_by.is_some() {
        candidates.sort_by(|a, b| shunned(a).cmp(&shunned(b)).then(by_strength(a, b)));
    }
}
