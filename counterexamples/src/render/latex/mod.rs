//! LaTeX files that both compile on their own and can be `\input` in a paper.

mod characters;

pub use characters::text;
pub(super) use characters::{cells, typewriter};

/// The width of a figure in points. The narrowest common two-column layouts have columns of 239.
pub const COLUMN: f64 = 236.0;

/// The first line of each file. It tells a file that may be replaced from one that the user wrote, so it must not change.
pub const OPENING: &str =
    "% Written by discsp. Delete this line to keep a later experiment from replacing the file.";

/// A figure or a table, in parts that each fit a column.
pub struct File<'a> {
    /// What a document must load to `\input` it.
    pub package: &'a str,
    /// Definitions for the parts. A document that inputs the file does not keep them.
    pub setup: &'a str,
    /// On its own, the file gives a cropped page for each.
    pub parts: Vec<String>,
    /// A legend or a note. It stands under each page, but only once in a document.
    pub key: String,
}

impl File<'_> {
    /// The file's content.
    pub fn source(&self) -> String {
        let frame = include_str!("frame.tex").replace("PACKAGE", self.package);
        let part = |(number, part)| format!("\\sbox0{{%\n{part}}}\\discspshow{{{number}}}%\n");
        let parts: String = (1..).zip(&self.parts).map(part).collect();
        format!(
            "{OPENING}\n{frame}{}\\def\\discspkey{{{}}}%\n{parts}\\discspend\n",
            self.setup, self.key
        )
    }
}

/// What the user should know of a file that may be too long for one float.
pub fn advice(name: &str, source: &str) -> Option<String> {
    let parts = source.matches("}\\discspshow{").count();
    (parts > 1).then(|| {
        format!("note: {name} has {parts} parts; if they are too much for one float, put \\def\\discsppart{{N}} before each \\input")
    })
}
