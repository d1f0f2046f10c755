//! The source of a whole permutation: its loops (`sequences`), its S-box (`layers`) and its matrices
//! (`mixes`), each printed once, and then the functions by which each path expands them.

mod layers;
mod mixes;
mod sequences;
mod sums;

use redei_templates::rounds::{Dispatcher, Kind, Lanes, Quads, SelfTest, Source};
use redei_templates::{Isa, Names, Part, Section, Unit};

use super::field::Field;
use super::literal::low_word;
use super::paths::{self, Path};
use super::steps::Style;
use super::text::{braces, rows};
use super::{Sbox, with_header};
use crate::math::field::{Fq, Fq2};
use crate::program::layout::PrimeKind;
use crate::program::rounds::Rounds;

/// A state of fewer words is one S-box, which gains nothing from a vector.
const FEWEST_IN_QUADS: usize = 4;

/// What all parts of the source are printed from.
struct Permutation<'a, 'p> {
    sbox: &'p Sbox<'a>,
    width: usize,
    rounds: &'p Rounds,
    field: &'p Field<'a>,
    /// The first is plain C.
    paths: Vec<Path<'a>>,
}

fn paths<'a>(sbox: &Sbox, field: &Field<'a>) -> Vec<Path<'a>> {
    let mut paths = paths::of(field);
    // Only an instruction set takes states side by side.
    paths.retain(|path| path.unit != Unit::Planes);
    if sbox.options.portable_c || layers::programs(sbox).is_none() {
        paths.truncate(1);
    }
    paths
}

pub fn source<'a>(
    sbox: &Sbox<'a>,
    width: usize,
    rounds: &Rounds,
    names: Names<'a>,
    field: &Field<'a>,
) -> Source<'a> {
    let mut paths = paths(sbox, field);
    paths.retain(|path| path.unit != Unit::Spread || width >= FEWEST_IN_QUADS);
    let it = Permutation { sbox, width, rounds, field, paths };
    let (functions, routines) = it.on_one_pair();
    let mut sections = Vec::new();
    for path in &it.paths {
        Section::add(&mut sections, path.unit.isa(), it.parts_of_path(path));
    }
    Source {
        f: field.scope.clone(),
        names,
        degree: field.layout.degree,
        indices_fit: field.base.order().bits() <= 64,
        width,
        rounds: it.loops(),
        sbox: functions,
        mixes: it.mix_definitions(),
        routines,
        arithmetic: field.arithmetic(),
        quadratic: field.quadratic(),
        most_in_flight: it.most_in_flight(),
        shared: it.layer_macros(),
        sections,
        dispatchers: [it.dispatcher(0, "permute"), it.dispatcher(1, "permute_inverse")],
    }
}

/// `None` unless a self-test of a design is asked for.
pub fn self_test(sbox: &Sbox) -> Option<String> {
    let pairs = sbox.summary.known_states.as_ref()?;
    let encoding = |state: &Vec<Fq>| {
        let elements = state.chunks(2).map(|pair| Fq2 { a: pair[0].clone(), b: pair[1].clone() });
        let bytes = elements.flat_map(|element| sbox.map.field().to_bytes(&element));
        braces(bytes.map(|byte| format!("{byte:#04x}")))
    };
    let answers = rows(pairs.iter().map(|pair| braces(pair.iter().map(encoding))));
    let pieces = redei_templates::Pieces::default();
    let paths = paths(sbox, &Field::new(sbox, pieces.scope("fq")));
    let most_lanes = paths.iter().map(|path| path.lanes).max()?;
    let [_, source] = with_header(sbox, |names| {
        format!("{}\n", SelfTest { names, count: pairs.len(), answers, most_lanes })
    });
    Some(source)
}

impl<'a> Permutation<'a, '_> {
    fn style(&self, path: &Path) -> Style {
        Style {
            passing: path.passing,
            has_own_constants: self.paths[1..].iter().any(|path| path.notation.is_some()),
            is_mixed: self.paths.iter().any(|other| other.passing != path.passing),
        }
    }

    fn kind(&self) -> Kind {
        let layout = self.field.layout;
        match layout.prime {
            PrimeKind::Montgomery16(_) => Kind::Halfwords,
            _ if layout.is_signed() => Kind::Signed { p: low_word(self.field.base.p()) },
            PrimeKind::Goldilocks if layout.degree == 1 => Kind::Goldilocks,
            _ => Kind::Other,
        }
    }

    /// The instruction set of the quads whose S-boxes this path takes, if it does.
    fn quads_of(&self, path: &Path) -> Option<Isa> {
        let takes_four = match path.unit {
            Unit::Spread | Unit::Vectors(Isa::Neon) => self.field.layout.is_signed(),
            Unit::Vectors(Isa::Simd128) => path.lanes >= 4,
            Unit::Vectors(Isa::Avx2) => self.kind() == Kind::Halfwords,
            _ => false,
        };
        path.unit.isa().filter(|_| takes_four && self.width >= FEWEST_IN_QUADS)
    }

    fn parts_of_path(&self, path: &Path<'a>) -> Vec<Part<'a>> {
        let mut parts: Vec<Part> = vec![Box::new(path.arithmetic.clone())];
        if path.unit != Unit::Scalars {
            parts.extend(self.round_constants(path));
            parts.extend(self.mix_arrays(path));
        }
        parts.extend(self.pairs(path));
        if path.unit != Unit::Spread {
            parts.push(Box::new(self.lanes(path)));
        }
        if let Some(isa) = self.quads_of(path) {
            parts.push(Box::new(Quads {
                q: path.scope.under(isa),
                s: path.scope.clone(),
                isa,
                kind: self.kind(),
                stored: self.field.stored(),
                width: self.width,
                layers: self.layers(path),
                mixes: self.quad_mixes(path),
                sequences: self.sequences(),
            }));
        }
        parts
    }

    fn lanes(&self, path: &Path<'a>) -> Lanes<'a> {
        let with_arrays = if path.notation.is_some() { path.unit } else { Unit::Scalars };
        Lanes {
            f: path.scope.clone(),
            unit: path.unit,
            lanes: path.lanes,
            passing: path.passing,
            kind: self.kind(),
            arrays: with_arrays.prefix(),
            constant: path.constant_type(),
            layers: self.layers(path),
            mixes: self.mixes(path),
            sequences: self.sequences(),
        }
    }

    fn dispatcher(&self, direction: usize, public: &'static str) -> Dispatcher {
        let in_lanes = |path: &Path| match path.unit {
            Unit::Vectors(isa) => Some((isa, path.lanes)),
            Unit::Scalars | Unit::Packed | Unit::Planes | Unit::Spread => None,
        };
        Dispatcher {
            public,
            rounds: sequences::NAMES[direction],
            for_one: self.paths.iter().filter_map(|path| self.quads_of(path)).collect(),
            for_many: self.paths.iter().rev().filter_map(in_lanes).collect(),
        }
    }
}
