//! What a header says of a design: its description, in the keys of a manifest.

use crate::emit::list::List;
use crate::math::design::{Design, Linear, Structure};
use crate::math::field::{BaseField, Fq};

const MOST_SHOWN_CHARACTERS: usize = 400;

/// Each with its label. They may be broken at spaces.
pub fn entries(design: &Design) -> Vec<(&'static str, String)> {
    let phases = design.phases().into_iter().map(|(count, kind)| format!("{count} {kind}"));
    let mut entries = vec![
        (
            "Width",
            format!(
                "{} words of F_q; words 2j and 2j + 1 are the A and B of S-box j",
                design.width
            ),
        ),
        ("Rounds", phases.collect::<Vec<_>>().join(", ")),
        ("", "A round adds its constants, applies S-boxes, and multiplies by its matrix.".into()),
        ("Matrix", matrix(&design.linear, design.base())),
    ];
    if design.mix_first {
        entries.push(("", "It is also applied once before the first round.".into()));
    }
    if let Some(linear) = design.own_partial_linear() {
        let matrix = matrix(linear, design.base());
        entries.push(("", format!("In partial rounds: {matrix}")));
    }
    entries.push((
        "Seed",
        match &design.seed {
            Some(seed) => {
                format!("The round constants are drawn with SHAKE128 from {}", seed_text(seed))
            }
            None => "None: the round constants are listed in the description.".into(),
        },
    ));
    entries
}

fn matrix(linear: &Linear, field: &BaseField) -> String {
    let list = |entries: &Vec<Fq>| List::of(entries, |c| field.signed_index(c).to_string());
    let (name, entries) = match &linear.structure {
        Structure::Poseidon2 => return "poseidon2".into(),
        Structure::Cauchy => return "cauchy".into(),
        Structure::Circulant(row) => ("circulant", list(row)),
        Structure::OnesPlusDiagonal(diagonal) => ("ones-plus-diagonal", list(diagonal)),
        Structure::Listed(rows) => ("matrix", List::of_rows(rows, list)),
    };
    let entries = Some(entries.on_one_line()).filter(|text| text.len() <= MOST_SHOWN_CHARACTERS);
    format!("{name} {}", entries.as_deref().unwrap_or("as listed in the description"))
}

/// As a string of TOML with no space in it. What could end a comment or a line, or mean something to a
/// tool that reads comments, is an escape.
fn seed_text(seed: &str) -> String {
    let escape = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || "-_.,+()".contains(c) => c.to_string(),
        ..='\u{ffff}' => format!("\\u{:04x}", u32::from(c)),
        _ => format!("\\U{:08x}", u32::from(c)),
    };
    let text: String = seed.chars().map(escape).collect();
    match text.len() {
        ..=MOST_SHOWN_CHARACTERS => format!("the seed \"{text}\""),
        _ => format!("a seed of {} bytes", seed.len()),
    }
}
