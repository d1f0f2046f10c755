//! The things that programs raise to powers, each as one or two values of F_q.
//!
//! In F_q[u]/(u² − d), (a + bu)(c + eu) = (ac + d·be) + (ae + bc)·u. That is two dot products, each
//! reduced once, or Karatsuba's three products where a reduction is no great part of a product.

use num_bigint::BigUint;

use crate::math::field::Fq;
use crate::math::matrix::QuadraticForm;
use crate::program::{Builder, Costs, Label, Operation, RoutineId, Value};

#[derive(Clone, Debug)]
pub enum Group {
    /// F_q.
    Base,
    /// Two elements of F_q that take the same steps.
    Pair,
    /// a + b·u, with u² the given non-square.
    Quadratic(Fq),
}

/// A map that multiplies exponents by a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shift {
    Square,
    Frobenius,
}

impl Shift {
    /// What it multiplies an exponent by.
    pub fn multiplier(self, p: &BigUint) -> BigUint {
        if self == Self::Square { 2u8.into() } else { p.clone() }
    }
}

/// a² − d·b².
pub fn norm(builder: &mut Builder<impl Operation>, d: &Fq, [a, b]: [Value; 2]) -> Value {
    form(builder, &QuadraticForm::norm(builder.field(), d), [a, b])
}

/// A monic form, as a·a + b·(B·a + C·b): one dot product, which is reduced once.
pub fn form(
    builder: &mut Builder<impl Operation>,
    form: &QuadraticForm,
    [a, b]: [Value; 2],
) -> Value {
    let [_, cross, square] = &form.0;
    let rest = if cross.is_zero() {
        builder.times(square, b)
    } else {
        builder.combine(&[cross.clone(), square.clone()], [a, b])
    };
    builder.dot([a, a], [b, rest])
}

/// (a + bu)³ = a·(a² + 3db²) + b·(3a² + db²)·u, which is two products fewer than by way of the square.
pub fn cube(builder: &mut Builder, d: &Fq, [a, b]: [Value; 2]) -> Vec<Value> {
    let (aa, bb) = (builder.mul(a, a), builder.mul(b, b));
    let dbb = builder.times(d, bb);
    let sum = builder.add(aa, dbb);
    let coordinate = |(x, square)| {
        let twice = builder.add(square, square);
        let factor = builder.add(sum, twice);
        builder.mul(x, factor)
    };
    [(a, dbb), (b, aa)].map(coordinate).into()
}

/// Each coordinate times `factor`.
pub fn scale(builder: &mut Builder<impl Operation>, x: &[Value], factor: Value) -> Vec<Value> {
    x.iter().map(|&coordinate| builder.mul(coordinate, factor)).collect()
}

pub fn pair(x: &[Value]) -> [Value; 2] {
    [x[0], x[1]]
}

impl Group {
    pub fn width(&self) -> usize {
        if matches!(self, Self::Base) { 1 } else { 2 }
    }

    pub fn one(&self, builder: &mut Builder) -> Vec<Value> {
        match self {
            Self::Quadratic(_) => vec![builder.one(), builder.constant(&builder.field().zero())],
            _ => vec![builder.one(); self.width()],
        }
    }

    pub fn mul(
        &self,
        builder: &mut Builder<impl Operation>,
        x: &[Value],
        y: &[Value],
    ) -> Vec<Value> {
        let Self::Quadratic(d) = self else {
            return x.iter().zip(y).map(|(&x, &y)| builder.mul(x, y)).collect();
        };
        let ([a, b], [c, e]) = (pair(x), pair(y));
        let product = if prefers_karatsuba(builder.costs()) {
            let (low, high) = (builder.mul(a, c), builder.mul(b, e));
            let (left, right) = (builder.add(a, b), builder.add(c, e));
            let (all, outer) = (builder.mul(left, right), builder.add(low, high));
            let scaled = builder.times(d, high);
            vec![builder.add(low, scaled), builder.sub(all, outer)]
        } else {
            let scaled = builder.times(d, e);
            vec![builder.dot([a, c], [b, scaled]), builder.dot([a, e], [b, c])]
        };
        if let (Some(x), Some(y)) = (builder.label(a), builder.label(c)) {
            builder.name_each(pair(&product), x.times(&y).coordinates());
        }
        product
    }

    pub fn shift(
        &self,
        builder: &mut Builder<impl Operation>,
        shift: Shift,
        x: &[Value],
    ) -> Vec<Value> {
        let field = builder.field();
        let image = match (self, shift) {
            (Self::Quadratic(d), Shift::Square) => {
                let [a, b] = pair(x);
                // First, so that a signed sum below can reuse the corrections of a.
                let twice = builder.add(a, a);
                let real = if *d == field.integer(-1) {
                    // a² − b² = (a + b)(a − b) saves a product.
                    let (sum, difference) = (builder.add(a, b), builder.sub(a, b));
                    builder.mul(sum, difference)
                } else {
                    norm(builder, &field.neg(d), [a, b])
                };
                vec![real, builder.mul(twice, b)]
            }
            (_, Shift::Square) => self.mul(builder, x, x),
            (_, Shift::Frobenius) => self.frobenius(builder, x, 1),
        };
        builder.name_powers(&image, x, &shift.multiplier(field.p()));
        image
    }

    /// x^(p^n).
    pub fn frobenius(
        &self,
        builder: &mut Builder<impl Operation>,
        x: &[Value],
        n: u8,
    ) -> Vec<Value> {
        let mut image: Vec<_> = x.iter().map(|&x| builder.frobenius(x, n)).collect();
        if let Self::Quadratic(d) = self {
            // u^r = d^((r−1)/2)·u, for an odd r.
            let field = builder.field();
            image[1] = builder.times(&field.pow(d, &(field.p().pow(n.into()) >> 1)), image[1]);
        }
        image
    }

    /// For an element that goes by the first name, or a pair that takes both.
    fn labels(&self, names: [&'static str; 2]) -> Vec<Label> {
        match self {
            Self::Base => vec![Label::of(names[0])],
            Self::Pair => names.map(Label::of).into(),
            Self::Quadratic(_) => Label::of(names[0]).coordinates().into(),
        }
    }

    /// A program has at most one `Quadratic` group, so the names stay distinct.
    pub fn shift_routine(&self, builder: &mut Builder, shift: Shift) -> RoutineId {
        let title = match (self, shift) {
            (Self::Base, Shift::Square) => ("square", "The square in F_q."),
            (Self::Pair, Shift::Square) => ("square_both", "Two squares in F_q."),
            (Self::Quadratic(_), Shift::Square) => ("square_quadratic", "The square in F_{q^2}."),
            (Self::Base, Shift::Frobenius) => ("frobenius", "The p-th power in F_q."),
            (Self::Pair, Shift::Frobenius) => ("frobenius_both", "Two p-th powers in F_q."),
            (Self::Quadratic(_), Shift::Frobenius) => {
                ("frobenius_quadratic", "The p-th power in F_{q^2}.")
            }
        };
        builder.routine(title, self.labels(["x", "y"]), |builder, x| self.shift(builder, shift, x))
    }

    pub fn mul_routine(&self, builder: &mut Builder) -> RoutineId {
        let title = match self {
            Self::Base => ("mul", "The product in F_q."),
            Self::Pair => ("mul_both", "Two products in F_q."),
            Self::Quadratic(_) => ("mul_quadratic", "The product in F_{q^2}."),
        };
        let labels = [self.labels(["x", "z"]), self.labels(["y", "w"])].concat();
        builder.routine(title, labels, |builder, factors| {
            let (x, y) = factors.split_at(self.width());
            self.mul(builder, x, y)
        })
    }

    /// The cost of a product, a square and a Frobenius map in this group.
    pub fn costs(&self, costs: Costs) -> [u32; 3] {
        let Costs { mul, square, dot, add, frobenius, .. } = costs;
        match self {
            Self::Base | Self::Pair => {
                [mul, square, frobenius].map(|cost| cost * self.width() as u32)
            }
            Self::Quadratic(_) => {
                [(2 * dot).min(3 * mul + 5 * add) + add, 2 * mul + 3 * add, 2 * frobenius + add]
            }
        }
    }
}

fn prefers_karatsuba(costs: Costs) -> bool {
    3 * costs.mul + 5 * costs.add < 2 * costs.dot
}
