//! Runs a program, on field elements or on anything else that stands for them.

use super::{Expression, Op, Operation, Program, Repeat, Routine};
use crate::math::field::{BaseField, Fq, Fq2};

/// What the operations mean.
pub trait Semantics<O = Op> {
    type Value: Clone;

    fn constant(&mut self, c: &Fq) -> Self::Value;
    fn apply(&mut self, op: O, operands: &[&Self::Value]) -> Self::Value;
}

impl Program {
    pub fn evaluate(&self, mut field: &BaseField, x: &Fq2) -> Fq2 {
        let [a, b] = self.interpret(&mut field, [x.a.clone(), x.b.clone()]);
        Fq2 { a, b }
    }
}

impl<O: Operation> Program<O> {
    pub fn interpret<S: Semantics<O>, const N: usize>(
        &self,
        semantics: &mut S,
        parameters: [S::Value; N],
    ) -> [S::Value; N] {
        let results = self.interpret_all(semantics, parameters.into());
        std::array::from_fn(|i| results[i].clone())
    }

    pub fn interpret_all<S: Semantics<O>>(
        &self,
        semantics: &mut S,
        x: Vec<S::Value>,
    ) -> Vec<S::Value> {
        self.run(semantics, &self.main, x)
    }

    /// With one value for every parameter, however many there are.
    pub(super) fn interpret_on<S: Semantics<O>>(
        &self,
        semantics: &mut S,
        x: S::Value,
    ) -> Vec<S::Value> {
        self.interpret_all(semantics, vec![x; self.main.parameters])
    }

    fn run<S: Semantics<O>>(
        &self,
        semantics: &mut S,
        routine: &Routine<O>,
        mut values: Vec<S::Value>,
    ) -> Vec<S::Value> {
        let gather = |values: &[S::Value], names: &[super::Value]| -> Vec<_> {
            names.iter().map(|name| values[name.0].clone()).collect()
        };
        values.reserve(routine.statements.len());
        for statement in &routine.statements {
            match &statement.expression {
                Expression::Constant(id) => values.push(semantics.constant(&self.constants[id.0])),
                Expression::Apply(op, names) => {
                    // On the stack, since `eval` comes here for every operation of every line.
                    let operands: [_; 4] =
                        std::array::from_fn(|i| &values[names[i % names.len()].0]);
                    values.push(semantics.apply(*op, &operands[..names.len()]));
                }
                Expression::Call { routine, arguments, repeat } => {
                    let mut state = gather(&values, arguments);
                    let fixed = state.split_off(statement.results.len());
                    for row in self.rows(*repeat) {
                        state.extend_from_slice(&fixed);
                        state.extend(row.iter().map(|c| semantics.constant(c)));
                        state = self.run(semantics, &self.routines[routine.0], state);
                    }
                    values.extend(state);
                }
                Expression::Windows(windows) => {
                    let mut state = gather(&values, &windows.start);
                    for step in &windows.steps {
                        for _ in 0..step.shifts {
                            state = self.run(semantics, &self.routines[windows.shift.0], state);
                        }
                        state.extend(gather(&values, &windows.entries[step.entry]));
                        state = self.run(semantics, &self.routines[windows.multiply.0], state);
                    }
                    values.extend(state);
                }
            }
        }
        gather(&values, &routine.results)
    }

    /// The constants that each run of a call gets.
    fn rows(&self, repeat: Repeat) -> impl Iterator<Item = &[Fq]> {
        let (times, table) = match repeat {
            Repeat::Times(times) => (times, &[][..]),
            Repeat::Rows(table) => (0, &self.tables[table.0][..]),
        };
        std::iter::repeat_n(&[][..], times).chain(table.iter().map(Vec::as_slice))
    }
}

impl Semantics for &BaseField {
    type Value = Fq;

    fn constant(&mut self, c: &Fq) -> Fq {
        c.clone()
    }

    fn apply(&mut self, op: Op, x: &[&Fq]) -> Fq {
        match op {
            Op::Add => self.add(x[0], x[1]),
            Op::Sub => self.sub(x[0], x[1]),
            Op::Neg => self.neg(x[0]),
            Op::Mul => self.mul(x[0], x[1]),
            Op::Square => self.square(x[0]),
            Op::Dot => self.add(&self.mul(x[0], x[1]), &self.mul(x[2], x[3])),
            Op::Frobenius(n) => (0..n).fold(x[0].clone(), |x, _| self.frobenius(&x)),
            Op::IfZero => x[if x[0].is_zero() { 1 } else { 2 }].clone(),
        }
    }
}
