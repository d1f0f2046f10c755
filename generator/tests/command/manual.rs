//! The commands in the manual's `console` blocks print what the manual shows.

#![cfg(unix)]

use std::fs;
use std::process::Command;

use crate::support::{BINARY, Redei};

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language))
}

/// The page's first `toml` block is its `redei.toml`, and a last line `...` stands for more output.
fn check_page(name: &str) {
    let page =
        fs::read_to_string(format!("{}/../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let folder = tempfile::tempdir().unwrap();
    if let Some(manifest) = blocks(&page, "toml").next() {
        fs::write(folder.path().join("redei.toml"), manifest).unwrap();
    }
    let sessions = blocks(&page, "console").flat_map(|block| block.split("\n$ redei ").skip(1));
    let sessions: Vec<_> = sessions.collect();
    assert!(!sessions.is_empty());
    for session in sessions {
        let (words, shown) = session.split_once('\n').unwrap_or((session, ""));
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("\"$0\" {words} 2>&1"), BINARY]);
        let printed = Redei::from(shell).inside(&folder).run().stdout;
        match shown.trim_end().strip_suffix("...") {
            Some(start) => assert!(printed.starts_with(start), "{words}\n{printed}"),
            None => assert_eq!(printed.trim_end(), shown.trim_end(), "{words}"),
        }
    }
}

#[test]
fn the_command_line() {
    check_page("command-line.md");
}

#[test]
fn the_manifest() {
    check_page("manifest.md");
}
