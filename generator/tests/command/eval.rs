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

#[test]
fn tables_as_spreadsheets_pandas_and_r_save_them() {
    let tables = [
        "a,b\n2,3\n1,0\n",
        "A;B;;\n2;3;;\n;;;\n1;0;;\n",
        "sep=;\nb;a\n3;2\n0;1\n",
        ",a,b\n0,2,3\n1,1,0\n",
        ",0,1\n0,2,3\n1,1,0\n",
        "\tx\ty\n0\t2.0\t3.0\n1\t1.0\t0.0\n",
        "\"\",\"re\",\"im\"\n\"1\",2,3\n\"2\",1,0\n",
        "id,note,b,a\n7,\"first, best\",3,2\n8,,0,1\n",
        "x1,x0\n3,2\n0,1\n",
        "Test points\n\na,b\n2,3\n1,0\n",
        "x\n\"2,3\"\n1\n",
        ",x\n0,2 + 3*u\n1,\"(1, 0)\"\n",
        "2.000e+00 3.000e+00\n1.000e+00 0.000e+00\n",
        "b a\n3 2\n0   1\n",
        "2 3\n1\u{a0}0\n",
        "2.0,3.0\n1\u{a0},\u{a0}0\n",
    ];
    for table in tables {
        for bytes in &encodings(table)[..2] {
            assert_eq!(redei(EVAL).input(&**bytes).stdout(), "3,16\n1,0\n", "{table}");
        }
    }
    assert_eq!(redei(EVAL).input("a,b\n").stdout(), "");
    assert_eq!(redei("eval --q m31 --n 1").input("1.234E+03;-1.0e1").stdout(), "1234,2147483637\n");
    assert_eq!(redei(EVAL).arg("2 3").stdout(), "3,16\n");
    redei(EVAL).input("x,y\n2,3").run().exits(0).says(&["line 1, `x,y`, is taken for a header"]);
}

#[test]
fn a_table_that_cannot_be_read_names_its_true_cause() {
    let cases = [
        ("1.78E+09,5", "floating point"),
        ("a,b\n9007199254740994.0,5", "floating point"),
        ("2.5,1", "whole numbers"),
        ("1.000,1", "whole numbers"),
        ("\"1,024\",\"5\"", "holds a comma"),
        ("a;b\n2,0;5,0", "holds a comma"),
        ("1\u{a0}024,5", "no-break space"),
        ("1\u{202f}234", "no-break space"),
        ("1 024", "grouped"),
        ("2 -5", "pair or a difference"),
        ("a,b\n,5", "empty"),
        ("a\tb\n2\t", "empty"),
        ("a,b\n1,024,5", "header has 2 cells and this row 3"),
        ("0,2,5", "3 columns"),
        ("x,y,z\n0,2,5", "3 columns"),
        ("NaN,NaN\n2,5", "holds no value"),
        ("#DIV/0!,5", "holds no value"),
        ("t\n2,5", "`t` is not known"),
        ("x - 1\n2,5", "write u"),
        ("hello", "`hello` is not known"),
    ];
    for (table, phrase) in cases {
        redei("eval --q m61 --n 1").input(table).refuses(&[phrase]);
    }
    redei(EVAL).input("2,3\na,b\n").run().exits(2).says(&["line 2"]);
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
