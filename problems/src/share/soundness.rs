//! What an agent can check with its share alone: that it makes sense, that a peer's agrees with it,
//! and that a solution suits it.

use super::{OwnConstraint, OwnVariable, Share};
use crate::{Error, Value, VarId};
use itertools::Itertools;
use std::collections::BTreeSet;

impl Share {
    fn own(&self, position: VarId) -> Option<&OwnVariable> {
        let found = self.0.variables.binary_search_by_key(&position, |variable| variable.position);
        found.ok().map(|at| &self.0.variables[at])
    }

    /// Refuses a share whose parts contradict each other, as they may after an edit.
    #[doc(hidden)]
    pub fn check(&self) -> Result<(), Error> {
        for OwnVariable { position, name, domain, .. } in &self.0.variables {
            let told = self.0.common.domain_sizes.get(position.index());
            if let Some(told) = told.filter(|&&told| told as usize != domain.len()) {
                let cause =
                    format!("{name:?} has {} values, and all agents count on {told}", domain.len());
                return Err(Error::at("variables", cause));
            }
        }
        self.0.constraints.iter().enumerate().try_for_each(|(at, constraint)| {
            self.check_constraint(constraint)
                .map_err(|e| Error::at(format!("constraints[{at}]"), e))
        })?;
        let Some(party) = self.0.party else { return Ok(()) };
        let mentioned: BTreeSet<_> = self.0.constraints.iter().flat_map(|c| &c.scope).collect();
        let mut expected = self.0.common.interested.iter().enumerate();
        match expected
            .find(|(x, who)| who.contains(&party.position) && !mentioned.contains(&VarId::new(*x)))
        {
            Some((x, _)) => Err(Error::at(
                "constraints",
                format!("all agents count on one that mentions the variable at position {x}"),
            )),
            None => Ok(()),
        }
    }

    fn check_constraint(&self, constraint: &OwnConstraint) -> Result<(), String> {
        let OwnConstraint { scope, tuples, domains, .. } = constraint;
        let own = scope.iter().enumerate().filter_map(|(at, &x)| Some((at, self.own(x)?)));
        for (at, OwnVariable { name, domain, .. }) in own.clone() {
            if tuples.iter().any(|tuple| tuple[at].index() >= domain.len())
                || domains.get(at).is_some_and(|assumed| assumed != domain)
            {
                return Err(format!("it was written for another domain of {name:?}"));
            }
        }
        let common = &self.0.common;
        let is_heeded = match self.0.party {
            Some(party) => scope.iter().all(|x| {
                self.own(*x).is_some() && common.interested[x.index()].contains(&party.position)
            }),
            None => {
                let is_edge = |(a, b): (&VarId, &VarId)| {
                    common.neighbours.get(a.index()).is_none_or(|known| known.contains(b))
                };
                own.count() > 0 && scope.iter().tuple_combinations().all(is_edge)
            }
        };
        is_heeded.then_some(()).ok_or("its scope is not one that this agent can enforce".into())
    }

    /// The actors, its own included, whose agents must agree with this one on some overlap.
    #[doc(hidden)]
    pub fn partners(&self) -> BTreeSet<VarId> {
        let scopes = self.0.constraints.iter().flat_map(|constraint| &constraint.scope);
        match self.0.party {
            Some(_) => scopes.flat_map(|x| &self.0.common.interested[x.index()]).copied().collect(),
            None => scopes.copied().collect(),
        }
    }

    /// What it has in common with the share of the agent that runs these actors, spelled alike by both:
    /// the facts that all know, and the constraints or else the variables that both hold.
    #[doc(hidden)]
    pub fn overlap(&self, actors: &[VarId]) -> Vec<u8> {
        let (parts, theirs) = (&self.0, BTreeSet::from_iter(actors));
        let joins = |ids: &[VarId]| ids.iter().any(|id| theirs.contains(id));
        let (mut variables, mut constraints) = (Vec::new(), Vec::new());
        match parts.party {
            Some(party) => variables.extend(parts.variables.iter().filter(|variable| {
                let interested = &parts.common.interested[variable.position.index()];
                joins(interested) && interested.contains(&party.position)
            })),
            None => constraints.extend(parts.constraints.iter().filter(|c| joins(&c.scope))),
        }
        let overlap = (parts.variables_in_all, &parts.common, variables, constraints);
        serde_json::to_vec(&overlap).expect("a share has no map")
    }

    /// Its variables' positions and domains, on which the tables of other agents rest unseen.
    #[doc(hidden)]
    pub fn domains(&self) -> Vec<u8> {
        let domains = self.0.variables.iter().map(|v| (v.position, &v.domain)).collect_vec();
        serde_json::to_vec(&domains).expect("a share has no map")
    }

    /// Whether these values, one for each variable of the whole, suit its domains and constraints.
    #[doc(hidden)]
    pub fn admits(&self, solution: &[Value]) -> bool {
        let passes = |c: &OwnConstraint| {
            c.scope.iter().zip(&c.domains).all(|(x, d)| solution[x.index()].index() < d.len())
                && c.constraint().test(|x| Some(solution[x.index()])) == Some(true)
        };
        solution.len() == self.0.variables_in_all
            && self.spell(solution).is_some()
            && self.0.constraints.iter().all(passes)
    }
}
