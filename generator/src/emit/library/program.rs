//! The module of one direction: its constants as words, and `run`.

use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Modulus, Target};
use crate::emit::rust::statements::{self, Dialect, table_name};
use crate::emit::rust::text::number;
use crate::math::field::{BaseField, Fq};
use crate::program::{Expression, Op, Program, Routine};

/// Every function gets the converted constants as `k`. Table entries are converted when read.
struct Generic<'a>(&'a dyn Target);

impl Generic<'_> {
    fn lift(&self, scalar: TokenStream) -> TokenStream {
        if self.0.algebra().is_some() { quote!(A::from(#scalar)) } else { scalar }
    }
}

impl Dialect for Generic<'_> {
    fn constant(&self, words: TokenStream) -> TokenStream {
        self.lift(quote!(super::field::element::<F>(&#words)))
    }

    fn numbered_constant(&self, index: usize) -> TokenStream {
        let index = number(index);
        self.lift(quote!(k[#index]))
    }

    fn apply(&self, op: Op, operands: &[Ident]) -> TokenStream {
        self.0.apply(op, operands)
    }

    fn call(&self, routine: &Ident, arguments: Vec<TokenStream>) -> TokenStream {
        quote!(#routine(k, [#(#arguments),*]))
    }

    fn copy(&self, place: TokenStream) -> TokenStream {
        // An invisible group, which gets parentheses only where it needs them.
        let operand = Group::new(Delimiter::None, place.clone());
        if self.0.algebra().is_some() { quote!(#operand.dup()) } else { place }
    }
}

/// The type parameters of a function on values, and the type of a value.
pub fn generics(target: &dyn Target, bound: TokenStream) -> (TokenStream, TokenStream) {
    match target.algebra() {
        Some(algebra) => (quote!(F: #bound, A: #algebra), quote!(A)),
        None => (quote!(F: #bound), quote!(F)),
    }
}

pub fn module(program: &Program, target: &dyn Target, field: &BaseField) -> TokenStream {
    let modulus = Modulus(field.p());
    let list = |elements: &[Fq]| {
        let words = elements.iter().map(|c| modulus.words(&field.index(c)));
        quote!([#(#words),*])
    };
    let (count, constants) = (number(program.constants.len()), list(&program.constants));
    let tables = program.tables.iter().enumerate().map(|(index, rows)| {
        let (name, width, height) = (table_name(index), number(rows[0].len()), number(rows.len()));
        let rows = rows.iter().map(|row| list(row));
        quote!(static #name: [[Words; #width]; #height] = [#(#rows),*];)
    });
    let (generics, value) = generics(target, target.bound(&modulus));
    let function = |name: &str, routine: &Routine| {
        let name = format_ident!("{name}");
        let (parameters, body) = statements::routine(program, routine, &Generic(target));
        let (inputs, outputs) = (number(routine.parameters), number(routine.results.len()));
        let is_plain =
            routine.statements.iter().all(|s| matches!(s.expression, Expression::Apply(..)));
        let k = if is_plain { quote!(_) } else { quote!(k) };
        quote! {
            fn #name<#generics>(#k: &[F; #count], x: [#value; #inputs]) -> [#value; #outputs] {
                let [#(#parameters),*] = x;
                #body
            }
        }
    };
    let main = function("run", &program.main);
    let helpers = program.routines.iter().map(|routine| {
        let (summary, function) =
            (format!(" {}", routine.summary), function(routine.name, routine));
        quote!(#[doc = #summary] #[inline(always)] #function)
    });
    quote! {
        use super::field::Words;
        pub const CONSTANTS: [Words; #count] = #constants;
        #(#tables)*
        #[inline]
        pub #main
        #(#helpers)*
    }
}
