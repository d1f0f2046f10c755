//! `redei poly`. The notations themselves are tested in the library, and in PARI/GP.

use serde_json::json;

use crate::support::redei;

#[test]
fn the_binomial_of_the_paper_is_printed_in_each_format() {
    // P₂ = 3x^(2q+1) + αx³, with α = 1.
    let output = |format: &str| redei("poly --q 11 --n 3 --format").arg(format).stdout();
    assert_eq!(
        redei("poly --q 11 --n 3").stdout(),
        "P(x) = 3*x^23 + x^3\nmodulo 11, with u^2 = 10\n"
    );
    for (format, phrase) in [
        ("latex", "P(x) = 3 x^{23} + x^{3}\n"),
        ("gp", "vecsum([\n  3*x^23,\n  x^3\n])"),
        ("sage", "Fq = GF(11)\n"),
        ("magma", "Fq := GF(11);\n"),
    ] {
        assert!(output(format).contains(phrase), "{}", output(format));
    }
    assert_eq!(
        redei("poly --q 11 --n 3 --format json").run().exits(0).json(),
        json!({"q": "11", "modulus": "t", "nonresidue": "10", "terms": [["3", "1,0"], ["23", "3,0"]]})
    );
}

/// `.ci/checks/pari` and `.ci/checks/sage` run such output.
#[test]
fn a_long_polynomial_is_never_one_long_list() {
    let output = |format| redei("poly --q m31 --n 2001 --m 1 --l 1 --format").arg(format).stdout();
    let gp = output("gp");
    assert_eq!(gp.matches("x^").count(), 1001);
    assert!(gp.split("vecsum").all(|list| list.len() < 10_000));
    let sage = output("sage");
    assert_eq!(sage.split("\"\"\"").nth(1).unwrap().split_whitespace().count(), 1001);
}

#[test]
fn only_the_inverse_needs_a_permutation() {
    redei("poly --q 13 --n 3").run().exits(0);
    redei("poly --q 13 --n 3 --inverse").run().exits(1).says(&["gcd(n, q-1) = 3"]);
    // In characteristic 3, H₃ = α, so P = x³ on F_9, which is its own inverse.
    assert!(redei("poly --q 3 --n 3 --inverse").stdout().starts_with("P^-1(x) = x^3\n"));
    // For n = q² − 1 both (z + β)^n and (z − β)^n are 1, so H_n vanishes.
    assert_eq!(redei("poly --q 3 --n 8 --l 1 --format json").run().json()["terms"], json!([]));
}

#[test]
fn alpha_is_a_symbol_unless_it_is_given() {
    let first_line = |words: &str| {
        redei("poly --redei").words(words).stdout().lines().next().unwrap().to_owned()
    };
    assert_eq!(first_line("--n 5"), "H_5(x, alpha) = 5*x^4 + 10*alpha*x^2 + alpha^2");
    assert_eq!(
        first_line("--n 5 --family G --q 7"),
        "G_5(x, alpha) = x^5 + 3*alpha*x^3 + 5*alpha^2*x"
    );
    assert_eq!(first_line("--n q-2 --q 7 --alpha 2"), "H_5(x) = 5*x^4 + 6*x^2 + 4");
    assert_eq!(first_line("--n 3 --q 7 --l 4"), "H_3(x) = 3*x^2 + 6");
    let report = redei("poly --redei --n 3 --family g --format json").run().json();
    assert_eq!(report, json!({"terms": [["1", "3", "1"], ["3", "1", "0"]]}));
}

#[test]
fn what_cannot_be_listed_refuses_with_its_size() {
    redei("poly --q 2^127-1 --n 10^18+3").refuses(&["has 500000000000000002 terms", "redei gen"]);
    redei("poly --q 2^31-1 --n 5 --inverse").refuses(&["up to 1073741824 terms", "eval --inverse"]);
    redei("poly --redei --n 10^6").refuses(&["has 500000 terms", "--q"]);
    redei("poly --redei --n 3^40000-1 --q 3").refuses(&["at least 2^63397 terms"]);
}

#[test]
fn flags_that_would_be_ignored_are_refused() {
    redei("poly --n 3").refuses(&["--q"]);
    redei("poly --redei --n 3 --l 1").refuses(&["--q"]);
    redei("poly --redei --n 3 --m 1").refuses(&["--m"]);
    redei("poly --redei --n 3 --inverse").refuses(&["--inverse"]);
    redei("poly --redei --n 3 --q 7 --l 1 --alpha 1").refuses(&["alpha"]);
    redei("poly --redei --n 0").refuses(&["n"]);
}

#[test]
fn check_names_the_corollary() {
    let wanted = "the trinomial P2 of Corollary 7 (n = 5, m = q-4)";
    assert!(redei("check --q 23 --n 5 --m q-4").stdout().contains(wanted));
    assert_eq!(redei("check --q 23 --n 5 --m -3 --json").run().json()["corollary"], wanted);
    assert_eq!(redei("check --q 23 --n 7 --json").run().json()["corollary"], json!(null));
}
