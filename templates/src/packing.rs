//! An element of F_{p^k} in one word, as in the runtime's `extension/small/packed.rs`.

/// Coefficient i is the *digit* at bit i·`bits`.
pub struct Packing {
    pub(crate) p: u64,
    pub(crate) bits: usize,
    /// The k coefficients of t^k − f.
    pub(crate) tail: Vec<u8>,
}

/// Which words of a product must be reduced before they are used, lest a digit overflow.
pub(crate) struct Reductions {
    pub high: bool,
    pub quotient: bool,
    pub low: bool,
}

impl Packing {
    /// `None` unless a digit holds k products and a residue. A reduction takes every other digit at
    /// once, with room for two each.
    pub fn new(p: u64, tail: Vec<u8>) -> Option<Self> {
        let k = tail.len();
        let packing = Self { p, bits: if p == 3 { 6 } else { 32 / k.div_ceil(2) }, tail };
        (k <= 10 && (k as u64 * (p - 1) + 1) * (p - 1) <= packing.capacity()).then_some(packing)
    }

    pub(crate) fn digit(&self) -> u64 {
        (1 << self.bits) - 1
    }

    /// The bits above the k digits.
    pub(crate) fn spare(&self) -> usize {
        64 - self.tail.len() * self.bits
    }

    pub(crate) fn word(&self, coefficients: &[u8]) -> u64 {
        coefficients.iter().rev().fold(0, |word, &c| word << self.bits | u64::from(c))
    }

    pub(crate) fn in_even_digits(&self, value: u64) -> u64 {
        (0..self.tail.len()).step_by(2).map(|i| value << (i * self.bits)).sum()
    }

    /// The s for which the [`factor`](Self::factor) ⌈2^s/p⌉ is as long as a digit.
    pub(crate) fn shift(&self) -> usize {
        self.bits + self.p.ilog2() as usize
    }

    pub(crate) fn factor(&self) -> u64 {
        (1u64 << self.shift()).div_ceil(self.p)
    }

    /// Where the shifted products by the factor hold their quotients.
    pub(crate) fn quotients(&self) -> u64 {
        self.in_even_digits((1 << (2 * self.bits - self.shift())) - 1)
    }

    /// The greatest digit that a reduction takes.
    pub(crate) fn capacity(&self) -> u64 {
        let power = 1 << self.shift();
        self.digit().min((power - 1) / (self.factor() * self.p - power))
    }

    /// The quotient of t^(2k − 2) by f.
    fn reciprocal(&self) -> Vec<u8> {
        let k = self.tail.len();
        let mut quotient = vec![1; k - 1];
        for degree in (0..k - 2).rev() {
            let term = |i: usize| u64::from(quotient[i]) * u64::from(self.tail[k + degree - i]);
            quotient[degree] = ((degree + 1..k - 1).map(term).sum::<u64>() % self.p) as u8;
        }
        quotient
    }

    /// The reciprocal, at the place where its leading term is just beyond the word.
    pub(crate) fn shifted_reciprocal(&self) -> u64 {
        let place = 64 - (self.tail.len() - 2) * self.bits;
        self.word(&self.reciprocal()).unbounded_shl(place as u32)
    }

    /// A product by a constant polynomial multiplies the bound on digits by the sum of its own.
    pub(crate) fn reductions(&self) -> Reductions {
        let weight = |factor: &[u8]| factor.iter().copied().map(u64::from).sum::<u64>();
        let (k, largest, room) = (self.tail.len() as u64, self.p - 1, self.capacity());
        let fit = |bound: u64, weight: u64, room: u64| match bound * weight <= room {
            true => (false, bound * weight),
            false => (true, largest * weight),
        };
        let (high, bound) = fit((k - 1) * largest * largest, weight(&self.reciprocal()), room);
        let (quotient, bound) = fit(bound, weight(&self.tail), room - largest);
        let (low, _) = fit(k * largest * largest, 1, room - bound);
        Reductions { high, quotient, low }
    }
}
