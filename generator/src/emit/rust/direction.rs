//! The module of one direction, with its functions `one`, `all`, `slices` and `layer`, and those of
//! a relay and of a program for scalars.
//!
//! A program becomes an implementation of the runtime's `Kernel`, which is generic over the lanes.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::field::FieldTokens;
use super::shell::{allow, prelude};
use super::stages::Frame;
use super::statements::{self, Dialect, Function, constant_name, table_name};
use super::text::number;
use crate::emit::Sbox;
use crate::program::layout::Layout;
use crate::program::{
    Expression, Fitted, Instruction, Op, Program, Relay, Role, Routine, Statement,
};

/// Operations are methods of the runtime's `Arithmetic`, which every function gets as `f`.
struct Runtime(Layout);

impl Dialect<Instruction> for Runtime {
    fn value(&self) -> TokenStream {
        quote!(A::Value)
    }

    fn context(&self) -> TokenStream {
        quote!(f)
    }

    fn frame(&self) -> Frame {
        Frame::of(self.0)
    }

    fn constant(&self, constant: TokenStream) -> TokenStream {
        quote!(f.constant(#constant))
    }

    fn apply(&self, op: Instruction, operands: &[Ident]) -> TokenStream {
        if let Instruction::Field(Op::Frobenius(n @ 2..)) = op {
            let n = number(n.into());
            return quote!(f.frobenius_power::<#n>(#(#operands),*));
        }
        let name = format_ident!("{}", op.name());
        quote!(f.#name(#(#operands),*))
    }

    fn repeater(&self, op: Instruction) -> Option<Ident> {
        (op.in_field() == Some(Op::Square)).then(|| format_ident!("square_times"))
    }
}

pub fn program(
    role: Role,
    Fitted { program, in_flight }: &Fitted,
    sbox: &Sbox,
    field: &FieldTokens,
) -> TokenStream {
    let Parts { prelude, items, signature, body, helpers } = Parts::of(program, sbox.layout, field);
    let imports = field.imports(sbox.design.is_none(), !items.is_empty());
    let in_flight = number(*in_flight);
    let on_elements = sbox.design.is_none().then(|| {
        quote! {
            #[inline]
            pub fn one(x: Element) -> Element {
                kernel::apply::<Program, _>(x)
            }
            pub fn all(xs: &mut [Element]) {
                kernel::batch::<Program, #in_flight, _>(xs);
            }
            #[inline]
            #[track_caller]
            pub fn slices(a: &mut [Fq], b: &mut [Fq]) {
                kernel::slices::<Program, #in_flight>(a, b);
            }
        }
    });
    let check_all = sbox.summary.known_answers.is_some().then(|| {
        quote! {
            #[inline]
            pub fn check_all(batch: fn(&mut [Element]), slices: fn(&mut [Fq], &mut [Fq]), answers: &[[Element; 2]]) -> ::core::result::Result<(), usize> {
                kernel::check_batch::<Program, #in_flight, _>(batch, answers)
                    .and(kernel::check_slices::<Program, #in_flight, _>(slices, answers))
            }
        }
    });
    let longest_step = program.routines.iter().map(|routine| routine.statements.len()).max();
    let is_chain = (longest_step == Some(1)).then(|| {
        quote!(
            const IS_CHAIN: bool = true;
        )
    });
    let relay = sbox.relay.filter(|_| role == Role::Inverse).map(|relay| {
        let fewest = number(relay.fewest_blocks);
        quote! {
            const FEWEST_RELAYED_BLOCKS: usize = #fewest;
            #[inline(always)]
            fn relay<A: Arithmetic<Fq>>(f: A, values: [A::Value; 5]) -> [A::Value; 5] {
                super::relay::turn(f, values)
            }
        }
    });
    let (run, on_vectors) = if sbox.scalar_program(role).is_some() {
        let scalars = scalar_module(role);
        let run = quote! {
            fn run<A: Arithmetic<Fq>>(f: A, x: [A::Value; 2]) -> [A::Value; 2] {
                if const { A::IS_SCALAR } { super::#scalars::run(f, x) } else { on_vectors(f, x) }
            }
        };
        (run, Some(quote!(#[inline(always)] fn on_vectors #signature { #body })))
    } else {
        (quote!(fn run #signature { #body }), None)
    };
    quote! {
        #prelude
        #imports
        use super::runtime::Algebra;
        use super::runtime::kernel::{self, Arithmetic, Kernel};
        #items
        #on_elements
        #[inline(always)]
        pub fn layer<A: Algebra<Fq>, const N: usize>(words: &mut [A; N]) {
            kernel::layer::<Program, #in_flight, A, N>(words);
        }
        #check_all
        struct Program;
        impl Kernel for Program {
            type Field = Fq;
            #is_chain
            #[inline(always)]
            #run
            #relay
        }
        #on_vectors
        #helpers
    }
}

fn scalar_module(role: Role) -> Ident {
    format_ident!("{}_on_scalars", role.name())
}

/// `None` where scalars run the program of the vectors.
pub fn on_scalars(role: Role, sbox: &Sbox, field: &FieldTokens) -> Option<TokenStream> {
    let function = |signature| {
        quote! {
            /// The same map, planned for one element in general registers.
            #[inline(always)]
            pub fn run #signature
        }
    };
    Some(module(scalar_module(role), sbox.scalar_program(role)?, sbox.layout, field, function))
}

pub fn relay(Relay { program, .. }: &Relay, layout: Layout, field: &FieldTokens) -> TokenStream {
    module(format_ident!("relay"), program, layout, field, |signature| {
        quote! {
            /// Starts on the next element of a batch and finishes the one before, with one long power.
            #[inline(always)]
            pub fn turn #signature
        }
    })
}

/// One that holds only a program. `function` gives all that stands before its body.
fn module(
    name: Ident,
    program: &Program<Instruction>,
    layout: Layout,
    field: &FieldTokens,
    function: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    let Parts { prelude, items, signature, body, helpers } = Parts::of(program, layout, field);
    let (imports, function) = (field.imports(false, !items.is_empty()), function(signature));
    quote! {
        mod #name {
            #prelude
            #imports
            #[allow(unused_imports, reason = "for a program in stages")]
            use super::runtime::kernel;
            use super::runtime::kernel::Arithmetic;
            #items
            #function {
                #body
            }
            #helpers
        }
    }
}

/// What any module that holds a program needs.
pub struct Parts {
    prelude: Option<TokenStream>,
    /// The constants and tables.
    pub items: TokenStream,
    pub signature: TokenStream,
    pub body: TokenStream,
    helpers: TokenStream,
}

impl Parts {
    pub fn of(program: &Program<Instruction>, layout: Layout, field: &FieldTokens) -> Self {
        let dialect = Runtime(layout);
        let constants = program.constants.iter().enumerate().map(|(index, c)| {
            let (name, value) = (constant_name(index), field.element(c));
            quote!(const #name: Fq = #value;)
        });
        let tables = program.tables.iter().enumerate().map(|(index, rows)| {
            let (name, width, height) =
                (table_name(index), number(rows[0].len()), number(rows.len()));
            let rows = rows.iter().map(|row| field.row(row));
            let lints = allow("long_running_const_eval");
            quote!(#lints static #name: [[Fq; #width]; #height] = [#(#rows),*];)
        });
        let helpers = statements::helpers(program, &dialect);
        let Function { parameters, result, body, .. } = statements::main(program, &dialect);
        let f = if program.main.statements.is_empty() { quote!(_) } else { quote!(f) };
        let is_window = |statement: &Statement<Instruction>| {
            matches!(statement.expression, Expression::Windows(_))
        };
        Self {
            prelude: program.main.statements.iter().any(is_window).then(prelude),
            items: constants.chain(tables).collect(),
            signature: quote!(<A: Arithmetic<Fq>>(#f: A, #parameters) -> #result),
            body,
            helpers: helpers.map(|(routine, function)| helper(routine, function)).collect(),
        }
    }
}

/// A debug build would give each inlined copy its own stack slots.
fn helper(
    routine: &Routine<Instruction>,
    Function { summary, parameters, result, body }: Function,
) -> TokenStream {
    let name = format_ident!("{}", routine.name);
    quote! {
        #[doc = #summary]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn #name<A: Arithmetic<Fq>>(f: A, #parameters) -> #result {
            #body
        }
    }
}

pub fn table(entries: &[u16]) -> TokenStream {
    let length = number(entries.len());
    let entries = entries.iter().map(|&entry| number(entry.into()));
    quote! {
        use super::field::{Element, Fq};
        use super::runtime::{Algebra, kernel};
        #[inline]
        pub fn one(x: Element) -> Element {
            kernel::look_up(&TABLE, x)
        }
        pub fn all(xs: &mut [Element]) {
            for x in xs {
                *x = one(*x);
            }
        }
        #[inline]
        #[track_caller]
        pub fn slices(a: &mut [Fq], b: &mut [Fq]) {
            kernel::slices_by(one, a, b);
        }
        #[inline]
        pub fn layer<A: Algebra<Fq>, const N: usize>(words: &mut [A; N]) {
            kernel::layer_by(one, words);
        }
        /// `a + b*u` is numbered `index(a) + q*index(b)`, as a position and as an entry.
        static TABLE: [u16; #length] = [#(#entries),*];
    }
}
