//! Programs that drive each operation to the edge of its conditions, alone and in batches.

use std::marker::PhantomData;
use std::sync::Mutex;

use redei_runtime::kernel::{self, Arithmetic, Kernel};
use redei_runtime::{Field, Isa, Quadratic, Tower};

use crate::model::Model;

struct Products<F>(PhantomData<F>);

impl<F: Field> Kernel for Products<F> {
    type Field = F;

    #[inline(always)]
    fn run<A: Arithmetic<F>>(f: A, [a, b]: [A::Value; 2]) -> [A::Value; 2] {
        let (sum, difference) = (f.add(a, f.lower(b)), f.sub(a, b));
        let left = f.lift(f.square(f.mul(sum, difference)));
        let right = f.lift(f.mul_positive(a, b));
        [f.lift(f.dot(left, left, f.neg(right), b)), f.lift(f.dot(a, a, b, f.lower(b)))]
    }
}

fn products<F: Field>([a, b]: [F; 2]) -> [F; 2] {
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

pub fn programs<T: Tower>(model: &Model) {
    let operands = model.operands::<T::Base>();
    let pairs = operands.iter().flat_map(|(a, _)| operands.iter().map(move |(b, _)| [*a, *b]));
    let inputs: Vec<_> = pairs.step_by(1 + model.q.bits() as usize / 64).collect();
    check::<T, Products<_>, 2>(&inputs, products);
    check::<T, Choices<_>, 1>(&inputs, choices);
}

fn check<T: Tower, K: Kernel<Field = T::Base>, const IN_FLIGHT: usize>(
    inputs: &[[T::Base; 2]],
    definition: fn([T::Base; 2]) -> [T::Base; 2],
) {
    /// The instruction set belongs to the whole process.
    static ISA: Mutex<()> = Mutex::new(());
    let element = |[a, b]: [T::Base; 2]| Quadratic::<T>::new(a, b);
    let expected: Vec<_> = inputs.iter().map(|&x| element(definition(x))).collect();
    let inputs: Vec<_> = inputs.iter().copied().map(element).collect();
    assert_eq!(inputs.iter().map(|&x| kernel::apply::<K, T>(x)).collect::<Vec<_>>(), expected);
    let _guard = ISA.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    for isa in Isa::available() {
        assert_eq!((Isa::limit(isa), Isa::active()), (isa, isa));
        let mut found = inputs.clone();
        kernel::batch::<K, IN_FLIGHT, T>(&mut found);
        assert_eq!(found, expected, "on {isa:?}");
    }
}
