//! The operators of F_q and F_{q²}.

use redei_runtime::{Field, Goldilocks, Quadratic, Root, Tower};

use crate::model::Model;

pub fn operators<F: Field>(model: &Model) {
    let operands = model.operands::<F>();
    for (a, i) in &operands {
        assert_eq!((-*a).to_string(), model.neg(i).to_string(), "-{i}");
        assert_eq!(a.double().to_string(), model.add(i, i).to_string(), "2·{i}");
        assert_eq!(a.square().to_string(), model.mul(i, i).to_string(), "{i}²");
        for (b, j) in &operands {
            let found = [*a + *b, *a - *b, *a * *b, (*a * *b + *a) * (*a + *b)];
            let (sum, product) = (model.add(i, j), model.mul(i, j));
            let mixed = model.mul(&model.add(&product, i), &sum);
            let expected = [sum, model.add(i, &model.neg(j)), product, mixed];
            assert_eq!(found.map(|x| x.to_string()), expected.map(|x| x.to_string()), "{i}, {j}");
            assert_eq!(a == b, i == j, "{i} == {j}");
            assert_eq!([true, false].map(|condition| F::select(condition, *a, *b)), [*a, *b]);
        }
    }
    let (x, index) = operands[operands.len() / 2..].iter().find(|(x, _)| *x != F::ZERO).unwrap();
    assert_eq!(x.pow(&[3]).to_string(), model.mul(index, &model.mul(index, index)).to_string());
    assert_eq!(x.pow(&[0, 0]), F::ONE);
    assert_eq!([0, 1, 13].map(|e| x.pow_u64(e)), [F::ONE, *x, x.pow(&[13])]);
    assert_eq!(x.inverse().map(|inverse| inverse * *x), Some(F::ONE));
    assert_eq!(F::ZERO.inverse(), None);
}

pub fn quadratic<T: Tower>(model: &Model) {
    let operands = model.operands::<T::Base>();
    let elements: Vec<_> =
        operands.windows(2).map(|pair| Quadratic::<T>::new(pair[0].0, pair[1].0)).collect();
    let (u, one) = (Quadratic::<T>::U, Quadratic::<T>::ONE);
    let embed = |a| Quadratic::<T>::new(a, T::Base::ZERO);
    assert_eq!(u * u, embed(T::NONRESIDUE));
    assert!(u != Quadratic::ZERO && one != Quadratic::default());
    for triple in elements.windows(3) {
        let [x, y, z] = [triple[0], triple[1], triple[2]];
        let [a, b] = x.coordinates();
        assert_eq!(x, embed(a) + embed(b) * u);
        assert_eq!(x * (y + z), x * y + z * x);
        assert_eq!([x, y, z].into_iter().product::<Quadratic<T>>(), x * (y * z));
        assert_eq!([x, y, -x].into_iter().sum::<Quadratic<T>>(), y);
        assert_eq!(x * x.conjugate(), embed(x.norm()));
        assert_eq!([x.double(), x.square(), x.pow_u64(3)], [x + x, x * x, x * x * x]);
        assert_eq!([y * a, y + a, y - a], [y * embed(a), y + embed(a), y - embed(a)]);
        assert_eq!([true, false].map(|condition| Quadratic::select(condition, x, y)), [x, y]);
        let mut assigned = x;
        assigned += y;
        assigned *= z;
        assigned -= x;
        assert_eq!(assigned + x, (x + y) * z);
    }
    let (x, mut y) = (elements[1], elements[2] + u);
    // This holds only if d is a non-square, so it tests the suite's own constants too.
    if model.q.bits() <= 256 {
        assert_eq!(x.pow(&model.q.to_u64_digits()), x.conjugate());
    }
    let product = x * y;
    y /= x;
    assert_eq!(y * x * x, product);
    assert_eq!(Quadratic::<T>::ZERO.inverse(), None);
}

#[test]
#[allow(clippy::op_ref, reason = "that is the test")]
fn operators_take_references_and_mix_the_two_fields() {
    type Element = Quadratic<Root<Goldilocks, 7>>;
    let (x, c) = (Element::new(2.into(), 3.into()), Goldilocks::from(5));
    let found = [&x + &x, &x - x, x * &x, -&x, &x * &c, c * x, x / &x, Element::from(c)];
    let expected = ["4,6", "0,0", "67,12", "-2,-3", "10,15", "10,15", "1,0", "5,0"];
    assert_eq!(found, expected.map(|text| text.parse().unwrap()));
    assert_eq!([&c + &c, &c * c, c - &c, [c; 3].iter().sum()], Goldilocks::array([10, 25, 0, 15]));
    let mut y: Element = [x; 3].iter().sum();
    y *= c;
    y += &c;
    y -= &x;
    assert_eq!(y.to_string(), "33,42");
}

#[test]
fn words_and_elements_are_views_of_the_same_memory() {
    type Element = Quadratic<Root<Goldilocks, 7>>;
    let mut words = Goldilocks::array([1, 2, 3, 4]);
    assert_eq!(Element::from_coordinates(&words).unwrap()[1].to_string(), "3,4");
    assert_eq!(Element::from_coordinates(&words[1..]), None);
    assert_eq!(Element::from_coordinates_mut(&mut words[1..]), None);
    let elements = Element::from_coordinates_mut(&mut words).unwrap();
    elements[0] = Element::U;
    Element::as_coordinates_mut(elements)[3] = 9.into();
    assert_eq!(Element::as_coordinates(&elements[1..]), Goldilocks::array([3, 9]));
    assert_eq!(words, Goldilocks::array([0, 1, 3, 9]));
}
