//! The C back end: a header and a source file, with no dependency but the compiler.
//!
//! The source holds the arithmetic of one field from the templates, and each program printed once
//! in plain C and once for each instruction set that the field has a vector path on. What the
//! programs do not use is dropped at the end.

mod dialect;
mod field;
mod literal;
mod paths;
mod printer;
mod program;
mod prune;
mod routine;
pub(super) mod text;
mod variables;

use num_traits::ToPrimitive;
use redei_templates::{Header, Names, Source, Storage, Table, VectorPath};

use super::{Body, Kernel, Sbox, header};
use dialect::Dialect;
use field::Field;
use printer::Printer;

const DIRECTIONS: [&str; 2] = ["forward", "inverse"];

/// The header and the source.
pub fn files(sbox: &Sbox) -> [String; 2] {
    let (banner, symbol) = (text::comment(&header(sbox)), sbox.options.name.identifier());
    let names = Names { banner: &banner, stem: sbox.options.name.file_stem(), symbol: &symbol };
    let field = Field::new(sbox);
    let (storage, source) = match &sbox.body {
        Body::Programs(kernels) => {
            (Storage::Coordinates(field.residue_type()), programs(names, &field, kernels))
        }
        Body::Tables(tables) => (Storage::Index, lookups(names, &field, tables)),
    };
    let header = Header {
        names,
        storage,
        degree: field.base.degree(),
        width: field.width(),
        self_test: sbox.options.self_test,
    };
    [format!("{header}\n"), prune::prune(&source)]
}

fn programs(names: Names, field: &Field, kernels: &[Kernel; 2]) -> String {
    let print = |dialect: &Dialect| {
        let printers = DIRECTIONS.iter().zip(kernels).map(|(direction, kernel)| {
            Printer { dialect, direction, program: &kernel.program }
                .print(names.symbol, kernel.in_flight)
        });
        printers.collect::<String>()
    };
    let path = |path: paths::Path| VectorPath {
        isa: path.isa,
        arithmetic: path.arithmetic,
        programs: print(&path.dialect),
        blocks: kernels.each_ref().map(|kernel| path.dialect.block(kernel.in_flight)),
    };
    let mut in_flight = kernels.each_ref().map(|kernel| kernel.in_flight).to_vec();
    in_flight.dedup();
    let dialect = field.dialect();
    let source = Source {
        names,
        degree: field.base.degree(),
        arithmetic: field.arithmetic(),
        programs: print(&dialect),
        zero: format!("{{{0}, {0}}}", field.zero()),
        in_flight,
        paths: paths::of(field).into_iter().map(path).collect(),
    };
    source.to_string()
}

fn lookups(names: Names, field: &Field, tables: &[Vec<u16>; 2]) -> String {
    let p = field.base.p().to_u64().expect("a field with tables is small");
    let table = |index: usize| (DIRECTIONS[index], text::initialiser(&tables[index]));
    Table { names, p, size: tables[0].len(), tables: [0, 1].map(table) }.to_string()
}
