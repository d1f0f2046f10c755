//! A chain under construction. It makes no value twice, and drops what the result does not need.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::One;

use super::{Chain, Step};

#[derive(Clone)]
pub struct Draft {
    values: Vec<BigUint>,
    steps: Vec<Step>,
    indices: BTreeMap<BigUint, usize>,
}

impl Draft {
    /// The index of the element 1.
    pub const ONE: usize = 0;

    pub fn new() -> Self {
        let indices = BTreeMap::from([(BigUint::one(), Self::ONE)]);
        Self { values: vec![BigUint::one()], steps: Vec::new(), indices }
    }

    /// The index of the sum of two elements.
    pub fn add(&mut self, left: usize, right: usize) -> usize {
        let value = &self.values[left] + &self.values[right];
        *self.indices.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.steps.push(Step { left, right });
            self.steps.len()
        })
    }

    /// Doubles an element `count` times.
    pub fn shift(&mut self, element: usize, count: usize) -> usize {
        (0..count).fold(element, |element, _| self.add(element, element))
    }

    /// Multiplies an element by the exponent of `factor`, by replaying that chain from it.
    pub fn multiply(&mut self, element: usize, factor: &Chain) -> usize {
        let mut images = vec![element];
        for step in &factor.steps {
            images.push(self.add(images[step.left], images[step.right]));
        }
        images[factor.steps.len()]
    }

    /// Makes a small positive value from what is there, in one step where that is possible.
    pub fn reach(&mut self, value: &BigUint) -> usize {
        if let Some(&index) = self.indices.get(value) {
            return index;
        }
        let pair = self
            .indices
            .range(..value.clone())
            .find_map(|(part, &left)| Some((left, *self.indices.get(&(value - part))?)));
        let (left, right) = pair.unwrap_or_else(|| {
            if value.bit(0) {
                (self.reach(&(value - 1u8)), Self::ONE)
            } else {
                let half = self.reach(&(value >> 1));
                (half, half)
            }
        });
        self.add(left, right)
    }

    /// The chain of the elements that `result` depends on.
    pub fn finish(mut self, result: usize) -> Chain {
        let mut needed = vec![false; result + 1];
        needed[result] = true;
        for (index, step) in self.steps[..result].iter().enumerate().rev() {
            if needed[index + 1] {
                needed[step.left] = true;
                needed[step.right] = true;
            }
        }
        let mut renumbered = vec![Self::ONE; result + 1];
        let mut steps = Vec::new();
        for (index, step) in self.steps[..result].iter().enumerate() {
            if needed[index + 1] {
                let (left, right) = (renumbered[step.left], renumbered[step.right]);
                steps.push(Step { left, right });
                renumbered[index + 1] = steps.len();
            }
        }
        Chain { steps, exponent: self.values.swap_remove(result) }
    }
}
