//! Replays the fuzzers' seeds, which also keeps their checks compiling without libFuzzer.

#[path = "../../../fuzz/src/lib.rs"]
mod readers;

fn replay(target: &str, check: fn(&[u8])) {
    let folder = format!("{}/../fuzz/seeds/{target}", env!("CARGO_MANIFEST_DIR"));
    for seed in std::fs::read_dir(folder).unwrap() {
        let bytes = std::fs::read(seed.unwrap().path()).unwrap();
        (0..=bytes.len()).for_each(|length| check(&bytes[..length]));
    }
}

#[test]
fn every_prefix_of_every_seed() {
    replay("expression", readers::expression::check);
    replay("element", readers::element::check);
    replay("polynomial", readers::polynomial::check);
    replay("formula", readers::formula::check);
    replay("manifest", readers::manifest::check);
}
