//! The 2 × 2 matrices over F_q before and after the powers.

use crate::math::field::{BaseField, Fq, Fq2};
use crate::program::{Builder, Value};

#[derive(Clone)]
pub struct Matrix(pub [[Fq; 2]; 2]);

/// `x/unit`.
pub fn ratio(field: &BaseField, x: &Fq, unit: &Fq) -> Fq {
    field.mul(x, &field.inv(unit).expect("the divisor is a unit"))
}

impl Matrix {
    /// The map that takes the basis to these two elements.
    pub fn from_images([first, second]: [Fq2; 2]) -> Self {
        Self([[first.a, second.a], [first.b, second.b]])
    }

    /// For an invertible matrix.
    pub fn inverse(&self, field: &BaseField) -> Self {
        let [[a, b], [c, d]] = &self.0;
        let determinant = field.sub(&field.mul(a, d), &field.mul(b, c));
        let scale = ratio(field, &field.one(), &determinant);
        let adjugate = Self([[d.clone(), field.neg(b)], [field.neg(c), a.clone()]]);
        adjugate.scale_columns(field, &[scale.clone(), scale])
    }

    pub fn scale_columns(&self, field: &BaseField, scales: &[Fq; 2]) -> Self {
        Self(self.0.each_ref().map(|row| [0, 1].map(|i| field.mul(&row[i], &scales[i]))))
    }

    pub fn scale_second_row(mut self, field: &BaseField, scale: &Fq) -> Self {
        self.0[1] = self.0[1].each_ref().map(|entry| field.mul(entry, scale));
        self
    }

    /// The matrix with each row divided by its first non-zero entry, and those entries.
    pub fn with_unit_entries(&self, field: &BaseField) -> (Self, [Fq; 2]) {
        let split = |[a, b]: &[Fq; 2]| match a.is_zero() {
            true => ([field.zero(), field.one()], b.clone()),
            false => ([field.one(), ratio(field, b, a)], a.clone()),
        };
        let [(first, first_scale), (second, second_scale)] = self.0.each_ref().map(split);
        (Self([first, second]), [first_scale, second_scale])
    }

    pub fn has_a_zero(&self) -> bool {
        self.0.as_flattened().iter().any(Fq::is_zero)
    }

    pub fn apply(&self, builder: &mut Builder, x: [Value; 2]) -> [Value; 2] {
        self.0.each_ref().map(|row| builder.combine(row, x))
    }
}
