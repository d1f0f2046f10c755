//! What a program's text depends on, apart from the program: one arithmetic's names and calls.

use redei_templates::{Isa, Passing};

use super::literal::Notation;

pub struct Dialect<'a> {
    /// None for plain C.
    pub vector: Option<Vector>,
    pub passing: Passing,
    /// Whether routines are small enough to inline by force.
    pub inline: bool,
    /// How this dialect writes its constants. None if it reads those of plain C.
    pub constants: Option<Notation<'a>>,
}

#[derive(Clone, Copy)]
pub struct Vector {
    pub isa: Isa,
    /// The elements in one value.
    pub lanes: usize,
}

impl Dialect<'_> {
    /// The function that the arithmetic offers under this name.
    pub fn function(&self, name: &str) -> String {
        self.vector.map_or_else(|| format!("fq_{name}"), |vector| format!("{}_{name}", vector.isa))
    }

    pub fn value_type(&self) -> String {
        self.vector.map_or_else(|| "fq".to_owned(), |_| self.function("fq"))
    }

    pub fn constant_type(&self) -> String {
        self.vector.map_or_else(|| "fq".to_owned(), |_| self.function("number"))
    }

    /// The name of an array of constants.
    pub fn array(&self, name: &str) -> String {
        match (self.vector, self.constants) {
            (Some(_), Some(_)) => self.function(name),
            _ => name.to_owned(),
        }
        .to_ascii_uppercase()
    }

    /// Ends the names of routines.
    pub fn suffix(&self) -> String {
        self.vector.map_or_else(|| "plain".to_owned(), |vector| vector.isa.to_string())
    }

    /// What stands before the result type of a function.
    pub fn specifiers(&self, inline: bool) -> String {
        let linkage = if inline { "INLINE" } else { "static" };
        match self.vector {
            Some(Vector { isa, .. }) if isa.is_x86() => format!("{linkage} {}", isa.macro_name()),
            _ => linkage.to_owned(),
        }
    }

    /// How many elements a program takes at a time.
    pub fn block(&self, in_flight: usize) -> usize {
        self.vector.map_or(1, |vector| vector.lanes * in_flight)
    }
}
