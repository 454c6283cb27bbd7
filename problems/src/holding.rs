//! An instance that nobody holds whole: the variables are public, and each party has constraints of its own.
//!
//! Parties tell each other only their [`Footprint`]s, from which each works out its own [`Share`] of one
//! and the same instance. Where agents share variables, that instance has the constraints as they are.
//! Other protocols need every end of a constraint to know it. So a party gets a copy of each foreign
//! variable that it mentions, tied to the original by an equality, and its constraints use the copies.

use crate::error::excerpt;
use crate::expression::{Expression, Operator};
use crate::instance::check_size;
use crate::{
    Constraint, Domain, Error, Instance, Label, MAX_VARIABLES, Needs, Polarity, Share, Value,
    VarId, Variable,
};
use foldhash::{HashMap, HashSet};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// All that a party tells the others about its constraints.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Footprint {
    /// The variables that they mention, sorted. Unless variables are shared, its own are left out.
    variables: Vec<VarId>,
    /// The pairs of variables that some constraint joins, if the protocol needs the graph.
    edges: Vec<(VarId, VarId)>,
}

/// What one party knows before it has met the others.
#[derive(Clone, Debug)]
pub struct Holding {
    parties: Vec<String>,
    variables: Vec<Variable>,
    /// The party of each variable.
    owners: Vec<usize>,
    me: usize,
    constraints: Vec<Constraint>,
    needs: Needs,
}

impl Holding {
    /// That of party `me`, among parties with these names and variables. The variables of `own` must be
    /// among theirs, with the same values in any order. No name may be used twice.
    pub fn new(
        parties: Vec<(String, Vec<(String, Domain)>)>,
        me: usize,
        own: Option<&Instance>,
        needs: Needs,
    ) -> Result<Self, Error> {
        let (mut variables, mut owners) = (Vec::new(), Vec::new());
        for (at, (party, declared)) in parties.iter().enumerate() {
            for (name, domain) in declared.iter().cloned() {
                variables.push(Variable { name, domain, agent: Some(party.clone()) });
                owners.push(at);
            }
        }
        check_size(variables.len(), 0)?;
        let constraints = own.map_or(Ok(Vec::new()), |own| rebase(own, &variables))?;
        let parties = parties.into_iter().map(|(name, _)| name).collect();
        let mut holding = Self { parties, variables, owners, me, constraints, needs };
        if needs.shared_variables {
            // An agent knows only the variables of its constraints.
            let mentioned: HashSet<_> = holding.mentioned().collect();
            let unmentioned =
                holding.ids().filter(|x| holding.is_of(me, *x) && !mentioned.contains(x));
            let blanks = unmentioned.map(|x| holding.blank(x)).collect_vec();
            holding.constraints.extend(blanks);
        } else {
            let footprint = holding.footprint();
            if let Some(x) = footprint.variables.iter().find(|x| holding.is_real(**x)) {
                let name = excerpt(&holding.variables[x.index()].name);
                return Err(Error::new(format!(
                    "{name:?} is another party's real variable, which only the MAS family can share"
                )));
            }
            holding.check_copies(&[footprint])?;
        }
        match holding.constraints.is_empty() && !holding.owners.contains(&me) {
            true => Err(Error::new("this party has no variable and no constraint")),
            false => Ok(holding),
        }
    }

    fn ids(&self) -> impl Iterator<Item = VarId> + use<> {
        (0..self.variables.len()).map(VarId::new)
    }

    fn is_of(&self, party: usize, variable: VarId) -> bool {
        self.owners[variable.index()] == party
    }

    fn is_real(&self, variable: VarId) -> bool {
        self.variables[variable.index()].domain.is_real()
    }

    fn mentioned(&self) -> impl Iterator<Item = VarId> {
        self.constraints.iter().flat_map(Constraint::scope).copied()
    }

    /// A constraint on the variable that forbids nothing.
    fn blank(&self, variable: VarId) -> Constraint {
        if !self.is_real(variable) {
            return anything(&[variable]);
        }
        let itself = Operator::Eq.of([Expression::Variable(0), Expression::Variable(0)]);
        let domain = self.variables[variable.index()].domain.clone();
        Constraint::predicate(&[variable], itself, vec![domain])
    }

    /// What it tells the others.
    pub fn footprint(&self) -> Footprint {
        let is_told = |&x: &VarId| self.needs.shared_variables || !self.is_of(self.me, x);
        let scopes = self.constraints.iter().filter(|_| self.needs.graph).map(Constraint::scope);
        let edges = scopes.flat_map(|scope| scope.iter().copied().sorted().tuple_combinations());
        Footprint {
            variables: self.mentioned().filter(is_told).sorted().dedup().collect(),
            edges: edges.sorted().dedup().collect(),
        }
    }

    fn could_be_of(&self, party: usize, Footprint { variables, edges }: &Footprint) -> bool {
        let exists = |x: &VarId| x.index() < self.variables.len();
        let holds =
            |x: &VarId| exists(x) && (self.is_of(party, *x) || variables.binary_search(x).is_ok());
        variables.is_sorted_by(|a, b| a < b)
            && variables.iter().all(exists)
            && edges.iter().all(|(a, b)| a < b && holds(a) && holds(b))
            && match self.needs.shared_variables {
                true => !variables.is_empty(),
                false => {
                    self.owners.contains(&party) && !variables.iter().any(|&x| self.is_of(party, x))
                }
            }
    }

    /// Its share, and the actors of each party, given the footprint of each.
    pub fn share(&self, footprints: &[Footprint]) -> Result<(Share, Vec<Vec<VarId>>), Error> {
        if footprints.len() != self.parties.len() || footprints[self.me] != self.footprint() {
            return Err(Error::new("these are not the parties of this run"));
        }
        if let Some(at) = (0..footprints.len()).find(|&at| !self.could_be_of(at, &footprints[at])) {
            let name = &self.parties[at];
            return Err(Error::new(format!("{name:?} mentions variables as no party could")));
        }
        let (variables, places, equalities) = self.lay_out(footprints)?;
        // Another party's constraints are stood in for by some with the same footprint. A constraint's
        // position must be told by its holder alone, so the parties and the equalities take turns.
        let turns = self.parties.len() + 1;
        let mut numbered = (0..).step_by(turns).zip(equalities).collect_vec();
        for (party, Footprint { variables, edges }) in footprints.iter().enumerate() {
            let unary = variables.iter().map(|&x| anything(&[x]));
            let stand_ins = unary.chain(edges.iter().map(|&(a, b)| anything(&[a, b])));
            let held =
                if party == self.me { self.constraints.clone() } else { stand_ins.collect() };
            let place = |x: &VarId| places.get(&(party, *x)).copied().unwrap_or(*x);
            let holder = self.needs.shared_variables.then_some(&*self.parties[party]);
            let placed = |c: Constraint| {
                c.over(&c.scope().iter().map(place).collect_vec()).private_to(holder)
            };
            numbered.extend((party + 1..).step_by(turns).zip(held.into_iter().map(placed)));
        }
        numbered.sort_by_key(|(position, _)| *position);
        let (positions, constraints): (Vec<_>, _) = numbered.into_iter().unzip();
        let outline = Instance::new(variables, constraints);
        let agents = outline.agents(self.needs);
        let agent = |name: &String| agents.iter().find(|agent| agent.name == *name);
        let agents = self.parties.iter().filter_map(agent).collect_vec();
        let share = outline.share(agents[self.me], self.needs).renumbered(|at| positions[at]);
        Ok((share, agents.iter().map(|agent| agent.actors.clone()).collect()))
    }

    fn check_copies(&self, footprints: &[Footprint]) -> Result<(), Error> {
        let count =
            self.variables.len() + footprints.iter().map(|f| f.variables.len()).sum::<usize>();
        match count > MAX_VARIABLES {
            true => Err(Error::new(format!(
                "with a copy for each party that mentions another's variable, there are {count} variables, \
                 which is over the limit of {MAX_VARIABLES}"
            ))),
            false => Ok(()),
        }
    }

    /// All variables, each followed by its copies, so that a copy costs a static order no search. Then
    /// where each party finds each public variable, and the equalities.
    fn lay_out(&self, footprints: &[Footprint]) -> Result<Layout, Error> {
        if self.needs.shared_variables {
            return Ok((self.variables.clone(), HashMap::default(), Vec::new()));
        }
        self.check_copies(footprints)?;
        let mut names: HashSet<_> = self.variables.iter().map(|x| x.name.clone()).collect();
        let (mut variables, mut places, mut equalities): Layout = Default::default();
        for (x, original) in self.ids().zip(&self.variables) {
            let first = VarId::new(variables.len());
            places.insert((self.owners[x.index()], x), first);
            variables.push(original.clone());
            let mut equality = None;
            for party in footprints.iter().positions(|f| f.variables.binary_search(&x).is_ok()) {
                let copy = VarId::new(variables.len());
                let mut name = format!("{}@{}", original.name, self.parties[party]);
                while !names.insert(name.clone()) {
                    name.push('\'');
                }
                let agent = Some(self.parties[party].clone());
                variables.push(Variable { name, domain: original.domain.clone(), agent });
                places.insert((party, x), copy);
                let alike = || Value::all(original.domain.len()).map(|value| vec![value; 2]);
                equalities.push(match self.is_of(self.me, x) || party == self.me {
                    true => equality
                        .get_or_insert_with(|| Constraint::allowing(&[first, copy], alike()))
                        .over(&[first, copy]),
                    false => anything(&[first, copy]),
                });
            }
        }
        Ok((variables, places, equalities))
    }
}

type Layout = (Vec<Variable>, HashMap<(usize, VarId), VarId>, Vec<Constraint>);

fn anything(scope: &[VarId]) -> Constraint {
    Constraint::new(scope, Polarity::Forbidden, Vec::new())
}

/// The constraints of a party's own file, over the public variables and their values.
fn rebase(own: &Instance, public: &[Variable]) -> Result<Vec<Constraint>, Error> {
    let by_name: HashMap<_, _> = public.iter().enumerate().map(|(at, x)| (&x.name, at)).collect();
    let find = |Variable { name, domain, .. }: &Variable| {
        let fault = |cause| Error::at(format!("variable {:?}", excerpt(name)), cause);
        let &at =
            by_name.get(name).ok_or_else(|| fault("no party of the manifest has it".into()))?;
        Ok((VarId::new(at), translate(domain, &public[at].domain).map_err(fault)?))
    };
    let found: Vec<_> = own.variables().iter().map(find).collect::<Result<_, Error>>()?;
    let rebased = |c: &Constraint| {
        let ends = c.scope().iter().map(|x| &found[x.index()]).collect_vec();
        let scope = ends.iter().map(|(x, _)| *x).collect_vec();
        if ends.iter().all(|(_, values)| values.is_none()) {
            return c.over(&scope);
        }
        let Some(polarity) = c.polarity() else {
            let domains = scope.iter().map(|x| public[x.index()].domain.clone()).collect();
            let expression = c.expression().expect("what is no table is a predicate").clone();
            return Constraint::predicate(&scope, expression, domains);
        };
        let value = |(&own, (_, values)): (&Value, &&(_, Option<Vec<Value>>))| {
            values.as_ref().map_or(own, |values| values[own.index()])
        };
        let tuples = c.tuples().map(|tuple| tuple.iter().zip(&ends).map(value).collect());
        Constraint::new(&scope, polarity, tuples.collect())
    };
    Ok(own.constraints().iter().map(rebased).collect())
}

/// Where each value of one domain stands in the other, unless they are the same.
fn translate(own: &Domain, public: &Domain) -> Result<Option<Vec<Value>>, String> {
    if own == public {
        return Ok(None);
    } else if own.listed().is_none() && public.listed().is_none()
        || own.is_real()
        || public.is_real()
    {
        return Err("its range is not that of the manifest".into());
    }
    let finder = |domain: &Domain| {
        let listed = domain.listed().unwrap_or(&[]).iter().cloned();
        let (places, domain): (HashMap<_, _>, _) =
            (listed.zip(Value::all(domain.len())).collect(), domain.clone());
        move |label: &Label| places.get(label).copied().or_else(|| domain.in_range(label))
    };
    let spelled = |label: Label| excerpt(&serde_json::json!(label).to_string());
    let (in_own, in_public) = (finder(own), finder(public));
    if let Some(label) = public.iter().find(|label| in_own(label).is_none()) {
        let label = spelled(label);
        return Err(format!(
            "it lacks the manifest's value {label}; list it, and forbid it by a constraint"
        ));
    }
    let place = |label| {
        in_public(&label)
            .ok_or_else(|| format!("the manifest does not give it the value {}", spelled(label)))
    };
    own.iter().map(place).collect::<Result<_, _>>().map(Some)
}
