//! A quarter of the rows of a symmetric matrix, which is all that one state in vectors needs.

use super::{Platform, named, reduced_at_the_end, structures};
use crate::math::field::Fq;
use crate::math::square::SquareMatrix;
use crate::program::rounds::{Quads, Symmetry};
use crate::program::{Op, Program};

pub fn plan(matrix: &SquareMatrix, platform: Platform) -> Option<Quads<Op>> {
    if !matrix.size().is_multiple_of(4) {
        return None;
    }
    let with = |symmetry| {
        let (symmetric, diagonal) = without_diagonal(matrix, symmetry, platform)?;
        Some(Quads { symmetry, diagonal, program: every_fourth_row(&symmetric, platform)? })
    };
    [Symmetry::Blocks, Symmetry::Cyclic].into_iter().find_map(with)
}

/// A matrix that has the symmetry, and what its diagonal lacks. A product by that costs one
/// vector operation, whatever its entries.
fn without_diagonal(
    matrix: &SquareMatrix,
    symmetry: Symmetry,
    Platform { field, .. }: Platform,
) -> Option<(SquareMatrix, Option<Vec<Fq>>)> {
    if symmetry.commutes_with(matrix) {
        return Some((matrix.clone(), None));
    }
    // With its neighbour's entry on the diagonal, ones plus a diagonal is all ones.
    let width = matrix.size();
    let entry = |i, j| matrix.entry(i, if i == j { symmetry.turned(j, width) } else { j }).clone();
    let symmetric = SquareMatrix::from_fn(width, entry);
    let diagonal = (0..width).map(|i| field.sub(matrix.entry(i, i), symmetric.entry(i, i)));
    let diagonal = Some(diagonal.collect());
    // A diagonal matrix leaves nothing for a program to do.
    let is_zero = symmetric.rows().iter().flatten().all(Fq::is_zero);
    (!is_zero && symmetry.commutes_with(&symmetric)).then_some((symmetric, diagonal))
}

fn every_fourth_row(matrix: &SquareMatrix, platform: Platform) -> Option<Program> {
    let rows: Vec<_> = matrix.rows().iter().step_by(4).cloned().collect();
    let (mut builder, x) = platform.builder(matrix.size());
    let whole = builder.inline(&structures::cheapest(matrix.rows(), platform)?, &x);
    let pruned = builder.finish(Vec::from_iter(whole.into_iter().step_by(4)));
    let both = [pruned, structures::cheapest(&rows, platform)?];
    let program = named(both.into_iter().min_by_key(|it| it.cost(platform.costs))?, 4)?;
    // A last product and its lift take as long as the corrections of some four sums.
    let is_long = program.main.statements.len() > 4 * rows.len();
    let has_room = program.weight(platform.field).is_some_and(|it| it <= platform.signed_room);
    Some(if is_long && has_room { reduced_at_the_end(&program, platform.field) } else { program })
}
