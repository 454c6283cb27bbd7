//! XCSP3's constraints, groups and blocks.

use super::{MAX_NESTING, Reader, index};
use crate::error::excerpt;
use crate::expression::{
    Expression,
    Operator::{self, Add, And, Eq, Ge, In, Le, Mul, Not, Set, Sub},
    only, parse_list,
};
use crate::formats::builder::{Row, Step, integer, label, labels};
use crate::formats::element::Element;
use crate::{Error, Polarity, VarId};
use itertools::Itertools;

/// What `%0`, `%1`, … stand for, and where `%...` starts among them.
#[derive(Clone, Copy, Default)]
struct Arguments<'a> {
    all: &'a [Expression],
    rest: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn block(&mut self, block: Element<'a>, depth: usize) -> Result<(), Error> {
        if depth > MAX_NESTING {
            return Err(block.error(format!("blocks nest deeper than the limit of {MAX_NESTING}")));
        }
        block.at(self.builder.spend(1))?;
        self.original(block)?.list()?.try_for_each(|element| match element.name() {
            "block" => self.block(element, depth + 1),
            "group" => self.group(element),
            _ => self.constraint(element, Arguments::default()),
        })
    }

    fn group(&mut self, group: Element<'a>) -> Result<(), Error> {
        let mut children = self.original(group)?.list()?;
        let template = children.next().ok_or_else(|| group.error("it has no constraint"))?;
        let text = self
            .original(template)?
            .0
            .descendants()
            .filter(|node| node.is_text())
            .filter_map(|node| node.text())
            .join(" ");
        let numbered = text
            .split('%')
            .skip(1)
            .filter_map(|after| index(after.split(|c: char| !c.is_ascii_digit()).next()?).ok());
        let (rest, has_rest) =
            (numbered.max().map_or(0, |highest| highest.saturating_add(1)), text.contains("%..."));
        for args in children {
            let all = if args.name() == "args" {
                self.terms(args, Arguments::default())?
            } else {
                return Err(args.unsupported());
            };
            if all.len() < rest || (all.len() > rest && !has_rest) {
                return Err(args
                    .error(format!("{} arguments for a constraint that takes {rest}", all.len())));
            }
            self.constraint(template, Arguments { all: &all, rest })?;
        }
        Ok(())
    }

    fn parse(&self, text: &str, arguments: Arguments<'_>) -> Step<Vec<Expression>> {
        parse_list(text, &mut |word| {
            let given = match word.strip_prefix('%') {
                None => return self.leaf(word),
                Some("...") => &arguments.all[arguments.rest..],
                Some(number) => std::slice::from_ref(
                    arguments.all.get(index(number)?).ok_or(format!("{word} has no argument"))?,
                ),
            };
            self.builder.spend(given.iter().map(Expression::size).sum()).map(|()| given.to_vec())
        })
    }

    fn terms(
        &self,
        element: Element<'a>,
        arguments: Arguments<'_>,
    ) -> Result<Vec<Expression>, Error> {
        element.at(self.parse(&self.text(element)?, arguments))
    }

    /// The terms of the child `<list>`, or of the element itself if it has no children.
    fn list(
        &self,
        element: Element<'a>,
        list: Option<Element<'a>>,
        arguments: Arguments<'_>,
    ) -> Result<Vec<Expression>, Error> {
        self.terms(list.unwrap_or(element), arguments)
    }

    fn constraint(&mut self, element: Element<'a>, arguments: Arguments<'_>) -> Result<(), Error> {
        let element = self.original(element)?;
        let condition = match element.name() {
            "extension" => return self.extension(element, arguments),
            "intension" => element.at(only(self.list(
                element,
                element.parts(["function"])?[0],
                arguments,
            )?))?,
            "allDifferent" => {
                let [list, except] = element.parts(["list", "except"])?;
                let exceptions = except.map(|except| self.terms(except, arguments)).transpose()?;
                let terms = self.list(element, list, arguments)?;
                return element
                    .at(self.builder.all_different(&terms, &exceptions.unwrap_or_default()));
            }
            "instantiation" => {
                let [list, values] = element.parts(["list", "values"])?;
                let pairs = self.pairs(
                    element.needs(list, "list")?,
                    element.needs(values, "values")?,
                    arguments,
                )?;
                return element.at(pairs
                    .into_iter()
                    .try_for_each(|pair| self.builder.predicate(Eq.of(pair))));
            }
            "sum" => {
                let [list, coefficients, condition] =
                    element.parts(["list", "coeffs", "condition"])?;
                let list = element.needs(list, "list")?;
                let terms = match coefficients {
                    Some(weights) => self
                        .pairs(list, weights, arguments)?
                        .into_iter()
                        .map(|pair| Mul.of(pair))
                        .collect(),
                    None => self.terms(list, arguments)?,
                };
                self.condition(Add.of(terms), element.needs(condition, "condition")?, arguments)?
            }
            "element" => self.element(element, arguments)?,
            _ => return Err(element.unsupported()),
        };
        element.at(self.builder.predicate(condition))
    }

    fn pairs(
        &self,
        first: Element<'a>,
        second: Element<'a>,
        arguments: Arguments<'_>,
    ) -> Result<Vec<[Expression; 2]>, Error> {
        let (a, b) = (self.terms(first, arguments)?, self.terms(second, arguments)?);
        if a.len() != b.len() {
            return Err(second.error(format!("{} values for a list of {}", b.len(), a.len())));
        }
        Ok(a.into_iter().zip(b).map(Into::into).collect())
    }

    /// `(le,10)`, `(in,1..5)` or `(notin,{1,2})`
    fn condition(
        &self,
        left: Expression,
        element: Element<'a>,
        arguments: Arguments<'_>,
    ) -> Result<Expression, Error> {
        let text = self.text(element)?;
        let read = || {
            let inside = text
                .trim()
                .strip_prefix('(')
                .and_then(|text| text.strip_suffix(')')?.split_once(','));
            let (name, right) =
                inside.map(|(a, b)| (a.trim(), b.trim())).ok_or("expected (operator,operand)")?;
            let operand = |text: &str| only(self.parse(text, arguments)?);
            let is_in = match (Operator::comparison(name), right.split_once("..")) {
                (Some(operator), _) => return Ok(operator.of([left, operand(right)?])),
                _ if name != "in" && name != "notin" => {
                    return Err(format!("{:?} is not a comparison", excerpt(name)));
                }
                (_, Some((low, high))) => {
                    And.of([Ge.of([left.clone(), operand(low)?]), Le.of([left, operand(high)?])])
                }
                _ => In.of([left, operand(&right.replace('{', "set(").replace('}', ")"))?]),
            };
            Ok(if name == "in" { is_in } else { Not.of([is_in]) })
        };
        element.at(read())
    }

    fn element(&self, element: Element<'a>, arguments: Arguments<'_>) -> Result<Expression, Error> {
        let [list, position, value, condition] =
            element.parts(["list", "index", "value", "condition"])?;
        let list = element.needs(list, "list")?;
        let (items, start) = (
            self.terms(list, arguments)?,
            list.at(list.0.attribute("startIndex").map_or(Ok(0), integer))?,
        );
        let single = |part: Element<'a>| part.at(only(self.terms(part, arguments)?));
        let Some(position) = position else {
            return Ok(In.of([single(element.needs(value, "value")?)?, Set.of(items)]));
        };
        let chosen = Operator::Element
            .of([Sub.of([single(position)?, Expression::integer(start)])].into_iter().chain(items));
        match (value, condition) {
            (Some(value), None) => Ok(Eq.of([chosen, single(value)?])),
            (None, Some(condition)) => self.condition(chosen, condition, arguments),
            _ => Err(element.error("it needs one of <value> and <condition>")),
        }
    }

    fn extension(&mut self, element: Element<'a>, arguments: Arguments<'_>) -> Result<(), Error> {
        let [list, supports, conflicts] = element.parts(["list", "supports", "conflicts"])?;
        let (polarity, table) = match (supports, conflicts) {
            (Some(table), None) => (Polarity::Allowed, self.original(table)?),
            (None, Some(table)) => (Polarity::Forbidden, self.original(table)?),
            _ => return Err(element.error("it needs one of <supports> and <conflicts>")),
        };
        let variable = |term| match term {
            Expression::Variable(position) => Ok(VarId::new(position)),
            _ => Err(element.error("its list may hold only variables")),
        };
        let scope: Vec<_> = self
            .terms(element.needs(list, "list")?, arguments)?
            .into_iter()
            .map(variable)
            .try_collect()?;
        table.parts([])?;
        let place = 2 * table.place() + usize::from(supports.is_some());
        table.at(self.builder.table(&scope, place, || Ok((polarity, rows(&table.loose_text())?))))
    }
}

/// `(1,2)(3,*)`, or `1 3..5` for one variable.
fn rows(text: &str) -> Step<Vec<Row>> {
    if !text.contains('(') {
        return Ok(labels(text)?.into_iter().map(|label| vec![Some(label)]).collect());
    }
    let entry =
        |word: &str| if word.trim() == "*" { Ok(None) } else { label(word.trim()).map(Some) };
    let row = |tuple: &str| {
        let inside = tuple.trim().strip_prefix('(').and_then(|tuple| tuple.strip_suffix(')'));
        inside
            .ok_or_else(|| format!("{:?} is not a tuple", excerpt(tuple.trim())))?
            .split(',')
            .map(entry)
            .collect()
    };
    text.trim().split_inclusive(')').map(row).collect()
}
