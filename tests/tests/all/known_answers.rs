//! The library against the answers in `vectors/`, which come from the definition in PARI/GP.

use num_bigint::BigUint;
use redei_gen::Params;
use redei_gen::internal::ElementReader;
use redei_gen::math::{Instance, expand};
use serde_json::{Value, json};

fn instance(arguments: &Value) -> Instance {
    let set = |params: Params, (key, value): (&String, &Value)| {
        let value = value.as_str().unwrap();
        match key.as_str() {
            "q" => params.q(value),
            "n" => params.n(value),
            "m" => params.m(value),
            "l" => params.l(value),
            "alpha" => params.alpha(value),
            "family" => params.family(value),
            "modulus" => params.modulus(value),
            "nonresidue" => params.nonresidue(value),
            _ => panic!("unknown parameter {key}"),
        }
    };
    arguments.as_object().unwrap().iter().fold(Params::new(), set).instance().unwrap()
}

fn assert_answers(file: &str) {
    let cases: Vec<Value> = serde_json::from_str(file).unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let (arguments, map) = (&case["args"], instance(&case["args"]));
        let (field, base) = (map.field(), map.field().base());
        let modulus = Vec::from_iter(base.modulus().iter().map(|c| u64::try_from(c).unwrap()));
        let found = json!({
            "p": base.p().to_string(),
            "k": base.degree(),
            "modulus": (base.degree() > 1).then_some(modulus),
            "nonresidue": base.index(field.nonresidue()).to_string(),
            "alpha": field.show(map.alpha()),
            "split": map.is_split(),
            "permutes": map.permutes().is_ok(),
        });
        for (key, value) in found.as_object().unwrap() {
            assert_eq!(*value, case[key], "{key} of {arguments}");
        }
        let reader = ElementReader::new(field);
        for pair in case["pairs"].as_array().unwrap() {
            let x = reader.read(pair[0].as_str().unwrap()).unwrap();
            assert_eq!(field.show(&map.evaluate(&x)), pair[1], "P({}) of {arguments}", pair[0]);
        }
        if let Some(wanted) = case.get("terms") {
            let pair =
                |exponent: &BigUint, coefficient| [exponent.to_string(), field.show(coefficient)];
            let polynomial = expand(&map, 1000).unwrap();
            let terms =
                polynomial.terms().iter().map(|term| pair(&term.exponent, &term.coefficient));
            assert_eq!(json!(Vec::from_iter(terms)), *wanted, "terms of {arguments}");
        }
    }
}

#[test]
fn primes_of_one_word() {
    assert_answers(include_str!("../../vectors/word.json"));
}

#[test]
fn prime_powers_wide_primes_and_huge_n() {
    assert_answers(include_str!("../../vectors/wide.json"));
}
