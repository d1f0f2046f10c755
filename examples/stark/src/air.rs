//! The statement: the permutation, applied once for each row, takes a public start to a public end.
//!
//! A row holds the state, and then for each round the auxiliary columns of its S-boxes and the state
//! after it.

use p3_air::{Air, AirBuilder, BaseAir, WindowAccess};
use p3_matrix::dense::RowMajorMatrix;

use crate::config::F;
use crate::rounds::{ROUNDS, WIDTH, round};
use crate::sbox;

/// How an S-box is constrained.
#[derive(Clone, Copy, Debug)]
pub enum PermutationAir {
    /// At degree 3.
    WithColumns,
    /// By its whole polynomial, to compare with.
    InOneConstraint,
}

impl PermutationAir {
    pub fn degree(self) -> usize {
        match self {
            Self::WithColumns => sbox::CONSTRAINT_DEGREE,
            Self::InOneConstraint => sbox::FORWARD_DEGREE,
        }
    }

    /// The trace, and its public values: the start, then the end.
    pub fn trace(self, start: [F; WIDTH], rows: usize) -> (RowMajorMatrix<F>, Vec<F>) {
        let (mut values, mut state) = (Vec::with_capacity(self.width() * rows), start);
        for _ in 0..rows {
            values.extend(state);
            for number in 0..ROUNDS {
                state = round(state, number, |x| match self {
                    Self::WithColumns => {
                        let (y, columns) = sbox::fill::<F, F>(x);
                        values.extend(columns);
                        y
                    }
                    Self::InOneConstraint => sbox::forward::<F, F>(x),
                });
                values.extend(state);
            }
        }
        (RowMajorMatrix::new(values, self.width()), [start, state].concat())
    }
}

impl BaseAir<F> for PermutationAir {
    fn width(&self) -> usize {
        let columns = if let Self::WithColumns = self { sbox::AUXILIARY_COLUMNS } else { 0 };
        WIDTH + ROUNDS * (WIDTH / 2 * columns + WIDTH)
    }

    fn num_public_values(&self) -> usize {
        2 * WIDTH
    }

    fn max_constraint_degree(&self) -> Option<usize> {
        Some(self.degree())
    }
}

impl<AB: AirBuilder<F = F>> Air<AB> for PermutationAir {
    fn eval(&self, builder: &mut AB) {
        let main = builder.main();
        let (row, next) = (main.current_slice(), main.next_slice());
        let public = builder.public_values().to_vec();
        let mut cells = row.iter();
        let mut state = take::<_, AB::Expr, WIDTH>(&mut cells);
        for number in 0..ROUNDS {
            let image = round(state, number, |x| match self {
                Self::WithColumns => {
                    sbox::constrain::<F, _>(x, take(&mut cells), |zero| builder.assert_zero(zero))
                }
                Self::InOneConstraint => sbox::forward::<F, _>(x),
            });
            state = take(&mut cells);
            for (word, image) in state.iter().zip(image) {
                builder.assert_eq(word.clone(), image);
            }
        }
        for (i, word) in state.into_iter().enumerate() {
            builder.when_first_row().assert_eq(row[i], public[i]);
            builder.when_transition().assert_eq(next[i], word.clone());
            builder.when_last_row().assert_eq(word, public[WIDTH + i]);
        }
    }
}

fn take<V: Copy + Into<E>, E, const N: usize>(cells: &mut std::slice::Iter<V>) -> [E; N] {
    std::array::from_fn(|_| (*cells.next().expect("the row is as wide as the AIR")).into())
}
