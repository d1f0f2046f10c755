//! Standard output for results and standard error for the rest. Neither panics when it is closed,
//! and colour reaches only a terminal.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use clap::builder::styling::{AnsiColor, Style};

/// One step of the work, such as `wrote` and a path.
pub fn progress(verb: &str, object: impl Display) {
    labelled(verb, AnsiColor::Green, object);
}

pub fn note(message: impl Display) {
    labelled("note:", AnsiColor::Cyan, message);
}

pub fn warning(message: impl Display) {
    labelled("warning:", AnsiColor::Yellow, message);
}

pub fn error(message: impl Display) {
    labelled("error:", AnsiColor::Red, message);
}

fn labelled(label: &str, colour: AnsiColor, message: impl Display) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    let line = format!("{style}{label}{style:#} {message}\n");
    // If standard error fails there is nowhere left to say so.
    let _ = anstream::stderr().write_all(line.as_bytes());
}

#[derive(Debug, thiserror::Error)]
#[error("cannot write to standard output: {0}")]
pub struct StdoutError(io::Error);

impl StdoutError {
    pub fn is_closed_pipe(&self) -> bool {
        self.0.kind() == io::ErrorKind::BrokenPipe
    }
}

/// Buffered standard output that remembers its first failure, however a command wraps it.
pub struct Stdout {
    writer: BufWriter<io::Stdout>,
    failure: Option<io::Error>,
}

impl Stdout {
    pub fn new() -> Self {
        Self { writer: BufWriter::with_capacity(1 << 16, io::stdout()), failure: None }
    }

    pub fn finish(mut self) -> Result<(), StdoutError> {
        self.failure.map_or_else(|| self.writer.flush(), Err).map_err(StdoutError)
    }

    fn remember(&mut self, error: io::Error) -> io::Error {
        let kind = error.kind();
        if kind != io::ErrorKind::Interrupted {
            self.failure.get_or_insert(error);
        }
        kind.into()
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| self.remember(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().map_err(|error| self.remember(error))
    }
}
