//! XCSP3: the variables, and the names by which constraints refer to them.

mod constraints;
mod write;

pub use write::write;

use super::builder::{Builder, DomainId, Step, integer, labels};
use super::element::Element;
use crate::error::excerpt;
use crate::expression::Expression;
use crate::{Error, Instance, MAX_VARIABLES};
use foldhash::HashMap;
use itertools::Itertools;

/// Attributes that change nothing, or that the readers look at.
const ATTRIBUTES: [&str; 9] =
    ["id", "note", "class", "as", "type", "format", "size", "for", "startIndex"];
const MAX_NESTING: usize = 100;

struct Reader<'a> {
    builder: Builder,
    by_id: HashMap<&'a str, Element<'a>>,
    /// The size of each array.
    arrays: HashMap<&'a str, Vec<usize>>,
}

pub(super) fn read(root: Element<'_>, warnings: &mut Vec<String>) -> Result<Instance, Error> {
    if let Some(objectives) = root.children().find(|child| child.name() == "objectives") {
        return Err(
            objectives.error("objectives are not supported: the protocols decide satisfiability")
        );
    }
    let [variables, constraints, annotations] =
        root.parts(["variables", "constraints", "annotations"])?;
    if let Some(kind) = root.0.attribute("type").filter(|&kind| kind != "CSP") {
        return Err(root.error(format!("the type {kind:?} is not supported; only CSP is")));
    }
    warnings
        .extend(annotations.map(|element| element.error("annotations are ignored").to_string()));
    let mut reader = Reader {
        builder: Builder::default(),
        by_id: HashMap::default(),
        arrays: HashMap::default(),
    };
    let sections = [variables, constraints].into_iter().flatten();
    for element in sections
        .flat_map(|section| section.0.descendants())
        .filter(|node| node.is_element())
        .map(Element)
    {
        let is_known = |name| {
            ATTRIBUTES.contains(&name)
                && (name != "type" || matches!(element.name(), "var" | "array"))
        };
        if let Some(attribute) =
            element.0.attributes().find(|attribute| !is_known(attribute.name()))
        {
            return Err(
                element.error(format!("the attribute {:?} is not supported", attribute.name()))
            );
        }
        reader.by_id.extend(element.0.attribute("id").map(|id| (id, element)));
    }
    root.needs(variables, "variables")?.list()?.try_for_each(|element| reader.declare(element))?;
    constraints.map_or(Ok(()), |all| reader.block(all, 0))?;
    root.at(reader.builder.finish())
}

impl<'a> Reader<'a> {
    /// Follows `as` to the element that has the content.
    fn original(&self, element: Element<'a>) -> Result<Element<'a>, Error> {
        let mut current = element;
        for _ in 0..MAX_NESTING {
            let Some(id) = current.0.attribute("as") else { return Ok(current) };
            current = *self
                .by_id
                .get(id)
                .ok_or_else(|| current.error(format!("no element has the id {id:?}")))?;
        }
        Err(element.error("its \"as\" leads round in a circle"))
    }

    fn text(&self, element: Element<'a>) -> Result<String, Error> {
        self.original(element)?.text()
    }

    fn domain(&mut self, element: Element<'a>) -> Result<DomainId, Error> {
        element.at(labels(&self.text(element)?).and_then(|labels| self.builder.domain(labels)))
    }

    fn declare(&mut self, element: Element<'a>) -> Result<(), Error> {
        if let Some(kind) =
            element.0.attribute("type").filter(|kind| !["integer", "symbolic"].contains(kind))
        {
            return Err(element.error(format!("the type {kind:?} is not supported")));
        }
        match element.name() {
            "var" => self.domain(element).and_then(|domain| {
                element.at(self.builder.variable(element.attribute("id")?, domain, None).map(drop))
            }),
            "array" => self.array(element),
            _ => Err(element.unsupported()),
        }
    }

    fn array(&mut self, element: Element<'a>) -> Result<(), Error> {
        let (id, size) = (element.attribute("id")?, element.attribute("size")?);
        let size: Vec<usize> =
            element.at(brackets(size).and_then(|sizes| sizes.into_iter().map(index).collect()))?;
        if size
            .iter()
            .try_fold(1usize, |all, &n| all.checked_mul(n))
            .is_none_or(|all| all > MAX_VARIABLES)
        {
            return Err(
                element.error(format!("the array is over the limit of {MAX_VARIABLES} variables"))
            );
        }
        let everything = format!("{id}{}", "[]".repeat(size.len()));
        self.arrays.insert(id, size);
        let (original, mut own, mut others) = (self.original(element)?, HashMap::default(), None);
        if original.children().next().is_none() {
            others = Some(self.domain(element)?);
        }
        for part in original.children() {
            let domain = if part.name() == "domain" {
                self.domain(part)?
            } else {
                return Err(part.unsupported());
            };
            for word in part.attribute("for")?.split_whitespace() {
                match word.find('[') {
                    Some(at) => own.extend(
                        part.at(self.cells(&format!("{id}{}", &word[at..])))?
                            .into_iter()
                            .map(|cell| (cell, domain)),
                    ),
                    None if word == "others" => others = Some(domain),
                    None => return Err(part.error(format!("{word:?} is not a part of the array"))),
                }
            }
        }
        for cell in element.at(self.cells(&everything))? {
            // A cell with no domain is a hole in the array.
            if let Some(domain) = own.get(&cell).copied().or(others) {
                element.at(self.builder.variable(&cell, domain, None))?;
            }
        }
        Ok(())
    }

    /// The names in `x[0][]` or `x[1..3]`.
    fn cells(&self, word: &str) -> Step<Vec<String>> {
        let (id, indices) = word.split_at(word.find('[').unwrap_or(word.len()));
        let (size, indices) = (self.arrays.get(id), brackets(indices)?);
        let size = size
            .filter(|size| size.len() == indices.len())
            .ok_or_else(|| format!("{:?} fits no array", excerpt(word)))?;
        let range = |(text, &size): (&str, &usize)| {
            let (low, high) = text.split_once("..").unwrap_or((text, text));
            let range =
                if text.is_empty() { 0..size } else { index(low)?..index(high)?.saturating_add(1) };
            if range.end > size {
                Err(format!("{:?} is outside its array", excerpt(word)))
            } else {
                Ok(range)
            }
        };
        let ranges: Vec<_> = indices.into_iter().zip(size).map(range).try_collect()?;
        self.builder.spend(ranges.iter().map(ExactSizeIterator::len).product())?;
        Ok(ranges
            .into_iter()
            .multi_cartesian_product()
            .map(|cell| format!("{id}[{}]", cell.iter().format("][")))
            .collect())
    }

    /// A variable, a symbol, a part of an array, or a value repeated as in `0x4`.
    fn leaf(&self, word: &str) -> Step<Vec<Expression>> {
        match (
            self.builder.leaf(word),
            word.split_once('x').map(|(value, times)| (integer(value), index(times))),
        ) {
            (Ok(leaf), _) => Ok(vec![leaf]),
            (_, Some((Ok(value), Ok(times)))) => {
                self.builder.spend(times).map(|()| vec![Expression::integer(value); times])
            }
            _ if word.contains("[]") || (word.contains('[') && word.contains("..")) => Ok(self
                .cells(word)?
                .iter()
                .filter_map(|cell| self.builder.leaf(cell).ok())
                .collect()),
            (Err(cause), _) => Err(cause),
        }
    }
}

fn brackets(text: &str) -> Step<Vec<&str>> {
    let inside = text.strip_prefix('[').and_then(|text| text.strip_suffix(']'));
    Ok(inside
        .ok_or_else(|| format!("expected brackets in {:?}", excerpt(text)))?
        .split("][")
        .collect())
}

fn index(word: &str) -> Step<usize> {
    word.trim().parse().map_err(|_| format!("{:?} is not an index", excerpt(word)))
}
