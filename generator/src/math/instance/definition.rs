//! The definition of P, taken literally. Every fast form is compared with it, so it shares
//! nothing with them: no conjugation, no square root of α, no case for split or non-split.

use num_bigint::BigUint;

use super::{Family, Instance};
use crate::math::field::{Fq2, QuadraticField, power};

impl Instance {
    /// P(x), by the definition. It takes time in proportion to log q + log n.
    pub fn evaluate(&self, x: &Fq2) -> Fq2 {
        if x.is_zero() {
            return x.clone();
        }
        let field = &self.field;
        let z = field.pow(x, &(field.base().order() - 1u8));
        let redei = redei_by_matrix(field, self.family, &self.n, &self.alpha, &z);
        field.mul(&field.pow(x, &self.outer_exponent()), &redei)
    }
}

/// G_n(z, α) or H_n(z, α), from the n-th power of the matrix with rows (z, α) and (1, z).
pub fn redei_by_matrix(
    field: &QuadraticField,
    family: Family,
    n: &BigUint,
    alpha: &Fq2,
    z: &Fq2,
) -> Fq2 {
    // Each power has rows (G, αH) and (H, G), so its first column stands for it.
    let multiply = |(g, h): &(Fq2, Fq2), (other_g, other_h): &(Fq2, Fq2)| {
        let top = field.add(&field.mul(g, other_g), &field.mul(&field.mul(alpha, h), other_h));
        (top, field.add(&field.mul(h, other_g), &field.mul(g, other_h)))
    };
    let identity = || (field.one(), field.zero());
    let (g, h) = power(&(z.clone(), field.one()), n, identity, |x| multiply(x, x), multiply);
    match family {
        Family::G => g,
        Family::H => h,
    }
}
