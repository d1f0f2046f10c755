//! Recognises the permutation binomials and trinomials of the paper's section 3.2.
//!
//! P depends on m only modulo q − 1, so m = q − 3 and m = −2 are the same corollary.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::math::instance::{Family, Instance};

/// A statement of the paper about one binomial or trinomial.
///
/// It prints as, for example, `the trinomial P2 of Corollary 8 (n = 5, m = 1)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Corollary {
    case: &'static Case,
    family: Family,
}

#[derive(Debug, PartialEq, Eq)]
struct Case {
    name: &'static str,
    n: u32,
    /// m modulo q − 1, and as the paper writes it. `None` stands for any m.
    m: Option<(i32, &'static str)>,
    split_only: bool,
}

const fn case(name: &'static str, n: u32, m: Option<(i32, &'static str)>) -> Case {
    Case { name, n, m, split_only: false }
}

/// The special cases come before the general one, and the simplest m first.
static CASES: [Case; 10] = [
    Case { split_only: true, ..case("Corollary 5", 3, Some((0, "0"))) },
    case("Corollary 4", 3, Some((1, "1"))),
    case("Remark 3", 3, Some((-1, "q-2"))),
    case("Corollary 3", 3, Some((-2, "q-3"))),
    case("Corollary 2", 3, None),
    case("Corollary 9", 5, Some((0, "0"))),
    case("Corollary 8", 5, Some((1, "1"))),
    case("Remark 4", 5, Some((-2, "q-3"))),
    case("Corollary 7", 5, Some((-3, "q-4"))),
    case("Corollary 6", 5, None),
];

/// The most specific statement of the paper's section 3.2 that is about this map, whether or not
/// the map meets its condition for permuting.
///
/// ```
/// use redei_gen::math::{BaseField, Family, Instance, QuadraticField, corollary};
///
/// let field = QuadraticField::new(BaseField::new(&23u32.into(), None)?, None)?;
/// let map = Instance::from_l(field, Family::G, 3u32.into(), 20.into(), 2.into())?;
/// assert_eq!(corollary(&map).unwrap().to_string(), "the binomial P1 of Corollary 3 (n = 3, m = q-3)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn corollary(instance: &Instance) -> Option<Corollary> {
    let base = instance.field().base();
    // In characteristic n the polynomial is a monomial, which the paper sets aside.
    let n = instance.n().to_u32().filter(|_| instance.n() != base.p())?;
    let period = BigInt::from(base.order() - 1u8);
    let case = CASES.iter().find(|case| {
        case.n == n
            && case.m.is_none_or(|(m, _)| ((instance.m() - m) % &period).is_zero())
            && (instance.is_split() || !case.split_only)
    })?;
    Some(Corollary { case, family: instance.family() })
}

impl Corollary {
    /// Its name in the paper, such as `Corollary 8` or `Remark 3`.
    pub fn name(&self) -> &'static str {
        self.case.name
    }
}

impl fmt::Display for Corollary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Case { name, n, m, .. } = self.case;
        let kind = if *n == 3 { "binomial" } else { "trinomial" };
        let polynomial = if self.family == Family::G { "P1" } else { "P2" };
        let m = m.map_or("any m".into(), |(_, m)| format!("m = {m}"));
        write!(f, "the {kind} {polynomial} of {name} (n = {n}, {m})")
    }
}
