//! `docs/limits.md` lists exactly the limits of `limits.rs`, with their values.

use std::collections::BTreeMap;

/// A number, `1 << k` or `2^k`, with any separators.
fn number(text: &str) -> u128 {
    let text = text.replace(['_', ',', ' ', ';'], "").replace("1<<", "2^");
    match text.strip_prefix("2^") {
        Some(exponent) => 1 << exponent.parse::<u32>().unwrap(),
        None => text.parse().unwrap_or_else(|_| panic!("{text} is not a number")),
    }
}

#[test]
fn the_manual_lists_every_limit() {
    let constants = include_str!("../../src/limits.rs").lines().filter_map(|line| {
        let (name, rest) = line.strip_prefix("pub const ")?.split_once(':')?;
        Some((name, number(rest.split_once('=')?.1)))
    });
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/limits.md"));
    let page = page.unwrap();
    let rows = page.lines().filter_map(|line| {
        let [_, _, value, name, _] = line.split('|').collect::<Vec<_>>()[..] else { return None };
        Some((name.trim().strip_prefix('`')?.strip_suffix('`')?, number(value)))
    });
    let constants: BTreeMap<_, _> = constants.collect();
    assert!(constants.contains_key("MAX_Q_BITS"));
    assert_eq!(rows.collect::<BTreeMap<_, _>>(), constants, "docs/limits.md is stale");
}
