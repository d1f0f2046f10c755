//! Whole permutations against their definition.

use std::fmt::Debug;

use p3_bn254::Bn254;
use p3_field::extension::BinomialExtensionField;
use p3_field::{Field, PackedValue};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_mersenne_31::Mersenne31;
use p3_symmetric::Permutation;
use redei_gen::internal::design::{sample_states, Design, DesignEvaluator};
use redei_gen::math::Fq;
use redei_gen::num_bigint::BigUint;

use crate::designs::requests;
use crate::plonky3::convert;

/// States and their images, in a library's field. The first is the state of zeros.
pub struct States<F, const WIDTH: usize> {
    pub xs: Vec<[F; WIDTH]>,
    pub ys: Vec<[F; WIDTH]>,
}

fn design(name: &str) -> Design {
    let request = requests().into_iter().find(|it| it.name.as_deref() == Some(name)).unwrap();
    request.check().unwrap().design.unwrap()
}

impl<F: Copy + Debug + PartialEq, const WIDTH: usize> States<F, WIDTH> {
    /// There are 19, which fill the widest packed vector and leave some over.
    pub fn new(name: &str, convert: impl Fn(BigUint) -> F) -> Self {
        let design = design(name);
        let (evaluator, mut samples) = (DesignEvaluator::new(&design), sample_states(&design, 2));
        samples.insert(0, vec![design.base().zero(); WIDTH]);
        let state = |words: &[Fq]| std::array::from_fn(|i| convert(design.base().index(&words[i])));
        let pairs: Vec<_> =
            samples.iter().map(|x| (state(x), state(&evaluator.by_definition(x)))).collect();
        let (xs, ys) = pairs.into_iter().cycle().take(19).unzip();
        Self { xs, ys }
    }

    /// Each function works in place on all states.
    pub fn check(&self, forward: impl Fn(&mut [[F; WIDTH]]), inverse: impl Fn(&mut [[F; WIDTH]])) {
        let mut states = self.xs.clone();
        forward(&mut states);
        assert_eq!(states, self.ys);
        inverse(&mut states);
        assert_eq!(states, self.xs);
    }
}

/// A test of each module on a field whose values are not an algebra. `convert` must be in scope.
#[macro_export]
macro_rules! permutation_tests {
    ($($name:ident: $F:ty,)*) => {$(
        #[test]
        fn $name() {
            use redei_library_tests::$name::{self_test, Permutation, WIDTH};
            let states = $crate::permutations::States::<$F, WIDTH>::new(stringify!($name), convert);
            let it = Permutation::<$F>::default();
            states.check(
                |all| all.iter_mut().for_each(|state| it.permute(state)),
                |all| all.iter_mut().for_each(|state| it.permute_inverse(state)),
            );
            states.check(|all| it.permute_many(all), |all| it.permute_inverse_many(all));
            assert_eq!(self_test::<$F>(), Ok(()));
        }
    )*};
}

macro_rules! algebra_tests {
    ($($name:ident: $F:ty,)*) => {$(
        #[test]
        fn $name() {
            use redei_library_tests::$name as module;
            type Packed = <$F as Field>::Packing;
            let states = States::<$F, { module::WIDTH }>::new(stringify!($name), convert);
            let it = module::Permutation::<$F>::default();
            states.check(
                |all| all.iter_mut().for_each(|state| *state = it.permute(*state)),
                |all| all.iter_mut().for_each(|state| *state = it.permute_inverse(*state)),
            );
            states.check(|all| it.permute_many(all), |all| it.permute_inverse_many(all));
            let [x, y] = [&states.xs, &states.ys].map(|all| Packed::pack_columns(&all[..Packed::WIDTH]));
            assert_eq!(Packed::unpack_slice(&it.permute(x)), Packed::unpack_slice(&y));
            assert_eq!(module::self_test::<$F>(), Ok(()));
        }
    )*};
}

algebra_tests! {
    plonky3_full: KoalaBear,
    plonky3_partial: Mersenne31,
    plonky3_every_kind: Goldilocks,
    plonky3_narrow: KoalaBear,
    plonky3_wide_field: Bn254,
    plonky3_tables: KoalaBear,
}

#[test]
fn an_extension_field_is_an_algebra_too() {
    let States { xs, ys } = States::<KoalaBear, 14>::new("plonky3_tables", convert);
    let it = redei_library_tests::plonky3_tables::Permutation::<KoalaBear>::default();
    let [x, y] =
        [xs[3], ys[3]].map(|state| state.map(BinomialExtensionField::<KoalaBear, 4>::from));
    assert_eq!(it.permute(x), y);
}
