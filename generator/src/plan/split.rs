//! Split α: P = L₂(N^m·sⁿ, N^m·tⁿ) with (s, t) = L₁(x), all in F_q.
//!
//! P is homogeneous in s and in t, so each row of the first matrix is scaled to hold a 1, and the
//! scales go into the last matrix.

use num_bigint::BigInt;
use num_traits::Zero;

use super::Planner;
use super::group::{self, Group, pair};
use super::matrix::{Matrix, ratio};
use super::monomial::Monomial;
use crate::math::field::{Fq, Fq2};
use crate::program::{Builder, Program, Value};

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

    pub(super) fn split(&self) -> Vec<Program> {
        let (base, form) = (self.base, self.split_form());
        let (m, n) = (self.m(), self.reduced(self.instance.n().clone()));
        let (first, scales) = form.first.with_unit_entries(base);
        let last =
            form.last.scale_columns(base, &scales.each_ref().map(|scale| base.pow(scale, &n)));
        // N comes from the input, or from the squares that the powers need anyway.
        let norm_factor = base.pow(&base.mul(&form.norm_scale, &base.square(&scales[0])), &m);
        let scaled_last = last.scale_columns(base, &[norm_factor.clone(), norm_factor]);
        let squares_row = [base.one(), base.neg(&self.scaled_nonresidue(&scales))];
        let build = |monomial: &Monomial, from_squares: bool| {
            let (mut builder, x) = self.builder();
            builder.comment("(s, t) = L1(x)");
            let st = first.apply(&mut builder, x);
            builder.comment(if from_squares { "N, up to a constant" } else { "N = x^(q+1)" });
            let (norm, last) = if from_squares {
                let squares = st.map(|value| builder.mul(value, value));
                (builder.combine(&squares_row, squares), &scaled_last)
            } else {
                (group::norm(&mut builder, self.field.nonresidue(), x), &last)
            };
            builder.comment(if m.is_zero() { "s^n and t^n" } else { "N^m s^n and N^m t^n" });
            let powers = monomial.build(&mut builder, &self.powers, &Group::Pair, norm, &st);
            builder.comment("L2");
            let y = last.apply(&mut builder, pair(&powers));
            builder.finish(y)
        };
        let monomials = Monomial::candidates(&m, &n);
        monomials
            .iter()
            .flat_map(|monomial| [build(monomial, false), build(monomial, true)])
            .collect()
    }

    pub(super) fn split_inverses(&self) -> Vec<Program> {
        let (base, form, m) = (self.base, self.split_form(), self.m());
        let (e, f) = (self.reciprocal(self.instance.n().clone()), self.f());
        let (first, [big_sigma, big_tau]) = form.last.inverse(base).with_unit_entries(base);
        // The scales of s and t under which the map in between has no constant factor.
        let sigma = base.pow(&ratio(base, &big_sigma, &base.pow(&form.norm_scale, &m)), &f);
        let tau = base.mul(&sigma, &base.pow(&ratio(base, &big_tau, &big_sigma), &e));
        let scales = [sigma, tau];
        let d = self.scaled_nonresidue(&scales);
        let last = form.first.inverse(base).scale_columns(base, &scales);

        let build = |solve: &dyn Fn(&mut Builder, [Value; 2]) -> [Value; 2]| {
            let (mut builder, y) = self.builder();
            builder.comment("(S, T) = L2^-1(y)");
            let big_st = first.apply(&mut builder, y);
            let st = solve(&mut builder, big_st);
            builder.comment("L1^-1");
            let x = last.apply(&mut builder, st);
            builder.finish(x)
        };
        let three_powers = |builder: &mut Builder, big_st: [Value; 2]| {
            builder.comment("(s, t) = (S^(1/n), T^(1/n))");
            let st = pair(&self.powers.raise(builder, &Group::Pair, &big_st, &e));
            builder.comment("Scale by N(s, t)^(-m/(n+2m))");
            let norm = group::norm(builder, &d, st);
            let factor =
                self.powers.raise_one(builder, norm, &self.reduced(-BigInt::from(&m * &f)));
            pair(&group::scale(builder, &st, factor))
        };
        let two_powers = |builder: &mut Builder, [big_s, big_t]: [Value; 2]| {
            builder.comment("V = W^(n-1), where W is T, or S if T = 0");
            let w = builder.if_zero(big_t, big_s, big_t);
            let v = self.powers.raise_one(builder, w, &self.reduced(self.instance.n() - 1u8));
            builder.comment("(s, t) = ((S V)^(1/n), T)");
            let product = builder.mul(big_s, v);
            let st = [self.powers.raise_one(builder, product, &e), big_t];
            builder.comment("Scale by (N(s, t)^m V)^(-1/(n+2m))");
            let norm = group::norm(builder, &d, st);
            self.rescale(builder, st, norm, v)
        };
        let mut programs = vec![build(&three_powers)];
        if self.target.can_select && !m.is_zero() {
            programs.push(build(&two_powers));
        }
        programs
    }
}
