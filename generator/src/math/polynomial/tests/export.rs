//! The notations. `.ci/checks/pari` runs the `gp` one in PARI/GP.

use crate::math::field::tests::{field, natural};
use crate::math::field::{Fq2, QuadraticField};
use crate::math::instance::Family;
use crate::math::instance::tests::instance;
use crate::math::polynomial::export::{Body, Export, Symbol};
use crate::math::polynomial::{Polynomial, Term, expand, redei_symbolic};

fn all_notations(symbol: Symbol, body: Body) -> String {
    let export = Export { symbol, body };
    [export.text(), export.latex(), export.gp(), export.sage(), export.magma()].join("\n")
}

fn polynomial(field: &QuadraticField, terms: &[[u32; 3]]) -> Polynomial {
    let scalar = |index: u32| field.base().from_index(&index.into()).unwrap();
    let term = |&[exponent, a, b]: &[u32; 3]| Term {
        exponent: exponent.into(),
        coefficient: Fq2 { a: scalar(a), b: scalar(b) },
    };
    Polynomial::new(terms.iter().map(term))
}

#[test]
fn text_has_no_needless_factor_or_bracket() {
    let field = field(27);
    let terms = [[0, 4, 0], [1, 1, 0], [2, 0, 1], [3, 0, 6], [4, 0, 5], [10, 19, 2], [11, 0, 0]];
    assert_eq!(
        polynomial(&field, &terms).to_text(&field),
        "(2*u + 2*t^2 + 1)*x^10 + ((t + 2)*u)*x^4 + 2*t*u*x^3 + u*x^2 + x + t + 1"
    );
    assert_eq!(polynomial(&field, &[]).to_text(&field), "0");
}

#[test]
fn each_notation_is_stable() {
    let map = instance(11, Family::H, 3, 0, 2);
    let prime = all_notations(Symbol::Map, Body::Values(map.field(), &expand(&map, 9).unwrap()));
    let nine = field(9);
    let terms = polynomial(&nine, &[[1, 4, 1], [17, 1, 0]]);
    let extension = all_notations(Symbol::Inverse, Body::Values(&nine, &terms));
    let n = natural(5);
    let terms = redei_symbolic(None, Family::G, &n, 9).unwrap();
    let symbolic = all_notations(Symbol::Redei(Family::G, &n), Body::Symbolic(None, &terms));
    let zero =
        all_notations(Symbol::Redei(Family::H, &natural(0)), Body::Symbolic(Some(&nine), &[]));
    insta::assert_snapshot!([prime, extension, symbolic, zero].join("\n========\n"));
}
