//! How an instance is divided among its agents.

use crate::{Common, Constraint, Error, Instance, LocalProblem, Needs, Owner, Share, VarId};
use foldhash::HashMap;
use itertools::Itertools;
use std::sync::Arc;

impl Instance {
    /// The owners, in the order of their first variables.
    pub fn owners(&self) -> Vec<Owner> {
        let (mut owners, mut named) = (Vec::<Owner>::new(), HashMap::default());
        for id in self.ids() {
            let agent = self.variable(id).agent.as_ref();
            let at = agent.map_or(owners.len(), |name| *named.entry(name).or_insert(owners.len()));
            if at == owners.len() {
                let name = agent.cloned().unwrap_or_else(|| format!("A{}", id.0 + 1));
                owners.push(Owner::named(name));
            }
            owners[at].variables.push(id);
            owners[at].actors.push(id);
        }
        owners
    }

    /// The agents of a protocol with these needs. They are the [`Self::owners`] of the variables,
    /// unless it needs [`Needs::shared_variables`].
    ///
    /// Then each constraint is known to one agent: the one that it names, or else the owner of one of
    /// its variables who has the fewest so far. An agent's variables are those of its constraints,
    /// and the first agent also gets those of no constraint.
    pub fn agents(&self, needs: Needs) -> Vec<Owner> {
        if !needs.shared_variables {
            return self.owners();
        }
        let constraints = self.constraints();
        let all_are_named =
            !constraints.is_empty() && constraints.iter().all(|c| c.agent().is_some());
        let mut agents = if all_are_named { Vec::new() } else { self.owners() };
        let mut owner_of = vec![0; self.variables().len()];
        for (at, owner) in agents.iter_mut().enumerate() {
            owner.variables.drain(..).for_each(|x| owner_of[x.index()] = at);
        }
        let mut is_free = vec![true; owner_of.len()];
        for (index, constraint) in constraints.iter().enumerate() {
            let at = match constraint.agent() {
                Some(name) => agents.iter().position(|a| a.name == name).unwrap_or_else(|| {
                    agents.push(Owner::named(name.into()));
                    agents.len() - 1
                }),
                None => {
                    let owners = constraint.scope().iter().map(|x| owner_of[x.index()]);
                    owners.min_by_key(|&at| (agents[at].constraints.len(), at)).unwrap_or(0)
                }
            };
            agents[at].constraints.push(index);
            agents[at].variables.extend(constraint.scope());
            constraint.scope().iter().for_each(|x| is_free[x.index()] = false);
        }
        agents[0].variables.extend(self.ids().filter(|x| is_free[x.index()]));
        for (at, agent) in agents.iter_mut().enumerate() {
            agent.variables = agent.variables.iter().copied().sorted().dedup().collect();
            agent.actors = vec![VarId::new(at)];
        }
        agents
    }

    /// The constraints that are private to one of [`Self::agents`].
    pub(crate) fn private_to(&self, agent: &Owner) -> impl Iterator<Item = &Constraint> {
        agent.constraints.iter().map(|&index| &self.constraints()[index])
    }

    /// Each agent's share, in variable order.
    pub fn split(&self) -> Vec<Arc<LocalProblem>> {
        self.split_with(Needs::default())
    }

    /// The same, with what a protocol needs to know of the whole.
    pub fn split_with(&self, needs: Needs) -> Vec<Arc<LocalProblem>> {
        let common = Arc::new(Common::of(self, needs));
        if needs.shared_variables {
            let agents = self.agents(needs);
            let share = |agent: &Owner| {
                let constraints = self.private_to(agent).cloned().collect();
                LocalProblem::new(agent.actors[0], agents.len(), 0, constraints, common.clone())
            };
            return agents.iter().map(share).collect();
        }
        let mut shares = vec![Vec::new(); self.variables().len()];
        for constraint in self.constraints() {
            for id in constraint.scope() {
                shares[id.index()].push(constraint.clone());
            }
        }
        let share = |(x, constraints)| {
            LocalProblem::new(
                x,
                self.variables().len(),
                self.variable(x).domain.len(),
                constraints,
                common.clone(),
            )
        };
        self.ids().zip(shares).map(share).collect()
    }

    /// What one of [`Self::agents`] knows.
    pub fn share(&self, owner: &Owner, needs: Needs) -> Share {
        Share::of(self, owner, needs)
    }

    /// The instance that these are all the shares of.
    pub fn assemble(shares: &[&Share]) -> Result<Instance, Error> {
        Share::assemble(shares)
    }
}
