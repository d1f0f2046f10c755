//! The generated S-boxes as a contender, called as a user would call them: through the public
//! functions, on a plain slice.

mod conversions;
mod probes;
mod yardsticks;

use bench_interface::conversions::JOBS;
use bench_interface::{Request, Task, batch, calls, state};

use redei_runtime::{Field, Quadratic, Tower};
use yardsticks::Literal;

/// One call on two plain vectors of coordinates.
fn slices<T: Tower>(
    items: Vec<Quadratic<T>>,
    encode: fn(&Quadratic<T>) -> Vec<u8>,
    run: fn(&mut [T::Base], &mut [T::Base]),
) -> Box<dyn Task> {
    let apart = [0, 1].map(|i| Vec::from_iter(items.iter().map(|x| x.coordinates()[i])));
    let encode = move |[a, b]: &[Vec<T::Base>; 2]| {
        a.iter().zip(b).flat_map(|(&a, &b)| encode(&Quadratic::new(a, b))).collect()
    };
    batch(vec![apart], encode, move |all| all.iter_mut().for_each(|[a, b]| run(a, b)))
}

macro_rules! workloads {
    ($($name:ident => $literal:expr),*) => {
        $(mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        })*

        fn open(request: Request) -> Option<Box<dyn Task>> {
            $(if request.workload == stringify!($name) {
                let items = request.bytes.as_chunks().0.iter().map($name::from_bytes);
                let items: Vec<$name::Element> = items.collect::<Option<_>>()?;
                let encode = |x: &$name::Element| $name::to_bytes(*x).to_vec();
                return Some(match (request.job, request.inverse) {
                    ("batch", false) => batch(items, encode, $name::forward_batch),
                    ("batch", true) => batch(items, encode, $name::inverse_batch),
                    ("slices", false) => slices(items, encode, $name::forward_slices),
                    ("slices", true) => slices(items, encode, $name::inverse_slices),
                    ("state", false) => state(items.len(), items, encode, $name::forward_batch),
                    ("state", true) => state(items.len(), items, encode, $name::inverse_batch),
                    ("memory", _) => batch(items, encode, <[_]>::reverse),
                    ("literal", false) => calls("throughput", items, encode, $literal.function()?)?,
                    ("squarings", _) => batch(items, encode, yardsticks::squarings::<_, 4>),
                    ("narrow-squarings", _) => batch(items, encode, yardsticks::squarings::<_, 1>),
                    (job, _) if JOBS.contains(&job) => {
                        const HASH: usize = $name::Base::UNIFORM_BYTES;
                        conversions::open::<_, _, { $name::BYTES }, HASH>(job, items)?
                    }
                    (job, false) => calls(job, items, encode, $name::forward)?,
                    (job, true) => calls(job, items, encode, $name::inverse)?,
                });
            })*
            None
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/workloads.rs"));

bench_interface::export!(open);
