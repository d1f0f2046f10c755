//! Prints the degree of a program as a constraint.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::rust::text::number;

pub fn header_lines([forward, inverse]: &[BigUint; 2]) -> [String; 2] {
    let show = |degree: &BigUint| match degree.to_u32() {
        Some(small) => small.to_string(),
        None => format!("at least 2^{}", degree.bits() - 1),
    };
    [
        format!(
            "Degree    As constraints, forward has degree {} and inverse {}.",
            show(forward),
            show(inverse)
        ),
        "          To prove x = inverse(y), constrain forward(x) = y.".into(),
    ]
}

/// Nothing for a degree that no prover could use, and that need not fit a `usize`.
pub fn constant(forward: &BigUint) -> Option<TokenStream> {
    let degree = number(forward.to_u16()?.into());
    Some(quote! {
        /// The degree of [`forward()`] as a constraint on two columns.
        pub const FORWARD_DEGREE: usize = #degree;
    })
}
