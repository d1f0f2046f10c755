// The derive tests for a feature `asm` in the crate that uses it, and expects a newer prelude.
#![allow(unexpected_cfgs)]

use std::convert::TryInto;

use ark_bn254::{Fq, Fq2, Fr};
use ark_ff::{Field, Fp64, MontBackend, MontConfig, PrimeField};
use redei_gen::num_bigint::BigUint;

use crate::{field_tests, permutation_tests, Answers};

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct Goldilocks;

fn convert<F: PrimeField>(value: BigUint) -> F {
    F::from_le_bytes_mod_order(&value.to_bytes_le())
}

field_tests! {
    arkworks_base: Fq,
    arkworks_base_split: Fq,
    arkworks_scalar: Fr,
    arkworks_sparse: Fq,
    arkworks_word: Fp64<MontBackend<Goldilocks, 1>>,
}

permutation_tests! {
    arkworks_every_kind: Fr,
    arkworks_tables: Fp64<MontBackend<Goldilocks, 1>>,
}

#[test]
fn coordinates_are_those_of_bn254_fq2() {
    Answers::new("arkworks_base", convert).check_in_extension(Fq2::ONE, |[a, b]| Fq2::new(a, b));
}
