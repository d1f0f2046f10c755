//! Coordinates on parts of F_{q²}. The charts of one cover hold every x but 0 between them.
//!
//! Any coordinates are sound. Good ones keep the values of a program short.

use super::ring::{Ring, Sum, Variable};
use crate::math::field::{Fq2, QuadraticField};

pub struct Chart<'a> {
    pub ring: Ring<'a>,
    /// The point, which is zero nowhere.
    pub x: Sum,
}

impl<'a> Chart<'a> {
    /// x = A·X + B·Y for X and Y in F_q: a chart where neither is 0, and one for each axis.
    /// `None` unless A and B are a basis.
    pub fn plane(field: &'a QuadraticField, [a, b]: [Fq2; 2]) -> Option<Vec<Self>> {
        let base = field.base();
        if base.mul(&a.a, &b.b) == base.mul(&a.b, &b.a) {
            return None;
        }
        let chart = |[a, b]: [&Fq2; 2]| {
            Self::new(field, [0; 2].map(|_| base.order() - 1u8), |ring| {
                let [x, y] = [Variable::X, Variable::Y].map(|name| ring.variable(name));
                ring.add(&ring.scale(&x, a.clone()), &ring.scale(&y, b.clone()))
            })
        };
        [[&a, &b], [&a, &field.zero()], [&field.zero(), &b]].into_iter().map(chart).collect()
    }

    /// x = A·X + B·X^q for X ≠ 0 in F_{q²}. `None` unless that is one to one.
    pub fn whole(field: &'a QuadraticField, [a, b]: [Fq2; 2]) -> Option<Vec<Self>> {
        if field.norm(&a) == field.norm(&b) {
            return None;
        }
        let chart = Self::new(field, [field.units(), 1u8.into()], |ring| {
            let x = ring.variable(Variable::X);
            ring.add(&ring.scale(&x, a.clone()), &ring.scale(&ring.conjugate(&x), b.clone()))
        });
        Some(vec![chart?])
    }

    fn new(
        field: &'a QuadraticField,
        orders: [num_bigint::BigUint; 2],
        point: impl Fn(&Ring) -> Option<Sum>,
    ) -> Option<Self> {
        let norm = |ring: &Ring| point(ring).map(|x| ring.mul(&x, &ring.conjugate(&x)));
        let ring = Ring::new(field, orders, norm)?;
        Some(Self { x: point(&ring)?, ring })
    }
}
