//! The solvers that are asked, and what they make of an obligation together.

use anyhow::{Context, Result, bail, ensure};
use engine::Budget;
use proof::solving::{Limit, Outcome, Solver, Unusable, counter_model, discharge};
use proof::theory::Obligation;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::{Duration, Instant};

const USUAL: [&str; 2] = ["z3", "cvc5"];

const ADVICE: &str = "install z3 (`apt install z3`, `brew install z3` or `pip install z3-solver`), name a solver \
                      with --solver, or write the obligations with --emit DIR";

/// A solver that has let its time run out so often is not asked again.
const MOST_TIMEOUTS: u32 = 3;

pub struct Panel {
    pub solvers: Vec<Solver>,
    timeouts: Vec<AtomicU32>,
    time: Duration,
}

/// An obligation, and what the solvers said of it.
pub struct Discharged {
    pub obligation: Obligation,
    /// One for each solver that was asked, in their order.
    pub outcomes: Vec<Outcome>,
    pub seconds: f64,
    pub counter_model: Option<Vec<(&'static str, Vec<String>)>>,
}

impl Discharged {
    /// It holds if one solver shows that, and none shows otherwise.
    pub fn outcome(&self) -> &Outcome {
        let settled = [Outcome::Fails, Outcome::Holds].into_iter();
        let mut settled =
            settled.filter_map(|wanted| self.outcomes.iter().find(|&outcome| *outcome == wanted));
        settled.next().unwrap_or(&self.outcomes[0])
    }
}

impl Panel {
    /// These programs, or else the usual ones that are installed. Each gets so long for an obligation.
    pub fn of(programs: &[PathBuf], time: Duration) -> Result<Self> {
        let mut solvers = Vec::new();
        for program in programs {
            match Solver::at(program) {
                Err(error @ Unusable::Missing) => {
                    bail!("--solver {}: {error}; {ADVICE}", program.display())
                }
                solver => {
                    solvers.push(solver.with_context(|| format!("--solver {}", program.display()))?)
                }
            }
        }
        for name in USUAL.into_iter().filter(|_| programs.is_empty()) {
            match Solver::at(Path::new(name)) {
                Err(Unusable::Missing) => {}
                solver => {
                    solvers.push(solver.with_context(|| format!("the solver {name} on the path"))?)
                }
            }
        }
        ensure!(!solvers.is_empty(), "no SMT solver is on the path; {ADVICE}");
        Ok(Self { timeouts: solvers.iter().map(|_| AtomicU32::new(0)).collect(), solvers, time })
    }

    /// A guard gets no second opinion once it is settled, as no theorem rests on it.
    pub fn discharge(&self, obligation: Obligation, budget: &Budget) -> Discharged {
        let (started, mut outcomes) = (Instant::now(), Vec::new());
        for (solver, timeouts) in self.solvers.iter().zip(&self.timeouts) {
            let asked = Instant::now();
            let outcome = match timeouts.load(Relaxed) < MOST_TIMEOUTS {
                true => discharge(
                    &obligation,
                    solver,
                    Limit::new(self.time, &|| budget.poll().is_err()),
                ),
                false => Outcome::Open("was not asked, as it had run out of time on others".into()),
            };
            timeouts.fetch_add(u32::from(asked.elapsed() >= self.time), Relaxed);
            let is_settled = !matches!(outcome, Outcome::Open(_));
            outcomes.push(outcome);
            if is_settled && obligation.purpose.is_guard() {
                break;
            }
        }
        Discharged {
            obligation,
            outcomes,
            seconds: started.elapsed().as_secs_f64(),
            counter_model: None,
        }
    }

    pub fn add_counter_model(&self, failed: &mut Discharged, budget: &Budget) {
        let mut objectors =
            self.solvers.iter().zip(&failed.outcomes).filter(|(_, said)| **said == Outcome::Fails);
        failed.counter_model = objectors.find_map(|(solver, _)| {
            counter_model(
                &failed.obligation,
                solver,
                Limit::new(self.time, &|| budget.poll().is_err()),
            )
        });
    }
}
