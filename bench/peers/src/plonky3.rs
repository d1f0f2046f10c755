//! Runs a formula on Plonky3's types.
//!
//! A batch is held as aligned blocks of four vectors for each coordinate, so the peer pays nothing
//! to take the coordinates apart.

use std::array;

use bench_kernel::{Kernel, Request, SQUARINGS, batch, calls};
use p3_field::{Field, PackedField, PrimeCharacteristicRing, PrimeField64};

use crate::formulas::{Formula, Pair};
use crate::lockstep::Lockstep;
use crate::maps::Extension;

const VECTORS: usize = 4;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Block<P>(Pair<P, VECTORS>);

pub fn open<W: Formula>(request: Request) -> Option<Box<dyn Kernel>> {
    let extension = Extension { zero: W::F::ZERO, one: W::F::ONE, d: W::F::from_i8(W::NONRESIDUE) };
    let maps = extension.maps(W::F::from_u8(W::GAMMA), &[W::F::ORDER_U64 / 2], W::N, W::L);
    let (job, bytes) = (request.job, request.bytes);
    match (job, request.inverse) {
        ("batch", false) => packed::<W::F>(bytes, move |x| W::forward(&maps, x)),
        ("batch", true) => packed::<W::F>(bytes, move |y| W::inverse(&maps, y)),
        ("squarings", _) => packed::<W::F>(bytes, |x| Lockstep(x).exp_power_of_2(SQUARINGS).0),
        (_, false) => calls(job, decode::<W::F, 1>(bytes)?, encode, move |x| W::forward(&maps, x)),
        (_, true) => calls(job, decode::<W::F, 1>(bytes)?, encode, move |y| W::inverse(&maps, y)),
    }
}

fn packed<F: PrimeField64>(
    bytes: &[u8],
    map: impl Fn(Pair<<F as Field>::Packing, VECTORS>) -> Pair<F::Packing, VECTORS> + 'static,
) -> Option<Box<dyn Kernel>> {
    let blocks = decode::<F::Packing, VECTORS>(bytes)?.into_iter().map(Block).collect();
    let run = move |blocks: &mut [Block<F::Packing>]| {
        for block in blocks {
            block.0 = map(block.0);
        }
    };
    Some(batch(blocks, |block| encode(&block.0), run))
}

/// `None` unless the elements fill whole blocks.
fn decode<P: PackedField<Scalar: PrimeField64>, const N: usize>(
    bytes: &[u8],
) -> Option<Vec<Pair<P, N>>> {
    let integer = |bytes: &[u8]| bytes.iter().rfold(0, |high, &byte| high << 8 | u64::from(byte));
    let values: Vec<_> =
        bytes.chunks(size_of::<P::Scalar>()).map(integer).map(P::Scalar::from_u64).collect();
    let blocks = values.chunks_exact(2 * N * P::WIDTH);
    let gather = |block: &[P::Scalar], part| {
        Lockstep(array::from_fn(|i| P::from_fn(|lane| block[2 * (i * P::WIDTH + lane) + part])))
    };
    let whole = blocks.remainder().is_empty();
    whole.then(|| blocks.map(|block| [gather(block, 0), gather(block, 1)]).collect())
}

fn encode<P: PackedField<Scalar: PrimeField64>, const N: usize>([a, b]: &Pair<P, N>) -> Vec<u8> {
    let lanes = P::unpack_slice(&a.0).iter().zip(P::unpack_slice(&b.0));
    let bytes = |value: &P::Scalar| value.as_canonical_u64().to_le_bytes();
    lanes
        .flat_map(|(a, b)| [a, b])
        .flat_map(|value| bytes(value).into_iter().take(size_of::<P::Scalar>()))
        .collect()
}
