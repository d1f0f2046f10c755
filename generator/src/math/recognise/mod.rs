//! Recognises a polynomial as a member of the wider family, and as one of the paper's maps.
//!
//! | The polynomial is | Found by | Confirmed by |
//! |---|---|---|
//! | factored | [`products`], then [`reading`] | the member's own products, which must be the same |
//! | expanded | [`factoring`], then as above | expanding the factors again |
//! | on a small field | [`lines`] | its value on every line, which fixes all its terms |
//!
//! So an answer is an identity of polynomials. No answer does not show that there is none.

mod dense;
mod factoring;
mod lines;
mod paper;
mod products;
mod reading;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;
use num_traits::One;

use self::lines::Lines;
use crate::limits::MAX_POLYNOMIAL_WORK;
use crate::math::field::{Fq2, QuadraticField};
use crate::math::formula::{Algebra, Budget, Formula};
use crate::math::instance::Instance;
use crate::math::member::Member;

/// As many as a member with long exponents takes, to be read and confirmed.
const LONG_POWERS: u32 = 16;

/// `expanded` is the same polynomial as one list of terms, if that is known.
pub fn recognise(
    field: &QuadraticField,
    formula: &Formula,
    expanded: Option<&Formula>,
) -> Option<(Member, Option<Instance>)> {
    let fresh = || Recogniser::new(field);
    let shortest = expanded.unwrap_or(formula);
    let mut recogniser = fresh();
    let member = recogniser.member_from(formula);
    let member = member.or_else(|| recogniser.member_from(expanded.filter(|it| *it != formula)?));
    let member = member.or_else(|| {
        let scaling = shortest.scaling_exponent(&(field.base().order() - 1u8))?;
        let budget = Budget::new(field.base(), MAX_POLYNOMIAL_WORK);
        let member = Lines::new(field, shortest, &scaling, budget)?.member()?;
        // Reading its formula gives the same normal form as on a large field.
        let mut recogniser = fresh();
        let tidy = recogniser.formula_of(&member).and_then(|it| recogniser.member_from(&it));
        Some(tidy.unwrap_or(member))
    })?;
    let paper = fresh().paper(formula, &member);
    let paper =
        paper.or_else(|| (shortest != formula).then(|| fresh().paper(shortest, &member))?);
    Some((member, paper))
}

struct Recogniser<'a> {
    field: &'a QuadraticField,
    algebra: Algebra<'a>,
    is_factoring: bool,
}

impl<'a> Recogniser<'a> {
    fn new(field: &'a QuadraticField) -> Self {
        let algebra =
            Algebra { free_powers: LONG_POWERS, ..Algebra::new(field, MAX_POLYNOMIAL_WORK) };
        Self { field, algebra, is_factoring: false }
    }

    fn member_from(&mut self, formula: &Formula) -> Option<Member> {
        let Formula::Terms(terms) = formula else {
            return self.products(formula).and_then(|products| self.confirmed(&products));
        };
        // A short list can be read in several ways, of which only one may show the member.
        let member = self.as_monomials(terms).and_then(|products| self.confirmed(&products));
        let member =
            member.or_else(|| self.as_one_product(terms).and_then(|it| self.confirmed(&it)));
        member.or_else(|| self.as_factored(terms, |it, products| it.confirmed(&products)))
    }

    /// The α and β with this sum and product, if (y + α·ȳ)(y + β·ȳ) is a multiple of a real form.
    fn roots(&mut self, sum: &Fq2, product: &Fq2) -> Option<[Fq2; 2]> {
        let (field, base, one) = (self.field, self.field.base(), self.field.one());
        let is_real =
            field.norm(product) == one.a && field.mul(product, &field.conjugate(sum)) == *sum;
        is_real.then_some(())?;
        let discriminant = field.sub(&field.square(sum), &field.scale(product, &base.integer(4)));
        // The form's value at 1, or failing that its cross term, is that multiple.
        let at_one = field.add(&field.add(&one, sum), product);
        let scale = if at_one.is_zero() { field.sub(&one, product) } else { at_one };
        let real = field.mul(&discriminant, &field.inv(&field.square(&scale))?);
        self.algebra.pay_for_power(base.order().bits() / 2).ok()?;
        let (root, half) = (field.mul(&field.root_of_scalar(&real.a), &scale), base.integer(2));
        let half = base.inv(&half)?;
        Some([field.add(sum, &root), field.sub(sum, &root)].map(|twice| field.scale(&twice, &half)))
    }

    /// The root of x of degree `twist`, a power of p.
    fn untwisted(&mut self, x: &Fq2, twist: &BigUint) -> Option<Fq2> {
        if twist.is_one() {
            return Some(x.clone());
        }
        self.algebra.raise(x, &twist.modinv(&self.algebra.units)?).ok()
    }
}
