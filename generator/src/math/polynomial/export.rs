//! A polynomial as something to paste: text, LaTeX, or code that defines the field first.
//!
//! Exponents reach q², too far for these systems to build or evaluate a polynomial, so code defines
//! a function. Terms go in a list, because parsers overflow on one long sum.

use num_bigint::BigUint;

use super::syntax::{Syntax, sum};
use super::{Polynomial, SymbolicTerm};
use crate::math::field::QuadraticField;
use crate::math::instance::Family;

/// What the polynomial is called.
#[derive(Clone, Copy)]
pub enum Symbol<'a> {
    Map,
    Inverse,
    Redei(Family, &'a BigUint),
}

/// The terms, and the field that they lie in.
#[derive(Clone, Copy)]
pub enum Body<'a> {
    Values(&'a QuadraticField, &'a Polynomial),
    /// With α as a symbol; without a field, over the integers.
    Symbolic(Option<&'a QuadraticField>, &'a [SymbolicTerm]),
}

/// A named polynomial. Each method gives whole lines.
pub struct Export<'a> {
    pub symbol: Symbol<'a>,
    pub body: Body<'a>,
}

impl Export<'_> {
    pub fn text(&self) -> String {
        let name = match self.symbol {
            Symbol::Inverse => "P^-1".into(),
            Symbol::Redei(_, n) => format!("{}_{n}", self.identifier()),
            Symbol::Map => self.identifier().into(),
        };
        let formula = self.formula(&name, &Syntax::PLAIN);
        formula + &self.field().map(|field| relations(field) + "\n").unwrap_or_default()
    }

    pub fn latex(&self) -> String {
        let name = match self.symbol {
            Symbol::Inverse => "P^{-1}".into(),
            Symbol::Redei(_, n) => format!("{}_{{{n}}}", self.identifier()),
            Symbol::Map => self.identifier().into(),
        };
        let formula = self.formula(&name, &Syntax::LATEX);
        formula + &self.field().map(|field| format!("% {}\n", relations(field))).unwrap_or_default()
    }

    pub fn gp(&self) -> String {
        let mut lines = Vec::new();
        if let Some(field) = self.field() {
            let (base, d) = (field.base(), nonresidue(field));
            let p = base.p();
            lines.push(match base.degree() {
                1 => format!("u = Mod('u, Mod(1, {p}) * ('u^2 - {d})) * Mod(1, {p});"),
                _ => format!(
                    "t = 't; t = ffgen(Mod(1, {p}) * ({}), 't);\nu = Mod(t^0 * 'u, 'u^2 - ({d}));",
                    Syntax::PLAIN.in_t(base.modulus())
                ),
            });
        }
        // An integer argument must enter the field before it meets a huge exponent.
        let lift = match self.field().map(QuadraticField::base) {
            Some(base) if base.degree() == 1 => format!("x *= Mod(1, {}); ", base.p()),
            Some(_) => "x *= t^0; ".into(),
            None => String::new(),
        };
        let (name, variables) = (self.identifier(), self.variables(&Syntax::PLAIN));
        lines.push(format!("{name}({variables}) = {{{lift}vecsum([{}]);}}", self.list()));
        lines.join("\n") + "\n"
    }

    pub fn sage(&self) -> String {
        let mut lines = Vec::new();
        if let Some(field) = self.field() {
            let (base, d) = (field.base(), nonresidue(field));
            let p = base.p();
            lines.push(match base.degree() {
                1 => format!("Fq = GF({p})"),
                k => format!(
                    "t = polygen(GF({p}), 't')\nFq.<t> = GF({p}^{k}, modulus={})",
                    Syntax::PLAIN.in_t(base.modulus())
                ),
            });
            lines.push(format!("Fq2.<u> = Fq.extension(polygen(Fq)^2 - ({d}))"));
        }
        let (name, variables) = (self.identifier(), self.variables(&Syntax::PLAIN));
        lines.push(format!("def {name}({variables}):"));
        if self.field().is_some() {
            lines.push("  x = Fq2.one() * x".into());
        }
        lines.push(format!("  return sum([{}])", self.list().replace('\n', "\n  ")));
        lines.join("\n") + "\n"
    }

    pub fn magma(&self) -> String {
        let mut lines = Vec::new();
        if let Some(field) = self.field() {
            let (base, d) = (field.base(), nonresidue(field));
            let p = base.p();
            lines.push(match base.degree() {
                1 => format!("Fq := GF({p});"),
                _ => format!(
                    "Fp := GF({p});\nFpt<t> := PolynomialRing(Fp);\nFq<t> := ext<Fp | {}>;",
                    Syntax::PLAIN.in_t(base.modulus())
                ),
            });
            lines.push(format!("Fqu<u> := PolynomialRing(Fq);\nFq2<u> := ext<Fq | u^2 - ({d})>;"));
        }
        // A stated universe gives even an empty list a sum.
        let universe = if self.field().is_some() { "Fq2 |" } else { "" };
        let (name, variables) = (self.identifier(), self.variables(&Syntax::PLAIN));
        lines.push(format!("{name} := func<{variables} | &+[{universe}{}]>;", self.list()));
        lines.join("\n") + "\n"
    }

    fn identifier(&self) -> &'static str {
        match self.symbol {
            Symbol::Map => "P",
            Symbol::Inverse => "Pinv",
            Symbol::Redei(Family::G, _) => "G",
            Symbol::Redei(Family::H, _) => "H",
        }
    }

    fn field(&self) -> Option<&QuadraticField> {
        match self.body {
            Body::Values(field, _) => Some(field),
            Body::Symbolic(field, _) => field,
        }
    }

    fn variables(&self, syntax: &Syntax) -> String {
        match self.body {
            Body::Values(..) => "x".into(),
            Body::Symbolic(..) => format!("x, {}", syntax.alpha),
        }
    }

    fn terms<'a>(&'a self, syntax: &'a Syntax) -> Box<dyn Iterator<Item = String> + 'a> {
        match self.body {
            Body::Values(field, polynomial) => Box::new(syntax.terms(field, polynomial)),
            Body::Symbolic(_, terms) => Box::new(terms.iter().map(|term| syntax.symbolic(term))),
        }
    }

    fn formula(&self, name: &str, syntax: &Syntax) -> String {
        format!("{name}({}) = {}\n", self.variables(syntax), sum(self.terms(syntax)))
    }

    /// The inside of a list with one term a line.
    fn list(&self) -> String {
        let terms = self.terms(&Syntax::PLAIN).reduce(|list, term| list + ",\n  " + &term);
        terms.map(|terms| format!("\n  {terms}\n")).unwrap_or_default()
    }
}

fn nonresidue(field: &QuadraticField) -> String {
    Syntax::PLAIN.scalar(field, field.nonresidue())
}

fn relations(field: &QuadraticField) -> String {
    let base = field.base();
    let of_t = match base.degree() {
        1 => String::new(),
        _ => format!(" and {} = 0", Syntax::PLAIN.in_t(base.modulus())),
    };
    format!("modulo {}, with u^2 = {}{of_t}", base.p(), nonresidue(field))
}
