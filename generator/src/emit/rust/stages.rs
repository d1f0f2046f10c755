//! Keeps a long function on large values within a small stack.
//!
//! A debug build gives each value of a function its own stack slots, and copies every operand. So
//! a long run of statements is cut into closures, whose frames come and go.

use std::collections::BTreeSet;
use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;

use crate::program::layout::{Layout, PrimeKind};
use crate::program::{Expression, Operation, Routine, Statement, Value};

/// Of the 1 MB that WebAssembly and Windows give, the rest is for the operations and the caller.
const MOST_FRAME_BYTES: usize = 512 << 10;
const STAGES_IN_A_FUNCTION: usize = 4;

#[derive(Clone, Copy)]
pub struct Frame {
    /// The most values that it may hold.
    slots: usize,
    /// Whether an optimised build inlines the stages again, as vectors need. The operations of an
    /// extension are calls in every build, and its values are then at their largest.
    is_inlined: bool,
}

impl Frame {
    pub const UNLIMITED: Self = Self { slots: usize::MAX, is_inlined: true };

    pub fn of(layout: Layout) -> Self {
        Self { slots: MOST_FRAME_BYTES / value_bytes(layout), is_inlined: layout.degree == 1 }
    }
}

fn slots<O>(Statement { results, expression, .. }: &Statement<O>) -> usize {
    match expression {
        Expression::Constant(_) => 2,
        Expression::Apply(_, operands) => operands.len() + 1,
        // Once alone, and once in an array.
        Expression::Call { arguments, .. } => 2 * (arguments.len() + results.len()),
        Expression::Windows(_) => 12 * results.len(),
    }
}

/// The most that the runtime's values take on the stack, on any instruction set.
fn value_bytes(Layout { prime, degree }: Layout) -> usize {
    const VECTOR: usize = 64;
    // An optimised build shares about half of its slots.
    let columns = |bytes: usize| degree * if degree * bytes <= 128 { VECTOR / 2 } else { bytes };
    match prime {
        PrimeKind::Wide { words } if degree > 1 => 8 * words * degree,
        // A vector for each limb. Beyond nine words the runtime has only limbs of 52 bits.
        PrimeKind::Wide { words: words @ ..=9 } => VECTOR * (64 * words + 3).div_ceil(29),
        PrimeKind::Wide { words } => VECTOR * (64 * words + 3).div_ceil(52),
        // Two values are in flight.
        PrimeKind::Small(_) if degree <= 3 => 2 * degree * VECTOR,
        PrimeKind::Small(_) => degree * if degree <= 64 { VECTOR / 2 } else { 1 },
        PrimeKind::Mersenne31 | PrimeKind::Montgomery32(_) if degree > 1 => columns(4),
        _ if degree > 1 => 8 * degree,
        // The values in flight, times the vectors of each.
        PrimeKind::Mersenne31 | PrimeKind::Montgomery32(_) => 4 * 5 * VECTOR,
        _ => 8 * 2 * VECTOR,
    }
}

pub struct Stages<'a, O> {
    pub routine: &'a Routine<O>,
    /// The code of its first statements, which the function's last expression follows.
    pub statements: &'a [TokenStream],
    /// Prints some values as one expression or pattern.
    pub bundle: &'a dyn Fn(&[Value]) -> TokenStream,
}

impl<O: Operation> Stages<'_, O> {
    pub fn code(&self, range: Range<usize>, frame: Frame) -> TokenStream {
        let needed: usize = self.routine.statements[range.clone()].iter().map(slots).sum();
        if needed <= frame.slots || range.len() < STAGES_IN_A_FUNCTION {
            return self.statements[range].iter().cloned().collect();
        }
        let cut = |stage: usize| range.start + range.len() * stage / STAGES_IN_A_FUNCTION;
        let stages = (0..STAGES_IN_A_FUNCTION).map(|stage| cut(stage)..cut(stage + 1));
        // A stage gets less, since the frame around it is still there.
        stages
            .map(|stage| self.stage(stage, Frame { slots: frame.slots * 2 / 3, ..frame }))
            .collect()
    }

    fn stage(&self, range: Range<usize>, frame: Frame) -> TokenStream {
        let (all, results) = (&self.routine.statements, &self.routine.results);
        let later = all[range.end..].iter().flat_map(|statement| statement.expression.operands());
        let later: BTreeSet<_> = later.chain(results.iter().copied()).collect();
        let made = all[range.clone()].iter().flat_map(|statement| &statement.results).copied();
        let kept = (self.bundle)(&made.filter(|value| later.contains(value)).collect::<Vec<_>>());
        let body = self.code(range, frame);
        let inlining = if frame.is_inlined {
            quote!(cfg_attr(not(debug_assertions), inline(always)))
        } else {
            quote!(inline(never))
        };
        quote!(let #kept = kernel::stage(#[#inlining] || { #body #kept });)
    }
}
