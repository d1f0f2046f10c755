//! Each representation and each way to multiply, against plain integer arithmetic.

use num_bigint::{BigInt, BigUint};

use super::{base, field, integer, natural, points, scalars};
use crate::math::field::residues::{Residues, WordPrime};
use crate::math::field::{BaseField, Fq2, QuadraticField, residue};

/// Word and wide primes, and their extensions by table and with short, 16-bit and 32-bit packed products.
const ORDERS: [&str; 15] = [
    "3",
    "65537",
    "2^32-5",
    "2^64-59",
    "2^64+13",
    "2^255-19",
    "7^3",
    "251^2",
    "7^6",
    "3^19",
    "3^53",
    "251^13",
    "65521^12",
    "(2^64-59)^3",
    "(2^64+13)^2",
];

/// The default moduli are sparse; t^k + … + t + 1 is irreducible where p is primitive modulo k + 1.
fn fields() -> impl Iterator<Item = BaseField> {
    let dense = [("3^4", 4), ("3^16", 16), ("3^28", 28), ("241^16", 16)]
        .into_iter()
        .map(|(q, k)| BaseField::new(&natural(q), Some(&vec![BigInt::from(1); k + 1])).unwrap());
    ORDERS.into_iter().map(base).chain(dense)
}

/// The remainder of a polynomial over the integers by the modulus, and then by p.
fn reduced(field: &BaseField, mut polynomial: Vec<BigInt>) -> Vec<BigUint> {
    let k = field.degree();
    for top in (k..polynomial.len()).rev() {
        let leading = polynomial[top].clone();
        for (i, c) in field.modulus().iter().enumerate() {
            polynomial[top - k + i] -= &leading * BigInt::from(c.clone());
        }
    }
    polynomial[..k].iter().map(|c| residue(c, field.p())).collect()
}

#[test]
fn sums_and_products_are_those_of_integer_polynomials() {
    for field in fields() {
        let lift = |x| field.coefficients(x).into_iter().map(BigInt::from).collect::<Vec<_>>();
        let values: Vec<_> = scalars(&field).take(5).chain([field.zero(), field.one()]).collect();
        for (x, y) in values.iter().flat_map(|x| values.iter().map(move |y| (x, y))) {
            let (left, right) = (lift(x), lift(y));
            let mut product = vec![BigInt::ZERO; 2 * field.degree()];
            for (i, a) in left.iter().enumerate() {
                for (j, b) in right.iter().enumerate() {
                    product[i + j] += a * b;
                }
            }
            let unreduced: Vec<_> = product.iter().map(|c| c.magnitude().clone()).collect();
            assert_eq!(field.from_coefficients(&unreduced), field.mul(x, y), "{field:?}");
            assert_eq!(field.coefficients(&field.mul(x, y)), reduced(&field, product), "{field:?}");
            let sum = left.iter().zip(&right).map(|(a, b)| a + b).collect();
            assert_eq!(field.coefficients(&field.add(x, y)), reduced(&field, sum), "{field:?}");
            assert_eq!(field.sub(&field.add(x, y), y), *x);
            assert_eq!(field.add(x, &field.neg(x)), field.zero());
        }
    }
}

#[test]
fn the_largest_sums_of_products_fit_their_slots() {
    // (p − 1)²·length lies just below, at and above 2^16 and 2^32.
    for (p, length) in
        [(17, 255), (17, 256), (17, 257), (12289, 28), (12289, 29), (u64::MAX - 58, 20)]
    {
        let all_minus_one = vec![p - 1; length];
        let product = WordPrime::new(p).convolve(&all_minus_one, &all_minus_one);
        let summands = (1..=length).chain((1..length).rev());
        assert!(product.into_iter().eq(summands.map(|count| count as u64 % p)), "{p}, {length}");
    }
}

#[test]
fn powers_inverses_and_indices_obey_their_laws() {
    for field in fields() {
        let (zero, one) = (field.zero(), field.one());
        assert!(zero.is_zero() && !one.is_zero() && field.inv(&zero).is_none());
        assert_eq!(field.pow(&zero, &BigUint::ZERO), one);
        assert_eq!(field.index(&field.integer(-1)), field.p() - 1u8);
        assert_eq!(field.p().pow(field.degree() as u32), *field.order());
        for x in scalars(&field).filter(|x| !x.is_zero()).take(4) {
            assert_eq!(field.pow(&x, &3u8.into()), field.mul(&field.square(&x), &x));
            assert_eq!(field.pow(&x, field.order()), x, "{field:?}");
            assert_eq!(field.frobenius(&x), field.pow(&x, field.p()));
            assert_eq!(field.mul(&x, &field.inv(&x).unwrap()), one);
            assert_eq!(field.from_index(&field.index(&x)).unwrap(), x);
        }
    }
}

#[test]
fn every_square_of_a_small_field_has_its_least_root() {
    // Each odd residue modulo 16, a Fermat prime, and extensions.
    for q in [17, 3, 5, 7, 41, 11, 13, 31, 257, 9, 25, 27, 81] {
        let field = base(q);
        let elements: Vec<_> = field.elements_from(BigUint::ZERO).collect();
        assert_eq!(elements.len(), q);
        for x in &elements {
            let least_root = elements.iter().find(|root| field.square(root) == *x);
            assert_eq!(field.sqrt(x).as_ref(), least_root, "q = {q}");
            assert_eq!(field.is_square(x), least_root.is_some());
        }
    }
}

#[test]
fn roots_are_found_in_wide_fields_of_any_two_adicity() {
    for q in ["2^224-2^96+1", "2^251+17*2^192+1", "2^255-19", "2^521-1", "goldilocks^2", "3^64"] {
        let field = field(q);
        let base = field.base();
        for x in scalars(base).take(3) {
            let root = base.sqrt(&base.square(&x)).unwrap();
            assert!(root == x || root == base.neg(&x), "q = {q}");
            assert_eq!(base.sqrt(&base.mul(&base.square(&x), field.nonresidue())), None);
        }
    }
}

#[test]
fn the_quadratic_field_multiplies_with_u_squared_equal_to_d() {
    for field in fields().map(|base| QuadraticField::new(base, None).unwrap()) {
        let f = field.base();
        assert!(field.zero().is_zero() && !field.u().is_zero() && !field.one().is_zero());
        assert_eq!(field.inv(&field.zero()), None);
        for (x, y) in
            points(&field).zip(points(&field).skip(1)).filter(|(x, _)| !x.is_zero()).take(2)
        {
            let a = f.add(&f.mul(&x.a, &y.a), &f.mul(field.nonresidue(), &f.mul(&x.b, &y.b)));
            let b = f.add(&f.mul(&x.a, &y.b), &f.mul(&x.b, &y.a));
            assert_eq!(field.mul(&x, &y), Fq2 { a, b });
            assert_eq!(field.square(&x), field.mul(&x, &x));
            assert_eq!(field.sub(&x, &y), field.add(&x, &field.neg(&y)));
            assert_eq!(field.scale(&x, &y.a), field.mul(&x, &field.embed(&y.a)));
            assert_eq!(field.conjugate(&x), field.pow(&x, f.order()));
            assert_eq!(field.embed(&field.norm(&x)), field.mul(&x, &field.conjugate(&x)));
            assert_eq!(field.mul(&x, &field.inv(&x).unwrap()), field.one());
        }
    }
}

#[test]
fn elements_are_listed_shown_and_encoded_by_index() {
    let shown: Vec<_> = field(3).elements().map(|x| field(3).show(&x)).collect();
    assert_eq!(shown, ["0,0", "1,0", "2,0", "0,1", "1,1", "2,1", "0,2", "1,2", "2,2"]);

    let field = field("257^2");
    let scalar = |index: &str| field.base().from_index(&natural(index)).unwrap();
    let x = Fq2 { a: scalar("256 + 3*257"), b: scalar("7") };
    assert_eq!(field.to_bytes(&x), [0, 1, 3, 0, 7, 0, 0, 0]);
    assert_eq!(field.show(&x), "1027,7");
    assert_eq!(residue(&integer(-1), &natural(5)), natural(4));
}

#[test]
fn fields_are_equal_when_their_definitions_are() {
    let other_modulus = BaseField::new(&natural(9), Some(&[1, 0, 1].map(integer))).unwrap();
    assert!(base(9) == base(9) && base(9) != other_modulus && base(3) != base(5));
    assert_eq!(format!("{other_modulus:?}"), "F_3[t]/(t^2+1)");
    let with = |d| QuadraticField::new(base(7), Some(base(7).integer(d))).unwrap();
    assert!(field(7) == with(-1) && field(7) != with(3) && field(5) != field(13));
}
