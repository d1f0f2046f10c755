//! The module of one direction, with its functions `one` and `all`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::field::FieldTokens;
use super::statements::{self, Dialect, constant_name, table_name};
use super::text::number;
use crate::emit::Kernel;
use crate::program::{Op, Program, Routine};

/// Operations are methods of the runtime's `Arithmetic`, which every function gets as `f`.
struct Runtime;

impl Dialect for Runtime {
    fn constant(&self, constant: TokenStream) -> TokenStream {
        quote!(f.constant(#constant))
    }

    fn apply(&self, op: Op, operands: &[Ident]) -> TokenStream {
        let name = format_ident!("{}", op.name());
        quote!(f.#name(#(#operands),*))
    }

    fn call(&self, routine: &Ident, arguments: Vec<TokenStream>) -> TokenStream {
        quote!(#routine(f, [#(#arguments),*]))
    }
}

pub fn program(kernel: &Kernel, field: &FieldTokens) -> TokenStream {
    let program = &kernel.program;
    let imports = field.imports(!program.constants.is_empty() || !program.tables.is_empty());
    let constants = program.constants.iter().enumerate().map(|(index, c)| {
        let (name, value) = (constant_name(index), field.element(c));
        quote!(const #name: Fq = #value;)
    });
    let tables = program.tables.iter().enumerate().map(|(index, rows)| {
        let (name, width, height) = (table_name(index), number(rows[0].len()), number(rows.len()));
        let rows = rows.iter().map(|row| field.row(row));
        quote!(#[allow(long_running_const_eval)] static #name: [[Fq; #width]; #height] = [#(#rows),*];)
    });
    let helpers = program.routines.iter().map(|routine| helper(program, routine));
    let (parameters, body) = statements::routine(program, &program.main, &Runtime);
    let f = if program.main.statements.is_empty() { quote!(_) } else { quote!(f) };
    let in_flight = number(kernel.in_flight);
    quote! {
        #imports
        use super::runtime::kernel::{self, Arithmetic, Kernel};
        #(#constants)*
        #(#tables)*
        #[inline]
        pub fn one(x: Element) -> Element {
            kernel::apply::<Program, _>(x)
        }
        pub fn all(xs: &mut [Element]) {
            kernel::batch::<Program, #in_flight, _>(xs);
        }
        pub struct Program;
        impl Kernel for Program {
            type Field = Fq;
            #[inline(always)]
            fn run<A: Arithmetic<Fq>>(#f: A, [#(#parameters),*]: [A::Value; 2]) -> [A::Value; 2] {
                #body
            }
        }
        #(#helpers)*
    }
}

fn helper(program: &Program, routine: &Routine) -> TokenStream {
    let (name, summary) = (format_ident!("{}", routine.name), format!(" {}", routine.summary));
    let (parameters, body) = statements::routine(program, routine, &Runtime);
    let (inputs, outputs) = (number(routine.parameters), number(routine.results.len()));
    quote! {
        #[doc = #summary]
        #[inline(always)]
        fn #name<A: Arithmetic<Fq>>(f: A, x: [A::Value; #inputs]) -> [A::Value; #outputs] {
            let [#(#parameters),*] = x;
            #body
        }
    }
}

pub fn table(entries: &[u16]) -> TokenStream {
    let length = number(entries.len());
    let entries = entries.iter().map(|&entry| number(entry.into()));
    quote! {
        use super::field::Element;
        use super::runtime::kernel;
        #[inline]
        pub fn one(x: Element) -> Element {
            kernel::look_up(&TABLE, x)
        }
        pub fn all(xs: &mut [Element]) {
            for x in xs {
                *x = one(*x);
            }
        }
        /// `a + b*u` is numbered `index(a) + q*index(b)`, as a position and as an entry.
        static TABLE: [u16; #length] = [#(#entries),*];
    }
}
