//! The commands in the `console` blocks of the README and the manual print what is shown there.

#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::support::{BINARY, Redei};

fn pages() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let manual = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = manual.filter(|path| path.is_file() && path.extension().unwrap() == "md");
    let read = |path: PathBuf| (path.clone(), fs::read_to_string(path).unwrap());
    paths.chain([root.join("README.md")]).map(read).collect()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    let is_wanted = |block: &&str| block.lines().next() == Some(language);
    fenced.filter(is_wanted).map(|block| &block[language.len()..]).collect()
}

/// A page's first `toml` block is its `redei.toml` and its first `c` block its `main.c`. A last
/// line `...` stands for more output.
#[test]
fn every_command_prints_what_is_shown() {
    let mut commands = 0;
    for (path, page) in pages() {
        let folder = tempfile::tempdir().unwrap();
        for (language, file) in [("toml", "redei.toml"), ("c", "main.c")] {
            if let Some(text) = blocks(&page, language).first() {
                fs::write(folder.path().join(file), text).unwrap();
            }
        }
        for session in blocks(&page, "console").iter().flat_map(|block| block.split("\n$ ").skip(1))
        {
            let (line, shown) = session.split_once('\n').unwrap_or((session, ""));
            let line = line.replace("cargo run -p redei-gen --", "redei");
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("exec 2>&1; redei() {{ \"$0\" \"$@\"; }}; {line}"), BINARY]);
            let printed = Redei::from(shell).inside(&folder).run().stdout;
            match shown.trim_end().strip_suffix("...") {
                Some(start) => assert!(printed.starts_with(start), "{path:?}: {line}\n{printed}"),
                None => assert_eq!(printed.trim_end(), shown.trim_end(), "{path:?}: {line}"),
            }
            commands += 1;
        }
    }
    assert!(commands >= 15, "only {commands} commands were found");
}

#[test]
fn every_link_leads_to_a_file_and_its_heading() {
    let anchor = |heading: &str| -> String {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&c| c.is_alphanumeric() || c == '-').collect()
    };
    for (path, page) in pages() {
        let links = page.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0);
        for link in links {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{path:?}: {link}");
            if !heading.is_empty() {
                let text = fs::read_to_string(target).unwrap();
                let mut anchors = text.lines().filter(|line| line.starts_with('#')).map(anchor);
                assert!(anchors.any(|anchor| anchor == heading), "{path:?}: {link}");
            }
        }
    }
}
