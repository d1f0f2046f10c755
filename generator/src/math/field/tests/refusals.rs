//! What is no field is refused, with the cause.

use num_bigint::BigInt;

use super::{base, integer, natural};
use crate::math::field::{BaseField, FieldError, QuadraticField};

fn refusal(q: &str, modulus: Option<&[i32]>) -> String {
    let modulus: Option<Vec<_>> = modulus.map(|list| list.iter().map(integer).collect());
    BaseField::new(&natural(q), modulus.as_deref()).unwrap_err().to_string()
}

#[test]
fn exactly_the_odd_prime_powers_are_accepted() {
    for q in 0..1500u32 {
        let least_factor = (2..=q).find(|r| q % r == 0).filter(|&p| p != 2);
        let wanted = least_factor
            .and_then(|p| (1..8).find(|&k| p.checked_pow(k) == Some(q)).map(|k| (p, k)));
        let found = BaseField::new(&q.into(), None).ok().map(|f| (f.p().clone(), f.degree()));
        assert_eq!(found, wanted.map(|(p, k)| (p.into(), k as usize)), "q = {q}");
    }
    assert_eq!(base("(2^127-1)^6").degree(), 6);
    assert_eq!(base("2^1024-105").degree(), 1);
}

#[test]
fn each_bad_q_is_told_why() {
    for (q, phrase) in [
        ("0", "too small"),
        ("1", "too small"),
        ("2", "even"),
        ("2^64", "even"),
        ("2^1024+643", "1025 bits"),
        ("15^2", "the next prime is 227"),
        ("561", "the next prime is 563"),
        ("3215031751", "the next prime is 3215031767"),
        ("2^64+1", "the next prime is 18446744073709551629"),
        // A strong pseudoprime to every prime base up to 41.
        ("3317044064679887385961981", "not a prime power"),
        ("(2^127-1)^2*(2^89-1)", "not a prime power"),
    ] {
        assert!(refusal(q, None).contains(phrase), "{q}: {}", refusal(q, None));
    }
}

#[test]
fn as_many_moduli_are_accepted_as_gauss_counts() {
    // (1/k)·Σ μ(d)·p^(k/d) monic polynomials are irreducible.
    for (p, k, irreducible) in
        [(3u32, 2, 3), (3, 3, 8), (3, 4, 18), (3, 6, 116), (3, 7, 312), (5, 4, 150)]
    {
        let q = p.pow(k);
        let is_accepted = |index: &u32| {
            let modulus: Vec<BigInt> = (0..=k).map(|i| (index / p.pow(i) % p).into()).collect();
            BaseField::new(&q.into(), Some(&modulus)).is_ok()
        };
        assert_eq!((q..2 * q).filter(is_accepted).count(), irreducible, "{p}^{k}");
    }
}

#[test]
fn a_product_of_two_large_factors_is_reducible() {
    for (low, high) in [(11, 11), (10, 13), (30, 31)] {
        let [f, g] = [low, high].map(|k| base(format!("3^{k}")).modulus().to_vec());
        let mut product = vec![BigInt::ZERO; low + high + 1];
        for (i, a) in f.iter().enumerate() {
            for (j, b) in g.iter().enumerate() {
                product[i + j] += BigInt::from(a * b);
            }
        }
        let refusal = BaseField::new(&natural(format!("3^{}", low + high)), Some(&product));
        assert_eq!(refusal, Err(FieldError::ReducibleModulus { p: natural(3) }));
    }
}

#[test]
fn a_modulus_is_reduced_and_made_monic_before_it_is_judged() {
    let field = BaseField::new(&natural(49), Some(&[-4, 14, 3, 7].map(integer))).unwrap();
    assert_eq!(field.modulus_text(), "t^2+1");
    assert_eq!(BaseField::new(&natural(7), Some(&[3, 1].map(integer))).unwrap(), base(7));
    assert!(refusal("9", Some(&[1, 1, 3])).contains("has degree 1"));
    assert!(refusal("7", Some(&[1, 0, 1])).contains("has degree 2"));
    assert!(refusal("9", Some(&[3, 0, 6])).contains("zero modulo 3"));
    assert!(refusal("(2^64+13)^2", Some(&[1, 0, 1])).contains("reducible"));
}

#[test]
fn squares_and_large_indices_are_refused() {
    let field = base(13);
    for square in [0, 4, -1] {
        let error = QuadraticField::new(field.clone(), Some(field.integer(square))).unwrap_err();
        assert!(error.to_string().ends_with("leave it out to get that of index 2"), "{error}");
    }
    assert!(field.from_index(&natural(12)).is_ok() && field.from_index(&natural(13)).is_err());
}
