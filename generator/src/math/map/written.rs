//! A map that was given as a polynomial, and is none of the paper's.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::census::{Census, Subject};
use super::refusal::Refusal;
use crate::limits::{MAX_EXPANSION_WORK, MAX_POLYNOMIAL_WORK};
use crate::math::field::QuadraticField;
use crate::math::formula::{Algebra, Budget, Formula, Walk};
use crate::math::polynomial::{Polynomial, TooManyTerms, interpolate, values_needed};

/// A caller who takes no more terms than this does not wait for a long expansion.
const FEW_TERMS: usize = 1 << 12;
/// Interpolation costs so many products for each value.
const INTERPOLATION: u64 = 128;

#[derive(Debug)]
pub struct Written {
    pub field: QuadraticField,
    pub formula: Formula,
    /// The same as one list of terms, if that is quickly had.
    pub expanded: Option<Formula>,
    /// The r of x^r·f(x^(q−1)), modulo q − 1.
    pub scaling: Option<BigUint>,
    census: OnceLock<Result<Census, Refusal>>,
}

impl Written {
    pub fn new(field: QuadraticField, formula: Formula) -> Self {
        let (scalars, census) = (field.base().order() - 1u8, OnceLock::new());
        let scaling = formula.scaling_exponent(&scalars);
        let mut written = Self { field, formula, expanded: None, scaling, census };
        written.expanded = written.expand_within(MAX_POLYNOMIAL_WORK / 4);
        if let Some(expanded) = &written.expanded {
            written.scaling = expanded.scaling_exponent(&scalars);
        }
        written
    }

    fn expand_within(&self, work: u64) -> Option<Formula> {
        let Self { field, formula, scaling, .. } = self;
        if let Formula::Terms(_) = formula {
            return Some(formula.clone());
        }
        let [start, each] = Walk::cost(field, formula);
        let is_cheap = |&count: &usize| {
            Budget::new(field.base(), work).affords(start + (each + INTERPOLATION) * count as u64)
        };
        let count = values_needed(field, scaling.as_ref()).filter(is_cheap);
        // Multiplying out is far quicker where it works, so it gets a short try first.
        let mut algebra = Algebra::new(field, if count.is_some() { work / 16 } else { work / 2 });
        let terms = algebra.expand(formula).ok().or_else(|| {
            let values: Vec<_> = Walk::new(field, formula).take(count?).collect();
            let polynomial = interpolate(field, scaling.as_ref(), &values);
            let terms = polynomial.terms().iter();
            Some(algebra.terms(terms.map(|it| (it.exponent.clone(), it.coefficient.clone()))))
        });
        terms.map(Formula::Terms)
    }

    pub fn expand(&self, most_terms: usize) -> Result<Polynomial, TooManyTerms> {
        let slowly = || (most_terms > FEW_TERMS).then(|| self.expand_within(MAX_EXPANSION_WORK))?;
        let Some(Formula::Terms(terms)) = self.expanded.clone().or_else(slowly) else {
            let lines = self.field.base().order() + 1u8;
            let most = if self.scaling.is_some() { lines } else { self.field.units() };
            return Err(TooManyTerms::up_to(most, most_terms));
        };
        TooManyTerms::check(terms.len().into(), most_terms)?;
        Ok(Algebra::new(&self.field, 0).polynomial(&terms))
    }

    /// For a scaling exponent, if there is one, that is coprime to q − 1.
    pub fn subject(&self) -> Subject<'_> {
        let all = [&self.formula].into_iter().chain(&self.expanded);
        let formula = all.min_by_key(|it| Walk::cost(&self.field, it)[1]).unwrap_or(&self.formula);
        Subject { field: &self.field, formula, scaling: self.scaling.as_ref() }
    }

    pub fn census(&self) -> Result<&Census, Refusal> {
        self.census.get_or_init(|| self.subject().census()).as_ref().map_err(Refusal::clone)
    }
}
