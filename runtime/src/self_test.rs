//! Known answers through every function that a batch can reach on the active instruction set.

use crate::arithmetic::Kernel;
use crate::field::{Field, Internals};
use crate::lanes::batch::Sizes;
use crate::lanes::{Lanes, Work, with_count};
use crate::quadratic::{Quadratic, Tower};
use crate::simd;
use core::marker::PhantomData;

/// The public function that runs a kernel.
pub(crate) enum Subject<T: Tower> {
    Batch(fn(&mut [Quadratic<T>])),
    Slices(fn(&mut [T::Base], &mut [T::Base])),
}

impl<T: Tower> Subject<T> {
    /// Where the coordinates of element i are among `words`.
    fn places(&self, i: usize, words: &[T::Base]) -> [usize; 2] {
        match self {
            Self::Batch(_) => [2 * i, 2 * i + 1],
            Self::Slices(_) => [i, words.len() / 2 + i],
        }
    }

    fn run(&self, words: &mut [T::Base]) {
        match self {
            Self::Batch(batch) => batch(simd::elements_mut(words.as_chunks_mut().0)),
            Self::Slices(slices) => {
                let (a, b) = words.split_at_mut(words.len() / 2);
                slices(a, b);
            }
        }
    }
}

pub(crate) fn run<T: Tower, K: Kernel<Field = T::Base>, const IN_FLIGHT: usize>(
    subject: Subject<T>,
    answers: &[[Quadratic<T>; 2]],
) -> Result<(), usize> {
    let (verdict, kernel) = (&mut Ok(()), PhantomData);
    T::Base::dispatch(SelfTest::<T, K, IN_FLIGHT> { subject, answers, verdict, kernel });
    *verdict
}

struct SelfTest<'a, T: Tower, K, const IN_FLIGHT: usize> {
    subject: Subject<T>,
    /// Inputs and their images.
    answers: &'a [[Quadratic<T>; 2]],
    /// The number of an answer that was missed, counting from 1.
    verdict: &'a mut Result<(), usize>,
    kernel: PhantomData<K>,
}

impl<T: Tower, K: Kernel<Field = T::Base>, const IN_FLIGHT: usize> Work<T::Base>
    for SelfTest<'_, T, K, IN_FLIGHT>
{
    fn on<S: Lanes<T::Base>, L: Lanes<T::Base>>(self, _: S, _: L) {
        const { assert!(Sizes::<_, K, S, L, IN_FLIGHT>::LONGEST_PROBE <= 2048) };
        let is_probe = match self.subject {
            Subject::Batch(_) => Sizes::<_, K, S, L, IN_FLIGHT>::is_probe,
            Subject::Slices(_) => Sizes::<_, K, S, L, IN_FLIGHT>::is_probe_apart,
        };
        // An array's length cannot be computed from generic parameters, but it can be chosen by them.
        with_count!(ROOM if ROOM == Sizes::<_, K, S, L, IN_FLIGHT>::LONGEST_PROBE.next_power_of_two() => {
            *self.verdict = self.check::<ROOM>(is_probe);
        }; 2 4 8 16 32 64 128 256 512 1024 2048);
    }
}

impl<T: Tower, K, const IN_FLIGHT: usize> SelfTest<'_, T, K, IN_FLIGHT> {
    /// A call of its own, so that the stack holds only what this instruction set needs.
    #[inline(never)]
    fn check<const ROOM: usize>(&self, is_probe: fn(usize) -> bool) -> Result<(), usize> {
        let (mut room, count) = ([[T::Base::ZERO; 2]; ROOM], self.answers.len());
        for length in (1..=ROOM).filter(|&length| is_probe(length)) {
            // A short batch is repeated until it has seen every answer.
            for first in (0..count).step_by(length) {
                // Each pass over the answers starts one later. Were all vectors alike, or all blocks,
                // a mix-up between them would go unseen.
                let answer = |i: usize| (first + i + i / count + i / count / count) % count;
                let words = room[..length].as_flattened_mut();
                for i in 0..length {
                    let [a, b] = self.subject.places(i, words);
                    [words[a], words[b]] = self.answers[answer(i)][0].0;
                }
                self.subject.run(words);
                for i in 0..length {
                    let [a, b] = self.subject.places(i, words);
                    if [words[a], words[b]] != self.answers[answer(i)][1].0 {
                        return Err(answer(i) + 1);
                    }
                }
            }
        }
        Ok(())
    }
}
