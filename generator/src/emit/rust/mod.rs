//! Rust on `redei-runtime`: the public API, then one private module each for the field and the
//! two directions.

mod field;
mod kernel;
pub mod statements;
pub mod text;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Body, Sbox, header};
use field::FieldTokens;
use text::number;

pub fn file(sbox: &Sbox) -> String {
    let field = FieldTokens::new(sbox);
    let runtime = sbox.options.runtime_path.as_ref().map_or(quote!(redei_runtime), |path| {
        let path = path.to_syn();
        quote!(#path)
    });
    let modules = [format_ident!("forward"), format_ident!("inverse")];
    let bodies = [0, 1].map(|direction| match &sbox.body {
        Body::Programs(kernels) => kernel::program(&kernels[direction], &field),
        Body::Tables(tables) => kernel::table(&tables[direction]),
    });
    let (api, definition) = (api(sbox), field.definition());
    let private = quote!(#[rustfmt::skip] #[allow(dead_code, clippy::pedantic, clippy::nursery)]);
    let items = quote! {
        use #runtime as runtime;
        #api
        #private mod field { #definition }
        #(#private mod #modules { #bodies })*
    };
    text::render(&header(sbox), items)
}

fn api(sbox: &Sbox) -> TokenStream {
    let bytes = number(sbox.bytes());
    let timing = match sbox.body {
        Body::Programs(_) => " No branch or address depends on the element.",
        Body::Tables(_) => " Not constant-time: an address depends on the element.",
    };
    quote! {
        /// An element `a + b*u` of the quadratic field, with `new(a, b)` and `coordinates()`.
        #[allow(dead_code)]
        pub type Element = field::Element;

        /// An element of the base field, such as a coordinate.
        #[allow(dead_code)]
        pub type Base = field::Fq;

        /// The length of an element's encoding.
        #[allow(dead_code)]
        pub const BYTES: usize = #bytes;

        /// Decodes an element, or returns `None` if a coefficient is p or more.
        #[allow(dead_code, clippy::trivially_copy_pass_by_ref)]
        #[must_use]
        pub fn from_bytes(bytes: &[u8; BYTES]) -> Option<Element> {
            Element::from_bytes(bytes)
        }

        /// Encodes an element: the coefficients of a, then of b, each little-endian.
        #[allow(dead_code, clippy::large_types_passed_by_value)]
        #[must_use]
        pub fn to_bytes(x: Element) -> [u8; BYTES] {
            x.to_bytes()
        }

        /// The S-box.
        #[doc = #timing]
        #[allow(dead_code, clippy::large_types_passed_by_value)]
        #[inline]
        #[must_use]
        pub fn forward(x: Element) -> Element {
            forward::one(x)
        }

        /// The inverse of [`forward()`].
        #[doc = #timing]
        #[allow(dead_code, clippy::large_types_passed_by_value)]
        #[inline]
        #[must_use]
        pub fn inverse(y: Element) -> Element {
            inverse::one(y)
        }

        /// Replaces each element by its [`forward()`] image, on vector units where there are any.
        #[allow(dead_code)]
        pub fn forward_batch(xs: &mut [Element]) {
            forward::all(xs);
        }

        /// Replaces each element by its [`inverse()`] image, on vector units where there are any.
        #[allow(dead_code)]
        pub fn inverse_batch(ys: &mut [Element]) {
            inverse::all(ys);
        }
    }
}
