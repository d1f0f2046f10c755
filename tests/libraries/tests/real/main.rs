//! The output of `--library` on the real crates, against the definition and our evaluator.

mod air;
mod arkworks;
#[path = "../../cases.rs"]
#[allow(dead_code)]
mod cases;
#[path = "../../designs.rs"]
mod designs;
mod ff;
mod hashing;
mod permutations;
mod plonky3;

use std::fmt::Debug;
use std::ops::{Add, Mul};

use redei_gen::internal::{sample_points, Direction, Evaluator};
use redei_gen::math::{Fq2, Instance};
use redei_gen::num_bigint::BigUint;
use redei_gen::Params;

/// Pairs of x and P(x), in a library's field.
struct Answers<F> {
    instance: Instance,
    alpha: [F; 2],
    xs: Vec<[F; 2]>,
    ys: Vec<[F; 2]>,
}

impl<F: Copy + Debug + PartialEq> Answers<F> {
    fn new(name: &str, convert: impl Fn(BigUint) -> F) -> Self {
        let case = cases::CASES.iter().find(|case| case.name == name).unwrap();
        let params = Params::new().q(case.q).n(case.n).m(case.m).l(case.l).family(case.family);
        let instance = params.instance().unwrap();
        let base = instance.field().base();
        let pair = |x: &Fq2| [&x.a, &x.b].map(|part| convert(base.index(part)));
        let map = instance.clone().into();
        let forward = Evaluator::new(&map, Direction::Forward).unwrap();
        let inverse = Evaluator::new(&map, Direction::Inverse).unwrap();
        let (mut xs, mut ys) = (Vec::new(), Vec::new());
        // With the edge cases, these fill two of the widest packed vectors.
        for x in sample_points(&map, 26) {
            let y = instance.evaluate(&x);
            assert!(forward.apply(&x) == y && inverse.apply(&y) == x);
            xs.push(pair(&x));
            ys.push(pair(&y));
        }
        let alpha = pair(instance.alpha());
        Self { instance, alpha, xs, ys }
    }

    fn check(&self, forward: impl Fn([F; 2]) -> [F; 2], inverse: impl Fn([F; 2]) -> [F; 2]) {
        for (&x, &y) in self.xs.iter().zip(&self.ys) {
            assert_eq!(forward(x), y);
            assert_eq!(inverse(y), x);
        }
    }

    fn check_batches(&self, forward: fn(&mut [[F; 2]]), inverse: fn(&mut [[F; 2]])) {
        let mut batch = self.xs.clone();
        forward(&mut batch);
        assert_eq!(batch, self.ys);
        inverse(&mut batch);
        assert_eq!(batch, self.xs);
    }

    /// Evaluates the definition of family h in the library's own quadratic extension `E`.
    fn check_in_extension<E>(&self, one: E, from_coordinates: impl Fn([F; 2]) -> E)
    where
        E: Copy + Debug + PartialEq + Add<Output = E> + Mul<Output = E>,
    {
        let power = |x: E, exponent: BigUint| {
            let step = |power: E, bit| power * power * if exponent.bit(bit) { x } else { one };
            (0..exponent.bits()).rev().fold(one, step)
        };
        let (q, n) = (self.instance.field().base().order(), self.instance.n());
        let (m, alpha) = (self.instance.m().to_biguint().unwrap(), from_coordinates(self.alpha));
        for (&x, &y) in self.xs.iter().zip(&self.ys) {
            let x = from_coordinates(x);
            let z = power(x, q - 1u8);
            let step = |(g, h): (E, E), _| (z * g + alpha * h, g + z * h);
            let (_, h) = (1..n.to_u32_digits()[0]).fold((z, one), step);
            assert_eq!(power(x, n + &m * (q + 1u8)) * h, from_coordinates(y));
        }
    }
}

/// The known answers of a self-test come from the text of the polynomial, and start at 0.
#[test]
fn a_constant_term_reaches_every_library() {
    use redei_library_tests::{arkworks_shifted, ff_fields, ff_shifted, plonky3_shifted};
    assert_eq!(plonky3_shifted::self_test::<p3_bn254::Bn254>(), Ok(()));
    assert_eq!(arkworks_shifted::self_test::<ark_bn254::Fr>(), Ok(()));
    assert_eq!(ff_shifted::self_test::<ff_fields::wide::Wide>(), Ok(()));
}

/// A test of each module on a field whose values are not an algebra. `convert` must be in scope.
#[macro_export]
macro_rules! field_tests {
    ($($name:ident: $F:ty,)*) => {$(
        #[test]
        fn $name() {
            use redei_library_tests::$name as sbox;
            let answers = $crate::Answers::<$F>::new(stringify!($name), convert);
            answers.check(sbox::forward, sbox::inverse);
            answers.check_batches(sbox::forward_batch, sbox::inverse_batch);
            assert_eq!(sbox::self_test::<$F>(), Ok(()));
        }
    )*};
}
