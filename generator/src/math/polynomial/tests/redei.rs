//! Section 2: G_n and H_n three ways, the Dickson identities, and Lemma 2.

use num_bigint::BigUint;
use num_integer::binomial;

use crate::math::field::tests::{base, field, natural, points};
use crate::math::field::{Fq2, QuadraticField};
use crate::math::instance::tests::FAMILIES;
use crate::math::instance::{Family, redei_by_matrix};
use crate::math::polynomial::{redei_by_recursion, redei_by_sum, redei_symbolic};

#[test]
fn the_sum_the_recursion_and_the_matrix_agree() {
    for field in ["3", "5", "9", "2^64+13"].map(field) {
        for (n, alpha) in (0..30).zip(points(&field)).chain([(4, field.zero())]) {
            for family in FAMILIES {
                let sum = redei_by_sum(&field, family, &n.into(), &alpha, 100).unwrap();
                assert_eq!(sum, redei_by_recursion(&field, family, n, &alpha));
                for z in points(&field).take(5).chain([field.zero()]) {
                    assert_eq!(
                        sum.evaluate(&field, &z),
                        redei_by_matrix(&field, family, &n.into(), &alpha, &z)
                    );
                }
            }
        }
    }
}

/// D_n(x, a) = Σ n/(n − i)·C(n − i, i)·(−a)^i·x^(n − 2i).
fn dickson(field: &QuadraticField, n: u64, x: &Fq2, a: &Fq2) -> Fq2 {
    (0..=n / 2).fold(field.zero(), |sum, i| {
        let weight = field.base().constant(&(n * binomial(n - i, i) / (n - i)).into());
        let powers =
            field.mul(&field.pow(&field.neg(a), &i.into()), &field.pow(x, &(n - 2 * i).into()));
        field.add(&sum, &field.scale(&powers, &weight))
    })
}

#[test]
fn the_defining_and_the_dickson_identities_hold() {
    for field in ["7", "27", "2^61-1"].map(field) {
        let double = |x: &Fq2| field.add(x, x);
        for ((n, x), beta) in (1..40u64).zip(points(&field)).zip(points(&field).skip(5)) {
            let alpha = field.square(&beta);
            let [h, g] =
                FAMILIES.map(|family| redei_by_matrix(&field, family, &n.into(), &alpha, &x));
            let beta_h = field.mul(&beta, &h);
            assert_eq!(field.pow(&field.add(&x, &beta), &n.into()), field.add(&g, &beta_h));
            assert_eq!(field.pow(&field.sub(&x, &beta), &n.into()), field.sub(&g, &beta_h));

            let product = field.sub(&field.square(&x), &alpha);
            assert_eq!(double(&g), dickson(&field, n, &double(&x), &product));
            if n % 2 == 1 {
                assert_eq!(
                    double(&beta_h),
                    dickson(&field, n, &double(&beta), &field.neg(&product))
                );
            }
        }
    }
}

/// The degree of gcd(G_n, H_n), by Euclid's algorithm.
fn degree_of_gcd(field: &QuadraticField, n: usize, alpha: &Fq2) -> usize {
    let [mut smaller, mut larger] = FAMILIES.map(|family| {
        let mut dense = Vec::new();
        for term in redei_by_recursion(field, family, n, alpha).terms() {
            dense.resize(usize::try_from(&term.exponent).unwrap(), field.zero());
            dense.push(term.coefficient.clone());
        }
        dense
    });
    while let Some(leading) = smaller.last() {
        while let Some(shift) = larger.len().checked_sub(smaller.len()) {
            let factor = field.mul(larger.last().unwrap(), &field.inv(leading).unwrap());
            for (target, source) in larger[shift..].iter_mut().zip(&smaller) {
                *target = field.sub(target, &field.mul(&factor, source));
            }
            while larger.pop_if(|top| top.is_zero()).is_some() {}
        }
        std::mem::swap(&mut larger, &mut smaller);
    }
    larger.len() - 1
}

#[test]
fn g_and_h_are_coprime_unless_alpha_is_zero() {
    for field in [3, 5, 9].map(field) {
        for (alpha, n) in
            field.elements().flat_map(|alpha| (1..14).map(move |n| (alpha.clone(), n)))
        {
            assert_eq!(degree_of_gcd(&field, n, &alpha) == 0, !alpha.is_zero() || n == 1);
        }
    }
}

#[test]
fn symbolic_coefficients_are_binomials() {
    for n in 0..70u32 {
        for (family, first) in [(Family::G, 0), (Family::H, 1)] {
            for field in [None, Some(base(3)), Some(base(49))] {
                let reduce = |c: BigUint| field.as_ref().map_or(c.clone(), |field| c % field.p());
                let term = |j: u32| {
                    [reduce(binomial(natural(n), natural(j))), natural(j / 2), natural(n - j)]
                };
                let wanted: Vec<_> =
                    (first..=n).step_by(2).map(term).filter(|[c, ..]| *c != natural(0)).collect();
                let list = |limit| redei_symbolic(field.as_ref(), family, &n.into(), limit);
                let found = list(wanted.len()).unwrap().into_iter();
                assert_eq!(
                    Vec::from_iter(found.map(|t| [t.coefficient, t.alpha_exponent, t.x_exponent])),
                    wanted
                );
                if let Some(too_few) = wanted.len().checked_sub(1) {
                    assert_eq!(*list(too_few).unwrap_err().count(), natural(wanted.len()));
                }
            }
        }
    }
}

#[test]
fn a_count_too_long_to_print_is_given_by_its_size() {
    let message =
        |n: &str| redei_symbolic(None, Family::H, &natural(n), 9).unwrap_err().to_string();
    assert!(message("2^1025").contains("has at least 2^1024 terms"));
    assert!(message("2^1024").contains(&format!("has {} terms", natural("2^1023"))));
}
