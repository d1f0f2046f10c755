//! The matrices of the Frobenius map's powers, so that each takes one step.

use crate::extension::Irreducible;
use crate::prime::Small;

/// Row i holds the coefficients of t^(i·p^n), for an n from 0 up.
pub(super) const fn rows<M, const P: u16, const K: usize>(n: usize) -> [[u8; K]; K]
where
    M: Irreducible<K, Prime = Small<P>>,
{
    assert!(M::FROBENIUS.len() == K, "this field has no Frobenius matrix");
    let fewer = if n > 1 { rows::<M, P, K>(n - 1) } else { [[0; K]; K] };
    let (mut matrix, mut place) = ([[0; K]; K], 0);
    while place < K * K {
        let (row, column) = (place / K, place % K);
        matrix[row][column] = match n {
            0 => (row == column) as u8,
            1 => M::FROBENIUS[row][column].byte(),
            _ => {
                let (mut sum, mut i) = (0, 0);
                while i < K {
                    sum += fewer[row][i] as u64 * M::FROBENIUS[i][column].byte() as u64;
                    i += 1;
                }
                (sum % P as u64) as u8
            }
        };
        place += 1;
    }
    matrix
}
