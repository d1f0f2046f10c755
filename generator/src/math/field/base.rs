//! F_q = F_p[t]/(f), for any odd prime power q below the limit.
//!
//! An element is named by its *index*: its value at t = p, with the coefficients taken in 0..p.

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::arithmetic::{Arithmetic, Fq};
use super::order::{PrimePower, split_prime_power};
use super::residues::{WidePrime, WordPrime};
use super::{FieldError, modulus, residue, signed_residue};
use crate::math::polynomial::syntax::Syntax;

/// The field F_q = F_p\[t\]/(f). Cloning it is cheap.
///
/// Its methods take elements of this field only. Given those of another, they panic or return
/// nonsense.
///
/// ```
/// use redei_gen::math::BaseField;
///
/// let field = BaseField::new(&9u32.into(), None)?;
/// assert_eq!(field.modulus_text(), "t^2+2*t+2"); // the Conway polynomial
/// let t = field.from_index(&3u32.into())?;
/// assert_eq!(field.square(&t), field.add(&t, &field.one()));
/// # Ok::<(), redei_gen::math::FieldError>(())
/// ```
#[derive(Clone)]
pub struct BaseField(Arc<Definition>);

struct Definition {
    p: BigUint,
    q: BigUint,
    modulus: Vec<BigUint>,
    modulus_was_given: bool,
    arithmetic: Arithmetic,
    zero: Fq,
    least_nonsquare: OnceLock<Fq>,
}

#[allow(clippy::wrong_self_convention, reason = "the field makes its elements")]
impl BaseField {
    /// The field of `q` elements. `modulus` lists the coefficients of f, low degree first.
    ///
    /// The default f is the Conway polynomial for q < 2³², and a sparse polynomial above that.
    ///
    /// # Errors
    /// If q is not an odd prime power below 2¹⁰²⁴, or f is not irreducible of degree k.
    pub fn new(q: &BigUint, modulus: Option<&[BigInt]>) -> Result<Self, FieldError> {
        Self::of_order(split_prime_power(q)?, modulus)
    }

    /// The same for a q that is already split.
    pub(crate) fn of_order(
        PrimePower { p, k, .. }: PrimePower,
        modulus: Option<&[BigInt]>,
    ) -> Result<Self, FieldError> {
        let chosen = match p.to_u64() {
            Some(p) => modulus::choose(&WordPrime::new(p), k, modulus)?,
            None => modulus::choose(&WidePrime(p.clone()), k, modulus)?,
        };
        Ok(Self::define(p, chosen, k > 1 && modulus.is_some()))
    }

    fn define(p: BigUint, modulus: Vec<BigUint>, modulus_was_given: bool) -> Self {
        let arithmetic = Arithmetic::new(&p, &modulus);
        let (q, zero) = (p.pow(modulus.len() as u32 - 1), arithmetic.element(&[]));
        let least_nonsquare = OnceLock::new();
        Self(Arc::new(Definition {
            p,
            q,
            modulus,
            modulus_was_given,
            arithmetic,
            zero,
            least_nonsquare,
        }))
    }

    /// F_p, as a field of its own.
    pub(crate) fn prime_field(&self) -> Self {
        Self::define(self.p().clone(), vec![BigUint::ZERO, BigUint::one()], false)
    }

    /// The characteristic p.
    pub fn p(&self) -> &BigUint {
        &self.0.p
    }

    /// The degree k over F_p.
    pub fn degree(&self) -> usize {
        self.0.modulus.len() - 1
    }

    /// The number of elements, q = p^k.
    pub fn order(&self) -> &BigUint {
        &self.0.q
    }

    /// The k + 1 coefficients of the monic f, low degree first. For a prime field f is t.
    pub fn modulus(&self) -> &[BigUint] {
        &self.0.modulus
    }

    /// f as text, such as `t^2+2*t+2`.
    pub fn modulus_text(&self) -> String {
        Syntax::PLAIN.in_t(self.modulus()).replace(' ', "")
    }

    /// Whether f came from the user, and so must be repeated to get this field again.
    pub(crate) fn modulus_was_given(&self) -> bool {
        self.0.modulus_was_given
    }

    /// 0.
    pub fn zero(&self) -> Fq {
        self.0.zero.clone()
    }

    /// 1.
    pub fn one(&self) -> Fq {
        self.constant(&BigUint::one())
    }

    /// The image of an integer, which is not the element of that index.
    pub fn integer(&self, value: i64) -> Fq {
        self.constant(&residue(&value.into(), self.p()))
    }

    /// The image of a natural number of any size.
    pub(crate) fn constant(&self, value: &BigUint) -> Fq {
        self.0.arithmetic.constant(value)
    }

    /// The element Σcᵢtⁱ whose index is Σcᵢpⁱ.
    ///
    /// # Errors
    /// If the index is q or more.
    pub fn from_index(&self, index: &BigUint) -> Result<Fq, FieldError> {
        if index >= self.order() {
            return Err(FieldError::IndexOutOfRange {
                index: index.clone(),
                q: self.order().clone(),
            });
        }
        Ok(match self.degree() {
            1 => self.constant(index),
            _ => self.from_coefficients(&self.digits(index)),
        })
    }

    /// The digits of `value` in base p, low first, without leading zeros.
    pub(crate) fn digits(&self, value: &BigUint) -> Vec<BigUint> {
        let (mut digits, mut rest) = (Vec::new(), value.clone());
        while rest != BigUint::ZERO {
            let (high, low) = rest.div_rem(self.p());
            digits.push(low);
            rest = high;
        }
        digits
    }

    /// The index Σcᵢpⁱ of Σcᵢtⁱ.
    pub fn index(&self, x: &Fq) -> BigUint {
        self.0.arithmetic.index(x, self.p())
    }

    /// The index of x, or minus that of −x if that is less: the shorter way to write it.
    pub(crate) fn signed_index(&self, x: &Fq) -> BigInt {
        let [plain, opposite] = [x, &self.neg(x)].map(|x| BigInt::from(self.index(x)));
        if opposite < plain { -opposite } else { plain }
    }

    /// The integer below p that x is, if x lies in F_p.
    pub(crate) fn as_residue(&self, x: &Fq) -> Option<BigUint> {
        let is_constant = !self.0.arithmetic.has_terms_in_t(x);
        is_constant.then(|| self.index(x)).filter(|index| index < self.p())
    }

    /// The integer of least magnitude that x is, if that magnitude is at most `most`.
    pub(crate) fn as_integer(&self, x: &Fq, most: u64) -> Option<i64> {
        let least = signed_residue(self.as_residue(x)?, self.p()).to_i64()?;
        (least.unsigned_abs() <= most).then_some(least)
    }

    /// The k coefficients of x, low degree first.
    pub fn coefficients(&self, x: &Fq) -> Vec<BigUint> {
        self.0.arithmetic.coefficients(x)
    }

    /// The element Σcᵢtⁱ, reduced modulo p and f.
    pub fn from_coefficients(&self, coefficients: &[BigUint]) -> Fq {
        self.0.arithmetic.element(coefficients)
    }

    /// The elements from index `start` on, in order.
    pub(crate) fn elements_from(&self, start: BigUint) -> impl Iterator<Item = Fq> + '_ {
        std::iter::successors(Some(start), |index| Some(index + 1u8))
            .map_while(|index| self.from_index(&index).ok())
    }

    /// x + y.
    #[inline]
    pub fn add(&self, x: &Fq, y: &Fq) -> Fq {
        self.0.arithmetic.add(x, y)
    }

    /// x − y.
    #[inline]
    pub fn sub(&self, x: &Fq, y: &Fq) -> Fq {
        self.0.arithmetic.sub(x, y)
    }

    /// x·y.
    #[inline]
    pub fn mul(&self, x: &Fq, y: &Fq) -> Fq {
        self.0.arithmetic.mul(x, y)
    }

    /// −x.
    #[inline]
    pub fn neg(&self, x: &Fq) -> Fq {
        self.sub(&self.0.zero, x)
    }

    /// x².
    #[inline]
    pub fn square(&self, x: &Fq) -> Fq {
        self.mul(x, x)
    }

    /// x^p.
    pub fn frobenius(&self, x: &Fq) -> Fq {
        if self.degree() == 1 { x.clone() } else { self.pow(x, self.p()) }
    }

    /// x^exponent, with 0⁰ = 1.
    pub fn pow(&self, x: &Fq, exponent: &BigUint) -> Fq {
        self.0.arithmetic.pow(x, exponent)
    }

    /// 1/x, unless x is 0.
    pub fn inv(&self, x: &Fq) -> Option<Fq> {
        (!x.is_zero()).then(|| self.0.arithmetic.inv(x, self.order()))
    }

    /// The non-square of least index.
    pub(super) fn least_nonsquare(&self) -> &Fq {
        self.0.least_nonsquare.get_or_init(|| {
            // An extension of even degree holds the square roots of all of F_p.
            let start = if self.degree().is_even() { self.p().clone() } else { BigUint::one() };
            self.elements_from(start).find(|x| !self.is_square(x)).expect("q is odd")
        })
    }
}

impl PartialEq for BaseField {
    fn eq(&self, other: &Self) -> bool {
        self.p() == other.p() && self.modulus() == other.modulus()
    }
}

impl Eq for BaseField {}

impl fmt::Debug for BaseField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "F_{}[t]/({})", self.p(), self.modulus_text())
    }
}
