//! The nearest parameters that permute and have no known weakness.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use crate::math::exponents::Exponents;

/// How far from the given n or m to look. A tiny field may have no good S-box at all.
const REACH: u32 = 1000;

impl Exponents {
    pub fn with_n(&self, n: BigInt) -> Self {
        Self { n, ..self.clone() }
    }

    pub fn with_m(&self, m: BigInt) -> Self {
        Self { m, ..self.clone() }
    }

    fn has_good_n(&self) -> bool {
        self.n.is_positive() && self.gcds()[1].1.is_one() && !self.is_scaled_linear()
    }

    fn is_good(&self) -> bool {
        self.permutes()
            && !self.has_few_values()
            && self.has_good_n()
            && self.linear_on_parts().is_none()
            && !self.is_linear_on_lines()
    }

    fn near(&self, start: &BigInt) -> impl Iterator<Item = BigInt> {
        let reach = (self.base.order() * 2u8).to_u32().map_or(REACH, |all| all.min(REACH));
        neighbours(start).take(2 * reach as usize)
    }

    fn by_n(&self) -> Option<Self> {
        let mut others = self.near(&self.n).map(|n| self.with_n(n));
        (!self.has_few_values()).then(|| others.find(Self::is_good))?
    }

    /// A negative m costs an inversion, so it is offered only to those who asked for one.
    fn by_m(&self) -> Option<Self> {
        let values = self.near(&self.m).filter(|m| m.is_positive() || self.m.is_negative());
        let mut all = [self.clone()].into_iter().chain(values.map(|m| self.with_m(m)));
        self.has_good_n().then(|| all.find(Self::is_good))?
    }

    /// Good parameters, those that keep more of these first.
    pub fn alternatives(&self) -> Vec<Self> {
        let other_alpha = Self { is_split: !self.is_split, ..self.clone() };
        let by_m = self.by_m();
        let by_alpha = other_alpha.by_m().filter(|it| it.m == self.m || by_m.is_none());
        let mut found: Vec<_> = [by_alpha, self.by_n(), by_m].into_iter().flatten().collect();
        let by_both = |start: &Self| self.near(&self.n).find_map(|n| start.with_n(n).by_m());
        if !found.iter().any(|it| it.is_split == self.is_split) {
            found.extend(by_both(self));
        }
        if found.is_empty() {
            found.extend(by_both(&other_alpha));
        }
        found.sort_by_key(|it| it.flags_unlike(self).len());
        found
    }

    fn flags_unlike(&self, given: &Self) -> Vec<String> {
        let alpha = match self.is_split {
            true => "--l 0 (a split alpha)",
            false => "--l 1 (a non-split alpha)",
        };
        let flags = [
            (self.n != given.n).then(|| format!("--n {}", self.n)),
            (self.m != given.m).then(|| format!("--m {}", self.m)),
            (self.is_split != given.is_split).then(|| alpha.to_owned()),
        ];
        flags.into_iter().flatten().collect()
    }

    /// The way from these parameters to a good S-box, as sentences without the last full stop.
    pub fn advise(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let changes: Vec<_> =
            self.alternatives().iter().map(|it| it.flags_unlike(self).join(" ")).collect();
        match changes.join(", or ") {
            none if none.is_empty() => write!(f, "All nearby parameters that do are weak. ")?,
            changes => write!(f, "It does, and has no known weakness, with {changes}. ")?,
        }
        match self.base.order().to_u64() {
            Some(q) => write!(f, "`redei search --q {q}` ranks the choices"),
            None => write!(f, "`redei search` ranks the choices"),
        }
    }
}

/// The other integers, by their distance from `start` and the greater first.
pub(super) fn neighbours(start: &BigInt) -> impl Iterator<Item = BigInt> {
    (1u64..).flat_map(move |distance| [start + distance, start - distance])
}
