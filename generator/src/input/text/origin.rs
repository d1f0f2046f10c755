//! How a value was written, which its terms no longer show.
//!
//! A number in an element is an index, and arithmetic on indices is not that of the field. The
//! reader of elements learns from this whether the two can differ.

use num_bigint::BigUint;

use super::Value;

/// Exponents and the moduli of `Mod` are no part of it: they are integers in every field.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Origin {
    /// Whether it has a variable or a `Mod`, even one that cancels.
    pub is_algebraic: bool,
    /// Whether numbers were added, multiplied, divided or reduced, and not only set side by side.
    pub is_computed: bool,
    pub largest_number: BigUint,
    pub largest_divisor: BigUint,
}

impl Origin {
    /// Of a number or a name.
    pub(super) fn of_atom(value: &Value) -> Self {
        match value.to_integer() {
            Some(number) => Self { largest_number: number.into_parts().1, ..Self::default() },
            None => Self { is_algebraic: true, ..Self::default() },
        }
    }

    pub(super) fn join(self, other: Self, computes: bool) -> Self {
        Self {
            is_algebraic: self.is_algebraic || other.is_algebraic,
            is_computed: self.is_computed || other.is_computed || computes,
            largest_number: self.largest_number.max(other.largest_number),
            largest_divisor: self.largest_divisor.max(other.largest_divisor),
        }
    }
}

/// A value and how it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub value: Value,
    pub origin: Origin,
}

impl From<Value> for Part {
    fn from(value: Value) -> Self {
        Self { origin: Origin::of_atom(&value), value }
    }
}
