//! Calls each Rust S-box on secrets, for `main.c`. `sboxes.rs` lists them as `sbox!(…)`.

unsafe extern "C" {
    fn make_secret(memory: *mut u8, size: usize);
    fn is_secret(memory: *const u8) -> i32;
}

/// More than a block of any vector path, and not a whole number of them.
const COUNT: usize = 77;

fn exercise<E: Copy>(zero: E, singles: [fn(E) -> E; 2], batches: [fn(&mut [E]); 2]) -> i32 {
    let on_secrets = |run: &dyn Fn(&mut [E])| {
        let mut xs = [zero; COUNT];
        // SAFETY: both functions only tell valgrind of memory that `xs` owns, or ask it.
        unsafe {
            make_secret(xs.as_mut_ptr().cast(), size_of_val(&xs));
            run(&mut xs);
            is_secret(xs.as_ptr().cast())
        }
    };
    let singles = singles.map(|single| on_secrets(&|xs| xs[0] = single(xs[0])));
    let batches = batches.map(|batch| on_secrets(&batch));
    singles.into_iter().chain(batches).fold(1, |all, one| all & one)
}

macro_rules! sbox {
    ($name:ident) => {
        mod $name {
            include!(concat!(stringify!($name), ".rs"));

            #[unsafe(export_name = concat!("exercise_", stringify!($name)))]
            extern "C" fn exercise() -> i32 {
                let Some(zero) = from_bytes(&[0; BYTES]) else { return 0 };
                crate::exercise(zero, [forward, inverse], [forward_batch, inverse_batch])
            }
        }
    };
}

include!("sboxes.rs");
