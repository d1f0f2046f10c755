//! Rust on `redei-runtime`: the public API, then one private module each for the field and the
//! two directions. A whole permutation has another API, and its rounds and mixes before those.

mod direction;
pub mod field;
pub mod mix;
pub mod rounds;
pub mod shell;
mod stages;
pub mod statements;
pub mod text;

use proc_macro2::TokenStream;
use quote::quote;

use super::{Body, Sbox, header};
use crate::program::Role;
use field::FieldTokens;
use shell::Shell;
use text::number;

const EXPORTS: [&str; 9] = [
    "BYTES",
    "Base",
    "Element",
    "forward",
    "forward_batch",
    "from_bytes",
    "inverse",
    "inverse_batch",
    "to_bytes",
];

pub fn file(sbox: &Sbox) -> Shell {
    let field = FieldTokens::new(sbox);
    let [forward, inverse] = match &sbox.body {
        Body::Programs(both) => [
            direction::program(Role::Forward, &both[0], sbox, &field),
            direction::program(Role::Inverse, &both[1], sbox, &field),
        ],
        Body::Tables(tables) => tables.each_ref().map(|table| direction::table(table)),
        Body::Models(_) => unreachable!("the native target has none"),
    };
    let on_scalars = Role::DIRECTIONS.map(|role| direction::on_scalars(role, sbox, &field));
    let relay = sbox.relay.map(|relay| direction::relay(relay, sbox.layout, &field));
    // A path of the user's means what it means where the file stands.
    let path = sbox.options.runtime_path.as_ref().map(|path| path.to_syn());
    let runtime =
        if path.is_some() { quote!(super::redei_runtime_path) } else { quote!(::redei_runtime) };
    let (api, exports) = match sbox.design.zip(sbox.rounds) {
        Some((design, planned)) => {
            (rounds::items(sbox, design, planned, &field), &rounds::EXPORTS[..])
        }
        None => (api(sbox), &EXPORTS[..]),
    };
    let definition = field.definition();
    Shell {
        header: header(sbox),
        import: path.map(|path| quote!(use #path as redei_runtime_path;)),
        items: quote! {
            use #runtime as runtime;
            #api
            mod field { #definition }
            mod forward { #forward }
            mod inverse { #inverse }
            #(#on_scalars)*
            #relay
        },
        lints: "clippy::missing_trait_methods",
        exports: exports.into(),
    }
}

fn api(sbox: &Sbox) -> TokenStream {
    let bytes = number(sbox.bytes());
    let timing = match sbox.body {
        Body::Tables(_) => " Not constant-time: an address depends on the element.",
        _ => " No branch or address depends on the element.",
    };
    quote! {
        /// An element `a + b*u` of the quadratic field, with `new(a, b)` and `coordinates()`.
        pub type Element = field::Element;

        /// An element of the base field, such as a coordinate.
        pub type Base = field::Fq;

        /// The length of an element's encoding.
        pub const BYTES: usize = #bytes;

        /// Decodes an element, or returns `None` if a coefficient is p or more.
        #[must_use]
        pub fn from_bytes(bytes: &[u8; BYTES]) -> ::core::option::Option<Element> {
            Element::from_bytes(bytes)
        }

        /// Encodes an element: the coefficients of a, then of b, each little-endian.
        #[must_use]
        pub fn to_bytes(x: Element) -> [u8; BYTES] {
            x.to_bytes()
        }

        /// The S-box.
        #[doc = #timing]
        #[inline]
        #[must_use]
        pub fn forward(x: Element) -> Element {
            forward::one(x)
        }

        /// The inverse of [`forward()`].
        #[doc = #timing]
        #[inline]
        #[must_use]
        pub fn inverse(y: Element) -> Element {
            inverse::one(y)
        }

        /// Replaces each element by its [`forward()`] image, on vector units where there are any.
        pub fn forward_batch(xs: &mut [Element]) {
            forward::all(xs);
        }

        /// Replaces each element by its [`inverse()`] image, on vector units where there are any.
        pub fn inverse_batch(ys: &mut [Element]) {
            inverse::all(ys);
        }

        /// As [`forward_batch()`], on the elements `a[i] + b[i]*u`, such as two columns of a trace hold.
        ///
        /// # Panics
        ///
        /// If the slices differ in length. Neither has then been changed.
        #[inline]
        #[track_caller]
        pub fn forward_slices(a: &mut [Base], b: &mut [Base]) {
            forward::slices(a, b);
        }

        /// The inverse of [`forward_slices()`].
        ///
        /// # Panics
        ///
        /// If the slices differ in length. Neither has then been changed.
        #[inline]
        #[track_caller]
        pub fn inverse_slices(a: &mut [Base], b: &mut [Base]) {
            inverse::slices(a, b);
        }

        /// The S-box on words (0, 1), (2, 3) and so on of a state: an array of [`Base`], or of the
        /// vectors that a round function runs on.
        #[inline(always)]
        pub fn forward_layer<A: runtime::Algebra<Base>, const N: usize>(words: &mut [A; N]) {
            forward::layer(words);
        }

        /// The inverse of [`forward_layer()`].
        #[inline(always)]
        pub fn inverse_layer<A: runtime::Algebra<Base>, const N: usize>(words: &mut [A; N]) {
            inverse::layer(words);
        }
    }
}
