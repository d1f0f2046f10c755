//! One suite of laws for every kind of field, against exact integers, with the worst operands of
//! each representation and every instruction set of the machine.
#![cfg_attr(target_family = "wasm", allow(dead_code, reason = "it has fewer fields"))]

mod arithmetic;
mod encoding;
mod integers;
mod model;
mod rounds;
#[cfg(not(target_family = "wasm"))]
mod small_extensions;
mod vectors;

use redei_runtime::*;

macro_rules! from_integers {
    ($field:ty, $model:expr; $($integer:ty)*) => {
        $(integers::from_integer::<$integer, $field>(&$model);)*
    };
}

macro_rules! suite {
    ($($name:ident: $field:ty = $model:expr, d = $d:expr;)*) => {$(
        mod $name {
            use super::*;
            use crate::model::Model;

            struct Over;
            impl Tower for Over {
                type Base = $field;
                const NONRESIDUE: $field = $d;
            }

            #[test]
            fn operators_match_exact_arithmetic() {
                arithmetic::operators::<$field>(&$model);
            }

            #[test]
            fn the_quadratic_extension_is_a_field() {
                arithmetic::quadratic::<Over>(&$model);
            }

            #[test]
            fn text_and_hashes_see_the_canonical_value() {
                encoding::text::<Over>(&$model);
            }

            #[test]
            fn programs_match_the_operators_on_every_instruction_set() {
                vectors::programs::<Over>(&$model);
            }

            #[test]
            fn integers_and_random_bytes_are_taken_modulo_p() {
                from_integers!($field, $model; u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
                integers::indices::<$field>(&$model);
                integers::uniform_bytes::<Over>(&$model);
            }

            #[test]
            fn a_round_function_is_the_same_on_every_instruction_set() {
                rounds::states::<Over>(&$model);
            }
        }
    )*};
}

macro_rules! modulus {
    ($($name:ident: $words:literal = $p:expr;)*) => {$(
        struct $name;
        impl Modulus<$words> for $name {
            const P: [u64; $words] = $p;
        }
    )*};
}

const MAX: u64 = u64::MAX;

/// 2^bits − gap.
const fn below_power<const N: usize>(bits: u32, gap: u64) -> [u64; N] {
    let mut words = [MAX; N];
    words[0] -= gap - 1;
    words[N - 1] >>= 64 * N as u32 - bits;
    words
}

const fn small<const N: usize>(value: u64) -> [u64; N] {
    let mut words = [0; N];
    words[0] = value;
    words
}

modulus! {
    Above64: 2 = [13, 1];
    TwoSpare: 2 = below_power(126, 137);
    OneSpare: 2 = below_power(127, 1);
    ThreeSpare: 3 = below_power(189, 25);
    Secp256k1: 4 = below_power(256, (1 << 32) + 977);
    Full192: 3 = below_power(192, 237);
    Full320: 5 = below_power(320, 197);
    Full384: 6 = below_power(384, 317);
    Full512: 8 = below_power(512, 569);
    Full1024: 16 = below_power(1024, 105);
}

macro_rules! irreducible {
    ($($name:ident: $prime:ty, $degree:literal = [$(($i:literal, $c:expr)),*];)*) => {$(
        struct $name;
        impl Irreducible<$degree> for $name {
            type Prime = $prime;
            const TAIL: &'static [(usize, $prime)] = &[$(($i, <$prime>::new($c))),*];
        }
    )*};
}

irreducible! {
    Ternary: Small<3>, 5 = [(0, 2), (1, 1)];
    LargestSmall: Small<251>, 2 = [(0, 245), (1, 9)];
    OverMersenne: Mersenne31, 3 = [(0, 5)];
    OverFull32: Montgomery32<{ u32::MAX - 4 }>, 2 = [(0, 2)];
    OverGoldilocks: Goldilocks, 3 = [(0, 1), (1, 1)];
    OverFull64: Montgomery64<{ MAX - 58 }>, 2 = [(0, 2)];
    OverWide: Wide<Above64, 2>, 2 = [(0, [2, 0])];
}

suite! {
    one_byte: Montgomery8<251> = Model::prime([251]), d = Montgomery8::new(250);
    below_15_bits: Montgomery16<32749> = Model::prime([32749]), d = Montgomery16::new(2);
    below_31_bits: Montgomery32<2147483629> = Model::prime([2147483629]), d = Montgomery32::new(2);
    mersenne31: Mersenne31 = Model::prime([(1 << 31) - 1]), d = Mersenne31::new(3);
    goldilocks: Goldilocks = Model::prime([0xffff_ffff_0000_0001]), d = Goldilocks::new(7);
}

// WebAssembly gets only those above, one for each kind of its lanes, to spare compile time.
#[cfg(not(target_family = "wasm"))]
suite! {
    small_prime: Small<7> = Model::prime([7]), d = Small::new(3);
    three: Montgomery32<3> = Model::prime([3]), d = Montgomery32::new(2);
    fermat: Montgomery32<65537> = Model::prime([65537]), d = Montgomery32::new(3);
    babybear: Montgomery32<2013265921> = Model::prime([2013265921]), d = Montgomery32::new(11);
    full_32_bits: Montgomery32<{ u32::MAX - 4 }> = Model::prime([(1 << 32) - 5]), d = Montgomery32::new(2);
    one_limb: Montgomery64<{ (1 << 49) - 81 }> = Model::prime([(1 << 49) - 81]), d = Montgomery64::new((1 << 49) - 82);
    above_one_limb: Montgomery64<{ (1 << 52) - 47 }> = Model::prime([(1 << 52) - 47]), d = Montgomery64::new(3);
    mersenne61: Mersenne61 = Model::prime([(1 << 61) - 1]), d = Mersenne61::new(3);
    full_64_bits: Montgomery64<{ MAX - 58 }> = Model::prime([MAX - 58]), d = Montgomery64::new(2);
    above_64_bits: Wide<Above64, 2> = Model::prime(Above64::P), d = Wide::new(small(2));
    two_spare_bits: Wide<TwoSpare, 2> = Model::prime(TwoSpare::P), d = Wide::new(below_power(126, 138));
    one_spare_bit: Wide<OneSpare, 2> = Model::prime(OneSpare::P), d = Wide::new(small(3));
    three_spare_bits: Wide<ThreeSpare, 3> = Model::prime(ThreeSpare::P), d = Wide::new(below_power(189, 26));
    secp256k1: Wide<Secp256k1, 4> = Model::prime(Secp256k1::P), d = Wide::new(small(3));
    full_192_bits: Wide<Full192, 3> = Model::prime(Full192::P), d = Wide::new(below_power(192, 238));
    full_320_bits: Wide<Full320, 5> = Model::prime(Full320::P), d = Wide::new(below_power(320, 198));
    full_384_bits: Wide<Full384, 6> = Model::prime(Full384::P), d = Wide::new(below_power(384, 318));
    full_512_bits: Wide<Full512, 8> = Model::prime(Full512::P), d = Wide::new(below_power(512, 570));
    full_1024_bits: Wide<Full1024, 16> = Model::prime(Full1024::P), d = Wide::new(below_power(1024, 106));
    ternary: Extension<Ternary, 5> = Model::extension([3], &[2, 1, 0, 0, 0]), d = Extension::new(Small::array([2, 0, 0, 0, 0]));
    largest_small: Extension<LargestSmall, 2> = Model::extension([251], &[245, 9]), d = Extension::new(Small::array([0, 1]));
    over_mersenne: Extension<OverMersenne, 3> = Model::extension([(1 << 31) - 1], &[5, 0, 0]), d = Extension::new(Mersenne31::array([3, 0, 0]));
    over_32_bits: Extension<OverFull32, 2> = Model::extension([(1 << 32) - 5], &[2, 0]), d = Extension::new(Montgomery32::array([1, 1]));
    over_goldilocks: Extension<OverGoldilocks, 3> = Model::extension([0xffff_ffff_0000_0001], &[1, 1, 0]), d = Extension::new(Goldilocks::array([7, 0, 0]));
    over_64_bits: Extension<OverFull64, 2> = Model::extension([MAX - 58], &[2, 0]), d = Extension::new(Montgomery64::array([0, 1]));
    over_wide: Extension<OverWide, 2> = Model::extension(Above64::P, &[2, 0]), d = Extension::new(Wide::array([[0, 0], [1, 0]]));
}
