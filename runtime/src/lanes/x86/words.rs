//! From elements that are stored in one word to vectors of 64-bit lanes, and back.

/// The token, `gather` and `scatter` of [`Lanes`](crate::lanes::Lanes), for a wrapper of a token. The two
/// expressions take a vector of representatives to a value, and back. The compiler makes shuffles of
/// the rest.
macro_rules! in_words {
    ($field:ty, |$lanes:ident, $x:ident| $to_value:expr, $to_words:expr) => {
        #[inline(always)]
        fn token(self) -> Self::Token {
            self.0
        }
        #[inline(always)]
        fn gather(self, element: impl Fn(usize) -> [$field; 2]) -> [Self::Value; 2] {
            let $lanes = self;
            let [$x] = $lanes.0.gather(
                #[inline(always)]
                |i| element(i)[0].representative()[0],
            );
            let a = $to_value;
            let [$x] = $lanes.0.gather(
                #[inline(always)]
                |i| element(i)[1].representative()[0],
            );
            [a, $to_value]
        }
        #[inline(always)]
        fn scatter(self, [a, b]: [Self::Value; 2], mut put: impl FnMut(usize, [$field; 2])) {
            let ($lanes, mut words) = (self, [[0; 8]; 2]);
            let $x = a;
            $lanes.0.store([$to_words], &mut words[0]);
            let $x = b;
            $lanes.0.store([$to_words], &mut words[1]);
            for i in 0..<Self as Lanes<$field>>::WIDTH {
                put(
                    i,
                    [
                        <$field>::from_representative([words[0][i]]),
                        <$field>::from_representative([words[1][i]]),
                    ],
                );
            }
        }
    };
}

pub(super) use in_words;
