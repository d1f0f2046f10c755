//! Shows by algebra that a program takes each x to P(x), or each P(x) to x.
//!
//! This is the only file of the proof that knows the map.

use std::cell::OnceCell;

use super::chart::Chart;
use super::ring::Sum;
use super::symbolic::Symbolic;
use crate::math::field::residue;
use crate::math::instance::{Family, Instance};
use crate::program::{Direction, Program};

/// Charts that hold every x but 0, each with P on it once that is needed.
type Cover<'a> = Vec<(Chart<'a>, OnceCell<Option<Sum>>)>;

pub struct Identity<'a> {
    instance: &'a Instance,
    /// U and V are single terms, as the factored form needs.
    factored: Option<Cover<'a>>,
    /// x and x̄ are single terms, as the sparse form needs.
    plain: Option<Cover<'a>>,
}

impl<'a> Identity<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let field = instance.field();
        let (one, conjugate) = (field.one(), field.conjugate(instance.beta()));
        let factored = if instance.is_split() {
            // V vanishes at 1 + β̄, and U at u times that.
            let axis = field.add(&one, &conjugate);
            Chart::plane(field, [axis.clone(), field.mul(&axis, &field.u())])
        } else {
            // U = 2X.
            Chart::whole(field, [field.neg(&conjugate), one.clone()])
        };
        let cover = |charts: Vec<_>| charts.into_iter().map(|it| (it, OnceCell::new())).collect();
        let plain = Chart::whole(field, [one, field.zero()]);
        Self { instance, factored: factored.map(cover), plain: plain.map(cover) }
    }

    /// `false` means "not proved", and not "wrong".
    pub fn proves(&self, direction: Direction, program: &Program) -> bool {
        const SHORT: usize = 32;
        const LONG: usize = 1 << 14;
        let (field, zero) = (self.instance.field(), self.instance.field().zero());
        let holds_on = |cover: &Option<Cover>, spare_terms, most_terms| {
            let holds = |(chart, image): &(Chart, OnceCell<_>)| {
                let (ring, x) = (&chart.ring, &chart.x);
                let image = || image.get_or_init(|| definition(self.instance, chart)).as_ref();
                let mut symbolic = Symbolic { ring, spare_terms, most_terms };
                let is = |found: &Sum, wanted: Option<&Sum>| {
                    wanted.and_then(|wanted| ring.sub(found, wanted)).is_some_and(|it| it.is_zero())
                };
                match direction {
                    Direction::Forward => symbolic.run(program, x).iter().any(|y| is(y, image())),
                    Direction::Inverse => image()
                        .is_some_and(|y| symbolic.run(program, y).iter().any(|it| is(it, Some(x)))),
                }
            };
            cover.as_ref().is_some_and(|charts| charts.iter().all(holds))
        };
        program.evaluate(field.base(), &zero) == zero
            && (holds_on(&self.factored, 0, SHORT)
                || direction == Direction::Forward && holds_on(&self.plain, 0, LONG)
                // Slower, for a value that serves both as N and as a coordinate of a power.
                || holds_on(&self.factored, 4, SHORT))
    }
}

/// P = N^m·(Uⁿ + Vⁿ)/2 for G and N^m·(Uⁿ − Vⁿ)/2β for H, with U = x̄ + βx and V = x̄ − βx.
///
/// That is (z ± β)ⁿ = G_n(z) ± β·H_n(z) at z = x^(q−1), times x^(n + m(q+1)).
fn definition(instance: &Instance, Chart { ring, x }: &Chart) -> Option<Sum> {
    let (field, beta) = (instance.field(), instance.beta());
    if field.square(beta) != *instance.alpha() {
        return None;
    }
    let (conjugate, turned) = (ring.conjugate(x), ring.scale(x, beta.clone()));
    let (u, v) = (ring.add(&conjugate, &turned)?, ring.sub(&conjugate, &turned)?);
    let of_u = ring.power(&u, instance.n())?;
    // For a non-split α, V is a multiple of Ū, which saves the second expansion.
    let of_v = match ring.quotient(&v, &ring.conjugate(&u)) {
        Some(unit) => ring.mul(&ring.power(&unit, instance.n())?, &ring.conjugate(&of_u)),
        None => ring.power(&v, instance.n())?,
    };
    let (twice, divisor) = match instance.family() {
        Family::G => (ring.add(&of_u, &of_v)?, field.one()),
        Family::H => (ring.sub(&of_u, &of_v)?, beta.clone()),
    };
    let m = residue(instance.m(), &(field.base().order() - 1u8));
    let product = ring.mul(&twice, &ring.power_of_unit(&ring.norm(), &m)?);
    Some(ring.scale(&product, field.inv(&field.add(&divisor, &divisor))?))
}
