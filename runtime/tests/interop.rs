//! The traits of other crates, each of which a feature turns on.

use std::convert::Infallible;

use rand::{RngExt, TryRng};
use redei_runtime::{Field, Mersenne31, Montgomery32, Quadratic, Root};
use serde_test::{
    Compact, Configure, Readable, Token, assert_de_tokens, assert_de_tokens_error, assert_tokens,
};
use subtle::{ConditionallySelectable, ConstantTimeEq};
use zeroize::Zeroize;

type Base = Montgomery32<65537>;
type Element = Quadratic<Root<Base, 3>>;

const X: Element = Element::new(Base::new(65536), Base::new(258));

/// Gives the bytes 1, 2, 3 and so on.
struct Counter(u8);

impl TryRng for Counter {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        unreachable!("elements are made from bytes")
    }
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        unreachable!("elements are made from bytes")
    }
    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        for byte in bytes {
            self.0 += 1;
            *byte = self.0;
        }
        Ok(())
    }
}

#[test]
fn a_random_coefficient_is_sixteen_spare_bytes_modulo_p() {
    let modulo_p =
        |first: u32| (first..first + 19).rfold(0, |high, byte| (high * 256 + byte) % 65537);
    assert_eq!(Counter(0).random::<Base>(), Base::from(modulo_p(1)));
    let coordinates = Counter(0).random::<Element>().coordinates();
    assert_eq!(coordinates.map(u32::from), [modulo_p(1), modulo_p(20)]);
}

#[test]
fn serde_uses_the_text_or_the_encoding() {
    assert_tokens(&X.readable(), &[Token::Str("65536,258")]);
    assert_tokens(&X.compact(), &[Token::Bytes(&[0, 0, 1, 2, 1, 0])]);
    assert_tokens(&Base::new(258).readable(), &[Token::Str("258")]);
    assert_tokens(&Base::new(258).compact(), &[Token::Bytes(&[2, 1, 0])]);
}

#[test]
fn serde_refuses_what_is_no_element() {
    let expected = "expected a field element as 3 bytes of coefficients below p";
    let refusal = |cause| format!("{cause}, {expected}");
    assert_de_tokens_error::<Compact<Base>>(&[Token::Bytes(&[1, 0])], &refusal("invalid length 2"));
    let too_large = [Token::Bytes(&[1, 0, 1])];
    assert_de_tokens_error::<Compact<Base>>(&too_large, &refusal("invalid value: byte array"));
    let out_of_range = redei_runtime::ParseError::OutOfRange.to_string();
    assert_de_tokens_error::<Readable<Element>>(&[Token::Str("0,65537")], &out_of_range);
}

/// The real formats are in `tests/libraries/serde`.
#[test]
fn serde_refuses_bytes_that_an_unknown_format_may_mean_both_ways() {
    assert_de_tokens(&Mersenne31::new(1234).readable(), &[Token::Bytes(&[0xd2, 4, 0, 0])]);
    assert_de_tokens(&Mersenne31::new(875_770_417).compact(), &[Token::Bytes(b"1234")]);
    assert_de_tokens_error::<Readable<Mersenne31>>(
        &[Token::Bytes(b"1234")],
        "the bytes `1234` are the text of one field element and the encoding of another; \
         read this format without `tag`, `untagged` or `flatten`",
    );
}

#[test]
fn subtle_compares_and_selects() {
    assert!(bool::from(X.ct_eq(&(X + Element::ONE - Element::ONE))));
    assert!(!bool::from(X.ct_eq(&X.conjugate())));
    let chosen = [0, 1].map(|bit| Element::conditional_select(&X, &Element::U, bit.into()));
    assert_eq!(chosen, [X, Element::U]);
    assert_eq!(Base::conditional_select(&Base::ZERO, &Base::ONE, 1.into()), Base::ONE);
}

#[test]
fn zeroize_clears_elements_and_slices() {
    let (mut state, mut key) = ([X; 3], Base::ONE);
    state[..].zeroize();
    key.zeroize();
    assert_eq!((state, key), ([Element::ZERO; 3], Base::ZERO));
}
