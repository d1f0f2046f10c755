//! Each piece of C says exactly what it uses. A need that is left out shows in a compiler only
//! for the rare S-box in which nothing else has it, so here it is compared with the text.

use std::collections::BTreeSet;

use redei_templates::{Names, Piece, Pieces};

use crate::emit::Sbox;
use crate::input::manifest::Manifest;
use crate::input::options::{Form, Language, Options};
use crate::input::params::{Params, read_map};
use crate::lower::lower;
use crate::math::design::Design;
use crate::math::map::Map;
use crate::plan::{plan, plan_design};
use crate::program::Target;
use crate::prove::{prove, prove_design};
use crate::summary::Summary;

/// Every branch of the templates: each kind of prime and of extension, with and without spare bits.
const FIELDS: &str = "m31 babybear 2^32-5 2^49-81 m61 goldilocks 2^64-59 2^127-1 2^255-19 \
    2^256-2^32-977 2^607-1 3^5 3^13 5^4 251^2 (2^64+13)^2";

/// Between them they take each way to mix: a program, sums, quads with a diagonal, and a table.
const DESIGNS: [&str; 2] = [
    "width = 4\nlinear = { circulant = [7, 1, 3, 5] }\n\
     partial-linear = { ones-plus-diagonal = [1, 2, 2, 1] }",
    "width = 10\nlinear = 'cauchy'",
];

fn sbox(q: &str) -> (u32, Map) {
    let read = |n: u32| (n, read_map(&Params::new().q(q).n(n).m(2).l(1)).unwrap().0);
    (3..).step_by(2).map(read).find(|(_, map)| map.permutes().is_ok()).unwrap()
}

fn design(q: &str, keys: &str) -> Design {
    let (n, _) = sbox(q);
    let text = format!(
        "[[permutation]]\nname = 's'\nq = '{q}'\nn = {n}\nm = 2\nl = 1\nseed = ''\n\
         rounds = ['1 full', '1 partial']\n{keys}"
    );
    let manifest = Manifest::from_bytes(text.as_bytes(), "redei.toml".into()).unwrap();
    manifest.job(None).unwrap().design.unwrap()
}

fn pieces(map: &Map, design: Option<&Design>, form: Form) -> Vec<(Piece, Vec<usize>)> {
    let (options, field) = (Options::default(), map.field().base());
    let target = Target::of(Language::C, &options, field).unwrap();
    let proved = match design {
        None => prove(map, lower(plan(map, target, form).unwrap(), field), &options),
        Some(it) => {
            prove_design(it, lower(plan_design(it, target, form).unwrap(), field), &options)
        }
    };
    let proved = proved.unwrap();
    let summary = Summary::new(map, design, &options, &proved, &[]);
    let sbox = Sbox::new(map, design, &options, &proved, &summary);
    let names = Names { banner: "", stem: "s", symbol: "s", hides_header: false, fingerprint: 0 };
    let pieces = Pieces::default();
    pieces.of(&super::source(&sbox, names, pieces.scope("fq")))
}

/// Those outside comments.
fn identifiers(text: &str) -> BTreeSet<String> {
    let mut parts = text.split("/*");
    let first = parts.next();
    let code = first.into_iter().chain(parts.map(|part| part.split_once("*/").unwrap().1));
    let words = code.flat_map(|code| code.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    words.map(String::from).collect()
}

#[test]
fn each_piece_needs_what_it_names_and_nothing_else() {
    let programs = FIELDS.split_whitespace().map(|q| (q, Form::Auto));
    let sboxes = programs.chain([("11", Form::Table), ("9", Form::Table)]);
    let mut sources = Vec::from_iter(sboxes.map(|(q, form)| pieces(&sbox(q).1, None, form)));
    let fields = ["m31", "babybear", "goldilocks", "m61"].map(|q| (q, Form::Auto));
    for (q, form) in fields.into_iter().chain([("27", Form::Table)]) {
        let designs = DESIGNS.map(|keys| design(q, keys));
        sources.extend(designs.iter().map(|design| pieces(&design.sbox, Some(design), form)));
    }
    let mut wrong = BTreeSet::new();
    for pieces in sources {
        let name = |piece: &Piece| piece.name.clone();
        let defined: BTreeSet<_> = pieces.iter().filter_map(|(piece, _)| name(piece)).collect();
        assert!(defined.len() > 20);
        for (piece, needed) in &pieces {
            let needs: BTreeSet<_> = needed.iter().filter_map(|&i| name(&pieces[i].0)).collect();
            let mut named = &identifiers(&piece.text) & &defined;
            named.retain(|other| Some(other) != name(piece).as_ref());
            // The printer itself notes what these use, as it prints their macros.
            let is_noted = needs.iter().chain(&name(piece)).any(|name| name.contains("_STEPS"));
            let declares = piece.text.contains("It is made of these");
            if needs != named && !is_noted && !declares {
                wrong.insert(format!("{:?} differs by {:?}", piece.name, &needs ^ &named));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
