use ff::{Field, PrimeField};
use redei_gen::num_bigint::BigUint;
use redei_library_tests::ff_fields::goldilocks::Goldilocks;
use redei_library_tests::ff_fields::impostor::Impostor;
use redei_library_tests::ff_fields::{small::Small, wide::Wide};

use crate::{field_tests, permutation_tests};

fn convert<F: PrimeField>(value: BigUint) -> F {
    F::from_str_vartime(&value.to_string()).unwrap()
}

field_tests! {
    ff_wide: Wide,
    ff_wide_split: Wide,
    ff_full_word: Goldilocks,
    ff_small: Small,
    ff_sparse: Small,
    ff_identity: Small,
}

permutation_tests! {
    ff_every_kind: Goldilocks,
    ff_tables: Small,
}

#[test]
#[should_panic = "this S-box needs the field of 1019 elements"]
fn a_field_that_the_compiler_cannot_tell_apart_is_refused_when_called() {
    let _ = redei_library_tests::ff_small::forward([Impostor::ONE; 2]);
}

#[test]
#[should_panic = "needs the field of 1019 elements"]
fn a_permutation_refuses_such_a_field_when_it_is_made() {
    let _ = redei_library_tests::ff_tables::Permutation::<Impostor>::default();
}
