//! A formula as a short sum of products of powers of linear forms.
//!
//! The forms are normalised and their exponents reduced, so equal sums are equal polynomials, and a
//! member shows as one or two products however large n and m are.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::Recogniser;
use crate::math::exponents::conjugates;
use crate::math::field::Fq2;
use crate::math::formula::{Algebra, Formula, Terms};

/// A sum that grows longer will not come back to two.
const MOST_PRODUCTS: usize = 8;
/// The products that may go into multiplying out one sum.
const SHORT_SUM: u64 = 400;

/// Of x = a + b·u, the linear form a + ρ·b; or with no ρ, b.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slope(pub Option<Fq2>);

impl Slope {
    /// Whether its values lie in F_q. Otherwise it vanishes only at 0.
    pub fn is_real(&self) -> bool {
        self.0.as_ref().is_none_or(|rho| rho.b.is_zero())
    }
}

/// The exponent of a real form is in 1..=q − 1, and that of another in 1..q² − 1. Of a form and its
/// conjugate only one is used.
pub type Factors = BTreeMap<Slope, BigUint>;

/// Each with its coefficient, which is not 0.
pub type Products = BTreeMap<Factors, Fq2>;

impl Recogniser<'_> {
    pub(super) fn products(&mut self, formula: &Formula) -> Option<Products> {
        self.algebra.budget.spend(4).ok()?;
        if let Formula::Sum(_) = formula
            && let Some(products) = self.as_short_sum(formula)
        {
            return Some(products);
        }
        match formula {
            Formula::Terms(terms) => {
                (self.as_one_product(terms).or_else(|| self.as_monomials(terms)))
                    .or_else(|| self.as_factored(terms, |_, products| Some(products)))
            }
            Formula::Sum(parts) => parts.iter().try_fold(Products::new(), |sum, part| {
                let part = self.products(part)?;
                self.collect(sum.into_iter().chain(part))
            }),
            Formula::Product(parts) => parts.iter().try_fold(self.unit(), |product, part| {
                let part = self.products(part)?;
                self.times(&product, &part)
            }),
            Formula::Power(base, exponent) => {
                let base = self.products(base)?;
                self.raised(&base, exponent)
            }
        }
    }

    /// A form such as a² + 3b² shows only once it is multiplied out.
    fn as_short_sum(&mut self, formula: &Formula) -> Option<Products> {
        let q = self.field.base().order();
        let is_low = |part: &Formula| match part {
            Formula::Power(_, exponent) => exponent / q + exponent % q <= 2u8.into(),
            _ => true,
        };
        formula.parts().into_iter().all(is_low).then_some(())?;
        let mut brief = Algebra::new(self.field, 0);
        brief.budget = self.algebra.budget.part(SHORT_SUM).ok()?;
        let terms = brief.expand(formula).ok()?;
        if terms.len() == 1 { self.as_monomials(&terms) } else { self.as_one_product(&terms) }
    }

    pub(super) fn as_monomials(&self, terms: &Terms) -> Option<Products> {
        let x = Slope(Some(self.field.u()));
        let monomial = |(e, c): (&BigUint, &Fq2)| (self.factors([(&x, e.clone())]), c.clone());
        (terms.len() <= 2).then(|| self.collect(terms.iter().map(monomial)))?
    }

    /// x^r times a power p^i of a linear form, or of a quadratic one that factors.
    pub(super) fn as_one_product(&mut self, terms: &Terms) -> Option<Products> {
        let (field, units) = (self.field, self.algebra.units.clone());
        let scalars = field.base().order() - 1u8;
        (2..=3).contains(&terms.len()).then_some(())?;
        for twist in conjugates(field.base(), &BigUint::one(), &units).take(field.base().degree()) {
            self.algebra.budget.step(4).ok()?;
            for low in terms.keys() {
                let at = |j: u8| terms.get(&((low + &twist * &scalars * j) % &units));
                let found = [0, 1, 2].map(at);
                let degree = if found[2].is_some() { 2u8 } else { 1 };
                if found.iter().flatten().count() != terms.len() {
                    continue;
                }
                let lead = field.inv(found[0]?)?;
                let monic = found.map(|c| c.map_or(field.zero(), |c| field.mul(c, &lead)));
                let Some(form) = self.factored_form(&monic[1..=degree.into()], &twist) else {
                    continue;
                };
                let shift = (low + &units * 2u8 - &twist * degree) % &units;
                let rest = self.as_monomials(&[(shift, found[0]?.clone())].into())?;
                return self.times(&rest, &form);
            }
        }
        None
    }

    /// y + c₁·ȳ, or y² + c₁·y·ȳ + c₂·ȳ², where y = x^twist.
    fn factored_form(&mut self, coefficients: &[Fq2], twist: &BigUint) -> Option<Products> {
        let roots = match coefficients {
            [sum, product] => self.roots(sum, product)?.into(),
            one => one.to_vec(),
        };
        roots.iter().try_fold(self.unit(), |product, root| {
            let root = self.untwisted(root, twist)?;
            let linear = self.linear(&root)?;
            let power = self.raised(&linear, twist)?;
            self.times(&product, &power)
        })
    }

    /// x + c·x̄, which is (1 + c)·a + (1 − c)·u·b.
    fn linear(&self, c: &Fq2) -> Option<Products> {
        let (field, one) = (self.field, self.field.one());
        let (of_a, of_b) = (field.add(&one, c), field.mul(&field.sub(&one, c), &field.u()));
        let slope = Slope(field.inv(&of_a).map(|reciprocal| field.mul(&of_b, &reciprocal)));
        let scale = if slope.0.is_some() { of_a } else { of_b };
        self.collect([(self.factors([(&slope, BigUint::one())]), scale)])
    }

    fn unit(&self) -> Products {
        [(Factors::new(), self.field.one())].into()
    }

    fn factors<'s>(&self, all: impl IntoIterator<Item = (&'s Slope, BigUint)>) -> Factors {
        let (q, mut factors) = (self.field.base().order(), Factors::new());
        for (slope, exponent) in all.into_iter().filter(|(_, exponent)| !exponent.is_zero()) {
            let conjugate = Slope(slope.0.as_ref().map(|rho| self.field.conjugate(rho)));
            let exponent = if conjugate < *slope { exponent * q } else { exponent };
            let key = conjugate.min(slope.clone());
            let total = factors.remove(&key).unwrap_or_default() + exponent;
            let total = match key.is_real() {
                true => (total - 1u8) % (q - 1u8) + 1u8,
                false => total % &self.algebra.units,
            };
            factors.extend((!total.is_zero()).then_some((key, total)));
        }
        factors
    }

    fn collect(&self, all: impl IntoIterator<Item = (Factors, Fq2)>) -> Option<Products> {
        let mut sum = Products::new();
        for (factors, c) in all {
            let total = sum.remove(&factors).map(|old| self.field.add(&old, &c)).unwrap_or(c);
            sum.extend((!total.is_zero()).then_some((factors, total)));
        }
        let is_short = |factors: &Factors| factors.len() <= MOST_PRODUCTS;
        (sum.len() <= MOST_PRODUCTS && sum.keys().all(is_short)).then_some(sum)
    }

    fn times(&mut self, x: &Products, y: &Products) -> Option<Products> {
        self.algebra.budget.spend((x.len() * y.len() * 4) as u64).ok()?;
        let pairs = x.iter().flat_map(|left| y.iter().map(move |right| (left, right)));
        self.collect(pairs.map(|((f, c), (g, d))| {
            let all = f.iter().chain(g).map(|(slope, e)| (slope, e.clone()));
            (self.factors(all), self.field.mul(c, d))
        }))
    }

    /// A sum is raised only by the Frobenius map.
    fn raised(&mut self, x: &Products, exponent: &BigUint) -> Option<Products> {
        let digits = self.field.base().digits(exponent);
        (x.len() <= 1 || digits.iter().sum::<BigUint>().is_one()).then_some(())?;
        let mut powers = Vec::new();
        for (factors, c) in x {
            let factors = self.factors(factors.iter().map(|(slope, e)| (slope, e * exponent)));
            powers.push((factors, self.algebra.raise(c, exponent).ok()?));
        }
        self.collect(powers)
    }
}
