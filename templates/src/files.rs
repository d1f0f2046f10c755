//! The files of an S-box.

use std::fmt::Display;

use askama::Template;

use crate::scalar::Quadratic;
use crate::{Dispatcher, Isa, Scope};

/// A template or a [`Mark`](crate::Mark), which prints some pieces of a file.
pub type Part<'a> = Box<dyn Display + 'a>;

/// What the files open with and are called.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    /// The opening comment.
    pub banner: &'a str,
    /// Of the files.
    pub stem: &'a str,
    /// The prefix of public names.
    pub symbol: &'a str,
    /// Whether a header that the system's own headers include may be called as this one.
    pub hides_header: bool,
    /// Of the header.
    pub fingerprint: u64,
}

impl Names<'_> {
    /// The lines that include some of the system's headers.
    pub(crate) fn include(&self, headers: &[&str]) -> String {
        let lines: Vec<_> = headers.iter().map(|header| format!("#include <{header}.h>")).collect();
        match (self.hides_header, lines.join("\n")) {
            (false, lines) => lines,
            (true, lines) => {
                format!("#define REDEI_IN_SYSTEM_HEADER\n{lines}\n#undef REDEI_IN_SYSTEM_HEADER")
            }
        }
    }

    /// Whether the S-box's name starts with the prefix of an arithmetic. Only then can a name of the
    /// source be public too, as no other ends like a public one.
    pub(crate) fn is_prefix(&self) -> bool {
        let first_word = self.symbol.split('_').next().unwrap_or_default();
        ["fq", "fp", "avx2", "avx512", "ifma", "neon", "packed", "planes", "simd128", "spread"]
            .contains(&first_word)
    }

    /// A public operation that the arithmetics have too; see `own_names.c`.
    pub(crate) fn operation(&self, operation: &str) -> String {
        let name = format!("{}_{operation}", self.symbol);
        if self.is_prefix() { format!("({name})") } else { name }
    }
}

/// How an element is laid out.
pub enum Storage {
    /// One number, for lookup tables.
    Number,
    /// Two coordinates, made of residues of this C type.
    Coordinates(String),
}

/// What a header offers beside the arithmetic of F_q.
pub enum Subject {
    Sbox(Storage),
    /// On states of so many `words`, which are made of residues of this C type.
    Design {
        residue: String,
        words: usize,
        has_tables: bool,
    },
}

#[derive(Template)]
#[template(path = "header.h", escape = "none")]
pub struct Header<'a> {
    pub names: Names<'a>,
    pub subject: Subject,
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
    /// An initialiser of `count` pairs of encodings.
    pub answers: String,
    /// An initialiser of the lengths of batch to try, in ascending order.
    pub lengths: String,
    pub longest: usize,
    /// Of those that plain C needs.
    pub longest_plain: usize,
}

/// The source of an S-box that is programs.
#[derive(Template)]
#[template(path = "source.c", escape = "none")]
pub struct Source<'a> {
    pub f: Scope<'a>,
    pub names: Names<'a>,
    pub degree: usize,
    pub indices_fit: bool,
    /// Whether forced inlining or unrolling makes any function long.
    pub has_long_functions: bool,
    /// Both directions on one element, after the declarations of what they call.
    pub sbox: Vec<Part<'a>>,
    pub routines: Vec<Part<'a>>,
    /// Of F_q.
    pub arithmetic: Vec<Part<'a>>,
    pub quadratic: Quadratic<'a>,
    /// The most vectors that any program keeps in flight.
    pub most_in_flight: usize,
    /// The programs as macros, which the sections expand.
    pub shared: Vec<Part<'a>>,
    pub sections: Vec<Section<'a>>,
    pub dispatchers: [Dispatcher; 2],
}

impl Source<'_> {
    /// The first is the least for x86.
    fn isas(&self) -> Vec<Isa> {
        self.sections.iter().filter_map(|section| section.isa).collect()
    }
}

/// All that batches or rounds have for one instruction set, or in plain C.
pub struct Section<'a> {
    pub isa: Option<Isa>,
    pub parts: Vec<Part<'a>>,
}

impl<'a> Section<'a> {
    /// To the section of this instruction set, which is new if there is none.
    pub fn add(sections: &mut Vec<Self>, isa: Option<Isa>, parts: Vec<Part<'a>>) {
        match sections.iter_mut().find(|section| section.isa == isa) {
            Some(section) => section.parts.extend(parts),
            None => sections.push(Self { isa, parts }),
        }
    }
}
