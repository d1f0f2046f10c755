//! The S-boxes under test, for `build.rs` and the tests alike.

pub struct Case {
    /// Of the module; it starts with the library.
    pub name: &'static str,
    pub q: &'static str,
    pub n: u32,
    pub m: i32,
    pub l: u32,
    pub family: &'static str,
    pub form: &'static str,
}

const fn case(name: &'static str, q: &'static str, n: u32, m: i32, l: u32) -> Case {
    Case { name, q, n, m, l, family: "h", form: "auto" }
}

const BN254_BASE: &str = "0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";
const BN254_SCALAR: &str = "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001";

pub const CASES: [Case; 18] = [
    case("plonky3_mersenne", "2^31-1", 5, 4, 1),
    case("plonky3_mersenne_split", "2^31-1", 5, 4, 2),
    case("plonky3_goldilocks", "goldilocks", 7, 2, 2),
    case("plonky3_negative", "koalabear", 7, -1, 1),
    case("plonky3_identity", "koalabear", 1, 0, 0),
    Case { form: "sparse", family: "g", ..case("plonky3_sparse", "koalabear", 61, 1, 2) },
    case("plonky3_wide", BN254_SCALAR, 5, 1, 1),
    case("arkworks_base", BN254_BASE, 5, 1, 1),
    case("arkworks_base_split", BN254_BASE, 5, 1, 2),
    case("arkworks_scalar", BN254_SCALAR, 5, 1, 1),
    Case { form: "sparse", ..case("arkworks_sparse", BN254_BASE, 61, 5, 2) },
    case("arkworks_word", "goldilocks", 7, 2, 2),
    case("ff_wide", BN254_SCALAR, 5, 1, 1),
    case("ff_wide_split", BN254_SCALAR, 5, 1, 2),
    case("ff_full_word", "goldilocks", 7, 2, 2),
    Case { family: "g", ..case("ff_small", "1019", 3, 1, 2) },
    Case { form: "sparse", ..case("ff_sparse", "1019", 61, -2, 1) },
    case("ff_identity", "1019", 1, 0, 0),
];
