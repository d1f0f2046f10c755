//! Cost against strength, as an SVG. The best candidates lie towards the lower left.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Candidate, Ranking};
use crate::analysis::chart::{Axis, Chart, Drawn, GREY, INK, NAVY, ORANGE, font, picture, power};
use crate::output::MARK;

const SIZE: (u32, u32) = (820, 500);

/// Every candidate, listed or not, whose strength has an upper bound.
pub fn svg(ranking: &Ranking) -> String {
    let shown: Vec<&Candidate> =
        ranking.candidates.iter().filter(|c| at(c).1.is_finite()).collect();
    let span = |value: fn((f64, f64)) -> f64| {
        let values = || shown.iter().map(|candidate| value(at(candidate)));
        (values().reduce(f64::min).unwrap_or(1.0), values().reduce(f64::max).unwrap_or(1.0))
    };
    let ((left, right), (bottom, top)) = (span(|point| point.0), span(|point| point.1));
    let (width, height) = ((right - left).max(8.0), (top - bottom).max(2.0));
    let x = Axis::numbers(ranking.work.label(), left - 0.14 * width..left + 1.04 * width, 12);
    let proved = shown.iter().any(|candidate| !candidate.strength.is_exact());
    let title =
        format!("{}{}", ranking.measure.label(), if proved { ", proved upper bound" } else { "" });
    let label = |i: i64| if (0..14).contains(&i) { (1u32 << i).to_string() } else { power(2, i) };
    // The room at the top is for the key.
    let y = Axis::labelled(&title, bottom - 0.1 * height..bottom + 1.16 * height, 12, label);
    let svg = picture(SIZE, x, y, |chart| {
        draw_trade_offs(chart, &shown)?;
        draw_candidates(chart, &shown)
    });
    format!("<!-- {MARK} -->\n{svg}")
}

fn at(candidate: &Candidate) -> (f64, f64) {
    (candidate.cost as f64, candidate.strength.worst_log2())
}

/// A staircase through the trade-offs, which nothing they compete with lies below.
fn draw_trade_offs(chart: &mut Chart, shown: &[&Candidate]) -> Drawn {
    let mut best: Vec<&Candidate> = shown.iter().copied().filter(|c| c.is_trade_off).collect();
    best.sort_by_key(|candidate| candidate.cost);
    best.dedup_by_key(|candidate| candidate.cost);
    let corners = best.windows(2).flat_map(|pair| {
        let (from, to) = (at(pair[0]), at(pair[1]));
        [from, (to.0, from.1), to]
    });
    chart.draw_series([PathElement::new(corners.collect::<Vec<_>>(), INK)])?;
    let style = font(12).pos(Pos::new(HPos::Right, VPos::Top));
    chart.draw_series(best.iter().map(|candidate| {
        let name = format!("n = {}, m = {}", candidate.instance.n(), candidate.instance.m());
        EmptyElement::at(at(candidate))
            + Circle::new((0, 0), 8, INK)
            + Text::new(name, (-6, 9), style.clone())
    }))?;
    Ok(())
}

fn draw_candidates(chart: &mut Chart, shown: &[&Candidate]) -> Drawn {
    let kinds = [
        ("split", NAVY.filled()),
        ("non-split", ORANGE.filled()),
        ("weak by structure", GREY.stroke_width(2)),
    ];
    let style = |c: &Candidate| {
        kinds[if c.weaknesses.is_empty() { usize::from(!c.instance.is_split()) } else { 2 }].1
    };
    chart.draw_series(shown.iter().rev().map(|c| Circle::new(at(c), 4, style(c))))?;
    let corner = (chart.x_range().start, chart.y_range().end);
    let text = font(12).pos(Pos::new(HPos::Left, VPos::Center));
    let key = kinds.map(|(name, style)| (name, style, 4)).into_iter().chain([(
        "best trade-off",
        INK.into(),
        8,
    )]);
    let mut x = 24;
    for (name, style, radius) in key {
        let entry = EmptyElement::at(corner)
            + Circle::new((x, 12), radius, style)
            + Text::new(name, (x + 13, 12), text.clone());
        chart.draw_series([entry])?;
        x += 50 + 6 * name.len() as i32;
    }
    Ok(())
}
