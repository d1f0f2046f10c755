//! `redei eval` as a filter: input as editors save it, errors by line, and streaming.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout};

use crate::support::{encodings, redei};

/// P(x) = x^(1 + 24) = x·N(x) over F_23(i), so P(2 + 3i) = 13·(2 + 3i) = 3 + 16i.
const EVAL: &str = "eval --q 23 --n 1 --m 1";

#[test]
fn negative_elements_may_stand_among_the_flags() {
    assert_eq!(redei("eval -2,-3 --q 23 --n 1 -u --m -21 -1").stdout(), "20,7\n0,22\n22,0\n");
    assert_eq!(redei(EVAL).words("-3,-16 --inverse").stdout(), "21,20\n");
}

#[test]
fn input_as_editors_save_it() {
    let text = "# points, à la main\n\n2,3,\n,,\n// again\n  2³ − 6 + 3u  #8\n\t\n1 \\\\ last";
    for bytes in encodings(text) {
        assert_eq!(redei(EVAL).input(bytes).stdout(), "3,16\n3,16\n1,0\n");
    }
    assert_eq!(redei(EVAL).input(b"# caf\xe9 in a code page\n2,3\n").stdout(), "3,16\n");
    assert_eq!(redei(EVAL).stdout(), "");
}

#[test]
fn an_error_names_its_line_and_follows_the_good_results() {
    for bytes in encodings("2,3\n\n# 99\n23,0\n1,0\n") {
        let run = redei(EVAL).input(bytes).run().exits(2).says(&["line 4", "`23,0`", "below q"]);
        assert_eq!(run.stdout, "3,16\n");
    }
    for damaged in ["#VALUE!,5", "2,#N/A", "2,", "7 // 2"] {
        redei(EVAL).input(damaged).refuses(&["line 1", damaged]);
    }
    redei(EVAL).input(b"2\xb3,1").refuses(&["line 1", "UTF-8"]);
    redei(EVAL).input(vec![b'1'; 1 << 20]).refuses(&["line 1", "longer than"]);
}

fn spawn() -> (Child, ChildStdin, BufReader<ChildStdout>) {
    let mut child = redei(EVAL).command.spawn().unwrap();
    let (stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    (child, stdin, BufReader::new(stdout))
}

#[test]
fn each_answer_comes_before_the_next_question_and_a_closed_pipe_ends_it() {
    let (child, mut stdin, mut stdout) = spawn();
    for question in ["2,3\n", "2,3\r\n", "2,3\n\n2,", "3\n"] {
        stdin.write_all(question.as_bytes()).unwrap();
        let mut answer = String::new();
        stdout.read_line(&mut answer).unwrap();
        assert_eq!(answer, "3,16\n");
    }
    drop(stdout);
    // The input never ends, so only the closed pipe can stop the command.
    while stdin.write_all(b"2,3\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(target_os = "linux")]
#[test]
fn memory_does_not_grow_with_the_input() {
    let (mut child, mut stdin, stdout) = spawn();
    let mut answers = stdout.lines();
    let mut peak_kilobytes_after = |rounds| {
        for _ in 0..rounds {
            stdin
                .write_all("2,3 # padding, so that input kept would show\n".repeat(500).as_bytes())
                .unwrap();
            assert!(answers.by_ref().take(500).all(|answer| answer.unwrap() == "3,16"));
        }
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let mut words = status.split_whitespace().skip_while(|word| *word != "VmHWM:");
        words.nth(1).unwrap().parse::<u64>().unwrap()
    };
    let (early, late) = (peak_kilobytes_after(10), peak_kilobytes_after(300));
    assert!(late < early + 500, "{early} kB grew to {late} kB");
    drop(stdin);
    assert!(child.wait().unwrap().success());
}
