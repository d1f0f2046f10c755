//! The wide primes that have names, in hexadecimal.

pub const BN254_BASE: &str = "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";
pub const BN254_SCALAR: &str = "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001";
pub const BLS12_381_BASE: &str = "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f624\
    1eabfffeb153ffffb9feffffffffaaab";
pub const BLS12_381_SCALAR: &str =
    "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
pub const BLS12_377_BASE: &str = "1ae3a4617c510eac63b05c06ca1493b1a22d9f300f5138f1ef3622fba0948001\
    70b5d44300000008508c00000000001";
pub const BLS12_377_SCALAR: &str =
    "12ab655e9a2ca55660b44d1e5c37b00159aa76fed00000010a11800000000001";
pub const BW6_761_BASE: &str = "122e824fb83ce0ad187c94004faff3eb926186a81d14688528275ef8087be417\
    07ba638e584e91903cebaff25b423048689c8ed12f9fd9071dcd3dc73ebff2e9\
    8a116c25667a8f8160cf8aeeaf0a437e6913e6870000082f49d00000000008b";
pub const PALLAS_BASE: &str = "40000000000000000000000000000000224698fc094cf91b992d30ed00000001";
pub const PALLAS_SCALAR: &str = "40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001";
pub const SECP256K1_BASE: &str = "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f";
pub const SECP256K1_SCALAR: &str =
    "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141";
pub const SECP256R1_BASE: &str = "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff";
pub const SECP256R1_SCALAR: &str =
    "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551";
pub const CURVE25519_BASE: &str =
    "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed";
pub const CURVE25519_SCALAR: &str =
    "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed";
pub const BABYJUBJUB_SCALAR: &str =
    "60c89ce5c263405370a08b6d0302b0bab3eedb83920ee0a677297dc392126f1";
pub const JUBJUB_SCALAR: &str = "e7db4ea6533afa906673b0101343b00a6682093ccc81082d0970e5ed6f72cb7";
pub const BANDERSNATCH_SCALAR: &str =
    "1cfb69d4ca675f520cce760202687600ff8f87007419047174fd06b52876e7e1";
pub const STARK252: &str = "800000000000011000000000000000000000000000000000000000000000001";
