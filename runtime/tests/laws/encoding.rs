//! Elements as text, as bytes and as hashes.

use std::hash::{BuildHasher, RandomState};

use redei_runtime::*;

use crate::model::Model;

pub fn text<T: Tower>(model: &Model) {
    let (operands, hasher) = (model.operands::<T::Base>(), RandomState::new());
    for (x, index) in &operands {
        let element = Quadratic::<T>::new(*x, -*x);
        assert_eq!(format!("{element:?}"), format!("{index},{}", model.neg(index)));
        assert_eq!(format!(" {index}, -{index}").parse(), Ok(element));
        assert_eq!(index.to_string().parse(), Ok(Quadratic::<T>::new(*x, T::Base::ZERO)));
        macro_rules! as_integers_do {
            ($($format:literal)*) => {$(assert_eq!(format!($format, x), format!($format, index));)*};
        }
        as_integers_do!("{:08}" "{:*<30}" "{:^+12}" "{:x}" "{:#040X}" "{:#o}" "{:b}" "{:9?}");
        for (y, other) in &operands {
            let same_hash =
                hasher.hash_one(element) == hasher.hash_one(Quadratic::<T>::new(*y, -*y));
            assert_eq!(same_hash, index == other, "hashes of {index} and {other}");
        }
    }
    for too_large in [model.q.to_string(), format!("0,-{}", model.q), "9".repeat(400)] {
        assert_eq!(too_large.parse::<Quadratic<T>>(), Err(ParseError::OutOfRange));
    }
    for garbage in ["", "-", "1,", "1,2,3", "+1", "0x1", "1 1"] {
        assert_eq!(garbage.parse::<Quadratic<T>>(), Err(ParseError::NotANumber), "{garbage}");
    }
}

#[test]
fn zeros_pad_each_coordinate_and_other_fills_pad_the_pair() {
    let x: Quadratic<Root<Mersenne31, 3>> = "255,7".parse().unwrap();
    assert_eq!(format!("{x:04}|{x:#06x}|{x:X}|{x:b}"), "0255,0007|0x00ff,0x0007|FF,7|11111111,111");
    assert_eq!(format!("{x:7}|{x:<7}|{x:-^8}|{x:2}"), "  255,7|255,7  |-255,7--|255,7");
    assert_eq!(format!("{x:>#10x}|{x:+9}"), "  0xff,0x7|  +255,+7");
}

#[test]
fn errors_say_what_is_expected() {
    assert!(ParseError::OutOfRange.to_string().contains("below q"));
    assert!(ParseError::NotANumber.to_string().contains("2,5"));
}

#[test]
fn constants_are_taken_modulo_p() {
    assert_eq!(Mersenne31::new(1 << 40).to_string(), "512");
    assert_eq!(Mersenne61::new(u64::MAX).to_string(), "7");
    assert_eq!(Goldilocks::new(u64::MAX).to_string(), "4294967294");
    assert_eq!(Montgomery32::<65537>::new(1 << 48).to_string(), "65536");
    assert_eq!(Montgomery64::<{ u64::MAX - 58 }>::new(u64::MAX).to_string(), "58");
    assert_eq!(Small::<7>::new(100).to_string(), "2");
    assert_eq!(Wide::<crate::Above64, 2>::new([u64::MAX; 2]).to_string(), "168");
}

#[test]
fn bytes_are_little_endian_and_below_p() {
    type Fermat = Quadratic<Root<Montgomery32<65537>, 3>>;
    let x: Fermat = "65536,258".parse().unwrap();
    assert_eq!(x.to_bytes(), [0, 0, 1, 2, 1, 0]);
    assert_eq!(Fermat::from_bytes(&[0, 0, 1, 2, 1, 0]), Some(x));
    assert_eq!(Fermat::from_bytes(&[1, 0, 1, 0, 0, 0]), None);
    assert_eq!(Fermat::from_bytes(&[0, 0, 0, 1, 0, 1]), None);
}

#[test]
fn wide_bytes_compare_from_the_top_word() {
    struct Over;
    impl Tower for Over {
        type Base = Wide<crate::Above64, 2>;
        const NONRESIDUE: Self::Base = Wide::new([2, 0]);
    }
    let p = (1u128 << 64) + 13;
    for a in [0, 14, p - 14, p - 1, p, p + 1, 2 << 64] {
        let bytes: [u8; 18] = [&a.to_le_bytes()[..9], &[0; 9]].concat().try_into().unwrap();
        let decoded = Quadratic::<Over>::from_bytes(&bytes);
        assert_eq!(decoded.map(|x| x.to_string()), (a < p).then(|| format!("{a},0")));
        assert!(decoded.is_none_or(|x| x.to_bytes() == bytes));
    }
}

#[test]
fn extension_bytes_are_the_coefficients() {
    struct Over;
    impl Tower for Over {
        type Base = Extension<crate::LargestSmall, 2>;
        const NONRESIDUE: Self::Base = Extension::new(Small::array([0, 1]));
    }
    let x: Quadratic<Over> = "503,126".parse().unwrap();
    assert_eq!(x.coordinates()[0].coefficients(), Small::array([1, 2]));
    assert_eq!(x.to_bytes(), [1, 2, 126, 0]);
    assert_eq!(Quadratic::from_bytes(&[1, 2, 126, 0]), Some(x));
    assert_eq!(Quadratic::<Over>::from_bytes(&[1, 251, 0, 0]), None);
}

#[test]
fn each_coefficient_takes_the_bytes_of_p() {
    struct Over;
    impl Tower for Over {
        type Base = Extension<crate::OverMersenne, 3>;
        const NONRESIDUE: Self::Base = Extension::new(Mersenne31::array([3, 0, 0]));
    }
    // The index of t is p.
    let x: Quadratic<Over> = "2147483647,258".parse().unwrap();
    let coefficients = [0u32, 1, 0, 258, 0, 0].map(u32::to_le_bytes);
    assert_eq!(x.to_bytes::<24>(), coefficients.as_flattened());
}
