//! An ordinary Plonky3 set-up: KoalaBear, Poseidon2 Merkle trees and FRI.

use p3_challenger::DuplexChallenger;
use p3_commit::ExtensionMmcs;
use p3_dft::Radix2DitParallel;
use p3_field::Field;
use p3_field::extension::BinomialExtensionField;
use p3_fri::{FriParameters, TwoAdicFriPcs};
use p3_koala_bear::{KoalaBear, Poseidon2KoalaBear, default_koalabear_poseidon2_16};
use p3_merkle_tree::MerkleTreeMmcs;
use p3_symmetric::{PaddingFreeSponge, TruncatedPermutation};
use p3_uni_stark::StarkConfig;

pub type F = KoalaBear;
type Packed = <F as Field>::Packing;
type Challenge = BinomialExtensionField<F, 4>;
type Permutation = Poseidon2KoalaBear<16>;
type Hash = PaddingFreeSponge<Permutation, 16, 8, 8>;
type Compress = TruncatedPermutation<Permutation, 2, 8, 16>;
type Mmcs = MerkleTreeMmcs<Packed, Packed, Hash, Compress, 2, 8>;
type Pcs = TwoAdicFriPcs<F, Radix2DitParallel<F>, Mmcs, ExtensionMmcs<F, Challenge, Mmcs>>;
type Challenger = DuplexChallenger<F, Permutation, 16, 8>;
pub type Config = StarkConfig<Pcs, Challenge, Challenger>;

/// For constraints of this degree. Each query counts for as many bits as the blow-up has, so that
/// degrees compare fairly.
pub fn config(degree: usize) -> Config {
    // The quotient of a constraint of degree d is d − 1 times as long as the trace.
    let log_blowup = (degree - 1).next_power_of_two().ilog2() as usize;
    let permutation = default_koalabear_poseidon2_16();
    let mmcs = Mmcs::new(Hash::new(permutation.clone()), Compress::new(permutation.clone()), 0);
    // The sizes suit a demonstration; they were not chosen for a level of security.
    let fri = FriParameters {
        log_blowup,
        log_final_poly_len: 0,
        max_log_arity: 1,
        num_queries: 40 / log_blowup,
        batch_proof_of_work_bits: 0,
        commit_proof_of_work_bits: 0,
        query_proof_of_work_bits: 0,
        mmcs: ExtensionMmcs::new(mmcs.clone()),
    };
    Config::new(Pcs::new(Radix2DitParallel::default(), mmcs, fri), Challenger::new(permutation))
}
