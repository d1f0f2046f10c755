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

/// x = A·X + B·Y where neither variable is 0, then on each axis.
pub fn plane_points(ring: &Ring, [a, b]: &[Fq2; 2], [x, y]: [Variable; 2]) -> Option<[Sum; 3]> {
    let [along_a, along_b] =
        [(x, a), (y, b)].map(|(name, c)| ring.scale(&ring.variable(name), c.clone()));
    Some([ring.add(&along_a, &along_b)?, along_a, along_b])
}

impl<'a> Chart<'a> {
    /// A chart for each of the [`plane_points`], with X and Y in F_q. `None` unless A and B are a
    /// basis.
    pub fn plane(field: &'a QuadraticField, basis: &[Fq2; 2]) -> Option<Vec<Self>> {
        let (base, [a, b]) = (field.base(), basis);
        if base.mul(&a.a, &b.b) == base.mul(&a.b, &b.a) {
            return None;
        }
        let chart = |index: usize| {
            Self::new(field, [0; 2].map(|_| base.order() - 1u8), |ring| {
                Some(plane_points(ring, basis, [Variable::X, Variable::Y])?[index].clone())
            })
        };
        (0..3).map(chart).collect()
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
