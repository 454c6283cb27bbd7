//! Plots for papers, as SVG and for pgfplots.

mod ink;
mod pen;
mod pgfplots;
mod svg;

use itertools::Itertools;
use pen::Pen;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Scale {
    #[default]
    Log,
    Linear,
}

impl Scale {
    pub fn is_log(&self) -> bool {
        *self == Self::Log
    }
}

pub struct Point {
    /// The value of the parameter, or the number of the row.
    pub at: f64,
    pub value: f64,
    /// Half the width of the confidence interval, or 0.
    pub margin: f64,
}

pub struct Series {
    pub name: String,
    pub points: Vec<Point>,
}

pub struct Panel {
    pub title: String,
    /// What varies, with its unit.
    pub parameter: String,
    /// The names of its values, if they are no numbers. Each then gets a row, the measure runs from left to
    /// right, and no line joins the points.
    pub rows: Option<Vec<String>>,
    /// What was measured, with its unit.
    pub measure: String,
    pub series: Vec<Series>,
}

/// Panels above one legend. A name has the same pen in each.
pub struct Plot {
    pub panels: Vec<Panel>,
    /// How many stand side by side in the SVG.
    pub columns: usize,
    /// That of the measures.
    pub scale: Scale,
    /// What a reader must know of the data, in sentences.
    pub notes: Vec<String>,
}

/// A point as it is drawn.
struct Dot {
    at: f64,
    /// The lower end of the interval within the axis, the value, and the upper end.
    span: [f64; 3],
}

impl Plot {
    fn legend(&self) -> Vec<(&str, Pen)> {
        let names = self.panels.iter().flat_map(|panel| &panel.series).map(|series| &*series.name);
        names.unique().zip((0..).map(Pen::number)).collect()
    }

    fn has_lines(&self) -> bool {
        self.panels.iter().any(|panel| panel.rows.is_none())
    }

    fn is_drawn(&self, point: &Point) -> bool {
        point.value > 0.0 || self.scale == Scale::Linear
    }

    fn all_notes(&self) -> Vec<&str> {
        let mut points = self.panels.iter().flat_map(Panel::points);
        let zeros = (!points.all(|point| self.is_drawn(point)))
            .then_some("Zeros are left out, as the scale is logarithmic.");
        self.notes.iter().map(String::as_str).chain(zeros).collect()
    }

    /// The ends of the measure's axis: powers of ten, or else from 0.
    fn range(&self, panel: &Panel) -> [f64; 2] {
        let points = || panel.points().filter(|point| self.is_drawn(point));
        let least = points().map(|point| point.value).reduce(f64::min).unwrap_or(1.0);
        let most = points().map(|point| point.value + point.margin).fold(least, f64::max);
        match self.scale {
            // No marker stands on the frame.
            Scale::Log => [(least / 1.05).log10().floor(), (most * 1.05).log10().ceil()]
                .map(|e| 10f64.powf(e)),
            Scale::Linear => [0.0, (most * 1.05).max(1.0)],
        }
    }

    /// Within a row, the series stand below each other in the order of the legend. A curve breaks where a
    /// point is left out.
    fn curves(&self, panel: &Panel) -> Vec<(Pen, Vec<Dot>)> {
        let (legend, [low, _], count) =
            (self.legend(), self.range(panel), panel.series.len() as f64);
        let curve = |(place, series): (usize, &Series)| {
            let shift =
                if panel.rows.is_some() { (place as f64 + 1.0) / (count + 1.0) - 0.5 } else { 0.0 };
            let dot = |&Point { at, value, margin }: &Point| Dot {
                at: at + shift,
                span: [(value - margin).max(low), value, value + margin],
            };
            let pen = legend.iter().find(|(name, _)| *name == series.name)?.1;
            let stretches = series
                .points
                .split(|point| !self.is_drawn(point))
                .filter(|points| !points.is_empty());
            Some(stretches.map(|points| (pen, points.iter().map(dot).collect())).collect_vec())
        };
        panel.series.iter().enumerate().filter_map(curve).flatten().collect()
    }
}

impl Panel {
    pub fn points(&self) -> impl Iterator<Item = &Point> {
        self.series.iter().flat_map(|series| &series.points)
    }

    /// The ends of the parameter's axis.
    fn extent(&self) -> [f64; 2] {
        if let Some(rows) = &self.rows {
            return [-0.5, rows.len() as f64 - 0.5];
        }
        let (left, right) =
            self.points().map(|point| point.at).minmax().into_option().unwrap_or((0.0, 1.0));
        let pad = if right > left { (right - left) / 25.0 } else { 0.5 };
        [left - pad, right + pad]
    }

    /// Whether the parameter counts something, so that a tick between two of its values would mean nothing.
    fn is_whole(&self) -> bool {
        self.points().all(|point| point.at.fract() == 0.0)
    }

    /// How many markers stand below each other, with a gap for each row.
    fn depth(&self) -> Option<usize> {
        Some(self.rows.as_ref()?.len() * (self.series.len() + 1).max(4))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curve_breaks_at_a_zero_that_the_scale_cannot_show() {
        let lengths = |scale| {
            let point = |(at, value)| Point { at, value, margin: 0.0 };
            let points = [(1.0, 5.0), (2.0, 0.0), (3.0, 7.0), (4.0, 9.0)].map(point).into();
            let (title, parameter, measure, name) = Default::default();
            let panel = Panel {
                title,
                parameter,
                rows: None,
                measure,
                series: vec![Series { name, points }],
            };
            let plot = Plot { panels: vec![panel], columns: 1, scale, notes: Vec::new() };
            plot.curves(&plot.panels[0]).iter().map(|(_, dots)| dots.len()).collect_vec()
        };
        assert_eq!([Scale::Log, Scale::Linear].map(lengths), [vec![1, 2], vec![4]]);
    }
}
