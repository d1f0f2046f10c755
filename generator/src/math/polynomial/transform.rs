//! The Fourier transform of length q + 1 or q² − 1 over a small F_{q²}, however that factors.
//!
//! Bluestein's identity ij = C(i+j, 2) − C(i, 2) − C(j, 2) turns it into a product of polynomials,
//! and Kronecker's substitution turns that into products of long integers.

use num_bigint::BigUint;

use crate::math::field::{BaseField, Fq, Fq2, QuadraticField};

/// The powers of ζ = γ^((q²−1)/length), which has that order.
pub fn circle(field: &QuadraticField, length: usize) -> Vec<Fq2> {
    let zeta = field.pow(&field.gamma(), &(field.units() / length));
    field.powers(zeta).take(length).collect()
}

/// The sums Σ_i values[i]·ζ^(ij) for each j, where `circle` lists all the powers of ζ.
pub fn fourier(field: &QuadraticField, circle: &[Fq2], values: &[Fq2]) -> Vec<Fq2> {
    let length = circle.len();
    let angle = |i: usize| (i as u64 * i.saturating_sub(1) as u64 / 2 % length as u64) as usize;
    let chirp = |i: usize| &circle[angle(i)];
    let divide_by_chirp =
        |(i, x): (usize, &Fq2)| field.mul(x, &circle[(length - angle(i)) % length]);
    let reversed: Vec<_> = values.iter().enumerate().map(divide_by_chirp).rev().collect();
    let chirps: Vec<_> = (0..length).map(|i| chirp(i).clone()).collect();
    let product = convolve(field, &reversed, &chirps);
    // The length is even, so the chirp repeats with its sign changed: the product wraps around.
    let wrapped = |j: usize| match j.checked_sub(1) {
        Some(earlier) => field.sub(&product[length + earlier], &product[earlier]),
        None => product[length - 1].clone(),
    };
    (0..length).map(|j| divide_by_chirp((j, &wrapped(j)))).collect()
}

/// Karatsuba's three products over F_q.
fn convolve(field: &QuadraticField, x: &[Fq2], y: &[Fq2]) -> Vec<Fq2> {
    let base = field.base();
    let packing = Packing::new(base, x.len());
    let product = |part: &dyn Fn(&Fq2) -> Fq| {
        let product = packing.pack(x.iter().map(part)) * packing.pack(y.iter().map(part));
        packing.unpack(&product, x.len() + y.len() - 1)
    };
    let (low, high) = (product(&|x| x.a.clone()), product(&|x| x.b.clone()));
    let all = product(&|x| base.add(&x.a, &x.b));
    let combine = |((low, high), all): ((&Fq, &Fq), &Fq)| Fq2 {
        a: base.add(low, &base.mul(high, field.nonresidue())),
        b: base.sub(all, &base.add(low, high)),
    };
    low.iter().zip(&high).zip(&all).map(combine).collect()
}

/// A polynomial over F_q as one integer, with slots so wide that no product overflows them.
struct Packing<'a> {
    base: &'a BaseField,
    /// Bytes for one coefficient in F_p.
    slot: usize,
    /// Bytes for one element: 2k − 1 slots, which hold a product before it is reduced.
    element: usize,
}

impl<'a> Packing<'a> {
    fn new(base: &'a BaseField, summands: usize) -> Self {
        let largest = (base.p() - 1u8).pow(2) * base.degree() * summands;
        let slot = largest.bits().div_ceil(8) as usize;
        Self { base, slot, element: slot * (2 * base.degree() - 1) }
    }

    fn pack(&self, elements: impl Iterator<Item = Fq>) -> BigUint {
        let mut bytes = Vec::new();
        for (i, element) in elements.enumerate() {
            for (j, coefficient) in self.base.coefficients(&element).iter().enumerate() {
                bytes.resize(i * self.element + j * self.slot, 0);
                bytes.extend(coefficient.to_bytes_le());
            }
        }
        BigUint::from_bytes_le(&bytes)
    }

    fn unpack(&self, packed: &BigUint, count: usize) -> Vec<Fq> {
        let mut bytes = packed.to_bytes_le();
        bytes.resize(count * self.element, 0);
        let element = |bytes: &[u8]| {
            let coefficients: Vec<_> =
                bytes.chunks(self.slot).map(BigUint::from_bytes_le).collect();
            self.base.from_coefficients(&coefficients)
        };
        bytes.chunks(self.element).map(element).collect()
    }
}
