//! Writes a way to the result as a program with no loops.

use super::Core;
use super::cube::Cube;
use super::forms::{self, Homogeneous, Span, span_of_products};
use super::scheme::{Element, PowerProduct, Scheme, Step};
use crate::math::field::{BaseField, Fq};
use crate::math::matrix::{QuadraticForm, ratio};
use crate::plan::group::{self, Group, Shift, pair};
use crate::program::layout::Layout;
use crate::program::{Builder, Costs, Gate, Label, Program, System, Value};

/// Only products count, and a dot product is two.
const RANK_ONE: Costs = Costs {
    mul: 1,
    cheap_product: 1,
    square: 1,
    dot: 2,
    add: 0,
    lift: 0,
    lower: 0,
    frobenius: 0,
    most_additions: 0,
};

/// The coordinates of an element, and their degree in the columns.
#[derive(Clone)]
struct Written {
    values: Vec<Value>,
    degree: u32,
}

pub struct Writer<'a> {
    core: &'a Core<'a>,
    field: &'a BaseField,
    builder: Builder<'a, Gate>,
    /// `None` for an R1CS.
    most_degree: Option<u32>,
    input: [Value; 2],
    elements: Vec<Written>,
    /// The coordinates of X², once they are made.
    square: Option<Vec<Value>>,
    /// Quadratic forms in X that are wires or columns already.
    quadratics: Vec<(Value, Homogeneous)>,
}

impl<'a> Writer<'a> {
    pub fn new(core: &'a Core<'a>, system: System) -> Self {
        let field = core.member.base();
        let (costs, most_degree) = match system {
            System::R1cs => (RANK_ONE, None),
            System::Air { degree } => (Layout::of(field).costs(), Some(degree)),
        };
        let is_pair = core.member.is_split;
        let labels = if is_pair { ["s", "t"].map(Label::of) } else { Label::of("u").coordinates() };
        // In the plain basis X may be x itself, and powers are named after it. An R1CS shows no
        // name of an input.
        let names = if system == System::R1cs { labels.clone() } else { ["a", "b"].map(Label::of) };
        let (mut builder, x) = Builder::new(field, costs, names);
        let input = builder.linear(&core.first, x);
        builder.name_each(input, labels);
        let (elements, square, quadratics) = Default::default();
        Self { core, field, builder, most_degree, input, elements, square, quadratics }
    }

    pub fn follow(mut self, scheme: &Scheme) -> Program<Gate> {
        for step in &scheme.0 {
            let element = match *step {
                Step::Input => Written { values: self.input.into(), degree: 1 },
                Step::Form => self.quadratic(&self.core.form, "norm"),
                Step::Norm => {
                    let norm = QuadraticForm::norm(self.field, self.core.member.field.nonresidue());
                    self.quadratic(&norm, "norm_of_u")
                }
                Step::Invert(x) => self.invert(x),
                Step::Product(x, y) => self.product(x, y),
                Step::Cube(x) => self.cube(x),
                Step::Column(x) => self.column(x),
            };
            self.elements.push(element);
        }
        let result = pair(&self.elements[self.elements.len() - 1].values);
        self.finish(result)
    }

    /// Each column, and then the goal, as a sum of products of the columns before it. `None` if one
    /// is no such sum in this field.
    pub fn span(
        mut self,
        columns: &[PowerProduct],
        goal: PowerProduct,
        degree: u32,
    ) -> Option<Program<Gate>> {
        let (mut values, mut items) = (self.input.to_vec(), self.forms(PowerProduct::INPUT));
        for &monomial in columns.iter().chain([&goal]) {
            let (span, choices) = span_of_products(self.field, &items, monomial.degree(), degree);
            for form in self.forms(monomial) {
                let sum = self.sum(&span.express(&form)?, |builder, place| {
                    let factors = choices[place].iter().map(|&item| values[item]);
                    factors.reduce(|x, y| builder.mul(x, y)).expect("the degree is positive")
                });
                values.push(if monomial == goal { sum } else { self.builder.column(sum) });
                items.push(form);
            }
        }
        Some(self.finish(pair(&values[values.len() - 2..])))
    }

    fn finish(mut self, result: [Value; 2]) -> Program<Gate> {
        let y = self.builder.linear(&self.core.last, result);
        self.builder.name_each(y, Label::of("y").coordinates());
        self.builder.finish(y)
    }

    fn forms(&self, monomial: PowerProduct) -> Vec<Homogeneous> {
        forms::coordinates(self.field, &self.core.group, &self.core.form, monomial)
    }

    fn sum(
        &mut self,
        terms: &[(usize, Fq)],
        mut value: impl FnMut(&mut Builder<Gate>, usize) -> Value,
    ) -> Value {
        let zero = self.builder.constant(&self.field.zero());
        terms.iter().fold(zero, |sum, (place, c)| {
            let value = value(&mut self.builder, *place);
            let term = self.builder.times(c, value);
            self.builder.add(sum, term)
        })
    }

    /// From the quadratics that are there, and as few new squares as it takes.
    fn quadratic(&mut self, form: &QuadraticForm, name: &'static str) -> Written {
        let (field, [a, b, _], input) = (self.field, &form.0, self.input);
        let (one, zero) = (field.one(), field.zero());
        let completed = [one.clone(), ratio(field, b, &field.add(a, a))];
        let lines =
            [completed, [zero.clone(), one.clone()], [one.clone(), zero], [one.clone(), one]];
        let squares = lines.iter().map(|line| forms::product(field, line, line));
        let (known, all): (Vec<_>, Vec<_>) = self.quadratics.iter().cloned().unzip();
        let all: Vec<_> = all.into_iter().chain(squares).collect();
        let terms = Span::of(field, all.clone()).express(&form.0).expect("the form is two squares");
        let mut fresh = Vec::new();
        let value = self.sum(&terms, |builder, place| {
            known.get(place).copied().unwrap_or_else(|| {
                let line = builder.combine(&lines[place - known.len()], input);
                fresh.push((builder.mul(line, line), all[place].clone()));
                fresh[fresh.len() - 1].0
            })
        });
        self.builder.name(value, Label::of(name));
        let degree = if fresh.is_empty() { 1 } else { 2 };
        // In an R1CS each product is a wire. In an AIR it is no column unless it is made one.
        if self.most_degree.is_none() {
            self.quadratics.extend(fresh);
        }
        Written { values: vec![value], degree }
    }

    /// The element has degree 1 from here on.
    fn column(&mut self, x: Element) -> Written {
        let Written { values, degree } = self.elements[x.0].clone();
        if degree > 1 {
            let columns: Vec<_> = values.iter().map(|&value| self.builder.column(value)).collect();
            if self.square == Some(values) {
                self.note_square(&columns);
            }
            self.elements[x.0] = Written { values: columns, degree: 1 };
        }
        self.elements[x.0].clone()
    }

    fn note_square(&mut self, values: &[Value]) {
        let forms = self.forms(PowerProduct::INPUT.times(PowerProduct::INPUT));
        self.quadratics.extend(values.iter().copied().zip(forms));
    }

    fn is_above_degree(&self, degree: u32) -> bool {
        self.most_degree.is_some_and(|most| degree > most)
    }

    fn invert(&mut self, x: Element) -> Written {
        // The constraint is x²·i = x.
        if self.is_above_degree(2 * self.elements[x.0].degree + 1) {
            self.column(x);
        }
        let values = self.elements[x.0].values.iter().map(|&value| self.builder.invert(value));
        Written { values: values.collect(), degree: 1 }
    }

    fn product(&mut self, x: Element, y: Element) -> Written {
        let degree = |writer: &Self, of: Element| writer.elements[of.0].degree;
        while self.is_above_degree(degree(self, x) + degree(self, y)) {
            self.column(if degree(self, x) < degree(self, y) { y } else { x });
        }
        let degree = if self.most_degree.is_some() { degree(self, x) + degree(self, y) } else { 1 };
        let [x, y] = [x, y].map(|it| self.elements[it.0].values.clone());
        let values = match (&x[..], &y[..]) {
            (&[factor], other) | (other, &[factor]) => {
                group::scale(&mut self.builder, other, factor)
            }
            _ if x == y => self.square_of(&x),
            _ => self.core.group.mul(&mut self.builder, &x, &y),
        };
        if x == y && x == self.input {
            self.square = Some(values.clone());
            if self.most_degree.is_none() {
                self.note_square(&values);
            }
        }
        Written { values, degree }
    }

    fn square_of(&mut self, x: &[Value]) -> Vec<Value> {
        let (builder, field) = (&mut self.builder, self.field);
        let (Group::Quadratic(d), None) = (&self.core.group, self.most_degree) else {
            return self.core.group.shift(builder, Shift::Square, x);
        };
        // a² + d·b² = (a + b)(a + d·b) − (1 + d)·ab.
        let (sum, other) =
            (builder.add(x[0], x[1]), builder.combine(&[field.one(), d.clone()], pair(x)));
        let products = [builder.mul(sum, other), builder.mul(x[0], x[1])];
        let real = builder.combine(&[field.one(), field.sub(&field.integer(-1), d)], products);
        let square = vec![real, builder.add(products[1], products[1])];
        builder.name_powers(&square, x, &2u8.into());
        square
    }

    fn cube(&mut self, x: Element) -> Written {
        let (field, x) = (self.field, pair(&self.elements[x.0].values));
        let wanted = (x == self.input).then_some(&self.core.form);
        let Cube { factors, parts, last } = Cube::new(&self.core.member.field, wanted);
        let multiply = |lines: &[[Fq; 2]; 2]| {
            let [left, right] = lines.each_ref().map(|line| self.builder.combine(line, x));
            let product = self.builder.mul(left, right);
            self.builder.name(product, Label::of("quadratic"));
            (product, forms::product(field, &lines[0], &lines[1]))
        };
        let products: Vec<_> = factors.iter().map(multiply).collect();
        let span = Span::of(field, products.iter().map(|(_, form)| form.clone()));
        let cubics = parts.map(|(line, quadratic)| {
            let terms = span.express(&quadratic).expect("the products span both quadratics");
            let quadratic = self.sum(&terms, |_, place| products[place].0);
            let line = self.builder.combine(&line, x);
            let cubic = self.builder.mul(line, quadratic);
            self.builder.name(cubic, Label::of("cubic"));
            cubic
        });
        if wanted.is_some() {
            self.quadratics.extend(products);
        }
        let values = self.builder.linear(&last, cubics);
        self.builder.name_powers(&values, &x, &3u8.into());
        Written { values: values.into(), degree: 1 }
    }
}
