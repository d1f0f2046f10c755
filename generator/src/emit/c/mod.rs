//! The C back end: a header and a source file, with no dependency but the compiler.
//!
//! A source is the closure of some [`Pieces`]. The templates bring the arithmetic of the field. This
//! module brings the programs: each direction as a function on one element (`single`), and each
//! program as a macro that every path of a batch expands (`steps`, `batches`). `printer` prints the
//! statements of both, and notes what they call. `rounds` puts a whole permutation around them.

mod batches;
mod callee;
mod field;
mod literal;
mod paths;
mod printer;
mod repeater;
mod rounds;
mod routines;
mod schedule;
mod single;
mod steps;
#[cfg(test)]
mod tests;
pub(super) mod text;

use redei_templates::{Header, Names, Pieces, Scope, SelfTest, Source, Storage, Subject, Table};

use super::{Body, Sbox, header};
use crate::program::{Lookup, Role};
use batches::Batches;
use field::Field;
pub use rounds::self_test as self_test_of_design;
use single::Access;

/// The header and the source.
pub fn files(sbox: &Sbox) -> [String; 2] {
    with_header(sbox, |names| {
        let pieces = Pieces::default();
        pieces.closure(&source(sbox, names, pieces.scope("fq")))
    })
}

/// The source of `NAME_self_test`, from an initialiser of `count` pairs of encodings.
pub fn self_test(sbox: &Sbox, count: usize, answers: String) -> String {
    let pieces = Pieces::default();
    let field = Field::new(sbox, pieces.scope("fq"));
    let paths = paths::of(&field);
    let batches = Batches::new(sbox, &paths);
    let lengths = |with_vectors| {
        let mut lengths = batches.telling_lengths(with_vectors);
        // Whatever the paths, one batch holds all the answers.
        lengths.insert(count + 1);
        lengths
    };
    let longest = |with_vectors| lengths(with_vectors).last().copied().unwrap_or(count);
    let [_, source] = with_header(sbox, |names| {
        let lengths = text::initialiser(lengths(true));
        let (longest, longest_plain) = (longest(true), longest(false));
        format!("{}\n", SelfTest { names, count, answers, lengths, longest, longest_plain })
    });
    source
}

/// The header, and a source file that compiles with no other.
fn with_header(sbox: &Sbox, source: impl FnOnce(Names) -> String) -> [String; 2] {
    let (name, base) = (&sbox.options.name, sbox.map.field().base());
    let header_text = |names| {
        let residue = field::residue_type(sbox.layout);
        let has_tables = matches!(sbox.body, Body::Tables(_));
        let subject = match sbox.design {
            Some(design) => Subject::Design { residue, words: design.width, has_tables },
            None if has_tables => Subject::Sbox(Storage::Number),
            None => Subject::Sbox(Storage::Coordinates(residue)),
        };
        let (degree, width) = (base.degree(), field::width(base));
        let (indices_fit, self_test) = (base.order().bits() <= 64, sbox.options.self_test);
        format!("{}\n", Header { names, subject, degree, width, indices_fit, self_test })
    };
    let draft = Names {
        banner: &text::comment(&header(sbox)),
        stem: name.file_stem(),
        symbol: &name.identifier(),
        hides_header: name.may_hide_inner_header(),
        fingerprint: 0,
    };
    let names = Names { fingerprint: fingerprint(&header_text(draft)), ..draft };
    [header_text(names), source(names)]
}

/// The 64-bit FNV-1a hash. It guards against accidents only.
fn fingerprint(text: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

/// The template of the source, with every piece that it might need.
fn source<'a>(sbox: &Sbox<'a>, names: Names<'a>, f: Scope<'a>) -> redei_templates::Part<'a> {
    let field = Field::new(sbox, f.clone());
    if let Some((design, planned)) = sbox.design.zip(sbox.rounds) {
        return Box::new(rounds::source(sbox, design.width, planned, names, &field));
    }
    let directions = match sbox.body {
        Body::Programs(directions) => directions.each_ref().map(|direction| &direction.program),
        Body::Tables(tables) => return Box::new(lookups(names, &field, tables)),
        Body::Models(_) => unreachable!("the native target has none"),
    };
    let paths = paths::of(&field);
    let batches = Batches::new(sbox, &paths);
    let (functions, routines) =
        single::parts(&field, &paths[0], sbox, directions, Access::Public(names.symbol));
    Box::new(Source {
        f,
        names,
        degree: field.layout.degree,
        indices_fit: field.base.order().bits() <= 64,
        has_long_functions: !batches.is_empty() || field.is_wide() || field.layout.degree > 1,
        sbox: functions,
        routines,
        arithmetic: field.arithmetic(),
        quadratic: field.quadratic(),
        most_in_flight: batches.most_in_flight(),
        shared: batches.macros(),
        sections: batches.sections(names.symbol),
        dispatchers: Role::DIRECTIONS.map(|direction| batches.dispatcher(direction)),
    })
}

fn lookups<'a>(names: Names<'a>, field: &Field<'a>, tables: &[Lookup; 2]) -> Table<'a> {
    let p = u32::try_from(field.base.p()).expect("a field with tables is small");
    let degree = field.layout.degree as u32;
    let q = p.pow(degree);
    let table = |direction: Role, table: &Lookup| {
        let mut numbers = Vec::new();
        for row in table.chunks(q as usize) {
            let images = row.iter().map(|&image| u32::from(image));
            numbers.extend(images.map(|image| Table::number(q, [image % q, image / q])));
            numbers.extend((q..Table::row_length(q)).map(|_| 0));
        }
        (direction.name(), text::initialiser(numbers))
    };
    Table {
        f: field.scope.clone(),
        names,
        p,
        degree,
        arithmetic: field.arithmetic(),
        quadratic: field.quadratic(),
        tables: [table(Role::Forward, &tables[0]), table(Role::Inverse, &tables[1])],
    }
}
