//! The truth of a formula in a structure.

use super::{Element, Moment, Program, Sort, Structure};
use std::cell::Cell;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Judgement {
    /// It holds because its premises are never met, and so could not have failed.
    Idle,
    Kept,
    Broken,
}

/// Is told the value of each quantified variable for which a formula fails, innermost first.
type Culprits<'c> = dyn Fn(Sort, Element<'_>) + 'c;

/// A compiled formula, or the rest of one.
pub(crate) type Code = Arc<dyn Fn(&Evaluation<'_, '_>, Scope<'_>) -> bool + Send + Sync>;

/// A compiled term.
pub(crate) enum Value {
    /// The variable at this place of the row that was bound so many quantifiers further out.
    Variable {
        depth: usize,
        at: usize,
    },
    Shared(usize),
    Apply(Application),
    /// With the value if the test fails, and if it passes.
    IfElse(Code, Box<[Value; 2]>),
    Truth(Code),
}

pub(crate) struct Application {
    pub symbol: usize,
    pub moment: Moment,
    pub arguments: Box<[Value]>,
}

/// A program's formulas in one structure.
pub struct Evaluation<'e, 'a> {
    program: &'e Program,
    structure: &'e dyn Structure<'a>,
    truths: &'e [Cell<Option<bool>>],
    values: &'e [Cell<Option<Element<'a>>>],
    has_demanded: Cell<bool>,
    culprits: Option<&'e Culprits<'e>>,
}

/// The variables that one quantifier has bound.
pub(crate) struct Frame<'f> {
    row: &'f [Element<'f>],
    sorts: &'f [Sort],
    outer: Option<&'f Frame<'f>>,
}

pub(crate) type Scope<'f> = Option<&'f Frame<'f>>;

impl Program {
    /// Lends out an evaluation. What it remembers stays on the stack if there is little of it.
    pub fn evaluate<'a, T>(
        &self,
        structure: &dyn Structure<'a>,
        culprits: Option<&Culprits<'_>>,
        take: impl FnOnce(&Evaluation<'_, 'a>) -> T,
    ) -> T {
        with_cells::<_, _, 64>(self.shared_truths.len(), |truths| {
            with_cells::<_, _, 32>(self.shared_values.len(), |values| {
                take(&Evaluation {
                    program: self,
                    structure,
                    truths,
                    values,
                    has_demanded: Cell::new(false),
                    culprits,
                })
            })
        })
    }
}

fn with_cells<C: Copy, T, const FEW: usize>(
    count: usize,
    take: impl FnOnce(&[Cell<Option<C>>]) -> T,
) -> T {
    let (mut few, mut many) = ([None; FEW], Vec::new());
    if count > FEW {
        many.resize(count, None);
    }
    take(Cell::from_mut(if count > FEW { &mut many[..] } else { &mut few[..] }).as_slice_of_cells())
}

impl<'a> Evaluation<'_, 'a> {
    /// Of the formula at this place in the program.
    pub fn judge(&self, formula: usize) -> Judgement {
        self.has_demanded.set(false);
        match (self.program.formulas[formula](self, None), self.has_demanded.get()) {
            (false, _) => Judgement::Broken,
            (true, true) => Judgement::Kept,
            (true, false) => Judgement::Idle,
        }
    }

    /// The value of the term of [`Program::of_open`], where its variables have these.
    pub(crate) fn number_at(&self, term: &Value, row: &[Element<'_>]) -> u64 {
        self.value(term, Some(&Frame { row, sorts: &[], outer: None })).number()
    }

    #[inline(always)]
    pub(super) fn shared_truth(&self, place: usize) -> bool {
        self.truths[place].get().unwrap_or_else(|| {
            let truth = self.program.shared_truths[place](self, None);
            self.truths[place].set(Some(truth));
            truth
        })
    }

    pub(super) fn note_demand(&self) {
        self.has_demanded.set(true);
    }

    #[inline(always)]
    pub(super) fn value<'f>(&self, value: &Value, scope: Scope<'f>) -> Element<'f>
    where
        'a: 'f,
    {
        match *value {
            Value::Variable { depth, at } => {
                let frame = (0..depth).fold(scope, |frame, _| frame?.outer);
                frame.expect("every variable is bound").row[at]
            }
            Value::Shared(place) => self.values[place].get().unwrap_or_else(|| self.share(place)),
            _ => self.computed(value, scope),
        }
    }

    fn share(&self, place: usize) -> Element<'a> {
        let value = self.computed(&self.program.shared_values[place], None);
        self.values[place].set(Some(value));
        value
    }

    #[inline(never)]
    fn computed<'f>(&self, value: &Value, scope: Scope<'f>) -> Element<'f>
    where
        'a: 'f,
    {
        match value {
            Value::Apply(application) => self.apply(application, scope),
            Value::IfElse(test, branches) => {
                self.value(&branches[usize::from(test(self, scope))], scope)
            }
            Value::Truth(test) => test(self, scope).into(),
            Value::Variable { .. } | Value::Shared(_) => self.value(value, scope),
        }
    }

    #[inline(always)]
    pub(super) fn apply(
        &self,
        Application { symbol, moment, arguments }: &Application,
        scope: Scope<'_>,
    ) -> Element<'a> {
        self.with_values(arguments, scope, |given| self.structure.apply(*symbol, *moment, given))
    }

    #[inline(always)]
    fn with_values<T>(
        &self,
        values: &[Value],
        scope: Scope<'_>,
        take: impl FnOnce(&[Element<'_>]) -> T,
    ) -> T {
        match values {
            [] => take(&[]),
            [a] => take(&[self.value(a, scope)]),
            [a, b] => take(&[self.value(a, scope), self.value(b, scope)]),
            [a, b, c] => take(&[self.value(a, scope), self.value(b, scope), self.value(c, scope)]),
            _ => take(&values.iter().map(|value| self.value(value, scope)).collect::<Vec<_>>()),
        }
    }

    #[inline(never)]
    pub(super) fn has_row(
        &self,
        table: &Application,
        inputs: usize,
        sorts: &[Sort],
        body: &Code,
        outer: Scope<'_>,
    ) -> bool {
        let mut is_found = false;
        self.with_values(&table.arguments, outer, |given| {
            let (inputs, start) = given.split_at(inputs);
            self.structure.rows(table.symbol, table.moment, inputs, &mut |row| {
                assert!(
                    row.len() == start.len() + sorts.len(),
                    "a row of the contract has another length"
                );
                is_found = is_found || {
                    let (first, row) = row.split_at(start.len());
                    first.iter().zip(start).all(|(a, b)| a == b)
                        && body(self, Some(&Frame { row, sorts, outer }))
                };
            });
        });
        is_found
    }

    #[inline(never)]
    pub(super) fn has_element(&self, sort: Sort, body: &Code, outer: Scope<'_>) -> bool {
        let (sorts, mut is_found) = (&[sort], false);
        self.structure.elements(sort, &mut |row| {
            is_found = is_found || body(self, Some(&Frame { row, sorts, outer }));
        });
        is_found
    }

    #[cold]
    pub(super) fn blame(&self, scope: Scope<'_>) {
        let frames = std::iter::successors(scope, |frame| frame.outer);
        for (&sort, &element) in frames.flat_map(|frame| frame.sorts.iter().zip(frame.row).rev()) {
            self.culprits.inspect(|culprits| culprits(sort, element));
        }
    }
}
