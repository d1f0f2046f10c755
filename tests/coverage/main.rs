//! For `.ci/checks/self-test-coverage`. Runs the self-tests, or as a control one batch, on each
//! instruction set. Then it prints which functions were entered.

use std::hint::black_box;
use std::sync::Mutex;

use redei_runtime::Isa;

macro_rules! sboxes {
    ($($name:ident)*) => {
        $(mod $name {
            include!(concat!(stringify!($name), ".rs"));
        })*

        fn self_tests() {$({
            use $name::*;
            // So that these are compiled even if the self-test never mentions them.
            black_box([forward, inverse]);
            black_box([forward_batch, inverse_batch]);
            black_box([forward_slices, inverse_slices]);
            assert_eq!(self_test(), Ok(()), stringify!($name));
        })*}
    };
}

include!("list.rs");

/// The start and the end of the flags, and of the table with the function of each.
static BOUNDS: Mutex<[[usize; 2]; 2]> = Mutex::new([[0; 2]; 2]);

#[unsafe(no_mangle)]
extern "C" fn __sanitizer_cov_bool_flag_init(start: usize, end: usize) {
    BOUNDS.lock().unwrap()[0] = [start, end];
}

#[unsafe(no_mangle)]
extern "C" fn __sanitizer_cov_pcs_init(start: usize, end: usize) {
    BOUNDS.lock().unwrap()[1] = [start, end];
}

/// # Safety
///
/// The bounds are those of a section that holds `T`s.
unsafe fn section<T>([start, end]: [usize; 2]) -> Vec<T> {
    let addresses = (start..end).step_by(size_of::<T>());
    addresses.map(|address| unsafe { (address as *const T).read_volatile() }).collect()
}

fn main() {
    let is_control = std::env::args().any(|argument| argument == "one-length");
    print!("ran");
    for isa in Isa::available() {
        print!(" {}", Isa::limit(isa).name());
        if is_control {
            mersenne31::inverse_batch(&mut [Default::default(); 275]);
        } else {
            self_tests();
        }
    }
    println!();
    let [flags, table] = *BOUNDS.lock().unwrap();
    // SAFETY: LLVM gave us these bounds.
    let (flags, table) = unsafe { (section::<bool>(flags), section::<[usize; 2]>(table)) };
    assert_eq!(flags.len(), table.len());
    for (&is_entered, [function, _]) in flags.iter().zip(table) {
        println!("{} {function:016x}", if is_entered { "entered" } else { "missed" });
    }
}
