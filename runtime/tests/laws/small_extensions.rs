//! Extensions of small primes, against schoolbook polynomials. The modulus need not be irreducible
//! for that, so it is the one that makes the longest sums.

use std::marker::PhantomData;

use redei_runtime::kernel::{self, Arithmetic, Kernel};
use redei_runtime::{Extension, Field, Irreducible, Quadratic, Small, Tower};

use crate::vectors::on_each_instruction_set;

/// t^K = −Σ tⁱ, so t^(K + 1) = 1.
struct Dense<const P: u16, const K: usize>;

impl<const P: u16, const K: usize> Irreducible<K> for Dense<P, K> {
    type Prime = Small<P>;
    const TAIL: &'static [(usize, Small<P>)] = &{
        let (mut tail, mut i) = ([(0, Small::new(P as u64 - 1)); K], 0);
        while i < K {
            tail[i].0 = i;
            i += 1;
        }
        tail
    };
    const FROBENIUS: &'static [[Small<P>; K]] = &{
        let (mut rows, mut i) = ([[Small::ZERO; K]; K], 0);
        while i < K {
            match i * P as usize % (K + 1) {
                degree if degree < K => rows[i][degree] = Small::ONE,
                _ => rows[i] = [Small::new(P as u64 - 1); K],
            }
            i += 1;
        }
        rows
    };
}

type Ring<const P: u16, const K: usize> = Extension<Dense<P, K>, K>;

impl<const P: u16, const K: usize> Tower for Dense<P, K> {
    type Base = Ring<P, K>;
    const NONRESIDUE: Ring<P, K> = Ring::ONE;
}

struct Everything<F>(PhantomData<F>);

impl<F: Field> Kernel for Everything<F> {
    type Field = F;

    #[inline(always)]
    fn run<A: Arithmetic<F>>(f: A, [a, b]: [A::Value; 2]) -> [A::Value; 2] {
        let images = f.sub(f.frobenius(a), f.frobenius_power::<2>(b));
        let chosen = f.if_zero(a, f.constant(-F::ONE), f.neg(images));
        [f.add(f.mul(a, b), chosen), f.sub(f.dot(a, b, b, b), f.square(a))]
    }
}

fn definition<const K: usize>(p: u64, [a, b]: [[u64; K]; 2]) -> [[u64; K]; 2] {
    let sum = |x: [u64; K], y: [u64; K]| std::array::from_fn(|i| (x[i] + y[i]) % p);
    let minus = |x: [u64; K]| x.map(|c| (p - c) % p);
    let one = std::array::from_fn(|i| (i == 0).into());
    let times = |x: [u64; K], y: [u64; K]| -> [u64; K] {
        let mut cyclic = vec![0; K + 1];
        (0..K * K).for_each(|n| cyclic[(n / K + n % K) % (K + 1)] += x[n / K] * y[n % K]);
        std::array::from_fn(|i| (cyclic[i] + (p - 1) * cyclic[K]) % p)
    };
    let to_p = |x| (1..p).fold(x, |power, _| times(power, x));
    let chosen = if a == [0; K] { minus(one) } else { sum(to_p(to_p(b)), minus(to_p(a))) };
    [sum(times(a, b), chosen), sum(times(sum(a, b), b), minus(times(a, a)))]
}

fn check<const P: u16, const K: usize>() {
    let (p, mut state) = (u64::from(P), 1u64);
    // Pairs of those with equal coefficients make the extreme sums, and the others fill two vectors.
    let mut coordinate = |edge: usize| match [0, 1, p - 1].get(edge) {
        Some(&c) => [c; K],
        None => std::array::from_fn(|_| {
            state = state.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1);
            (state >> 32) % p
        }),
    };
    let inputs: Vec<_> = (0..131).map(|i| [coordinate(i % 11), coordinate(i / 11)]).collect();
    let element = |pair: [[u64; K]; 2]| {
        let [a, b] = pair.map(|coefficients| Ring::new(Small::array(coefficients)));
        Quadratic::<Dense<P, K>>::new(a, b)
    };
    let expected: Vec<_> = inputs.iter().map(|&x| element(definition(p, x))).collect();
    let inputs: Vec<_> = inputs.into_iter().map(element).collect();
    assert_eq!(size_of_val(&inputs[0]), 2 * K);
    on_each_instruction_set(|isa| {
        for length in [1, 7, inputs.len()] {
            let mut found = inputs.clone();
            kernel::batch::<Everything<_>, 1, _>(&mut found[..length]);
            assert_eq!(
                found,
                [&expected[..length], &inputs[length..]].concat(),
                "{p}^{K}, {isa:?}"
            );
        }
    });
}

#[test]
fn characteristic_three_on_every_instruction_set() {
    // A degree that is inlined, the highest in a word, and one whose sums outgrow a byte.
    check::<3, 3>();
    check::<3, 10>();
    check::<3, 41>();
}

#[test]
fn other_characteristics_on_every_instruction_set() {
    // The fullest digits of a word, and sums that outgrow 16-bit lanes. Each has its own reduction.
    check::<5, 8>();
    check::<251, 2>();
}
