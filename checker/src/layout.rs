//! What the reports of `check`, `hunt` and `prove` share as text.

use crate::words::{hanging, paragraph};

/// How much a report shows, and where it sends its reader.
pub struct Layout {
    /// Whether it has the statistics of the search.
    pub is_verbose: bool,
    pub next: Option<Next>,
}

/// The command that is most worth running after a report.
pub struct Next {
    /// Such as `prove safety for any number of agents`.
    pub purpose: &'static str,
    pub command: String,
}

impl Layout {
    /// The verdict, the sentences that say what it covers, and the next command.
    pub fn head(&self, title: &str, verdict: &str, seconds: f64, covers: &[String]) -> Vec<String> {
        let mut lines = vec![format!("{title}: {verdict} ({seconds:.1} s)")];
        lines.extend(covers.iter().map(|sentence| paragraph(sentence, "")));
        let next = self.next.as_ref();
        lines.extend(
            next.map(|Next { purpose, command }| format!("Next, to {purpose}:\n  {command}")),
        );
        lines
    }
}

/// Named rows, after an empty line if there are any.
pub fn rows(rows: impl IntoIterator<Item = (&'static str, String)>) -> Vec<String> {
    let lines: Vec<_> = rows.into_iter().map(|(name, text)| row(name, &text)).collect();
    (!lines.is_empty()).then(String::new).into_iter().chain(lines).collect()
}

pub fn row(name: &str, text: &str) -> String {
    hanging(&format!("  {name:<15}"), text)
}
