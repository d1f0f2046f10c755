//! A round function on one state and on many, against the same function on single elements.

use redei_runtime::kernel;
use redei_runtime::{Algebra, Field, Quadratic, Rounds, Tower};

use crate::model::Model;
use crate::vectors::{Products, on_each_instruction_set, products};

/// Odd, so that one word has no partner when the states are transposed.
const WIDTH: usize = 7;

struct Function<T: Tower>(T::Base);

impl<T: Tower> Rounds<T::Base, WIDTH> for Function<T> {
    #[inline(always)]
    fn rounds<A: Algebra<T::Base>>(&self, state: &mut [A; WIDTH]) {
        let [a, b, c, d, e, f, g] = *state;
        // A sum this long would overflow any lane that was not reduced.
        let many: A = std::iter::repeat_n(g, 9).sum();
        let mut words = [a, b, c + self.0, d - self.0, -e, f * self.0 - many];
        kernel::layer::<Products<T::Base>, 2, A, 6>(&mut words);
        let [a, b, c, d, e, f] = words;
        let mut pair = [e.pow_u64(5), [f, g].iter().product()];
        kernel::layer_by(|x: Quadratic<T>| x.conjugate(), &mut pair);
        *state = [a.double(), b.square(), c, d * A::from(self.0), pair[0], pair[1], g.pow_u64(0)];
    }
}

fn definition<F: Field>(key: F, [a, b, c, d, e, f, g]: [F; WIDTH]) -> [F; WIDTH] {
    let pairs = [[a, b], [c + key, d - key], [-e, f * key - g * F::from(9)]];
    let [[a, b], [c, d], [e, f]] = pairs.map(products);
    [a + a, b * b, c, d * key, e.pow(&[5]), -(f * g), F::ONE]
}

pub fn states<T: Tower>(model: &Model) {
    let operands = model.operands::<T::Base>();
    let operand = |i: usize| operands[i % operands.len()].0;
    let key = -T::Base::ONE;
    // More than the widest vector holds; wide elements are too slow for that unoptimised.
    let lengths: &[usize] = if model.q.bits() > 256 { &[0, 5] } else { &[0, 1, 3, 8, 17, 23] };
    let inputs: Vec<[_; WIDTH]> = (0..lengths[lengths.len() - 1])
        .map(|state| std::array::from_fn(|word| operand(state * (word + 1) + word)))
        .collect();
    let expected: Vec<_> = inputs.iter().map(|&state| definition(key, state)).collect();
    let function = Function::<T>(key);
    let mut directly = inputs[1];
    function.rounds(&mut directly);
    assert_eq!(directly, expected[1]);
    on_each_instruction_set(|isa| {
        let mut one = inputs[2];
        function.apply(&mut one);
        assert_eq!(one, expected[2], "one state on {isa:?}");
        for &length in lengths {
            let mut found = inputs.clone();
            function.apply_many(&mut found[..length]);
            assert_eq!(found[..length], expected[..length], "{length} states on {isa:?}");
            assert_eq!(found[length..], inputs[length..]);
        }
    });
}
