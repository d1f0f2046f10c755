//! The range of every integer in a signed program, by interval arithmetic.
//!
//! A signed Montgomery product needs no final correction, and a sum needs none while it fits the lane
//! (Seiler, *Faster AVX2 optimized NTT multiplication*, ePrint 2018/039). [`SignedLanes`] restates the
//! conditions of the runtime's `Arithmetic` for primes below 2³¹. `lower` consults it to choose
//! instructions, and `prove` to check the result.

use num_traits::ToPrimitive;

use crate::math::field::{BaseField, Fq};
use crate::program::layout::{Layout, PrimeKind};
use crate::program::{Instruction, Op};

/// The integers from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: i128,
    pub high: i128,
}

impl Interval {
    pub fn around_zero(radius: i128) -> Self {
        Self { low: -radius, high: radius }
    }

    pub fn is_within(self, outer: Self) -> bool {
        outer.low <= self.low && self.high <= outer.high
    }

    fn plus(self, other: Self) -> Self {
        Self { low: self.low + other.low, high: self.high + other.high }
    }

    fn negative(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }

    fn times(self, other: Self) -> Self {
        let (a, b) = (self, other);
        let mut corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
        corners.sort_unstable();
        Self { low: corners[0], high: corners[3] }
    }

    fn squared(self) -> Self {
        let product = self.times(self);
        Self { low: product.low.max(0), ..product }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SignedLanes<'a> {
    field: &'a BaseField,
    p: i128,
    is_mersenne: bool,
    /// Of a lane. Montgomery's R is 2³², or −2¹⁶.
    bits: u32,
}

impl<'a> SignedLanes<'a> {
    /// `None` unless the field's programs are signed.
    pub fn of(field: &'a BaseField) -> Option<Self> {
        let layout = Layout::of(field);
        let (p, is_mersenne) = (field.p().to_i128()?, layout.prime == PrimeKind::Mersenne31);
        let bits = if layout.has_halfwords() { 16 } else { 32 };
        layout.is_signed().then_some(Self { field, p, is_mersenne, bits })
    }

    /// What a lane may hold.
    pub fn whole(self) -> Interval {
        Interval::around_zero((1 << (self.bits - 1)) - 1)
    }

    /// What a program takes and returns.
    pub fn stored(self) -> Interval {
        Interval { low: 0, high: self.p }
    }

    /// What a helper takes and returns, and what `Lift` takes.
    pub fn reduced(self) -> Interval {
        Interval::around_zero(self.p)
    }

    /// Factors whose `Dot` is still `reduced`. For a prime with two spare bits this is wider than `reduced`.
    pub fn loose(self) -> Interval {
        Interval::around_zero((self.p << (self.bits - 2)).isqrt().max(self.p))
    }

    /// How many stored values a lane can add up.
    pub fn most_terms(self) -> u64 {
        (self.whole().high / self.p) as u64
    }

    /// An instruction that does `op` on a narrower range, and the corrections that it is worth.
    pub fn cheaper(self, op: Instruction) -> Option<(Instruction, u32)> {
        match (op, self.bits) {
            (Instruction::Field(Op::Mul), _) if self.is_mersenne => {
                Some((Instruction::MulPositive, 2))
            }
            (Instruction::Field(Op::Mul), 16) => Some((Instruction::MulLight, 2)),
            (Instruction::Field(Op::Square), 16) => Some((Instruction::SquareLight, 2)),
            _ => None,
        }
    }

    pub fn constant(self, c: &Fq) -> Interval {
        let plain = self.field.index(c).to_i128().expect("q is below 2^31");
        let stored = if self.is_mersenne { plain } else { (plain * self.r()).rem_euclid(self.p) };
        let centred = if stored > self.p / 2 { stored - self.p } else { stored };
        Interval { low: centred, high: centred }
    }

    /// The result's range, or `None` if a condition of `op` may fail.
    pub fn apply(self, op: impl Into<Instruction>, x: &[Interval]) -> Option<Interval> {
        use Instruction::{Field, Lift, Lower, MulLight, MulPositive, SquareLight};
        let p = Interval { low: self.p, high: self.p };
        let result = match op.into() {
            Field(Op::Add) => x[0].plus(x[1]),
            Field(Op::Sub) => x[0].plus(x[1].negative()),
            Field(Op::Neg) => x[0].negative(),
            Lower => x[0].plus(p.negative()),
            Lift if !x[0].is_within(self.reduced()) => return None,
            Lift if x[0].high < 0 => x[0].plus(p),
            Lift => self.stored(),
            MulPositive if x[0].times(x[1]).low < 0 => return None,
            Field(Op::Mul) | MulPositive => self.reduce(x[0].times(x[1]))?,
            Field(Op::Square) => self.reduce(x[0].squared())?,
            Field(Op::Dot) => self.reduce(x[0].times(x[1]).plus(x[2].times(x[3])))?,
            MulLight => self.reduce_light(x[0].times(x[1]))?,
            SquareLight => self.reduce_light(x[0].squared())?,
            Field(Op::IfZero) if !x[0].is_within(self.stored()) => return None,
            Field(Op::IfZero) => {
                Interval { low: x[1].low.min(x[2].low), high: x[1].high.max(x[2].high) }
            }
            Field(Op::Frobenius(_)) => x[0],
        };
        result.is_within(self.whole()).then_some(result)
    }

    fn r(self) -> i128 {
        if self.bits == 16 { -(1 << 16) } else { 1 << 32 }
    }

    fn reduce_light(self, wide: Interval) -> Option<Interval> {
        let fits = self.bits == 16 && wide.is_within(Interval { low: 0, high: 0xffff });
        fits.then_some(Interval { low: 0, high: self.p - 1 })
    }

    fn reduce(self, wide: Interval) -> Option<Interval> {
        if self.is_mersenne {
            return wide
                .is_within(Interval::around_zero(self.p * self.p))
                .then_some(self.reduced());
        }
        // (wide − m·p)/R for any m that a lane's bits can be; the division is exact.
        let sum = wide.plus(Interval::around_zero(self.p << (self.bits - 1)));
        let sum = if self.r() < 0 { sum.negative() } else { sum };
        Some(Interval { low: -(-sum.low >> self.bits), high: sum.high >> self.bits })
    }
}
