//! A map of F_{q²} as the user gave it, and the member of the wider family that it is.
//!
//! Programs are planned from the member, and checked against the definition.

mod census;
mod refusal;
mod written;

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

pub use self::refusal::{Collision, Refusal};
use self::written::Written;
use crate::math::exponents::Exponents;
use crate::math::field::{Fq2, QuadraticField, residue};
use crate::math::formula::Formula;
use crate::math::instance::Instance;
use crate::math::member::Member;
use crate::math::polynomial::{Polynomial, TooManyTerms, expand};
use crate::math::recognise::recognise;

#[derive(Clone, Debug)]
pub struct Map {
    definition: Definition,
    member: Option<Member>,
}

#[derive(Clone, Debug)]
enum Definition {
    Paper(Box<Instance>),
    Written(Arc<Written>),
}

impl From<Instance> for Map {
    fn from(instance: Instance) -> Self {
        Self { member: Member::of_paper(&instance), definition: Definition::Paper(instance.into()) }
    }
}

impl Map {
    /// If the polynomial is one of the paper's maps, this is the map that its parameters give.
    pub fn of_formula(field: QuadraticField, formula: Formula) -> Self {
        let written = Written::new(field, formula);
        let member = match recognise(&written.field, &written.formula, written.expanded.as_ref()) {
            Some((_, Some(instance))) => return instance.into(),
            found => found.map(|(member, _)| member),
        };
        Self { definition: Definition::Written(Arc::new(written)), member }
    }

    pub fn field(&self) -> &QuadraticField {
        match &self.definition {
            Definition::Paper(instance) => instance.field(),
            Definition::Written(written) => &written.field,
        }
    }

    /// The paper's parameters for it, if it has any.
    pub fn paper(&self) -> Option<&Instance> {
        match &self.definition {
            Definition::Paper(instance) => Some(instance),
            Definition::Written(_) => None,
        }
    }

    pub fn member(&self) -> Option<&Member> {
        self.member.as_ref()
    }

    /// Those of the paper's parameters, or else of the member.
    pub fn exponents(&self) -> Option<Exponents> {
        self.paper().map(Instance::exponents).or_else(|| self.member().map(Member::exponents))
    }

    /// The D in 0..q − 1 with P(λx) = λ^D·P(x) for λ in F_q, if one is known.
    pub fn scaling_exponent(&self) -> Option<BigUint> {
        match (self.exponents(), &self.definition) {
            (None, Definition::Written(written)) => written.scaling.clone(),
            (exponents, _) => exponents.map(|it| residue(&it.degree(), &it.scalars())),
        }
    }

    /// P(x), by the definition.
    pub fn evaluate(&self, x: &Fq2) -> Fq2 {
        match &self.definition {
            Definition::Paper(instance) => instance.evaluate(x),
            Definition::Written(written) => written.formula.evaluate(&written.field, x),
        }
    }

    pub fn permutes(&self) -> Result<(), Refusal> {
        let written = match &self.definition {
            Definition::Paper(instance) => return Ok(instance.permutes()?),
            Definition::Written(written) => written,
        };
        match self.failing_gcd() {
            Some((name, value)) => {
                let collision = self.collision().expect("a gcd that fails gives one").into();
                Err(Refusal::Gcd { name, value, collision })
            }
            None if self.member.is_some() => Ok(()),
            None => written.census().map(drop),
        }
    }

    /// P⁻¹(y) for a permutation that is no member. Members have a planned inverse.
    pub fn preimage(&self, y: &Fq2) -> Option<Fq2> {
        let (Definition::Written(written), None) = (&self.definition, self.failing_gcd()) else {
            return None;
        };
        Some(written.subject().preimage(written.census().ok()?, y))
    }

    fn failing_gcd(&self) -> Option<(&'static str, BigUint)> {
        let gcds = match &self.member {
            Some(member) => member.exponents().gcds().into(),
            None => {
                let scalars = self.field().base().order() - 1u8;
                vec![(
                    "P is x^r f(x^(q-1)), and gcd(r, q-1)",
                    self.scaling_exponent()?.gcd(&scalars),
                )]
            }
        };
        gcds.into_iter().find(|(_, gcd)| !gcd.is_one())
    }

    /// Two elements with one image, if P is known not to permute.
    pub fn collision(&self) -> Option<Collision> {
        let (field, base) = (self.field(), self.field().base());
        let Some((_, gcd)) = self.failing_gcd() else {
            let Err(Refusal::Counted(collision)) = self.permutes() else { return None };
            return Some(*collision);
        };
        let (scalars, scaling) = (base.order() - 1u8, self.scaling_exponent()?);
        // Of an order that divides the gcd. F_p may hold no such root, so the search starts at t.
        let start = if base.degree() > 1 { base.p().clone() } else { 2u8.into() };
        let candidates = || base.elements_from(start.clone());
        let root =
            || candidates().map(|c| base.pow(&c, &(&scalars / &gcd))).find(|it| *it != base.one());
        let inputs = match self.member.as_ref().filter(|_| scaling.gcd(&scalars).is_one()) {
            None => [field.one(), field.embed(&root()?)],
            // Two lines that differ by an n-th root of 1 go to one line.
            Some(member) => {
                let inner = if member.is_split {
                    [base.one(), root()?].map(|b| Fq2 { a: base.one(), b })
                } else {
                    let power =
                        |a| field.pow(&Fq2 { a, b: base.one() }, &((base.order() + 1u8) / &gcd));
                    let all = candidates().chain([base.one(), base.zero()]);
                    [field.one(), all.map(power).find(|w| !w.b.is_zero())?]
                };
                let [x, other] = inner.map(|it| member.first.inverse(base).image(base, &it));
                let images = [&other, &x].map(|it| member.evaluate(it));
                [x, census::rescaled(field, &other, images.each_ref(), &scaling)]
            }
        };
        let image = self.evaluate(&inputs[0]);
        Some(Collision::new(field, inputs, image))
    }

    pub fn expand(&self, most_terms: usize) -> Result<Polynomial, TooManyTerms> {
        match &self.definition {
            Definition::Paper(instance) => expand(instance, most_terms),
            Definition::Written(written) => written.expand(most_terms),
        }
    }

    /// The options of the `redei` command that give this map, safe to paste into a shell.
    pub fn arguments(&self) -> String {
        match &self.definition {
            Definition::Paper(instance) => instance.arguments(),
            Definition::Written(written) => {
                let text = written.formula.to_text(&written.field);
                written.field.arguments_around(&format!("--poly '{text}'"))
            }
        }
    }
}
