//! The linear maps before and after the powers. They are computed once, so this code is plain.

use std::ops::{Add, Div, Mul, Neg, Sub};

pub type Matrix<F> = [[F; 2]; 2];

/// P = outer ∘ powers ∘ inner.
#[derive(Clone, Copy)]
pub struct Maps<F> {
    pub inner: Matrix<F>,
    pub outer: Matrix<F>,
    /// If split, the same P with each row of `inner` divided by its entry on the diagonal.
    pub shear: [F; 2],
    pub outer_after_shear: Matrix<F>,
    pub inner_inverse: Matrix<F>,
    pub outer_inverse: Matrix<F>,
}

/// F[u]/(u² − d).
pub struct Extension<F> {
    pub zero: F,
    pub one: F,
    pub d: F,
}

impl<F> Extension<F>
where
    F: Copy + Add<Output = F> + Sub<Output = F> + Mul<Output = F> + Div<Output = F>,
    F: Neg<Output = F>,
{
    /// The maps of family h for α = γ^(l(q−1)), where γ = c + u. `half` is (q−1)/2, low word first.
    pub fn maps(&self, c: F, half: &[u64], n: u64, l: u64) -> Maps<F> {
        let (one, u) = ([self.one, self.zero], [self.zero, self.one]);
        let beta = self.pow(self.pow([c, self.one], half), &[l]);
        let plus = |x: [F; 2]| add([x[0], -x[1]], self.mul(beta, x));
        let minus = |x: [F; 2]| add([x[0], -x[1]], self.mul(beta, [-x[0], -x[1]]));
        let over_two_beta = |x| self.div(x, add(beta, beta));
        let (inner, outer) = if l.is_multiple_of(2) {
            let delta = add(one, beta);
            let split =
                |x| [self.div(plus(x), delta)[0], self.div(minus(x), self.mul(delta, u))[0]];
            let first = over_two_beta(self.pow(delta, &[n]));
            let second = self.mul(first, self.pow([self.zero, -self.one], &[n]));
            (from_columns(split(one), split(u)), from_columns(first, second))
        } else {
            let twist = self.pow(beta, &[n]);
            let join = |w: [F; 2]| over_two_beta(add(w, self.mul(twist, [w[0], -w[1]])));
            (from_columns(plus(one), plus(u)), from_columns(join(one), join(u)))
        };
        let [[top, above], [below, bottom]] = inner;
        let [top_n, bottom_n] = [top, bottom].map(|entry| self.pow([entry, self.zero], &[n])[0]);
        Maps {
            inner,
            outer,
            shear: [above / top, below / bottom],
            outer_after_shear: outer.map(|[left, right]| [left * top_n, right * bottom_n]),
            inner_inverse: invert(inner),
            outer_inverse: invert(outer),
        }
    }

    fn mul(&self, [a, b]: [F; 2], [c, e]: [F; 2]) -> [F; 2] {
        [a * c + self.d * b * e, a * e + b * c]
    }

    fn div(&self, x: [F; 2], [a, b]: [F; 2]) -> [F; 2] {
        self.mul(x, [a, -b]).map(|part| part / (a * a - self.d * b * b))
    }

    fn pow(&self, x: [F; 2], exponent: &[u64]) -> [F; 2] {
        (0..64 * exponent.len()).rev().fold([self.one, self.zero], |power, bit| {
            let square = self.mul(power, power);
            if exponent[bit / 64] >> (bit % 64) & 1 == 1 { self.mul(square, x) } else { square }
        })
    }
}

fn add<F: Add<Output = F>>([a, b]: [F; 2], [c, d]: [F; 2]) -> [F; 2] {
    [a + c, b + d]
}

fn from_columns<F>([a, c]: [F; 2], [b, d]: [F; 2]) -> Matrix<F> {
    [[a, b], [c, d]]
}

fn invert<F>([[a, b], [c, d]]: Matrix<F>) -> Matrix<F>
where
    F: Copy + Sub<Output = F> + Mul<Output = F> + Div<Output = F> + Neg<Output = F>,
{
    [[d, -b], [-c, a]].map(|row| row.map(|entry| entry / (a * d - b * c)))
}
