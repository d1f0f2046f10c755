//! The criterion against brute force, and the instance's own promises.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::{Family, Instance, InstanceError};
use crate::math::field::tests::{field, integer, natural};
use crate::math::field::{Fq2, QuadraticField};

pub(crate) const FAMILIES: [Family; 2] = [Family::H, Family::G];

pub(crate) fn instance(
    q: impl ToString,
    family: Family,
    n: impl ToString,
    m: impl ToString,
    l: i32,
) -> Instance {
    Instance::from_l(field(q), family, natural(n), integer(m), l.into()).unwrap()
}

/// A map for every α, both families and all the given n and m.
pub(crate) fn sweep(field: &QuadraticField, ns: &[u32], ms: &[i32]) -> Vec<Instance> {
    let mut maps = Vec::new();
    for alpha in field.elements().filter(|x| field.norm(x) == field.base().one()) {
        let first = Instance::new(field.clone(), Family::H, 1u8.into(), 0.into(), alpha).unwrap();
        for (family, &n) in
            FAMILIES.into_iter().flat_map(|family| ns.iter().map(move |n| (family, n)))
        {
            maps.extend(ms.iter().map(|&m| first.with(family, n.into(), m.into()).unwrap()));
        }
    }
    maps
}

/// Stops at the first collision.
pub(crate) fn is_bijective(field: &QuadraticField, map: impl Fn(&Fq2) -> Fq2) -> bool {
    let mut images = BTreeSet::new();
    field.elements().all(|x| images.insert(map(&x)))
}

fn assert_criterion_is_exact(q: u32, ns: &[u32], ms: &[i32]) {
    let field = field(q);
    let mut verdicts = BTreeSet::new();
    for map in sweep(&field, ns, ms) {
        let permutes = is_bijective(&field, |x| map.evaluate(x));
        assert_eq!(map.permutes().is_ok(), permutes, "{}", map.arguments());
        verdicts.insert((map.is_split(), permutes));
    }
    assert_eq!(verdicts.len(), 4, "q = {q} must meet both answers for both kinds of α");
}

#[test]
fn theorems_1_and_2_hold_over_primes() {
    for q in [3, 5, 7, 11, 13] {
        assert_criterion_is_exact(q, &[1, 2, 3, 4, 5, 6, 7, 9, 15], &[-2, -1, 0, 1, 2, 3]);
    }
}

#[test]
fn theorems_1_and_2_hold_over_prime_powers() {
    assert_criterion_is_exact(9, &[1, 2, 3, 5, 7], &[-1, 0, 1]);
    assert_criterion_is_exact(25, &[3, 5, 13], &[1]);
    assert_criterion_is_exact(27, &[7, 13], &[1]);
}

#[test]
fn nearly_half_of_all_n_work_for_powers_of_three() {
    for (k, wanted) in (2..).zip([4, 12, 32, 110, 288, 1092, 2560, 9072, 26400]) {
        let q = 3u32.pow(k);
        let first = instance(q, Family::H, 1, 0, 0);
        let works =
            |n: &u32| first.with(Family::H, (*n).into(), 0.into()).unwrap().permutes().is_ok();
        assert_eq!((1..q).filter(works).count(), wanted, "k = {k}");
    }
}

#[test]
fn a_refusal_offers_the_nearest_parameters() {
    for map in sweep(&field(31), &[1, 2, 3, 4, 5, 7, 9, 25], &[-4, 0, 1, 4]).into_iter().step_by(3)
    {
        let Err(refusal) = map.permutes() else { continue };
        let (n, m) = (i32::try_from(map.n()).unwrap(), i32::try_from(map.m()).unwrap());
        let works = |n: i32, m: i32| {
            let other = map.with(map.family(), n.unsigned_abs().into(), m.into()).unwrap();
            other.gcds().iter().all(|(_, gcd)| *gcd == natural(1))
        };
        let nearest_n =
            (1..60).rev().filter(|&n| works(n, m)).min_by_key(|other| other.abs_diff(n));
        let nearest_m =
            (-30..30).rev().filter(|&m| works(n, m)).min_by_key(|other| other.abs_diff(m));
        assert_eq!(
            Some(refusal.nearest_n().clone()),
            nearest_n.map(natural),
            "{}",
            map.arguments()
        );
        assert_eq!(
            refusal.nearest_m().cloned(),
            nearest_m.map(BigInt::from),
            "{}",
            map.arguments()
        );
    }
}

#[test]
fn all_advice_permutes_and_has_no_weakness() {
    let mut followed = 0;
    for q in ["11", "13", "19", "25", "27", "31", "81", "2^31-1", "2^31-2^27+1", "3^41"] {
        let field = field(q);
        let with = |n: u32, m: i32, l: i32| {
            Instance::from_l(field.clone(), Family::H, n.into(), m.into(), l.into()).unwrap()
        };
        for (n, m, l) in (1..10).flat_map(|n| (-1..4).flat_map(move |m| [(n, m, 0), (n, m, 1)])) {
            let Err(refusal) = with(n, m, l).permutes() else { continue };
            let message = refusal.to_string();
            let (_, changes) = message.split_once("weakness, with ").expect(&message);
            for change in changes.split_once(". ").unwrap().0.split(", or ") {
                let words: Vec<_> = change.split(' ').collect();
                let value = |flag, old: i32| {
                    words
                        .iter()
                        .position(|word| *word == flag)
                        .map_or(old, |i| words[i + 1].parse().unwrap())
                };
                let advised = with(value("--n", n as i32) as u32, value("--m", m), value("--l", l));
                assert_eq!(advised.permutes(), Ok(()), "{message}");
                assert_eq!(
                    crate::math::weakness::weaknesses(&advised.clone().into()),
                    [],
                    "{message}"
                );
                followed += 1;
            }
        }
    }
    assert!(followed > 700, "{followed}");
}

#[test]
fn a_refusal_names_each_gcd_that_fails() {
    let message = |q, n, m, l| instance(q, Family::H, n, m, l).permutes().unwrap_err().to_string();
    assert_eq!(
        message(11, 3, 1, 0),
        "P does not permute F_{q^2}: gcd(n+2m, q-1) = 5, not 1. It does, and has no known \
         weakness, with --n 7, or --m 2. `redei search --q 11` ranks the choices"
    );
    assert!(message(13, 3, 0, 0).contains("gcd(n+2m, q-1) = 3 and gcd(n, q-1) = 3,"));
    assert!(message(11, 3, 0, 1).contains(": gcd(n, q+1) = 3,"));
    assert!(message(3, 2, 0, 0).contains("All nearby parameters that do are weak"));
}

#[test]
fn beta_is_a_root_of_alpha_and_even_l_split() {
    for q in ["3", "5", "7", "9", "13", "27", "2^255-19"] {
        let field = field(q);
        for l in 0..15 {
            let map = Instance::from_l(field.clone(), Family::H, natural(1), integer(0), l.into())
                .unwrap();
            assert_eq!(field.square(map.beta()), *map.alpha());
            assert_ne!(*map.beta(), field.neg(&field.one()));
            assert_eq!((map.is_split(), map.l()), (l % 2 == 0, Some(&l.into())));
        }
    }
}

#[test]
fn n_and_m_of_any_size_act_by_their_residues() {
    for family in FAMILIES {
        let (small, huge) =
            (instance(7, family, 5, 1, 1), instance(7, family, "5+48^99", "1-6^99", 1));
        assert!(small.field().elements().all(|x| small.evaluate(&x) == huge.evaluate(&x)));
        assert!(huge.permutes().is_ok());
    }
}

#[test]
fn bad_parameters_are_refused() {
    let field = field(11);
    let new = |n, alpha| Instance::new(field.clone(), Family::H, natural(n), integer(0), alpha);
    assert_eq!(new(0, field.one()).unwrap_err(), InstanceError::ZeroDegree);
    assert!(new(1, field.one()).unwrap().with(Family::G, natural(0), integer(0)).is_err());
    let error = new(1, field.add(&field.one(), &field.u())).unwrap_err();
    assert!(error.to_string().starts_with("alpha = 1,1 has norm 2,"), "{error}");
}

#[test]
fn arguments_repeat_only_what_is_not_a_default_of_the_field() {
    assert_eq!(
        instance(9, Family::G, 3, -2, -1).arguments(),
        "--q 9 --n 3 --m -2 --l -1 --family g"
    );
    let params = crate::Params::new().q(9).n(3).modulus("t^2+1").nonresidue(5).alpha("-1");
    assert_eq!(
        params.instance().unwrap().arguments(),
        "--q 9 --n 3 --m 0 --alpha 2,0 --family h --modulus 't^2+1' --nonresidue 5"
    );
    let prime = crate::Params::new().q(7).n(1).modulus("t+1").nonresidue(-1).instance().unwrap();
    assert_eq!(prime.arguments(), "--q 7 --n 1 --m 0 --l 0 --family h");
}
