//! Decides whether a polynomial permutes by going through the field, and keeps the way back.
//!
//! For x^r·f(x^(q−1)) with gcd(r, q − 1) = 1, the paper's Corollary 1 asks only that the q + 1 lines
//! through 0 go to distinct lines. Any other polynomial needs every point.

use std::collections::HashMap;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::refusal::{Collision, Refusal, Undecided};
use crate::limits::{MAX_CENSUS_POINTS, MAX_CENSUS_WORK, MAX_POLYNOMIAL_WORK};
use crate::math::field::{Fq, Fq2, QuadraticField};
use crate::math::formula::{Budget, Formula, Walk};
use crate::math::matrix::ratio;

/// Beyond this, two of the few points that can be tried will not meet.
const MOST_BITS_TO_TRY: u64 = 40;

/// For each image, or its line, the i of the point γ^i that goes there.
#[derive(Debug)]
pub struct Census(HashMap<u64, u32>);

pub struct Subject<'a> {
    pub field: &'a QuadraticField,
    pub formula: &'a Formula,
    /// Coprime to q − 1.
    pub scaling: Option<&'a BigUint>,
}

impl Subject<'_> {
    /// Where the whole is too much, a short walk may still meet a collision.
    pub fn census(&self) -> Result<Census, Refusal> {
        let (field, q) = (self.field, self.field.base().order());
        let points = if self.scaling.is_some() { q + 1u8 } else { field.units() };
        let undecided = || Undecided { has_scaling_law: self.scaling.is_some() };
        let points = points.to_u64().filter(|_| points.bits() <= MOST_BITS_TO_TRY);
        let points = points.ok_or_else(undecided)?;
        let [start, each] = Walk::cost(field, self.formula);
        // Finding the line takes an inversion.
        let each = each + 8;
        let whole = Budget::new(field.base(), MAX_CENSUS_WORK);
        let is_whole = points <= MAX_CENSUS_POINTS && whole.affords(start + each * points);
        let mut budget =
            if is_whole { whole } else { Budget::new(field.base(), MAX_POLYNOMIAL_WORK / 2) };
        budget.spend(start).map_err(|_| undecided())?;
        let mut seen = HashMap::new();
        for (i, y) in (0..points).zip(Walk::new(field, self.formula)) {
            budget.spend(each).map_err(|_| undecided())?;
            let x = || self.point(i as u32);
            let partner = match y.is_zero() {
                true => Some(field.zero()),
                false => {
                    seen.insert(self.key(&y), i as u32).map(|j| self.reaching(self.point(j), &y))
                }
            };
            if let Some(partner) = partner {
                let inputs = [partner, x()];
                return Err(Refusal::Counted(Box::new(Collision::new(field, inputs, y))));
            }
        }
        Ok(Census(seen))
    }

    pub fn preimage(&self, census: &Census, y: &Fq2) -> Fq2 {
        if y.is_zero() { y.clone() } else { self.reaching(self.point(census.0[&self.key(y)]), y) }
    }

    fn point(&self, i: u32) -> Fq2 {
        self.field.pow(&self.field.gamma(), &i.into())
    }

    fn key(&self, y: &Fq2) -> u64 {
        let base = self.field.base();
        let word = |x: &BigUint| x.to_u64().expect("there are few points");
        let (index, q) = (|x: &Fq| word(&base.index(x)), word(base.order()));
        match self.scaling {
            Some(_) if y.a.is_zero() => q,
            Some(_) => index(&ratio(base, &y.b, &y.a)),
            None => index(&y.a) + q * index(&y.b),
        }
    }

    /// The preimage of y, from an x whose image has the same key.
    fn reaching(&self, x: Fq2, y: &Fq2) -> Fq2 {
        match self.scaling {
            Some(scaling) => {
                rescaled(self.field, &x, [&self.formula.evaluate(self.field, &x), y], scaling)
            }
            None => x,
        }
    }
}

/// The multiple of x that goes to `wanted`, where x goes to `image` on the same line.
pub fn rescaled(
    field: &QuadraticField,
    x: &Fq2,
    [image, wanted]: [&Fq2; 2],
    scaling: &BigUint,
) -> Fq2 {
    let base = field.base();
    let factor = field.mul(wanted, &field.inv(image).expect("the image is on a line")).a;
    let root = scaling.modinv(&(base.order() - 1u8)).expect("the exponent is coprime to q − 1");
    field.scale(x, &base.pow(&factor, &root))
}
