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
        let has_cut_bar = |panel: &Panel| {
            let [low, _] = self.range(panel);
            panel.points().any(|point| self.is_drawn(point) && point.value - point.margin < low)
        };
        let cut = (self.panels.iter().any(has_cut_bar))
            .then_some("A bar that reaches the frame is cut there.");
        self.notes.iter().map(String::as_str).chain(zeros).chain(cut).collect()
    }

    /// The ends of the measure's axis: powers of ten, or else from 0.
    fn range(&self, panel: &Panel) -> [f64; 2] {
        let points = || panel.points().filter(|point| self.is_drawn(point));
        // A bar that comes near 0 would take up the whole of a logarithmic axis.
        let bottom = |point: &Point| match point.value - point.margin {
            end if end >= point.value / 10.0 => end,
            _ => point.value / 2.0,
        };
        let least = points().map(bottom).reduce(f64::min).unwrap_or(1.0);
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

    /// Of one curve with these values and margins.
    fn plot(scale: Scale, figures: &[(f64, f64)]) -> Plot {
        let point = |(at, &(value, margin)): (u8, _)| Point { at: at.into(), value, margin };
        let (title, parameter, measure, name) = Default::default();
        let series = vec![Series { name, points: (0..).zip(figures).map(point).collect() }];
        let panel = Panel { title, parameter, rows: None, measure, series };
        Plot { panels: vec![panel], columns: 1, scale, notes: Vec::new() }
    }

    #[test]
    fn a_curve_breaks_at_a_zero_that_the_scale_cannot_show() {
        let lengths = |scale| {
            let plot = plot(scale, &[5.0, 0.0, 7.0, 9.0].map(|value| (value, 0.0)));
            plot.curves(&plot.panels[0]).iter().map(|(_, dots)| dots.len()).collect_vec()
        };
        assert_eq!([Scale::Log, Scale::Linear].map(lengths), [vec![1, 2], vec![4]]);
    }

    #[test]
    fn a_bar_is_drawn_whole_or_said_to_be_cut() {
        for scale in [Scale::Log, Scale::Linear] {
            for margin in [0.0, 1.0, 8.0, 11.5, 12.0, 30.0] {
                let plot = plot(scale, &[(12.0, margin)]);
                let is_whole = plot.curves(&plot.panels[0])[0].1[0].span[0] == 12.0 - margin;
                assert_eq!(is_whole, plot.all_notes().is_empty(), "{margin}");
                assert!(is_whole || margin > 11.0, "{margin}");
            }
        }
    }
}
