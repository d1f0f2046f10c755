//! The paper's parameters for a polynomial, if it has any.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::Recogniser;
use crate::math::field::{Fq2, residue};
use crate::math::formula::{Formula, Terms};
use crate::math::instance::{Family, Instance};
use crate::math::member::Member;
use crate::math::polynomial::expand;

/// Up to this q every α is tried, with every n.
const MOST_Q_FOR_ALL: usize = 64;
/// Up to this q, n is looked for among the first [`MOST_SCANNED`].
const MOST_Q_TO_SCAN: usize = 1 << 14;
const MOST_SCANNED: usize = 1 << 17;
/// An α gets its l if that is less.
const MOST_L: usize = 1 << 8;

impl Recogniser<'_> {
    pub(super) fn paper(&mut self, formula: &Formula, member: &Member) -> Option<Instance> {
        let (field, q) = (self.field, self.field.base().order());
        let small = q.to_usize().filter(|&q| q <= MOST_Q_TO_SCAN);
        let mut alphas = self.alphas(formula, member);
        // A constant factor tells n from n + q − 1, so only the text may know a huge n.
        let typed = formula.parts().into_iter().filter_map(|part| match part {
            Formula::Power(_, exponent) => Some(exponent.clone()),
            _ => None,
        });
        let mut exponents: Vec<_> = typed.filter(|n| *n != member.n).take(4).collect();
        exponents.dedup();
        exponents.extend([member.n.clone(), &member.n * q % &self.algebra.units]);
        for alpha in &alphas {
            self.algebra.pay_for_power(q.bits()).ok()?;
            let first =
                Instance::new(field.clone(), Family::H, 1u8.into(), 0.into(), alpha.clone());
            let first = first.ok()?;
            let mut ways = exponents.iter().flat_map(|n| [(n, Family::H), (n, Family::G)]);
            if let Some(found) =
                ways.find_map(|(n, family)| self.with(formula, member, &first, family, n))
            {
                return Some(self.with_l(found));
            }
        }
        if small? <= MOST_Q_FOR_ALL {
            alphas = (0..=small?).map(|l| field.alpha_from_l(&l.into())).collect();
        }
        // P(1) is G_n(1) or H_n(1), and their recursion takes one product a step.
        let (wanted, mut values) = (formula.evaluate(field, &field.one()), Vec::new());
        values.resize(alphas.len(), [field.one(), field.zero()]);
        for n in 1..(small? * small?).min(MOST_SCANNED / alphas.len().div_ceil(4).max(1)) {
            for (alpha, [g, h]) in alphas.iter().zip(&mut values) {
                (*g, *h) = (field.add(g, &field.mul(alpha, h)), field.add(g, h));
                for (family, _) in
                    [(Family::H, &*h), (Family::G, &*g)].into_iter().filter(|it| *it.1 == wanted)
                {
                    let first =
                        Instance::new(field.clone(), family, n.into(), 0.into(), alpha.clone());
                    if let Some(found) = self.with(formula, member, &first.ok()?, family, &n.into())
                    {
                        return Some(self.with_l(found));
                    }
                }
            }
        }
        None
    }

    /// The paper's axes are x̄² − α·x². Where n is a power of p there are none, and P has one term.
    fn alphas(&self, formula: &Formula, member: &Member) -> Vec<Fq2> {
        let (field, [x, _]) = (self.field, member.axes());
        let mut alphas = Vec::new();
        if let Formula::Terms(terms) = formula
            && let [c] = terms.values().collect::<Vec<_>>()[..]
        {
            let instance = Instance::new(field.clone(), Family::H, 1u8.into(), 0.into(), c.clone());
            alphas.extend(instance.map(|it| [c.clone(), it.beta().clone()]).into_iter().flatten());
        } else if member.is_split {
            let ratio = field.inv(&x).map(|it| field.mul(&field.conjugate(&x), &it));
            alphas.extend(ratio.map(|beta| field.square(&beta)));
        } else {
            // w is a multiple of x̄ + β·x.
            let [at_one, at_u] = member.first.columns();
            let turned = field.mul(&at_one, &field.u());
            let below = field.inv(&field.sub(&turned, &at_u));
            let beta = below.map(|below| field.mul(&field.add(&turned, &at_u), &below));
            alphas.extend(beta.map(|beta| field.square(&beta)));
        }
        alphas.retain(|alpha| field.norm(alpha) == field.base().one());
        alphas
    }

    /// The map with the α of `first`, if some m makes it the same polynomial.
    fn with(
        &mut self,
        formula: &Formula,
        member: &Member,
        first: &Instance,
        family: Family,
        n: &BigUint,
    ) -> Option<Instance> {
        let scalars = member.scalars();
        let twice = BigInt::from(member.scaling_exponent()) - BigInt::from(n.clone());
        let m = BigInt::from(residue(&twice.is_even().then_some(twice / 2)?, &(&scalars >> 1)));
        let half = BigInt::from(scalars >> 1);
        [m.clone(), m - half].into_iter().find_map(|m| {
            let instance = first.with(family, n.clone(), m).ok()?;
            self.is_same(formula, &instance)?.then_some(instance)
        })
    }

    fn is_same(&mut self, formula: &Formula, instance: &Instance) -> Option<bool> {
        if let Formula::Terms(terms) = formula {
            self.algebra.budget.step(64 + 4 * terms.len() as u64).ok()?;
            // Counting the terms of a long n takes time, and on a large field they do not wrap.
            let digits = self.field.base().digits(instance.n()).into_iter().sum::<BigUint>();
            let is_small = *self.field.base().order() <= MOST_Q_TO_SCAN.into();
            (is_small || digits <= (2 * terms.len() + 1).into()).then_some(())?;
            return Some(expand(instance, terms.len()).ok()? == self.algebra.polynomial(terms));
        }
        let (field, q, beta) = (self.field, self.field.base().order(), instance.beta());
        let divisor = if instance.family() == Family::H { beta.clone() } else { field.one() };
        let c = field.inv(&field.add(&divisor, &divisor))?;
        let d = if instance.family() == Family::H { field.neg(&c) } else { c.clone() };
        let powers = [beta.clone(), field.neg(beta)].map(|beta| {
            let linear = Terms::from([(BigUint::one(), beta), (q.clone(), field.one())]);
            (Formula::Terms(linear), instance.n().clone().into())
        });
        let norm = residue(&(instance.m() * BigInt::from(q + 1u8)), &self.algebra.units);
        let parts = vec![Formula::monomial(field.one(), norm), self.two_powers([c, d], powers)?];
        let own = self.algebra.product(parts).ok()?;
        Some(self.products(&own)? == self.products(formula)?)
    }

    fn with_l(&self, instance: Instance) -> Instance {
        let (field, gamma) = (self.field, self.field.gamma());
        let zeta = field.mul(&field.conjugate(&gamma), &field.inv(&gamma).expect("γ is not 0"));
        let l = field.powers(zeta).take(MOST_L).position(|alpha| alpha == *instance.alpha());
        l.into_iter().fold(instance, |instance, l| instance.named_by(l.into()))
    }
}
