//! XCSP 2.1 in its abridged notation, with the FRODO and XDisCSP dialects.

use super::ReadOptions;
use super::builder::{Builder, Row, Step, label, labels};
use super::costs::{CostRule, cost};
use super::element::Element;
use crate::expression::{Expression, Operator, only, parse_list};
use crate::{Error, Instance, Polarity, VarId};
use foldhash::HashMap;
use itertools::Itertools;

struct Reader<'a> {
    builder: Builder,
    costs: CostRule,
    /// Relations, predicates and functions.
    definitions: HashMap<&'a str, Element<'a>>,
}

pub(super) fn read(
    root: Element<'_>,
    options: ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Instance, Error> {
    let [
        presentation,
        agents,
        domains,
        variables,
        relations,
        predicates,
        functions,
        constraints,
        _,
    ] = root.parts([
        "presentation",
        "agents",
        "domains",
        "variables",
        "relations",
        "predicates",
        "functions",
        "constraints",
        "GuiPresentation",
    ])?;
    let limit = options.forbid_cost.unwrap_or(f64::INFINITY);
    let maximises =
        presentation.and_then(|element| element.0.attribute("maximize")) == Some("true");
    let costs = if maximises {
        CostRule::new(None, Some(-limit))
    } else {
        CostRule::new(Some(limit), None)
    };
    let mut reader =
        Reader { builder: Builder::default(), costs, definitions: named(relations, "relation")? };
    for (name, element) in
        named(predicates, "predicate")?.into_iter().chain(named(functions, "function")?)
    {
        if reader.definitions.insert(name, element).is_some() {
            return Err(element.error(format!("the name {name:?} is used twice")));
        }
    }

    let (known_agents, mut known_domains) = (named(agents, "agent")?, HashMap::default());
    for (name, domain) in
        named(domains, "domain")?.into_iter().sorted_by_key(|(_, domain)| domain.place())
    {
        known_domains.insert(
            name,
            domain.at(labels(&domain.text()?).and_then(|all| reader.builder.domain(all)))?,
        );
    }
    for variable in section(Some(root.needs(variables, "variables")?), "variable")? {
        let (domain, agent) = (variable.attribute("domain")?, variable.0.attribute("agent"));
        let domain = known_domains
            .get(domain)
            .ok_or_else(|| variable.error(format!("{domain:?} is not a domain")))?;
        if let Some(agent) =
            agent.filter(|agent| agents.is_some() && !known_agents.contains_key(agent))
        {
            return Err(variable.error(format!("{agent:?} is not an agent")));
        }
        if let Some(kind) = variable.0.attribute("type").filter(|&kind| kind != "decision") {
            return Err(variable.error(format!("the type {kind:?} is not supported")));
        }
        variable.at(reader.builder.variable(variable.attribute("name")?, *domain, agent))?;
    }
    if let Some(bounded) =
        constraints.filter(|all| all.0.attribute("maximalCost").is_some_and(|c| c != "infinity"))
    {
        return Err(bounded.error("maximalCost bounds a sum of costs, which is not supported"));
    }
    section(constraints, "constraint")?
        .into_iter()
        .try_for_each(|constraint| reader.constraint(constraint))?;
    warnings.extend(reader.costs.warning());
    root.at(reader.builder.finish())
}

fn section<'a>(section: Option<Element<'a>>, name: &str) -> Result<Vec<Element<'a>>, Error> {
    let children = section.map(Element::list).transpose()?.into_iter().flatten();
    children
        .map(|child| if child.name() == name { Ok(child) } else { Err(child.unsupported()) })
        .collect()
}

fn named<'a>(
    list: Option<Element<'a>>,
    name: &str,
) -> Result<HashMap<&'a str, Element<'a>>, Error> {
    let mut elements = HashMap::default();
    for element in section(list, name)? {
        if elements.insert(element.attribute("name")?, element).is_some() {
            return Err(element.error("its name is used twice"));
        }
    }
    Ok(elements)
}

impl Reader<'_> {
    fn terms(&self, text: &str) -> Step<Vec<Expression>> {
        parse_list(&text.replace(['[', ']', '{', '}'], " "), &mut |word| {
            Ok(vec![self.builder.leaf(word)?])
        })
    }

    fn constraint(&mut self, element: Element<'_>) -> Result<(), Error> {
        let (reference, names) = (element.attribute("reference")?, element.attribute("scope")?);
        let scope: Vec<VarId> =
            element.at(names.split_whitespace().map(|name| self.builder.find(name)).collect())?;
        let [parameters] = element.parts(["parameters"])?;
        if reference.eq_ignore_ascii_case("global:weightedSum") {
            return self.weighted_sum(element.needs(parameters, "parameters")?);
        }
        let arguments =
            element.at(self.terms(&parameters.map_or(Ok(names.into()), Element::text)?))?;
        if reference.eq_ignore_ascii_case("global:allDifferent") {
            return element.at(self.builder.all_different(&arguments, &[]));
        }
        match self.definitions.get(reference) {
            Some(&relation) if relation.name() == "relation" => {
                relation.parts([])?;
                relation.at(self
                    .builder
                    .table(&scope, relation.place(), || rows(relation, &self.costs)))
            }
            Some(&predicate) => self.predicate(element, predicate, arguments),
            None if reference.starts_with("global:") => {
                Err(element.error(format!("{reference} is not supported")))
            }
            None => Err(element.error(format!("{reference:?} is not a relation or a predicate"))),
        }
    }

    fn predicate(
        &mut self,
        constraint: Element<'_>,
        predicate: Element<'_>,
        arguments: Vec<Expression>,
    ) -> Result<(), Error> {
        let [formals, expression] = predicate.parts(["parameters", "expression"])?;
        let (formals, expression) = (
            predicate.needs(formals, "parameters")?.text()?,
            predicate.needs(expression, "expression")?,
        );
        let functional = expression
            .needs(expression.children().find(|form| form.name() == "functional"), "functional")?;
        let formals = formals.split_whitespace().skip(1).step_by(2).collect_vec();
        if formals.len() != arguments.len() {
            return Err(constraint.error(format!(
                "{} parameters for a predicate that takes {}",
                arguments.len(),
                formals.len()
            )));
        }
        let bound: HashMap<_, _> = formals.into_iter().zip(arguments).collect();
        let mut leaf = |word: &str| {
            let argument = bound.get(word).ok_or_else(|| format!("{word:?} is not a parameter"))?;
            self.builder.spend(argument.size()).map(|()| vec![argument.clone()])
        };
        let body = functional.at(parse_list(&functional.text()?, &mut leaf).and_then(only))?;
        let condition =
            if predicate.name() == "function" { self.costs.condition(body) } else { Some(body) };
        functional.at(condition.map_or(Ok(()), |condition| self.builder.predicate(condition)))
    }

    /// `[ {2 X} {3 Y} ] <le/> 10`
    fn weighted_sum(&mut self, parameters: Element<'_>) -> Result<(), Error> {
        let sign = parameters
            .children()
            .exactly_one()
            .ok()
            .and_then(|sign| Operator::comparison(sign.name()));
        let sign = sign.ok_or_else(|| {
            parameters.error("weightedSum needs one of <eq/>, <ne/>, <le/>, <lt/>, <ge/>, <gt/>")
        })?;
        let mut terms = parameters.at(self.terms(&parameters.loose_text()))?;
        let limit = terms.pop().filter(|_| terms.len() % 2 == 0);
        let limit = limit.ok_or_else(|| {
            parameters.error("weightedSum needs pairs of a weight and a variable, then a limit")
        })?;
        let sum = Operator::Add.of(terms.chunks(2).map(|pair| Operator::Mul.of(pair.to_vec())));
        parameters.at(self.builder.predicate(sign.of([sum, limit])))
    }
}

/// Tuples are separated by `|`. In a soft relation, a cost such as `3:` holds until the next.
fn rows(relation: Element<'_>, costs: &CostRule) -> Step<(Polarity, Vec<Row>)> {
    let row = |text: &str| {
        text.split_whitespace().map(|word| label(word).map(Some)).collect::<Step<Row>>()
    };
    let text = relation.loose_text();
    let tuples = text.split('|').filter(|tuple| !tuple.trim().is_empty());
    match relation.0.attribute("semantics").unwrap_or_default() {
        "supports" => Ok((Polarity::Allowed, tuples.map(row).try_collect()?)),
        "conflicts" => Ok((Polarity::Forbidden, tuples.map(row).try_collect()?)),
        "soft" => {
            let (mut current, mut rows) = (None, Vec::new());
            for tuple in tuples {
                let (prefix, values) =
                    tuple.split_once(':').map_or((None, tuple), |(cost, rest)| (Some(cost), rest));
                current = prefix.map(cost).transpose()?.or(current);
                rows.push((current.ok_or("the first tuple has no cost")?, row(values)?));
            }
            Ok(costs.table(relation.0.attribute("defaultCost").map_or(Ok(0.0), cost)?, rows))
        }
        other => Err(format!("the semantics {other:?} is not supports, conflicts or soft")),
    }
}
