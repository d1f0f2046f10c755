//! The default modulus for q ≥ 2^32: the first irreducible t^k − g(t) in a fixed order.
//!
//! g has a constant term and degree at most k/2. The order compares, in turn: the number of terms
//! of g; its height, the largest |coefficient|; its degrees, highest first; its coefficients,
//! highest degree first, in the order 1, −1, 2, −2, …. Ranking by height before degree keeps the
//! search short for a huge p, where a whole shape may hold no irreducible polynomial.
//!
//! This order is a promise: changing it changes the maps that users have generated.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use num_prime::nt_funcs::factorize64;
use num_traits::{One, ToPrimitive, Zero};

use super::residues::Residues;
use super::ring::Ring;

/// Up to this p, the search meets enough rescaled copies of one polynomial to look out for them.
const LARGEST_RESCALED_PRIME: u64 = 64;

/// The coefficients of the modulus, low degree first.
pub(super) fn sparse_irreducible<R: Residues>(prime: &R, k: usize) -> Vec<R::Value> {
    let greatest_height = (prime.p() / 2u8).to_usize().unwrap_or(usize::MAX);
    let fewest_terms = if has_irreducible_binomial(&prime.p(), k) { 1 } else { 2 };
    let small_p = prime.p().to_u64().filter(|&p| p <= LARGEST_RESCALED_PRIME);
    let mut tried = BTreeSet::new();
    (fewest_terms..=k / 2 + 1)
        .flat_map(|terms| (1..=greatest_height).map(move |height| (terms, height)))
        .flat_map(|(terms, height)| {
            degrees(terms - 1, k / 2).flat_map(move |degrees| {
                coefficients(terms, height).map(move |ranks| modulus(prime, k, &degrees, &ranks))
            })
        })
        .filter(|modulus| small_p.is_none_or(|p| tried.insert(least_rescaling::<R>(p, modulus))))
        .find(|modulus| Ring::new(prime.clone(), modulus.clone()).is_field())
        .expect("about one in k of these at least 2^16 polynomials is irreducible")
}

/// Lidl and Niederreiter, *Finite Fields*, Theorem 3.75.
fn has_irreducible_binomial(p: &BigUint, k: usize) -> bool {
    let is_one_modulo = |r: u64| (p % r).is_one();
    factorize64(k as u64).into_keys().all(is_one_modulo)
        && (!k.is_multiple_of(4) || is_one_modulo(4))
}

/// The terms of the least f(t/c)·c^k over all c ≠ 0. Either all of these are irreducible or none.
fn least_rescaling<R: Residues>(p: u64, modulus: &[R::Value]) -> Option<Vec<(usize, BigUint)>> {
    let terms: Vec<_> = modulus.iter().rev().enumerate().filter(|(_, a)| !a.is_zero()).collect();
    let power = |c: u64, e: usize| (0..e as u64 % (p - 1)).fold(1, |power, _| power * c % p);
    (1..p).map(|c| terms.iter().map(|&(e, a)| (e, R::lift(a) * power(c, e) % p)).collect()).min()
}

/// The ascending lists of 0 and `count` more degrees up to `highest`.
fn degrees(count: usize, highest: usize) -> Box<dyn Iterator<Item = Vec<usize>>> {
    if count == 0 {
        return Box::new(std::iter::once(vec![0]));
    }
    Box::new((count..=highest).flat_map(move |top| {
        degrees(count - 1, top - 1).map(move |lower| [lower, vec![top]].concat())
    }))
}

/// The lists of exactly this height, each coefficient given by its rank in 1, −1, 2, −2, ….
fn coefficients(terms: usize, height: usize) -> impl Iterator<Item = Vec<usize>> {
    let base = 2 * height;
    (0..base.pow(terms as u32))
        .map(move |list| (0..terms).map(|i| list / base.pow(i as u32) % base).collect::<Vec<_>>())
        .filter(move |ranks| ranks.iter().any(|rank| rank / 2 + 1 == height))
}

fn modulus<R: Residues>(prime: &R, k: usize, degrees: &[usize], ranks: &[usize]) -> Vec<R::Value> {
    let mut modulus = vec![R::Value::zero(); k + 1];
    modulus[k] = One::one();
    for (&degree, rank) in degrees.iter().zip(ranks) {
        let size = prime.reduce(&(rank / 2 + 1).into());
        modulus[degree] = if rank % 2 == 0 { prime.sub(&Zero::zero(), &size) } else { size };
    }
    modulus
}
