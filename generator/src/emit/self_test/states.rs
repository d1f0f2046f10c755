//! The known answers of a whole permutation: a text file, and `self_test` for Rust.

use proc_macro2::TokenStream;
use quote::quote;

use super::text_file;
use crate::emit::Sbox;
use crate::emit::library::{Modulus, traits_of};
use crate::emit::rust::field::FieldTokens;
use crate::emit::rust::shell::Shell;
use crate::emit::rust::text::{comment, number};
use crate::input::options::Library;
use crate::math::design::Design;
use crate::math::field::Fq;

pub struct KnownStates<'a> {
    sbox: &'a Sbox<'a>,
    design: &'a Design,
    /// A state and its image.
    pairs: &'a [[Vec<Fq>; 2]],
}

impl<'a> KnownStates<'a> {
    /// `None` unless a self-test of a design is asked for.
    pub fn of(sbox: &'a Sbox<'a>) -> Option<Self> {
        Some(Self { sbox, design: sbox.design?, pairs: sbox.summary.known_states.as_ref()? })
    }

    pub fn text(&self) -> String {
        let row =
            |[x, y]: &[Vec<Fq>; 2]| format!("{} {}", self.design.show(x), self.design.show(y));
        let columns = "a state and its image, as indices with commas between";
        text_file(self.sbox, columns, self.pairs.iter().map(row))
    }

    pub fn add_to(&self, file: &mut Shell) {
        let (generics, call, module) = match self.sbox.options.library {
            None => (quote!(), quote!(run()), self.on_runtime()),
            Some(library) => self.on_library(library),
        };
        let docs = quote! {
            /// Checks both directions against known answers from the definition, on one state and on many.
            ///
            /// # Errors
            ///
            /// The number of an answer that is wrong, counting from 1.
        };
        file.add_self_test(docs, generics, call, module);
    }

    fn on_runtime(&self) -> TokenStream {
        let field = FieldTokens::new(self.sbox);
        let rows = self.pairs.iter().map(|pair| {
            let [x, y] = pair.each_ref().map(|state| field.row(state));
            quote!([#x, #y])
        });
        let (imports, count) = (field.imports(false, true), number(self.pairs.len()));
        let check = check(&quote!(ANSWERS));
        quote! {
            use ::core::hint::black_box;
            use super::WIDTH;
            #imports
            type State = [Fq; WIDTH];
            /// A state and its image.
            static ANSWERS: [[State; 2]; #count] = [#(#rows),*];
            pub fn run() -> Result<(), usize> {
                check(super::permute, super::permute_many, [0, 1])
                    .and(check(super::permute_inverse, super::permute_inverse_many, [1, 0]))
            }
            fn check(one: fn(&mut State), many: fn(&mut [State]), [from, to]: [usize; 2]) -> Result<(), usize> {
                #check
            }
        }
    }

    /// The type parameters of `self_test`, its call into the module, and the module.
    fn on_library(&self, library: Library) -> (TokenStream, TokenStream, TokenStream) {
        let (forward, inverse) = match library {
            Library::Plonky3 => (
                quote!(::p3_symmetric::Permutation::permute_mut(&permutation, state)),
                quote!(permutation.permute_inverse_mut(state)),
            ),
            Library::Arkworks | Library::Ff => {
                (quote!(permutation.permute(state)), quote!(permutation.permute_inverse(state)))
            }
        };
        let (base, count) = (self.design.base(), number(self.pairs.len()));
        let modulus = Modulus(base.p());
        let rows = self.pairs.iter().map(|pair| {
            let [x, y] = pair.each_ref().map(|state| modulus.list(state, base));
            quote!([#x, #y])
        });
        let (bound, check) = (traits_of(library).bound(&modulus), check(&quote!(known)));
        let of_air = self.sbox.summary.circuit.as_ref().map(|_| {
            quote! {
                let (air, mut row) = (super::PermutationAir::<F>::default(), [F::ZERO; super::COLUMNS]);
                for (&[input, output], number) in known.iter().zip(1..) {
                    let mut holds = air.fill_row(input, &mut row) == output && row[super::OUTPUT_COLUMNS] == output;
                    super::row::constrain(&air, |column| row[column], |zero| holds &= zero == F::ZERO);
                    if !holds {
                        return Err(number);
                    }
                }
            }
        });
        let module = quote! {
            use ::core::hint::black_box;
            use super::field::{Words, constants};
            use super::{Permutation, WIDTH};
            /// A state and its image.
            static ANSWERS: [[[Words; WIDTH]; 2]; #count] = [#(#rows),*];
            pub fn run<F: #bound>() -> Result<(), usize> {
                let permutation = Permutation::<F>::default();
                let known: [[[F; WIDTH]; 2]; #count] = ANSWERS.each_ref().map(|[x, y]| [constants(x), constants(y)]);
                #of_air
                let forward = check(&known, |state| #forward, |states| permutation.permute_many(states), [0, 1]);
                let inverse = check(&known, |state| #inverse, |states| permutation.permute_inverse_many(states), [1, 0]);
                forward.and(inverse)
            }
            fn check<State: Copy + PartialEq, One: Fn(&mut State), Many: Fn(&mut [State])>(
                known: &[[State; 2]; #count],
                one: One,
                many: Many,
                [from, to]: [usize; 2],
            ) -> Result<(), usize> {
                #check
            }
        };
        (quote!(<F: #bound>), quote!(run::<F>()), module)
    }
}

/// The body of a function that takes each of the answers `known` from its state `from` to its state
/// `to`, by `one` and by `many`.
fn check(known: &TokenStream) -> TokenStream {
    let opaque = comment("The compiler must not work out the answers in place of the processor.");
    let lengths =
        comment("For any number of lanes, one leaves a state alone and the other a lane empty.");
    quote! {
        for (answer, number) in #known.iter().zip(1..) {
            #opaque
            let mut state = black_box(answer[from]);
            one(&mut state);
            if state != answer[to] {
                return Err(number);
            }
        }
        #lengths
        let (lengths, mut room) = ([33, 31], [#known[0][from]; 33]);
        for length in lengths {
            let answers = || #known.iter().zip(1..).cycle();
            for (state, (answer, _)) in room.iter_mut().zip(answers()) {
                *state = answer[from];
            }
            many(black_box(&mut room[..length]));
            for (state, (answer, number)) in room[..length].iter().zip(answers()) {
                if *state != answer[to] {
                    return Err(number);
                }
            }
        }
        Ok(())
    }
}
