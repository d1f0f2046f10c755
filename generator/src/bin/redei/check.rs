//! `redei check`: whether P permutes, and why. Numbers in the JSON are strings, as they may be wide.

use std::io::{self, Write};

use redei_gen::internal::export::element_text;
use redei_gen::internal::weaknesses;
use redei_gen::math::{Instance, NotAPermutation, corollary};
use serde_json::json;

use crate::flags::ParamFlags;
use crate::{Outcome, Status, console};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  redei check --q 2^31-1 --n 5 --m 4 --l 1")]
pub struct Args {
    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    params: ParamFlags,
}

pub fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let instance = args.params.instance()?;
    let refusal = instance.permutes().err();
    if args.json {
        writeln!(out, "{:#}", to_json(&instance, refusal.as_ref()))?;
    } else {
        write_text(&instance, refusal.as_ref(), out)?;
    }
    // The answer comes first on a terminal. A failure is reported on the way out.
    let _ = out.flush();
    weaknesses(&instance.clone().into()).iter().for_each(console::warning);
    Ok(if refusal.is_none() { Status::Yes } else { Status::No })
}

fn write_text(
    instance: &Instance,
    refusal: Option<&NotAPermutation>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (field, base) = (instance.field(), instance.field().base());
    let [(first, _), (second, _)] = instance.gcds();
    match refusal {
        Some(refusal) => writeln!(out, "{refusal}.")?,
        None => writeln!(out, "P permutes F_{{q^2}}: {first} = 1 and {second} = 1.")?,
    }
    let (q, p, k) = (base.order(), base.p(), base.degree());
    match k {
        1 => writeln!(out, "  q       {q}, a prime")?,
        _ => writeln!(out, "  q       {q} = {p}^{k}, with {} = 0", base.modulus_text())?,
    }
    writeln!(out, "  u^2     {}", element_text(field, &field.embed(field.nonresidue())))?;
    let role = if q.bits() <= 64 { "primitive" } else { "a non-square" };
    writeln!(out, "  gamma   {} ({role})", element_text(field, &field.gamma()))?;
    let kind = if instance.is_split() { "split" } else { "non-split" };
    writeln!(out, "  alpha   {} ({kind})", element_text(field, instance.alpha()))?;
    if let Some(corollary) = corollary(instance) {
        writeln!(out, "  paper   {corollary}")?;
    }
    writeln!(out, "  flags   {}", instance.arguments())
}

fn to_json(instance: &Instance, refusal: Option<&NotAPermutation>) -> serde_json::Value {
    let (field, base) = (instance.field(), instance.field().base());
    let gcds = instance.gcds().map(|(name, value)| (name.to_owned(), value.to_string().into()));
    let warnings: Vec<_> = weaknesses(&instance.clone().into())
        .iter()
        .map(|weakness| json!({ "kind": weakness.name(), "message": weakness.to_string() }))
        .collect();
    json!({
        "warnings": warnings,
        "permutes": refusal.is_none(),
        "split": instance.is_split(),
        "q": base.order().to_string(),
        "p": base.p().to_string(),
        "k": base.degree(),
        "modulus": base.modulus_text(),
        "nonresidue": base.index(field.nonresidue()).to_string(),
        "family": instance.family().to_string(),
        "n": instance.n().to_string(),
        "m": instance.m().to_string(),
        "gamma": field.show(&field.gamma()),
        "alpha": field.show(instance.alpha()),
        "corollary": corollary(instance).map(|corollary| corollary.to_string()),
        "gcds": serde_json::Map::from_iter(gcds),
        "nearest_n": refusal.map(|refusal| refusal.nearest_n().to_string()),
        "nearest_m": refusal.and_then(NotAPermutation::nearest_m).map(ToString::to_string),
    })
}
