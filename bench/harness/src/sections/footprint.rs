//! What an S-box adds to a build: the compiler's time, and the size of what it writes.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::Bench;
use crate::builds::output;
use crate::report::{Bound, Table, figure};

/// As `cargo build --release` has them.
const RELEASE: [&str; 4] = ["--edition=2024", "-Copt-level=3", "-Cstrip=debuginfo", "-Awarnings"];

/// Runs both directions on one element and on a batch, whose length the compiler cannot know.
const BATCHES: &str = r#"
    let mut xs = vec![sbox::Element::U; std::env::args().count()];
    sbox::forward_batch(&mut xs);
    sbox::inverse_batch(&mut xs);
    println!("{}", sbox::inverse(sbox::forward(xs[0])));"#;

const SLICES: &str = "
    let (mut a, mut b): (Vec<_>, Vec<_>) = xs.iter().map(|x| x.coordinates().into()).unzip();
    sbox::forward_slices(&mut a, &mut b);
    sbox::inverse_slices(&mut a, &mut b);
    std::hint::black_box([a, b]);";

/// The most that a program with one S-box should take.
const MOST_BYTES: f64 = 1e6;

struct Footprint {
    seconds: f64,
    bytes: f64,
}

impl Footprint {
    fn of(compiler: &mut Command, product: &Path) -> Result<Self> {
        let before = seconds_of_children()?;
        output(compiler.arg("-o").arg(product))?;
        let seconds = seconds_of_children()? - before;
        Ok(Self { seconds, bytes: fs::metadata(product)?.len() as f64 })
    }

    fn cells(&self) -> [String; 2] {
        [format!("{:.1}", self.seconds), figure(self.bytes / 1e3)]
    }
}

/// The processor's time, in all threads of the children that have ended.
fn seconds_of_children() -> Result<f64> {
    let status = fs::read_to_string("/proc/self/stat")?;
    let (_, fields) = status.rsplit_once(") ").context("/proc/self/stat has no name")?;
    // The fields cutime and cstime, in hundredths.
    let hundredths = fields.split(' ').skip(13).take(2).map(str::parse::<f64>);
    Ok(hundredths.sum::<Result<f64, _>>()? / 100.0)
}

pub fn builds(bench: &mut Bench) -> Result<()> {
    let (generated, folder) = (bench.builds.generated()?, bench.builds.scratch("footprint")?);
    let rustc = || {
        let mut rustc = Command::new("rustc");
        rustc.args(RELEASE).arg("-L").arg(&folder);
        rustc
    };
    let program = |source: String| {
        fs::write(folder.join("main.rs"), source)?;
        let mut rustc = rustc();
        Footprint::of(
            rustc.arg(folder.join("main.rs")).arg("--extern=redei_runtime"),
            &folder.join("main"),
        )
    };
    let library = ["--crate-type=lib", "--crate-name=redei_runtime", "--cfg=feature=\"std\""];
    let runtime = Footprint::of(
        rustc().args(library).arg("../runtime/src/lib.rs"),
        &folder.join("libredei_runtime.rlib"),
    )?;
    let [seconds, size] = program("fn main() { println!(); }".into())?.cells();
    println!("The runtime takes {:.1} s of CPU, once.", runtime.seconds);
    println!("A program without an S-box takes {seconds} s and {size} kB.\n");

    let table = Table::new(&["Rust, s", "kB", "with slices", "kB", "C, s", "kB"]);
    let mut sizes = Vec::new();
    let mut fields = BTreeSet::new();
    for workload in bench.workloads.iter().filter(|workload| fields.insert(workload.field)) {
        let file = generated.join(workload.name);
        let module = format!("mod sbox {{ include!({:?}); }}", file.with_extension("rs"));
        let batches = program(format!("{module} fn main() {{ {BATCHES} }}"))?;
        let both = program(format!("{module} fn main() {{ {BATCHES} {SLICES} }}"))?;
        let mut cc = Command::new("cc");
        let c = Footprint::of(
            cc.args(["-O2", "-c"]).arg(file.with_extension("c")),
            &folder.join("sbox.o"),
        )?;
        table.row(workload.name, [batches.cells(), both.cells(), c.cells()].as_flattened());
        sizes.push((workload.name.to_owned(), batches.bytes / MOST_BYTES));
    }
    bench.targets.judge("size of a program with one S-box, over 1 MB", Bound::AtMost(1.0), &sizes);
    Ok(())
}
