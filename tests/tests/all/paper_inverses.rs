//! The paper's inverses against the factored one that generated code runs.

use redei_gen::Params;
use redei_gen::internal::{Direction, Evaluator};
use redei_gen::math::{ClosedInverse, Fq2, Instance, cyclotomic_inverse};

/// The permutations of both families and both kinds of α with these n and m.
fn permutations(q: &str, degrees: &[(u32, i32)]) -> Vec<Instance> {
    let mut maps = Vec::new();
    for (family, l) in [("h", 1), ("h", 2), ("g", 1), ("g", 2)] {
        let map = |&(n, m)| Params::new().q(q).n(n).m(m).l(l).family(family).instance().unwrap();
        let before = maps.len();
        maps.extend(degrees.iter().map(map).filter(|map| map.permutes().is_ok()));
        assert!(maps.len() > before, "q = {q} has no case for family {family} and l = {l}");
    }
    maps
}

fn assert_closed_forms_agree(map: &Instance, ys: impl Iterator<Item = Fq2>) {
    let whole = map.clone().into();
    let (closed, factored) =
        (ClosedInverse::new(map).unwrap(), Evaluator::new(&whole, Direction::Inverse).unwrap());
    for y in ys {
        let x = factored.apply(&y);
        assert_eq!(closed.polynomial_form(&y), x, "{}", map.arguments());
        assert_eq!(closed.rational_form(&y), x, "{}", map.arguments());
    }
}

#[test]
fn the_cyclotomic_inverse_is_the_factored_one() {
    // q = 11, n = 3 and q = 9, n = 5 are split permutations that have no closed inverse.
    for map in
        ["9", "11", "27"].into_iter().flat_map(|q| permutations(q, &[(3, 0), (5, 1), (7, -2)]))
    {
        let whole = map.clone().into();
        let (field, factored) = (map.field(), Evaluator::new(&whole, Direction::Inverse).unwrap());
        let cyclotomic = cyclotomic_inverse(&map).unwrap();
        let agrees = field.elements().all(|y| cyclotomic.evaluate(field, &y) == factored.apply(&y));
        assert!(agrees, "{}", map.arguments());
    }
}

#[test]
fn the_closed_inverses_are_the_factored_one() {
    for map in ["5", "9", "23"].into_iter().flat_map(|q| permutations(q, &[(7, 0), (7, -2)])) {
        assert_closed_forms_agree(&map, map.field().elements());
    }
    for map in ["2^31-1", "3^10", "2^127-1"].into_iter().flat_map(|q| permutations(q, &[(17, 3)])) {
        let (field, gamma) = (map.field(), map.field().gamma());
        assert_closed_forms_agree(
            &map,
            [1u8, 5, 77].map(|e| field.pow(&gamma, &e.into())).into_iter(),
        );
    }
}
