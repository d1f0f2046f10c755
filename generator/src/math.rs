//! The mathematics of the construction, as a library.

pub use crate::field::{BaseField, FieldError, Fq, Fq2, QuadraticField};
pub use crate::instance::{Family, Instance, InstanceError, NotAPermutation, redei_by_matrix};
pub use crate::polynomial::{Polynomial, Term, TooManyTerms, expand};
