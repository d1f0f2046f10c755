//! The C back end: a header and a source file, with no dependency but the compiler.
//!
//! The source holds the arithmetic of one field from the templates, and each program printed once
//! in plain C and once for each path that the field's batches can take. What the programs do not
//! use is dropped at the end.

mod dialect;
mod field;
mod literal;
mod paths;
mod printer;
mod program;
mod prune;
mod relay;
mod repeater;
mod routine;
mod schedule;
mod symbols;
pub(super) mod text;
mod variables;

use redei_templates::{
    Header, Names, Route, Schedule, Section, SelfTest, Source, Storage, Table, Unit,
};

use super::{Body, Sbox, header};
use crate::program::{Kernel, Relay};
use field::Field;
use printer::Printer;
use symbols::{PUBLIC, Symbols};

const DIRECTIONS: [&str; 2] = ["forward", "inverse"];

/// The header and the source.
pub fn files(sbox: &Sbox) -> [String; 2] {
    let field = Field::new(sbox);
    with_header(sbox, |names| {
        prune::prune(&match &sbox.body {
            Body::Programs(kernels) => programs(names, &field, kernels, sbox.relay),
            Body::Tables(tables) => lookups(names, &field, tables),
        })
    })
}

/// The source of `NAME_self_test`; see [`SelfTest`].
pub fn self_test(sbox: &Sbox, count: usize, batch: usize, answers: String) -> String {
    let [_, source] =
        with_header(sbox, |names| format!("{}\n", SelfTest { names, count, batch, answers }));
    source
}

/// The header, and a source file that compiles with no other.
fn with_header(sbox: &Sbox, source: impl FnOnce(Names) -> String) -> [String; 2] {
    let (name, field) = (&sbox.options.name, Field::new(sbox));
    let header_text = |names| {
        let storage = match sbox.body {
            Body::Programs(_) => Storage::Coordinates(field.residue_type()),
            Body::Tables(_) => Storage::Number,
        };
        let (degree, width) = (field.base.degree(), field.width());
        let (indices_fit, self_test) = (field.order().is_some(), sbox.options.self_test);
        format!("{}\n", Header { names, storage, degree, width, indices_fit, self_test })
    };
    let draft = Names {
        banner: &text::comment(&header(sbox)),
        stem: name.file_stem(),
        symbol: PUBLIC,
        hides_header: name.may_hide_inner_header(),
        fingerprint: 0,
    };
    let names = Names { fingerprint: fingerprint(&header_text(draft)), ..draft };
    let texts = [header_text(names), source(names)];
    let symbols = Symbols::new(name.identifier(), &texts[0]);
    texts.map(|text| symbols.resolve(&text))
}

/// The 64-bit FNV-1a hash. It guards against accidents only.
fn fingerprint(text: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

fn programs(names: Names, field: &Field, kernels: &[Kernel; 2], relay: Option<&Relay>) -> String {
    let printer = |index: usize, dialect, schedule| {
        let (direction, program) = (DIRECTIONS[index], &kernels[index].program);
        Printer { dialect, direction, program, schedule }
    };
    let [function, element, base] =
        [format!("void {PUBLIC}"), format!("{PUBLIC}_elem"), format!("{PUBLIC}_base")];
    let relay_printer = |dialect, schedule| {
        relay.map(|Relay { program, .. }| Printer {
            dialect,
            direction: relay::NAME,
            program,
            schedule,
        })
    };
    let plain = [0, 1].map(|index| printer(index, field.dialect(), None));
    // The relay's constants and routines wait for the section of scalars, which always uses them.
    let [programs, mut plain_relay] = program::print(&plain, relay_printer(field.dialect(), None));
    let mut source = Source {
        names,
        degree: field.base.degree(),
        indices_fit: field.order().is_some(),
        arithmetic: field.arithmetic(function, element, base),
        programs,
        has_relay: relay.is_some(),
        most_in_flight: kernels[0].in_flight.max(kernels[1].in_flight),
        isas: Vec::new(),
        sections: Vec::new(),
        routes: DIRECTIONS.map(|direction| (direction, Vec::new())),
    };
    for path in paths::of(field) {
        let (unit, mut printers) = (path.unit, Vec::new());
        for (index, (_, routes)) in source.routes.iter_mut().enumerate() {
            let Some(schedule) = schedule::of(&path, &kernels[index]) else { continue };
            let printer = printer(index, path.dialect, Some(schedule));
            let longest = match schedule {
                Schedule::Short { most } => Some(most * path.dialect.lanes),
                _ => None,
            };
            let (shortest, function) =
                (schedule::shortest(&path, &kernels[index]), printer.batch_name());
            routes.insert(0, Route { unit, shortest, longest, function, is_relay: false });
            printers.push(printer);
        }
        if let Unit::Vectors(isa) = unit {
            source.isas.push(isa);
        }
        let schedule = schedule::of_relay(&path, &kernels[1]);
        let relaying = relay_printer(path.dialect, schedule).filter(|_| schedule.is_some());
        let [programs, turns] = program::print(&printers, relaying);
        if !printers.is_empty() {
            let text = format!("{}\n\n{programs}", path.arithmetic);
            source.sections.push(Section { unit, text, is_relay: false });
        }
        if let Some((printer, relay)) = relaying.zip(relay) {
            let text = format!("{}\n\n{turns}", std::mem::take(&mut plain_relay));
            source.sections.push(Section { unit, text, is_relay: true });
            let (shortest, function) =
                (relay.fewest_blocks * printer.block(), printer.batch_name());
            source.routes[1]
                .1
                .insert(0, Route { unit, shortest, longest: None, function, is_relay: true });
        }
    }
    source.to_string()
}

fn lookups(names: Names, field: &Field, tables: &[Vec<u16>; 2]) -> String {
    let table = |index: usize| (DIRECTIONS[index], text::initialiser(&tables[index]));
    let source = Table {
        names,
        q: field.order().expect("a field with tables is small"),
        degree: field.base.degree(),
        residue: field.residue_type(),
        arithmetic: field.arithmetic("static void pair".into(), "pair".into(), "scalar".into()),
        tables: [0, 1].map(table),
    };
    source.to_string()
}
