//! Vectors that are only partly filled.

/// `load_some` and `store_some` for lanes that lie in memory much as they do in a vector. Masked
/// stores are slow on some processors, and overlapping ones stall the loads of the next call, so
/// a whole or a half vector moves in one piece and anything else element by element.
macro_rules! some_by_pieces {
    ($field:ty) => {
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
}

pub(super) use some_by_pieces;
