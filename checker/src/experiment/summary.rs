//! Means with confidence intervals, and the files that show them.

use super::ratios::{self, Ratio};
use super::record::{Run, RunResult};
use super::statistics::{by_instance, estimate};
use super::table::{Line, Section, Table};
use super::{Class, Design, Measure, figure};
use crate::figures::Figures;
use crate::files::{self, Access};
use crate::plot::Plot;
use crate::words::{count, number};
use anyhow::{Context, Result};
use itertools::Itertools;
use serde::Serialize;
use serde_json::json;
use std::collections::{HashMap, HashSet};
use std::path::Path;

/// One protocol on one class. Each `_ci` is half the width of a 95% interval.
#[derive(Serialize)]
struct Row {
    class: String,
    protocol: String,
    runs: usize,
    sat: usize,
    unsat: usize,
    cut: usize,
    messages: f64,
    messages_ci: Option<f64>,
    nccc: f64,
    nccc_ci: Option<f64>,
    rounds: f64,
    rounds_ci: Option<f64>,
    order_messages: f64,
    bytes: f64,
    largest_message: u64,
    generic_nccc: Option<f64>,
    generic_nccc_ci: Option<f64>,
    order_messages_ci: Option<f64>,
    bytes_ci: Option<f64>,
}

impl Row {
    fn of(runs: &[&Run]) -> Option<Self> {
        let count = |result| runs.iter().filter(|run| run.result == result).count();
        let mean = |measure| Some(estimate(&by_instance(runs, measure)?));
        let (messages, messages_ci) = mean(Measure::Messages)?;
        let (nccc, nccc_ci) = mean(Measure::Nccc)?;
        let (rounds, rounds_ci) = mean(Measure::Rounds)?;
        let (order_messages, order_messages_ci) = mean(Measure::OrderMessages)?;
        let (bytes, bytes_ci) = mean(Measure::Bytes)?;
        let (generic_nccc, generic_nccc_ci) = mean(Measure::GenericNccc).unzip();
        Some(Self {
            class: runs.first()?.class.clone(),
            protocol: runs.first()?.protocol.clone(),
            runs: runs.len(),
            sat: count(RunResult::Sat),
            unsat: count(RunResult::Unsat),
            cut: count(RunResult::Cut),
            messages,
            messages_ci,
            nccc,
            nccc_ci,
            rounds,
            rounds_ci,
            order_messages,
            bytes,
            largest_message: runs.iter().map(|run| run.largest_message).max()?,
            generic_nccc,
            generic_nccc_ci: generic_nccc_ci.flatten(),
            order_messages_ci,
            bytes_ci,
        })
    }

    fn get(&self, measure: Measure) -> Option<(f64, Option<f64>)> {
        Some(match measure {
            Measure::Messages => (self.messages, self.messages_ci),
            Measure::Nccc => (self.nccc, self.nccc_ci),
            Measure::GenericNccc => (self.generic_nccc?, self.generic_nccc_ci),
            Measure::Rounds => (self.rounds, self.rounds_ci),
            Measure::OrderMessages => (self.order_messages, self.order_messages_ci),
            Measure::Bytes => (self.bytes, self.bytes_ci),
            Measure::LargestMessage => (self.largest_message as f64, None),
        })
    }
}

pub struct Summary<'a> {
    design: &'a Design,
    rows: Vec<Row>,
    /// Against the protocol that was asked for, if any.
    ratios: Option<Vec<Ratio>>,
    /// A wrong answer among the runs.
    pub fault: Option<String>,
}

impl<'a> Summary<'a> {
    pub fn of(design: &'a Design, runs: &[Run], against: Option<&str>) -> Self {
        let groups = runs.iter().into_group_map_by(|run| (run.class.clone(), &run.protocol));
        let rows = (design.classes().map(ToString::to_string).cartesian_product(&design.protocols))
            .filter_map(|key| Row::of(groups.get(&key)?))
            .collect();
        let solved: HashSet<_> = runs
            .iter()
            .filter(|run| run.result == RunResult::Sat)
            .map(|run| (&run.class, run.instance))
            .collect();
        let is_wrong = |run: &&Run| {
            run.result == RunResult::Wrong
                || (run.result == RunResult::Unsat && solved.contains(&(&run.class, run.instance)))
        };
        let fault = runs.iter().find(is_wrong).map(|run| {
            format!("{} is wrong on instance {} of {}", run.protocol, run.instance, run.class)
        });
        let ratios = against.map(|against| ratios::ratios(design, runs, against));
        Self { design, rows, ratios, fault }
    }

    pub fn json(&self) -> serde_json::Value {
        let mut object = json!({"format": "discsp-summary/1", "rows": self.rows});
        self.ratios.iter().for_each(|ratios| object["ratios"] = json!(ratios));
        object
    }

    pub fn text(&self) -> String {
        let ratios = self.ratios.iter().map(|ratios| ratios::table(self.design, ratios).text());
        [self.table().text()].into_iter().chain(ratios).filter(|text| !text.is_empty()).join("\n")
    }

    fn table(&self) -> Table {
        let (measures, titles) = (self.design.measures.clone(), self.design.titles());
        let whole = |figure: f64| number(figure.round() as u64);
        let cell = |(mean, margin): (f64, Option<f64>)| {
            (whole(mean), margin.map(|margin| format!("± {}", whole(margin))).unwrap_or_default())
        };
        let line = |row: &Row| Line {
            protocol: row.protocol.clone(),
            cells: measures.iter().map(|&measure| row.get(measure).map(cell)).collect(),
            note: (row.cut > 0).then(|| format!("{} cut off, so these are lower bounds", row.cut)),
        };
        let section = |rows: &[Row]| {
            let Row { class, runs, sat, .. } = &rows[0];
            let remark = format!("{}, {sat} sat", count(*runs as u64, "run"));
            let lines = rows.iter().map(line).collect();
            Section { class: class.clone(), title: titles[class].clone(), remark, lines }
        };
        let sections = self.rows.chunk_by(|a, b| a.class == b.class).map(section).collect();
        let mut legend = "Means, with 95% confidence intervals over the instances.".to_owned();
        if measures.contains(&Measure::LargestMessage) {
            legend += " The longest message is the most bytes in any run.";
        }
        Table { measures, sections, legend }
    }

    pub fn save<'f>(&self, folder: &'f Path) -> Result<Figures<'f>> {
        save_csv(&folder.join("summary.csv"), &self.rows)?;
        let (mut figures, ratios_csv) = (Figures::in_folder(folder), folder.join("ratios.csv"));
        figures.save_plot("plot", &self.plot())?;
        figures.save_latex("summary.tex", &self.table().latex())?;
        if let Some(ratios) = &self.ratios {
            save_csv(&ratios_csv, ratios)?;
            figures.save_latex("ratios.tex", &ratios::table(self.design, ratios).latex())?;
        } else {
            // Earlier ratios would be taken for those of this summary.
            figures.remove_latex("ratios.tex")?;
            if ratios_csv.exists() {
                std::fs::remove_file(&ratios_csv)
                    .with_context(|| ratios_csv.display().to_string())?;
            }
        }
        Ok(figures)
    }

    fn plot(&self) -> Plot {
        let rows: HashMap<_, _> =
            self.rows.iter().map(|row| ((&*row.class, &*row.protocol), row)).collect();
        let mean = |class: &Class, protocol: &str, measure| {
            rows.get(&(&*class.to_string(), protocol))?.get(measure)
        };
        figure::plot(self.design, &mean, self.rows.iter().any(|row| row.cut > 0))
    }
}

fn save_csv(path: &Path, rows: &[impl Serialize]) -> Result<()> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.iter().try_for_each(|row| writer.serialize(row))?;
    files::save(path, &writer.into_inner()?, Access::Usual)
}
