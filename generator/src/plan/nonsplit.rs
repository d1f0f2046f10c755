//! Non-split α: P = L₂(N^m·Uⁿ) with U = L₁(x) in F_{q²}.
//!
//! The power is taken in a basis (1, k·u), where the square of the second element is d·k². The
//! choice of k trades the cost of the matrices against that of each product.

use num_bigint::BigUint;
use num_integer::Integer;

use super::Planner;
use super::group::{self, Group, pair};
use super::matrix::{Matrix, ratio};
use super::monomial::Monomial;
use super::power::follow;
use crate::math::field::{Fq, Fq2};
use crate::program::{Label, Program};

impl Planner<'_> {
    /// The images of 1 and u under L₁(x) = x̄ + βx.
    fn first_images(&self) -> [Fq2; 2] {
        let field = self.field;
        [field.one(), field.u()]
            .map(|x| field.add(&field.conjugate(&x), &field.mul(self.instance.beta(), &x)))
    }

    /// L₂(c·w) = (c·w − σ·βⁿ·conj(c·w))/divisor, as a matrix on w's coordinates in (1, u).
    fn last_matrix(&self, c: &Fq2) -> Matrix {
        let field = self.field;
        let [sign, divisor] = self.sign_and_divisor();
        let twist = field.mul(&sign, &self.nth_power(self.instance.beta()));
        let image =
            |w: Fq2| field.sub(&field.mul(&divisor, &w), &field.mul(&twist, &field.conjugate(&w)));
        Matrix::from_images([c.clone(), field.mul(c, &field.u())].map(image))
    }

    /// The k that makes products cheapest: d·k² = −1 where that can be.
    fn cheapest_basis(&self) -> Fq {
        let wanted = ratio(self.base, &self.base.integer(-1), self.field.nonresidue());
        self.base.sqrt(&wanted).filter(|_| wanted != self.base.one()).unwrap_or(self.base.one())
    }

    fn in_basis(&self, k: &Fq) -> (Fq, Fq) {
        let d = self.base.mul(self.field.nonresidue(), &self.base.square(k));
        (d, ratio(self.base, &self.base.one(), k))
    }

    pub(super) fn nonsplit(&self) -> Vec<Program> {
        let (base, field) = (self.base, self.field);
        // Dividing U by L₁(1) makes the first matrix triangular.
        let [c, image_of_u] = self.first_images();
        let image_of_u = self.quotient(&image_of_u, &c);
        let last = self.last_matrix(&self.nth_power(&c));
        // U^(q+1) is U's norm, which halves the length of a huge n. The rest is odd, so positive.
        let (norm_exponent, n) = self.instance.n().div_rem(&(base.order() + 1u8));
        let (norm_exponent, monomials) =
            (self.reduced(norm_exponent), Monomial::candidates(&self.m(), &n));

        let mut programs = Vec::new();
        for k in [self.cheapest_basis(), image_of_u.b.clone()] {
            let (d, reciprocal) = self.in_basis(&k);
            let first = Matrix::from_images([field.one(), image_of_u.clone()])
                .scale_second_row(base, &reciprocal);
            let last = last.scale_columns(base, &[base.one(), k]);
            programs.extend(monomials.iter().map(|monomial| {
                let (mut builder, x) = self.builder();
                builder.comment("U = L1(x)");
                let big_u = first.apply(&mut builder, x);
                builder.name_each(big_u, Label::of("u").coordinates());
                builder.comment("N = x^(q+1)");
                let norm = group::norm(&mut builder, field.nonresidue(), x);
                builder.name(norm, Label::of("norm"));
                builder.comment("N^m U^n");
                let group = Group::Quadratic(d.clone());
                let (rest, factor) =
                    monomial.parts(&mut builder, &self.powers, &group, norm, &big_u, None);
                let own_norm = group::norm(&mut builder, &d, big_u);
                builder.name(own_norm, Label::of("norm_of_u"));
                let excess = self.powers.raise_one(&mut builder, own_norm, &norm_exponent);
                let factor = builder.mul(factor, excess);
                let w = group::scale(&mut builder, &rest, factor);
                builder.comment("L2");
                let y = last.apply(&mut builder, pair(&w));
                builder.name_each(y, Label::of("y").coordinates());
                builder.finish(y)
            }));
        }
        programs
    }

    pub(super) fn nonsplit_inverses(&self) -> Vec<Program> {
        let (base, field, n) = (self.base, self.field, self.instance.n());
        let k = self.cheapest_basis();
        let (d, reciprocal) = self.in_basis(&k);
        let first =
            self.last_matrix(&field.one()).inverse(base).scale_second_row(base, &reciprocal);
        let last = Matrix::from_images(self.first_images()).inverse(base);
        let (group, circle) = (Group::Quadratic(d.clone()), base.order() + 1u8);
        let e = n.modinv(&circle).expect("P permutes");

        // With n·e = 1 + j(q+1), (w^e)ⁿ = N(w)^j·w. With n·e = −1 + (j+1)(q+1), so is conj(w^e)ⁿ.
        let build = |e: &BigUint, k: Fq, comment: &str| {
            let recipe = self.powers.recipe(&group, e, Some(&circle));
            let j = self.reduced((n * &recipe.exponent - 1u8) / &circle);
            let (mut builder, y) = self.builder();
            builder.comment("w = L2^-1(y)");
            let w = first.apply(&mut builder, y);
            builder.name_each(w, Label::of("w").coordinates());
            builder.comment(comment);
            let root = follow(&mut builder, &group, &w, &recipe);
            builder.comment("x = L1^-1(U), up to a factor");
            let x = last.scale_columns(base, &[base.one(), k]).apply(&mut builder, pair(&root));
            builder.name_each(x, Label::of("line").coordinates());
            builder.comment("Scale by (N(x)^m N(w)^j)^(-1/(n+2m)), where U^n = N(w)^j w");
            let w_norm = group::norm(&mut builder, &d, w);
            builder.name(w_norm, Label::of("norm_of_w"));
            let v = self.powers.raise_one(&mut builder, w_norm, &j);
            let norm = group::norm(&mut builder, field.nonresidue(), x);
            builder.name(norm, Label::of("norm"));
            let factor = self.factor(&mut builder, norm, v);
            Self::rescaled(builder, x, factor)
        };
        vec![
            build(&e, k.clone(), "U = w^e, with e = 1/n modulo q + 1"),
            build(&(&circle - &e), base.neg(&k), "conj(U) = w^e, with e = -1/n modulo q + 1"),
        ]
    }
}
