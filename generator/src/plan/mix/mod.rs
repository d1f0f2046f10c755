//! Programs for the product of a state by a matrix.
//!
//! The planner is told nothing of how the matrix was described: `structures` finds what it has, so
//! a listed matrix, an inverse, or one that took in the S-box's linear maps gains as a named one does.

mod quads;
mod rows;
mod signed_digits;
mod structures;

use crate::math::field::{BaseField, Fq};
use crate::math::square::SquareMatrix;
use crate::program::layout::{Layout, PrimeKind};
use crate::program::rounds::{MOST_WEIGHT, Mix, MixCode, Quads};
use crate::program::{Body, Builder, Costs, Label, Op, Program, Target, Value};

/// A longer program takes too long to compile, and a table takes its place.
const MOST_STATEMENTS: usize = 1500;

/// A matrix of more words, whose program saves little, is a table too.
const MOST_ALWAYS_UNROLLED_WORDS: usize = 8;

/// A matrix of any shape, by rows.
type Rows = Vec<Vec<Fq>>;

/// What a program is planned for.
#[derive(Clone, Copy)]
pub struct Platform<'a> {
    pub field: &'a BaseField,
    pub costs: Costs,
    /// Whether a product is only by a power of two, as in [`Mix::sums`].
    only_shifts: bool,
    /// The costs of unreduced sums, where the target has them.
    unreduced: Option<Unreduced>,
    /// The most weight that a signed lane holds without a correction. It is 0 without signed lanes.
    signed_room: u64,
}

#[derive(Clone, Copy)]
struct Unreduced {
    operation: u32,
    /// Of taking a word there and back.
    word: u64,
    runs_on: Runner,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Runner {
    /// They serve only in signed lanes that have room for them.
    Nothing,
    Scalars,
    ScalarsAndVectors,
}

impl<'a> Platform<'a> {
    pub fn of(field: &'a BaseField, target: Target) -> Self {
        let layout = Layout::of(field);
        let unreduced = match layout.prime {
            _ if target != Target::Native || layout.degree > 1 => None,
            PrimeKind::Goldilocks => {
                Some(Unreduced { operation: 2, word: 14, runs_on: Runner::ScalarsAndVectors })
            }
            PrimeKind::Montgomery16(_) => {
                Some(Unreduced { operation: 1, word: 6, runs_on: Runner::Nothing })
            }
            _ if layout.is_signed() => {
                Some(Unreduced { operation: 1, word: 6, runs_on: Runner::Scalars })
            }
            _ => None,
        };
        let signed_room = target.signed_lanes(field).map_or(0, |lanes| lanes.most_terms());
        Self { field, costs: layout.costs(), only_shifts: false, unreduced, signed_room }
    }

    fn builder(self, words: usize) -> (Builder<'a>, Vec<Value>) {
        Builder::on(self.field, self.costs, (0..words).map(|i| Label::word("x", i)).collect())
    }

    /// The integer of least magnitude that `c` is, if that is within [`MOST_WEIGHT`].
    fn integer(self, c: &Fq) -> Option<i64> {
        self.field.as_integer(c, MOST_WEIGHT)
    }

    fn integers(self, matrix: &[Vec<Fq>]) -> Option<Vec<Vec<i64>>> {
        matrix.iter().map(|row| row.iter().map(|c| self.integer(c)).collect()).collect()
    }
}

/// Every way that is worth lowering. They differ only in their `code`.
pub fn candidates(matrix: &SquareMatrix, summary: &str, platform: Platform) -> Vec<Mix<Op>> {
    let code = MixCode::Table(matrix.clone());
    let mut mix =
        Mix { summary: summary.into(), code, sums: None, quads: None, table_for_one: None };
    let Some(program) = program(matrix, platform) else { return vec![mix] };
    let (mut least, mut programs) = (program.work(platform.costs), vec![program]);
    if let Some((sums, cost)) = sums(matrix, platform) {
        if sums.weight(platform.field).is_some_and(|weight| weight <= platform.signed_room) {
            programs.push(reduced_at_the_end(&sums, platform.field));
        }
        if cost < least && platform.unreduced.is_some_and(|it| it.runs_on != Runner::Nothing) {
            (least, mix.sums) = (cost, Some(sums));
        }
    }
    if platform.signed_room > 0 {
        // Scalars that need no product also spare a partial round its way into vectors and back.
        let beats_scalars = |it: &Quads<Op>| it.diagonal.is_none() || mix.sums.is_none();
        let of_table = one_state_table_cost(matrix.size());
        mix.quads = quads::plan(matrix, platform)
            .filter(|it| beats_scalars(it) && it.program.work(platform.costs) <= of_table);
        mix.table_for_one = (mix.quads.is_none() && of_table < least).then(|| matrix.clone());
    }
    let with = |program| Mix { code: MixCode::Program(program), ..mix.clone() };
    programs.into_iter().map(with).collect()
}

/// A vector of four rows takes three instructions for each column, and some to reduce.
fn one_state_table_cost(width: usize) -> u64 {
    (2 * width.div_ceil(8) * (3 * width + 8) + width) as u64
}

/// Of the best way for many states.
pub fn cost(matrix: &SquareMatrix, platform: Platform) -> u64 {
    let Some(program) = program(matrix, platform) else { return table_cost(matrix, platform) };
    let reduced = program.work(platform.costs);
    let on_vectors = platform.unreduced.filter(|it| it.runs_on == Runner::ScalarsAndVectors);
    on_vectors.and_then(|_| sums(matrix, platform)).map_or(reduced, |(_, cost)| cost.min(reduced))
}

/// `None` where a table serves better.
fn program(matrix: &SquareMatrix, platform: Platform) -> Option<Program> {
    let program = named(structures::cheapest(matrix.rows(), platform)?, 1)?;
    let saves_a_quarter = 4 * program.work(platform.costs) <= 3 * table_cost(matrix, platform);
    (matrix.size() <= MOST_ALWAYS_UNROLLED_WORDS || saves_a_quarter).then_some(program)
}

fn table_cost(matrix: &SquareMatrix, Platform { costs, .. }: Platform) -> u64 {
    (matrix.size() * matrix.size() / 2) as u64 * u64::from(costs.dot + costs.add)
}

/// With its cost.
fn sums(matrix: &SquareMatrix, platform: Platform) -> Option<(Program, u64)> {
    let Unreduced { operation, word, .. } = platform.unreduced?;
    platform.integers(matrix.rows())?;
    let costs = Costs { add: operation, mul: operation, most_additions: 1, ..platform.costs };
    let on_integers = Platform { costs, only_shifts: true, ..platform };
    let program = named(structures::cheapest(matrix.rows(), on_integers)?, 1)?;
    program.weight(platform.field).filter(|&weight| weight <= MOST_WEIGHT)?;
    let cost = program.work(costs) + word * matrix.size() as u64;
    Some((program, cost))
}

/// Its results are every `step`th word. `None` if it is too long.
fn named(mut program: Program, step: usize) -> Option<Program> {
    let main = &mut program.main;
    for (i, &result) in main.results.iter().enumerate() {
        main.labels.entry(result).or_insert(Label::word("y", i * step));
    }
    (main.statements.len() <= MOST_STATEMENTS).then_some(program)
}

/// A signed product reduces a whole lane, so with a product by 1 at the end, the sums before it need
/// no correction.
fn reduced_at_the_end(sums: &Program, field: &BaseField) -> Program {
    let (mut body, mut constants) = (Body::new(sums.main.parameters), sums.constants.clone());
    let results = body.replay(&sums.main, &body.parameters(), Body::apply);
    let one = body.constant(&field.one(), &mut constants);
    let results = results.into_iter().map(|sum| body.apply(Op::Mul, &[sum, one])).collect();
    Program { constants, main: body.finish("run", "", results), ..sums.clone() }
}
