//! What a program's text depends on, apart from the program: one arithmetic's names and calls.

use redei_templates::{Passing, Unit};

use super::literal::Notation;

#[derive(Clone, Copy)]
pub struct Dialect<'a> {
    /// None for plain C on one element.
    pub unit: Option<Unit>,
    /// The elements in one value.
    pub lanes: usize,
    pub passing: Passing,
    /// Whether routines are small enough to inline by force.
    pub inline: bool,
    /// How this dialect writes its constants. None if it reads those of plain C.
    pub constants: Option<Notation<'a>>,
}

impl Dialect<'_> {
    /// Whether values and operations are those of plain C.
    pub fn is_scalar(&self) -> bool {
        matches!(self.unit, None | Some(Unit::Scalars))
    }

    /// The function that the arithmetic offers under this name.
    pub fn function(&self, name: &str) -> String {
        if self.is_scalar() { format!("fq_{name}") } else { format!("{}_{name}", self.suffix()) }
    }

    pub fn value_type(&self) -> String {
        if self.is_scalar() { "fq".to_owned() } else { self.function("fq") }
    }

    pub fn constant_type(&self) -> String {
        if self.is_scalar() { "fq".to_owned() } else { self.function("number") }
    }

    /// The name of an array of constants.
    pub fn array(&self, name: &str) -> String {
        let is_own = !self.is_scalar() && self.constants.is_some();
        if is_own { self.function(name) } else { name.to_owned() }.to_ascii_uppercase()
    }

    /// Ends the names of programs.
    pub fn suffix(&self) -> String {
        self.unit.map_or_else(|| "plain".to_owned(), Unit::name)
    }

    /// What stands before the name of a function.
    pub fn specifiers(&self, inline: bool, result_type: &str) -> String {
        let linkage = if inline { "INLINE" } else { "static" };
        format!("{linkage} {}{result_type}", self.unit.map_or_else(String::new, Unit::target))
    }
}
