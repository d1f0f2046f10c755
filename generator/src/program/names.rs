//! An identifier for each value, for every language. A value that the planner gave no label is
//! named for the operation that makes it.

use std::collections::BTreeMap;

use super::{Expression, Gate, Instruction, Op, Operation, Routine, Value};

/// A name made of its operands' names is used up to this length.
const MOST_COMPOSED_LENGTH: usize = 22;

impl<O: Operation> Routine<O> {
    /// In the order of the values. They are distinct, and made of `a-z`, `0-9` and `_`.
    pub fn names(&self) -> Vec<String> {
        let (mut names, mut uses) = (Vec::<String>::new(), BTreeMap::<String, usize>::new());
        let results = self
            .statements
            .iter()
            .flat_map(|statement| statement.results.iter().map(|_| Some(&statement.expression)));
        for expression in std::iter::repeat_n(None, self.parameters).chain(results) {
            let wanted = match (self.labels.get(&Value(names.len())), expression) {
                (Some(label), _) => label.to_string(),
                (None, Some(Expression::Constant(id))) => format!("k{}", id.0),
                (None, Some(Expression::Apply(op, operands))) => {
                    // A correction changes only the representative, so it is no part of a longer name.
                    let [a, b] = [0, operands.len() - 1].map(|i| self.uncorrected(operands[i]));
                    op.describe(&names[a.0], &names[b.0])
                }
                (None, _) => "value".into(),
            };
            // No wanted name ends in `_v` and a number.
            let count = *uses.entry(wanted.clone()).and_modify(|count| *count += 1).or_insert(1);
            names.push(if count == 1 { wanted } else { format!("{wanted}_v{count}") });
        }
        names
    }

    fn uncorrected(&self, value: Value) -> Value {
        let index = self.statements.partition_point(|statement| statement.results[0] < value);
        let statement = self.statements.get(index).filter(|it| it.results[0] == value);
        match statement.map(|it| &it.expression) {
            Some(Expression::Apply(op, x)) if op.is_correction() => self.uncorrected(x[0]),
            _ => value,
        }
    }
}

fn short(composed: String, noun: &str) -> String {
    if composed.len() <= MOST_COMPOSED_LENGTH { composed } else { noun.into() }
}

impl Operation for Op {
    fn describe(self, a: &str, b: &str) -> String {
        match self {
            Self::Add if a == b => short(format!("twice_{a}"), "twice"),
            Self::Add if a == format!("twice_{b}") => short(format!("thrice_{b}"), "thrice"),
            Self::Add if b == format!("twice_{a}") => short(format!("thrice_{a}"), "thrice"),
            Self::Add => short(format!("{a}_plus_{b}"), "sum"),
            Self::Sub => short(format!("{a}_minus_{b}"), "difference"),
            Self::Neg => short(format!("minus_{a}"), "negative"),
            Self::Mul => short(format!("{a}_times_{b}"), "product"),
            Self::Square => short(format!("{a}_squared"), "squared"),
            Self::Frobenius(_) => short(format!("{a}_to_p"), "pth_power"),
            Self::Dot => "dot_product".into(),
            Self::IfZero => "chosen".into(),
        }
    }
}

impl Operation for Instruction {
    fn describe(self, a: &str, b: &str) -> String {
        match self {
            Self::Field(op) => op.describe(a, b),
            Self::MulPositive | Self::MulLight => Op::Mul.describe(a, b),
            Self::SquareLight => Op::Square.describe(a, b),
            Self::Lift => format!("{a}_lifted"),
            Self::Lower => format!("{a}_lowered"),
        }
    }

    fn is_correction(self) -> bool {
        self.in_field().is_none()
    }
}

impl Operation for Gate {
    fn describe(self, a: &str, b: &str) -> String {
        match self {
            Self::Field(op) => op.describe(a, b),
            Self::Invert => short(format!("{a}_inverse"), "inverse"),
            Self::Column => short(format!("{a}_column"), "column"),
        }
    }
}
