//! Builds a program from field operations, simplifying as it goes: constants are folded, products
//! by 0 and ±1 vanish, small multiples become additions where that is cheaper, and nothing is
//! computed twice.

use num_bigint::BigUint;

use super::{
    Body, Costs, Expression, Gate, Label, Op, Operation, Program, Repeat, Routine, RoutineId,
    Semantics, TableId, Value, Windows, binary_power,
};
use crate::math::field::{BaseField, Fq};
use crate::math::matrix::Matrix;

/// No larger multiple is cheaper by additions in any layout.
pub const MOST_SMALL_MULTIPLE: i64 = 24;

#[derive(Clone)]
pub struct Builder<'a, O = Op> {
    field: &'a BaseField,
    costs: Costs,
    constants: Vec<Fq>,
    tables: Vec<Vec<Vec<Fq>>>,
    routines: Vec<Routine<O>>,
    body: Body<O>,
}

impl<'a, O: Operation> Builder<'a, O> {
    /// The builder and the program's parameters.
    pub fn new<const N: usize>(
        field: &'a BaseField,
        costs: Costs,
        input: [Label; N],
    ) -> (Self, [Value; N]) {
        (Self::on(field, costs, input.into()).0, std::array::from_fn(Value))
    }

    /// As `new`, for any number of parameters.
    pub fn on(field: &'a BaseField, costs: Costs, input: Vec<Label>) -> (Self, Vec<Value>) {
        let (constants, tables, routines) = Default::default();
        let body = labelled_body(input);
        let parameters = body.parameters();
        (Self { field, costs, constants, tables, routines, body }, parameters)
    }

    pub fn finish(self, results: impl Into<Vec<Value>>) -> Program<O> {
        let main = self.body.finish("run", "", results.into());
        let Self { constants, tables, routines, .. } = self;
        Program { constants, tables, routines, main }.pruned()
    }

    pub fn field(&self) -> &'a BaseField {
        self.field
    }

    pub fn costs(&self) -> Costs {
        self.costs
    }

    /// Says what the next statements compute.
    pub fn comment(&mut self, text: impl Into<String>) {
        self.body.comment(text);
    }

    pub fn label(&self, value: Value) -> Option<Label> {
        self.body.labels.get(&value).cloned()
    }

    /// A value that has a name of its own keeps it, since others are named after it.
    pub fn name(&mut self, value: Value, label: Label) {
        let has_a_name = self.body.labels.get(&value).is_some_and(Label::is_a_name);
        if !has_a_name && self.known(value).is_none() {
            self.body.labels.insert(value, label);
        }
    }

    pub fn name_each(&mut self, values: [Value; 2], labels: [Label; 2]) {
        values.into_iter().zip(labels).for_each(|(value, label)| self.name(value, label));
    }

    /// Names each of `powers` after its base.
    pub fn name_powers(&mut self, powers: &[Value], bases: &[Value], exponent: &BigUint) {
        for (&power, &base) in powers.iter().zip(bases) {
            if let Some(label) = self.label(base) {
                self.name(power, label.power(exponent));
            }
        }
    }

    pub fn constant(&mut self, c: &Fq) -> Value {
        self.body.constant(c, &mut self.constants)
    }

    pub fn one(&mut self) -> Value {
        self.constant(&self.field.one())
    }

    pub fn add(&mut self, a: Value, b: Value) -> Value {
        match (self.known(a), self.known(b), self.negated(a), self.negated(b)) {
            (Some(a), Some(b), ..) => self.constant(&self.field.add(&a, &b)),
            (Some(zero), ..) if zero.is_zero() => b,
            (_, Some(zero), ..) if zero.is_zero() => a,
            (.., Some(b)) => self.body.apply(Op::Sub, &[a, b]),
            (.., Some(a), _) => self.body.apply(Op::Sub, &[b, a]),
            _ => self.body.apply(Op::Add, &[a.min(b), a.max(b)]),
        }
    }

    /// As a balanced tree, so that no sum waits long.
    pub fn sum(&mut self, terms: &[Value]) -> Value {
        match terms {
            [] => self.constant(&self.field.zero()),
            [only] => *only,
            _ => {
                let (left, right) = terms.split_at(terms.len() / 2);
                let (left, right) = (self.sum(left), self.sum(right));
                self.add(left, right)
            }
        }
    }

    pub fn sub(&mut self, a: Value, b: Value) -> Value {
        let negative = self.neg(b);
        self.add(a, negative)
    }

    pub fn neg(&mut self, a: Value) -> Value {
        match (self.known(a), self.negated(a)) {
            (Some(a), _) => self.constant(&self.field.neg(&a)),
            (_, Some(a)) => a,
            _ => self.body.apply(Op::Neg, &[a]),
        }
    }

    pub fn mul(&mut self, a: Value, b: Value) -> Value {
        match (self.known(a), self.known(b)) {
            (Some(c), _) => self.times(&c, b),
            (_, Some(c)) => self.times(&c, a),
            _ => {
                let product = if a == b {
                    self.body.apply(Op::Square, &[a])
                } else {
                    self.body.apply(Op::Mul, &[a.min(b), a.max(b)])
                };
                if let (Some(a), Some(b)) = (self.label(a), self.label(b))
                    && !(a.is_a_coordinate() && b.is_a_coordinate())
                {
                    self.name(product, a.times(&b));
                }
                product
            }
        }
    }

    /// c·a.
    pub fn times(&mut self, c: &Fq, a: Value) -> Value {
        if let Some(a) = self.known(a) {
            return self.constant(&self.field.mul(c, &a));
        }
        match self.as_small_multiple(c) {
            Some(0) => self.constant(c),
            Some(multiple) => {
                let sum = binary_power(a, &multiple.unsigned_abs().into(), |x, y| self.add(x, y));
                if multiple < 0 { self.neg(sum) } else { sum }
            }
            None => {
                let c = self.constant(c);
                self.body.apply(Op::Mul, &[a, c])
            }
        }
    }

    /// a·b + c·d.
    pub fn dot(&mut self, [a, b]: [Value; 2], [c, d]: [Value; 2]) -> Value {
        let is_cheap =
            |value| self.known(value).is_some_and(|c| self.as_small_multiple(&c).is_some());
        let is_zero = |value| self.known(value).is_some_and(|c| c.is_zero());
        match (is_cheap(a) || is_cheap(b), is_cheap(c) || is_cheap(d)) {
            _ if is_zero(a) || is_zero(b) => self.mul(c, d),
            (false, false) if self.costs.dot < 2 * self.costs.mul => {
                self.body.apply(Op::Dot, &[a, b, c, d])
            }
            (false, true) => self.dot([c, d], [a, b]),
            // Of two values in 0..=p, the difference fits a signed lane and the sum does not.
            (true, false) if self.known(c).is_some() => {
                let (negative, left) = (self.neg(c), self.mul(a, b));
                let right = self.mul(negative, d);
                self.sub(left, right)
            }
            _ => {
                let (left, right) = (self.mul(a, b), self.mul(c, d));
                self.add(left, right)
            }
        }
    }

    /// The row `c` times the column `x`.
    pub fn combine(&mut self, c: &[Fq; 2], x: [Value; 2]) -> Value {
        let (first, second) = (self.constant(&c[0]), self.constant(&c[1]));
        self.dot([first, x[0]], [second, x[1]])
    }

    pub fn linear(&mut self, matrix: &Matrix, x: [Value; 2]) -> [Value; 2] {
        matrix.0.each_ref().map(|row| self.combine(row, x))
    }

    /// The results of another program on these arguments.
    pub fn inline(&mut self, program: &Program, arguments: &[Value]) -> Vec<Value> {
        program.interpret_all(self, arguments.to_vec())
    }

    /// a^(p^n).
    pub fn frobenius(&mut self, a: Value, n: u8) -> Value {
        self.body.apply(Op::Frobenius(n), &[a])
    }

    pub fn if_zero(&mut self, test: Value, then: Value, otherwise: Value) -> Value {
        self.body.apply(Op::IfZero, &[test, then, otherwise])
    }

    /// The routine called `name`, which `build` makes on first use.
    pub fn routine(
        &mut self,
        (name, summary): (&'static str, &'static str),
        parameters: Vec<Label>,
        build: impl FnOnce(&mut Self, &[Value]) -> Vec<Value>,
    ) -> RoutineId {
        if let Some(index) = self.routines.iter().position(|routine| routine.name == name) {
            return RoutineId(index);
        }
        let caller = std::mem::replace(&mut self.body, labelled_body(parameters));
        let results = build(self, &self.body.parameters());
        let body = std::mem::replace(&mut self.body, caller);
        self.routines.push(body.finish(name, summary, results));
        RoutineId(self.routines.len() - 1)
    }

    pub fn table(&mut self, rows: Vec<Vec<Fq>>) -> TableId {
        self.tables.push(rows);
        TableId(self.tables.len() - 1)
    }

    pub fn call(
        &mut self,
        routine: RoutineId,
        arguments: Vec<Value>,
        repeat: Repeat,
    ) -> Vec<Value> {
        let results = self.routines[routine.0].results.len();
        self.body.push(Expression::Call { routine, arguments, repeat }, results)
    }

    pub fn windows(&mut self, windows: Windows) -> Vec<Value> {
        let results = windows.start.len();
        self.body.push(Expression::Windows(windows), results)
    }

    fn known(&self, value: Value) -> Option<Fq> {
        match self.body.definition(value)? {
            Expression::Constant(id) => Some(self.constants[id.0].clone()),
            _ => None,
        }
    }

    fn negated(&self, value: Value) -> Option<Value> {
        match self.body.definition(value)? {
            Expression::Apply(op, operands) if *op == Op::Neg.into() => Some(operands[0]),
            _ => None,
        }
    }

    /// The integer that `c` is, if that is small.
    pub fn as_small_integer(&self, c: &Fq) -> Option<i64> {
        self.field.as_integer(c, MOST_SMALL_MULTIPLE.unsigned_abs())
    }

    /// The integer that `c` is, if doubling and adding is cheaper than a product by it.
    pub fn as_small_multiple(&self, c: &Fq) -> Option<i64> {
        let additions =
            |size: i64| if size == 0 { 0 } else { size.ilog2() + size.count_ones() - 1 };
        self.as_small_integer(c).filter(|it| additions(it.abs()) <= self.costs.most_additions)
    }
}

impl<O: Operation> Semantics for Builder<'_, O> {
    type Value = Value;

    fn constant(&mut self, c: &Fq) -> Value {
        Builder::constant(self, c)
    }

    fn apply(&mut self, op: Op, x: &[&Value]) -> Value {
        match op {
            Op::Add => self.add(*x[0], *x[1]),
            Op::Sub => self.sub(*x[0], *x[1]),
            Op::Neg => self.neg(*x[0]),
            Op::Mul => self.mul(*x[0], *x[1]),
            Op::Square => self.mul(*x[0], *x[0]),
            Op::Dot => self.dot([*x[0], *x[1]], [*x[2], *x[3]]),
            Op::Frobenius(n) => self.frobenius(*x[0], n),
            Op::IfZero => self.if_zero(*x[0], *x[1], *x[2]),
        }
    }
}

impl Builder<'_, Gate> {
    pub fn invert(&mut self, a: Value) -> Value {
        self.body.apply(Gate::Invert, &[a])
    }

    pub fn column(&mut self, a: Value) -> Value {
        let column = self.body.apply(Gate::Column, &[a]);
        if let Some(label) = self.label(a) {
            self.body.labels.insert(column, label);
        }
        column
    }
}

fn labelled_body<O: Operation>(parameters: Vec<Label>) -> Body<O> {
    let mut body = Body::new(parameters.len());
    body.labels = (0..).map(Value).zip(parameters).collect();
    body
}
