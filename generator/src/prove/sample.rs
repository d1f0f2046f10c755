//! Runs the final programs against the literal definition of P before anything is written.

use num_bigint::BigUint;

use crate::math::field::{Fq, Fq2};
use crate::math::instance::Instance;
use crate::program::{Lookup, Program};

/// Fields up to this size are tried whole.
const MOST_EXHAUSTED_ELEMENTS: u32 = 1 << 12;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the {direction} program takes {input} to {found}, but the definition gives {expected}")]
pub struct Mismatch {
    direction: &'static str,
    input: String,
    found: String,
    expected: String,
}

pub fn verify(instance: &Instance, forward: &Program, inverse: &Program) -> Result<(), Mismatch> {
    let field = instance.field();
    let compare = |direction, program: &Program, input: &Fq2, expected: &Fq2| {
        let found = program.evaluate(field.base(), input);
        if found == *expected {
            return Ok(());
        }
        let [input, found, expected] = [input, &found, expected].map(|x| field.show(x));
        Err(Mismatch { direction, input, found, expected })
    };
    points(instance).iter().try_for_each(|x| {
        let y = instance.evaluate(x);
        compare("forward", forward, x, &y)?;
        compare("inverse", inverse, &y, x)
    })
}

/// Every entry of both tables.
pub fn verify_tables(
    instance: &Instance,
    [forward, inverse]: &[Lookup; 2],
) -> Result<(), Mismatch> {
    let field = instance.field();
    let elements: Vec<_> = field.elements().collect();
    let compare = |direction, table: &Lookup, position: usize, expected: &Fq2| {
        let entry = usize::from(table[position]);
        if elements[entry] == *expected {
            return Ok(entry);
        }
        let [input, found, expected] =
            [&elements[position], &elements[entry], expected].map(|x| field.show(x));
        Err(Mismatch { direction, input, found, expected })
    };
    elements.iter().enumerate().try_for_each(|(position, x)| {
        let image = compare("forward", forward, position, &instance.evaluate(x))?;
        compare("inverse", inverse, image, x).map(drop)
    })
}

/// All of a small field, else a sample.
fn points(instance: &Instance) -> Vec<Fq2> {
    let (field, base) = (instance.field(), instance.field().base());
    if field.units() < MOST_EXHAUSTED_ELEMENTS.into() {
        return field.elements().collect();
    }
    // A wrong program agrees with P at a share of the points that shrinks as q grows.
    sample_points(instance, (1024 / base.order().bits()).max(2))
}

/// Zero, the units and the lines on which a coordinate of the factored form vanishes, then seeded
/// random points.
pub fn sample_points(instance: &Instance, random_points: u64) -> Vec<Fq2> {
    let (field, base) = (instance.field(), instance.field().base());
    let mut random = SplitMix(0);
    let mut element = || -> Fq {
        let words = (0..=base.order().bits() / 32).map(|_| random.next() as u32).collect();
        base.from_coefficients(&base.digits(&(BigUint::new(words) % base.order())))
    };
    let minus_one = base.integer(-1);
    let axis = field.scale(&field.add(&field.one(), &field.conjugate(instance.beta())), &element());
    let mut points = vec![field.zero(), field.one(), field.u(), field.mul(&axis, &field.u()), axis];
    points.push(Fq2 { a: minus_one.clone(), b: minus_one });
    points.extend((0..random_points).map(|_| Fq2 { a: element(), b: element() }));
    points
}

/// Steele, Lea and Flood's generator: the same points in every release, with no dependency.
struct SplitMix(u64);

impl SplitMix {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::params::Params;
    use crate::plan::cheapest;
    use crate::program::{Direction, Expression, Op, Value};

    /// Every program that differs from `program` in one constant, operation or operand.
    fn corruptions(program: &Program, instance: &Instance) -> Vec<Program> {
        let base = instance.field().base();
        let mut corrupted = Vec::new();
        let mut corrupt = |change: &dyn Fn(&mut Program)| {
            let mut copy = program.clone();
            change(&mut copy);
            corrupted.extend((copy != *program).then_some(copy));
        };
        for i in 0..program.constants.len() {
            corrupt(&|copy| copy.constants[i] = base.add(&copy.constants[i], &base.one()));
        }
        for i in 0..program.main.statements.len() {
            corrupt(&|copy| match &mut copy.main.statements[i].expression {
                Expression::Apply(op @ (Op::Add | Op::Mul), _) => *op = Op::Sub,
                // The branch for zero, which a random point never takes.
                Expression::Apply(Op::IfZero, operands) => operands[1] = operands[2],
                Expression::Apply(_, operands) => {
                    operands[0] = Value(usize::from(operands[0].0 == 0))
                }
                _ => {}
            });
        }
        corrupted
    }

    #[test]
    fn every_corrupted_program_is_caught() {
        for (q, n, m, l) in [("2^31-1", 5, 4, 1), ("goldilocks", 7, 2, 2), ("59", 3, 1, 2)] {
            let instance = Params::new().q(q).n(n).m(m).l(l).instance().unwrap();
            let [forward, inverse] =
                [Direction::Forward, Direction::Inverse].map(|way| cheapest(&instance, way));
            assert_eq!(verify(&instance, &forward, &inverse), Ok(()));
            let (bad_forward, bad_inverse) =
                (corruptions(&forward, &instance), corruptions(&inverse, &instance));
            assert!(bad_forward.len() > 10 && bad_inverse.len() > 10);
            for program in bad_forward {
                assert_eq!(verify(&instance, &program, &inverse).unwrap_err().direction, "forward");
            }
            for program in bad_inverse {
                assert_eq!(verify(&instance, &forward, &program).unwrap_err().direction, "inverse");
            }
        }
    }
}
