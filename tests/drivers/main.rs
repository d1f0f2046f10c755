// The program that `redei_tests::rust` builds around generated modules. It prints the name of each
// one that agrees with its file of pairs.
#![deny(warnings)]
#![forbid(unsafe_code)]

use redei_runtime::Isa;

macro_rules! cases {
    ($($name:ident),*) => {
        $(mod $name;)*

        fn main() {$({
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
            // On a thread, to show that its small stack is enough.
            std::thread::scope(|scope| {
                scope.spawn(|| check(name, "forward", forward, forward_batch, &xs, &ys));
                scope.spawn(|| check(name, "inverse", inverse, inverse_batch, &ys, &xs));
            });
            println!("{name}");
        })*}
    };
}

fn check<T: Copy + Eq + std::fmt::Debug>(
    name: &str,
    direction: &str,
    one: fn(T) -> T,
    batch: fn(&mut [T]),
    inputs: &[T],
    outputs: &[T],
) {
    // Unoptimised arithmetic on large elements is too slow for more than a sample.
    let is_slow = cfg!(debug_assertions) && size_of::<T>() > 16;
    for (&input, &output) in inputs.iter().zip(outputs).step_by(if is_slow { 9 } else { 1 }) {
        assert_eq!(one(input), output, "{name}: {direction} of {input:?}");
    }
    let lengths: &[usize] = if is_slow { &[3] } else { &[0, 1, 7, 20, 64, 129, 300] };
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
