//! Operands for the arithmetic of generated C, with the results by the library's big integers.

use num_bigint::BigUint;
use redei_gen::math::{Fq2, QuadraticField};

use crate::Random;
use crate::pairs::edges;

/// The records that `drivers/arithmetic.c` reads.
pub fn records(field: &QuadraticField) -> Vec<u8> {
    let (base, edges) = (field.base(), edges(field.base()));
    let mut random = Random::new(2);
    let point = |i: usize, j: usize| Fq2 { a: edges[i].clone(), b: edges[j].clone() };
    let corners = (0..edges.len()).flat_map(|i| (0..edges.len()).map(move |j| (i, j)));
    let other = |(i, j)| if (i + j) % 2 == 0 { point(j, i) } else { point(i, i) };
    let mut operands: Vec<[Fq2; 2]> = corners
        .flat_map(|(i, j)| [[point(i, i), point(j, j)], [point(i, j), other((i, j))]])
        .collect();
    let mut coordinate = || base.from_index(&random.below_big(base.order())).unwrap();
    operands.extend((0..20).map(|_| [0; 2].map(|_| Fq2 { a: coordinate(), b: coordinate() })));
    // Elements that differ in their last coefficient alone.
    let last = base.from_index(&(base.order() / base.p())).unwrap();
    operands.push([field.zero(), Fq2 { a: base.zero(), b: last }]);

    let word = |value: &BigUint| u64::try_from(value).unwrap_or(u64::MAX);
    let corners = [0, word(base.p()), word(&base.p().pow(2)), word(base.order()), 1 << 32, 1 << 63];
    let mut indices = corners.map(|n| [n.wrapping_sub(1), n, n.wrapping_add(1)]).concat();
    indices.extend((0..11).map(|_| random.below(word(base.order()))));

    let mut bytes = Vec::new();
    for (row, [x, y]) in operands.iter().enumerate() {
        let results =
            [field.add(x, y), field.sub(x, y), field.mul(x, y), field.neg(x), field.scale(x, &y.a)];
        bytes.extend([x, y].into_iter().chain(&results).flat_map(|z| field.to_bytes(z)));
        let pair = [row, 3 * row + row / indices.len()].map(|at| indices[at % indices.len()]);
        let read = pair.map(|index| base.from_index(&index.into()).ok());
        bytes.extend(pair.map(u64::to_le_bytes).concat());
        bytes.extend(read.each_ref().map(|element| u8::from(element.is_none())));
        let [a, b] = read.map(|element| element.unwrap_or_else(|| base.zero()));
        bytes.extend(field.to_bytes(&Fq2 { a, b }));
    }
    bytes
}
