//! Work, counted so that a refusal is the same on every machine.

use crate::math::field::BaseField;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spent;

/// The unit is a product in F_{q²} for a prime q of one word.
#[derive(Clone)]
pub struct Budget {
    left: u64,
    product: u64,
    /// A sum, or a product with a short factor.
    step: u64,
}

impl Budget {
    pub fn new(base: &BaseField, units: u64) -> Self {
        let (k, words) = (base.degree() as u64, base.p().bits().div_ceil(64));
        let residue = if words == 1 { 1 } else { 8 + words * words / 3 };
        let (product, step) = match (k, words) {
            _ if k == 1 || base.order().bits() <= 16 => (residue, residue),
            (_, 1) if base.p().bits() <= 12 => (16 + k + k * k / 1024, 4 + k / 16),
            _ => (16 + k * k * residue / 4, 4 + k * residue / 4),
        };
        Self { left: units, product, step }
    }

    pub fn affords(&self, products: u64) -> bool {
        products.saturating_mul(self.product) <= self.left
    }

    /// What cannot be paid for is not begun, so it costs nothing.
    pub fn spend(&mut self, products: u64) -> Result<(), Spent> {
        self.left = self.left.checked_sub(products.saturating_mul(self.product)).ok_or(Spent)?;
        Ok(())
    }

    /// A budget of so many products, taken from this one.
    pub fn part(&mut self, products: u64) -> Result<Self, Spent> {
        self.spend(products)?;
        Ok(Self { left: products * self.product, ..*self })
    }

    pub fn step(&mut self, steps: u64) -> Result<(), Spent> {
        self.left = self.left.checked_sub(steps.saturating_mul(self.step)).ok_or(Spent)?;
        Ok(())
    }
}
