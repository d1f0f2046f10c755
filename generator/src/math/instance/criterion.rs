//! Theorems 1 and 2: P permutes F_{q²} exactly when gcd(n + 2m, q − 1) = 1 and n is coprime to
//! q − 1 (split α) or to q + 1 (non-split α). The family plays no part.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed};

use super::Instance;

/// Why P does not permute, and the nearest parameters with which it does.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct NotAPermutation {
    failures: Vec<(&'static str, BigUint)>,
    nearest_n: BigUint,
    nearest_m: Option<BigInt>,
}

impl NotAPermutation {
    /// Each gcd that should be 1, such as `gcd(n, q-1)`, with its value.
    pub fn failures(&self) -> impl Iterator<Item = (&str, &BigUint)> {
        self.failures.iter().map(|(name, value)| (*name, value))
    }

    /// The nearest n that works with the same m; the greater of two that are equally near.
    pub fn nearest_n(&self) -> &BigUint {
        &self.nearest_n
    }

    /// The nearest m that works with the same n, unless n fails a condition of its own.
    pub fn nearest_m(&self) -> Option<&BigInt> {
        self.nearest_m.as_ref()
    }
}

impl fmt::Display for NotAPermutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gcds: Vec<_> =
            self.failures().map(|(name, value)| format!("{name} = {value}")).collect();
        write!(f, "P does not permute F_{{q^2}}: {}, not 1. ", gcds.join(" and "))?;
        write!(f, "The nearest n that works with this m is {}; ", self.nearest_n)?;
        match &self.nearest_m {
            Some(m) => write!(f, "the nearest m that works with this n is {m}"),
            None => write!(f, "no m works with this n"),
        }
    }
}

impl Instance {
    /// Decides by the paper's theorems whether P permutes F_{q²}.
    ///
    /// # Errors
    /// If it does not. The error names the gcds that fail and the nearest n and m that work.
    pub fn permutes(&self) -> Result<(), NotAPermutation> {
        let failures: Vec<_> = self.gcds().into_iter().filter(|(_, gcd)| !gcd.is_one()).collect();
        if failures.is_empty() {
            return Ok(());
        }
        let works =
            |n: &BigInt, m: &BigInt| self.gcds_for(n, m).iter().all(|(_, gcd)| gcd.is_one());
        let n = BigInt::from(self.n.clone());
        // Both searches end: a prime rules out at most two residues, and 2 only the even n.
        let nearest_n = nearest(&n, |n| n.is_positive() && works(n, &self.m)).into_parts().1;
        let [_, (_, gcd_of_n_alone)] = self.gcds();
        let nearest_m = gcd_of_n_alone.is_one().then(|| nearest(&self.m, |m| works(&n, m)));
        Err(NotAPermutation { failures, nearest_n, nearest_m })
    }

    /// The two gcds of the criterion, by name and value. P permutes when both are 1.
    pub fn gcds(&self) -> [(&'static str, BigUint); 2] {
        self.gcds_for(&self.n.clone().into(), &self.m)
    }

    fn gcds_for(&self, n: &BigInt, m: &BigInt) -> [(&'static str, BigUint); 2] {
        let q = self.field.base().order();
        // Reducing first keeps the binary gcd quick for a huge n or m.
        let gcd = |value: &BigInt, modulus: BigUint| (value.magnitude() % &modulus).gcd(&modulus);
        let of_n_alone = if self.is_split {
            ("gcd(n, q-1)", gcd(n, q - 1u8))
        } else {
            ("gcd(n, q+1)", gcd(n, q + 1u8))
        };
        [("gcd(n+2m, q-1)", gcd(&(n + m * 2), q - 1u8)), of_n_alone]
    }
}

fn nearest(start: &BigInt, works: impl Fn(&BigInt) -> bool) -> BigInt {
    let mut neighbours = (1u64..).flat_map(|distance| [start + distance, start - distance]);
    neighbours.find(works).expect("the iterator is endless")
}
