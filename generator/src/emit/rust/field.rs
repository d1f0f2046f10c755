//! The runtime's types for a field, and its constants.

use num_bigint::BigUint;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::text::{number, word};
use crate::emit::Sbox;
use crate::math::field::{BaseField, Fq};
use crate::program::layout::{PrimeKind, frobenius_rows, modulus_tail};

pub struct FieldTokens<'a> {
    sbox: &'a Sbox<'a>,
    base: &'a BaseField,
}

impl<'a> FieldTokens<'a> {
    pub fn new(sbox: &'a Sbox) -> Self {
        Self { sbox, base: sbox.map.field().base() }
    }

    /// The items of the module `field`: `Fp`, `Fq` and `Element`.
    pub fn definition(&self) -> TokenStream {
        let (prime, extension) = (self.prime_field(), self.extension());
        let d = self.sbox.map.field().nonresidue();
        let is_word =
            self.base.degree() == 1 && !matches!(self.sbox.layout.prime, PrimeKind::Wide { .. });
        let element = if is_word {
            let d = self.literal(&self.base.index(d));
            quote!(pub type Element = runtime::Quadratic<runtime::Root<Fq, #d>>;)
        } else {
            let d = self.element(d);
            let marker = marker("Tower");
            quote! {
                #marker
                impl runtime::Tower for Tower {
                    type Base = Fq;
                    const NONRESIDUE: Fq = #d;
                }
                pub type Element = runtime::Quadratic<Tower>;
            }
        };
        quote!(use super::runtime; #prime #extension #element)
    }

    /// What a module needs in scope to use [`Self::element`] and [`Self::row`].
    pub fn imports(&self, has_elements: bool, has_constants: bool) -> TokenStream {
        let element = has_elements.then(|| quote!(Element,));
        let prime = (has_constants && self.base.degree() > 1).then(|| quote!(Fp,));
        match (&element, &prime) {
            (None, None) => quote!(
                use super::field::Fq;
            ),
            _ => quote!(use super::field::{#element #prime Fq};),
        }
    }

    /// A constant expression of type `Fq`.
    pub fn element(&self, c: &Fq) -> TokenStream {
        let value = match self.base.degree() {
            1 => self.literal(&self.base.index(c)),
            _ => self.coefficients(c),
        };
        quote!(Fq::new(#value))
    }

    /// A constant expression of type `[Fq; N]`.
    pub fn row(&self, row: &[Fq]) -> TokenStream {
        if self.base.degree() == 1 {
            let values = row.iter().map(|c| self.literal(&self.base.index(c)));
            quote!(Fq::array([#(#values),*]))
        } else {
            let elements = row.iter().map(|c| self.element(c));
            quote!([#(#elements),*])
        }
    }

    fn prime_field(&self) -> TokenStream {
        let name = if self.base.degree() == 1 { quote!(Fq) } else { quote!(Fp) };
        let p = self.literal(self.base.p());
        let (modulus, kind) = match self.sbox.layout.prime {
            PrimeKind::Small(_) => (None, quote!(Small<#p>)),
            PrimeKind::Montgomery16(_) if self.sbox.layout.is_byte() => {
                (None, quote!(Montgomery8<#p>))
            }
            PrimeKind::Montgomery16(_) => (None, quote!(Montgomery16<#p>)),
            PrimeKind::Mersenne31 => (None, quote!(Mersenne31)),
            PrimeKind::Montgomery32(_) => (None, quote!(Montgomery32<#p>)),
            PrimeKind::Mersenne61 => (None, quote!(Mersenne61)),
            PrimeKind::Goldilocks => (None, quote!(Goldilocks)),
            PrimeKind::Montgomery64(_) => (None, quote!(Montgomery64<#p>)),
            PrimeKind::Wide { words } => {
                let (words, marker) = (number(words), marker("Prime"));
                let modulus = quote! {
                    #marker
                    impl runtime::Modulus<#words> for Prime {
                        const P: [u64; #words] = #p;
                    }
                };
                (Some(modulus), quote!(Wide<Prime, #words>))
            }
        };
        quote!(#modulus pub type #name = runtime::#kind;)
    }

    fn extension(&self) -> Option<TokenStream> {
        if self.base.degree() == 1 {
            return None;
        }
        let degree = number(self.base.degree());
        let tail = modulus_tail(self.base).into_iter().map(|(i, c)| {
            let (i, c) = (number(i), self.literal(&c));
            quote!((#i, Fp::new(#c)))
        });
        let frobenius = self.sbox.uses_frobenius().then(|| {
            let rows = frobenius_rows(self.base, 1).into_iter().map(|row| self.coefficients(&row));
            quote!(const FROBENIUS: &'static [[Fp; #degree]] = &[#(#rows),*];)
        });
        let marker = marker("Polynomial");
        Some(quote! {
            #marker
            impl runtime::Irreducible<#degree> for Polynomial {
                type Prime = Fp;
                const TAIL: &'static [(usize, Fp)] = &[#(#tail),*];
                #frobenius
            }
            pub type Fq = runtime::Extension<Polynomial, #degree>;
        })
    }

    fn coefficients(&self, c: &Fq) -> TokenStream {
        let coefficients = self.base.coefficients(c).into_iter().map(|c| self.literal(&c));
        quote!(Fp::array([#(#coefficients),*]))
    }

    /// What the prime field's `new` takes.
    fn literal(&self, value: &BigUint) -> TokenStream {
        let mut words = value.iter_u64_digits().chain(std::iter::repeat(0)).map(word);
        match self.sbox.layout.prime {
            PrimeKind::Wide { words: count } => {
                let words = words.take(count);
                quote!([#(#words),*])
            }
            _ => {
                let word = words.next();
                quote!(#word)
            }
        }
    }
}

/// A type that only names something. Users' lints see it through `Element`, and ask for the traits.
fn marker(name: &str) -> TokenStream {
    let name = format_ident!("{name}");
    quote!(#[derive(Clone, Copy, Debug)] pub struct #name;)
}
