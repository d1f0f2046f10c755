//! Runs a program on every point of a chart at once, with polynomials for values.
//!
//! Each rule is an identity of functions on the chart. Where none applies the value is unknown, so a
//! proof may fail but cannot mislead.

use std::rc::Rc;

use super::chart::coordinates;
use super::constants::run_without_constant;
use super::ring::{Ring, Sum};
use crate::math::field::{Fq, Fq2};
use crate::program::{Direction, Op, Program, Relay, Semantics};

/// A product is given up if both factors have more terms than this, which bounds the work.
const MOST_TERMS_OF_SHORTER_FACTOR: usize = 16;
const MOST_EQUAL_SUMS: usize = 4;

/// Sums that all equal one value, each with another power of N. With none, the value is unknown.
pub type EqualSums = Rc<[Sum]>;

pub type Held = [EqualSums; Relay::HELD];

pub struct Symbolic<'a> {
    pub ring: &'a Ring<'a>,
    /// P(0). Inputs and results are those of P − P(0).
    pub constant: &'a Fq2,
    /// Beside the shortest sum for a value, those with up to this many terms are kept.
    pub spare_terms: usize,
    /// A longer sum is given up.
    pub most_terms: usize,
}

impl Symbolic<'_> {
    /// Sums that all equal the program's result at `input`. There may be none.
    pub fn run(&mut self, program: &Program, direction: Direction, input: &Sum) -> EqualSums {
        let input = self.coordinates(input);
        let [a, b] = self.interpret(program, direction, input);
        self.join(&a, &b)
    }

    /// One turn of a relay: its result, and what it then holds.
    pub fn turn(&mut self, program: &Program, input: &Sum, [s, t, v]: Held) -> (EqualSums, Held) {
        let [a, b] = self.coordinates(input);
        let [a, b, held @ ..] = self.interpret(program, Direction::Inverse, [a, b, s, t, v]);
        (self.join(&a, &b), held)
    }

    fn interpret<const N: usize>(
        &mut self,
        program: &Program,
        direction: Direction,
        x: [EqualSums; N],
    ) -> [EqualSums; N] {
        let (field, constant) = (self.ring.field.base(), self.constant);
        run_without_constant((self, field), (program, direction), constant, x)
    }

    /// Whether they are seen to be one value.
    pub fn are_equal(&self, x: &[Sum], y: &[Sum]) -> bool {
        pairs(x, y).any(|(x, y)| self.ring.sub(x, y).is_some_and(|it| it.is_zero()))
    }

    fn join(&self, a: &EqualSums, b: &EqualSums) -> EqualSums {
        self.add(a, &self.mul(b, &self.constant_of(self.ring.field.u())))
    }

    fn coordinates(&self, z: &Sum) -> [EqualSums; 2] {
        coordinates(self.ring, z).map(|coordinate| self.best(coordinate))
    }

    fn constant_of(&self, c: Fq2) -> EqualSums {
        Rc::new([self.ring.constant(c)])
    }

    fn add(&self, x: &EqualSums, y: &EqualSums) -> EqualSums {
        self.best(pairs(x, y).filter_map(|(x, y)| self.ring.add(x, y)))
    }

    fn mul(&self, x: &EqualSums, y: &EqualSums) -> EqualSums {
        let pairs =
            pairs(x, y).filter(|(x, y)| x.len().min(y.len()) <= MOST_TERMS_OF_SHORTER_FACTOR);
        self.best(pairs.map(|(x, y)| self.ring.mul(x, y)))
    }

    /// The sums worth keeping. N is taken out where that leaves one term, so that its powers stay
    /// short.
    fn best(&self, sums: impl IntoIterator<Item = Sum>) -> EqualSums {
        let mut sums: Vec<_> = sums.into_iter().collect();
        if sums.iter().all(|sum| sum.len() > 1) {
            sums.extend(sums.iter().find_map(|sum| self.ring.without_norm(sum)));
        }
        sums.retain(|sum| sum.len() <= self.most_terms);
        sums.sort_by_key(Sum::len);
        let mut kept: Vec<Sum> = Vec::new();
        for sum in sums {
            let is_new = kept.iter().all(|other| other.norm_exponent() != sum.norm_exponent());
            let is_spare = is_new && sum.len() <= self.spare_terms;
            if kept.is_empty() || is_spare && !kept[0].is_zero() {
                kept.push(sum);
            }
        }
        kept.into_iter().take(MOST_EQUAL_SUMS).collect()
    }
}

fn pairs<'a>(x: &'a [Sum], y: &'a [Sum]) -> impl Iterator<Item = (&'a Sum, &'a Sum)> {
    x.iter().flat_map(move |x| y.iter().map(move |y| (x, y)))
}

impl Semantics for Symbolic<'_> {
    type Value = EqualSums;

    fn constant(&mut self, c: &Fq) -> EqualSums {
        self.constant_of(self.ring.field.embed(c))
    }

    fn apply(&mut self, op: Op, x: &[&EqualSums]) -> EqualSums {
        let negative = |x: &EqualSums| x.iter().map(|sum| self.ring.neg(sum)).collect();
        match op {
            Op::Add => self.add(x[0], x[1]),
            Op::Sub => self.add(x[0], &negative(x[1])),
            Op::Neg => negative(x[0]),
            Op::Mul => self.mul(x[0], x[1]),
            Op::Square => self.mul(x[0], x[0]),
            Op::Dot => self.add(&self.mul(x[0], x[1]), &self.mul(x[2], x[3])),
            Op::Frobenius(n) => {
                let power =
                    |sum: &Sum| (0..n).fold(sum.clone(), |sum, _| self.ring.frobenius(&sum));
                x[0].iter().map(power).collect()
            }
            Op::IfZero if x[0].iter().any(Sum::is_zero) => x[1].clone(),
            Op::IfZero if x[0].iter().any(Sum::is_unit) => x[2].clone(),
            // The test may hold on a part of the chart.
            Op::IfZero => Rc::new([]),
        }
    }
}
