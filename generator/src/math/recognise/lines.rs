//! Finds a member from its value on each line through 0. On a small field the terms wrap around, so
//! that no form of low degree is left to factor.
//!
//! On the lines a member is z ↦ zⁿ between two Möbius maps. So each of the involutions z ↦ c/z and
//! z ↦ −z is a *symmetry*: it changes the images by a Möbius map. An involution is the form T of its
//! two fixed points, and the T of z ↦ −z is made of the axes. One z ↦ c/z swaps two given lines, and
//! commutes with z ↦ −z; each condition leaves q + 1 forms to try.

use std::collections::{BTreeSet, HashMap};

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::limits::MAX_RECOGNITION_Q;
use crate::math::field::{BaseField, Fq, Fq2, QuadraticField};
use crate::math::formula::{Budget, Formula, Walk};
use crate::math::matrix::{Matrix, QuadraticForm, area, ratio};
use crate::math::member::Member;

pub struct Lines<'a> {
    field: &'a QuadraticField,
    base: &'a BaseField,
    budget: Budget,
    /// The D of the scaling law.
    scaling: usize,
    /// 1, u, 1 + u, and then 1 + t·u for each other t.
    points: Vec<Fq2>,
    images: Vec<Fq2>,
    /// The place in `points` of 1 + t·u.
    places: HashMap<Fq, usize>,
    /// Of a generator of F_q*.
    powers: Vec<Fq>,
    logarithms: HashMap<Fq, usize>,
}

impl<'a> Lines<'a> {
    /// `None` if the field is large, or P is 0 on a line.
    pub fn new(
        field: &'a QuadraticField,
        formula: &Formula,
        scaling: &BigUint,
        mut budget: Budget,
    ) -> Option<Self> {
        let base = field.base();
        let q = base.order().to_usize().filter(|&q| q <= MAX_RECOGNITION_Q)?;
        let [start, each] = Walk::cost(field, formula);
        budget.spend(start + each * q as u64).ok()?;
        let generator = field.norm(&field.gamma());
        let powers = std::iter::successors(Some(base.one()), |x| Some(base.mul(x, &generator)));
        let powers: Vec<_> = powers.take(q - 1).collect();
        let mut points = vec![field.one(), field.u()];
        points.extend(powers.iter().map(|t| Fq2 { a: base.one(), b: t.clone() }));
        let places = points.iter().zip(0..).filter(|(_, i)| *i != 1).map(|(x, i)| (x.b.clone(), i));
        let mut lines = Self {
            field,
            base,
            budget,
            scaling: scaling.to_usize()?,
            places: places.collect(),
            logarithms: powers.iter().cloned().zip(0..).collect(),
            images: points.clone(),
            points,
            powers,
        };
        for (x, y) in field.powers(field.gamma()).zip(Walk::new(field, formula)).take(q + 1) {
            let (place, length) = lines.locate(&x);
            lines.images[place] = field.scale(&y, &lines.power(q - 1 - length, lines.scaling));
        }
        lines.images.iter().all(|y| !y.is_zero()).then_some(lines)
    }

    /// The generator to the power i·j.
    fn power(&self, i: usize, j: usize) -> Fq {
        self.powers[i * j % self.powers.len()].clone()
    }

    /// For x ≠ 0, the point on its line, and the logarithm of x over that point.
    fn locate(&self, x: &Fq2) -> (usize, usize) {
        let Some(&length) = self.logarithms.get(&x.a) else { return (1, self.logarithms[&x.b]) };
        let slope = self.base.mul(&x.b, &self.power(self.powers.len() - length, 1));
        (self.places[&slope], length)
    }

    fn image(&self, x: &Fq2) -> Fq2 {
        let (place, length) = self.locate(x);
        self.field.scale(&self.images[place], &self.power(length, self.scaling))
    }

    /// A member with the same value on every line.
    pub fn member(&mut self) -> Option<Member> {
        let (base, mut tried) = (self.base, BTreeSet::new());
        let mut attempt = |it: &mut Self, axes: QuadraticForm| {
            let lead = axes.0.iter().find(|c| !c.is_zero())?;
            let is_new = tried.insert(axes.0.each_ref().map(|c| ratio(base, c, lead)));
            is_new.then(|| it.with_axes(&axes))?
        };
        let mut found = attempt(self, QuadraticForm::norm(base, self.field.nonresidue()));
        // Two of these pairs may hold an axis, which no z ↦ c/z swaps with another line.
        for pair in self.points.clone().chunks(2).take(3) {
            let (x, y) = (&pair[0], &pair[1]);
            let twice = |x: Fq| base.add(&x, &x);
            let cross = base.add(&base.mul(&x.a, &y.b), &base.mul(&x.b, &y.a));
            let swaps = [twice(base.mul(&x.a, &y.a)), cross, twice(base.mul(&x.b, &y.b))];
            for QuadraticForm([a, b, c]) in self.symmetries(swaps, found.is_some()) {
                let commutes = [twice(c), base.neg(&b), twice(a)];
                for axes in self.symmetries(commutes, found.is_some()) {
                    found = found.or_else(|| attempt(self, axes));
                }
            }
        }
        found
    }

    /// The forms on whose coefficients the condition vanishes, and that may be symmetries.
    fn symmetries(&mut self, condition: [Fq; 3], is_done: bool) -> Vec<QuadraticForm> {
        let base = self.base;
        let pivot = condition.iter().position(|c| !c.is_zero());
        let cost = 24 * self.points.len() as u64;
        let Some(pivot) = pivot.filter(|_| !is_done && self.budget.spend(cost).is_ok()) else {
            return Vec::new();
        };
        let others = [(pivot + 1) % 3, (pivot + 2) % 3];
        let form = |x: &Fq2| {
            let mut form = condition.clone();
            form[others[0]] = base.mul(&x.a, &condition[pivot]);
            form[others[1]] = base.mul(&x.b, &condition[pivot]);
            let [first, second] = others.map(|i| &condition[i]);
            form[pivot] = base.neg(&base.add(&base.mul(&x.a, first), &base.mul(&x.b, second)));
            QuadraticForm(form)
        };
        let is_symmetry = |form: &QuadraticForm| {
            let ([a, b, c], twice) = (&form.0, |x: &Fq| base.add(x, x));
            let involution = Matrix([[base.neg(b), base.neg(&twice(c))], [twice(a), b.clone()]]);
            let moved =
                |i: usize| &self.images[self.locate(&involution.image(base, &self.points[i])).0];
            let keeps = |four: [usize; 4]| {
                self.are_projective(four.map(|i| &self.images[i]), four.map(moved))
            };
            (3..self.points.len().min(8)).all(|i| keeps([i, i - 1, i - 2, i - 3]))
        };
        let forms = self.points.iter().map(form).filter(|it| !it.discriminant(base).is_zero());
        forms.filter(is_symmetry).collect()
    }

    /// Whether two sets of four lines have the same cross ratio.
    fn are_projective(&self, x: [&Fq2; 4], y: [&Fq2; 4]) -> bool {
        let base = self.base;
        let both =
            |x: [&Fq2; 4], i: usize| base.mul(&area(base, x[0], x[i]), &area(base, x[3 - i], x[3]));
        base.mul(&both(x, 1), &both(y, 2)) == base.mul(&both(x, 2), &both(y, 1))
    }

    fn with_axes(&mut self, axes: &QuadraticForm) -> Option<Member> {
        let (field, base, count) = (self.field, self.base, self.points.len());
        self.budget.spend(12 * count as u64).ok()?;
        let zeros: Vec<_> = self.points.iter().filter(|x| axes.at(base, x).is_zero()).collect();
        let (is_split, first, generator) = match zeros[..] {
            [x, y] => {
                let generator = Fq2 { a: base.one(), b: self.power(1, 1) };
                (true, Matrix::from_images([x.clone(), y.clone()]).inverse(base), generator)
            }
            _ => (false, Matrix::from_images([field.one(), axes.slope(field)?]), field.gamma()),
        };
        let times = |x: &Fq2, y: &Fq2| match is_split {
            true => Fq2 { a: base.mul(&x.a, &y.a), b: base.mul(&x.b, &y.b) },
            false => field.mul(x, y),
        };
        let one = if is_split { field.add(&field.one(), &field.u()) } else { field.one() };
        let four = |x: &Fq2| [one.clone(), x.clone(), times(x, x), times(&times(x, x), x)];
        let back = first.inverse(base);
        let images = four(&generator).map(|x| self.image(&back.image(base, &x)));
        let powers = std::iter::successors(Some(generator.clone()), |x| Some(times(x, &generator)));
        (1..if is_split { count - 2 } else { count }).zip(powers).find_map(|(n, power)| {
            let inner = four(&power);
            self.are_projective(inner.each_ref(), images.each_ref()).then_some(())?;
            let last = frame(base, &images)?.after(base, &frame(base, &inner)?.inverse(base));
            let (field, form) = (field.clone(), QuadraticForm::norm(base, field.nonresidue()));
            let (first, m) = (first.clone(), 0.into());
            self.with_factor(Member { field, is_split, first, form, n: n.into(), m, last })
        })
    }

    /// The member times c·Q^m, and if it is not split a power of N(w) too.
    fn with_factor(&mut self, plain: Member) -> Option<Member> {
        let (base, scalars) = (self.base, self.powers.len());
        let mut logarithms = Vec::new();
        for (x, y) in self.points.iter().zip(&self.images) {
            self.budget.spend(2 * plain.n.bits() + 4).ok()?;
            let (own, norm) = (plain.evaluate(x), self.field.norm(&plain.first.image(base, x)));
            area(base, &own, y).is_zero().then_some(())?;
            let factor = (self.locate(y).1 + scalars - self.locate(&own).1) % scalars;
            logarithms.push([factor, self.logarithms.get(&norm).copied().unwrap_or(0)]);
        }
        // n + 2k + 2m = D.
        let twice = (self.scaling + 2 * scalars - plain.n.to_usize()?) % scalars;
        let of_k =
            |k: usize| [0, scalars / 2].map(|half| (k, (twice / 2 + half + scalars - k) % scalars));
        let all = (0..if plain.is_split { 1 } else { scalars }).filter(|_| twice.is_even());
        let mut exponents: Vec<_> = all.flat_map(of_k).collect();
        exponents.sort_by_key(|&(k, m)| (k != 0, m != 0, m.gcd(&scalars)));
        exponents.into_iter().find_map(|(k, m)| {
            let at = |i: usize| (logarithms[i][0] + (scalars - k) * logarithms[i][1]) % scalars;
            let form = self.form_with(m, |i| (at(i) + scalars - at(0)) % scalars)?;
            let (n, c) = (&plain.n + k * (scalars + 2), self.power(at(0), 1));
            let last = plain.last.scale_columns(base, &[c.clone(), c]);
            let member = Member { n, m: m.into(), form, last, ..plain.clone() };
            let agrees = |(x, y): (_, &Fq2)| member.evaluate(x) == *y;
            self.points.iter().zip(&self.images).all(agrees).then_some(member)
        })
    }

    /// A monic Q whose m-th power has the wanted logarithm at each point.
    fn form_with(&mut self, m: usize, wanted: impl Fn(usize) -> usize) -> Option<QuadraticForm> {
        let (base, scalars) = (self.base, self.powers.len());
        let fits = |it: &Self, form: &QuadraticForm| {
            let at = |x| it.logarithms.get(&form.at(base, x)).map(|log| log * m % scalars);
            it.points.iter().enumerate().rev().all(|(i, x)| at(x) == Some(wanted(i)))
        };
        self.budget.spend(4).ok()?;
        if m == 0 {
            return Some(QuadraticForm::norm(base, self.field.nonresidue()))
                .filter(|it| fits(self, it));
        }
        let shared = m.gcd(&scalars);
        (0..self.points.len().min(16)).all(|i| wanted(i).is_multiple_of(shared)).then_some(())?;
        let period = scalars / shared;
        let reciprocal = ((m / shared) as i64).extended_gcd(&(period as i64)).x;
        let reciprocal = reciprocal.rem_euclid(period as i64) as usize;
        let roots = |i| (wanted(i) / shared * reciprocal % period..scalars).step_by(period);
        // Q(u) = C, and Q(1 + u) = 1 + B + C.
        roots(1).find_map(|c| {
            self.budget.spend(2 * shared as u64).ok()?;
            let (one, c) = (base.one(), self.power(c, 1));
            let cross = |sum| base.sub(&self.power(sum, 1), &base.add(&one, &c));
            let mut forms = roots(2).map(|sum| QuadraticForm([one.clone(), cross(sum), c.clone()]));
            forms.find(|form| fits(self, form))
        })
    }
}

/// A map that takes the lines of 1, u and 1 + u to those of the first three, if they are distinct.
fn frame(base: &BaseField, [x, y, sum, _]: &[Fq2; 4]) -> Option<Matrix> {
    let scales = [area(base, sum, y), area(base, x, sum)];
    let frame = Matrix::from_images([x.clone(), y.clone()]).scale_columns(base, &scales);
    (!frame.determinant(base).is_zero()).then_some(frame)
}
