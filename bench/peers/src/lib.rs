//! The factored formula, written by hand on the best libraries.
//!
//! Nothing here comes from the generator. Each peer derives its own constants from γ, outside the
//! timed code, and the harness compares its results with ours before it times anything.

mod arkworks;
mod halfwords;
#[cfg_attr(not(feature = "plonky3"), expect(dead_code, reason = "only Plonky3's peers shear"))]
mod maps;
#[cfg(feature = "plonky3")]
mod plonky3;

use bench_interface::{Request, Task};

fn open(request: Request) -> Option<Box<dyn Task>> {
    match request.workload {
        "bn254" => arkworks::open_split(request),
        "w4" => arkworks::open_non_split(request),
        "teaching" | "p4" | "p12" | "p15" => halfwords::open(request),
        #[cfg(feature = "plonky3")]
        _ => plonky3::open(request),
        #[cfg(not(feature = "plonky3"))]
        _ => None,
    }
}

bench_interface::export!(open);
