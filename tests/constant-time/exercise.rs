//! Calls each Rust S-box, and the arithmetic around it, on secrets, for `main.c`. They are the
//! modules of the crate `sboxes`, and `sboxes.rs` lists them as `sbox!(…)`.

use redei_runtime::{Field, Quadratic, Tower};

unsafe extern "C" {
    fn make_secret(memory: *mut u8, size: usize);
    fn is_secret(memory: *const u8) -> i32;
}

/// Enough blocks for a relay, and not a whole number of them.
const LONG: usize = 781;
/// The same for large elements, and more than a block of small ones.
const MIDDLE: usize = 77;
/// Each of the ways in which a short batch runs.
const SHORT: [usize; 4] = [2, 4, 7, 20];

fn secret<T>(mut value: T) -> T {
    // SAFETY: it only tells valgrind of memory that `value` owns.
    unsafe { make_secret((&raw mut value).cast(), size_of::<T>()) };
    value
}

/// Whether the secret reached the first element.
fn on_secrets<T: Tower>(run: &dyn Fn(&mut [Quadratic<T>; LONG])) -> i32 {
    let mut xs = secret([Quadratic::ZERO; LONG]);
    run(&mut xs);
    // SAFETY: it only asks valgrind about memory that `xs` owns.
    unsafe { is_secret(xs.as_ptr().cast()) }
}

fn arithmetic<T: Tower>([x, y, z, ..]: &mut [Quadratic<T>; LONG])
where
    T::Base: From<bool>,
{
    let [a, b] = y.coordinates();
    let hashed = Quadratic::from_uniform_bytes(&secret([0; 400]));
    let chosen = Quadratic::select(y == z, *x, y.square() * T::Base::select(a == b, a, b));
    *x = chosen.pow_u64(5) - hashed * T::Base::from(secret(false));
}

/// In loops, where a compiler is most tempted to branch.
fn conversions<T: Tower, const BYTES: usize>(xs: &mut [Quadratic<T>; LONG]) {
    macro_rules! add_each {
        ($($integer:ty)*) => {$(
            for (x, n) in xs.iter_mut().zip(secret([0 as $integer; MIDDLE])) {
                *x += Quadratic::from(n);
            }
        )*};
    }
    add_each!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128);
    for x in &xs[..MIDDLE] {
        std::hint::black_box((x.to_bytes::<BYTES>(), x.coordinates()[0].to_index::<16>()));
    }
}

macro_rules! sbox {
    // One lookup is leak enough. Inlined into a round function, its division would have no name.
    (control) => {
        mod control {
            use sboxes::control::*;

            #[unsafe(no_mangle)]
            extern "C" fn exercise_control() -> i32 {
                crate::on_secrets(&|xs| xs[0] = forward(xs[0]))
            }
        }
    };
    ($name:ident) => {
        mod $name {
            use redei_runtime::{Algebra, Rounds};
            use sboxes::$name::*;

            struct Round;

            impl Rounds<Base, 8> for Round {
                #[inline(always)]
                fn rounds<A: Algebra<Base>>(&self, state: &mut [A; 8]) {
                    state[0] = (state[0] + state[1]) * state[2].square() - state[3];
                    forward_layer(state);
                }
            }

            fn states(xs: &mut [Element]) -> &mut [[Base; 8]] {
                Element::as_coordinates_mut(xs).as_chunks_mut().0
            }

            #[unsafe(export_name = concat!("exercise_", stringify!($name)))]
            extern "C" fn exercise() -> i32 {
                use crate::{LONG, MIDDLE, SHORT, arithmetic, conversions, on_secrets};
                let long = if BYTES <= 16 { LONG } else { MIDDLE };
                let batches = |batch: fn(&mut [Element])| {
                    on_secrets(&|xs| batch(&mut xs[..long]))
                        & on_secrets(&|xs| SHORT.iter().for_each(|&n| batch(&mut xs[..n])))
                };
                let slices = |run: fn(&mut [Base], &mut [Base])| {
                    on_secrets(&|xs: &mut [Element; _]| {
                        let (a, b) = Element::as_coordinates_mut(&mut xs[..long]).split_at_mut(long);
                        run(a, b);
                    })
                };
                on_secrets(&|xs| xs[0] = forward(xs[0]))
                    & on_secrets(&|xs| xs[0] = inverse(xs[0]))
                    & batches(forward_batch)
                    & batches(inverse_batch)
                    & slices(forward_slices)
                    & slices(inverse_slices)
                    & on_secrets(&|xs| Round.apply(&mut states(xs)[0]))
                    & on_secrets(&|xs| Round.apply_many(states(&mut xs[..MIDDLE])))
                    & on_secrets(&|xs: &mut [Element; _]| arithmetic(xs))
                    & on_secrets(&|xs: &mut [Element; _]| conversions::<_, BYTES>(xs))
            }
        }
    };
}

include!("sboxes.rs");

mod koalabear_rounds {
    include!("koalabear_rounds.rs");

    #[unsafe(no_mangle)]
    extern "C" fn exercise_koalabear_rounds() -> i32 {
        // Whole vectors, and one that is partly filled.
        let mut states = crate::secret([[Base::from(0u32); WIDTH]; 11]);
        permute_many(&mut states);
        permute_inverse_many(&mut states);
        permute(&mut states[0]);
        permute_inverse(&mut states[0]);
        // SAFETY: it only asks valgrind about memory that `states` owns.
        unsafe { crate::is_secret(states.as_ptr().cast()) }
    }
}
