//! Split α: P = L₂(N^m·sⁿ, N^m·tⁿ) with (s, t) = L₁(x), all in F_q.
//!
//! P is homogeneous in s and in t, so each row of the first matrix can be scaled to hold a 1, and
//! the scales go into the last matrix.

mod forward;
mod inverse;
mod relay;

use super::Planner;
use super::matrix::{Matrix, ratio};
use crate::math::field::{Fq, Fq2};

/// The constants of the form, with N = `norm_scale`·(s² − d·t²).
struct Form {
    first: Matrix,
    last: Matrix,
    norm_scale: Fq,
}

impl Planner<'_> {
    fn split_form(&self) -> Form {
        let (field, beta) = (self.field, self.instance.beta());
        let delta = field.add(&field.one(), beta);
        let divisors = [delta.clone(), field.mul(&delta, &field.u())];
        // U = x̄ + βx is δ at 1 and (β − 1)·u at u; V = x̄ − βx is 1 − β at 1 and −δ·u at u.
        let slope = self.quotient(&field.mul(&field.sub(beta, &field.one()), &field.u()), &delta).a;
        let minus_one = self.base.integer(-1);
        let offset = ratio(self.base, &self.base.neg(&slope), field.nonresidue());
        let [sign, divisor] = self.sign_and_divisor();
        let image = |factor: &Fq2, i: usize| field.mul(factor, &self.nth_power(&divisors[i]));
        Form {
            first: Matrix([[self.base.one(), slope], [offset, minus_one]]),
            last: Matrix::from_images([image(&divisor, 0), image(&sign, 1)]),
            norm_scale: ratio(self.base, &field.norm(&delta), &self.base.integer(4)),
        }
    }

    /// The d′ with s² − d·t² = σ²·(s′² − d′·t′²), where (s, t) = (σ·s′, τ·t′).
    fn scaled_nonresidue(&self, [sigma, tau]: &[Fq; 2]) -> Fq {
        self.base.mul(self.field.nonresidue(), &self.base.square(&ratio(self.base, tau, sigma)))
    }
}
