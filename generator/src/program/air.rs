//! A circuit as an AIR: the program that fills its auxiliary columns, and the one that constrains
//! them. Each column is tied to the input and to earlier columns, so only one trace satisfies it.

use super::{Body, Expression, Label, Op, Program, Value};

pub struct Air {
    pub columns: usize,
    /// From x to P(x), and then the columns.
    pub fill: Program,
    /// From x and the columns to P(x), and then the values that must be 0.
    pub check: Program,
}

impl Air {
    /// `circuit` has no routines. `degree` is the most that it was planned for.
    pub fn new(circuit: &Program, degree: u32) -> Self {
        let fill = Walk::over(circuit, degree, None);
        let columns = fill.main.results.len() - 2;
        Self { columns, fill, check: Walk::over(circuit, degree, Some(columns)) }
    }
}

struct Walk {
    body: Body,
    /// While constraining, the parameters that hold the columns still to come.
    given: Option<std::ops::RangeFrom<usize>>,
    /// The columns, or the values that must be 0.
    found: Vec<Value>,
}

impl Walk {
    fn over(circuit: &Program, degree: u32, given: Option<usize>) -> Program {
        let body = Body::new(2 + given.unwrap_or(0));
        let mut walk = Self { body, given: given.map(|_| 2..), found: Vec::new() };
        let mut values = vec![Value(0), Value(1)];
        for statement in &circuit.main.statements {
            let mut expression = statement.expression.clone();
            expression.operands_mut().into_iter().for_each(|value| *value = values[value.0]);
            statement.comment.iter().for_each(|comment| walk.body.comment(comment));
            values.push(match expression {
                Expression::Apply(Op::Column, x) => walk.column(x[0]),
                Expression::Apply(Op::Invert, x) => walk.invert(x[0], degree),
                expression => walk.body.push(expression, 1)[0],
            });
        }
        let labels = circuit.main.labels.iter().map(|(old, label)| (values[old.0], label.clone()));
        walk.body.labels = labels.collect();
        for parameter in walk.body.parameters() {
            walk.body.labels.entry(parameter).or_insert(Label::of("column"));
        }
        let results = circuit.main.results.iter().map(|value| values[value.0]).chain(walk.found);
        Program { main: walk.body.finish("run", "", results.collect()), ..circuit.clone() }.pruned()
    }

    fn apply(&mut self, op: Op, operands: &[Value]) -> Value {
        self.body.push(Expression::Apply(op, operands.to_vec()), 1)[0]
    }

    fn next_given(&mut self) -> Option<Value> {
        self.given.as_mut()?.next().map(Value)
    }

    fn require_equal(&mut self, a: Value, b: Value) {
        let difference = self.apply(Op::Sub, &[a, b]);
        self.found.push(difference);
    }

    fn column(&mut self, value: Value) -> Value {
        let Some(column) = self.next_given() else {
            self.found.push(value);
            return value;
        };
        self.require_equal(value, column);
        column
    }

    /// With e = x·i, the constraints e·x = x and e·i = i leave only i = 1/x, or 0 if x = 0.
    fn invert(&mut self, x: Value, degree: u32) -> Value {
        let inverse = self.next_given().unwrap_or_else(|| {
            let inverse = self.apply(Op::Invert, &[x]);
            self.column(inverse)
        });
        let unit = self.apply(Op::Mul, &[x, inverse]);
        let unit = if degree < 3 { self.column(unit) } else { unit };
        if self.given.is_some() {
            for value in [x, inverse] {
                let product = self.apply(Op::Mul, &[unit, value]);
                self.require_equal(product, value);
            }
        }
        inverse
    }
}
