//! Why a field or one of its elements was refused.

use num_bigint::BigUint;

use crate::limits::MAX_Q_BITS;

/// Why a field or one of its elements was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum FieldError {
    #[error("q = {q} is too small: q must be an odd prime power, and the least is 3")]
    TooSmall { q: BigUint },
    #[error("q has {bits} bits: q must be below 2^{MAX_Q_BITS}")]
    TooLarge { bits: u64 },
    #[error("q = {q} is even: the construction needs an odd prime power, such as 2^31-1 or 3^5")]
    Even { q: BigUint },
    #[error("q = {q} is not a prime power, so no field has that size; the next prime is {next}")]
    NotAPrimePower { q: BigUint, next: BigUint },
    #[error("the modulus is zero modulo {p}: q = {p}^{k} needs a polynomial of degree {k}")]
    ZeroModulus { p: BigUint, k: usize },
    #[error("the modulus has degree {found} modulo {p}, but q = {p}^{k} needs degree {k}")]
    ModulusDegree { p: BigUint, k: usize, found: usize },
    #[error(
        "the modulus is reducible over F_{p}, so it defines no field: \
         give an irreducible one, or leave it out to get the default"
    )]
    ReducibleModulus { p: BigUint },
    #[error(
        "the nonresidue of index {given} is a square in F_q, so it defines no field: \
         give a non-square, or leave it out to get that of index {default}"
    )]
    SquareNonresidue { given: BigUint, default: BigUint },
    #[error("the index {index} is out of range: it must be below q = {q}")]
    IndexOutOfRange { index: BigUint, q: BigUint },
}
