//! Markdown tables, and the list of targets.

use std::fmt::Display;
use std::process::Command;

use crate::builds::output;

pub fn print_machine(native: bool) {
    let cpus = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| {
        let line = cpus.lines().find(|line| line.starts_with(name));
        line.and_then(|line| line.split_once(": ")).map_or("unknown", |(_, value)| value)
    };
    println!(
        "Processor: {} (family {}), {} cores",
        field("model name"),
        field("cpu family"),
        cores()
    );
    for tool in ["rustc", "gcc", "clang"] {
        let version = output(Command::new(tool).arg("--version")).unwrap_or_default();
        println!("{}", version.lines().next().unwrap_or(&format!("{tool}: not installed")));
    }
    let build = if native { "target-cpu=native with LTO" } else { "default release build" };
    let limit = std::env::var("REDEI_ISA").map(|isa| format!(", REDEI_ISA={isa}"));
    println!(
        "Ours: {build}{}. Peers: LTO, built for the same instruction set.",
        limit.unwrap_or_default()
    );
    println!("Times are nanoseconds per element.");
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Prints each row as it comes, so the widths of the columns are fixed.
pub struct Table {
    first: usize,
    widths: Vec<usize>,
}

impl Table {
    pub fn new(headings: &[&str]) -> Self {
        Self::with_labels_of(18, headings)
    }

    fn with_labels_of(first: usize, headings: &[&str]) -> Self {
        let widths: Vec<_> = headings.iter().map(|text| text.chars().count().max(8)).collect();
        let rule: String = widths.iter().map(|&width| "-".repeat(width + 1) + ":|").collect();
        let table = Self { first, widths };
        table.row("", headings);
        println!("|{}|{rule}", "-".repeat(first + 2));
        table
    }

    pub fn row(&self, label: impl Display, cells: &[impl AsRef<str>]) {
        let cells = cells.iter().map(AsRef::as_ref).zip(&self.widths);
        let cells: String = cells.map(|(cell, &width)| format!(" {cell:>width$} |")).collect();
        println!("| {:<1$} |{cells}", label.to_string(), self.first);
    }
}

/// Three significant digits, or the whole number.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 3.0) as usize;
    format!("{value:.decimals$}")
}

pub fn times(ratio: f64) -> String {
    figure(ratio) + "×"
}

/// As one ratio to judge, or none if there are none.
pub fn geometric_mean(ratios: &[(String, f64)]) -> Vec<(String, f64)> {
    let logarithms = ratios.iter().map(|(_, ratio)| ratio.ln() / ratios.len() as f64);
    logarithms.reduce(|a, b| a + b).map(|mean| (String::new(), mean.exp())).into_iter().collect()
}

#[derive(Clone, Copy)]
pub enum Bound {
    AtLeast(f64),
    AtMost(f64),
}

#[derive(Default)]
pub struct Targets(Vec<(String, [String; 4])>);

impl Targets {
    /// Judges the worst of some named ratios. Without any, the target was not selected.
    pub fn judge(&mut self, target: &str, bound: Bound, ratios: &[(String, f64)]) {
        let (sign, limit, shown) = match bound {
            Bound::AtLeast(limit) => (1.0, limit, "≥"),
            Bound::AtMost(limit) => (-1.0, limit, "≤"),
        };
        let worst = ratios.iter().min_by(|a, b| (sign * a.1).total_cmp(&(sign * b.1)));
        if let Some((name, ratio)) = worst {
            let holds = sign * ratio >= sign * limit;
            self.record(target, format!("{shown} {limit}×"), times(*ratio), name, holds);
        }
    }

    pub fn record(&mut self, target: &str, needed: String, found: String, at: &str, holds: bool) {
        let verdict = if holds { "pass" } else { "SHORT" };
        self.0.push((target.into(), [needed, found, at.into(), verdict.into()]));
    }

    pub fn skip(&mut self, target: String) {
        eprintln!("SKIPPED: {target}");
        if self.0.iter().all(|(known, _)| *known != target) {
            self.0.push((target, ["", "", "", "SKIPPED"].map(String::from)));
        }
    }

    pub fn print(&self) {
        println!("\n## Targets\n");
        let first = self.0.iter().map(|(target, _)| target.chars().count()).max().unwrap_or(0);
        let table =
            Table::with_labels_of(first, &["needed", "found", "the worst is at", "verdict"]);
        self.0.iter().for_each(|(target, cells)| table.row(target, cells));
    }
}
