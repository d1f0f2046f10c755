mod cases;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use cases::{Case, CASES};

const DEGREES: [(&str, u32); 6] = [
    ("plonky3_mersenne", 3),
    ("plonky3_mersenne_split", 2),
    ("plonky3_goldilocks", 5),
    ("plonky3_negative", 3),
    ("plonky3_identity", 3),
    ("plonky3_wide", 3),
];

const LINTS: &str = "#![doc = \"Generated.\"] #![allow(clippy::blanket_clippy_restriction_lints, reason = \"a test\")]
    #![deny(clippy::nursery, clippy::restriction, missing_docs, rust_2018_idioms, unreachable_pub, unused_qualifications)]";

fn main() -> Result<(), Box<dyn Error>> {
    let mut modules = String::new();
    for &Case { name, q, n, m, l, family, form } in &CASES {
        let library = name.split('_').next().unwrap_or(name);
        let builder = redei_gen::Builder::new(name).q(q).n(n).m(m).l(l).family(family).form(form);
        let builder = match DEGREES.iter().find(|(case, _)| *case == name) {
            Some((_, degree)) => builder.constraint_degree(degree),
            None => builder,
        };
        builder.library(library).self_test(true).warnings(false).generate()?;
        modules += &format!("pub mod {name} {{ {LINTS} include!(\"{name}.rs\"); }}\n");
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("modules.rs"), modules)?)
}
