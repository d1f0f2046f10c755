//! The inverse programs of a split map: a point on the right line, then the factor that it is off by.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::plan::Planner;
use crate::plan::group::{self, Group, pair};
use crate::plan::matrix::ratio;
use crate::program::{Builder, Label, Program, Value};

#[derive(Clone, Copy)]
enum Roots {
    /// Both n-th roots, and a third power for the factor.
    Both,
    /// The n-th root of S/T, which needs a case for T = 0.
    OfTheRatio,
}

impl Planner<'_> {
    pub(in crate::plan) fn split_inverses(&self) -> Vec<Program> {
        let (base, form, m) = (self.base, self.split_form(), self.m());
        let (e, f) = (self.reciprocal(self.instance.n().clone()), self.f());
        let (first, [big_sigma, big_tau]) = form.last.inverse(base).with_unit_entries(base);
        // The scales of s and t under which the map in between has no constant factor.
        let sigma = base.pow(&ratio(base, &big_sigma, &base.pow(&form.norm_scale, &m)), &f);
        let tau = base.mul(&sigma, &base.pow(&ratio(base, &big_tau, &big_sigma), &e));
        // The norm of x has a small d, but is κ times that of (s, t), which x's scale must undo.
        let kappa = base.mul(&form.norm_scale, &base.square(&sigma));
        let undoing = base.pow(&kappa, &self.reduced(&m * &e));
        let scales = [sigma, tau];
        let d = self.scaled_nonresidue(&scales);
        let last = form.first.inverse(base).scale_columns(base, &scales);

        let build = |roots, takes_norm_of_x| {
            let (mut builder, y) = self.builder();
            builder.comment("(S, T) = L2^-1(y)");
            let big_st = first.apply(&mut builder, y);
            builder.name_each(big_st, ["big_s", "big_t"].map(Label::of));
            let (st, v) = self.roots(&mut builder, roots, big_st);
            builder.comment("x = L1^-1(s, t), up to a factor");
            let scale = if takes_norm_of_x { undoing.clone() } else { base.one() };
            let x = last.scale_columns(base, &[scale.clone(), scale]).apply(&mut builder, st);
            builder.name_each(x, Label::of("line").coordinates());
            builder.comment(match roots {
                Roots::Both => "Scale by N^(-m/(n+2m))",
                Roots::OfTheRatio => "Scale by (N^m V)^(-1/(n+2m))",
            });
            let (d, point) = if takes_norm_of_x { (self.field.nonresidue(), x) } else { (&d, st) };
            let norm = group::norm(&mut builder, d, point);
            builder.name(norm, Label::of("norm"));
            let factor = match v {
                Some(v) => self.factor(&mut builder, norm, v),
                None => {
                    self.powers.raise_one(&mut builder, norm, &self.reduced(-BigInt::from(&m * &f)))
                }
            };
            Self::rescaled(builder, x, factor)
        };
        let mut programs = vec![build(Roots::Both, false)];
        if !m.is_zero() {
            programs.push(build(Roots::Both, true));
            if self.target.can_select {
                programs.extend([false, true].map(|of_x| build(Roots::OfTheRatio, of_x)));
            }
        }
        programs
    }

    /// (s, t), and V if (sⁿ, tⁿ) = V·(S, T) for a V other than 1.
    fn roots(
        &self,
        builder: &mut Builder,
        roots: Roots,
        [big_s, big_t]: [Value; 2],
    ) -> ([Value; 2], Option<Value>) {
        let e = self.reciprocal(self.instance.n().clone());
        let (st, v) = match roots {
            Roots::Both => {
                builder.comment("(s, t) = (S^(1/n), T^(1/n))");
                (pair(&self.powers.raise(builder, &Group::Pair, &[big_s, big_t], &e)), None)
            }
            Roots::OfTheRatio => {
                builder.comment("V = W^(n-1), where W is T, or S if T = 0");
                let w = builder.if_zero(big_t, big_s, big_t);
                builder.name(w, Label::of("w"));
                let v = self.powers.raise_one(builder, w, &self.reduced(self.instance.n() - 1u8));
                builder.name(v, Label::of("v"));
                builder.comment("(s, t) = (r^(1/n), T), with r = S V");
                let product = builder.mul(big_s, v);
                builder.name(product, Label::of("r"));
                ([self.powers.raise_one(builder, product, &e), big_t], Some(v))
            }
        };
        builder.name_each(st, ["s", "t"].map(Label::of));
        (st, v)
    }
}
