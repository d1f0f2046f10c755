//! What an S-box is worth: exact figures on a small field, and proved ones on any.
//!
//! [`tables`] counts, [`proved`] argues, and each figure says which it came from. Every figure is
//! also found for a power map, to compare with.

pub mod chart;
pub mod export;
mod figure;
mod power_map;
pub mod proved;
pub mod report;
pub mod tables;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use num_bigint::BigUint;

pub use figure::{Cost, Figure, Figures};
pub use tables::Progress;
use tables::{Lookup, SmallField, boomerang, degree, differential, walsh};

use crate::limits::{MAX_ANALYSIS_Q, MAX_UNASKED_ANALYSIS_Q};
use crate::math::field::BaseField;
use crate::math::instance::{Instance, InstanceError, NotAPermutation};
use crate::math::weakness::{Weakness, weaknesses};
use crate::plan;
use crate::program::Direction;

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
    NotAPermutation(#[from] NotAPermutation),
    #[error(transparent)]
    Instance(#[from] InstanceError),
}

pub struct Analysis {
    pub instance: Instance,
    pub weaknesses: Vec<Weakness>,
    pub figures: Figures,
    pub cost: Cost,
    pub power_map: PowerMap,
    /// Present if the figures come from the tables.
    pub details: Option<Details>,
}

/// The cheapest power map that permutes the same field.
pub struct PowerMap {
    pub exponent: BigUint,
    pub figures: Figures,
    pub cost: Cost,
}

pub struct Details {
    pub differences: differential::Differences,
    pub correlations: walsh::Correlations,
    /// How many cycles there are of each length.
    pub cycles: BTreeMap<u64, u64>,
}

/// One figure with its two yardsticks.
pub struct Row {
    /// Its name in JSON.
    pub key: &'static str,
    pub label: &'static str,
    pub value: Figure,
    pub best_possible: Option<Figure>,
    pub power_map: Figure,
}

pub fn analyze(
    instance: &Instance,
    method: Method,
    progress: &dyn Progress,
) -> Result<Analysis, AnalysisError> {
    instance.permutes()?;
    let (field, base) = (instance.field(), instance.field().base());
    let small = match method {
        Method::Auto if *base.order() > MAX_UNASKED_ANALYSIS_Q.into() => None,
        Method::Proof => None,
        Method::Auto | Method::Tables => Some(small_field(base)?),
    };
    let exponent = power_map::cheapest_exponent(field);
    let (cost, power_cost) = rayon::join(|| cost(instance), || power_map::cost(field, &exponent));
    let (figures, power_figures, details) = match &small {
        None => (proved::of_instance(instance), proved::of_power(base, &exponent), None),
        Some(small) => {
            let (figures, details) = survey(instance, &Lookup::of(small, instance), progress);
            let power = Lookup::of_power(small, field, &exponent);
            let uniformities =
                [differential::uniformity, boomerang::uniformity].map(|f| f(&power, &()));
            (figures, exact(&power, uniformities, walsh::linearity(&power, &())), Some(details))
        }
    };
    Ok(Analysis {
        instance: instance.clone(),
        weaknesses: weaknesses(&instance.clone().into()),
        figures,
        cost: cost?,
        power_map: PowerMap { exponent, figures: power_figures, cost: power_cost? },
        details,
    })
}

impl Analysis {
    pub fn rows(&self) -> Vec<Row> {
        let best = proved::best_possible(self.instance.field().base());
        let row = |key, label, figure: fn(&Figures) -> &Figure| Row {
            key,
            label,
            value: figure(&self.figures).clone(),
            best_possible: Some(figure(&best).clone()),
            power_map: figure(&self.power_map.figures).clone(),
        };
        let cost = |key, label, count: fn(Cost) -> u64| Row {
            key,
            label,
            value: Figure::exact(count(self.cost)),
            best_possible: None,
            power_map: Figure::exact(count(self.power_map.cost)),
        };
        vec![
            row("differential_uniformity", "differential uniformity", |f| {
                &f.differential_uniformity
            }),
            row("boomerang_uniformity", "boomerang uniformity", |f| &f.boomerang_uniformity),
            row("linearity", "linearity", |f| &f.linearity),
            row("algebraic_degree", "algebraic degree", |f| &f.algebraic_degree),
            row("inverse_degree", "degree of the inverse", |f| &f.inverse_degree),
            row("fixed_points", "fixed points", |f| &f.fixed_points),
            row("cycle_count", "cycles", |f| &f.cycle_count),
            cost("forward_multiplications", "multiplications, forward", |cost| cost.forward),
            cost("inverse_multiplications", "multiplications, inverse", |cost| cost.inverse),
        ]
    }
}

pub fn small_field(base: &BaseField) -> Result<SmallField, AnalysisError> {
    if *base.order() > MAX_ANALYSIS_Q.into() {
        return Err(AnalysisError::TooLarge);
    }
    Ok(SmallField::new(base))
}

/// Multiplications in F_q of the factored form.
pub fn multiplications(instance: &Instance, direction: Direction) -> Result<u64, NotAPermutation> {
    instance.permutes()?;
    Ok(plan::counts(&instance.clone().into(), direction).expect("P permutes").multiplications())
}

fn cost(instance: &Instance) -> Result<Cost, NotAPermutation> {
    let forward = multiplications(instance, Direction::Forward)?;
    Ok(Cost { forward, inverse: multiplications(instance, Direction::Inverse)? })
}

/// The boomerang uniformity. Where proof gives it, it is q² and counting it would be slowest.
pub fn boomerang_uniformity(instance: &Instance, lookup: &Lookup, progress: &dyn Progress) -> u64 {
    let whole = |w: &Weakness| matches!(w, Weakness::Linear | Weakness::ParallelPowers { .. });
    if weaknesses(&instance.clone().into()).iter().any(whole) {
        return lookup.field.size() as u64;
    }
    boomerang::uniformity(lookup, progress)
}

fn survey(instance: &Instance, lookup: &Lookup, progress: &dyn Progress) -> (Figures, Details) {
    let lines = lookup.half_of_the_lines().len();
    progress.begin("differences (1/3)", lines);
    let differences = differential::survey(lookup, progress);
    progress.begin("boomerangs (2/3)", lookup.distinct_lines().len());
    let boomerangs = boomerang_uniformity(instance, lookup, progress);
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
        linearity: Figure::Real(linearity),
        algebraic_degree: Figure::exact(degree::algebraic_degree(lookup)),
        inverse_degree: Figure::exact(degree::algebraic_degree(&lookup.inverse())),
        fixed_points: Figure::exact(cycles.get(&1).copied().unwrap_or(0)),
        cycle_count: Figure::exact(cycles.values().sum::<u64>()),
    }
}
