//! The statement: x ↦ P(x + 1), repeated once for each row, takes a public start to a public end.
//!
//! A row is (x, y). The one generated function fills the trace and writes the constraints.

use p3_air::{Air, AirBuilder, BaseAir, WindowAccess};
use p3_field::{Algebra, PrimeCharacteristicRing};
use p3_matrix::dense::RowMajorMatrix;

use crate::config::F;
use crate::sbox;

const WIDTH: usize = 4;

pub struct ChainAir;

/// The added constant keeps the S-box's scaling law from running through the chain.
pub fn step<A: Algebra<F>>([a, b]: [A; 2]) -> [A; 2] {
    sbox::forward::<F, A>([a + F::ONE, b])
}

/// The trace of `rows` calls of `step` and its public values: the start, then the end.
pub fn trace(
    start: [F; 2],
    rows: usize,
    step: impl Fn(usize, [F; 2]) -> [F; 2],
) -> (RowMajorMatrix<F>, Vec<F>) {
    let mut values = Vec::with_capacity(WIDTH * rows);
    let mut x = start;
    for row in 0..rows {
        values.extend(x);
        x = step(row, x);
        values.extend(x);
    }
    (RowMajorMatrix::new(values, WIDTH), [start, x].concat())
}

impl BaseAir<F> for ChainAir {
    fn width(&self) -> usize {
        WIDTH
    }

    fn num_public_values(&self) -> usize {
        4
    }

    fn max_constraint_degree(&self) -> Option<usize> {
        Some(sbox::FORWARD_DEGREE)
    }
}

impl<AB: AirBuilder<F = F>> Air<AB> for ChainAir {
    fn eval(&self, builder: &mut AB) {
        let main = builder.main();
        let (row, next) = (main.current_slice(), main.next_slice());
        let public = builder.public_values().to_vec();
        let image = step::<AB::Expr>([row[0].into(), row[1].into()]);
        for (i, image) in image.into_iter().enumerate() {
            let (x, y) = (row[i], row[2 + i]);
            builder.assert_eq(y, image);
            builder.when_first_row().assert_eq(x, public[i]);
            builder.when_transition().assert_eq(next[i], y);
            builder.when_last_row().assert_eq(y, public[2 + i]);
        }
    }
}
