//! Proved bounds against counted figures, and the yardsticks against what is known.

use std::sync::Mutex;

use num_traits::ToPrimitive;

use super::*;
use crate::Params;
use crate::math::field::QuadraticField;
use crate::math::instance::Family;

pub fn quadratic(q: u32) -> QuadraticField {
    Params::new().q(q).field().unwrap()
}

/// The permutations with n up to `most_n` and −2 ≤ m ≤ 4, under varied α and family.
pub fn permutations(q: u32, most_n: u32) -> Vec<Instance> {
    let (field, mut found) = (quadratic(q), Vec::new());
    for n in (1..=most_n).step_by(2) {
        for (m, parity) in (-2..=4).flat_map(|m| [(m, 0), (m, 1)]) {
            let family = [Family::H, Family::G, Family::H][found.len() % 3];
            let l = 2 * (found.len() % 5) + parity;
            let instance = Instance::from_l(field.clone(), family, n.into(), m.into(), l.into());
            found.extend(instance.ok().filter(|instance| instance.permutes().is_ok()));
        }
    }
    found
}

fn list(figures: &Figures) -> [&Figure; 7] {
    [
        &figures.differential_uniformity,
        &figures.boomerang_uniformity,
        &figures.linearity,
        &figures.algebraic_degree,
        &figures.inverse_degree,
        &figures.fixed_points,
        &figures.cycle_count,
    ]
}

fn range(figure: &Figure) -> (f64, f64) {
    let real = |x: &BigUint| x.to_f64().unwrap();
    match figure {
        Figure::Exact(value) => (real(value), real(value)),
        Figure::Real(value) => (*value, *value),
        Figure::Bounds { at_least, at_most } => {
            (real(at_least), at_most.as_ref().map_or(f64::MAX, real))
        }
    }
}

/// Counts every figure, with no help from proof.
fn counted(lookup: &Lookup) -> Figures {
    let uniformities = [differential::uniformity(lookup, &()), boomerang::uniformity(lookup, &())];
    exact(lookup, uniformities, walsh::linearity(lookup, &()))
}

#[track_caller]
fn assert_within(counted: &Figures, proved: &Figures, name: &str) {
    for (value, bounds) in list(counted).into_iter().zip(list(proved)) {
        let ((value, _), (least, most)) = (range(value), range(bounds));
        assert!(least <= value && value <= most, "{name}: {counted:?} is not within {proved:?}");
    }
}

#[test]
fn what_is_proved_holds() {
    for (q, most_n) in
        [(3, 9), (5, 25), (7, 15), (9, 21), (13, 13), (23, 9), (25, 7), (27, 9), (47, 5)]
    {
        let small = SmallField::new(quadratic(q).base());
        for instance in permutations(q, most_n) {
            let figures = counted(&Lookup::of(&small, &instance));
            assert_within(&figures, &proved::of_instance(&instance), &instance.arguments());
            assert_within(&figures, &proved::of_structure(&instance), &instance.arguments());
            let best = proved::best_possible(instance.field().base());
            for (i, (value, best)) in list(&figures).into_iter().zip(list(&best)).enumerate() {
                let is_degree = matches!(i, 3 | 4);
                assert!(value == best || (range(value) < range(best)) == is_degree, "{figures:?}");
            }
        }
    }
}

#[test]
fn what_is_proved_of_power_maps_holds() {
    for q in [5, 9, 17] {
        let (field, units) = (quadratic(q), q * q - 1);
        let small = SmallField::new(field.base());
        for d in (1..units).filter(|&d| num_integer::gcd(d, units) == 1).map(BigUint::from) {
            let figures = counted(&Lookup::of_power(&small, &field, &d));
            assert_within(
                &figures,
                &proved::of_power(field.base(), &d),
                &format!("x^{d}, q = {q}"),
            );
        }
    }
}

#[test]
fn the_yardstick_is_the_cheapest_power_that_permutes_and_is_not_linear() {
    // 3 always divides q² − 1 or is linear. 5 is linear for q = 5, 25 and divides 3⁴ − 1 and 11² − 1.
    // Over F_29 neither 5 nor 7 permutes, and 17 = 2⁴ + 1 is cheaper than 11 and 13.
    for (q, d, forward) in
        [(3, 5u8, 7), (7, 5, 7), (5, 7, 10), (9, 7, 10), (11, 7, 10), (29, 17, 11)]
    {
        let field = quadratic(q);
        let exponent = power_map::cheapest_exponent(&field);
        assert_eq!(exponent, d.into(), "q = {q}");
        assert_eq!(power_map::cost(&field, &exponent).unwrap().forward, forward, "q = {q}");
    }
}

#[test]
fn long_bounds_are_rounded_outwards() {
    let two_to_the = |bits: u32| BigUint::from(1u8) << bits;
    let bounds =
        Figure::Bounds { at_least: two_to_the(100) - 1u8, at_most: Some(two_to_the(200) + 1u8) };
    assert_eq!(bounds.to_string(), "2^99.9 to 2^200.1");
    assert_eq!(Figure::Exact(two_to_the(70)).to_string(), "1180591620717411303424");
}

#[test]
fn each_stage_takes_the_steps_that_it_announces() {
    struct StepsLeft(Mutex<Vec<usize>>);
    impl Progress for StepsLeft {
        fn begin(&self, _: &'static str, steps: usize) {
            self.0.lock().unwrap().push(steps);
        }
        fn step(&self) {
            *self.0.lock().unwrap().last_mut().unwrap() -= 1;
        }
    }
    let instance = Params::new().q(23).n(3).m(1).instance().unwrap();
    let left = StepsLeft(Mutex::default());
    analyze(&instance, Method::Tables, &left).unwrap();
    assert_eq!(left.0.into_inner().unwrap(), [0, 0, 0]);
}
