//! A routine under construction, in which no expression stands twice.

use std::collections::BTreeMap;

use super::{Expression, Label, Routine, Statement, Value};

#[derive(Clone)]
pub struct Body {
    parameters: usize,
    statements: Vec<Statement>,
    /// For each value, the statement that defines it.
    origins: Vec<Option<usize>>,
    known: BTreeMap<Expression, usize>,
    comment: Option<String>,
    pub labels: BTreeMap<Value, Label>,
}

impl Body {
    pub fn new(parameters: usize) -> Self {
        let origins = vec![None; parameters];
        let (statements, known, comment, labels) = Default::default();
        Self { parameters, statements, origins, known, comment, labels }
    }

    pub fn parameters(&self) -> Vec<Value> {
        (0..self.parameters).map(Value).collect()
    }

    /// Heads the next new statement.
    pub fn comment(&mut self, text: impl Into<String>) {
        self.comment = Some(text.into());
    }

    pub fn find(&self, expression: &Expression) -> Option<&[Value]> {
        self.known.get(expression).map(|&statement| &self.statements[statement].results[..])
    }

    pub fn push(&mut self, expression: Expression, results: usize) -> Vec<Value> {
        if let Some(results) = self.find(&expression) {
            return results.to_vec();
        }
        let results: Vec<_> = (self.origins.len()..).take(results).map(Value).collect();
        self.origins.extend(results.iter().map(|_| Some(self.statements.len())));
        self.known.insert(expression.clone(), self.statements.len());
        let comment = self.comment.take();
        self.statements.push(Statement { results: results.clone(), expression, comment });
        results
    }

    /// `None` for a parameter.
    pub fn definition(&self, value: Value) -> Option<&Expression> {
        self.origins[value.0].map(|statement| &self.statements[statement].expression)
    }

    pub fn finish(self, name: &'static str, summary: &'static str, results: Vec<Value>) -> Routine {
        let Self { parameters, statements, labels, .. } = self;
        Routine { name, summary, parameters, statements, results, labels }
    }
}
