//! The instance: domains, and constraints of any arity, each as the tuples that it forbids.

use crate::contract::{Contract, Element, Rows, Setting, Sort, Symbol, Term};
use models::{AgentId, Protocol};
use problems::{Literal, Value};
use smallvec::SmallVec;

pub const AGENT: Sort = Sort::AGENT;
pub const BOOL: Sort = Sort::BOOL;
pub const VALUE: Sort = Sort::new("value");
/// A nogood, a partial assignment or a tuple of a constraint.
pub const LITERALS: Sort = Sort::new("literals");

pub struct Csp {
    /// An agent, and each value of its variable.
    pub domain: Symbol,
    /// Some literals, and the agent and the value of each.
    pub has: Symbol,
    /// Whether some literals are a tuple that a constraint forbids.
    pub forbidden: Symbol,
    /// Some literals, an agent and a value for it, and each forbidden tuple with that value and no other
    /// literal but those.
    pub conflicts: Symbol,
}

impl Csp {
    pub fn new<P: Protocol>(contract: &mut Contract<P>) -> Self {
        let domain = contract.fixed_table("domain", &[AGENT], &[VALUE], |setting, x, visit| {
            Value::all(domain_size(setting, x[0].agent())).for_each(|value| visit(&[value.into()]));
        });
        let has = contract.fixed_table("has", &[LITERALS], &[AGENT, VALUE], |_, x, visit| {
            x[0].literals().iter().for_each(|&(agent, value)| visit(&[agent.into(), value.into()]));
        });
        let forbidden = contract.fixed("forbidden", &[LITERALS], BOOL, |setting, x| {
            let (tuple, mut is_listed) = (x[0].literals(), false);
            if let Some(&first) = tuple.first() {
                conflicts(setting, first, |agent| value_in(tuple, agent), &mut |row| {
                    is_listed |= row[0] == x[0]
                });
            }
            is_listed.into()
        });
        let inputs = [LITERALS, AGENT, VALUE];
        let conflicts =
            contract.fixed_table("conflicts", &inputs, &[LITERALS], |setting, x, visit| {
                conflicts(
                    setting,
                    (x[1].agent(), x[2].value()),
                    |agent| value_in(x[0].literals(), agent),
                    visit,
                );
            });
        let csp = Self { domain, has, forbidden, conflicts };
        contract.theory().axiom(
            "conflicts-are-forbidden",
            "What is listed as a conflict of a value with some literals is a forbidden tuple of those.",
            Term::for_all(inputs, |[literals, a, v]| {
                csp.conflicts.each([literals, a, v], |[tuple]| {
                    csp.forbidden.of([tuple]) & csp.is_within(tuple, literals, Some((a, v)))
                })
            }),
        );
        csp
    }

    /// That each literal of `part` is one of `whole`, or is the `extra` one.
    pub fn is_within(&self, part: &Term, whole: &Term, extra: Option<(&Term, &Term)>) -> Term {
        self.has.each([part], |[a, v]| {
            let is_extra = extra
                .map_or(Term::truth(false), |(agent, value)| a.equals(agent) & v.equals(value));
            is_extra | self.has.of([whole, a, v])
        })
    }

    /// That giving each agent this value makes all the literals true.
    pub fn is_met(&self, literals: &Term, value: &Symbol) -> Term {
        self.has.each([literals], |[a, v]| v.equals(&value.of([a])))
    }

    /// That these values, one for each agent, are a solution.
    pub fn is_solution(&self, value: &Symbol) -> Term {
        Term::for_all([AGENT], |[a]| self.domain.of([a, &value.of([a])]))
            & Term::for_all([LITERALS], |[tuple]| {
                self.forbidden.of([tuple]).implies(!self.is_met(tuple, value))
            })
    }
}

#[inline]
fn domain_size(setting: &Setting, agent: AgentId) -> usize {
    setting.instance().variables().get(agent.index()).map_or(0, |variable| variable.domain.len())
}

/// Whether the value is in the agent's domain.
#[inline]
pub fn fits(setting: &Setting, (agent, value): Literal) -> bool {
    value.index() < domain_size(setting, agent)
}

#[inline]
fn value_in(literals: &[Literal], agent: AgentId) -> Option<Value> {
    literals.iter().find(|literal| literal.0 == agent).map(|literal| literal.1)
}

/// Lists each forbidden tuple that has the literal, and these values of the other agents. A tuple has its
/// literals in the order of its constraint's scope.
pub fn conflicts(
    setting: &Setting,
    (own, value): Literal,
    other: impl Fn(AgentId) -> Option<Value>,
    visit: &mut Rows<'_>,
) {
    let value_of = |agent| {
        let value = if agent == own { Some(value) } else { other(agent) };
        value.filter(|&value| fits(setting, (agent, value)))
    };
    for constraint in setting.constraints(own).iter().filter(|c| c.test(value_of) == Some(false)) {
        let literal = |&agent| Some((agent, value_of(agent)?));
        let tuple: SmallVec<[Literal; 4]> = constraint.scope().iter().filter_map(literal).collect();
        visit(&[Element::Literals(&tuple)]);
    }
}
