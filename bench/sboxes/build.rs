//! Generates the workloads that `BENCH_WORKLOADS` names, or all of them, in Rust and C. Beside
//! each it leaves the harness its input and its operation counts.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use bench_interface::{BATCH, CONTROL, UNNAMED, WORKLOADS, Workload};
use redei_gen::internal::{Direction, counts};
use redei_gen::math::{Fq2, Instance};
use redei_gen::num_bigint::BigUint;
use redei_gen::{Builder, Form, Params};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=BENCH_WORKLOADS");
    let selection = env::var("BENCH_WORKLOADS").ok();
    let selected = |name| selection.as_ref().is_none_or(|list| list.split(',').any(|w| w == name));
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    let mut modules = Vec::new();
    for &workload in WORKLOADS.iter().chain(&UNNAMED).chain([&CONTROL]) {
        let Workload { name, q, n, m, l, .. } = workload;
        if !selected(name) {
            continue;
        }
        let form = if workload == CONTROL { Form::Table } else { Form::Auto };
        Builder::new(name)
            .q(q)
            .n(n)
            .m(m)
            .l(l)
            .lang("rust,c")
            .form(form)
            .warnings(false)
            .generate()?;

        let instance = Params::new().q(q).n(n).m(m).l(l).instance()?;
        let count = |direction| {
            let counts = counts(&instance.clone().into(), direction);
            counts.map(|counts| counts.multiplications()).ok_or("P does not permute")
        };
        let both = [count(Direction::Forward)?, count(Direction::Inverse)?];
        fs::write(folder.join(name).with_extension("counts"), format!("{both:?}"))?;
        fs::write(folder.join(name).with_extension("input"), input(&instance)?)?;

        let q = instance.field().base().order();
        let alpha = instance.field().show(instance.alpha());
        let [inner, outer] = [q - 1u8, (q + 1u8) * m + n].map(|power| power.to_u64_digits());
        let literal = format!("n: {n}, alpha: {alpha:?}, inner: &{inner:?}, outer: &{outer:?}");
        modules.push(format!("{name} => Literal {{ {literal} }}"));
    }
    Ok(fs::write(folder.join("workloads.rs"), format!("workloads!({});", modules.join(", ")))?)
}

/// 0, u, 1 and 1 + u, then seeded random elements.
fn input(instance: &Instance) -> Result<Vec<u8>, Box<dyn Error>> {
    let (field, base) = (instance.field(), instance.field().base());
    let mut random = fastrand::Rng::with_seed(1);
    let mut coordinate = |position: usize, edge: usize| {
        let mut bytes = [0; 48];
        random.fill(&mut bytes);
        let index = if position < 4 { edge.into() } else { BigUint::from_bytes_le(&bytes) };
        base.from_index(&(index % base.order()))
    };
    let mut bytes = Vec::new();
    for i in 0..BATCH {
        bytes.extend(field.to_bytes(&Fq2 { a: coordinate(i, i / 2)?, b: coordinate(i, i % 2)? }));
    }
    Ok(bytes)
}
