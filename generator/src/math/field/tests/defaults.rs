//! The defaults never change. Small ones are checked against their definitions; the pinned ones
//! come from those definitions in PARI/GP (`tests/pari/defaults.gp`).

use num_bigint::{BigInt, BigUint};

use super::{base, field, integer, natural};
use crate::math::field::{BaseField, Fq, Fq2, QuadraticField};

/// Whether x^e = 1 for e = `order` and for no proper divisor of it.
fn has_order(order: u32, is_one_at: impl Fn(&BigUint) -> bool) -> bool {
    (1..=order).filter(|e| order.is_multiple_of(*e)).find(|&e| is_one_at(&e.into())) == Some(order)
}

/// The definition word for word: every word in order, and every subfield.
fn conway_by_definition(p: u32, k: u32) -> Vec<BigInt> {
    let q = p.pow(k);
    let subfields: Vec<_> =
        (1..k).filter(|d| k.is_multiple_of(*d)).map(|d| (d, conway_by_definition(p, d))).collect();
    let polynomial = |word: u32| -> Vec<BigInt> {
        (0..=k).map(|i| BigInt::from(word / p.pow(i) % p) * (-1i32).pow(k - i)).collect()
    };
    let is_conway = |modulus: &Vec<BigInt>| {
        let Ok(field) = BaseField::new(&q.into(), Some(modulus)) else { return false };
        let constant = |c: &BigInt| field.integer(c.try_into().unwrap());
        let root =
            field.from_index(&p.into()).unwrap_or_else(|_| field.neg(&constant(&modulus[0])));
        let vanishes = |f: &[BigInt], x: Fq| {
            f.iter()
                .rfold(field.zero(), |sum, c| field.add(&field.mul(&sum, &x), &constant(c)))
                .is_zero()
        };
        has_order(q - 1, |e| field.pow(&root, e) == field.one())
            && subfields
                .iter()
                .all(|(d, f)| vanishes(f, field.pow(&root, &((q - 1) / (p.pow(*d) - 1)).into())))
    };
    (q..2 * q).map(polynomial).find(is_conway).unwrap()
}

#[test]
fn small_moduli_are_the_conway_polynomials() {
    for (p, degrees) in [(3u32, 2..=8), (5, 2..=4), (7, 6..=6), (17, 2..=4), (41, 2..=3)] {
        for k in degrees {
            let wanted = BaseField::new(&p.pow(k).into(), Some(&conway_by_definition(p, k)));
            assert_eq!(base(p.pow(k)), wanted.unwrap());
        }
    }
}

#[test]
fn large_moduli_are_pinned() {
    for (q, modulus) in [
        ("3^9", "t^9 + 2*t^3 + 2*t^2 + t + 1"),
        ("3^10", "t^10 + 2*t^6 + 2*t^5 + 2*t^4 + t + 2"),
        ("3^12", "t^12 + t^6 + t^5 + t^4 + t^2 + 2"),
        ("3^15", "t^15 + 2*t^8 + t^5 + 2*t^2 + t + 1"),
        ("5^6", "t^6 + t^4 + 4*t^3 + t^2 + 2"),
        ("251^4", "t^4 + 3*t^2 + 200*t + 6"),
        ("65521^2", "t^2 + 65518*t + 17"),
        ("3^21", "t^21 - t^5 - 1"),
        ("3^49", "t^49 - t^3 - t^2 - 1"),
        ("3^53", "t^53 - t^13 - 1"),
        ("3^57", "t^57 + t^7 - t^2 + 1"),
        ("5^14", "t^14 - t^2 - 2"),
        ("5^35", "t^35 - t^4 - t - 1"),
        ("7^16", "t^16 - t^2 - 1"),
        ("13^11", "t^11 - t - 1"),
        ("251^7", "t^7 - t - 1"),
        ("65537^2", "t^2 - 3"),
        ("65537^3", "t^3 - t - 4"),
        ("(2^31-1)^2", "t^2 + 1"),
        ("(2^31-1)^3", "t^3 - 5"),
        ("(2^31-1)^4", "t^4 - t - 1"),
        ("(2^31-1)^5", "t^5 + 2*t - 1"),
        ("(15*2^27+1)^4", "t^4 - 11"),
        ("(2^64-2^32+1)^2", "t^2 - 7"),
        ("(2^64-2^32+1)^7", "t^7 + t^3 - 1"),
        ("(2^127-1)^8", "t^8 - t^4 - 1"),
        ("(2^255-19)^2", "t^2 - 2"),
        ("3^646", "t^646 - t^18 + 1"),
    ] {
        let wanted = crate::Params::new().q(q).modulus(modulus).field().unwrap();
        assert_eq!(base(q), *wanted.base(), "q = {q}");
    }
}

#[test]
fn the_nonresidues_give_the_usual_towers() {
    for (q, d) in
        [("2^31-1", -1), ("2^64-2^32+1", 7), ("15*2^27+1", 11), ("2^31-2^24+1", 3), ("3^53", -1)]
    {
        assert_eq!(*field(q).nonresidue(), base(q).integer(d), "q = {q}");
    }
}

#[test]
fn d_and_gamma_have_the_least_index() {
    for q in [3u32, 5, 7, 9, 11, 13, 17, 25, 27, 49, 73, 81, 125, 343] {
        let base = base(q);
        let scalars = || base.elements_from(BigUint::ZERO);
        let nonsquares = || scalars().filter(|x| !scalars().any(|root| base.square(&root) == *x));
        let least = if q % 4 == 3 { base.integer(-1) } else { nonsquares().next().unwrap() };
        assert_eq!(*field(q).nonresidue(), least, "q = {q}");
        for d in nonsquares().take(4) {
            let field = QuadraticField::new(base.clone(), Some(d)).unwrap();
            let is_primitive = |x: &Fq2| has_order(q * q - 1, |e| field.pow(x, e) == field.one());
            let gamma = scalars().map(|a| Fq2 { a, b: base.one() }).find(is_primitive);
            assert_eq!(Some(field.gamma()), gamma, "{field:?}");
        }
    }
}

/// A search that began at index 0 would first try p candidates in vain.
#[test]
fn searches_pass_over_the_prime_field_where_it_holds_no_answer() {
    for q in ["(2^127-1)^2", "(2^64-2^32+1)^4"] {
        let field = field(q);
        assert!(field.base().index(field.nonresidue()) >= *field.base().p());
        assert!(!field.base().is_square(&field.norm(&field.gamma())));
    }
    let field = field("2642239^3");
    assert!(field.base().index(&field.gamma().a) >= natural(2642239));
}

#[test]
fn l_counts_modulo_q_plus_one() {
    let field = field(11);
    let zeta = field.pow(&field.gamma(), &natural(10));
    assert_eq!(field.alpha_from_l(&integer(3)), field.pow(&zeta, &natural(3)));
    assert_eq!(field.alpha_from_l(&integer("1-12^40")), zeta);
}
