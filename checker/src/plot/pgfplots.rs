//! A plot as a LaTeX file, in which each panel fits a column.

use super::{Dot, Panel, Pen, Plot, Scale};
use counterexamples::render::latex::{self, COLUMN, File};
use itertools::Itertools;

const SETUP: &str = r"\pgfplotsset{compat=1.16,
  discsp/.style={scale only axis, scaled ticks=false, tick pos=left, tick align=outside,
    major tick length=2.5pt, minor tick length=1.5pt, tick style={black}, grid style={black!15},
    tick label style={font=\scriptsize, /pgf/number format/fixed, /pgf/number format/precision=6},
    label style={font=\footnotesize, inner sep=1pt}, title style={font=\footnotesize, align=center, yshift=-4pt},
    every axis plot/.style={line width=0.6pt, mark size=2pt},
    error bars/error bar style={solid, line width=0.3pt},
    error bars/error mark options={rotate=90, mark size=1.2pt, solid, line width=0.3pt}}}%
";

/// In points: a line of the legend, the sample before its name with and without a line, and a generous character of that name.
const LEGEND_LINE: f64 = 9.0;
const SAMPLE: f64 = 26.0;
const MARKER: f64 = 8.0;
const CHARACTER: f64 = 4.0;

impl Plot {
    pub fn pgfplots(&self) -> String {
        let parts = self.panels.iter().map(|panel| self.axis(panel)).collect();
        File { package: "pgfplots", setup: SETUP, parts, key: self.key() }.source()
    }

    fn axis(&self, panel: &Panel) -> String {
        // `m` is the measure's axis, and `p` the parameter's.
        let (m, p) = if panel.rows.is_some() { ('x', 'y') } else { ('y', 'x') };
        let ([low, high], [first, last]) = (self.range(panel), panel.extent());
        let mode = if self.scale == Scale::Log { "log" } else { "normal" };
        let mut options = vec![
            format!("title={{{}}}", lines(&panel.title, 44)),
            format!("{m}label={{{}}}", latex::text(&panel.measure)),
            format!("{m}mode={mode}, {m}min={low:e}, {m}max={high:e}, {m}majorgrids"),
            format!("{p}label={{{}}}", latex::text(&panel.parameter)),
            format!("{p}min={first:.9}, {p}max={last:.9}"),
        ];
        let decades = (high / low).log10().round();
        options.push(match self.scale {
            Scale::Log if decades <= 6.0 => format!("{m}tickten={{-9,...,19}}"),
            _ => "max space between ticks=40".into(),
        });
        options.push(match panel.rows.as_ref().zip(panel.depth()) {
            Some((rows, depth)) => {
                let names = rows.iter().map(|name| format!("{{{}}}", lines(&name.replace(" ⟨", "\n⟨"), 22))).join(",");
                let borders = (1..rows.len()).map(|row| row as f64 - 0.5).join(",");
                format!(
                    "width=130pt, height={}pt, y dir=reverse, ytick={{{}}}, minor ytick={{{borders}}}, yminorgrids,\n  \
                     yticklabel style={{align=right}}, yticklabels={{{names}}}",
                    (6 * depth).max(72),
                    (0..rows.len()).join(",")
                )
            }
            None if panel.is_whole() && last - first < 8.0 => "width=180pt, height=115pt, xtick distance=1".into(),
            None => "width=180pt, height=115pt".into(),
        });
        let curve = |(pen, dots): (Pen, Vec<Dot>)| {
            let pair = |at: f64, value: f64| match panel.rows {
                Some(_) => format!("({},{})", tidy(value), tidy(at)),
                None => format!("({},{})", tidy(at), tidy(value)),
            };
            let point = |&Dot { at, span: [least, value, most] }: &Dot| {
                format!(
                    "  {} += {} -= {}\n",
                    pair(at, value),
                    pair(0.0, most - value),
                    pair(0.0, value - least)
                )
            };
            let has_bars = dots.iter().any(|dot| dot.span[2] > dot.span[1]);
            let bars = if has_bars {
                format!(", error bars/.cd, {m} dir=both, {m} explicit")
            } else {
                String::new()
            };
            let (style, points) =
                (style(pen, panel.rows.is_none()), dots.iter().map(point).join(""));
            format!("\\addplot[{style}{bars}] coordinates {{\n{points}}};\n")
        };
        let curves = self.curves(panel).into_iter();
        format!(
            "\\begin{{tikzpicture}}\n\\begin{{axis}}[discsp,\n  {}]\n{}\\end{{axis}}\n\\end{{tikzpicture}}",
            options.join(",\n  "),
            curves.map(curve).join("")
        )
    }

    /// The legend and the notes, which stand below the axes.
    fn key(&self) -> String {
        let legend = self.legend();
        let longest = legend.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
        let sample = if self.has_lines() { SAMPLE } else { MARKER };
        let width = sample + CHARACTER * longest as f64 + 8.0;
        let across = ((COLUMN / width) as usize).clamp(1, legend.len().max(1));
        let entry = |(at, &(name, pen)): (usize, &(&str, Pen))| {
            let (x, y) = ((at % across) as f64 * width, (at / across) as f64 * LEGEND_LINE);
            let line =
                if self.has_lines() { format!("({x},{y}) -- +(22,0) ") } else { String::new() };
            format!(
                "\\draw[{}, mark size=2pt, line width=0.6pt] {line}plot coordinates {{({},{y})}};\n\
                 \\node[anchor=mid west] at ({},{y}) {{{}}};\n",
                style(pen, true),
                x + sample / 2.0 - 2.0,
                x + sample,
                latex::text(name)
            )
        };
        let notes = self.all_notes().into_iter().map(|note| lines(note, 64)).join("\\\\");
        format!(
            "\\begin{{tikzpicture}}[x=1pt, y=-1pt, font=\\scriptsize, inner sep=0pt]\n{}\
             \\node[below=4pt, align=center] at (current bounding box.south) {{{notes}}};\n\\end{{tikzpicture}}",
            legend.iter().enumerate().map(entry).join("")
        )
    }
}

fn style(
    Pen { colour: [red, green, blue], shape, is_filled, dashes, .. }: Pen,
    has_line: bool,
) -> String {
    let line = match dashes {
        _ if !has_line => "only marks".into(),
        Some((on, off)) => format!(
            "dash pattern=on {}pt off {}pt",
            tidy(0.6 * f64::from(on)),
            tidy(0.6 * f64::from(off))
        ),
        None => "solid".into(),
    };
    let colour = format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}");
    let fill = if is_filled { &colour } else { "white" };
    // TikZ draws these smaller than a circle or a square of the same size.
    let scale = if matches!(shape, "triangle" | "diamond") { 1.35 } else { 1.0 };
    format!(
        "color={colour}, {line}, mark={shape}*, mark options={{solid, fill={fill}, scale={scale}}}"
    )
}

fn lines(text: &str, columns: usize) -> String {
    textwrap::wrap(text, columns).iter().map(|line| latex::text(line)).join("\\\\")
}

/// Without the noise in the last digits.
fn tidy(number: f64) -> f64 {
    format!("{number:.11e}").parse().unwrap_or(number)
}
