//! The S-boxes that are timed. All are of family h.

use Library::{Arkworks, Flint, Halfwords, Plonky3};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Workload {
    pub name: &'static str,
    pub field: &'static str,
    pub q: &'static str,
    pub n: u32,
    pub m: u32,
    pub l: u32,
    pub peer: Option<Library>,
}

/// What a peer is written on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Library {
    Plonky3,
    Arkworks,
    Flint,
    /// No library: 16-bit lanes, which the compiler vectorises.
    Halfwords,
}

impl Library {
    pub fn name(self) -> &'static str {
        match self {
            Self::Plonky3 => "Plonky3",
            Self::Arkworks => "arkworks",
            Self::Flint => "FLINT's tables",
            Self::Halfwords => "16-bit lanes",
        }
    }
}

impl Workload {
    const fn against(self, peer: Library) -> Self {
        Self { peer: Some(peer), ..self }
    }
}

const fn workload(
    name: &'static str,
    field: &'static str,
    q: &'static str,
    [n, m, l]: [u32; 3],
) -> Workload {
    Workload { name, field, q, n, m, l, peer: None }
}

const BN254: &str = "0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";

/// The workloads that have a peer: the S-boxes of `generated/`, then some with another α, then other powers
/// of small primes, and other small primes.
pub const WORKLOADS: [Workload; 19] = [
    workload("mersenne31", "Mersenne-31", "2^31-1", [5, 4, 0]).against(Plonky3),
    workload("babybear", "BabyBear", "15*2^27+1", [7, 2, 0]).against(Plonky3),
    workload("koalabear", "KoalaBear", "127*2^24+1", [3, 1, 0]).against(Plonky3),
    workload("goldilocks", "Goldilocks", "2^64-2^32+1", [7, 2, 0]).against(Plonky3),
    workload("bn254", "BN254", BN254, [5, 1, 0]).against(Arkworks),
    workload("teaching", "251", "251", [3, 2, 0]).against(Halfwords),
    workload("ternary", "3^10", "3^10", [5, 1, 0]).against(Flint),
    workload("w1", "Mersenne-31", "2^31-1", [5, 0, 2]).against(Plonky3),
    workload("w2", "Mersenne-31", "2^31-1", [5, 4, 1]).against(Plonky3),
    workload("w3", "Goldilocks", "2^64-2^32+1", [7, 2, 2]).against(Plonky3),
    workload("w4", "BN254", BN254, [5, 1, 1]).against(Arkworks),
    workload("w6", "BabyBear", "15*2^27+1", [7, 2, 2]).against(Plonky3),
    workload("e1", "3^10", "3^10", [7, 1, 1]).against(Flint),
    workload("e2", "5^6", "5^6", [11, 1, 0]).against(Flint),
    workload("e3", "7^5", "7^5", [5, 1, 0]).against(Flint),
    workload("e4", "251^2", "251^2", [11, 1, 1]).against(Flint),
    workload("p4", "11", "11", [3, 2, 0]).against(Halfwords),
    workload("p12", "3019", "3019", [3, 1, 1]).against(Halfwords),
    workload("p15", "32687", "32687", [3, 2, 0]).against(Halfwords),
];

/// Primes of no special shape: each is the first past 3·2^k with q² − 1 prime to 35.
pub const UNNAMED: [Workload; 4] = [
    workload("p31", "31-bit prime", "3*2^29+11", [5, 1, 1]),
    workload("p50", "50-bit prime", "3*2^48+169", [5, 1, 1]),
    workload("p64", "64-bit prime", "3*2^62+91", [5, 1, 1]),
    workload("p256", "256-bit prime", "3*2^254+371", [5, 1, 1]),
];

/// Generated as a lookup table, so the timing test must find that it leaks.
pub const CONTROL: Workload = workload("control", "251, table form", "251", [3, 2, 2]);
