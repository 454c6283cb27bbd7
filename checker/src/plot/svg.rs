//! A plot as SVG.

use super::ink::Ink;
use super::{Dot, Panel, Plot, Scale};
use crate::words::number;
use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

/// In pixels.
const PANEL: (u32, u32) = (460, 340);
const LEGEND_LINE: u32 = 20;
const SAMPLE: u32 = 48;
/// Generous, for the common sans-serif fonts.
const CHARACTER: u32 = 8;
const FONT: (&str, u32) = ("sans-serif", 17);
const GRID: RGBColor = RGBColor(221, 221, 221);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

fn width(text: &str) -> u32 {
    textwrap::core::display_width(text) as u32 * CHARACTER
}

impl Plot {
    pub fn svg(&self) -> Result<String> {
        let (legend, notes, columns) = (self.legend(), self.all_notes(), self.columns.max(1));
        let names = self.panels.iter().map(names_width).max().unwrap_or(0);
        let depth = self.panels.iter().filter_map(Panel::depth).max();
        let tall = depth.map_or(PANEL.1, |depth| 110 + (12 * depth as u32).max(130));
        let entry = SAMPLE + 16 + legend.iter().map(|(name, _)| width(name)).max().unwrap_or(0);
        let texts = notes.iter().map(|note| width(note)).chain([entry]).max().unwrap_or(0);
        let wide = ((PANEL.0 + names) * columns as u32).max(texts + 40);
        let (rows, across) = (self.panels.len().div_ceil(columns).max(1), (wide - 40) / entry);
        let legend_lines = (legend.len() as u32).div_ceil(across);
        let size =
            (wide, tall * rows as u32 + (legend_lines + notes.len() as u32 + 1) * LEGEND_LINE);

        let (mut text, mut ink) = (String::new(), Ink::default());
        let root = SVGBackend::with_string(&mut text, size).into_drawing_area();
        root.fill(&WHITE)?;
        let above = root.split_vertically(tall * rows as u32).0;
        for (panel, area) in self.panels.iter().zip(above.split_evenly((rows, columns))) {
            self.draw(panel, &area, &mut ink)?;
        }
        let place = |line: u32, column: u32| {
            ((30 + column * entry) as i32, (tall * rows as u32 + 14 + line * LEGEND_LINE) as i32)
        };
        for (at, &(name, pen)) in (0..).zip(&legend) {
            let (x, y) = place(at / across, at % across);
            if self.has_lines() {
                ink.curve(pen, [(x, y), (x + 40, y)]);
            }
            ink.markers(pen, [(x + 20, y)]);
            root.draw(&Text::new(name, (x + SAMPLE as i32, y - 6), FONT))?;
        }
        for (at, note) in (legend_lines..).zip(notes) {
            let (x, y) = place(at, 0);
            root.draw(&Text::new(note, (x, y - 2), FONT))?;
        }
        root.present()?;
        drop((root, above));
        Ok(ink.over(&text))
    }

    /// Both axes are linear to the library. A logarithmic one runs over the exponents, and rows count down.
    fn draw(&self, panel: &Panel, area: &Area<'_>, ink: &mut Ink) -> Result<()> {
        let is_log = self.scale == Scale::Log;
        let along = |value: f64| if is_log { value.log10() } else { value };
        let place = |at: f64, value| {
            if panel.rows.is_some() { (along(value), -at) } else { (at, along(value)) }
        };
        let ([low, high], [first, last]) = (self.range(panel), panel.extent());
        let ((x0, y0), (x1, y1)) = (place(first, low), place(last, high));
        let mut chart = ChartBuilder::on(area)
            .caption(&panel.title, FONT)
            .margin(14)
            .margin_right(34)
            .x_label_area_size(48)
            .y_label_area_size(
                if is_log || panel.rows.is_some() { 62 } else { 104 } + names_width(panel),
            )
            .build_cartesian_2d(x0..x1, y0.min(y1)..y0.max(y1))?;

        let whole = |tick: f64| Some(tick.round()).filter(|whole| (whole - tick).abs() < 1e-6);
        let measure = |&tick: &f64| match whole(tick) {
            Some(exponent) if is_log => power_of_ten(exponent),
            Some(count) => number(count as u64),
            None => String::new(),
        };
        let parameter = |&tick: &f64| match (&panel.rows, whole(tick)) {
            (Some(rows), Some(row)) => rows.get(-row as usize).cloned().unwrap_or_default(),
            (_, None) if panel.is_whole() => String::new(),
            _ => ((tick * 1e6).round() / 1e6 + 0.0).to_string(),
        };
        let ticks = if is_log { (along(high) - along(low)).round() as usize + 2 } else { 5 };
        let mut mesh = chart.configure_mesh();
        mesh.label_style(FONT).max_light_lines(0).bold_line_style(GRID);
        match &panel.rows {
            Some(rows) => (mesh.disable_y_mesh().x_desc(&panel.measure).y_desc(&panel.parameter))
                .x_labels(ticks)
                .x_label_formatter(&measure)
                .y_labels(rows.len() + 1)
                .y_label_formatter(&parameter),
            None => (mesh.disable_x_mesh().x_desc(&panel.parameter).y_desc(&panel.measure))
                .x_labels(9)
                .x_label_formatter(&parameter)
                .y_labels(ticks)
                .y_label_formatter(&measure),
        }
        .draw()?;

        let pixel = |at, value| chart.backend_coord(&place(at, value));
        for border in (1..panel.rows.as_ref().map_or(0, Vec::len)).map(|row| row as f64 - 0.5) {
            ink.strokes([GRID.0; 3], [[pixel(border, low), pixel(border, high)]]);
        }
        let decades = (0..ticks as i32 - 2).filter(|_| is_log).map(|power| low * 10f64.powi(power));
        let minor = decades.flat_map(|decade| (2..10).map(move |times| decade * f64::from(times)));
        let (edge, (dx, dy)) = if panel.rows.is_some() { (last, (0, 4)) } else { (first, (-4, 0)) };
        ink.strokes(
            [0; 3],
            minor.map(|value| pixel(edge, value)).map(|(x, y)| [(x, y), (x + dx, y + dy)]),
        );
        for (pen, dots) in self.curves(panel) {
            let points = || dots.iter().map(|dot| pixel(dot.at, dot.span[1]));
            let bar = |&Dot { at, span: [least, value, most] }: &Dot| {
                (most > value).then(|| [pixel(at, least), pixel(at, most)])
            };
            if panel.rows.is_none() {
                ink.curve(pen, points());
            }
            ink.strokes(pen.colour, dots.iter().filter_map(bar));
            ink.markers(pen, points());
        }
        Ok(())
    }
}

/// The room that the names of its rows take.
fn names_width(panel: &Panel) -> u32 {
    panel.rows.iter().flatten().map(|name| width(name)).max().unwrap_or(0)
}

fn power_of_ten(exponent: f64) -> String {
    let raise = |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize));
    format!(
        "10{}",
        (exponent as i32).to_string().chars().map(|c| raise(c).unwrap_or('⁻')).collect::<String>()
    )
}
