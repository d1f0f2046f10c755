//! The operators of F_q and F_{q²}.

use redei_runtime::{Field, Quadratic, Tower};

use crate::model::Model;

pub fn operators<F: Field>(model: &Model) {
    let operands = model.operands::<F>();
    for (a, i) in &operands {
        assert_eq!((-*a).to_string(), model.neg(i).to_string(), "-{i}");
        for (b, j) in &operands {
            let found = [*a + *b, *a - *b, *a * *b, (*a * *b + *a) * (*a + *b)];
            let (sum, product) = (model.add(i, j), model.mul(i, j));
            let mixed = model.mul(&model.add(&product, i), &sum);
            let expected = [sum, model.add(i, &model.neg(j)), product, mixed];
            assert_eq!(found.map(|x| x.to_string()), expected.map(|x| x.to_string()), "{i}, {j}");
            assert_eq!(a == b, i == j, "{i} == {j}");
        }
    }
    let (x, index) = operands[operands.len() / 2..].iter().find(|(x, _)| *x != F::ZERO).unwrap();
    assert_eq!(x.pow(&[3]).to_string(), model.mul(index, &model.mul(index, index)).to_string());
    assert_eq!(x.pow(&[0, 0]), F::ONE);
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
