//! A table with a line for each protocol and a column for each measure, for the terminal and for LaTeX.

use super::Measure;
use counterexamples::render::latex::{self, File};
use itertools::Itertools;

/// A longer table is cut into parts, between its sections, so that each fits a page.
const MOST_LINES: usize = 56;
/// A longer label has its options on a line of their own.
const LONGEST_LABEL: usize = 24;

const SETUP: &str = r"\providecommand\toprule{\hline}\providecommand\midrule{\hline}\providecommand\bottomrule{\hline}%
\footnotesize\tabcolsep=3pt\relax
";

pub struct Table {
    pub measures: Vec<Measure>,
    pub sections: Vec<Section>,
    /// What its figures are, as a sentence.
    pub legend: String,
}

/// The lines of one class.
pub struct Section {
    pub class: String,
    /// How the class is printed in a paper.
    pub title: String,
    pub remark: String,
    pub lines: Vec<Line>,
}

pub struct Line {
    pub protocol: String,
    /// Each figure that is known, and its interval.
    pub cells: Vec<Option<(String, String)>>,
    /// It says how many runs were cut off, if any were.
    pub note: Option<String>,
}

impl Table {
    pub fn text(&self) -> String {
        let lines = self.sections.iter().flat_map(|section| &section.lines);
        let names = lines.map(|line| line.protocol.len()).max().unwrap_or(0);
        self.sections.iter().map(|section| section.text(names, &self.measures)).join("\n")
    }

    /// It uses the rules of `booktabs` if the document has them.
    pub fn latex(&self) -> String {
        // The last is empty, and takes up what a long heading needs beyond the others. The first row has a
        // cell in it, or TeX would make the table only as wide as the headings.
        let columns = 2 + 2 * self.measures.len();
        let heading =
            |measure: &Measure| format!(" & \\multicolumn{{2}}{{c}}{{{}}}", measure.heading());
        let head = format!(
            "\\begin{{tabular}}{{@{{}}l{}@{{}}l@{{}}}}\n\\toprule\nprotocol{} & \\\\\n",
            "r@{\\,}l".repeat(self.measures.len()),
            self.measures.iter().map(heading).join("")
        );
        let mut bodies = Vec::<String>::new();
        for section in self.sections.iter().map(|section| section.latex(columns)) {
            match bodies.last_mut() {
                Some(body) if body.lines().count() + section.lines().count() <= MOST_LINES => {
                    *body += &section
                }
                _ => bodies.push(section),
            }
        }
        if bodies.is_empty() {
            bodies.push(String::new());
        }
        let is_cut =
            self.sections.iter().flat_map(|section| &section.lines).any(|line| line.note.is_some());
        let cut =
            if is_cut { " † Some runs were cut off, and count as far as they got." } else { "" };
        let note = latex::text(&format!("{}{cut}", self.legend));
        File {
            package: "graphicx",
            setup: SETUP,
            parts: bodies
                .iter()
                .map(|body| format!("{head}{body}\\bottomrule\n\\end{{tabular}}"))
                .collect(),
            key: format!(
                "\\parbox[b]{{{}pt}}{{\\centering\\scriptsize {note}\\par}}",
                latex::COLUMN
            ),
        }
        .source()
    }
}

impl Section {
    fn text(&self, names: usize, measures: &[Measure]) -> String {
        let cells = || self.lines.iter().flat_map(|line| line.cells.iter().flatten());
        let widths =
            cells().map(|cell| cell.0.len()).chain(measures.iter().map(|m| m.heading().len()));
        let figures = widths.fold(12, usize::max) + 1;
        let intervals = cells().map(|cell| cell.1.chars().count()).fold(12, usize::max);
        let cell =
            |figure: &str, interval: &str| format!("{figure:>figures$} {interval:<intervals$}");
        let row = |name: &str, cells: String| {
            format!("  {name:<names$}{cells}").trim_end().to_owned() + "\n"
        };
        let line = |Line { protocol, cells, note }: &Line| {
            let known = |known: &Option<(String, String)>| match known {
                Some((figure, interval)) => cell(figure, interval),
                None => cell("-", ""),
            };
            row(
                protocol,
                cells.iter().map(known).chain(note.iter().map(|note| format!("  {note}"))).join(""),
            )
        };
        let header = row("", measures.iter().map(|measure| cell(measure.heading(), "")).join(""));
        format!("{}: {}\n{header}{}", self.class, self.remark, self.lines.iter().map(line).join(""))
    }

    fn latex(&self, columns: usize) -> String {
        let line = |Line { protocol, cells, note }: &Line| {
            let (name, options) =
                match protocol.split_once(':').filter(|_| protocol.len() > LONGEST_LABEL) {
                    Some((name, options)) => {
                        (name, format!("{{\\scriptsize\\quad:{}}} \\\\\n", latex::text(options)))
                    }
                    None => (&**protocol, String::new()),
                };
            let cell = |cell: &Option<(String, String)>| match cell {
                Some((figure, interval)) => {
                    format!(" & {figure} & {{\\scriptsize {}}}", latex::text(interval))
                }
                None => " & -- &".into(),
            };
            let mark = if note.is_some() { "$^\\dagger$" } else { "" };
            format!(
                "{}{mark}{} \\\\\n{options}",
                latex::text(name),
                cells.iter().map(cell).join("")
            )
        };
        let title = format!("{}: {}", self.title, self.remark);
        let heading = |line: std::borrow::Cow<'_, str>| {
            format!(
                "\\multicolumn{{{columns}}}{{@{{}}l@{{}}}}{{\\itshape {}}} \\\\\n",
                latex::text(&line)
            )
        };
        let headings = textwrap::wrap(&title, 60).into_iter().map(heading).join("");
        format!("\\midrule\n{headings}{}", self.lines.iter().map(line).join(""))
    }
}
