//! One agent's part of an instance, in a form that can be handed to that agent alone.

mod soundness;

use crate::constraint::check_predicate;
use crate::expression::Expression;
use crate::instance::check_size;
use crate::{
    Common, Constraint, Domain, Error, Instance, Label, LocalProblem, MAX_VARIABLES, Needs,
    Polarity, Value, VarId, Variable,
};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

/// An agent: the owner of one or more variables, or of private constraints.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Owner {
    /// The name that the instance gives it, or `A3` for the owner of the third variable.
    pub name: String,
    /// Its variables, in order.
    pub variables: Vec<VarId>,
    /// The actors that it runs: one for each variable, or a single one where variables are shared.
    pub actors: Vec<VarId>,
    /// The positions of its private constraints.
    pub(crate) constraints: Vec<usize>,
}

impl Owner {
    pub(crate) fn named(name: String) -> Self {
        Self { name, variables: Vec::new(), actors: Vec::new(), constraints: Vec::new() }
    }
}

/// Some variables and the constraints on them. Others' variables and values appear only by their
/// positions, so their names are not given away, nor their domains unless a predicate needs them.
/// Where variables are shared, it is one agent's private constraints and their variables.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Parts")]
pub struct Share(Parts);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Parts {
    variables_in_all: usize,
    variables: Vec<OwnVariable>,
    constraints: Vec<OwnConstraint>,
    common: Arc<Common>,
    /// Given where variables are shared.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    party: Option<Party>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Party {
    position: VarId,
    agents_in_all: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct OwnVariable {
    position: VarId,
    name: String,
    domain: Domain,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    agent: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct OwnConstraint {
    position: usize,
    scope: Vec<VarId>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    agent: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    tuples_are: Option<Polarity>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    tuples: Vec<Vec<Value>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    expression: Option<Expression>,
    /// An expression is over values, so it comes with the domains of its scope.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    domains: Vec<Domain>,
}

impl OwnConstraint {
    fn constraint(&self) -> Constraint {
        let constraint = match &self.expression {
            Some(expression) => {
                Constraint::predicate(&self.scope, expression.clone(), self.domains.clone())
            }
            None => Constraint::new(
                &self.scope,
                self.tuples_are.unwrap_or(Polarity::Forbidden),
                self.tuples.iter().map(|t| t[..].into()).collect(),
            ),
        };
        constraint.private_to(self.agent.as_deref())
    }
}

impl Share {
    pub(crate) fn of(instance: &Instance, owner: &Owner, needs: Needs) -> Self {
        let variables = owner.variables.iter().map(|&position| {
            let Variable { name, domain, agent } = instance.variable(position).clone();
            OwnVariable { position, name, domain, agent }
        });
        let knows = |(position, c): &(usize, &Constraint)| match needs.shared_variables {
            true => owner.constraints.binary_search(position).is_ok(),
            false => c.scope().iter().any(|id| owner.variables.binary_search(id).is_ok()),
        };
        let party =
            || Party { position: owner.actors[0], agents_in_all: instance.agents(needs).len() };
        let constraints =
            (instance.constraints().iter().enumerate()).filter(knows).map(|(position, c)| {
                OwnConstraint {
                    position,
                    scope: c.scope().to_vec(),
                    agent: c.agent().map(Into::into),
                    tuples_are: c.polarity(),
                    expression: c.expression().cloned(),
                    domains: c
                        .scope()
                        .iter()
                        .filter(|_| c.expression().is_some())
                        .map(|&x| instance.variable(x).domain.clone())
                        .collect(),
                    tuples: c.tuples().map(<[Value]>::to_vec).collect(),
                }
            });
        Self(Parts {
            variables_in_all: instance.variables().len(),
            variables: variables.collect(),
            constraints: constraints.collect(),
            common: Arc::new(Common::of(instance, needs)),
            party: needs.shared_variables.then(party),
        })
    }

    pub(crate) fn assemble(shares: &[&Share]) -> Result<Instance, Error> {
        let own = shares.iter().flat_map(|share| &share.0.variables).sorted_by_key(|v| v.position);
        let variables = own
            .clone()
            .dedup_by(|a, b| a.position == b.position)
            .map(|v| Variable {
                name: v.name.clone(),
                domain: v.domain.clone(),
                agent: v.agent.clone(),
            })
            .collect_vec();
        let tables: BTreeMap<_, _> =
            shares.iter().flat_map(|share| &share.0.constraints).map(|c| (c.position, c)).collect();
        let fits = |c: &&OwnConstraint| {
            let size = |id: &VarId| variables.get(id.index()).map(|v| v.domain.len());
            c.scope.iter().all(|id| size(id).is_some())
                && c.tuples
                    .iter()
                    .all(|t| c.scope.iter().zip(t).all(|(id, v)| Some(v.index()) < size(id)))
        };
        let positions = own.map(|v| v.position).dedup();
        if variables.is_empty()
            || !positions.eq((0..variables.len()).map(VarId::new))
            || !tables.values().all(fits)
        {
            return Err(Error::new("the agents' variables do not make up one instance"));
        }
        let instance = Instance::new(variables, tables.values().map(|c| c.constraint()).collect());
        let agents = instance.agents(shares[0].needs());
        // Parties that number their own constraints leave gaps.
        let numbers = tables.keys().copied().collect_vec();
        let is_its_share = |&share: &&Share| {
            let owner = agents.iter().find(|agent| share.actors().eq(agent.actors.iter().copied()));
            let dealt =
                |owner| Self::of(&instance, owner, shares[0].needs()).renumbered(|at| numbers[at]);
            owner.is_some_and(|owner| dealt(owner) == *share)
        };
        match shares.len() == agents.len() && shares.iter().all(is_its_share) {
            true => Ok(instance),
            false => Err(Error::new("the agents disagree about a constraint")),
        }
    }

    pub(crate) fn renumbered(mut self, position: impl Fn(usize) -> usize) -> Self {
        self.0.constraints.iter_mut().for_each(|c| c.position = position(c.position));
        self
    }

    /// How many actors all agents run.
    pub fn actors_in_all(&self) -> usize {
        self.0.party.map_or(self.0.variables_in_all, |party| party.agents_in_all)
    }

    /// Which facts about the whole it holds.
    pub fn needs(&self) -> Needs {
        self.0.common.needs()
    }

    /// See [`Owner::actors`].
    pub fn actors(&self) -> impl Iterator<Item = VarId> {
        let variables = self.0.variables.iter().filter(|_| self.0.party.is_none());
        variables.map(|variable| variable.position).chain(self.0.party.map(|party| party.position))
    }

    /// The owner's part of a solution, by name.
    pub fn spell<'a>(&'a self, solution: &[Value]) -> Option<Vec<(&'a str, Label)>> {
        let spell = |v: &'a OwnVariable| {
            Some((&*v.name, v.domain.get(*solution.get(v.position.index())?)?))
        };
        self.0.variables.iter().map(spell).collect()
    }

    /// The same as [`Instance::split_with`] gives for the owner's actors.
    pub fn split(&self) -> Vec<Arc<LocalProblem>> {
        let constraints = self.0.constraints.iter().map(OwnConstraint::constraint).collect_vec();
        if let Some(Party { position, agents_in_all }) = self.0.party {
            let common = self.0.common.clone();
            return vec![LocalProblem::new(position, agents_in_all, 0, constraints, common)];
        }
        let local = |v: &OwnVariable| {
            let on_it = constraints.iter().filter(|c| c.scope().contains(&v.position)).cloned();
            LocalProblem::new(
                v.position,
                self.0.variables_in_all,
                v.domain.len(),
                on_it.collect(),
                self.0.common.clone(),
            )
        };
        self.0.variables.iter().map(local).collect()
    }
}

impl TryFrom<Parts> for Share {
    type Error = Error;

    fn try_from(parts: Parts) -> Result<Self, Error> {
        let count = parts.variables_in_all;
        let listed = parts.variables.iter().filter_map(|v| v.domain.listed());
        check_size(count, listed.map(<[Label]>::len).max().unwrap_or(0))?;
        let actors = parts.party.map_or(count, |party| party.agents_in_all);
        if parts.party.is_some() != parts.common.needs().shared_variables
            || parts.party.is_some_and(|party| party.position.index() >= actors)
            || actors > 2 * MAX_VARIABLES
        {
            return Err(Error::at("party", "it must name one of the agents that share variables"));
        }
        let positions = parts.variables.iter().map(|variable| variable.position.index());
        if !positions.chain([count]).is_sorted_by(|a, b| a < b) {
            return Err(Error::at(
                "variables",
                format!("positions must rise and stay below {count}"),
            ));
        }
        if !parts.common.fits(count, actors) {
            return Err(Error::at("common", format!("it must describe {count} variables")));
        }
        for (at, OwnConstraint { scope, tuples, tuples_are, expression, domains, .. }) in
            parts.constraints.iter().enumerate()
        {
            let fault = |cause| Err(Error::at(format!("constraints[{at}]"), cause));
            if scope.is_empty()
                || !scope.iter().all_unique()
                || scope.iter().any(|id| id.index() >= count)
            {
                return fault(format!("the scope must be distinct positions below {count}"));
            }
            match (tuples_are, expression) {
                (Some(_), None) => {}
                (None, Some(expression)) if domains.len() == scope.len() && tuples.is_empty() => {
                    check_predicate(expression, domains)
                        .map_err(|cause| Error::at(format!("constraints[{at}]"), cause))?
                }
                _ => {
                    return fault(
                        "it needs either tuples_are, or an expression and domains".into(),
                    );
                }
            }
            if tuples.iter().any(|tuple| tuple.len() != scope.len()) {
                return fault("a tuple does not fit the scope".into());
            }
        }
        Ok(Self(parts))
    }
}
