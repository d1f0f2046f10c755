// The program that `redei_tests::rust` builds around generated modules. Each must agree with its
// file of pairs, and at the end the program reports how many there were.
#![deny(warnings)]
#![forbid(unsafe_code)]

use std::process::ExitCode;

use redei_runtime::Isa;

macro_rules! cases {
    (layers if $has_layers:tt; $($name:ident),*) => {
        $(mod $name;)*

        fn main() -> ExitCode { let mut passed = 0; $({
            use $name::*;
            let name = stringify!($name);
            let pairs = include_bytes!(concat!(stringify!($name), ".pairs"));
            let elements: Vec<_> = pairs
                .chunks(BYTES)
                .map(|bytes| from_bytes(bytes.try_into().unwrap()).unwrap())
                .collect();
            assert_eq!(elements.iter().flat_map(|&x| to_bytes(x)).collect::<Vec<_>>(), pairs);
            assert!(from_bytes(&[0xff; BYTES]).is_none(), "{name} accepts a coefficient above p");
            // Adding and taking away one leaves representatives other than the least.
            let blurred = |&x: &Element| x + Element::ONE + (-Element::ONE);
            let xs: Vec<_> = elements.iter().step_by(2).map(blurred).collect();
            let ys: Vec<_> = elements.iter().skip(1).step_by(2).map(blurred).collect();
            on_a_small_stack(|| {
                check(name, "forward", forward, forward_batch, &xs, &ys);
                check(name, "inverse", inverse, inverse_batch, &ys, &xs);
            });
            #[cfg($has_layers)]
            on_a_small_stack(|| {
                struct Layers;
                impl redei_runtime::Rounds<Base, 6> for Layers {
                    #[inline(always)]
                    fn rounds<A: redei_runtime::Algebra<Base>>(&self, state: &mut [A; 6]) {
                        forward_layer(state);
                        inverse_layer::<A, 2>((&mut state[4..]).try_into().unwrap());
                    }
                }
                let words = |xs: [Element; 3]| Element::as_coordinates(&xs).try_into().unwrap();
                let states = (0..xs.len() - 2)
                    .map(|i| (words([xs[i], xs[i + 1], xs[i + 2]]), words([ys[i], ys[i + 1], xs[i + 2]])));
                check_rounds(name, Layers, states.collect());
            });
            passed += 1;
        })* report(passed) }
    };
}

/// WebAssembly cannot print, so its runner prints the status.
fn report(passed: u8) -> ExitCode {
    println!("{passed}");
    if cfg!(target_family = "wasm") { passed.into() } else { ExitCode::SUCCESS }
}

/// As much as WebAssembly and Windows give.
fn on_a_small_stack(work: impl FnOnce() + Send) {
    if cfg!(target_family = "wasm") {
        return work();
    }
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    std::thread::scope(|scope| drop(thread.spawn_scoped(scope, work).unwrap()));
}

/// Unoptimised arithmetic on large elements is too slow for more than a sample.
const fn is_slow<Element>() -> bool {
    cfg!(debug_assertions) && size_of::<Element>() > 16
}

#[allow(dead_code, reason = "not every run has layers")]
fn check_rounds<F: redei_runtime::Field>(
    name: &str,
    function: impl redei_runtime::Rounds<F, 6>,
    states: Vec<([F; 6], [F; 6])>,
) {
    let count = if is_slow::<[F; 2]>() { 3 } else { 21 };
    let (inputs, outputs): (Vec<_>, Vec<_>) = states.into_iter().cycle().take(count).unzip();
    for isa in Isa::available() {
        Isa::limit(isa);
        let mut found = inputs.clone();
        function.apply(&mut found[0]);
        function.apply_many(&mut found[1..]);
        assert_eq!(found, outputs, "{name}: layers on {isa:?}");
    }
}

fn check<T: Copy + Eq + std::fmt::Debug>(
    name: &str,
    direction: &str,
    one: fn(T) -> T,
    batch: fn(&mut [T]),
    inputs: &[T],
    outputs: &[T],
) {
    let is_slow = is_slow::<T>();
    for (&input, &output) in inputs.iter().zip(outputs).step_by(if is_slow { 9 } else { 1 }) {
        assert_eq!(one(input), output, "{name}: {direction} of {input:?}");
    }
    // The longest has enough blocks for any relay.
    let longest = if size_of::<T>() <= 8 { 1571 } else if size_of::<T>() <= 16 { 811 } else { 300 };
    let lengths: &[usize] = if is_slow { &[3] } else { &[0, 1, 2, 4, 7, 12, 20, 33, 64, 129, longest] };
    for isa in Isa::available() {
        assert_eq!(Isa::limit(isa), isa);
        for &length in lengths {
            let take = |all: &[T]| all.iter().cycle().skip(length).take(length).copied().collect();
            let (mut found, expected): (Vec<_>, Vec<_>) = (take(inputs), take(outputs));
            batch(&mut found);
            assert_eq!(found, expected, "{name}: {direction} batch of {length} on {isa:?}");
        }
    }
}
