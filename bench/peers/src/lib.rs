//! The factored formula, written by hand on the best libraries.
//!
//! Nothing here comes from the generator. Each peer derives its own constants from γ, outside the
//! timed code, and the harness compares its results with ours before it times anything.

mod arkworks;
mod formulas;
mod lockstep;
mod maps;
mod permutation;
mod plonky3;

use bench_kernel::{Kernel, Request};

fn open(request: Request) -> Option<Box<dyn Kernel>> {
    match request.workload {
        "w1" => plonky3::open::<formulas::W1>(request),
        "w2" => plonky3::open::<formulas::W2>(request),
        "w3" => plonky3::open::<formulas::W3>(request),
        "w4" => arkworks::open(request),
        "w6" => plonky3::open::<formulas::W6>(request),
        "w7" if ["one", "many"].contains(&request.job) => permutation::open(request),
        "w7" => plonky3::open::<formulas::W7>(request),
        _ => None,
    }
}

bench_kernel::export!(open);
