//! Finds the factored form of an expanded member.
//!
//! The terms are a power of N times a binary form G(x, x̄). What G shares with its conjugate is made
//! of norms. The rest is F = c·Aⁿ + d·Bⁿ, and the Jacobian of F and F̄ is (AB)^(n−1), whose lowest
//! coefficients give A and B. Each guess counts only if it expands to the same terms.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::Recogniser;
use super::dense::{self, Dense};
use super::products::Products;
use crate::math::exponents::conjugates;
use crate::math::field::Fq2;
use crate::math::formula::{Formula, Terms};

/// Exponents of x^(q−1) count modulo q + 1, so the terms can be read as several forms.
const MOST_FORMS: usize = 4;
/// Each splits a quartic with probability over ½.
const MOST_SHIFTS: i64 = 24;

/// The sum of c·y^(degree − j)·ȳ^j over its terms (j, c), where y = x^twist.
struct Form {
    twist: BigUint,
    degree: BigUint,
    terms: BTreeMap<BigUint, Fq2>,
}

/// 1 + t₁·z + t₂·z², for z = ȳ/y.
type Quadratic = [Fq2; 2];

impl Recogniser<'_> {
    /// What `accept` first makes of a factored form of the terms.
    pub(super) fn as_factored<T>(
        &mut self,
        terms: &Terms,
        accept: impl Fn(&mut Self, Products) -> Option<T>,
    ) -> Option<T> {
        // The guess has only short lists, and none of those is factored in turn.
        (!std::mem::replace(&mut self.is_factoring, true)).then_some(())?;
        let forms = self.forms(terms).unwrap_or_default();
        // Most members share nothing with their conjugate, and a gcd takes quadratic time.
        let ways = [false, true].into_iter().flat_map(|gcd| forms.iter().map(move |it| (it, gcd)));
        let found = ways.into_iter().find_map(|((form, norm), takes_gcd)| {
            let guess = if takes_gcd { self.with_norms(form) } else { self.sum_of_powers(form) }?;
            let norm = Formula::monomial(self.field.one(), norm.clone());
            let guess = self.algebra.product(vec![norm, guess]).ok()?;
            (self.algebra.expand(&guess).ok()? == *terms).then_some(())?;
            let products = self.products(&guess)?;
            accept(self, products)
        });
        self.is_factoring = false;
        found
    }

    /// The forms of least degree, each with the exponent of x that makes it up to the terms.
    fn forms(&mut self, terms: &Terms) -> Option<Vec<(Form, BigUint)>> {
        let (base, units) = (self.field.base(), self.algebra.units.clone());
        let (scalars, circle) = (base.order() - 1u8, base.order() + 1u8);
        let least = terms.keys().next()?;
        terms.keys().all(|e| (e - least).is_multiple_of(&scalars)).then_some(())?;
        let one = BigUint::one();
        let twists: Vec<_> = conjugates(base, &one, &units).collect();
        let mut best: Vec<(BigUint, usize, BigUint, BigUint)> = Vec::new();
        for i in 0..base.degree() {
            if self.algebra.budget.step(terms.len() as u64).is_err() {
                break;
            }
            // The exponents of y. One step up the list is a factor z = y^(q−1).
            let untwist = &twists[(twists.len() - i) % twists.len()];
            let mut exponents: Vec<_> = terms.keys().map(|e| e * untwist % &units).collect();
            exponents.sort();
            for (j, low) in exponents.iter().enumerate() {
                let high = &exponents[(j + exponents.len() - 1) % exponents.len()];
                let span = (high + &units - low) % &units / &scalars;
                // What is left over is a power of N, times one of y or of ȳ.
                let of_y = (low + &circle - &span) % &circle;
                let of_conjugate = &circle - &of_y;
                best.push((&span + of_y, i, low.clone(), BigUint::ZERO));
                best.push((span + &of_conjugate, i, low.clone(), of_conjugate));
                best.sort();
                best.truncate(MOST_FORMS);
            }
        }
        let form = |(degree, i, low, first): (BigUint, usize, BigUint, BigUint)| {
            let (twist, untwist) = (&twists[i], &twists[(twists.len() - i) % twists.len()]);
            let place = |e: &BigUint| (e * untwist + &units - &low) % &units / &scalars + &first;
            let terms = terms.iter().map(|(e, c)| (place(e), c.clone())).collect();
            let norm = (&low + &units * 3u8 - &degree - &first * &scalars) * twist % &units;
            (Form { twist: twist.clone(), degree, terms }, norm)
        };
        Some(best.into_iter().map(form).collect())
    }

    fn list(&self, twist: &BigUint, degree: &BigUint, terms: Vec<(BigUint, Fq2)>) -> Formula {
        let scalars = self.field.base().order() - 1u8;
        let term = |(j, c): (BigUint, Fq2)| ((degree + j * &scalars) * twist, c);
        Formula::Terms(self.algebra.terms(terms.into_iter().map(term)))
    }

    /// y + c₁·ȳ, or y² + c₁·y·ȳ + c₂·ȳ².
    fn monic(&self, twist: &BigUint, coefficients: &[Fq2]) -> Formula {
        let all = [&[self.field.one()], coefficients].concat().into_iter().enumerate();
        self.list(twist, &coefficients.len().into(), all.map(|(j, c)| (j.into(), c)).collect())
    }

    /// The form as c·Aⁿ + d·Bⁿ, if it is that.
    fn sum_of_powers(&mut self, form: &Form) -> Option<Formula> {
        let field = self.field;
        if form.terms.keys().all(|j| j.is_zero() || *j == form.degree) {
            return Some(self.list(
                &form.twist,
                &form.degree,
                form.terms.clone().into_iter().collect(),
            ));
        }
        let Form { twist, degree, terms } = &self.without_p(form)?;
        let [sum, product] = self.axes(degree, terms)?;
        let [alpha, beta] = self.roots(&sum, &product)?;
        // With A = y + α·ȳ and B = y + β·ȳ, the two lowest terms are c + d and n·(cα + dβ).
        let at = |j: u8| terms.get(&j.into()).cloned().unwrap_or_else(|| field.zero());
        let mixed = field.scale(&at(1), &field.base().inv(&field.base().constant(degree))?);
        let above = field.sub(&mixed, &field.mul(&at(0), &beta));
        let c = field.mul(&above, &field.inv(&field.sub(&alpha, &beta))?);
        let powers = [alpha, beta].map(|it| (self.monic(twist, &[it]), degree.clone().into()));
        self.two_powers([c.clone(), field.sub(&at(0), &c)], powers)
    }

    /// The same form in a y for which p does not divide its degree.
    fn without_p(&self, Form { twist, degree, terms }: &Form) -> Option<Form> {
        let part = self.p_part(degree);
        let term =
            |(j, c): (&BigUint, &Fq2)| j.is_multiple_of(&part).then(|| (j / &part, c.clone()));
        let terms = terms.iter().map(term).collect::<Option<_>>()?;
        Some(Form { twist: twist * &part % &self.algebra.units, degree: degree / &part, terms })
    }

    fn p_part(&self, x: &BigUint) -> BigUint {
        let (p, mut part) = (self.field.base().p(), BigUint::one());
        while !x.is_zero() && x.is_multiple_of(&(&part * p)) {
            part *= p;
        }
        part
    }

    /// AB, from the Jacobian f·g′ − f′·g, where g is the conjugate of f.
    fn axes(&mut self, degree: &BigUint, terms: &BTreeMap<BigUint, Fq2>) -> Option<Quadratic> {
        let (field, base) = (self.field, self.field.base());
        self.algebra.budget.step(4 * terms.len() as u64).ok()?;
        let jacobian = |power: BigUint| {
            let total = power + 1u8;
            terms.range(..=&total).fold(field.zero(), |sum, (i, f)| {
                let j = &total - i;
                let Some(g) = (j <= *degree).then(|| terms.get(&(degree - &j))).flatten() else {
                    return sum;
                };
                let weight = base.sub(&base.constant(&j), &base.constant(i));
                field.add(&sum, &field.scale(&field.mul(f, &field.conjugate(g)), &weight))
            })
        };
        self.quadratic_root(&(degree - 1u8), jacobian)
    }

    /// The quadratic of which a series is, up to a factor, this power.
    fn quadratic_root(
        &mut self,
        exponent: &BigUint,
        at: impl Fn(BigUint) -> Fq2,
    ) -> Option<Quadratic> {
        let (field, base, part) = (self.field, self.field.base(), self.p_part(exponent));
        // The series is (1 + t₁·Z + t₂·Z²)^e in Z = z^part, once the t are raised to `part`.
        let e = base.constant(&(exponent / &part));
        let scale = field.inv(&field.scale(&at(BigUint::ZERO), &e))?;
        let [first, second] = [1u8, 2].map(|i| field.mul(&at(&part * i), &scale));
        let half = base.mul(&base.sub(&e, &base.one()), &base.inv(&base.integer(2))?);
        let second = field.sub(&second, &field.scale(&field.square(&first), &half));
        let first = self.untwisted(&first, &part)?;
        // The quadratic is a multiple of its conjugate, which mostly spares the second root.
        let by_symmetry = field.inv(&field.conjugate(&first)).map(|it| field.mul(&first, &it));
        Some([first, by_symmetry.or_else(|| self.untwisted(&second, &part))?])
    }

    /// The form as norms times c·Aⁿ + d·Bⁿ, if it is that.
    fn with_norms(&mut self, form: &Form) -> Option<Formula> {
        let (field, degree) = (self.field, form.degree.to_u32()? as usize);
        self.algebra.budget.spend(2 * (degree as u64 + 4).saturating_pow(2)).ok()?;
        let at = |j: usize| form.terms.get(&j.into()).cloned().unwrap_or_else(|| field.zero());
        let whole = dense::trimmed((0..=degree).map(at).collect());
        let conjugate = (0..=degree).rev().map(|j| field.conjugate(&at(j))).collect();
        let shared = dense::gcd(field, whole.clone(), dense::trimmed(conjugate));
        (shared.len() > 1).then_some(())?;
        let scale = field.inv(&shared[0])?;
        let shared: Dense = shared.iter().map(|c| field.mul(c, &scale)).collect();
        let rest = dense::divide(field, &whole, &shared).0.into_iter().enumerate();
        let rest = Form {
            twist: form.twist.clone(),
            degree: (degree + 1 - shared.len()).into(),
            terms: rest.filter(|(_, c)| !c.is_zero()).map(|(j, c)| (j.into(), c)).collect(),
        };
        let mut parts = vec![self.sum_of_powers(&rest)?];
        for (quadratic, times) in self.norms(shared)? {
            let norm = self.monic(&form.twist, &quadratic);
            parts.push(self.algebra.power(norm, &BigInt::from(times)).ok()?);
        }
        self.algebra.product(parts).ok()
    }

    /// A polynomial as powers of one or two quadratics.
    fn norms(&mut self, whole: Dense) -> Option<Vec<(Quadratic, usize)>> {
        let field = self.field;
        let polynomial =
            |quadratic: &Quadratic| dense::trimmed([&[field.one()], &quadratic[..]].concat());
        let as_power = |it: &mut Self, x: &Dense| {
            let at = |j: BigUint| j.to_usize().and_then(|j| x.get(j).cloned());
            let times = (x.len() - 1) / 2;
            let root =
                it.quadratic_root(&times.into(), |j| at(j).unwrap_or_else(|| field.zero()))?;
            let divisor = Some(polynomial(&root)).filter(|it| it.len() == 3)?;
            (dense::without(field, x.clone(), &divisor).0.len() == 1).then_some((root, times))
        };
        if let Some(only) = as_power(self, &whole) {
            return Some(vec![only]);
        }
        // It has each factor whose exponent p does not divide.
        let repeated = dense::gcd(field, whole.clone(), dense::derivative(field, &whole));
        let radical = dense::divide(field, &whole, &repeated).0;
        let first = match radical.len() {
            3 => as_power(self, &radical)?.0,
            5 => match dense::without(field, whole.clone(), &radical).0 {
                constant if constant.len() == 1 => self.norm_in(radical)?,
                excess => as_power(self, &excess)?.0,
            },
            _ => return None,
        };
        let (rest, times) = dense::without(field, whole, &polynomial(&first));
        Some(vec![(first, times), as_power(self, &rest)?])
    }

    /// One of the two norms in a quartic, from a root that Cantor and Zassenhaus's method finds.
    fn norm_in(&mut self, mut factor: Dense) -> Option<Quadratic> {
        let (field, base) = (self.field, self.field.base());
        let mut shifts = base.elements_from(BigUint::ZERO).zip(0..MOST_SHIFTS);
        while factor.len() > 2 {
            let (a, count) = shifts.next()?;
            self.algebra.budget.spend(8 * base.order().bits() * factor.len().pow(2) as u64).ok()?;
            let part = dense::some_factor(field, &factor, Fq2 { a, b: base.integer(count / 2) });
            let other = dense::divide(field, &factor, &part).0;
            factor = [part, other].into_iter().filter(|it| it.len() > 1).min_by_key(Vec::len)?;
        }
        // The conjugate of y + α·ȳ is a multiple of y + ȳ/ᾱ.
        let alpha = field.mul(&factor[1], &field.inv(&factor[0])?);
        let partner = field.inv(&field.conjugate(&alpha))?;
        Some([field.add(&alpha, &partner), field.mul(&alpha, &partner)])
    }
}
