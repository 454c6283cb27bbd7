//! An XML element, with errors that name it and its line.

use super::builder::Step;
use crate::Error;
use crate::error::excerpt;
use roxmltree::Node;

#[derive(Clone, Copy)]
pub struct Element<'a>(pub Node<'a, 'a>);

impl<'a> Element<'a> {
    pub fn name(self) -> &'a str {
        self.0.tag_name().name()
    }

    /// Unique within the file.
    pub fn place(self) -> usize {
        self.0.id().get_usize()
    }

    pub fn error(self, cause: impl std::fmt::Display) -> Error {
        let line = self.0.document().text_pos_at(self.0.range().start).row;
        Error::at(format!("line {line}, <{}>", excerpt(self.name())), cause)
    }

    pub fn unsupported(self) -> Error {
        self.error("this element is not supported here")
    }

    /// Puts this element's name and line on a failure.
    pub fn at<T>(self, step: Step<T>) -> Result<T, Error> {
        step.map_err(|cause| self.error(cause))
    }

    pub fn children(self) -> impl Iterator<Item = Element<'a>> {
        self.0.children().filter(Node::is_element).map(Element)
    }

    /// The children with these names. Any other, or a second of one name, is refused.
    pub fn parts<const N: usize>(
        self,
        names: [&str; N],
    ) -> Result<[Option<Element<'a>>; N], Error> {
        let mut parts = [None; N];
        for child in self.children() {
            let at = names
                .iter()
                .position(|&name| name == child.name())
                .ok_or_else(|| child.unsupported())?;
            if parts[at].replace(child).is_some() {
                return Err(child.error("a second one is not supported"));
            }
        }
        Ok(parts)
    }

    pub fn needs(self, part: Option<Element<'a>>, name: &str) -> Result<Element<'a>, Error> {
        part.ok_or_else(|| self.error(format!("it has no <{name}>")))
    }

    pub fn attribute(self, name: &str) -> Result<&'a str, Error> {
        self.0
            .attribute(name)
            .map(str::trim)
            .ok_or_else(|| self.error(format!("it has no attribute {name:?}")))
    }

    /// The text around any comments and children.
    pub fn loose_text(self) -> String {
        self.0
            .children()
            .filter(Node::is_text)
            .filter_map(|node| node.text())
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The text of an element that may have no child.
    pub fn text(self) -> Result<String, Error> {
        self.parts([]).map(|[]| self.loose_text())
    }

    /// The children of an element that may have no text.
    pub fn list(self) -> Result<impl Iterator<Item = Element<'a>>, Error> {
        match self.loose_text().trim() {
            "" => Ok(self.children()),
            text => Err(self.error(format!("unexpected text {:?}", excerpt(text)))),
        }
    }
}
