//! F_q on exact integers, where an element is its index.

use num_bigint::BigUint;
use redei_runtime::Field;

pub struct Model {
    pub p: BigUint,
    pub q: BigUint,
    /// The coefficients of t^k, low degree first.
    tail: Vec<u64>,
}

pub fn element<F: Field>(index: &BigUint) -> F {
    index.to_string().parse().unwrap()
}

impl Model {
    pub fn prime<const N: usize>(p: [u64; N]) -> Self {
        Self::extension(p, &[0])
    }

    pub fn extension<const N: usize>(p: [u64; N], tail: &[u64]) -> Self {
        let p = p.iter().rev().fold(BigUint::ZERO, |high, &word| (high << 64) + word);
        Self { q: p.pow(tail.len() as u32), p, tail: tail.to_vec() }
    }

    fn digits(&self, index: &BigUint) -> Vec<BigUint> {
        (0..self.tail.len() as u32).map(|i| index / self.p.pow(i) % &self.p).collect()
    }

    pub fn index(&self, digits: impl DoubleEndedIterator<Item = BigUint>) -> BigUint {
        digits.rev().fold(BigUint::ZERO, |high, digit| high * &self.p + digit % &self.p)
    }

    pub fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        self.index(self.digits(a).into_iter().zip(self.digits(b)).map(|(a, b)| a + b))
    }

    pub fn neg(&self, a: &BigUint) -> BigUint {
        self.index(self.digits(a).into_iter().map(|a| &self.p - a))
    }

    /// Horner's rule in t.
    pub fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let (a, mut product) = (self.digits(a), self.digits(&BigUint::ZERO));
        for digit in self.digits(b).iter().rev() {
            let top = product.pop().unwrap();
            product.insert(0, BigUint::ZERO);
            for ((sum, a), &c) in product.iter_mut().zip(&a).zip(&self.tail) {
                *sum += a * digit + &top * c;
            }
        }
        self.index(product.into_iter())
    }

    /// Elements whose coefficients are all at an edge, plainly or in a Montgomery form, then a few
    /// that look random.
    pub fn samples(&self) -> Vec<BigUint> {
        let (p, bits) = (&self.p, self.p.bits());
        let half: BigUint = (p + 1u8) >> 1;
        let mut edges = vec![BigUint::ZERO, half.clone(), BigUint::from(u32::MAX) % p];
        edges.extend([32, 52, bits - 1].map(|bit| (BigUint::from(1u8) << bit) % p));
        for radix in [0, 32, bits.next_multiple_of(64), (bits + 3).next_multiple_of(52)] {
            edges.push(half.modpow(&radix.into(), p));
        }
        let edges = edges.into_iter().flat_map(|c| [(p - &c) % p, c]);
        let mut samples: Vec<_> =
            edges.map(|c| self.index(self.tail.iter().map(|_| c.clone()))).collect();
        samples.extend((1..5u32).map(|seed| BigUint::from(0x9e37_79b9 + seed).pow(40) % &self.q));
        samples.sort();
        samples.dedup();
        samples
    }

    /// The samples with their indices, and zero and one as sums that need not be the least
    /// representatives.
    pub fn operands<F: Field>(&self) -> Vec<(F, BigUint)> {
        let mut operands: Vec<_> = self.samples().into_iter().map(|i| (element(&i), i)).collect();
        let (minus_one, two) = (element::<F>(&(&self.p - 1u8)), F::ONE + F::ONE);
        operands.extend([(minus_one + F::ONE, 0u8.into()), (minus_one + two, 1u8.into())]);
        operands.push((minus_one * minus_one - F::ONE, 0u8.into()));
        operands
    }
}
