//! The truth of a formula in a structure.

use super::program::{Code, Table};
use super::{Element, Program, Sort, Structure};
use smallvec::SmallVec;
use std::cell::Cell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Judgement {
    /// It holds because its premises are never met, and so could not have failed.
    Idle,
    Kept,
    Broken,
}

/// Is told the value of each quantified variable for which a formula fails, innermost first.
type Culprits<'c> = dyn Fn(Sort, Element<'_>) + 'c;

/// A program's formulas in one structure.
pub struct Evaluation<'e, 'a> {
    program: &'e Program,
    structure: &'e dyn Structure<'a>,
    shared: SmallVec<[Cell<Option<Element<'a>>>; 96]>,
    has_demanded: Cell<bool>,
    culprits: Option<&'e Culprits<'e>>,
}

/// The variables that one quantifier has bound.
struct Frame<'f> {
    row: &'f [Element<'f>],
    sorts: &'f [Sort],
    outer: Option<&'f Frame<'f>>,
}

type Scope<'f> = Option<&'f Frame<'f>>;

impl<'e, 'a> Evaluation<'e, 'a> {
    pub fn new(program: &'e Program, structure: &'e dyn Structure<'a>) -> Self {
        let shared = SmallVec::from_elem(Cell::new(None), program.shared.len());
        Self { program, structure, shared, has_demanded: Cell::new(false), culprits: None }
    }

    pub fn blaming(self, culprits: &'e Culprits<'e>) -> Self {
        Self { culprits: Some(culprits), ..self }
    }

    /// Of the formula at this place in the program.
    pub fn judge(&self, formula: usize) -> Judgement {
        self.has_demanded.set(false);
        match (self.holds(&self.program.formulas[formula], None), self.has_demanded.get()) {
            (false, _) => Judgement::Broken,
            (true, true) => Judgement::Kept,
            (true, false) => Judgement::Idle,
        }
    }

    /// The value of the term of [`Program::of_open`].
    pub(crate) fn number_at(&self, row: &[Element<'_>]) -> u64 {
        self.value(&self.program.formulas[0], Some(&Frame { row, sorts: &[], outer: None }))
            .number()
    }

    #[inline(always)]
    fn holds<'f>(&'f self, code: &'f Code, scope: Scope<'f>) -> bool {
        match code {
            Code::Variable { .. } | Code::Shared(_) | Code::Apply { .. } => {
                self.value(code, scope).number() != 0
            }
            _ => self.compound(code, scope),
        }
    }

    fn compound<'f>(&'f self, code: &'f Code, scope: Scope<'f>) -> bool {
        match code {
            Code::Equal(parts) => self.value(&parts[0], scope) == self.value(&parts[1], scope),
            Code::Not(part) => !self.holds(part, scope),
            Code::And(parts) => parts.iter().all(|part| self.holds(part, scope)),
            Code::Or(parts) => parts.iter().any(|part| self.holds(part, scope)),
            Code::Implies(parts) => !self.holds(&parts[0], scope) || self.holds(&parts[1], scope),
            Code::Rows { table, sorts, wanted, body } => {
                self.has_row(table, sorts, *wanted, body, scope) == *wanted
            }
            Code::Elements { sort, wanted, body } => {
                let (sorts, mut is_found) = (std::slice::from_ref(sort), false);
                self.structure.elements(*sort, &mut |row| {
                    is_found = is_found
                        || self.holds(body, Some(&Frame { row, sorts, outer: scope })) == *wanted;
                });
                is_found == *wanted
            }
            Code::Demand(part) => {
                self.has_demanded.set(true);
                self.holds(part, scope) || self.blame(scope)
            }
            _ => self.value(code, scope).number() != 0,
        }
    }

    #[inline(always)]
    fn value<'f>(&'f self, code: &'f Code, scope: Scope<'f>) -> Element<'f> {
        match *code {
            Code::Variable { depth, at } => {
                let frame = (0..depth).fold(scope, |frame, _| frame?.outer);
                frame.expect("every variable is bound").row[at]
            }
            Code::Shared(place) => self.shared(place),
            _ => self.computed(code, scope),
        }
    }

    fn computed<'f>(&'f self, code: &'f Code, scope: Scope<'f>) -> Element<'f> {
        match code {
            Code::Apply { symbol, moment, arguments } => {
                self.with_values(arguments, scope, |given| {
                    self.structure.apply(*symbol, *moment, given)
                })
            }
            Code::IfElse(parts) => self.value(self.branch(parts, scope), scope),
            _ => self.compound(code, scope).into(),
        }
    }

    fn branch<'f>(&'f self, [test, then, otherwise]: &'f [Code; 3], scope: Scope<'f>) -> &'f Code {
        if self.holds(test, scope) { then } else { otherwise }
    }

    #[inline(always)]
    fn shared(&self, place: usize) -> Element<'a> {
        self.shared[place].get().unwrap_or_else(|| self.share(place))
    }

    /// The parts of a term with no free variable have none either, so they are shared too.
    fn share(&self, place: usize) -> Element<'a> {
        let value = match &self.program.shared[place] {
            Code::Apply { symbol, moment, arguments } => {
                self.with_values(arguments, None, |given| {
                    self.structure.apply(*symbol, *moment, given)
                })
            }
            Code::IfElse(parts) => match self.branch(parts, None) {
                Code::Shared(branch) => self.shared(*branch),
                _ => unreachable!("the branches are shared"),
            },
            formula => self.holds(formula, None).into(),
        };
        self.shared[place].set(Some(value));
        value
    }

    #[inline(always)]
    fn with_values<'f, T>(
        &'f self,
        codes: &'f [Code],
        scope: Scope<'f>,
        take: impl FnOnce(&[Element<'f>]) -> T,
    ) -> T {
        let (mut few, many): (_, Vec<_>);
        let values: &[Element<'f>] = if codes.len() <= 4 {
            few = [Element::Number(0); 4];
            for (value, code) in few.iter_mut().zip(codes) {
                *value = self.value(code, scope);
            }
            &few[..codes.len()]
        } else {
            many = codes.iter().map(|code| self.value(code, scope)).collect();
            &many
        };
        take(values)
    }

    fn has_row<'f>(
        &'f self,
        table: &'f Table,
        sorts: &[Sort],
        wanted: bool,
        body: &Code,
        outer: Scope<'f>,
    ) -> bool {
        let mut is_found = false;
        self.with_values(&table.given, outer, |given| {
            let (inputs, start) = given.split_at(table.inputs);
            self.structure.rows(table.symbol, table.moment, inputs, &mut |row| {
                assert!(
                    row.len() == start.len() + sorts.len(),
                    "a row of the contract has another length"
                );
                is_found = is_found || {
                    let (first, row) = row.split_at(start.len());
                    first.iter().zip(start).all(|(a, b)| a == b)
                        && self.holds(body, Some(&Frame { row, sorts, outer })) == wanted
                };
            });
        });
        is_found
    }

    /// Always false.
    #[cold]
    fn blame(&self, scope: Scope<'_>) -> bool {
        let frames = std::iter::successors(scope, |frame| frame.outer);
        for (&sort, &element) in frames.flat_map(|frame| frame.sorts.iter().zip(frame.row).rev()) {
            self.culprits.inspect(|culprits| culprits(sort, element));
        }
        false
    }
}
