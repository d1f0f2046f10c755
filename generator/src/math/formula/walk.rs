//! The values of a formula at 1, γ, γ² and so on, at one product for each term.
//!
//! Where γ is primitive, the first q + 1 of these points lie one on each line through 0.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Formula, Terms, cost_of_raising, raise};
use crate::limits::MAX_INVERSE_POLYNOMIAL_Q;
use crate::math::field::{Fq2, QuadraticField};
use crate::math::polynomial::{circle, fourier};

/// A list with more terms is tabulated on the circle, which costs about as much as so many.
const MOST_STEPPED_TERMS: usize = 128;

pub struct Walk<'a> {
    field: &'a QuadraticField,
    formula: &'a Formula,
    lists: Vec<List>,
    place: usize,
}

struct List {
    /// Each term's value, and what the next point multiplies it by.
    terms: Vec<[Fq2; 2]>,
    /// If there is one, the list is x^r·f(x^(q−1)), `terms` has x^r and this has f.
    table: Option<Vec<Fq2>>,
}

/// The length of the table for a list, if it gets one.
fn table_length(field: &QuadraticField, list: &Formula) -> Option<usize> {
    let (Formula::Terms(terms), q) = (list, field.base().order()) else { return None };
    let small = q.to_usize().filter(|&q| q <= MAX_INVERSE_POLYNOMIAL_Q)?;
    (terms.len() > MOST_STEPPED_TERMS).then(|| list.scaling_exponent(&(q - 1u8)))??;
    Some(small + 1)
}

impl<'a> Walk<'a> {
    /// The products that it takes to start, and for each point.
    pub fn cost(field: &QuadraticField, formula: &Formula) -> [u64; 2] {
        let cost = |part: &Formula| match (part, table_length(field, part)) {
            (Formula::Power(_, exponent), _) => [0, cost_of_raising(field, exponent) + 1],
            (_, Some(length)) => [(length * MOST_STEPPED_TERMS) as u64, 3],
            (Formula::Terms(terms), _) => {
                [terms.keys().map(|e| cost_of_raising(field, e)).sum(), terms.len() as u64 + 1]
            }
            _ => [0, 0],
        };
        formula.parts().into_iter().map(cost).fold([0, 0], |x, y| [x[0] + y[0], x[1] + y[1]])
    }

    pub fn new(field: &'a QuadraticField, formula: &'a Formula) -> Self {
        let gamma = field.gamma();
        let term = |(e, c): (&BigUint, &Fq2)| [c.clone(), raise(field, &gamma, e)];
        let list = |part: &Formula| match (part, table_length(field, part)) {
            (Formula::Terms(terms), Some(length)) => {
                let (r, table) = tabulate(field, terms, length);
                Some(List { terms: vec![term((&r, &field.one()))], table: Some(table) })
            }
            (Formula::Terms(terms), _) => {
                Some(List { terms: terms.iter().map(term).collect(), table: None })
            }
            _ => None,
        };
        Self {
            field,
            formula,
            lists: formula.parts().into_iter().filter_map(list).collect(),
            place: 0,
        }
    }
}

fn tabulate(field: &QuadraticField, terms: &Terms, length: usize) -> (BigUint, Vec<Fq2>) {
    let (scalars, mut coefficients) = (field.base().order() - 1u8, vec![field.zero(); length]);
    for (e, c) in terms {
        coefficients[(e / &scalars).to_usize().expect("it is at most q")] = c.clone();
    }
    let r = terms.keys().next().map(|e| e % scalars).unwrap_or_default();
    (r, fourier(field, &circle(field, length), &coefficients))
}

impl Iterator for Walk<'_> {
    type Item = Fq2;

    fn next(&mut self) -> Option<Fq2> {
        let (field, place, mut lists) = (self.field, self.place, self.lists.iter_mut());
        self.place += 1;
        Some(self.formula.value(field, &mut |_| {
            let List { terms, table } = lists.next().expect("each list has its state");
            let values = terms.iter_mut().map(|[value, step]| {
                let next = field.mul(value, step);
                std::mem::replace(value, next)
            });
            let sum = values.reduce(|x, y| field.add(&x, &y)).unwrap_or_else(|| field.zero());
            match table {
                Some(table) => field.mul(&sum, &table[place % table.len()]),
                None => sum,
            }
        }))
    }
}
