//! An instance and its variables, and smaller copies of it for shrinking counterexamples.

use crate::constraint::Tuple;
use crate::{Constraint, Domain, Error, Label, Literal, Polarity, Value, Values, VarId};
use itertools::Itertools;
use smallvec::SmallVec;

/// The most variables an instance may have. Every reordering agent holds an order of all the
/// others, so memory grows with the square of this.
pub const MAX_VARIABLES: usize = 5_000;

/// The most values that a domain may list.
pub const MAX_DOMAIN: usize = 65_536;

/// A named variable and its domain.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    /// Unique within the instance.
    pub name: String,
    /// The values, in the order in which agents try them.
    pub domain: Domain,
    /// The owner, when several variables share one.
    pub agent: Option<String>,
}

impl Variable {
    /// `x1` to `x{count}`, each with the values 1 to `size`.
    pub fn numbered(count: usize, size: usize) -> Vec<Variable> {
        let domain: Domain = (1..=size as i64).map(Label::Integer).collect();
        (1..=count)
            .map(|i| Variable { name: format!("x{i}"), domain: domain.clone(), agent: None })
            .collect()
    }
}

/// A constraint satisfaction problem. It serialises as the `discsp/1` format.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    variables: Vec<Variable>,
    constraints: Vec<Constraint>,
}

impl Instance {
    /// Readers and generators vouch that scopes and tuples fit the variables.
    pub(crate) fn new(variables: Vec<Variable>, constraints: Vec<Constraint>) -> Self {
        Self { variables, constraints }
    }

    /// Numbered variables with so many values each, and tables that forbid tuples. The caller vouches that
    /// scopes and tuples fit the variables.
    #[doc(hidden)]
    pub fn forbidding(
        sizes: impl IntoIterator<Item = usize>,
        tables: impl IntoIterator<Item = (SmallVec<[VarId; 4]>, Vec<SmallVec<[Value; 4]>>)>,
    ) -> Self {
        let variable = |(number, size): (usize, usize)| {
            let domain = (1..=size as i64).map(Label::Integer).collect();
            Variable { name: format!("x{number}"), domain, agent: None }
        };
        let tables = tables.into_iter();
        let constraints =
            tables.map(|(scope, tuples)| Constraint::new(&scope, Polarity::Forbidden, tuples));
        Self::new((1..).zip(sizes).map(variable).collect(), constraints.collect())
    }

    /// The variables, in the agents' initial order.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// One variable.
    pub fn variable(&self, id: VarId) -> &Variable {
        &self.variables[id.index()]
    }

    /// The identifiers of all variables.
    pub fn ids(&self) -> impl Iterator<Item = VarId> + Clone + use<> {
        (0..self.variables.len()).map(VarId::new)
    }

    /// The constraints, in file order.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// How the file spells this value.
    pub fn label(&self, (variable, value): Literal) -> Label {
        self.variable(variable).domain.get(value).expect("the value is in the domain")
    }

    /// The size of the largest domain.
    pub fn largest_domain(&self) -> usize {
        self.variables.iter().map(|variable| variable.domain.len()).max().unwrap_or(0)
    }

    /// Whether this constraint of the instance forbids some tuple. "No" is always right, and so is "yes" if
    /// [`Constraint::is_judged_exactly`].
    pub fn is_restricted_by(&self, constraint: &Constraint) -> bool {
        let domains =
            constraint.scope().iter().map(|&x| Values::all(self.variable(x).domain.len()));
        constraint.may(false, &domains.collect::<Vec<_>>(), &mut 0)
    }

    /// The first constraint that rejects this complete assignment.
    pub fn broken_by(&self, values: &[Value]) -> Option<&Constraint> {
        self.constraints.iter().find(|c| c.test(|id| Some(values[id.index()])) == Some(false))
    }

    /// Without this variable and the constraints on it. Later variables move up by one.
    pub fn without_variable(&self, gone: VarId) -> Instance {
        let mut variables = self.variables().to_vec();
        variables.remove(gone.index());
        let shift = |&id: &VarId| VarId(id.0 - u32::from(id > gone));
        let constraints = (self.constraints().iter())
            .filter(|c| !c.scope().contains(&gone))
            .map(|c| c.over(&c.scope().iter().map(shift).collect_vec()));
        Instance::new(variables, constraints.collect())
    }

    /// Without this value and the tuples that mention it.
    pub fn without_value(&self, (variable, gone): Literal) -> Instance {
        let mut variables = self.variables().to_vec();
        let mut domain = variables[variable.index()].domain.iter().collect_vec();
        domain.remove(gone.index());
        variables[variable.index()].domain = domain.into_iter().collect();
        let constraints = self.constraints().iter().map(|c| {
            let Some(column) = c.scope().iter().position(|&id| id == variable) else {
                return c.clone();
            };
            let Some(polarity) = c.polarity() else {
                let domains =
                    c.scope().iter().map(|id| variables[id.index()].domain.clone()).collect();
                return c.expression().map_or(c.clone(), |e| {
                    Constraint::predicate(c.scope(), e.clone(), domains).private_to(c.agent())
                });
            };
            let tuples = c.tuples().filter(|tuple| tuple[column] != gone).map(|tuple| {
                let mut tuple = Tuple::from(tuple);
                tuple[column] = Value(tuple[column].0 - u32::from(tuple[column] > gone));
                tuple
            });
            Constraint::new(c.scope(), polarity, tuples.collect()).private_to(c.agent())
        });
        let constraints = constraints.collect();
        Instance::new(variables, constraints)
    }

    /// Without the constraint at this index.
    pub fn without_constraint(&self, index: usize) -> Instance {
        let mut constraints = self.constraints().to_vec();
        constraints.remove(index);
        Instance::new(self.variables().to_vec(), constraints)
    }

    /// Without one listed tuple of one constraint. A constraint left forbidding nothing goes too.
    pub fn without_tuple(&self, constraint: usize, tuple: usize) -> Instance {
        let mut constraints = self.constraints().to_vec();
        let old = &self.constraints()[constraint];
        let mut tuples = old.tuples().map(Tuple::from).collect_vec();
        tuples.remove(tuple);
        let polarity = old.polarity().expect("only a table has tuples");
        if tuples.is_empty() && polarity == Polarity::Forbidden {
            return self.without_constraint(constraint);
        }
        constraints[constraint] =
            Constraint::new(old.scope(), polarity, tuples).private_to(old.agent());
        Instance::new(self.variables().to_vec(), constraints)
    }
}

/// Refuses sizes outside the stated limits.
pub(crate) fn check_size(variables: usize, domain: usize) -> Result<(), Error> {
    if variables == 0 {
        Err(Error::new("an instance needs at least one variable"))
    } else if variables > MAX_VARIABLES {
        Err(Error::new(format!("{variables} variables are over the limit of {MAX_VARIABLES}")))
    } else if domain > MAX_DOMAIN {
        Err(Error::new(format!("{domain} values are over the limit of {MAX_DOMAIN} a domain")))
    } else {
        Ok(())
    }
}
