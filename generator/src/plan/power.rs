//! Raises values to fixed powers: finds the cheapest recipe, and writes it with loops wherever
//! straight code would be long.

use std::cell::RefCell;
use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::Zero;

use super::exponents::{Recipe, Step};
use super::group::{self, Group, Shift};
use crate::math::field::BaseField;
use crate::plan::chain::{self, Weights};
use crate::program::layout::Layout;
use crate::program::{Builder, Repeat, Value, Window, Windows};

/// Shorter runs of shifts are written out, so that other powers can share them.
const LEAST_LOOPED_SHIFTS: usize = 3;
/// Fewer windows are written out, which keeps their entries in registers.
const LEAST_LOOPED_WINDOWS: usize = 12;
/// Longer recipes call a routine for each product in F_{q²}.
const MOST_INLINE_STEPS: usize = 8;

/// The exponent, the modulus that it is fixed by if any, and the group's costs.
type Question = (BigUint, Option<BigUint>, [u32; 3]);

pub struct Powers {
    layout: Layout,
    p: BigUint,
    /// q − 1.
    units: BigUint,
    /// Candidate programs ask for the same chains again and again.
    answers: RefCell<BTreeMap<Question, Recipe>>,
}

impl Powers {
    pub fn new(field: &BaseField) -> Self {
        Self {
            layout: Layout::of(field),
            p: field.p().clone(),
            units: field.order() - 1u8,
            answers: RefCell::default(),
        }
    }

    /// x^exponent, with x⁰ = 1. In F_q a positive exponent is fixed only modulo q − 1.
    pub fn raise(
        &self,
        builder: &mut Builder,
        group: &Group,
        x: &[Value],
        exponent: &BigUint,
    ) -> Vec<Value> {
        if exponent.is_zero() {
            return group.one(builder);
        }
        let is_in_base = !matches!(group, Group::Quadratic(_));
        let recipe = self.recipe(group, exponent, is_in_base.then_some(&self.units));
        follow(builder, group, x, &recipe)
    }

    pub fn raise_one(&self, builder: &mut Builder, x: Value, exponent: &BigUint) -> Value {
        self.raise(builder, &Group::Base, &[x], exponent)[0]
    }

    /// The cheapest recipe found for a positive exponent congruent to the given one.
    pub fn recipe(&self, group: &Group, exponent: &BigUint, modulus: Option<&BigUint>) -> Recipe {
        let least = modulus.map_or(exponent.clone(), |modulus| (exponent - 1u8) % modulus + 1u8);
        // Another representative is as long as the modulus, so it can help only a long exponent.
        let modulus = modulus.filter(|modulus| 2 * least.bits() > modulus.bits());
        let costs = if matches!(group, Group::Pair) { &Group::Base } else { group }
            .costs(self.layout.costs());
        let question = (least.clone(), modulus.cloned(), costs);
        let mut answers = self.answers.borrow_mut();
        answers.entry(question).or_insert_with(|| self.search(&least, modulus, costs)).clone()
    }

    fn search(&self, exponent: &BigUint, modulus: Option<&BigUint>, costs: [u32; 3]) -> Recipe {
        let weights = Weights::new(costs[1], costs[0]);
        let chain = match modulus {
            Some(modulus) => chain::search_modulo(exponent, modulus, weights),
            None => chain::search(exponent, weights),
        };
        let mut recipes = vec![Recipe::from_chain(&chain)];
        if self.layout.frobenius_powers() > 0 {
            recipes.extend(Recipe::by_digits(exponent, &self.p));
        }
        if let Some(modulus) = modulus.filter(|&modulus| *modulus == self.units) {
            // Modulo q − 1 the digits may start anywhere, if one last step rotates them into place.
            let powers = self.layout.frobenius_powers();
            for times in (1..=powers).filter(|_| powers > 1) {
                let rotated = exponent * self.p.pow((powers + 1 - times).into()) % modulus;
                let by_digits = (!rotated.is_zero()).then(|| Recipe::by_digits(&rotated, &self.p));
                recipes
                    .extend(by_digits.into_iter().flatten().map(|it| it.shifted(&self.p, times)));
            }
        }
        recipes.into_iter().min_by_key(|recipe| self.cost(recipe, costs)).expect("there is a chain")
    }

    fn cost(&self, recipe: &Recipe, costs: [u32; 3]) -> u64 {
        recipe.cost(costs, self.layout.frobenius_powers() > 1)
    }
}

/// x to the recipe's exponent.
pub fn follow(builder: &mut Builder, group: &Group, x: &[Value], recipe: &Recipe) -> Vec<Value> {
    let steps = &recipe.steps[..];
    let uses = recipe.uses();
    let calls_routines = matches!(group, Group::Quadratic(_)) && steps.len() > MOST_INLINE_STEPS;
    // Elements inside a loop have no values, and nothing outside it reads them.
    let mut elements = vec![x.to_vec()];
    let frobenius_powers = Layout::of(builder.field()).frobenius_powers();
    let exponents = recipe.exponents(builder.field().p());
    // A square that only the next step reads, to make the cube.
    if let (Group::Quadratic(d), [Step::Shift(Shift::Square, 0), Step::Mul(..), ..]) =
        (group, steps)
        && uses[1] == 1
        && exponents[2] == 3u8.into()
    {
        let cube = group::cube(builder, d, group::pair(x));
        builder.name_powers(&cube, x, &exponents[2]);
        elements.extend([Vec::new(), cube]);
    }
    while let Some(&step) = steps.get(elements.len() - 1) {
        let first = elements.len() - 1;
        let run = Run::starting_at(first, steps, &uses);
        let (length, values) = match (step, run) {
            (Step::Shift(shift, start), run) if run.windows.len() >= LEAST_LOOPED_WINDOWS => {
                (run.length(), run.emit(builder, group, shift, start, &elements))
            }
            (Step::Shift(Shift::Frobenius, start), run) if frobenius_powers > 1 => {
                let n = run.leading_shifts.min(frobenius_powers.into());
                (n, group.frobenius(builder, &elements[start], n as u8))
            }
            (Step::Shift(shift, start), run)
                if calls_routines || run.leading_shifts >= LEAST_LOOPED_SHIFTS =>
            {
                let (routine, times) = (group.shift_routine(builder, shift), run.leading_shifts);
                (times, builder.call(routine, elements[start].clone(), Repeat::Times(times)))
            }
            (Step::Shift(shift, start), _) => (1, group.shift(builder, shift, &elements[start])),
            (Step::Mul(left, right), _) if calls_routines => {
                let (routine, factors) =
                    (group.mul_routine(builder), [left, right].map(|i| &elements[i][..]));
                (1, builder.call(routine, factors.concat(), Repeat::Times(1)))
            }
            (Step::Mul(left, right), _) => {
                (1, group.mul(builder, &elements[left], &elements[right]))
            }
        };
        builder.name_powers(&values, x, &exponents[first + length]);
        elements.resize(first + length, Vec::new());
        elements.push(values);
    }
    elements.swap_remove(steps.len())
}

/// Consecutive steps on one accumulator: shifts of one kind, and products by earlier elements.
#[derive(Default)]
struct Run {
    leading_shifts: usize,
    /// The shifts before each product, and the element that it multiplies by.
    windows: Vec<(usize, usize)>,
}

impl Run {
    fn starting_at(first: usize, steps: &[Step], uses: &[usize]) -> Self {
        let mut run = Self::default();
        let Step::Shift(kind, _) = steps[first] else { return run };
        let mut shifts = 1;
        run.leading_shifts = 1;
        // Step i follows element i, the accumulator, which must have no other reader.
        for (i, &step) in
            steps.iter().enumerate().skip(first + 1).take_while(|(i, _)| uses[*i] == 1)
        {
            match step {
                Step::Shift(shift, element) if shift == kind && element == i => {
                    shifts += 1;
                    run.leading_shifts += usize::from(run.windows.is_empty());
                }
                Step::Mul(left, right) if left.max(right) == i && left.min(right) <= first => {
                    run.windows.push((std::mem::take(&mut shifts), left.min(right)));
                }
                _ => break,
            }
        }
        run
    }

    fn length(&self) -> usize {
        self.windows.iter().map(|(shifts, _)| shifts + 1).sum()
    }

    fn emit(
        &self,
        builder: &mut Builder,
        group: &Group,
        shift: Shift,
        start: usize,
        elements: &[Vec<Value>],
    ) -> Vec<Value> {
        let mut entries: Vec<_> = self.windows.iter().map(|&(_, element)| element).collect();
        entries.sort_unstable();
        entries.dedup();
        let window = |&(shifts, element): &(usize, usize)| Window {
            shifts,
            entry: entries.partition_point(|&entry| entry < element),
        };
        let windows = Windows {
            shift: group.shift_routine(builder, shift),
            multiply: group.mul_routine(builder),
            start: elements[start].clone(),
            entries: entries.iter().map(|&element| elements[element].clone()).collect(),
            steps: self.windows.iter().map(window).collect(),
        };
        builder.windows(windows)
    }
}
