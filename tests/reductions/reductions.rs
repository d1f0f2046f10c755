// The runtime's scalar reductions against plain integers. `.ci/checks/reductions` pastes them in at the
// lines that name them, and appends a call of `check_each!`.
//
// A word has 8 bits here, so R = 2⁸ and the Mersenne prime is 127. `Small` keeps its real size.

use std::marker::PhantomData;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const R: i64 = 256;
const LARGEST_LANE: i64 = 127;

mod words {
    // scaled runtime/src/words.rs: inverse
}

mod simd {
    /// The real one only hides its argument from the optimiser.
    pub fn in_register(word: u16) -> u16 {
        word
    }
}

struct Mask(u16);

impl Mask {
    // scaled runtime/src/choice.rs: of pick
}

// scaled runtime/src/choice.rs: choose sub_or_wrap lift_narrow lift_signed add_mersenne

#[derive(Clone, Copy)]
struct Montgomery32<const P: u8>(u8);

impl<const P: u8> Montgomery32<P> {
    // scaled runtime/src/prime/montgomery32.rs: INVERSE IS_NARROW R R2 R3 R4 new lift canonical
    // scaled runtime/src/prime/montgomery32.rs: from_canonical is_zero_residue sum_with difference_with
    // scaled runtime/src/prime/montgomery32.rs: accumulate reduce product_with
    // scaled runtime/src/prime/montgomery32.rs: from_digits residue_of_u32 residue_of_u64 residue_of_u128
}

impl<const P: u8> std::ops::Mul for Montgomery32<P> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.product_with(other)
    }
}

#[derive(Clone, Copy)]
struct Mersenne31(u8);

macro_rules! mersenne {
    ($type:ident, $bits:literal, $word:ty, $double:ty, $($lanes:tt)*) => {
        impl $type {
            // scaled runtime/src/prime/mersenne.rs: P new fold canonical from_canonical is_zero_residue
            // scaled runtime/src/prime/mersenne.rs: sum_with difference_with accumulate reduce product_with
            // scaled runtime/src/prime/mersenne.rs: residue_of_u32 residue_of_u64 residue_of_u128
        }
    };
}
// scaled runtime/src/prime/mersenne.rs: mersenne!(Mersenne31

#[derive(Clone, Copy)]
struct Small<const P: u16>(u8);

impl<const P: u16> Small<P> {
    // real runtime/src/prime/small.rs: reduce_once sum_with difference_with reduce
}

trait Narrow: Copy {
    const PRIME: i8;
    const REDUCTION: Reduction;
}

#[derive(Clone, Copy)]
// scaled runtime/src/lanes/signed/mod.rs: Reduction

impl<const P: u8> Narrow for Montgomery32<P> {
    // scaled runtime/src/prime/montgomery32.rs after Narrow for: PRIME REDUCTION
}

impl Narrow for Mersenne31 {
    // scaled runtime/src/prime/mersenne.rs after Narrow for: PRIME REDUCTION
}

use Lane::{Positive, Product, Reduced};
#[derive(Clone, Copy)]
// scaled runtime/src/lanes/signed/scalar.rs: Lane checked lift reduce fold_twice reduce_twice

impl Lane {
    // scaled runtime/src/lanes/signed/scalar.rs: get times
}

#[derive(Clone, Copy)]
struct Scalar<F>(PhantomData<F>);

impl<F: Narrow> Scalar<F> {
    // scaled runtime/src/lanes/signed/scalar.rs after Arithmetic<F> for: mul mul_positive dot if_zero lift
}

static COMPARISONS: AtomicU64 = AtomicU64::new(0);

/// Counts the results that it has compared.
struct Referee {
    p: i64,
    count: u64,
}

impl Referee {
    /// `found` lies in `range`, and `found·scale ≡ expected`.
    #[track_caller]
    #[inline(always)]
    fn check(&mut self, found: impl Into<i64>, [low, high]: [i64; 2], scale: i64, expected: i64) {
        let (found, p) = (found.into(), self.p);
        let holds = low <= found && found <= high && (found * scale - expected) % p == 0;
        assert!(holds, "modulo {p}: {found} in {low}..={high} for {expected}/{scale}");
        self.count += 1;
    }
}

impl Drop for Referee {
    fn drop(&mut self) {
        COMPARISONS.fetch_add(self.count, Relaxed);
    }
}

fn pairs(low: i64, high: i64) -> impl Iterator<Item = (i64, i64)> {
    (low..=high).flat_map(move |a| (low..=high).map(move |b| (a, b)))
}

/// Values are in 0..=p, and stand for themselves divided by `$scale`.
macro_rules! check_residues {
    ($type:ty, $p:expr, $scale:expr, $sums:expr) => {{
        let (p, of) = ($p, |value: i64| <$type>::from(value));
        let (mut referee, stored) = (Referee { p, count: 0 }, [0, p]);
        for a in 0..=p {
            referee.check(of(a).canonical()[0], [0, p - 1], $scale, a);
            referee.check(<$type>::from_canonical(&[(a % p) as u16]).0, stored, 1, a * $scale);
            assert_eq!(of(a).is_zero_residue(), a % p == 0);
        }
        for (a, b) in pairs(0, p) {
            referee.check(of(a).sum_with(of(b)).0, stored, 1, a + b);
            referee.check(of(a).difference_with(of(b)).0, stored, 1, a - b);
            referee.check(of(a).product_with(of(b)).0, stored, $scale, a * b);
            for (c, d) in [(0, 0), (1, 1), (p - 1, p - 1), (p, p - 1), (p, p)] {
                let sum = <$type>::accumulate(<$type>::accumulate(0, of(c), of(d)), of(a), of(b));
                referee.check(sum, [0, $sums - 1], 1, a * b + c * d);
            }
        }
        for sum in 0..$sums {
            referee.check(<$type>::reduce(sum as u16).0, stored, $scale, sum);
        }
        for value in 0..=u16::MAX {
            let (half, expected) = (value as u8, i64::from(value) * $scale);
            referee.check(<$type>::new(value).0, stored, 1, expected);
            referee.check(<$type>::residue_of_u32(half).0, stored, 1, i64::from(half) * $scale);
            referee.check(<$type>::residue_of_u64(value).0, stored, 1, expected);
            // Each half of a double word, beside the extremes of the other.
            for double in [0, 0xffff].map(|other| u32::from(value) | other << 16) {
                for double in [double, double.rotate_left(16)] {
                    referee.check(<$type>::residue_of_u128(double).0, stored, 1, i64::from(double) * $scale);
                }
            }
        }
    }};
}

impl<const P: u8> From<i64> for Montgomery32<P> {
    fn from(value: i64) -> Self {
        Self(value as u8)
    }
}

impl From<i64> for Mersenne31 {
    fn from(value: i64) -> Self {
        Self(value as u8)
    }
}

/// The range that the generator assumes for the reduction of `low..=high`, if it allows that.
fn reduced<F: Narrow>([low, high]: [i64; 2]) -> Option<[i64; 2]> {
    let p = i64::from(F::PRIME);
    if let Reduction::Mersenne = F::REDUCTION {
        return (-p * p <= low && high <= p * p).then_some([-p, p]);
    }
    let range = [-(p * R / 2 - low).div_euclid(R), (high + p * R / 2).div_euclid(R)];
    (-LARGEST_LANE <= range[0] && range[1] <= LARGEST_LANE).then_some(range)
}

fn check_signed<F: Narrow>() {
    let (f, p) = (Scalar::<F>(PhantomData), i64::from(F::PRIME));
    let scale = if let Reduction::Mersenne = F::REDUCTION { 1 } else { R };
    let (mut referee, of) = (Referee { p, count: 0 }, |value: i64| Reduced(value as i16));
    for a in -p..=p {
        let lifted = if a < 0 { a + p } else { a };
        referee.check(f.lift(of(a)).get::<F>(), [lifted; 2], 1, a);
        let chosen = f.if_zero(of(lifted), of(-5), of(7)).get::<F>();
        assert_eq!(chosen, if a % p == 0 { -5 } else { 7 });
    }
    for wide in i64::from(i16::MIN)..=i16::MAX.into() {
        if let Some(range) = reduced::<F>([wide; 2]) {
            referee.check(reduce::<F>(wide as i16, true), range, scale, wide);
            if -p <= range[0] && range[1] <= p {
                referee.check(f.lift(Product(wide as i16)).get::<F>(), [0, p], scale, wide);
            }
        }
    }
    for (a, b) in pairs(-LARGEST_LANE, LARGEST_LANE) {
        for (c, d) in [(1, 1), (p, p), (p, -p), (127, 127), (127, -127)] {
            if let Some(range) = reduced::<F>([a * b + c * d; 2]) {
                referee.check(f.dot(of(a), of(b), of(c), of(d)).get::<F>(), range, scale, a * b + c * d);
            }
        }
        let Some(range) = reduced::<F>([a * b; 2]) else { continue };
        let product = f.mul(of(a), of(b));
        referee.check(product.get::<F>(), range, scale, a * b);
        if a * b >= 0 {
            let product = f.mul_positive(of(a), of(b));
            referee.check(product.get::<F>(), range, scale, a * b);
            if -p <= range[0] && range[1] <= p {
                referee.check(f.lift(product).get::<F>(), [0, p], scale, a * b);
            }
        }
        // A product of three factors is reduced in one step, and must keep to the range of two.
        for c in -LARGEST_LANE..=LARGEST_LANE {
            let [one, other] = range.map(|end| end * c);
            if let Some(range) = reduced::<F>([one.min(other), one.max(other)]) {
                referee.check(f.mul(product, of(c)).get::<F>(), range, scale * scale, a * b * c);
            }
        }
    }
}

fn check_small<const P: u16>() {
    let p = i64::from(P);
    let (mut referee, of) = (Referee { p, count: 0 }, |value: i64| Small::<P>(value as u8));
    for (a, b) in pairs(0, p - 1) {
        referee.check(of(a).sum_with(of(b)).0, [0, p - 1], 1, a + b);
        referee.check(of(a).difference_with(of(b)).0, [0, p - 1], 1, a - b);
    }
    for sum in 0..=u16::MAX {
        referee.check(Small::<P>::reduce(sum).0, [0, p - 1], 1, sum.into());
    }
}

fn check_montgomery<const P: u8>() {
    check_residues!(Montgomery32<P>, i64::from(P), R, i64::from(P) * R);
    if i64::from(P) <= LARGEST_LANE {
        check_signed::<Montgomery32<P>>();
    }
}

macro_rules! check_each {
    ($($p:literal),*) => {
        fn main() {
            check_residues!(Mersenne31, 127, 1, 128 * 128);
            check_signed::<Mersenne31>();
            $(
                check_montgomery::<$p>();
                check_small::<$p>();
            )*
            println!("Rust: {} primes, {} results", [$($p),*].len(), COMPARISONS.load(Relaxed));
        }
    };
}
