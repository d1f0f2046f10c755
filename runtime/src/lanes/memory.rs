//! From memory to vectors and back, for lanes that lie there much as they do in a vector.

/// The token and the loads and stores of [`Lanes`](super::Lanes), for a wrapper of a token that has the
/// methods `coordinates`, from vectors as they lie in memory, and `memory`, back to those.
macro_rules! through_memory {
    (all but whole vectors of $field:ty $(, memory::<$memory:ty>)?) => {
        #[inline(always)]
        fn token(self) -> Self::Token {
            self.0
        }
        #[inline(always)]
        fn gather(self, element: impl Fn(usize) -> [$field; 2]) -> [Self::Value; 2] {
            self.coordinates(self.0.gather(element))
        }
        #[inline(always)]
        fn scatter(self, values: [Self::Value; 2], put: impl FnMut(usize, [$field; 2])) {
            self.0.scatter(self.memory$(::<$memory>)?(values), put);
        }
        /// Masked stores are slow on some processors, and overlapping ones stall the loads of the next
        /// call, so a whole or a half vector moves in one piece and anything else element by element.
        #[inline(always)]
        fn load_some(self, xs: &[[$field; 2]]) -> [Self::Value; 2] {
            let (width, last) = (<Self as Lanes<$field>>::WIDTH, xs.len() - 1);
            if xs.len() >= width {
                self.load(xs)
            } else if xs.len() == width / 2 {
                self.gather(
                    #[inline(always)]
                    |i| xs[i % (width / 2)],
                )
            } else {
                self.gather(
                    #[inline(always)]
                    |i| xs[i.min(last)],
                )
            }
        }
        #[inline(always)]
        fn store_some(self, values: [Self::Value; 2], xs: &mut [[$field; 2]]) {
            let (width, last) = (<Self as Lanes<$field>>::WIDTH, xs.len() - 1);
            if xs.len() >= width {
                self.store(values, xs);
            } else if xs.len() == width / 2 {
                self.scatter(
                    values,
                    #[inline(always)]
                    |i, x| {
                        if i < width / 2 {
                            xs[i] = x
                        }
                    },
                );
            } else {
                self.scatter(
                    values,
                    #[inline(always)]
                    |i, x| xs[i.min(last)] = x,
                );
            }
        }
    };
    ($field:ty $(, memory::<$memory:ty>)?) => {
        through_memory!(all but whole vectors of $field $(, memory::<$memory>)?);

        #[inline(always)]
        fn load(self, xs: &[[$field; 2]]) -> [Self::Value; 2] {
            self.coordinates(self.0.load(xs))
        }
        #[inline(always)]
        fn store(self, values: [Self::Value; 2], xs: &mut [[$field; 2]]) {
            self.0.store(self.memory$(::<$memory>)?(values), xs);
        }
    };
}

/// `load_apart` and `store_apart`, for a wrapper of a token. The two expressions take a vector of
/// elements as it lies in memory to a value, and back.
macro_rules! one_vector_each {
    ($field:ty, |$lanes:ident, $x:ident| $to_value:expr, $to_vector:expr) => {
        #[inline(always)]
        fn load_apart(self, a: &[$field], b: &[$field]) -> [Self::Value; 2] {
            let $lanes = self;
            let ([$x], [second]) = ($lanes.0.load(a), $lanes.0.load(b));
            let (first, $x) = ($to_value, second);
            [first, $to_value]
        }
        #[inline(always)]
        fn store_apart(self, values: [Self::Value; 2], a: &mut [$field], b: &mut [$field]) {
            let ($lanes, $x) = (self, values[0]);
            $lanes.0.store([$to_vector], a);
            let $x = values[1];
            $lanes.0.store([$to_vector], b);
        }
    };
}

pub(super) use {one_vector_each, through_memory};
