//! Where each value of a routine lives. A variable is reused once its value is dead, which keeps
//! the stack small where an element is large, and lets loops work in place.

use std::collections::BTreeSet;

use crate::program::{Routine, Value};

#[derive(Clone)]
pub enum Place {
    Variable(usize),
    /// An expression that the routine does not write: a parameter or a constant.
    Fixed(String),
}

pub struct Variables {
    /// None before a value is defined and after it has died.
    places: Vec<Option<Place>>,
    /// The last statement that reads each value. The results are read after all of them.
    last_reads: Vec<usize>,
    free: BTreeSet<usize>,
    count: usize,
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
        Self { places: vec![None; values], last_reads, free: BTreeSet::new(), count: 0 }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn place(&self, value: Value) -> &Place {
        self.places[value.0].as_ref().expect("a value is read only while it lives")
    }

    pub fn bind(&mut self, value: Value, place: Place) {
        self.places[value.0] = Some(place);
    }

    pub fn allocate(&mut self) -> usize {
        self.free.pop_first().unwrap_or_else(|| {
            self.count += 1;
            self.count - 1
        })
    }

    pub fn free(&mut self, variable: usize) {
        self.free.insert(variable);
    }

    /// Takes over the variable of a value that nothing reads after `statement`.
    pub fn inherit(&mut self, value: Value, statement: usize) -> Option<usize> {
        let is_dead = self.last_reads[value.0] <= statement;
        match self.places[value.0] {
            Some(Place::Variable(variable)) if is_dead => {
                self.places[value.0] = None;
                Some(variable)
            }
            _ => None,
        }
    }

    /// Frees the variables of those `values` that nothing reads after `statement`.
    pub fn release(&mut self, values: &[Value], statement: usize) {
        for &value in values {
            if let Some(variable) = self.inherit(value, statement) {
                self.free(variable);
            }
        }
    }
}
