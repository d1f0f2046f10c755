//! Primes up to 13 in lanes of one byte, where a product is a sum of logarithms.

use askama::Template;

use crate::{Isa, Scope, Unit};

/// It holds residues as [`scalar::Halfwords`](crate::scalar::Halfwords) stores them.
#[derive(Template)]
#[template(path = "vector/logarithms.c", escape = "none")]
pub struct Logarithms<'a> {
    f: Scope<'a>,
    isa: Isa,
    tables: Tables,
}

/// Each is of representatives, and to them.
struct Tables {
    squares: [u16; 16],
    logarithms: [u16; 16],
    powers: [u16; 16],
    /// Whether every sum of two logarithms comes before the last power.
    has_every_sum: bool,
}

impl<'a> Logarithms<'a> {
    pub const MOST_PRIME: u16 = 13;

    pub fn new(f: Scope<'a>, isa: Isa, p: u16) -> Self {
        const OF_ZERO: u16 = 32;
        const LAST: u16 = 15;
        // 2 generates the units of each of these fields but one.
        let generator = if p == 7 { 3 } else { 2 };
        let one = p - ((1u32 << 16) % u32::from(p)) as u16;
        let power = |exponent: u16| (0..exponent).fold(one, |x, _| x * generator % p);
        let has_every_sum = 2 * (p - 2) < LAST;
        let mut tables =
            Tables { squares: [0; 16], logarithms: [OF_ZERO; 16], powers: [0; 16], has_every_sum };
        for i in 0..LAST {
            tables.powers[usize::from(i)] = power(i);
            tables.logarithms[usize::from(power(i))] = i % (p - 1);
            tables.squares[usize::from(power(i))] = power(2 * i);
        }
        Self { f, isa, tables }
    }
}
