//! An identifier for each value, for every language. A value that the planner gave no label is
//! named for the operation that makes it.

use std::collections::BTreeMap;

use super::{Expression, Op, Routine, Value};

/// A name made of its operands' names is used up to this length.
const MOST_COMPOSED_LENGTH: usize = 22;

impl Routine {
    /// In the order of the values. They are distinct, and made of `a-z`, `0-9` and `_`.
    pub fn names(&self) -> Vec<String> {
        let (mut names, mut uses) = (Vec::new(), BTreeMap::<String, usize>::new());
        let results = self
            .statements
            .iter()
            .flat_map(|statement| statement.results.iter().map(|_| Some(&statement.expression)));
        for expression in std::iter::repeat_n(None, self.parameters).chain(results) {
            let wanted = match (self.labels.get(&Value(names.len())), expression) {
                (Some(label), _) => label.to_string(),
                (None, Some(Expression::Constant(id))) => format!("k{}", id.0),
                (None, Some(Expression::Apply(op, operands))) => {
                    self.described(*op, operands, &names)
                }
                (None, _) => "value".into(),
            };
            // No wanted name ends in `_v` and a number.
            let count = *uses.entry(wanted.clone()).and_modify(|count| *count += 1).or_insert(1);
            names.push(if count == 1 { wanted } else { format!("{wanted}_v{count}") });
        }
        names
    }

    fn described(&self, op: Op, operands: &[Value], names: &[String]) -> String {
        // A correction changes only the representative, so it is no part of a longer name.
        let [a, b] = [0, operands.len() - 1].map(|i| &names[self.uncorrected(operands[i]).0]);
        let (composed, noun) = match op {
            Op::Lift => return format!("{a}_lifted"),
            Op::Lower => return format!("{a}_lowered"),
            Op::Add if a == b => (format!("twice_{a}"), "twice"),
            Op::Add if *a == format!("twice_{b}") => (format!("thrice_{b}"), "thrice"),
            Op::Add if *b == format!("twice_{a}") => (format!("thrice_{a}"), "thrice"),
            Op::Add => (format!("{a}_plus_{b}"), "sum"),
            Op::Sub => (format!("{a}_minus_{b}"), "difference"),
            Op::Neg => (format!("minus_{a}"), "negative"),
            Op::Mul | Op::MulPositive => (format!("{a}_times_{b}"), "product"),
            Op::Square => (format!("{a}_squared"), "squared"),
            Op::Frobenius => (format!("{a}_to_p"), "pth_power"),
            Op::Invert => (format!("{a}_inverse"), "inverse"),
            Op::Column => (format!("{a}_column"), "column"),
            Op::Dot => return "dot_product".into(),
            Op::IfZero => return "chosen".into(),
        };
        if composed.len() <= MOST_COMPOSED_LENGTH { composed } else { noun.into() }
    }

    fn uncorrected(&self, value: Value) -> Value {
        let index = self.statements.partition_point(|statement| statement.results[0] < value);
        match self.statements.get(index).filter(|statement| statement.results[0] == value) {
            Some(super::Statement {
                expression: Expression::Apply(Op::Lift | Op::Lower, x),
                ..
            }) => self.uncorrected(x[0]),
            _ => value,
        }
    }
}
