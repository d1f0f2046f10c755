//! Section 3.2, with each formula and each condition as the paper prints it.

use num_integer::Integer;

use crate::math::field::tests::{field, natural};
use crate::math::field::{Fq2, QuadraticField};
use crate::math::instance::tests::{instance, is_bijective};
use crate::math::instance::{Family, Instance};
use crate::math::polynomial::{corollary, expand};

/// What one statement says for a given q.
struct Statement {
    name: &'static str,
    m: i64,
    /// The exponents of P₁ and of P₂.
    exponents: [Vec<i64>; 2],
    /// Whether they permute for even l, and for odd l if the statement covers it.
    permutes: (bool, Option<bool>),
}

fn coprime(x: i64, y: i64) -> bool {
    x.gcd(&y) == 1
}

#[rustfmt::skip]
fn binomials(q: i64, m: i64) -> [Statement; 5] {
    let (s, r) = (m * (q + 1), q % 3);
    let statement = |name, m, p1: [i64; 2], p2: [i64; 2], even, odd| {
        Statement { name, m, exponents: [p1.into(), p2.into()], permutes: (even, odd) }
    };
    [
        statement("Corollary 2", m, [s + 3*q, s + q + 2], [s + 2*q + 1, s + 3],
            coprime(3 * (2*m + 3), q - 1), Some(coprime(2*m + 3, q - 1) && coprime(3, q + 1))),
        statement("Corollary 3", q - 3, [q - 2, q*q - q - 1], [q*q - 2, q*q - 2*q], r != 1, Some(r != 2)),
        statement("Remark 3", q - 2, [2*q - 1, 1], [q, q*q - q + 1], r != 1, Some(r != 2)),
        statement("Corollary 4", 1, [4*q + 1, 2*q + 3], [3*q + 2, q + 4],
            r != 1 && q % 5 != 1, Some(r != 2 && q % 5 != 1)),
        statement("Corollary 5", 0, [3*q, q + 2], [2*q + 1, 3], r != 1, None),
    ]
}

#[rustfmt::skip]
fn trinomials(q: i64, m: i64) -> [Statement; 5] {
    let (s, r) = (m * (q + 1), q % 5);
    let statement = |name, m, p1: [i64; 3], p2: [i64; 3], even, odd| {
        Statement { name, m, exponents: [p1.into(), p2.into()], permutes: (even, Some(odd)) }
    };
    [
        statement("Corollary 6", m, [s + 5*q, s + 3*q + 2, s + q + 4], [s + 4*q + 1, s + 2*q + 3, s + 5],
            coprime(5 * (2*m + 5), q - 1), coprime(2*m + 5, q - 1) && coprime(5, q + 1)),
        statement("Corollary 7", q - 4, [2*q - 3, q*q - 2, q*q - 2*q], [q - 2, q*q - q - 1, q*q - 3*q + 1],
            r != 1, r != 4),
        statement("Remark 4", q - 3, [3*q - 2, q, q*q - q + 1], [2*q - 1, 1, q*q - 2*q + 2], r != 1, r != 4),
        statement("Corollary 8", 1, [6*q + 1, 4*q + 3, 2*q + 5], [5*q + 2, 3*q + 4, q + 6],
            r != 1 && q % 7 != 1, r != 4 && q % 7 != 1),
        statement("Corollary 9", 0, [5*q, 3*q + 2, q + 4], [4*q + 1, 2*q + 3, 5], r != 1, r != 1 && r != 4),
    ]
}

/// Σ weights[i]·α^i·x^exponents[i].
fn printed(
    field: &QuadraticField,
    alpha: &Fq2,
    weights: &[i64],
    exponents: &[i64],
    x: &Fq2,
) -> Fq2 {
    weights.iter().zip(exponents).rfold(field.zero(), |higher, (&weight, &exponent)| {
        let term = field
            .scale(&field.pow(x, &exponent.unsigned_abs().into()), &field.base().integer(weight));
        field.add(&field.mul(&higher, alpha), &term)
    })
}

fn assert_statements(
    n: i64,
    statements: fn(i64, i64) -> [Statement; 5],
    weights: [&[i64]; 2],
    orders: &[i64],
) {
    for &q in orders {
        let field = field(q);
        for (statement, l) in
            statements(q, 3).iter().flat_map(|statement| [(statement, 1), (statement, 2)])
        {
            let (even, odd) = statement.permutes;
            let Some(permutes) = (if l == 2 { Some(even) } else { odd }) else { continue };
            for (i, family) in [Family::G, Family::H].into_iter().enumerate() {
                let map = Instance::from_l(
                    field.clone(),
                    family,
                    natural(n),
                    statement.m.into(),
                    l.into(),
                )
                .unwrap();
                let context = format!("{}: {}", statement.name, map.arguments());
                let formula =
                    |x: &Fq2| printed(&field, map.alpha(), weights[i], &statement.exponents[i], x);
                let expansion = expand(&map, 3).unwrap();
                assert!(
                    field.elements().all(|x| formula(&x) == expansion.evaluate(&field, &x)),
                    "{context}"
                );
                assert_eq!(is_bijective(&field, formula), permutes, "{context}");
                assert_eq!(map.permutes().is_ok(), permutes, "{context}");
                // For smaller q two of the special m coincide modulo q − 1.
                if q > 7 {
                    assert_eq!(corollary(&map).unwrap().name(), statement.name, "{context}");
                }
            }
        }
    }
}

#[test]
fn the_binomials_are_as_printed_and_permute_as_stated() {
    assert_statements(3, binomials, [&[1, 3], &[3, 1]], &[5, 7, 11, 13, 17, 19, 25, 31]);
}

#[test]
fn the_trinomials_are_as_printed_and_permute_as_stated() {
    assert_statements(
        5,
        trinomials,
        [&[1, 10, 5], &[5, 10, 1]],
        &[3, 7, 9, 11, 13, 19, 23, 29, 43],
    );
}

#[test]
fn a_corollary_is_named_only_where_the_paper_states_it() {
    let name = |q, family, n, m, l| {
        corollary(&instance(q, family, n, m, l)).map(|found| found.to_string())
    };
    assert_eq!(
        name(23, Family::H, 5, 23, 1).unwrap(),
        "the trinomial P2 of Corollary 8 (n = 5, m = 1)"
    );
    assert_eq!(
        name(23, Family::G, 3, 0, 1).unwrap(),
        "the binomial P1 of Corollary 2 (n = 3, any m)"
    );
    for (q, n) in [(27, 3), (25, 5), (23, 7)] {
        assert_eq!(name(q, Family::H, n, 0, 0), None);
    }
}
