//! The files of an S-box.

use askama::Template;

use crate::{Isa, Route, Unit};

/// What the files open with and are called.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    /// The opening comment.
    pub banner: &'a str,
    /// Of the files.
    pub stem: &'a str,
    /// The prefix of symbols.
    pub symbol: &'a str,
    /// Whether a header that the system's own headers include may be called as this one.
    pub hides_header: bool,
    /// Of the header.
    pub fingerprint: u64,
}

impl Names<'_> {
    /// The lines that include some of the system's headers.
    fn include(&self, headers: &[&str]) -> String {
        let lines: Vec<_> = headers.iter().map(|header| format!("#include <{header}.h>")).collect();
        match (self.hides_header, lines.join("\n")) {
            (false, lines) => lines,
            (true, lines) => {
                format!("#define REDEI_IN_SYSTEM_HEADER\n{lines}\n#undef REDEI_IN_SYSTEM_HEADER")
            }
        }
    }
}

/// How an element is laid out.
pub enum Storage {
    /// One number, for lookup tables.
    Number,
    /// Two coordinates, made of residues of this C type.
    Coordinates(String),
}

#[derive(Template)]
#[template(path = "header.h", escape = "none")]
pub struct Header<'a> {
    pub names: Names<'a>,
    pub storage: Storage,
    /// Of F_q over F_p.
    pub degree: usize,
    /// The bytes of an encoded residue.
    pub width: usize,
    /// Whether q < 2⁶⁴.
    pub indices_fit: bool,
    pub self_test: bool,
}

#[derive(Template)]
#[template(path = "self_test.c", escape = "none")]
pub struct SelfTest<'a> {
    pub names: Names<'a>,
    pub count: usize,
    /// How many elements go through each batch function.
    pub batch: usize,
    /// An initialiser of `count` pairs of encodings.
    pub answers: String,
}

#[derive(Template)]
#[template(path = "table.c", escape = "none")]
pub struct Table<'a> {
    pub names: Names<'a>,
    pub q: u64,
    pub degree: usize,
    /// The C type that `arithmetic` holds a residue in.
    pub residue: String,
    /// Of F_q, and of F_{q²} on the types `pair` and `scalar`.
    pub arithmetic: String,
    /// Each direction's name and entries.
    pub tables: [(&'static str, String); 2],
}

#[derive(Template)]
#[template(path = "source.c", escape = "none")]
pub struct Source<'a> {
    pub names: Names<'a>,
    pub degree: usize,
    pub indices_fit: bool,
    /// Of F_q and of F_{q²}.
    pub arithmetic: String,
    pub programs: String,
    /// The most vectors that any program keeps in flight.
    pub most_in_flight: usize,
    /// Those that the sections use; the first is the least for x86.
    pub isas: Vec<Isa>,
    pub sections: Vec<Section>,
    pub has_relay: bool,
    /// Each direction's name, and where its batches go, from the most preferred.
    pub routes: [(&'static str, Vec<Route>); 2],
}

/// The arithmetic and the programs of one unit.
pub struct Section {
    pub unit: Unit,
    pub text: String,
    /// It holds only the relay, and follows the unit's other section.
    pub is_relay: bool,
}

impl Section {
    fn condition(&self) -> String {
        crate::batch::condition(self.unit, self.is_relay)
    }
}
