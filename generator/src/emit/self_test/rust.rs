//! `self_test`, as more items of the Rust file. It needs neither `std` nor an allocator.

use proc_macro2::TokenStream;
use quote::quote;

use super::KnownAnswers;
use crate::emit::Body;
use crate::emit::library::{Modulus, traits_of};
use crate::emit::rust::shell::Shell;
use crate::emit::rust::text::{comment, number};
use crate::input::options::Library;
use crate::math::field::Fq2;

impl KnownAnswers<'_> {
    pub fn add_to(&self, file: &mut Shell) {
        let (generics, call, module) = match self.sbox.options.library {
            None => (quote!(), quote!(run()), self.on_runtime()),
            Some(library) => self.on_library(library),
        };
        let docs = quote! {
            /// Checks both directions against known answers from the definition.
            ///
            /// # Errors
            ///
            /// The number of the first answer that is wrong, counting from 1.
        };
        file.add_self_test(docs, generics, call, module);
    }

    fn on_runtime(&self) -> TokenStream {
        let row = |pair| {
            let strings = self.encode(pair, |byte| format!("\\x{byte:02x}")).map(|escapes| {
                let literal = format!("b\"{}\"", escapes.concat());
                literal.parse::<TokenStream>().expect("escapes make a byte string")
            });
            quote!([#(#strings),*])
        };
        let rows = self.pairs.iter().map(row);
        let count = number(self.pairs.len());
        let [forward, inverse] =
            [quote!(forward), quote!(inverse)].map(|direction| match self.sbox.body {
                Body::Programs(_) => quote!(super::#direction::check_all),
                // A table's batch is one loop, whatever its length.
                Body::Models(_) | Body::Tables(_) => quote!(|_, _, _| Ok(())),
            });
        let opaque =
            comment("The compiler must not work out the answers in place of the processor.");
        quote! {
            use ::core::hint::black_box;
            use super::{BYTES, Base, Element, from_bytes, to_bytes};
            /// The encodings of x and P(x).
            type Answer = [&'static [u8; BYTES]; 2];
            type Batch = fn(&mut [Element]);
            type Slices = fn(&mut [Base], &mut [Base]);
            type Verdict = Result<(), usize>;
            static ANSWERS: [Answer; #count] = [#(#rows),*];
            pub fn run() -> Verdict {
                let swapped = ANSWERS.map(|[x, y]| [y, x]);
                let forward = check(&ANSWERS, super::forward, super::forward_layer, super::forward_batch, super::forward_slices, #forward);
                let inverse = check(&swapped, super::inverse, super::inverse_layer, super::inverse_batch, super::inverse_slices, #inverse);
                forward.and(inverse)
            }
            fn check(
                answers: &[Answer; #count],
                one: fn(Element) -> Element,
                layer: fn(&mut [Base; 2]),
                batch: Batch,
                slices: Slices,
                at_each_length: fn(Batch, Slices, &[[Element; 2]]) -> Verdict,
            ) -> Verdict {
                let mut pairs = [[Element::ZERO; 2]; #count];
                let numbered = answers.iter().zip(1..);
                for (pair, (&[input, output], number)) in pairs.iter_mut().zip(numbered) {
                    let Some(x) = from_bytes(input) else { return Err(number) };
                    #opaque
                    let (y, mut words, mut xs) = (black_box(one)(x), x.coordinates(), [x]);
                    black_box(layer)(&mut words);
                    black_box(batch)(&mut xs);
                    let [mut a, mut b] = x.coordinates().map(|word| [word]);
                    black_box(slices)(&mut a, &mut b);
                    if to_bytes(y) != *output || [words, [a[0], b[0]]] != [y.coordinates(); 2] || xs != [y] {
                        return Err(number);
                    }
                    *pair = [x, y];
                }
                at_each_length(batch, slices, &pairs)
            }
        }
    }

    /// The type parameters of `self_test`, its call into the module, and the module.
    fn on_library(&self, library: Library) -> (TokenStream, TokenStream, TokenStream) {
        let (library, base) = (traits_of(library), self.field.base());
        let modulus = Modulus(base.p());
        let row = |[x, y]: &[Fq2; 2]| {
            let words = [&x.a, &x.b, &y.a, &y.b].map(|part| modulus.words(&base.index(part)));
            quote!([#(#words),*])
        };
        let (rows, count) = (self.pairs.iter().map(row), number(self.pairs.len()));
        let bound = library.bound(&modulus);
        let types = if library.algebra().is_some() { quote!(F, F) } else { quote!(F) };
        let of_circuit = self.sbox.summary.circuit.as_ref().map(|_| {
            quote! {
                let ((image, columns), mut holds) = (super::fill::<F, F>([a, b]), true);
                let constrained = super::constrain::<F, F>([a, b], columns, |zero| holds &= zero == F::ZERO);
                if !holds || image != [c, d] || constrained != [c, d] {
                    return Err(number);
                }
            }
        });
        let module = quote! {
            use super::field::{Words, constants};
            /// The coordinates of x, then of P(x).
            static ANSWERS: [[Words; 4]; #count] = [#(#rows),*];
            pub fn run<F: #bound>() -> Result<(), usize> {
                for (answer, number) in ANSWERS.iter().zip(1..) {
                    let [a, b, c, d] = constants(answer);
                    if super::forward::<#types>([a, b]) != [c, d] || super::inverse::<#types>([c, d]) != [a, b] {
                        return Err(number);
                    }
                    #of_circuit
                }
                Ok(())
            }
        };
        (quote!(<F: #bound>), quote!(run::<F>()), module)
    }
}
