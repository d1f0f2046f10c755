//! `redei check`, and what all commands share: help, completions, colour and failing output.

use serde_json::json;

use crate::support::redei;

#[test]
fn a_no_names_the_gcd_and_the_nearest_parameters_that_work() {
    // q − 1 = 22: n + 2m = 11 fails, while n = 5 gives 13, and m = 5 gives 13.
    let words = "check --q 23 --n 3 --m 4";
    let text = redei(words).run().exits(1).stdout;
    assert!(text.contains("does not permute") && text.contains("gcd(n+2m, q-1) = 11"), "{text}");
    let report = redei(words).arg("--json").run().exits(1).json();
    assert_eq!(report["gcds"], json!({"gcd(n+2m, q-1)": "11", "gcd(n, q-1)": "1"}));
    assert_eq!((&report["nearest_n"], &report["nearest_m"]), (&json!("5"), &json!("5")));
}

#[test]
fn every_command_advises_a_good_s_box() {
    let babybear =
        ["--m 2 --l 1 (a non-split alpha)", "--n 7 --m 2", "`redei search --q 2013265921`"];
    for command in ["gen", "analyze", "eval --inverse", "poly --inverse"] {
        redei(command).words("--q babybear --n 3").run().exits(1).says(&babybear);
    }
    let check = || redei("check --q m31 --n 3 --m 1");
    assert!(check().run().exits(1).stdout.contains("with --l 1 (a non-split alpha), or --n 17."));
    assert_eq!(redei("check --q babybear --n 3 --json").run().json()["nearest_n"], "1");
}

#[test]
fn elements_are_shown_as_in_a_polynomial() {
    let line = |words: &str, label: &str| {
        let text = redei("check --n 7 --m 2").words(words).run().stdout;
        let rest = text.lines().find_map(|line| line.trim().strip_prefix(label)).unwrap().trim();
        rest.rsplit_once(" (").map_or(rest, |(element, _)| element).to_owned()
    };
    assert_eq!(line("--q 25", "u^2"), "t");
    assert_eq!(line("--q 25 --alpha -1", "alpha"), "4");
    // In F_11(i), i, 1 + i, 2 + i and 3 + i have the orders 4, 40, 30 and 24, and 4 + i has 120.
    assert_eq!(line("--q 11", "gamma"), "u + 4");
    let report = redei("check --q 25 --n 7 --m 2 --l 1 --json").run().json();
    for key in ["alpha", "gamma"] {
        let read = redei("eval --q 25 --n 1").arg(line("--q 25 --l 1", key)).stdout();
        assert_eq!(report[key], read.trim());
    }
}

#[test]
fn the_defaults_are_those_of_the_interface() {
    assert_eq!(
        redei("check --q 23 --n 3 --json").stdout(),
        redei("check --q 23 --n 3 --m 0 --l 0 --family h --nonresidue -1 --json").stdout()
    );
}

#[test]
fn weak_parameters_are_a_yes_with_a_warning() {
    let weak = redei("check --q 23 --n 3 --json").run().exits(0).says(&["warning: ", "parallel"]);
    assert_eq!(weak.json()["warnings"][0]["kind"], "parallel-powers");
    let good = redei("check --q 23 --n 3 --m 1 --json").run().exits(0);
    assert_eq!((&good.json()["warnings"], &*good.stderr), (&json!([]), ""));
}

fn commands() -> Vec<String> {
    let help = redei("--help").stdout();
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|name| *name != "help").map(str::to_owned).collect();
    assert!(names.contains(&"check".to_owned()), "{help}");
    names
}

#[test]
fn the_help_of_every_command_has_an_example() {
    for command in commands() {
        let help = redei(&command).arg("--help").stdout();
        let examples = help.split_once("Example").unwrap_or_else(|| panic!("{help}")).1;
        assert!(examples.contains(&format!("redei {command} ")), "{help}");
    }
}

#[test]
fn completions_know_every_command_and_the_parameters() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = redei("completions").arg(shell).stdout();
        for word in commands().iter().map(String::as_str).chain(["nonresidue"]) {
            assert!(script.contains(word), "{shell} lacks {word}");
        }
    }
}

#[test]
fn colour_reaches_a_pipe_only_on_request() {
    for words in ["check --q 4 --n 3", "check --nonsense", "--help"] {
        let plain = redei(words).run();
        assert!(!(plain.stdout + &plain.stderr).contains('\x1b'), "{words}");
        let mut forced = redei(words);
        forced.command.env("CLICOLOR_FORCE", "1");
        let forced = forced.run();
        assert!((forced.stdout + &forced.stderr).contains('\x1b'), "{words}");
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_answer() {
    for (words, status) in
        [("check --q 23 --n 3 --m 1", 0), ("check --q 23 --n 11", 1), ("completions zsh", 0)]
    {
        let mut command = redei(words);
        command.command.stdout(std::io::pipe().unwrap().1);
        assert_eq!(command.run().exits(status).stderr, "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn results_that_cannot_be_written_are_an_error() {
    crate::support::redei_after("exec >/dev/full", "check --q 23 --n 3")
        .refuses(&["cannot write to standard output"]);
}
