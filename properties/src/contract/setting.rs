//! An instance, as a contract reads it.

use itertools::Itertools;
use models::AgentId;
use problems::{Constraint, Instance};
use std::sync::Arc;

/// An instance in which each agent has one variable, and its constraint graph.
pub struct Setting {
    instance: Arc<Instance>,
    constraints: Vec<Vec<Constraint>>,
    neighbours: Vec<Vec<AgentId>>,
}

impl Setting {
    #[doc(hidden)]
    pub fn new(instance: Arc<Instance>) -> Self {
        let mut constraints = vec![Vec::new(); instance.variables().len()];
        for constraint in instance.constraints() {
            constraint.scope().iter().for_each(|x| constraints[x.index()].push(constraint.clone()));
        }
        let neighbours = |(own, constraints): (AgentId, &Vec<Constraint>)| {
            let all = constraints.iter().flat_map(Constraint::scope).copied();
            all.filter(|&x| x != own).sorted_unstable().dedup().collect()
        };
        let neighbours = instance.ids().zip(&constraints).map(neighbours).collect();
        Self { instance, constraints, neighbours }
    }

    /// The whole instance.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The constraints on the agent's variable.
    pub fn constraints(&self, agent: AgentId) -> &[Constraint] {
        self.constraints.get(agent.index()).map_or(&[], |constraints| constraints)
    }

    /// The other agents of those constraints, in increasing order.
    pub fn neighbours(&self, agent: AgentId) -> &[AgentId] {
        self.neighbours.get(agent.index()).map_or(&[], |neighbours| neighbours)
    }
}
