//! The S-boxes over primes below 2¹⁵, in 16-bit lanes, on blocks with the coordinates already apart.
//!
//! No library serves a field this small. Each prime here is 3 modulo 4, so u² = −1. `x5` is x⁵.

mod lanes;
mod residue;

use std::array;

use bench_interface::{Request, Task, batch, calls};

use crate::maps::{Extension, Maps, Matrix};
use lanes::Lanes;
use residue::Residue;

const BLOCK: usize = 64;

type Pair<const P: i16, const N: usize> = [Lanes<P, N>; 2];

trait Formula<const P: i16>: Copy + 'static {
    fn forward<const N: usize>(&self, x: Pair<P, N>) -> Pair<P, N>;
    fn inverse<const N: usize>(&self, y: Pair<P, N>) -> Pair<P, N>;
}

/// n = 3, m = 2 and α = 1, so P = (2N)²·(a³ − b³·u).
#[derive(Clone, Copy)]
struct Cubes;

impl<const P: i16> Formula<P> for Cubes {
    #[inline(always)]
    fn forward<const N: usize>(&self, [a, b]: Pair<P, N>) -> Pair<P, N> {
        let (aa, bb) = (a * a, b * b);
        let scale = aa.doubled_sum(bb).squared(1);
        [aa * a * scale, -(bb * b * scale)]
    }

    /// No product gives p or −p for 0.
    #[inline(always)]
    fn inverse<const N: usize>(&self, [s, minus_t]: Pair<P, N>) -> Pair<P, N> {
        let t = -minus_t;
        let w2 = t.zip(s, |t, s| if t == 0 { s } else { t }).squared(1);
        let a = cube_root(s * w2);
        let scale = over_seventh_root((a * a).doubled_sum(t * t).squared(1) * w2);
        [a * scale, t * scale]
    }
}

#[inline(always)]
fn cube_root<const P: i16, const N: usize>(x: Lanes<P, N>) -> Lanes<P, N> {
    let x2 = x * x;
    let x5 = x2 * x2 * x;
    match P {
        11 => x5 * x2,
        251 => x5.squared(5) * (x5 * x2),
        // 21791 = 85·2⁸ + 31.
        32687 => {
            let x10 = x5 * x5;
            let x20 = x10 * x10;
            (x20.squared(2) * x5).squared(8) * (x20 * x10 * x)
        }
        _ => unreachable!("each prime has its chain"),
    }
}

#[inline(always)]
fn over_seventh_root<const P: i16, const N: usize>(x: Lanes<P, N>) -> Lanes<P, N> {
    let x2 = x * x;
    let x3 = x2 * x;
    match P {
        11 => x3 * x3 * x,
        251 => (x3.squared(2) * x).squared(3) * x3,
        // 23347 = ((11·8 + 3)·16 + 3)·16 + 3.
        32687 => (((x2.squared(2) * x3).squared(3) * x3).squared(4) * x3).squared(4) * x3,
        _ => unreachable!("each prime has its chain"),
    }
}

/// q = 3019, n = 3, m = 1 and l = 1, which is not split. Its matrices are as lanes hold them.
#[derive(Clone, Copy)]
struct Twisted([Matrix<i16>; 4]);

impl Twisted {
    const P: i16 = 3019;
    /// γ − u.
    const GAMMA: i16 = 4;

    fn new() -> Self {
        let [zero, one, c] = [0, 1, Self::GAMMA].map(Residue::<{ Self::P }>);
        let Maps { inner, outer, inner_inverse, outer_inverse, .. } =
            Extension { zero, one, d: -one }.maps(c, &[Self::P as u64 / 2], 3, 1);
        let held = |row: [Residue<{ Self::P }>; 2]| row.map(|x| Lanes::<{ Self::P }, 1>::held(x.0));
        Self([inner, outer, inner_inverse, outer_inverse].map(|matrix| matrix.map(held)))
    }
}

impl Formula<{ Twisted::P }> for Twisted {
    #[inline(always)]
    fn forward<const N: usize>(&self, x: Pair<{ Self::P }, N>) -> Pair<{ Self::P }, N> {
        let ([inner, outer, ..], norm) = (self.0, x[0] * x[0] + x[1] * x[1]);
        let [a, b] = transform(inner, x);
        let (aa, bb) = (a * a, b * b);
        transform(outer, [(aa - bb - bb - bb) * (a * norm), (aa + aa + aa - bb) * (b * norm)])
    }

    /// The powers are 1/3 = 1007 modulo q + 1, and −1/5 = 1207 modulo q − 1.
    #[inline(always)]
    fn inverse<const N: usize>(&self, y: Pair<{ Self::P }, N>) -> Pair<{ Self::P }, N> {
        let [.., inner_inverse, outer_inverse] = self.0;
        let w = transform(outer_inverse, y);
        let w3 = shift_and_multiply(w, 1, w);
        let w15 = shift_and_multiply(w3, 2, w3);
        let [a, b] =
            transform(inner_inverse, shift_and_multiply(shift_and_multiply(w15, 1, w), 5, w15));
        let z = (a * a + b * b) * (w[0] * w[0] + w[1] * w[1]);
        let z2 = z * z;
        let (z3, z4) = (z2 * z, z2 * z2);
        let scale = ((z4 * z4 * z).squared(3) * z3).squared(4) * (z4 * z3);
        [a * scale, b * scale]
    }
}

#[inline(always)]
fn transform<const P: i16, const N: usize>(matrix: Matrix<i16>, [a, b]: Pair<P, N>) -> Pair<P, N> {
    let [[top, above], [below, bottom]] = matrix;
    [a * Lanes([top; N]) + b * Lanes([above; N]), a * Lanes([below; N]) + b * Lanes([bottom; N])]
}

/// x^(2^`times`)·y in F_{q²}, with Karatsuba's product.
#[inline(always)]
fn shift_and_multiply<const P: i16, const N: usize>(
    x: Pair<P, N>,
    times: usize,
    [c, d]: Pair<P, N>,
) -> Pair<P, N> {
    let [a, b] = (0..times).fold(x, |[a, b], _| [(a + b) * (a - b), (a + a) * b]);
    let (ac, bd) = (a * c, b * d);
    [ac - bd, (a + b) * (c + d) - ac - bd]
}

pub fn open(request: Request) -> Option<Box<dyn Task>> {
    match request.workload {
        "p4" => open_formula::<11>(Cubes, request),
        "teaching" => open_formula::<251>(Cubes, request),
        "p12" => open_formula(Twisted::new(), request),
        "p15" => open_formula::<32687>(Cubes, request),
        _ => None,
    }
}

fn open_formula<const P: i16>(formula: impl Formula<P>, request: Request) -> Option<Box<dyn Task>> {
    let Request { job, inverse, bytes, .. } = request;
    match (job, inverse) {
        ("batch", false) => Some(blocks(
            bytes,
            #[inline(always)]
            move |x| formula.forward(x),
        )),
        ("batch", true) => Some(blocks(
            bytes,
            #[inline(always)]
            move |y| formula.inverse(y),
        )),
        (_, false) => calls(job, decode::<P, 1>(bytes), encode, move |x| formula.forward(x)),
        (_, true) => calls(job, decode::<P, 1>(bytes), encode, move |y| formula.inverse(y)),
    }
}

fn blocks<const P: i16>(
    bytes: &[u8],
    map: impl Fn(Pair<P, BLOCK>) -> Pair<P, BLOCK> + 'static,
) -> Box<dyn Task> {
    batch(decode(bytes), encode, move |blocks| blocks.iter_mut().for_each(|x| *x = map(*x)))
}

/// The bytes of an encoded coordinate.
const fn width(p: i16) -> usize {
    if p < 1 << 8 { 1 } else { 2 }
}

fn decode<const P: i16, const N: usize>(bytes: &[u8]) -> Vec<Pair<P, N>> {
    let integer = |bytes: &[u8]| bytes.iter().rfold(0, |x, &byte| x << 8 | i16::from(byte));
    let held = Vec::from_iter(bytes.chunks(width(P)).map(integer).map(Lanes::<P, N>::held));
    let part = |block: &[i16], part| Lanes(array::from_fn(|i| block[2 * i + part]));
    held.chunks_exact(2 * N).map(|block| [part(block, 0), part(block, 1)]).collect()
}

fn encode<const P: i16, const N: usize>([a, b]: &Pair<P, N>) -> Vec<u8> {
    let residues = a.0.iter().zip(&b.0).flat_map(|(&a, &b)| [a, b].map(Lanes::<P, N>::residue));
    residues.flat_map(|x| x.to_le_bytes().into_iter().take(width(P))).collect()
}
