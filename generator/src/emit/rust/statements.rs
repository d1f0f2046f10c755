//! The body of a routine as Rust statements, for any way to spell the operations.
//!
//! A routine takes its parameters as one array and returns its results as one.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::text::{comment, number};
use crate::program::{
    Expression, Op, Program, Repeat, Routine, RoutineId, Statement, Value, Windows,
};

pub trait Dialect {
    /// The value of a constant item, or of an entry of a table.
    fn constant(&self, constant: TokenStream) -> TokenStream;
    fn apply(&self, op: Op, operands: &[Ident]) -> TokenStream;
    fn call(&self, routine: &Ident, arguments: Vec<TokenStream>) -> TokenStream;

    /// The value of one of the program's constants.
    fn numbered_constant(&self, index: usize) -> TokenStream {
        let name = constant_name(index);
        self.constant(quote!(#name))
    }

    /// A copy of the value at `place`, which stays in use.
    fn copy(&self, place: TokenStream) -> TokenStream {
        place
    }
}

pub fn constant_name(index: usize) -> Ident {
    format_ident!("K{index}")
}

pub fn table_name(index: usize) -> Ident {
    format_ident!("TABLE{index}")
}

/// The names of the parameters, and the statements with the final expression.
pub fn routine(
    program: &Program,
    routine: &Routine,
    dialect: &impl Dialect,
) -> (Vec<Ident>, TokenStream) {
    let operands = routine.statements.iter().flat_map(|statement| statement.expression.operands());
    let read: BTreeSet<_> = operands.chain(routine.results.iter().copied()).collect();
    let mut names: Vec<_> = (0..routine.parameters).map(|i| format_ident!("x{i}")).collect();
    let mut temporaries = 0..;
    for statement in &routine.statements {
        names.extend(statement.results.iter().zip(&mut temporaries).map(|(value, i)| {
            format_ident!("{}t{i}", if read.contains(value) { "" } else { "_" }, i = i as usize)
        }));
    }
    let printer = Printer { program, dialect, names };
    let statements = routine.statements.iter().map(|statement| printer.statement(statement));
    let results = printer.copies(&routine.results);
    let body = quote!(#(#statements)* [#(#results),*]);
    (printer.names[..routine.parameters].to_vec(), body)
}

struct Printer<'a, D> {
    program: &'a Program,
    dialect: &'a D,
    names: Vec<Ident>,
}

impl<D: Dialect> Printer<'_, D> {
    fn names(&self, values: &[Value]) -> Vec<Ident> {
        values.iter().map(|value| self.names[value.0].clone()).collect()
    }

    fn copies(&self, values: &[Value]) -> Vec<TokenStream> {
        self.names(values).iter().map(|name| self.dialect.copy(quote!(#name))).collect()
    }

    fn call(&self, routine: RoutineId, arguments: Vec<TokenStream>) -> TokenStream {
        self.dialect.call(&format_ident!("{}", self.program.routines[routine.0].name), arguments)
    }

    fn statement(&self, statement: &Statement) -> TokenStream {
        let results = self.names(&statement.results);
        let moved = || results.iter().map(|name| quote!(#name));
        let start = |values: &[Value]| {
            let values = self.copies(values);
            quote!(let [#(mut #results),*] = [#(#values),*];)
        };
        let code = match &statement.expression {
            Expression::Constant(id) => {
                let value = self.dialect.numbered_constant(id.0);
                quote!(let #(#results)* = #value;)
            }
            Expression::Apply(op, operands) => {
                let value = self.dialect.apply(*op, &self.names(operands));
                quote!(let #(#results)* = #value;)
            }
            Expression::Call { routine, arguments, repeat: Repeat::Times(1) } => {
                let call = self.call(*routine, self.copies(arguments));
                quote!(let [#(#results),*] = #call;)
            }
            Expression::Call { routine, arguments, repeat } => {
                let (state, fixed) = arguments.split_at(results.len());
                let (head, width) = match *repeat {
                    Repeat::Times(times) => {
                        let times = number(times);
                        (quote!(_ in 0..#times), 0)
                    }
                    Repeat::Rows(table) => {
                        let name = table_name(table.0);
                        (quote!(row in &#name), self.program.tables[table.0][0].len())
                    }
                };
                let row = (0..width).map(number).map(|i| self.dialect.constant(quote!(row[#i])));
                let call =
                    self.call(*routine, moved().chain(self.copies(fixed)).chain(row).collect());
                let start = start(state);
                quote!(#start for #head { [#(#results),*] = #call; })
            }
            Expression::Windows(windows) => {
                let (start, body) = (start(&windows.start), self.windows(windows, &results));
                quote!(#start #body)
            }
        };
        let comment = statement.comment.as_deref().map(comment);
        quote!(#comment #code)
    }

    fn windows(&self, windows: &Windows, results: &[Ident]) -> TokenStream {
        let entries = windows.entries.iter().map(|entry| {
            let names = self.names(entry);
            quote!([#(&#names),*])
        });
        // Two flat arrays print far more compactly than one of pairs.
        let shifts = windows.steps.iter().map(|step| number(step.shifts));
        let picks = windows.steps.iter().map(|step| number(step.entry));
        let state = || results.iter().map(|name| quote!(#name));
        let entry =
            (0..results.len()).map(number).map(|i| self.dialect.copy(quote!(*entries[pick][#i])));
        let shift = self.call(windows.shift, state().collect());
        let multiply = self.call(windows.multiply, state().chain(entry).collect());
        quote! {
            let entries = [#(#entries),*];
            let shifts: &[u16] = &[#(#shifts),*];
            let picks: &[usize] = &[#(#picks),*];
            for (&shifts, &pick) in shifts.iter().zip(picks) {
                for _ in 0..shifts {
                    [#(#results),*] = #shift;
                }
                [#(#results),*] = #multiply;
            }
        }
    }
}
