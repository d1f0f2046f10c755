//! A function on a state, written once and run on the lanes that suit the field and the processor.

mod many;
mod one;
mod word;

use crate::algebra::Algebra;
use crate::field::Field;

/// A function on states of `WIDTH` words of the field `F`, such as a permutation.
///
/// Write [`rounds`](Self::rounds) once, for any [`Algebra`]. [`apply`](Self::apply) and
/// [`apply_many`](Self::apply_many) pick the instruction set and run it.
///
/// ```
/// use redei_runtime::{Algebra, Mersenne31 as F, Rounds};
///
/// struct Feistel {
///     keys: [F; 3],
/// }
///
/// impl Rounds<F, 2> for Feistel {
///     #[inline(always)]
///     fn rounds<A: Algebra<F>>(&self, [left, right]: &mut [A; 2]) {
///         for key in self.keys {
///             (*left, *right) = (*right + (*left + key).square(), *left);
///         }
///     }
/// }
///
/// let cipher = Feistel { keys: F::array([1, 2, 3]) };
/// let mut states = [F::array([0, 0]); 100];
/// cipher.apply_many(&mut states);
/// assert_eq!(states[99], F::array([145, 9]));
/// ```
pub trait Rounds<F: Field, const WIDTH: usize> {
    /// The function itself.
    ///
    /// Mark it `#[inline(always)]`, and so each function of yours that it calls on words. Only
    /// what is inlined is compiled for the vector unit; the rest gives the same results, slowly.
    fn rounds<A: Algebra<F>>(&self, state: &mut [A; WIDTH]);

    /// Runs the function on one state. The S-boxes of a layer share a vector.
    #[inline]
    fn apply(&self, state: &mut [F; WIDTH]) {
        F::dispatch(one::OneState { function: self, state });
    }

    /// Runs the function on each of any number of states, with one state in each lane.
    #[inline]
    fn apply_many(&self, states: &mut [[F; WIDTH]]) {
        F::dispatch(many::ManyStates { function: self, states });
    }
}
