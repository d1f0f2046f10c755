//! The module of one mix, whose `apply` multiplies a state by its matrix.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::direction::Parts;
use super::field::FieldTokens;
use super::shell::allow;
use super::statements::{self, Dialect, Function};
use super::text::number;
use crate::math::field::BaseField;
use crate::math::square::SquareMatrix;
use crate::program::layout::Layout;
use crate::program::rounds::{Mix, MixCode, MixId, Quads, Symmetry};
use crate::program::{Instruction, Op, Program};

pub fn name(id: MixId) -> Ident {
    format_ident!("mix{}", id.0)
}

pub fn module(id: MixId, mix: &Mix, base: &BaseField, field: &FieldTokens) -> TokenStream {
    let (name, summary) = (name(id), format!(" {}", mix.summary));
    let (call, items) = match &mix.code {
        MixCode::Table(matrix) => {
            let (imports, table) = (field.imports(false, true), table(matrix, field));
            (quote!(mix_by_table(words, &COLUMNS)), quote!(#imports #table))
        }
        MixCode::Program(program) => {
            (quote!(mix::<Program, A, WIDTH>(words)), programs(mix, program, base, field))
        }
    };
    quote! {
        #[doc = #summary]
        mod #name {
            use super::WIDTH;
            use super::runtime::{Algebra, kernel};
            #items
            #[inline(always)]
            pub fn apply<A: Algebra<Fq>>(words: &mut [A; WIDTH]) {
                kernel::#call;
            }
        }
    }
}

fn table(matrix: &SquareMatrix, field: &FieldTokens) -> TokenStream {
    let (transposed, lints) = (matrix.transposed(), allow("long_running_const_eval"));
    let columns = transposed.rows().iter().map(|column| field.row(column));
    quote!(#lints static COLUMNS: [[Fq; WIDTH]; WIDTH] = [#(#columns),*];)
}

fn programs(
    mix: &Mix,
    program: &Program<Instruction>,
    base: &BaseField,
    field: &FieldTokens,
) -> TokenStream {
    let layout = Layout::of(base);
    let Parts { items, signature, body, .. } = Parts::of(program, layout, field);
    let imports = field.imports(false, !items.is_empty());
    let sums = mix.sums.as_ref().map(|program| sums(program, base));
    let (of_quads, quads) = mix.quads.as_ref().map(|it| quads(it, layout, field)).unzip();
    let table = mix.table_for_one.as_ref().map(|matrix| table(matrix, field));
    let of_table = table.as_ref().map(|_| {
        quote!(
            const COLUMNS: ::core::option::Option<&'static [[Fq; WIDTH]; WIDTH]> =
                ::core::option::Option::Some(&COLUMNS);
        )
    });
    quote! {
        #imports
        use super::runtime::kernel::Arithmetic;
        #items
        struct Program;
        impl kernel::Mix<WIDTH> for Program {
            type Field = Fq;
            #[inline(always)]
            fn run #signature {
                #body
            }
            #sums
            #of_quads
            #of_table
        }
        #quads
        #table
    }
}

/// Operations are methods of the runtime's `Integers`, and constants are powers of two.
struct Integers<'a>(&'a Program, &'a BaseField);

impl Dialect<Op> for Integers<'_> {
    fn value(&self) -> TokenStream {
        quote!(A::Value)
    }

    fn context(&self) -> TokenStream {
        quote!(f)
    }

    fn constant(&self, constant: TokenStream) -> TokenStream {
        constant
    }

    fn numbered_constant(&self, index: usize) -> TokenStream {
        let power = self.1.index(&self.0.constants[index]);
        let power = number(power.try_into().expect("its weight is proved"));
        quote!(#power)
    }

    fn apply(&self, op: Op, operands: &[Ident]) -> TokenStream {
        let name = format_ident!("{}", Instruction::from(op).name());
        quote!(f.#name(#(#operands),*))
    }
}

fn sums(program: &Program, base: &BaseField) -> TokenStream {
    let Function { parameters, result, body, .. } =
        statements::main(program, &Integers(program, base));
    let f = if program.main.statements.is_empty() { quote!(_) } else { quote!(f) };
    quote! {
        const HAS_SUMS: bool = true;
        /// The same on integers, which are reduced only at the end.
        #[inline(always)]
        fn sums<A: kernel::Integers>(#f: A, #parameters) -> #result {
            #body
        }
    }
}

/// Items of the `impl`, and a module beside it, since the program has constants of its own.
fn quads(quads: &Quads, layout: Layout, field: &FieldTokens) -> (TokenStream, TokenStream) {
    let Quads { symmetry, diagonal, program } = quads;
    let symmetry = match symmetry {
        Symmetry::Blocks => quote!(Blocks),
        Symmetry::Cyclic => quote!(Cyclic),
    };
    let (option, some) = (quote!(::core::option::Option), quote!(::core::option::Option::Some));
    let diagonal = diagonal.iter().map(|entries| field.row(entries));
    let results = if program.main.results.len() == 1 {
        quote!([quads::run(f, x)])
    } else {
        quote!(quads::run(f, x))
    };
    let of_impl = quote! {
        const SYMMETRY: #option<kernel::Symmetry> = #some(kernel::Symmetry::#symmetry);
        #(const DIAGONAL: #option<[Fq; WIDTH]> = #some(#diagonal);)*
        #[inline(always)]
        fn quads<A: Arithmetic<Fq>>(f: A, x: [A::Value; WIDTH], y: &mut [A::Value]) {
            y.copy_from_slice(&#results);
        }
    };
    let Parts { items, signature, body, .. } = Parts::of(program, layout, field);
    let module = quote! {
        /// Every fourth word of the product, for one state in vectors.
        mod quads {
            #[allow(unused_imports, reason = "for a program in stages")]
            use super::kernel;
            use super::{Arithmetic, Fq};
            #items
            #[inline(always)]
            pub fn run #signature {
                #body
            }
        }
    };
    (of_impl, module)
}
