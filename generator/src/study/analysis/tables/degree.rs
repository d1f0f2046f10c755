//! The algebraic degree of a tabulated permutation.
//!
//! Each coordinate of P(a + b·u) is a polynomial in a and b, and its term a^i·b^j has as its degree
//! over F_p the sum of the base-p digits of i and j. The scaling law leaves only terms with
//! i + j ≡ e mod q − 1, so interpolating along a = 1 finds them all in about q² steps.

use super::{Lookup, SmallField};

pub fn algebraic_degree(lookup: &Lookup) -> u64 {
    let field = lookup.field;
    let (q, e) = (field.q, lookup.exponent);
    let digit_sum =
        |x: usize| (0..q.ilog(field.p)).map(|i| x / field.p.pow(i) % field.p).sum::<usize>();
    let images = field.lines().map(|line| field.coordinates(lookup.image(field.direction(line))));
    let (firsts, seconds): (Vec<_>, Vec<_>) = images.unzip();
    let mut degree = 0;
    for values in [firsts, seconds] {
        let mut coefficients = interpolate(field, &values[..q]);
        // Where a = 0, only the term b^e is left; the rest of its coefficient is a^(q−1)·b^e's.
        if values[q] != 0 {
            degree = degree.max(digit_sum(e));
            coefficients[e] = field.sub(coefficients[e], values[q]);
        }
        for j in (0..q).filter(|&j| coefficients[j] != 0) {
            let i = (e + 2 * (q - 1) - j - 1) % (q - 1) + 1;
            degree = degree.max(digit_sum(i) + digit_sum(j));
        }
    }
    degree as u64
}

/// The coefficients of the polynomial of degree below q with these values, low degree first.
fn interpolate(field: &SmallField, values: &[usize]) -> Vec<usize> {
    let scalars = field.q - 1;
    let coefficient = |j: usize| {
        let term =
            |i: usize| field.mul(values[field.exp(i)], field.exp(i * (scalars - j) % scalars));
        (0..scalars).fold(0, |sum, i| field.sub(sum, term(i)))
    };
    let mut coefficients: Vec<usize> = (0..field.q).map(coefficient).collect();
    coefficients[0] = values[0];
    coefficients[scalars] = field.sub(coefficients[scalars], values[0]);
    coefficients
}
