//! What an S-box is worth: exact figures on a small field, and proved ones on any.
//!
//! [`tables`] counts, [`proved`] argues, and each figure says which it came from. A power map on the
//! same field and the [`alternatives`] on two words get the same figures, to compare with.

mod alternatives;
pub mod chart;
pub mod export;
mod figure;
mod power_map;
pub mod proved;
pub mod report;
mod rows;
pub mod structure;
#[cfg(test)]
mod sweep;
pub mod tables;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use num_bigint::BigUint;

use alternatives::Alternatives;
pub use figure::{Figure, Figures};
pub use rows::{CAVEAT, Row};
use structure::Structure;
pub use tables::Progress;
use tables::{Lookup, SmallField, boomerang, degree, differential, walsh};

use crate::limits::{MAX_ANALYSIS_Q, MAX_UNASKED_ANALYSIS_Q};
use crate::math::field::BaseField;
use crate::math::map::{Map, Refusal};
use crate::math::weakness::{Weakness, weaknesses};

/// How the figures are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// From the tables where the field is small enough, else by proof.
    Auto,
    Tables,
    Proof,
}

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AnalysisError {
    #[error(
        "the field is too large for exact tables, which take about q^3 steps and need q <= \
         {MAX_ANALYSIS_Q}; try the same n and m on a smaller field, or settle for proved bounds"
    )]
    TooLarge,
    #[error(transparent)]
    Refusal(#[from] Refusal),
}

pub struct Analysis {
    pub map: Map,
    pub weaknesses: Vec<Weakness>,
    pub figures: Figures,
    pub structure: Structure,
    pub power_map: PowerMap,
    pub alternatives: Alternatives,
    /// Present if the figures come from the tables.
    pub details: Option<Details>,
}

/// The cheapest power map that permutes the same field.
pub struct PowerMap {
    pub exponent: BigUint,
    pub figures: Figures,
    pub structure: Structure,
}

pub struct Details {
    pub differences: differential::Differences,
    pub correlations: walsh::Correlations,
    /// How many cycles there are of each length.
    pub cycles: BTreeMap<u64, u64>,
}

pub fn analyze(
    map: &Map,
    method: Method,
    progress: &dyn Progress,
) -> Result<Analysis, AnalysisError> {
    map.permutes()?;
    let (field, base) = (map.field(), map.field().base());
    let small = match method {
        Method::Auto if *base.order() > MAX_UNASKED_ANALYSIS_Q.into() => None,
        Method::Proof => None,
        Method::Auto | Method::Tables => Some(small_field(base)?),
    };
    let exponent = power_map::cheapest_exponent(field);
    let (structure, (power_structure, alternatives)) = rayon::join(
        || Structure::of(map),
        || {
            let alternatives = || Alternatives::new(base, small.as_ref());
            rayon::join(|| power_map::structure(field, &exponent), alternatives)
        },
    );
    let (figures, power_figures, details) = match &small {
        None => (proved::of_map(map), proved::of_power(base, &exponent), None),
        Some(small) => {
            let (figures, details) = survey(map, &Lookup::of(small, map), progress);
            let power = Lookup::of_power(small, field, &exponent);
            let uniformities =
                [differential::uniformity, boomerang::uniformity].map(|f| f(&power, &()));
            (figures, exact(&power, uniformities, walsh::linearity(&power, &())), Some(details))
        }
    };
    Ok(Analysis {
        map: map.clone(),
        weaknesses: weaknesses(map),
        figures,
        structure,
        power_map: PowerMap { exponent, figures: power_figures, structure: power_structure },
        alternatives,
        details,
    })
}

pub fn small_field(base: &BaseField) -> Result<SmallField, AnalysisError> {
    if *base.order() > MAX_ANALYSIS_Q.into() {
        return Err(AnalysisError::TooLarge);
    }
    Ok(SmallField::new(base))
}

/// The boomerang uniformity. Where proof gives it, it is q² and counting it would be slowest.
pub fn boomerang_uniformity(map: &Map, lookup: &Lookup, progress: &dyn Progress) -> u64 {
    let whole = |w: &Weakness| matches!(w, Weakness::Linear | Weakness::ParallelPowers { .. });
    if weaknesses(map).iter().any(whole) {
        return lookup.field.size() as u64;
    }
    boomerang::uniformity(lookup, progress)
}

fn survey(map: &Map, lookup: &Lookup, progress: &dyn Progress) -> (Figures, Details) {
    let lines = lookup.half_of_the_lines().len();
    progress.begin("differences (1/3)", lines);
    let differences = differential::survey(lookup, progress);
    progress.begin("boomerangs (2/3)", lookup.distinct_lines().len());
    let boomerangs = boomerang_uniformity(map, lookup, progress);
    progress.begin("correlations (3/3)", lines);
    let correlations = walsh::survey(lookup, progress);
    let most = differences.spectrum.keys().copied().max().unwrap_or(0);
    let figures = exact(lookup, [most, boomerangs], correlations.linearity);
    (figures, Details { differences, correlations, cycles: lookup.cycles() })
}

fn exact(lookup: &Lookup, [differential, boomerang]: [u64; 2], linearity: f64) -> Figures {
    let cycles = lookup.cycles();
    Figures {
        differential_uniformity: Figure::exact(differential),
        boomerang_uniformity: Figure::exact(boomerang),
        linearity: Figure::real(linearity),
        algebraic_degree: Figure::exact(degree::algebraic_degree(lookup)),
        inverse_degree: Figure::exact(degree::algebraic_degree(&lookup.inverse())),
        fixed_points: Figure::exact(cycles.get(&1).copied().unwrap_or(0)),
        cycle_count: Figure::exact(cycles.values().sum::<u64>()),
    }
}
