//! Where each value of a routine lives. Each has a name of its own, but its storage, a slot, is used
//! again once it is dead. That keeps the stack small where an element is large, and lets loops work
//! in place.

use std::collections::BTreeSet;

use crate::program::{Routine, Value};

/// What the statements around a value mention, and the keywords of C and C++ that could name one.
const RESERVED: &str = "count done element entries entry fp fq held i in len n next out row step steps xs \
    and auto bool case char class const default delete do double else enum float for if int long new \
    not or return short signed static switch template this try union unsigned using void while xor";

#[derive(Clone)]
pub enum Place {
    Variable {
        name: String,
        slot: usize,
    },
    /// An expression that the routine does not write: a parameter or a constant.
    Fixed(String),
}

pub struct Variables {
    /// None before a value is defined and after it has died.
    places: Vec<Option<Place>>,
    /// The last statement that reads each value. The results are read after all of them.
    last_reads: Vec<usize>,
    /// The names that share each slot.
    slots: Vec<Vec<String>>,
    free: BTreeSet<usize>,
    taken: BTreeSet<String>,
}

impl Variables {
    pub fn new(routine: &Routine) -> Self {
        let defined = routine.statements.iter().flat_map(|statement| &statement.results);
        let values = defined.map(|value| value.0 + 1).max().unwrap_or(routine.parameters);
        let mut last_reads = vec![0; values];
        for (index, statement) in routine.statements.iter().enumerate() {
            statement.expression.operands().iter().for_each(|value| last_reads[value.0] = index);
        }
        routine.results.iter().for_each(|value| last_reads[value.0] = usize::MAX);
        Self {
            places: vec![None; values],
            last_reads,
            slots: Vec::new(),
            free: BTreeSet::new(),
            taken: RESERVED.split(' ').map(String::from).collect(),
        }
    }

    pub fn slots(&self) -> &[Vec<String>] {
        &self.slots
    }

    pub fn place(&self, value: Value) -> &Place {
        self.places[value.0].as_ref().expect("a value is read only while it lives")
    }

    pub fn bind(&mut self, value: Value, place: Place) {
        self.places[value.0] = Some(place);
    }

    /// `wish`, with a number after it if the routine already has that name.
    pub fn identifier(&mut self, wish: &str) -> String {
        let numbered = (2..).map(|number| format!("{wish}_{number}"));
        let mut candidates = std::iter::once(wish.to_owned()).chain(numbered);
        candidates.find(|name| self.taken.insert(name.clone())).expect("the numbers do not end")
    }

    /// A slot that is free, which may be new.
    pub fn allocate(&mut self) -> usize {
        self.free.pop_first().unwrap_or_else(|| {
            self.slots.push(Vec::new());
            self.slots.len() - 1
        })
    }

    /// A new name for a slot.
    pub fn label(&mut self, slot: usize, wish: &str) -> String {
        let name = self.identifier(wish);
        self.slots[slot].push(name.clone());
        name
    }

    pub fn free(&mut self, slot: usize) {
        self.free.insert(slot);
    }

    /// Takes over the slot of a value that nothing reads after `statement`.
    pub fn inherit(&mut self, value: Value, statement: usize) -> Option<usize> {
        let is_dead = self.last_reads[value.0] <= statement;
        match self.places[value.0] {
            Some(Place::Variable { slot, .. }) if is_dead => {
                self.places[value.0] = None;
                Some(slot)
            }
            _ => None,
        }
    }

    /// Frees the slots of those `values` that nothing reads after `statement`.
    pub fn release(&mut self, values: &[Value], statement: usize) {
        for &value in values {
            if let Some(slot) = self.inherit(value, statement) {
                self.free(slot);
            }
        }
    }
}
