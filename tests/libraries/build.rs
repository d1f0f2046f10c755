mod cases;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use cases::{Case, CASES};

const LINTS: &str = "#![doc = \"Generated.\"] #![allow(clippy::blanket_clippy_restriction_lints, reason = \"a test\")]
    #![deny(clippy::nursery, clippy::restriction, missing_docs, rust_2018_idioms, unreachable_pub, unused_qualifications)]";

fn main() -> Result<(), Box<dyn Error>> {
    let mut modules = String::new();
    for &Case { name, q, n, m, l, family, form } in &CASES {
        let library = name.split('_').next().unwrap_or(name);
        let builder = redei_gen::Builder::new(name).q(q).n(n).m(m).l(l).family(family).form(form);
        builder.library(library).self_test(true).warnings(false).generate()?;
        modules += &format!("pub mod {name} {{ {LINTS} include!(\"{name}.rs\"); }}\n");
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("modules.rs"), modules)?)
}
