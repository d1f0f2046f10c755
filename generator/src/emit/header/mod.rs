//! The comment that opens every generated file.

mod design;

use super::{Body, MARK, Sbox};
use crate::math::instance::Family;
use crate::math::map::Map;
use crate::math::polynomial::export::element_text;
use crate::program::rounds::Casing;
use crate::prove::Evidence;
use crate::summary::Circuit;

const WIDTH: usize = 96;
const MOST_SHOWN_CHARACTERS: usize = 600;

/// The lines, without comment marks. They are ASCII, made of numbers, checked names and escapes only.
pub fn header(sbox: &Sbox) -> Vec<String> {
    let (map, field) = (sbox.map, sbox.map.field());
    let base = field.base();
    let arguments = format!("{} {}", map.arguments(), sbox.options.arguments());
    let mut lines = match sbox.design {
        None => vec![
            format!("{MARK}. Do not edit; this command remakes it:"),
            format!("  redei gen {arguments}"),
        ],
        Some(_) => vec![
            format!("{MARK}. Do not edit; its manifest or build script remakes it."),
            format!("  A permutation, with the settings of {arguments}"),
        ],
    };
    lines.push(String::new());
    let mut entry = |label: &str, text: String| lines.extend(wrapped(label, &text));

    for (label, text) in sbox.design.map(design::entries).unwrap_or_default() {
        entry(label, text);
    }
    let d = base.index(field.nonresidue());
    let d = if *field.nonresidue() == base.integer(-1) { "-1".into() } else { d.to_string() };
    entry("Field", format!("F_q[u]/(u^2 - d), with q = {} and d = {d}", base.order()));
    if base.degree() > 1 {
        let (p, modulus) = (base.p(), base.modulus_text());
        entry("", format!("F_q = F_p[t]/({modulus}), with p = {p}"));
        entry("", "An element of F_q is written as its value at t = p.".into());
    }
    match map {
        Map::Paper { instance, .. } => {
            let family = if instance.family() == Family::H { 'H' } else { 'G' };
            let (n, m) = (instance.n(), instance.m());
            let formula = format!("P(x) = x^(n + m(q+1)) {family}_n(x^(q-1), alpha)");
            entry("Map", format!("{formula}, with n = {n} and m = {m}"));
            let kind = if instance.is_split() { "split" } else { "non-split" };
            entry(
                "Alpha",
                format!("{} ({kind}), where A,B is A + B*u", field.show(instance.alpha())),
            );
        }
        Map::Member { .. } | Map::Outsider(_) => {
            let constant = element_text(field, &map.constant());
            entry("Map", format!("P(x) is the polynomial above, and P(0) = {constant}"));
        }
    }
    let has_constant = !map.constant().is_zero();
    if let Map::Member { member, .. } = map {
        let of = if has_constant { "P - P(0) is " } else { "" };
        entry("Member", format!("{of}{}", member.normal_form()));
    }
    let polynomial = sbox.summary.expanded.as_ref().map(|polynomial| polynomial.to_text(field));
    if let Some(text) = polynomial.filter(|text| text.len() <= MOST_SHOWN_CHARACTERS) {
        entry("Expanded", text);
    }
    if sbox.rounds.is_some_and(|rounds| rounds.casing != Casing::empty(base)) {
        let text = "Affine maps at the ends of P are folded into the matrices and constants of this \
                    code, which so differ from those of the description. Its S-box is what is left.";
        entry("Folded", text.into());
    }
    match (&sbox.summary.counts, sbox.body) {
        (Some(both), _) => {
            let directions = ["Forward", "Inverse"].into_iter().zip(both);
            for ((title, counts), on_scalars) in directions.zip(sbox.summary.scalar_counts) {
                entry(title, format!("{counts}, in F_q"));
                if let Some(other) = on_scalars.filter(|other| other != counts) {
                    entry("", format!("On scalars: {other}"));
                }
            }
        }
        (_, Body::Tables(_)) => {
            entry("Timing", "NOT CONSTANT-TIME: each direction is one table lookup.".into());
        }
        _ => {
            entry("Timing", "NOT CONSTANT-TIME: powers and products are the language's own.".into())
        }
    }
    match &sbox.summary.circuit {
        Some(Circuit::R1cs(system)) => {
            let each = system.constraints();
            let count = sbox.design.map_or(each.to_string(), |design| {
                let all = each * design.sbox_count();
                format!("{all}, which is {each} for each S-box, and linear ones that --O2 removes")
            });
            entry("Circuit", format!("R1CS constraints in either direction: {count}"));
        }
        Some(Circuit::Air { air, degree }) => {
            entry("Circuit", format!("Auxiliary columns: {}, at degree {degree}", air.columns));
        }
        None => {}
    }
    if let (Some(_), Some(counts)) = (sbox.relay, &sbox.summary.relay_counts) {
        entry("", format!("In a long batch, where neighbours share a power: {counts}"));
    }
    match sbox.summary.doubt() {
        None => entry("Proved", proved(sbox)),
        Some(doubt) => entry("Sampled", format!("NO PROOF: {doubt}.")),
    }
    for warning in &sbox.summary.warnings {
        entry("WARNING", format!("{}.", warning.message));
    }
    if sbox.design.is_some() {
        entry("Caution", "No security is claimed for this permutation, nor for its rounds.".into());
    } else if let Some(scaling) = map.scaling_exponent() {
        let exponent = if map.member().is_some() { "(n+2m)".into() } else { scaling.to_string() };
        let law = match has_constant {
            false => format!("P(c x) = c^{exponent} P(x)"),
            true => format!("P(c x) - P(0) = c^{exponent} (P(x) - P(0))"),
        };
        entry("Caution", format!("{law} for all c in F_q. A design must break this symmetry."));
    }
    lines
}

/// The header, with `mark` before each line.
pub fn comment(sbox: &Sbox, mark: &str) -> String {
    let lines = header(sbox).into_iter().map(|line| format!("{mark} {line}").trim_end().to_owned());
    lines.collect::<Vec<_>>().join("\n")
}

fn proved(&Sbox { summary, body, design, rounds, .. }: &Sbox) -> String {
    let subject = if let Body::Tables(_) = body { "tables" } else { "programs" };
    let circuit =
        if summary.circuit.is_some() { " The circuit's program gives P(x) too." } else { "" };
    let method = match summary.evidence {
        [Evidence::Exhaustion, Evidence::Exhaustion] => "trying each x",
        _ => "algebra",
    };
    let ranges = if summary.has_ranges { " No signed lane overflows." } else { "" };
    let claim = match (design, rounds) {
        (None, _) => format!("For all x, forward(x) = P(x) and inverse(P(x)) = x, by {method}."),
        (Some(_), None) => format!(
            "The S-box is P and its inverse undoes it, by {method}. The rounds are printed as described."
        ),
        (Some(_), Some(_)) => format!(
            "For all states, both directions are those of the description: the S-box by {method}, and \
             the matrices and constants by linear algebra."
        ),
    };
    format!(
        "{claim}{ranges}{circuit} This is about \
         the {subject} that were printed here; their printing, the field arithmetic and the \
         compiler are trusted."
    )
}

/// `text` in a column beside `label`, broken at spaces.
fn wrapped(label: &str, text: &str) -> Vec<String> {
    const LABEL_WIDTH: usize = 9;
    let mut lines = Vec::new();
    let mut line = format!("{label:LABEL_WIDTH$}");
    for word in text.split(' ') {
        if line.len() > LABEL_WIDTH && line.len() + word.len() >= WIDTH {
            lines.push(std::mem::replace(&mut line, " ".repeat(LABEL_WIDTH)));
        }
        line = line + " " + word;
    }
    lines.push(line);
    lines
}
