//! Every n and m on small fields: an S-box that is far worse than the rest has a warning.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::tables::{differential, walsh};
use super::tests::quadratic;
use super::*;
use crate::math::equivalence::Shape;
use crate::math::instance::{Family, Instance};

/// How many times the median makes an outlier: in differential uniformity, and in linearity.
const OUTLIER: [f64; 2] = [5.0, 3.5];

/// One map of each shape. Non-split, n counts modulo q² − 1; `is_whole` takes it past q + 1.
fn all_maps(q: u32, is_whole: bool) -> Vec<Map> {
    let (field, mut seen, mut maps) = (quadratic(q), BTreeSet::new(), Vec::new());
    for (l, period) in [(0, q - 1), (1, if is_whole { q * q - 1 } else { q + 1 })] {
        let first = Instance::from_l(field.clone(), Family::H, 1u8.into(), 0.into(), l.into());
        let first = first.unwrap();
        for (n, m) in (1..period).step_by(2).flat_map(|n| (0..q - 1).map(move |m| (n, m))) {
            let map = Map::from(first.with(Family::H, n.into(), m.into()).unwrap());
            let member = map.member().unwrap();
            if member.permutes() && seen.insert(Shape::of(member)) {
                maps.push(map);
            }
        }
    }
    maps
}

/// Returns how many outliers there were.
fn sweep(q: u32, is_whole: bool) -> usize {
    let (small, maps) = (SmallField::new(quadratic(q).base()), all_maps(q, is_whole));
    let count = |map: &Map| {
        let lookup = Lookup::of(&small, map);
        [differential::uniformity(&lookup, &()) as f64, walsh::linearity(&lookup, &())]
    };
    let figures: Vec<_> = maps.par_iter().map(count).collect();
    let medians = [0, 1].map(|i| {
        let mut all: Vec<_> = figures.iter().map(|both| both[i]).collect();
        all.sort_by(f64::total_cmp);
        all[all.len() / 2]
    });
    let (mut outliers, mut worst) = (0, [0f64; 2]);
    for (map, figures) in maps.iter().zip(figures) {
        let ratios = [0, 1].map(|i| figures[i] / medians[i]);
        outliers += usize::from(ratios[0] > OUTLIER[0] || ratios[1] > OUTLIER[1]);
        if weaknesses(map).is_empty() {
            worst = [0, 1].map(|i| worst[i].max(ratios[i]));
            assert!(worst[0] <= OUTLIER[0] && worst[1] <= OUTLIER[1], "{}", map.arguments());
        }
        let bounds = proved::of_member(map.member().unwrap());
        for (figure, bounds) in
            figures.iter().zip([bounds.differential_uniformity, bounds.linearity])
        {
            let (least, most) = super::tests::range(&bounds);
            assert!((least - 1e-6..=most + 1e-6).contains(figure), "{}", map.arguments());
        }
    }
    println!("q = {q}: {} shapes, {outliers} outliers; without a warning {worst:.1?}", maps.len());
    outliers
}

#[test]
fn every_outlier_has_a_warning() {
    let fields = [(13, true), (19, true), (25, false), (27, false), (31, false)];
    assert!(fields.map(|(q, is_whole)| sweep(q, is_whole)).iter().sum::<usize>() > 40);
}

#[test]
#[ignore = "takes minutes in a release build"]
fn on_larger_fields_too() {
    let whole = [25, 27, 31, 37].map(|q| sweep(q, true));
    let others = [81, 97, 101, 103, 109, 121, 125, 127].map(|q| sweep(q, false));
    assert!(whole.iter().chain(&others).all(|&outliers| outliers > 0));
}
