//! Ways to reach an exponent by sums, doublings and, in characteristic p, multiples of p.
//!
//! A p-th power is linear, so it costs less than one product and takes the place of log₂ p squarings.
//! For small p the exponent is read in base p. For large p, x^e is a product of short powers of x,
//! x^p, …, which share their squarings (Straus, *Addition chains of vectors*, 1964).

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::group::Shift;
use crate::plan::chain::Chain;

/// Element 0 is the base, and step i makes element i + 1 from earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Mul(usize, usize),
    Shift(Shift, usize),
}

/// Steps whose last element is the base to the power `exponent`.
#[derive(Clone, Debug)]
pub struct Recipe {
    pub steps: Vec<Step>,
    pub exponent: BigUint,
}

impl Recipe {
    pub fn from_chain(chain: &Chain) -> Self {
        let steps = chain.steps().iter().map(|step| {
            if step.left == step.right {
                Step::Shift(Shift::Square, step.left)
            } else {
                Step::Mul(step.left, step.right)
            }
        });
        Self { steps: steps.collect(), exponent: chain.exponent().clone() }
    }

    /// Recipes that go by the digits of a positive `exponent` in base p.
    pub fn by_digits(exponent: &BigUint, p: &BigUint) -> Vec<Self> {
        const MOST_WINDOW_VALUE: u32 = 256;
        let digit_windows = (1..).take_while(|&width| p.pow(width) <= MOST_WINDOW_VALUE.into());
        let horner = digit_windows.map(|width| Draft::new(p).horner(exponent, width));
        horner.chain((1..=5).map(|width| Draft::new(p).interleaved(exponent, width))).collect()
    }

    /// The same, followed by so many Frobenius maps.
    pub fn shifted(mut self, p: &BigUint, times: u8) -> Self {
        for _ in 0..times {
            self.steps.push(Step::Shift(Shift::Frobenius, self.steps.len()));
            self.exponent *= p;
        }
        self
    }

    /// Of each element.
    pub fn exponents(&self, p: &BigUint) -> Vec<BigUint> {
        let mut exponents = vec![BigUint::one()];
        for step in &self.steps {
            exponents.push(match *step {
                Step::Mul(left, right) => &exponents[left] + &exponents[right],
                Step::Shift(shift, element) => &exponents[element] * shift.multiplier(p),
            });
        }
        exponents
    }

    /// How many steps read each element.
    pub fn uses(&self) -> Vec<usize> {
        let mut uses = vec![0; self.steps.len() + 1];
        for step in &self.steps {
            match *step {
                Step::Mul(left, right) => [left, right].iter().for_each(|&it| uses[it] += 1),
                Step::Shift(_, element) => uses[element] += 1,
            }
        }
        uses
    }

    /// With `joins_frobenius_maps`, a run of them that nothing else reads costs as much as one.
    pub fn cost(&self, [mul, square, frobenius]: [u32; 3], joins_frobenius_maps: bool) -> u64 {
        let uses = self.uses();
        let is_within_a_run = |element: usize| {
            uses[element] == 1
                && matches!(self.steps[element - 1], Step::Shift(Shift::Frobenius, _))
        };
        let cost = |(index, step): (usize, &Step)| match *step {
            Step::Shift(Shift::Frobenius, element @ 1..)
                if joins_frobenius_maps && element == index && is_within_a_run(element) =>
            {
                0
            }
            Step::Mul(..) => mul,
            Step::Shift(Shift::Square, _) => square,
            Step::Shift(Shift::Frobenius, _) => frobenius,
        };
        self.steps.iter().enumerate().map(|step| u64::from(cost(step))).sum()
    }
}

struct Draft<'a> {
    p: &'a BigUint,
    steps: Vec<Step>,
    /// The exponents that `entry` has made.
    entries: BTreeMap<BigUint, usize>,
}

impl<'a> Draft<'a> {
    fn new(p: &'a BigUint) -> Self {
        Self { p, steps: Vec::new(), entries: [(BigUint::one(), 0)].into() }
    }

    fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len()
    }

    /// The element with a positive exponent that has few non-zero digits, all small.
    fn entry(&mut self, exponent: &BigUint) -> usize {
        if let Some(&element) = self.entries.get(exponent) {
            return element;
        }
        let (high, low) = exponent.div_rem(self.p);
        let step = if low.is_zero() {
            Step::Shift(Shift::Frobenius, self.entry(&high))
        } else if !high.is_zero() {
            Step::Mul(self.entry(&(exponent - &low)), self.entry(&low))
        } else if low.is_even() {
            Step::Shift(Shift::Square, self.entry(&(low >> 1)))
        } else {
            Step::Mul(self.entry(&(low - 2u8)), self.entry(&2u8.into()))
        };
        let element = self.push(step);
        self.entries.insert(exponent.clone(), element);
        element
    }

    /// Horner's rule on (position, entry) pairs, where `shift` moves up by one position.
    fn finish(
        mut self,
        exponent: &BigUint,
        shift: Shift,
        mut windows: Vec<(u64, BigUint)>,
    ) -> Recipe {
        windows.sort_by(|left, right| right.cmp(left));
        let windows: Vec<_> = windows.iter().map(|(at, value)| (*at, self.entry(value))).collect();
        let (mut position, mut sum) = windows[0];
        for (next, entry) in
            windows[1..].iter().map(|&(at, entry)| (at, Some(entry))).chain([(0, None)])
        {
            sum = (next..position).fold(sum, |sum, _| self.push(Step::Shift(shift, sum)));
            sum = entry.map_or(sum, |entry| self.push(Step::Mul(sum, entry)));
            position = next;
        }
        Recipe { steps: self.steps, exponent: exponent.clone() }
    }

    /// For small p: sliding windows of `width` digits, moved by the Frobenius map.
    fn horner(self, exponent: &BigUint, width: u32) -> Recipe {
        let windows = sliding_windows(exponent, self.p, width);
        self.finish(exponent, Shift::Frobenius, windows)
    }

    /// For large p: the digits' binary windows interleaved, so that all share their squarings.
    fn interleaved(self, exponent: &BigUint, width: u32) -> Recipe {
        let (mut windows, mut rest, mut weight) = (Vec::new(), exponent.clone(), BigUint::one());
        while !rest.is_zero() {
            let digit;
            (rest, digit) = rest.div_rem(self.p);
            let of_digit = sliding_windows(&digit, &2u8.into(), width);
            windows
                .extend(of_digit.into_iter().map(|(position, value)| (position, value * &weight)));
            weight *= self.p;
        }
        self.finish(exponent, Shift::Square, windows)
    }
}

/// `number` as Σ value·radix^position, with values of at most `width` digits that end in no zero.
fn sliding_windows(number: &BigUint, radix: &BigUint, width: u32) -> Vec<(u64, BigUint)> {
    let (mut windows, mut rest, mut position) = (Vec::new(), number.clone(), 0);
    let span = radix.pow(width);
    while !rest.is_zero() {
        if rest.is_multiple_of(radix) {
            (rest, position) = (rest / radix, position + 1);
        } else {
            windows.push((position, &rest % &span));
            (rest, position) = (rest / &span, position + u64::from(width));
        }
    }
    windows
}
