//! A routine as a Rust function, for any way to spell the operations.
//!
//! One value travels as itself, and several as an array. A routine that the program runs several
//! times in a row holds that loop, and takes the count.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::stages::{Frame, Stages};
use super::text::{comment, number};
use crate::program::{
    ConstantId, Expression, Operation, Program, Repeat, Routine, RoutineId, Statement, Value,
    Windows,
};

pub trait Dialect<O> {
    /// The type of a value.
    fn value(&self) -> TokenStream;
    /// What every function takes before its values.
    fn context(&self) -> TokenStream;
    /// The value of a constant item, or of an entry of a table.
    fn constant(&self, constant: TokenStream) -> TokenStream;
    fn apply(&self, op: O, operands: &[Ident]) -> TokenStream;

    /// The value of one of the program's constants.
    fn numbered_constant(&self, index: usize) -> TokenStream {
        let name = constant_name(index);
        self.constant(quote!(#name))
    }

    /// A better way to apply `op` to these operands, if there is one. It spells out their constants,
    /// which so need no name.
    fn shortcut(&self, _op: O, _operands: &[Operand]) -> Option<TokenStream> {
        None
    }

    /// The method of the context that applies `op` to one value a given number of times, if it has one.
    fn repeater(&self, _op: O) -> Option<Ident> {
        None
    }

    /// A function that needs more than this is cut into [`Stages`].
    fn frame(&self) -> Frame {
        Frame::UNLIMITED
    }

    /// A copy of the value at `place`, which stays in use.
    fn copy(&self, place: TokenStream) -> TokenStream {
        place
    }
}

#[derive(PartialEq, Eq)]
pub enum Operand {
    Named(Ident),
    Constant(ConstantId),
}

pub fn constant_name(index: usize) -> Ident {
    format_ident!("K{index}")
}

pub fn table_name(index: usize) -> Ident {
    format_ident!("TABLE{index}")
}

/// A function without its name and its context.
pub struct Function {
    pub summary: String,
    pub parameters: TokenStream,
    pub result: TokenStream,
    pub body: TokenStream,
}

pub fn main<O: Operation>(program: &Program<O>, dialect: &impl Dialect<O>) -> Function {
    Printer::new(program, &program.main, dialect).function(false)
}

pub fn helpers<'a, O: Operation>(
    program: &'a Program<O>,
    dialect: &'a impl Dialect<O>,
) -> impl Iterator<Item = (&'a Routine<O>, Function)> {
    let routines = program.routines.iter().enumerate();
    let needed =
        routines.filter(|(index, _)| repeater(program, RoutineId(*index), dialect).is_none());
    needed.map(move |(index, routine)| {
        let takes_count = takes_count(program, RoutineId(index));
        (routine, Printer::new(program, routine, dialect).function(takes_count))
    })
}

/// The dialect's method that stands in for a routine.
fn repeater<O: Operation>(
    program: &Program<O>,
    id: RoutineId,
    dialect: &impl Dialect<O>,
) -> Option<Ident> {
    match &program.routines[id.0].statements[..] {
        [Statement { expression: Expression::Apply(op, _), .. }] if takes_count(program, id) => {
            dialect.repeater(*op)
        }
        _ => None,
    }
}

fn takes_count<O>(program: &Program<O>, id: RoutineId) -> bool {
    program.main.statements.iter().any(|statement| match &statement.expression {
        Expression::Call { routine, repeat: Repeat::Times(2..), .. } => *routine == id,
        Expression::Windows(windows) => windows.shift == id,
        _ => false,
    })
}

fn bundle<T: ToTokens>(items: impl IntoIterator<Item = T>) -> TokenStream {
    match &items.into_iter().collect::<Vec<_>>()[..] {
        [only] => quote!(#only),
        several => quote!([#(#several),*]),
    }
}

fn shortcuts<O: Operation>(
    routine: &Routine<O>,
    names: &[Ident],
    dialect: &impl Dialect<O>,
) -> (BTreeMap<Value, TokenStream>, BTreeSet<Value>) {
    let (mut constants, mut shortcuts) = (BTreeMap::new(), BTreeMap::new());
    let mut read_by_name = BTreeSet::from_iter(routine.results.iter().copied());
    for Statement { results, expression, .. } in &routine.statements {
        if let Expression::Constant(id) = expression {
            constants.insert(results[0], *id);
        }
        let operand = |value: &Value| match constants.get(value) {
            Some(&id) => Operand::Constant(id),
            None => Operand::Named(names[value.0].clone()),
        };
        if let Expression::Apply(op, operands) = expression
            && let Some(code) = dialect.shortcut(*op, &Vec::from_iter(operands.iter().map(operand)))
        {
            shortcuts.insert(results[0], code);
        } else {
            read_by_name.extend(expression.operands());
        }
    }
    (shortcuts, constants.into_keys().filter(|it| !read_by_name.contains(it)).collect())
}

struct Printer<'a, O, D> {
    program: &'a Program<O>,
    routine: &'a Routine<O>,
    dialect: &'a D,
    names: Vec<Ident>,
    /// By the value that each gives.
    shortcuts: BTreeMap<Value, TokenStream>,
    /// The constants that only shortcuts read.
    unnamed: BTreeSet<Value>,
}

impl<'a, O: Operation, D: Dialect<O>> Printer<'a, O, D> {
    fn new(program: &'a Program<O>, routine: &'a Routine<O>, dialect: &'a D) -> Self {
        let operands = routine.statements.iter().flat_map(|it| it.expression.operands());
        let read: BTreeSet<_> = operands.chain(routine.results.iter().copied()).collect();
        let names = routine.names().into_iter().enumerate().map(|(index, name)| {
            format_ident!("{}{name}", if read.contains(&Value(index)) { "" } else { "_" })
        });
        let names: Vec<_> = names.collect();
        let (shortcuts, unnamed) = shortcuts(routine, &names, dialect);
        Self { program, routine, dialect, names, shortcuts, unnamed }
    }

    fn apply(&self, result: Value, op: O, operands: &[Value]) -> TokenStream {
        let shortcut = self.shortcuts.get(&result).cloned();
        shortcut.unwrap_or_else(|| self.dialect.apply(op, &self.names(operands)))
    }

    fn function(&self, takes_count: bool) -> Function {
        let (routine, value) = (self.routine, self.dialect.value());
        let bundle_of = |length: usize| match (length, number(length)) {
            (1, _) => value.clone(),
            (_, length) => quote!([#value; #length]),
        };
        let (kind, result) = (bundle_of(routine.parameters), bundle_of(routine.results.len()));
        let (statements, results) = match &routine.statements[..] {
            [
                most @ ..,
                Statement {
                    results,
                    expression: Expression::Apply(op, operands),
                    comment: None,
                    ..
                },
            ] if *results == routine.results => (most, self.apply(results[0], *op, operands)),
            all => (all, bundle(self.copies(&routine.results))),
        };
        let statements: Vec<_> = statements.iter().map(|it| self.statement(it)).collect();
        let stages = Stages {
            routine,
            statements: &statements,
            bundle: &|values| bundle(self.names(values)),
        };
        let statements = stages.code(0..statements.len(), self.dialect.frame());
        let parameters = &self.names[..routine.parameters];
        if !takes_count {
            let (summary, parameters) = (format!(" {}", routine.summary), bundle(parameters));
            let body = quote!(#statements #results);
            return Function { summary, parameters: quote!(#parameters: #kind), result, body };
        }
        let (state, parameters) =
            (bundle(parameters), bundle(parameters.iter().map(|name| quote!(mut #name))));
        Function {
            summary: format!(" {}, taken `times` times.", routine.summary.trim_end_matches('.')),
            parameters: quote!(#parameters: #kind, times: usize),
            result,
            body: quote!(for _ in 0..times { #statements #state = #results; } #state),
        }
    }

    fn names(&self, values: &[Value]) -> Vec<Ident> {
        values.iter().map(|value| self.names[value.0].clone()).collect()
    }

    fn copies(&self, values: &[Value]) -> Vec<TokenStream> {
        self.names(values).iter().map(|name| self.dialect.copy(quote!(#name))).collect()
    }

    fn call(
        &self,
        id: RoutineId,
        arguments: Vec<TokenStream>,
        times: impl ToTokens,
    ) -> TokenStream {
        let name = format_ident!("{}", self.program.routines[id.0].name);
        let (context, arguments) = (self.dialect.context(), bundle(arguments));
        if let Some(method) = repeater(self.program, id, self.dialect) {
            return quote!(#context.#method(#arguments, #times));
        }
        let times = takes_count(self.program, id).then(|| quote!(, #times));
        quote!(#name(#context, #arguments #times))
    }

    fn statement(&self, statement: &Statement<O>) -> TokenStream {
        let names = self.names(&statement.results);
        let (results, moved) = (bundle(&names), || names.iter().map(|name| quote!(#name)));
        let start = |values: &[Value]| {
            let state = bundle(names.iter().map(|name| quote!(mut #name)));
            let values = bundle(self.copies(values));
            quote!(let #state = #values;)
        };
        let define = |value: TokenStream| quote!(let #results = #value;);
        let code = match &statement.expression {
            Expression::Constant(_) if self.unnamed.contains(&statement.results[0]) => quote!(),
            Expression::Constant(id) => define(self.dialect.numbered_constant(id.0)),
            Expression::Apply(op, operands) => {
                define(self.apply(statement.results[0], *op, operands))
            }
            Expression::Call { routine, arguments, repeat: Repeat::Times(times) } => {
                define(self.call(*routine, self.copies(arguments), number(*times)))
            }
            Expression::Call { routine, arguments, repeat: Repeat::Rows(table) } => {
                let (state, fixed) = arguments.split_at(names.len());
                let (name, width) = (table_name(table.0), self.program.tables[table.0][0].len());
                let row = (0..width).map(number).map(|i| self.dialect.constant(quote!(row[#i])));
                let arguments = moved().chain(self.copies(fixed)).chain(row).collect();
                let (start, call) = (start(state), self.call(*routine, arguments, number(1)));
                quote!(#start for row in &#name { #results = #call; })
            }
            Expression::Windows(windows) => {
                let (start, body) = (start(&windows.start), self.windows(windows, &names));
                quote!(#start #body)
            }
        };
        let comment = statement.comment.as_deref().map(comment);
        quote!(#comment #code)
    }

    fn windows(&self, windows: &Windows, names: &[Ident]) -> TokenStream {
        let references =
            |entry: &Vec<Value>| bundle(self.names(entry).iter().map(|name| quote!(&#name)));
        let entries = windows.entries.iter().map(references);
        // Two flat arrays print far more compactly than one of pairs.
        let shifts = windows.steps.iter().map(|step| number(step.shifts));
        let picks = windows.steps.iter().map(|step| number(step.entry));
        let (state, moved) = (bundle(names), || names.iter().map(|name| quote!(#name)));
        let parts: Vec<_> = match names {
            [_] => vec![format_ident!("entry")],
            _ => (0..names.len()).map(|part| format_ident!("entry{part}")).collect(),
        };
        let (entry, parts) =
            (parts.iter().map(|part| self.dialect.copy(quote!(*#part))), bundle(&parts));
        let shift = self.call(windows.shift, moved().collect(), quote!(times));
        let multiply = self.call(windows.multiply, moved().chain(entry).collect(), number(1));
        quote! {
            let entries = [#(#entries),*];
            let shifts: &[usize] = &[#(#shifts),*];
            let picks: &[usize] = &[#(#picks),*];
            for (&times, &#parts) in ::core::iter::zip(shifts, picks.iter().filter_map(|&pick| entries.get(pick))) {
                #state = #shift;
                #state = #multiply;
            }
        }
    }
}
