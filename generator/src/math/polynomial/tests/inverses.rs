//! Section 4: each inverse undoes the definition.

use num_integer::Integer;

use crate::math::field::tests::{field, natural, points};
use crate::math::instance::Family;
use crate::math::instance::tests::{FAMILIES, instance, sweep};
use crate::math::polynomial::{ClosedInverse, InverseError, cyclotomic_inverse};

#[test]
fn every_inverse_undoes_every_small_permutation_that_it_covers() {
    let mut without_closed_form = 0;
    for (q, step) in [(3u32, 1), (5, 1), (7, 1), (9, 5), (11, 5)] {
        let field = field(q);
        for map in sweep(&field, &[1, 3, 5, 7], &[-2, 0, 1]).into_iter().step_by(step) {
            let (cyclotomic, closed) = (cyclotomic_inverse(&map), ClosedInverse::new(&map));
            if let Err(refusal) = map.permutes() {
                assert_eq!(cyclotomic, Err(refusal.clone().into()));
                assert_eq!(closed.unwrap_err(), refusal.into());
                continue;
            }
            let cyclotomic = cyclotomic.unwrap();
            assert!(cyclotomic.terms().len() <= q.div_ceil(2) as usize);
            assert!(cyclotomic.terms().iter().all(|term| term.exponent <= field.units()));
            let gcd = map.n().gcd(&natural(q + 1));
            let refusal = (gcd != natural(1)).then_some(InverseError::NoClosedForm { gcd });
            assert_eq!(closed.as_ref().err(), refusal.as_ref());
            without_closed_form += usize::from(closed.is_err());
            for x in field.elements() {
                let y = map.evaluate(&x);
                assert_eq!(cyclotomic.evaluate(&field, &y), x, "{}", map.arguments());
                if let Ok(closed) = &closed {
                    assert_eq!(closed.polynomial_form(&y), x, "{}", map.arguments());
                    assert_eq!(closed.rational_form(&y), x, "{}", map.arguments());
                }
            }
        }
    }
    assert!(without_closed_form > 0);
}

#[test]
fn the_closed_inverses_hold_over_large_fields() {
    for (q, n, m) in [("2^31-1", "10^18+3", 3), ("2^127-1", "5", -2), ("3^10", "7", 1)] {
        for (family, l) in FAMILIES.into_iter().flat_map(|family| [(family, 1), (family, 2)]) {
            let map = instance(q, family, n, m, l);
            let (inverse, x) =
                (ClosedInverse::new(&map).unwrap(), points(map.field()).nth(2).unwrap());
            let y = map.evaluate(&x);
            assert_eq!([inverse.polynomial_form(&y), inverse.rational_form(&y)], [x.clone(), x]);
        }
    }
}

#[test]
fn the_cyclotomic_inverse_holds_for_long_transforms() {
    // 1213 + 1 is twice a prime, the worst case for a transform by radices.
    for (q, n) in [("1213", "5"), ("3^6", "23"), ("23^2", "529^9+4")] {
        let map = instance(q, Family::G, n, 1, 1);
        let (field, inverse) = (map.field(), cyclotomic_inverse(&map).unwrap());
        assert!(
            points(field).take(5).all(|x| inverse.evaluate(field, &map.evaluate(&x)) == x),
            "q = {q}"
        );
    }
}

#[test]
fn a_field_past_the_limit_is_refused_with_the_count() {
    let refusal = cyclotomic_inverse(&instance("2^17+29", Family::H, 1, 0, 0));
    assert_eq!(refusal, Err(InverseError::TooLarge { terms: natural(65551) }));
}
