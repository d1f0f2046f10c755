//! Odd numbers ("words") from which an exponent is put together, each with the way to make it.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::Weights;
use super::draft::Draft;

/// Words of at most this many bits are handled in machine arithmetic.
pub const SHORT_BITS: usize = 56;

/// `(high << shift) + low`, where `high` and `low` are indices of earlier words and `shift` ≥ 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Recipe {
    pub shift: usize,
    pub high: usize,
    pub low: usize,
}

#[derive(Clone)]
pub struct Word {
    pub value: BigUint,
    /// The value, if it has at most [`SHORT_BITS`] bits.
    pub short: Option<i64>,
    /// How many doublings of this word the later words have paid for.
    pub doublings: usize,
    /// None for the word 1.
    recipe: Option<Recipe>,
}

/// Word 0 is 1.
#[derive(Clone)]
pub struct Dictionary {
    words: Vec<Word>,
}

impl Dictionary {
    pub fn new() -> Self {
        let one = Word { value: BigUint::one(), short: Some(1), doublings: 0, recipe: None };
        Self { words: vec![one] }
    }

    pub fn words(&self) -> &[Word] {
        &self.words
    }

    /// Adds a word and gives its index.
    pub fn push(&mut self, recipe: Recipe) -> usize {
        let high = &self.words[recipe.high].value << recipe.shift;
        let value = high + &self.words[recipe.low].value;
        let short = value.to_i64().filter(|short| short >> SHORT_BITS == 0);
        let doublings = &mut self.words[recipe.high].doublings;
        *doublings = recipe.shift.max(*doublings);
        self.words.push(Word { value, short, doublings: 0, recipe: Some(recipe) });
        self.words.len() - 1
    }

    /// Looks at the dictionary as it would be with one more word.
    pub fn with<T>(&mut self, recipe: Recipe, look: impl FnOnce(&Self) -> T) -> T {
        let doublings = self.words[recipe.high].doublings;
        self.push(recipe);
        let seen = look(self);
        self.words.pop();
        self.words[recipe.high].doublings = doublings;
        seen
    }

    /// The doublings that a new word would add to those already paid for.
    pub fn new_doublings(&self, recipe: Recipe) -> usize {
        recipe.shift.saturating_sub(self.words[recipe.high].doublings)
    }

    pub fn cost(&self, weights: Weights) -> u64 {
        weights.cost(self.words.iter().map(|word| word.doublings).sum(), self.words.len() - 1)
    }

    /// Makes every word, and gives the element of each.
    pub fn write(&self, draft: &mut Draft) -> Vec<usize> {
        let mut elements = vec![Draft::ONE];
        for recipe in self.words.iter().filter_map(|word| word.recipe) {
            let high = draft.shift(elements[recipe.high], recipe.shift);
            elements.push(draft.add(high, elements[recipe.low]));
        }
        elements
    }
}
