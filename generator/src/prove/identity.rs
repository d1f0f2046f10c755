//! Shows by algebra that a program takes each x to P(x), or each P(x) to x.
//!
//! This is the only file of the proof that knows the map.

use std::cell::OnceCell;
use std::slice::from_ref;

use super::chart::{Chart, plane_points};
use super::ring::{Ring, Sum, Variable};
use super::symbolic::{Forms, Held, Symbolic};
use crate::math::field::{Fq2, residue};
use crate::math::instance::{Family, Instance};
use crate::program::{Direction, Program};

/// The most terms of a value, in a factored and in a sparse form.
const SHORT: usize = 32;
const LONG: usize = 1 << 14;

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
            Chart::plane(field, &axes(instance))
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
        let (field, zero) = (self.instance.field(), self.instance.field().zero());
        let holds_on = |cover: &Option<Cover>, spare_terms, most_terms| {
            let holds = |(chart, image): &(Chart, OnceCell<_>)| {
                let (ring, x) = (&chart.ring, &chart.x);
                let image =
                    || image.get_or_init(|| definition(self.instance, ring, x, &ring.norm()));
                let mut symbolic = Symbolic { ring, spare_terms, most_terms };
                match direction {
                    Direction::Forward => {
                        let y = symbolic.run(program, x);
                        !y.is_empty() && symbolic.are_equal(&y, image().as_slice())
                    }
                    Direction::Inverse => image().as_ref().is_some_and(|y| {
                        let found = symbolic.run(program, y);
                        symbolic.are_equal(&found, from_ref(x))
                    }),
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

    /// Let h(x) be what a relay holds after a first turn on P(x). This shows, for all x and x′, that
    /// a turn on P(x′) that holds h(x) gives x and then holds h(x′). Runs of any length follow.
    pub fn proves_relay(&self, program: &Program) -> bool {
        let charts = self.factored.as_ref().filter(|_| self.instance.is_split());
        charts.is_some_and(|charts| {
            let at_zero = (&charts[0].0.ring, &Sum::default());
            let mut points =
                charts.iter().map(|(chart, _)| (&chart.ring, &chart.x)).chain([at_zero]);
            points.all(|(ring, x)| self.relays_on(ring, x, program) == Some(true))
        })
    }

    fn relays_on(&self, ring: &Ring, x: &Sum, program: &Program) -> Option<bool> {
        let mut symbolic = Symbolic { ring, spare_terms: 0, most_terms: SHORT };
        let nothing = || -> Held { std::array::from_fn(|_| Forms::from([Sum::default()])) };
        let y = definition(self.instance, ring, x, &ring.norm())?;
        let (_, held) = symbolic.turn(program, &y, nothing());
        let units = plane_points(ring, &axes(self.instance), [Variable::NextX, Variable::NextY])?;
        for next in units.into_iter().chain([Sum::default()]) {
            // What holds for any unit in place of the norm of x′ holds for the norm.
            let y = definition(self.instance, ring, &next, &ring.variable(Variable::NextN))?;
            let (_, wanted) = symbolic.turn(program, &y, nothing());
            let (found, then) = symbolic.turn(program, &y, held.clone());
            let holds_the_same = then.iter().zip(&wanted).all(|(a, b)| symbolic.are_equal(a, b));
            if !(holds_the_same && symbolic.are_equal(&found, from_ref(x))) {
                return Some(false);
            }
        }
        Some(true)
    }
}

/// For a split α, V vanishes at 1 + β̄, and U at u times that.
fn axes(instance: &Instance) -> [Fq2; 2] {
    let field = instance.field();
    let axis = field.add(&field.one(), &field.conjugate(instance.beta()));
    [axis.clone(), field.mul(&axis, &field.u())]
}

/// P = N^m·(Uⁿ + Vⁿ)/2 for G and N^m·(Uⁿ − Vⁿ)/2β for H, with U = x̄ + βx and V = x̄ − βx.
///
/// That is (z ± β)ⁿ = G_n(z) ± β·H_n(z) at z = x^(q−1), times x^(n + m(q+1)).
fn definition(instance: &Instance, ring: &Ring, x: &Sum, norm: &Sum) -> Option<Sum> {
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
    let product = ring.mul(&twice, &ring.power_of_unit(norm, &m)?);
    Some(ring.scale(&product, field.inv(&field.add(&divisor, &divisor))?))
}
