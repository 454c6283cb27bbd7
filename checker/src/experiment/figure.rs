//! An experiment's means as a plot.

use super::{Class, Design, Measure, Sweep};
use crate::plot::{Panel, Plot, Point, Series};
use itertools::{Itertools, iproduct};

/// More markers than this, below each other, would not fit a column.
const MOST_MARKERS: usize = 64;

/// The mean of a protocol on a class, and half the width of its interval.
type Mean<'a> = &'a dyn Fn(&Class, &str, Measure) -> Option<(f64, Option<f64>)>;

/// A sweep gives a curve for each protocol. Classes that stand alone share panels, with a row for each.
pub fn plot(design: &Design, mean: Mean<'_>, has_cut_runs: bool) -> Plot {
    let (alone, swept): (Vec<&Sweep>, Vec<_>) =
        design.sweeps.iter().partition(|sweep| sweep.points.len() == 1);
    let series = |points: &[(f64, &Class)], measure| {
        let of = |protocol: &String| {
            let point = |&(at, class): &(f64, &Class)| {
                let (value, margin) = mean(class, protocol, measure)?;
                Some(Point { at, value, margin: margin.unwrap_or(0.0) })
            };
            Series { name: protocol.clone(), points: points.iter().filter_map(point).collect() }
        };
        design.protocols.iter().map(of).collect()
    };
    let curves = iproduct!(swept, &design.measures).map(|(sweep, &measure)| {
        let (parameter, symbol) = parameter(&sweep.axis);
        let points = sweep.points.iter().map(|(at, class)| (*at, class)).collect_vec();
        Panel {
            title: Class::title_of_all(points.iter().map(|point| point.1), symbol),
            parameter: parameter.into(),
            rows: None,
            measure: measure.axis().into(),
            series: series(&points, measure),
        }
    });
    let most_rows = (MOST_MARKERS / (design.protocols.len() + 1).max(4)).max(1);
    let rows = iproduct!(alone.chunks(most_rows), &design.measures).map(|(sweeps, &measure)| {
        let points = (0u32..)
            .map(f64::from)
            .zip(sweeps.iter().map(|sweep| &sweep.points[0].1))
            .collect_vec();
        Panel {
            title: String::new(),
            parameter: "Class of instances".into(),
            rows: Some(points.iter().map(|(_, class)| class.title()).collect()),
            measure: measure.axis().into(),
            series: series(&points, measure),
        }
    });
    let panels = curves.chain(rows).collect_vec();
    let has_bars = panels.iter().flat_map(Panel::points).any(|point| point.margin > 0.0);
    let notes = [
        (has_bars, "Bars are 95% confidence intervals of the means."),
        (has_cut_runs, "Some runs were cut off, so their means are lower bounds."),
    ];
    Plot {
        columns: if design.measures.len() == 1 {
            panels.len().min(3)
        } else {
            design.measures.len()
        },
        panels,
        scale: design.scale,
        notes: notes
            .iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, note)| note.to_string())
            .collect(),
    }
}

/// Its axis, and its symbol in a class.
fn parameter(name: &str) -> (&str, &str) {
    match name {
        "agents" => ("Size n (agents)", "n"),
        "domain" => ("Domain size d (values)", "d"),
        "density" => ("Density p₁ (share of pairs constrained)", "p₁"),
        "tightness" => ("Tightness p₂ (share of tuples forbidden)", "p₂"),
        "fragments" => ("Hard fragments f (number)", "f"),
        "links" => ("Links l (constraints to each fragment)", "l"),
        "sensors" => ("Size s (sensors)", "s"),
        "compatibility" => ("Compatibility pc (share of sensor pairs)", "pc"),
        "visibility" => ("Visibility pv (share of sensors)", "pv"),
        "range" => ("Range k (steps of the grid)", "k"),
        other => (other, "·"),
    }
}
