//! Programs that drive each operation to the edge of its conditions, alone and in batches.

use std::marker::PhantomData;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

use redei_runtime::kernel::{self, Arithmetic, Kernel};
use redei_runtime::{
    Field, Goldilocks, Isa, Mersenne31, Montgomery8, Montgomery16, Montgomery32, Quadratic, Root,
    Tower,
};

use crate::model::Model;

pub struct Products<F, const IS_CHAIN: bool = false>(PhantomData<F>);

impl<F: Field, const IS_CHAIN: bool> Kernel for Products<F, IS_CHAIN> {
    type Field = F;
    const IS_CHAIN: bool = IS_CHAIN;

    #[inline(always)]
    fn run<A: Arithmetic<F>>(f: A, [a, b]: [A::Value; 2]) -> [A::Value; 2] {
        let (sum, difference) = (f.add(a, f.lower(b)), f.sub(a, b));
        let left = f.lift(f.square(f.mul(sum, difference)));
        let right = f.lift(f.mul_positive(a, b));
        [f.lift(f.dot(left, left, f.neg(right), b)), f.lift(f.dot(a, a, b, f.lower(b)))]
    }
}

pub fn products<F: Field>([a, b]: [F; 2]) -> [F; 2] {
    [(a * a - b * b).pow(&[4]) - a * b * b, a * a + b * b]
}

struct Choices<F>(PhantomData<F>);

impl<F: Field> Kernel for Choices<F> {
    type Field = F;

    #[inline(always)]
    fn run<A: Arithmetic<F>>(f: A, [a, b]: [A::Value; 2]) -> [A::Value; 2] {
        let minus_one = f.constant(-F::ONE);
        let sum = f.lift(f.add(a, f.lower(b)));
        [f.if_zero(a, b, sum), f.lift(f.if_zero(sum, minus_one, f.mul(minus_one, a)))]
    }
}

fn choices<F: Field>([a, b]: [F; 2]) -> [F; 2] {
    [if a == F::ZERO { b } else { a + b }, if a == -b { -F::ONE } else { -a }]
}

/// Constants on both sides of 2³², and powers of 2 below it, where Goldilocks changes its product.
struct Multiples<F>(PhantomData<F>);

impl<F: Field> Kernel for Multiples<F> {
    type Field = F;

    #[inline(always)]
    fn run<A: Arithmetic<F>>(f: A, [a, b]: [A::Value; 2]) -> [A::Value; 2] {
        let (short, long) =
            (f.constant(u64::from(u32::MAX).into()), f.constant((1u64 << 32).into()));
        let [least, greatest] = [2u64, 1 << 31].map(|power| f.constant(power.into()));
        let shifted = f.lift(f.mul(least, f.mul(a, greatest)));
        let first = f.sub(f.lift(f.mul(a, short)), shifted);
        [f.lift(first), f.lift(f.mul(short, f.mul(long, b)))]
    }
}

fn multiples<F: Field>([a, b]: [F; 2]) -> [F; 2] {
    let short = F::from(u64::from(u32::MAX));
    [-a, b * short * (short + F::ONE)]
}

/// For p = 251, from one end of their condition to the other: 3·(87·251 + 8) is 2¹⁶ − 1.
struct LightProducts;

type Byte = Montgomery8<251>;

/// The element whose representative is `integer`. R is −25 modulo 251, and −25·10 is 1.
fn held_as(integer: u64) -> Byte {
    Byte::new(10 * integer)
}

impl Kernel for LightProducts {
    type Field = Byte;

    #[inline(always)]
    fn run<A: Arithmetic<Byte>>(f: A, [a, b]: [A::Value; 2]) -> [A::Value; 2] {
        let [three, four, eight] = [3, 4, 8].map(|integer| f.constant(held_as(integer)));
        // The negatives reach p itself, which no input does.
        let [a, b] = [a, b].map(|x| f.neg(f.lower(x)));
        let most = (0..87).fold(eight, |sum, _| f.add(sum, a));
        [f.mul_light(most, three), f.mul_light(a, f.square_light(f.add(b, four)))]
    }
}

fn light_products([a, b]: [Byte; 2]) -> [Byte; 2] {
    let (a, b) = (-a, -b);
    let most = a * Byte::new(87) + held_as(8);
    [most * held_as(3), a * (b + held_as(4)).square()]
}

#[test]
fn each_prime_in_byte_lanes_has_every_product_right() {
    fn every_pair<const P: u32, const D: u64>() {
        let pairs = (0..64 * u64::from(P)).map(|i| Montgomery8::<P>::array([i, i / u64::from(P)]));
        let inputs = Vec::from_iter(pairs);
        check::<Root<Montgomery8<P>, D>, Products<_>, 1>(&inputs, products);
        check::<Root<Montgomery8<P>, D>, Choices<_>, 1>(&inputs, choices);
    }
    every_pair::<3, 2>();
    every_pair::<5, 2>();
    every_pair::<7, 6>();
    every_pair::<11, 10>();
    every_pair::<13, 2>();
}

#[test]
fn light_products_are_right_up_to_their_bounds() {
    let pairs = (0..251).flat_map(|i| [[i, i], [i, 0], [0, i]].map(Byte::array));
    check::<Root<Byte, 250>, LightProducts, 2>(&Vec::from_iter(pairs), light_products);
}

pub fn programs<T: Tower>(model: &Model) {
    let operands = model.operands::<T::Base>();
    let pairs = operands.iter().flat_map(|(a, _)| operands.iter().map(move |(b, _)| [*a, *b]));
    let inputs: Vec<_> = pairs.step_by(stride() * (1 + model.q.bits() as usize / 64)).collect();
    check::<T, Products<_>, 2>(&inputs, products);
    check::<T, Choices<_>, 1>(&inputs, choices);
    check::<T, Multiples<_>, 1>(&inputs, multiples);
}

/// Each number of vectors in lockstep, and each way to fill the last of them, is code of its own.
#[test]
fn every_length_is_mapped_whole_and_nothing_beyond_it() {
    fn lengths<T: Tower, const IN_FLIGHT: usize, const IS_CHAIN: bool>() {
        let word = |i: u64| T::Base::from(i.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        // Two blocks of the widest vectors, and a little more.
        let count = 2 * 16 * IN_FLIGHT as u64 + 3;
        let inputs: Vec<_> = (0..count).map(|i| [word(2 * i), word(2 * i + 1)]).collect();
        let (expected, inputs) = elements::<T>(&inputs, products);
        on_each_instruction_set(|isa| {
            for end in (1..inputs.len()).step_by(stride()) {
                let mut found = inputs.clone();
                kernel::batch::<Products<_, IS_CHAIN>, IN_FLIGHT, T>(&mut found[1..end]);
                let wanted = [&inputs[..1], &expected[1..end], &inputs[end..]].concat();
                assert_eq!(found, wanted, "{} elements on {isa:?}", end - 1);
                let found = through_slices::<T, Products<_, IS_CHAIN>, IN_FLIGHT>(&inputs, 1..end);
                assert_eq!(found, wanted, "two slices of {} on {isa:?}", end - 1);
            }
        });
    }
    lengths::<Root<Mersenne31, 3>, 8, false>();
    lengths::<Root<Montgomery32<2013265921>, 11>, 6, false>();
    lengths::<Root<Goldilocks, 7>, 8, true>();
    lengths::<Root<Goldilocks, 7>, 3, false>();
    lengths::<Root<Montgomery8<3>, 2>, 8, false>();
    lengths::<Root<Montgomery8<17>, 3>, 5, false>();
    lengths::<Root<Montgomery16<257>, 3>, 5, false>();
}

fn through_slices<T: Tower, K: Kernel<Field = T::Base>, const IN_FLIGHT: usize>(
    xs: &[Quadratic<T>],
    part: Range<usize>,
) -> Vec<Quadratic<T>> {
    let [mut a, mut b] = [0, 1].map(|i| Vec::from_iter(xs.iter().map(|x| x.coordinates()[i])));
    kernel::slices::<K, IN_FLIGHT>(&mut a[part.clone()], &mut b[part]);
    a.into_iter().zip(b).map(|(a, b)| Quadratic::new(a, b)).collect()
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches a panic")]
fn slices_of_unequal_length_are_refused_before_either_changes() {
    let [one, two] = [1, 2].map(Goldilocks::new);
    for (in_a, in_b) in [(0, 1), (200, 199)] {
        let (mut a, mut b) = (vec![one; in_a], vec![two; in_b]);
        let run = AssertUnwindSafe(|| kernel::slices::<Products<_>, 3>(&mut a, &mut b));
        let message = catch_unwind(run).unwrap_err().downcast::<&str>().unwrap();
        assert!(message.contains("differ in length"));
        assert_eq!((a, b), (vec![one; in_a], vec![two; in_b]));
    }
}

/// The instruction set that `.ci/bochs/run` was asked for.
fn emulated() -> Option<String> {
    std::env::var("REDEI_EMULATED").ok()
}

/// Bochs is slow, so it gets one input in five. Odd steps still fill a last vector to every degree.
fn stride() -> usize {
    if emulated().is_some() { 5 } else { 1 }
}

pub fn on_each_instruction_set(mut test: impl FnMut(Isa)) {
    /// The instruction set belongs to the whole process.
    static ISA: Mutex<()> = Mutex::new(());
    let _guard = ISA.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    let mut all: Vec<_> = Isa::available().collect();
    if let Some(emulated) = emulated() {
        all.retain(|isa| isa.name() == emulated);
    }
    assert!(!all.is_empty());
    assert!(!cfg!(target_family = "wasm") || all.contains(&Isa::Simd128), "build with simd128");
    for isa in all {
        assert_eq!((Isa::limit(isa), Isa::active()), (isa, isa));
        test(isa);
    }
}

/// The images and the inputs.
fn elements<T: Tower>(
    inputs: &[[T::Base; 2]],
    definition: fn([T::Base; 2]) -> [T::Base; 2],
) -> (Vec<Quadratic<T>>, Vec<Quadratic<T>>) {
    let element = |[a, b]: [T::Base; 2]| Quadratic::<T>::new(a, b);
    inputs.iter().map(|&x| (element(definition(x)), element(x))).unzip()
}

fn check<T: Tower, K: Kernel<Field = T::Base>, const IN_FLIGHT: usize>(
    inputs: &[[T::Base; 2]],
    definition: fn([T::Base; 2]) -> [T::Base; 2],
) {
    let (expected, inputs) = elements::<T>(inputs, definition);
    assert_eq!(inputs.iter().map(|&x| kernel::apply::<K, T>(x)).collect::<Vec<_>>(), expected);
    on_each_instruction_set(|isa| {
        for length in [1, 2, 3, 5, inputs.len()] {
            let mut found = inputs[..length].to_vec();
            kernel::batch::<K, IN_FLIGHT, T>(&mut found);
            assert_eq!(found, expected[..length], "on {isa:?}");
        }
    });
}
