//! The `discsp-corpus/1` format: runs that are worth making again.
//!
//! A file holds instances and steps, and nothing that a protocol computes, so it stays of use when the
//! protocol changes. Agents and values count from 1.

use crate::corpus::{Trail, Way};
use crate::draft::{Draft, Tuple};
use crate::run::Step;
use crate::{Find, Scope};
use engine::Kind;
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const FORMAT: &str = "discsp-corpus/1";

const MOST_TUPLES: usize = 50_000;
const MOST_STEPS: usize = 200_000;

/// One run of a corpus.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    /// The property that it once violated.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    violated: Option<String>,
    domains: Vec<usize>,
    forbidden: Vec<Vec<(usize, usize)>>,
    steps: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    loop_start: Option<usize>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: String,
    /// For the reader. Any protocol may use the runs.
    protocol: String,
    runs: Vec<Written>,
}

/// A run that was read from a corpus. Those that violated a property sort first, and then the short ones.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StoredRun {
    is_plain: bool,
    length: usize,
    violated: Option<String>,
    pub(crate) trail: Arc<Trail>,
    pub(crate) loop_start: Option<usize>,
}

impl StoredRun {
    /// The property that it violated when it was stored.
    pub fn violated(&self) -> Option<&str> {
        self.violated.as_deref()
    }

    /// Whether it is this violation of this property.
    pub(crate) fn holds(&self, property: &str, Find { draft, schedule, .. }: &Find) -> bool {
        self.violated() == Some(property)
            && (&self.trail.draft, self.loop_start) == (draft, schedule.loop_start)
            && self.trail.steps.iter().copied().eq(schedule.steps.iter().map(|&c| Step::from(c)))
    }
}

/// The runs in the text of a file.
///
/// # Errors
///
/// With the place and the cause, if it is no corpus of this version.
pub fn read(text: &str) -> Result<Vec<StoredRun>, String> {
    let file: File = problems::parse_versioned(text, FORMAT).map_err(|error| error.to_string())?;
    let run =
        |(number, run): (usize, Written)| run.read().map_err(|why| format!("run {number}: {why}"));
    (1..).zip(file.runs).map(run).collect()
}

/// The text of a file with these violations, each under the name of its property, and these ways.
/// A violation that is too long to be read again is left out.
pub(crate) fn write(protocol: &str, finds: &[(&str, &Find)], ways: &[Way]) -> String {
    let find = |&(property, Find { draft, schedule, .. }): &(&str, &Find)| Written {
        violated: Some(property.into()),
        loop_start: schedule.loop_start,
        ..Written::of(draft, schedule.steps.iter().map(|&choice| choice.into()))
    };
    let way = |way: &Way| Written::of(&way.trail.draft, way.steps().iter().copied());
    let finds = finds.iter().filter(|(_, find)| find.schedule.steps.len() <= MOST_STEPS);
    let runs = finds.map(find).chain(ways.iter().map(way)).collect();
    problems::spread_json(&File { format: FORMAT.into(), protocol: protocol.into(), runs })
}

const MARKS: [(char, Kind); 2] = [('@', Kind::Local), ('!', Kind::Crash)];

fn spell(Step { kind, from, to, index }: Step) -> String {
    match (MARKS.iter().find(|mark| mark.1 == kind), index) {
        (Some((mark, _)), _) => format!("{}{mark}{index}", to + 1),
        (None, 0) => format!("{}>{}", from + 1, to + 1),
        (None, _) => format!("{}>{}:{index}", from + 1, to + 1),
    }
}

fn parse_step(word: &str, agents: usize) -> Option<Step> {
    let agent =
        |text: &str| text.parse::<u8>().ok()?.checked_sub(1).filter(|&a| usize::from(a) < agents);
    for (mark, kind) in MARKS {
        if let Some((to, index)) = word.split_once(mark) {
            return Some(Step {
                kind,
                from: agent(to)?,
                to: agent(to)?,
                index: index.parse().ok()?,
            });
        }
    }
    let (from, rest) = word.split_once('>')?;
    let (to, index) = rest.split_once(':').unwrap_or((rest, "0"));
    Some(Step {
        kind: Kind::Deliver,
        from: agent(from)?,
        to: agent(to)?,
        index: index.parse().ok()?,
    })
}

impl Written {
    fn of(draft: &Draft, steps: impl Iterator<Item = Step>) -> Self {
        let literal = |&(x, value): &(u8, u8)| (usize::from(x) + 1, usize::from(value) + 1);
        Self {
            violated: None,
            domains: draft.sizes.iter().map(|&size| size.into()).collect(),
            forbidden: draft
                .forbidden
                .iter()
                .map(|tuple| tuple.iter().map(literal).collect())
                .collect(),
            steps: steps.map(spell).join(" "),
            loop_start: None,
        }
    }

    fn read(self) -> Result<StoredRun, String> {
        let draft = Arc::new(self.draft()?);
        let step = |(number, word): (usize, &str)| match number {
            ..=MOST_STEPS => parse_step(word, draft.agents()).ok_or_else(|| {
                format!(
                    "step {number} is not of the form 1>2, 1>2:1, 1@0 or 1!0, or names no agent"
                )
            }),
            _ => Err(format!("it has more than {MOST_STEPS} steps")),
        };
        let steps: Vec<Step> = (1..).zip(self.steps.split_whitespace()).map(step).try_collect()?;
        if self.loop_start.is_some_and(|start| start >= steps.len()) {
            return Err("its loop starts after its last step".into());
        }
        let (length, values) = (steps.len(), vec![None; draft.agents()]);
        let trail = Arc::new(Trail { draft, steps, values, is_stored: true });
        Ok(StoredRun {
            is_plain: self.violated.is_none(),
            length,
            violated: self.violated,
            trail,
            loop_start: self.loop_start,
        })
    }

    fn draft(&self) -> Result<Draft, String> {
        let Self { domains, forbidden, .. } = self;
        let (agents, values) = (Scope::MOST_AGENTS, Scope::MOST_VALUES);
        if !(1..=agents).contains(&domains.len())
            || domains.iter().any(|size| !(1..=values).contains(size))
        {
            return Err(format!(
                "it must have 1 to {agents} domains, each of 1 to {values} values"
            ));
        }
        if forbidden.len() > MOST_TUPLES {
            return Err(format!("it forbids more than {MOST_TUPLES} tuples"));
        }
        let literal = |&(x, value): &(usize, usize)| {
            let is_known = (1..=*domains.get(x.checked_sub(1)?)?).contains(&value);
            is_known.then(|| (x as u8 - 1, value as u8 - 1))
        };
        let tuple = |(number, literals): (usize, &Vec<_>)| {
            let tuple: Option<Tuple> = literals.iter().sorted().map(literal).collect();
            let tuple =
                tuple.filter(|tuple| !tuple.is_empty() && tuple.iter().map(|l| l.0).all_unique());
            tuple.ok_or_else(|| {
                format!("tuple {number} must give some variables one value each from their domains")
            })
        };
        let forbidden = (1..).zip(forbidden).map(tuple).try_collect()?;
        Ok(Draft { sizes: domains.iter().map(|&size| size as u8).collect(), forbidden })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_written_can_be_read() {
        let draft = Arc::new(Draft { sizes: vec![2, 2], forbidden: Vec::new() });
        let [fits, too_long] = [MOST_STEPS, MOST_STEPS + 1].map(|length| {
            let steps = vec![Step { kind: Kind::Deliver, from: 0, to: 1, index: 0 }.into(); length];
            let schedule = engine::Schedule { steps, loop_start: None };
            Find { draft: draft.clone(), schedule, strategy: None }
        });
        let runs = read(&write("abt", &[("a", &too_long), ("b", &fits)], &[])).unwrap();
        assert!(runs.len() == 1 && runs[0].holds("b", &fits) && !runs[0].holds("a", &fits));
    }
}
