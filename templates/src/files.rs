//! The files of an S-box.

use askama::Template;

use crate::Isa;

/// What the files open with and are called.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    /// The opening comment.
    pub banner: &'a str,
    /// Of the files.
    pub stem: &'a str,
    /// The prefix of symbols.
    pub symbol: &'a str,
}

/// How an element is laid out.
pub enum Storage {
    /// One number, for lookup tables.
    Index,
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
    pub p: u64,
    pub size: usize,
    /// Each direction's name and entries.
    pub tables: [(&'static str, String); 2],
}

#[derive(Template)]
#[template(path = "source.c", escape = "none")]
pub struct Source<'a> {
    pub names: Names<'a>,
    pub degree: usize,
    pub arithmetic: String,
    pub programs: String,
    /// An initialiser of the element 0.
    pub zero: String,
    /// The numbers of vectors that programs keep in flight.
    pub in_flight: Vec<usize>,
    /// From the least preferred; the first is for x86.
    pub paths: Vec<VectorPath>,
}

/// The batches on one instruction set.
pub struct VectorPath {
    pub isa: Isa,
    pub arithmetic: String,
    pub programs: String,
    /// How many elements the forward and the inverse program take at a time.
    pub blocks: [usize; 2],
}

impl Source<'_> {
    fn largest_block(&self) -> usize {
        self.paths.iter().flat_map(|path| path.blocks).max().unwrap_or(1)
    }
}
