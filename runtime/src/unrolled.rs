//! A loop that is unrolled whatever the size of its body, so that arrays stay in registers.

/// Runs `$body` for each `$i` below the constant `$count`. Beyond twelve, the values would not fit
/// the registers anyway, and it is a real loop.
macro_rules! unrolled {
    ($i:ident < $count:ident => $body:expr) => {
        if const { $count <= 12 } {
            unrolled!($i < $count => $body; 0 1 2 3 4 5 6 7 8 9 10 11);
        } else {
            let mut $i = 0;
            while $i < $count {
                $body;
                $i += 1;
            }
        }
    };
    ($i:ident < $count:ident => $body:expr; $($index:literal)*) => {$(
        if const { $index < $count } {
            let $i: usize = $index;
            $body;
        }
    )*};
}

pub(crate) use unrolled;
