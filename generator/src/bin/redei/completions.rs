//! `redei completions`.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::{Cli, Outcome, Status};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(redei completions bash)")]
pub struct Args {
    /// The shell to write the script for
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(args: Args, out: &mut dyn Write) -> Outcome {
    // clap_complete panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "redei", &mut script);
    out.write_all(&script)?;
    Ok(Status::Yes)
}
