//! The element of F_q, and the choice among its representations.
//!
//! A prime below 2^64 and an extension of up to 2^16 elements take one word and no allocation.
//! Larger extensions of such primes take a word for each coefficient.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::logarithms::{LARGEST_ORDER, Logarithms};
use super::residues::{Residues, WidePrime, WordPrime};
use super::ring::Ring;

/// An element of F_q. It does not know its field: a [`BaseField`](super::BaseField) does the
/// arithmetic.
///
/// The order of elements is fixed but has no meaning.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fq(Value);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Value {
    Word(u64),
    Wide(BigUint),
    Words(Vec<u64>),
    Wides(Vec<BigUint>),
}

impl Fq {
    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        match &self.0 {
            Value::Word(x) => x.is_zero(),
            Value::Wide(x) => x.is_zero(),
            Value::Words(x) => x.iter().all(Zero::is_zero),
            Value::Wides(x) => x.iter().all(Zero::is_zero),
        }
    }
}

pub(super) enum Arithmetic {
    Word(WordPrime),
    Wide(WidePrime),
    Tables(Logarithms),
    Words(Ring<WordPrime>),
    Wides(Ring<WidePrime>),
}

macro_rules! binary_operations {
    ($($name:ident),*) => {$(
        #[inline]
        pub(super) fn $name(&self, x: &Fq, y: &Fq) -> Fq {
            Fq(match (self, &x.0, &y.0) {
                (Self::Word(f), Value::Word(x), Value::Word(y)) => Value::Word(f.$name(x, y)),
                (Self::Wide(f), Value::Wide(x), Value::Wide(y)) => Value::Wide(f.$name(x, y)),
                (Self::Tables(f), Value::Word(x), Value::Word(y)) => Value::Word(f.$name(x, y)),
                (Self::Words(f), Value::Words(x), Value::Words(y)) => Value::Words(f.$name(x, y)),
                (Self::Wides(f), Value::Wides(x), Value::Wides(y)) => Value::Wides(f.$name(x, y)),
                _ => panic!("an element was given to a field that it does not belong to"),
            })
        }
    )*};
}

impl Arithmetic {
    pub(super) fn new(p: &BigUint, modulus: &[BigUint]) -> Self {
        let k = modulus.len() - 1;
        match (p.to_u64(), k) {
            (Some(p), 1) => Self::Word(WordPrime::new(p)),
            (None, 1) => Self::Wide(WidePrime(p.clone())),
            (None, _) => Self::Wides(Ring::new(WidePrime(p.clone()), modulus.to_vec())),
            (Some(p), _) => {
                let prime = WordPrime::new(p);
                let ring = Ring::new(prime, modulus.iter().map(|c| prime.reduce(c)).collect());
                match p.saturating_pow(k as u32) {
                    ..=LARGEST_ORDER => Self::Tables(Logarithms::new(ring, p)),
                    _ => Self::Words(ring),
                }
            }
        }
    }

    pub(super) fn coefficients(&self, x: &Fq) -> Vec<BigUint> {
        match (self, &x.0) {
            (Self::Tables(f), Value::Word(x)) => {
                f.coefficients(*x).iter().map(WordPrime::lift).collect()
            }
            (_, Value::Word(x)) => vec![(*x).into()],
            (_, Value::Wide(x)) => vec![x.clone()],
            (_, Value::Words(x)) => x.iter().map(WordPrime::lift).collect(),
            (_, Value::Wides(x)) => x.clone(),
        }
    }

    /// Whether a list of coefficients shows that x is not in F_p. It is quicker than the index.
    pub(super) fn has_terms_in_t(&self, x: &Fq) -> bool {
        matches!(&x.0, Value::Words(x) if x[1..].iter().any(|&c| c != 0))
    }

    pub(super) fn index(&self, x: &Fq, p: &BigUint) -> BigUint {
        match (self, &x.0) {
            (Self::Tables(f), Value::Word(x)) => f.index(*x).into(),
            (_, Value::Word(x)) => (*x).into(),
            (_, Value::Wide(x)) => x.clone(),
            (_, Value::Words(x)) => {
                let digits = x.iter().rev().skip_while(|&&digit| digit == 0);
                digits.fold(BigUint::ZERO, |high, low| high * p + low)
            }
            (_, Value::Wides(x)) => x.iter().rfold(BigUint::ZERO, |high, low| high * p + low),
        }
    }

    /// The image of an integer.
    pub(super) fn constant(&self, integer: &BigUint) -> Fq {
        Fq(match self {
            Self::Word(prime) => Value::Word(prime.reduce(integer)),
            Self::Wide(prime) => Value::Wide(prime.reduce(integer)),
            _ => return self.element(std::slice::from_ref(integer)),
        })
    }

    /// The value at t of a polynomial. In a prime field t is 0.
    pub(super) fn element(&self, coefficients: &[BigUint]) -> Fq {
        Fq(match self {
            Self::Tables(tables) => Value::Word(tables.element(coefficients)),
            Self::Words(ring) => Value::Words(ring.element(coefficients)),
            Self::Wides(ring) => Value::Wides(ring.element(coefficients)),
            _ => return self.constant(coefficients.first().unwrap_or(&BigUint::ZERO)),
        })
    }

    binary_operations!(add, sub, mul);

    /// For x ≠ 0, in a field of `order` elements.
    pub(super) fn inv(&self, x: &Fq, order: &BigUint) -> Fq {
        Fq(match (self, &x.0) {
            (Self::Wide(prime), Value::Wide(x)) => Value::Wide(prime.inv(x)),
            (Self::Words(ring), Value::Words(x)) => Value::Words(ring.inv(x)),
            (Self::Wides(ring), Value::Wides(x)) => Value::Wides(ring.inv(x)),
            _ => return self.pow(x, &(order - 2u8)),
        })
    }

    pub(super) fn pow(&self, x: &Fq, exponent: &BigUint) -> Fq {
        if let (Self::Wide(prime), Value::Wide(x)) = (self, &x.0) {
            return Fq(Value::Wide(x.modpow(exponent, &prime.0)));
        }
        let one = || self.constant(&1u8.into());
        super::power(x, exponent, one, |x| self.mul(x, x), |x, y| self.mul(x, y))
    }
}
