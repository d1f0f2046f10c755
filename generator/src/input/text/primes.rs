//! The primes that have names.

use num_bigint::BigInt;

use super::TextError;

pub const HINT: &str = "write an integer such as 2^31-1, or one of m31, mersenne31, babybear, \
    koalabear, goldilocks, bn254-fq, bn254-fr, bls12-381-fq and bls12-381-fr";

/// Names without their separators, and values in hexadecimal.
const PRIMES: [(&str, &str); 5] = [
    ("m31", "7fffffff"),
    ("mersenne31", "7fffffff"),
    ("babybear", "78000001"),
    ("koalabear", "7f000001"),
    ("goldilocks", "ffffffff00000001"),
];

struct Curve {
    name: &'static str,
    base: &'static str,
    scalar: &'static str,
}

const CURVES: [Curve; 2] = [
    Curve {
        name: "bn254",
        base: "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47",
        scalar: "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001",
    },
    Curve {
        name: "bls12-381",
        base: "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf\
               6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab",
        scalar: "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
    },
];

/// What follows `name` at the start of `text`, ignoring case and separators within the name.
fn after<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let is_separator = |c: char| matches!(c, '-' | '_' | ' ' | '.' | ':' | '–' | '‑');
    let is_letter = |letter: char| move |c: char| c.eq_ignore_ascii_case(&letter);
    name.chars().filter(|&letter| letter != '-').try_fold(text, |rest, letter| {
        rest.trim_start_matches(is_separator).strip_prefix(is_letter(letter))
    })
}

/// The named prime that starts `text`, and the rest of the text.
pub fn strip_prefix(text: &str) -> Result<Option<(BigInt, &str)>, TextError> {
    let ends_word = |rest: &&str| !rest.starts_with(|c: char| c.is_ascii_alphanumeric());
    let found = |hex: &str, rest| {
        Ok(Some((BigInt::parse_bytes(hex.as_bytes(), 16).expect("hexadecimal"), rest)))
    };
    for (name, hex) in PRIMES {
        if let Some(rest) = after(text, name).filter(ends_word) {
            return found(hex, rest);
        }
    }
    for Curve { name, base, scalar } in CURVES {
        let Some(rest) = after(text, name) else { continue };
        let fields =
            [("fq", base), ("fp", base), ("base", base), ("fr", scalar), ("scalar", scalar)];
        for (field, hex) in fields {
            if let Some(rest) = after(rest, field).filter(ends_word) {
                return found(hex, rest);
            }
        }
        if ends_word(&rest) {
            return Err(TextError::TwoFields(name));
        }
    }
    Ok(None)
}
