//! The pipeline, from a checked instance to the text of each file:
//!
//! plan → passes → verify → print.

use num_traits::ToPrimitive;

use crate::emit::{self, Body, Kernel, KnownAnswers, Sbox};
use crate::input::options::{Form, Language, Library, Options};
use crate::limits::MAX_TABLE_ELEMENTS;
use crate::lower::{BoundError, Model, to_signed, vectors_in_flight};
use crate::math::field::Fq2;
use crate::math::instance::{Instance, NotAPermutation};
use crate::plan::{Planner, Selection, SparseTooLong};
use crate::program::Program;
use crate::program::layout::Layout;
use crate::prove::sample::{Mismatch, verify};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub name: String,
    pub text: String,
}

#[derive(Debug, thiserror::Error)]
pub enum CompileError {
    #[error(transparent)]
    NotAPermutation(#[from] NotAPermutation),
    #[error(transparent)]
    SparseTooLong(#[from] SparseTooLong),
    #[error(transparent)]
    Library(#[from] emit::library::Unsupported),
    #[error(
        "a table takes at most {MAX_TABLE_ELEMENTS} elements, so q must be below 256; use the form `auto`"
    )]
    TableTooLarge,
    #[error("{0}; this is a fault in redei, so please report it with these parameters")]
    Mismatch(#[from] Mismatch),
    #[error("{0}; this is a fault in redei, so please report it with these parameters")]
    Bound(#[from] BoundError),
}

pub fn compile(instance: &Instance, options: &Options) -> Result<Vec<File>, CompileError> {
    let planner = Planner::new(instance)?;
    let layout = Layout::of(instance.field().base());
    let on_library = |library| library_file(&planner, instance, options, library);
    let library_text = options.library.map(on_library).transpose()?;
    let body = match options.form {
        Form::Table => tables(instance)?,
        form => kernels(instance, layout, plan(&planner, form, Selection::Allowed)?)?,
    };
    let sbox = Sbox { instance, options, layout, body };
    let file =
        |extension, text| File { name: format!("{}.{extension}", options.name.file_stem()), text };
    let answers = options.self_test.then(|| KnownAnswers::new(&sbox));
    let mut files = Vec::new();
    for language in &options.languages {
        match language {
            Language::Rust => {
                let mut text = library_text.clone().unwrap_or_else(|| emit::rust::file(&sbox));
                text.extend(answers.as_ref().map(KnownAnswers::rust));
                files.push(file("rs", text));
            }
            Language::C => {
                let [header, source] = emit::c::files(&sbox);
                files.extend([file("h", header), file("c", source)]);
                files.extend(answers.as_ref().map(|answers| file("test.c", answers.c())));
            }
        }
    }
    files.extend(answers.map(|answers| file("vectors.txt", answers.text())));
    Ok(files)
}

/// A library's arithmetic is always reduced, so its programs need no passes.
fn library_file(
    planner: &Planner,
    instance: &Instance,
    options: &Options,
    library: Library,
) -> Result<String, CompileError> {
    let base = instance.field().base();
    let selection = emit::library::selection(library, base, options.form)?;
    let programs = plan(planner, options.form, selection)?;
    verify(instance, &programs[0], &programs[1])?;
    let body = Body::Programs(Box::new(programs.map(|program| Kernel { program, in_flight: 1 })));
    Ok(emit::library::file(&Sbox { instance, options, layout: Layout::of(base), body }, library))
}

/// The form decides the forward program; the inverse is always factored.
fn plan(
    planner: &Planner,
    form: Form,
    selection: Selection,
) -> Result<[Program; 2], SparseTooLong> {
    let forward = match form {
        Form::Factored => planner.factored(),
        Form::Sparse => planner.sparse()?,
        Form::Auto | Form::Table => planner.forward(),
    };
    Ok([forward, planner.inverse(selection)])
}

fn kernels(
    instance: &Instance,
    layout: Layout,
    mut programs: [Program; 2],
) -> Result<Body, CompileError> {
    if let Some(model) = Model::of(instance.field().base()) {
        for program in &mut programs {
            *program = to_signed(program, model);
            model.check(program)?;
        }
    }
    verify(instance, &programs[0], &programs[1])?;
    let kernel = |program| Kernel { in_flight: vectors_in_flight(&program, layout), program };
    Ok(Body::Programs(Box::new(programs.map(kernel))))
}

/// Straight from the definition, so there is nothing to verify.
fn tables(instance: &Instance) -> Result<Body, CompileError> {
    let (field, base) = (instance.field(), instance.field().base());
    if field.units() >= MAX_TABLE_ELEMENTS.into() {
        return Err(CompileError::TableTooLarge);
    }
    let number = |y: Fq2| (base.index(&y.a) + base.order() * base.index(&y.b)).to_u16();
    let forward: Option<Vec<_>> = field.elements().map(|x| number(instance.evaluate(&x))).collect();
    let forward = forward.ok_or(CompileError::TableTooLarge)?;
    let mut inverse = forward.clone();
    for (&y, x) in forward.iter().zip(0..=u16::MAX) {
        inverse[usize::from(y)] = x;
    }
    Ok(Body::Tables([forward, inverse]))
}
