use p3_air::{BaseEntry, SymbolicExpression, SymbolicVariable};
use p3_bn254::Bn254;
use p3_field::extension::{BinomialExtensionField, Complex};
use p3_field::{Field, PackedField, PackedValue, PrimeCharacteristicRing};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_mersenne_31::Mersenne31;
use redei_gen::num_bigint::BigUint;

use crate::Answers;

pub fn convert<F: Field>(value: BigUint) -> F {
    let bytes = value.to_bytes_be().into_iter();
    bytes.fold(F::ZERO, |high, byte| high * F::from_u16(256) + F::from_u8(byte))
}

fn check_packed<P: PackedField>(
    map: fn([P; 2]) -> [P; 2],
    xs: &[[P::Scalar; 2]],
    ys: &[[P::Scalar; 2]],
) {
    let pack = |pairs: &[[P::Scalar; 2]]| [0, 1].map(|part| P::from_fn(|lane| pairs[lane][part]));
    for (xs, ys) in xs.chunks(P::WIDTH).zip(ys.chunks(P::WIDTH)) {
        assert_eq!(P::unpack_slice(&map(pack(xs))), P::unpack_slice(&pack(ys)));
    }
}

macro_rules! algebra_tests {
    ($($name:ident: $F:ty,)*) => {$(
        #[test]
        fn $name() {
            use redei_library_tests::$name as sbox;
            let answers = Answers::<$F>::new(stringify!($name), convert);
            answers.check(sbox::forward::<$F, _>, sbox::inverse::<$F, _>);
            check_packed::<<$F as Field>::Packing>(sbox::forward::<$F, _>, &answers.xs, &answers.ys);
            check_packed::<<$F as Field>::Packing>(sbox::inverse::<$F, _>, &answers.ys, &answers.xs);
            assert_eq!(sbox::self_test::<$F>(), Ok(()));
        }
    )*};
}

algebra_tests! {
    plonky3_mersenne: Mersenne31,
    plonky3_mersenne_split: Mersenne31,
    plonky3_goldilocks: Goldilocks,
    plonky3_negative: KoalaBear,
    plonky3_identity: KoalaBear,
    plonky3_sparse: KoalaBear,
    plonky3_wide: Bn254,
}

/// The self-tests have filled and constrained on scalars. Here are vectors and expressions.
#[test]
fn auxiliary_columns_are_filled_in_vectors_and_keep_the_degree() {
    macro_rules! check {
        ($name:ident, $F:ty, $degree:expr) => {{
            use redei_library_tests::$name as sbox;
            type Packed = <$F as Field>::Packing;
            let answers = Answers::<$F>::new(stringify!($name), convert);
            let through_the_columns = |x| {
                let (y, columns) = sbox::fill::<$F, Packed>(x);
                let is_zero = |it: Packed| assert!(it.as_slice().iter().all(Field::is_zero));
                let constrained = sbox::constrain::<$F, _>(x, columns, is_zero);
                assert_eq!(Packed::unpack_slice(&constrained), Packed::unpack_slice(&y));
                y
            };
            check_packed(through_the_columns, &answers.xs, &answers.ys);

            let column = |i| SymbolicVariable::<$F>::new(BaseEntry::Main { offset: 0 }, i).into();
            let (columns, mut found) = (std::array::from_fn(|i| column(2 + i)), Vec::new());
            let x: [SymbolicExpression<$F>; 2] = [column(0), column(1)];
            let y = sbox::constrain::<$F, _>(x, columns, |zero| found.push(zero));
            let degree = found.iter().chain(&y).map(SymbolicExpression::degree_multiple).max();
            assert_eq!((degree, sbox::CONSTRAINT_DEGREE), (Some($degree), $degree));
        }};
    }
    check!(plonky3_mersenne, Mersenne31, 3);
    check!(plonky3_mersenne_split, Mersenne31, 2);
    check!(plonky3_goldilocks, Goldilocks, 5);
    check!(plonky3_negative, KoalaBear, 3);
    check!(plonky3_identity, KoalaBear, 1);
    check!(plonky3_wide, Bn254, 3);
}

#[test]
#[should_panic = "this S-box needs the field of 21888"]
fn a_wide_s_box_refuses_another_field_when_called() {
    let _ = redei_library_tests::plonky3_wide::forward::<Goldilocks, _>([Goldilocks::ONE; 2]);
}

#[test]
fn the_stated_degree_is_the_one_that_plonky3_finds() {
    macro_rules! check {
        ($name:ident, $F:ty, $degree:expr) => {{
            use redei_library_tests::$name as sbox;
            let column = |i| SymbolicVariable::<$F>::new(BaseEntry::Main { offset: 0 }, i).into();
            let [a, b] = sbox::forward::<$F, SymbolicExpression<$F>>([column(0), column(1)]);
            assert_eq!(a.degree_multiple().max(b.degree_multiple()), sbox::FORWARD_DEGREE);
            assert_eq!(sbox::FORWARD_DEGREE, $degree);
        }};
    }
    // P is homogeneous of degree n + 2m in the coordinates.
    check!(plonky3_mersenne, Mersenne31, 5 + 2 * 4);
    check!(plonky3_goldilocks, Goldilocks, 7 + 2 * 2);
    check!(plonky3_identity, KoalaBear, 1);
    check!(plonky3_sparse, KoalaBear, 61 + 2);
    check!(plonky3_wide, Bn254, 5 + 2);
}

#[test]
fn coordinates_are_those_of_the_complex_extension_of_mersenne31() {
    let element = |[a, b]: [Mersenne31; 2]| Complex::new_complex(a, b);
    Answers::new("plonky3_mersenne", convert).check_in_extension(Complex::ONE, element);
}

#[test]
fn coordinates_are_those_of_the_quadratic_extension_of_goldilocks() {
    type Extension = BinomialExtensionField<Goldilocks, 2>;
    Answers::new("plonky3_goldilocks", convert).check_in_extension(Extension::ONE, Extension::new);
}
