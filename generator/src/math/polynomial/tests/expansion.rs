//! A polynomial with exponents in 1..=q²−1 is fixed by its values, so agreeing with the definition
//! everywhere proves each term.

use crate::math::field::tests::{field, natural, points};
use crate::math::instance::tests::{FAMILIES, instance, sweep};
use crate::math::instance::{Family, Instance};
use crate::math::polynomial::{Polynomial, expand};

fn checked_expansion(map: &Instance) -> Polynomial {
    let polynomial = expand(map, 5000).unwrap();
    let terms = polynomial.terms();
    assert!(terms.is_sorted_by(|x, y| x.exponent < y.exponent));
    assert!(terms.iter().all(|term| (natural(1)..=map.field().units()).contains(&term.exponent)));
    assert!(terms.iter().all(|term| !term.coefficient.is_zero()));
    assert_eq!(expand(map, terms.len()).as_ref(), Ok(&polynomial), "{}", map.arguments());
    if let Some(too_few) = terms.len().checked_sub(1) {
        let refusal = expand(map, too_few).unwrap_err();
        assert_eq!((refusal.count(), refusal.is_exact()), (&natural(terms.len()), true));
    }
    polynomial
}

#[test]
fn the_expansion_has_the_values_of_the_definition() {
    for (q, step) in [(3u32, 1), (5, 1), (7, 3), (9, 7)] {
        let (field, ns) = (field(q), Vec::from_iter(1..q * q + 2));
        for map in sweep(&field, &ns, &[-1, 2]).into_iter().step_by(step) {
            let polynomial = checked_expansion(&map);
            let agrees =
                field.elements().all(|x| polynomial.evaluate(&field, &x) == map.evaluate(&x));
            assert!(agrees, "{}", map.arguments());
        }
    }
}

#[test]
fn a_huge_n_with_few_terms_is_listed() {
    for (q, n) in [
        ("81", "10^30+3"),
        ("125", "7^50"),
        ("1009", "10^18+3"),
        ("3^53", "3^100+2*3^57+3^47+2*3^4+1"),
        ("2^61-1", "300*(2^61-1)+401"),
        ("2^127-1", "(2^127-1)^5*4+9"),
    ] {
        for (family, l) in FAMILIES.into_iter().flat_map(|family| [(family, 1), (family, 2)]) {
            let map = instance(q, family, n, -3, l);
            let (field, polynomial) = (map.field(), checked_expansion(&map));
            for x in points(field).take(2) {
                assert_eq!(polynomial.evaluate(field, &x), map.evaluate(&x), "{}", map.arguments());
            }
        }
    }
}

#[test]
fn too_many_terms_are_counted_without_listing_them() {
    let message = |q, n, l| expand(&instance(q, Family::H, n, 0, l), 1000).unwrap_err().to_string();
    // For n < p no binomial coefficient vanishes.
    assert_eq!(
        message("2^127-1", "10^18+3", 1),
        "the polynomial has 500000000000000002 terms, and the limit is 1000"
    );
    // Forty digits 1 in base 3 leave 2^40 binomial coefficients, half of them at odd places.
    assert!(message("3^53", "(3^40-1)/2", 0).contains("has 549755813888 terms"));
    // n = a + bq gives degree a + b, and at most (q + 1)/2 terms.
    assert!(message("2^61-1", "10^9*(2^61-1)+10^9+1", 1).contains("has up to 1000000001 terms"));
    assert!(message("2^61-1", "(2^61-1)^2-2", 1).contains("has up to 1152921504606846976 terms"));
    // Thirty digits 1 in both a and b: thirty factors (y + 1)(y − 1), counted as three terms each.
    assert!(message("9^40", "(9^30-1)/8*(9^40+1)", 1).contains("has up to 102945566047324 terms"));
    // With digits 2 that count would be 5^30, but the degree 2(3^30 − 1) allows only 3^30.
    assert!(message("9^40", "(3^30-1)*(9^40+1)", 1).contains("has up to 205891132094649 terms"));
}

/// The paper counts (n + 1)/2 terms where no binomial coefficient vanishes. That is so for n ≤ q;
/// beyond, terms merge.
#[test]
fn odd_n_up_to_q_keep_all_their_terms() {
    let length =
        |q: u32, n: u32| expand(&instance(q, Family::G, n, 0, 1), 100).unwrap().terms().len();
    for n in (1..23).step_by(2) {
        assert_eq!(length(23, n), n.div_ceil(2) as usize);
    }
    // C(5, 0), C(5, 2) and C(5, 4) are all non-zero modulo 3, but x^15 = x^7 on F_9.
    assert!(length(3, 5) < 3);
}
