//! The chart of the manual: how many times faster than its peer each batch is.

use std::path::Path;

use anyhow::{Result, ensure};
use bench_interface::{Library, Workload};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::contender::{Case, Direction};
use crate::report::{figure, times};

const FORWARD: RGBColor = RGBColor(0x2a, 0x6f, 0xb0);
const INVERSE: RGBColor = RGBColor(0xe0, 0x8a, 0x1e);
const ROW: u32 = 26;

pub struct Bar {
    pub case: Case,
    pub peer: Library,
    pub ours_ns: f64,
    /// Ours, on two slices of coordinates.
    pub slices_ns: f64,
    pub peer_ns: f64,
}

pub fn draw(path: &Path, bars: &[Bar]) -> Result<()> {
    ensure!(!bars.is_empty(), "no workload with a peer was timed, so there is nothing to draw");
    let ratios = || bars.iter().map(|bar| bar.peer_ns / bar.ours_ns);
    let (least, most) = (ratios().fold(1.0, f64::min), ratios().fold(2.0, f64::max));
    // The room on the right is for the labels.
    let range = least * 0.9..most * (most / least).powf(0.45);
    let area = SVGBackend::new(path, (900, 90 + ROW * bars.len() as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption("Speed of a batch, relative to hand-written code", ("sans-serif", 20))
        .margin(10)
        .margin_left(350)
        .x_label_area_size(40)
        .build_cartesian_2d(range.log_scale(), bars.len() as f64..0.0)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .light_line_style(TRANSPARENT)
        .x_label_formatter(&|ratio| format!("{ratio}×"))
        .x_desc("times faster (logarithmic)")
        .label_style(("sans-serif", 15))
        .draw()?;
    let font = |side| TextStyle::from(("sans-serif", 15)).pos(Pos::new(side, VPos::Center));
    for (row, (bar, ratio)) in bars.iter().zip(ratios()).enumerate() {
        let row = row as f64;
        let colour = if bar.case.direction == Direction::Forward { FORWARD } else { INVERSE };
        let corners = [(1.0, row + 0.15), (ratio, row + 0.85)];
        chart.plotting_area().draw(&Rectangle::new(corners, colour.filled()))?;
        let (x, y) = chart.backend_coord(&(ratio.max(1.0), row + 0.5));
        let (ours, peer) = (figure(bar.ours_ns), figure(bar.peer_ns));
        let result = format!("{} ({ours} against {peer} ns)", times(ratio));
        area.draw_text(&result, &font(HPos::Left), (x + 6, y))?;
        let Workload { field, n, m, l, .. } = bar.case.workload;
        let label = format!("{field} ({n}, {m}, {l}) {}, {}", bar.case.direction, bar.peer.name());
        area.draw_text(&label, &font(HPos::Left), (10, y))?;
    }
    Ok(area.present()?)
}
