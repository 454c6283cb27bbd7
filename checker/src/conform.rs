//! Replaying the logs of a real run through the model.
//!
//! No clock orders the logs. An agent's next step is taken as soon as the model has a message for it
//! on that channel, which gives one of the schedules that the real run could have had.

use anyhow::{Context, Result, bail, ensure};
use engine::{Choice, Findings, Input, Kind, Schedule, System};
use harness::{AnyAgent, AnyMessage, Case};
use itertools::Itertools;
use models::Answer;
use models::layers::{Cause, CauseOf, Outcome};
use problems::Instance;
use properties::property::Property;
use runtime::log::{Header, Line, Reader, Step, readable};
use stateright::actor::Id;
use std::path::Path;
use std::sync::Arc;

/// The logs of all agents of one run.
pub struct Logs {
    pub instance: Arc<Instance>,
    readers: Vec<Reader>,
}

impl Logs {
    pub fn open(folder: &Path) -> Result<Self> {
        let name = || folder.display().to_string();
        let paths: Vec<_> = std::fs::read_dir(folder)
            .and_then(|list| list.map_ok(|e| e.path()).collect())
            .with_context(name)?;
        let is_log = |path: &&std::path::PathBuf| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            name.ends_with(".jsonl") && !name.starts_with('.')
        };
        let mut readers: Vec<_> =
            paths.iter().filter(is_log).map(|path| Reader::open(path)).try_collect()?;
        readers.sort_by_key(|reader| reader.header.agent);
        let first =
            &readers.first().with_context(|| format!("{}: it holds no .jsonl log", name()))?.header;
        let run = |header: &Header| {
            (header.run, header.agents, header.protocol.clone(), header.options.clone())
        };
        if let Some(other) = readers.iter().find(|reader| run(&reader.header) != run(first)) {
            bail!("{}: this log is of another run than {}", other.place(), readers[0].place());
        }
        if let Some(missing) =
            (1..=first.agents).find(|&agent| readers.iter().all(|r| r.header.agent != agent))
        {
            bail!("{}: the log of agent {missing} is missing", name());
        }
        let shares = readers.iter().map(|reader| &reader.header.share).collect_vec();
        Ok(Self { instance: Arc::new(Instance::assemble(&shares).with_context(name)?), readers })
    }

    pub fn header(&self) -> &Header {
        &self.readers[0].header
    }
}

#[derive(Default)]
pub struct Conformance {
    /// The steps that the model confirmed.
    pub schedule: Schedule,
    /// Where the logs first differ from the model, and how.
    pub deviation: Option<String>,
    pub violations: Vec<(Property, String)>,
    /// What the run met that could have failed each property.
    pub findings: Findings,
    /// Given if every agent logged it.
    pub outcome: Option<Outcome>,
}

#[derive(Debug)]
struct Deviation(String);

impl std::fmt::Display for Deviation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

struct Cursor {
    reader: Reader,
    next: Option<Line>,
    outcome: Option<(Outcome, String)>,
}

impl Cursor {
    fn deviation(&self, how: impl std::fmt::Display) -> Deviation {
        Deviation(format!("{}: {how}", self.reader.place()))
    }
}

struct Replay<'a> {
    actors: &'a [AnyAgent],
    system: System<'a, AnyAgent>,
    findings: Findings,
    /// What each actor's start should have logged, until that line has been read.
    starts: Vec<Option<Step>>,
    steps: Vec<Choice>,
}

/// Replays the logs on a case of their instance, with FIFO channels. Fails only if a log cannot be read.
pub fn conform(case: &Case, Logs { instance, readers }: Logs) -> Result<Conformance> {
    if let Some(why) = case.panic_at_start() {
        let violations = vec![(Property::NO_PANIC, why.into())];
        return Ok(Conformance { violations, ..Conformance::default() });
    }
    let setup = case.setup();
    let (actors, mut findings) = (setup.actors(), Findings::explained());
    let system = System::start(&setup, &mut findings);
    let start = |actor| Some(step_of(actors, &system, actor, None, 0));
    let starts = (0..actors.len()).map(start).collect();
    let mut replay = Replay { actors, system, findings, starts, steps: Vec::new() };
    let mut cursors = readers
        .into_iter()
        .map(|reader| Cursor { reader, next: None, outcome: None })
        .collect_vec();

    let mut conformance = Conformance::default();
    match replay.follow(&mut cursors).and_then(|()| replay.outcome(&cursors, &instance)) {
        Ok(outcome) => conformance.outcome = outcome,
        Err(error) => conformance.deviation = Some(error.downcast::<Deviation>()?.0),
    }
    let explained = replay.findings.explanations().iter();
    conformance.violations = explained
        .filter_map(|(n, why)| Some((case.outline().numbered(*n)?, why.clone())))
        .collect();
    (conformance.schedule.steps, conformance.findings) = (replay.steps, replay.findings);
    Ok(conformance)
}

/// Whether its next step takes a message from an agent whose log ends before the outcome.
fn waits_on_a_cut_log(cursor: &Cursor, cursors: &[Cursor]) -> bool {
    let Some(Line::Step(step)) = &cursor.next else { return false };
    let sender = step.cause["message"][0].as_u64();
    let mut cut = cursors.iter().filter(|other| other.next.is_none() && other.outcome.is_none());
    cut.any(|other| other.reader.header.share.actors().any(|actor| Some(actor.0.into()) == sender))
}

/// What the log should say of the actor's last call, which sent the messages from this serial number on.
fn step_of(
    actors: &[AnyAgent],
    system: &System<'_, AnyAgent>,
    actor: usize,
    cause: Option<&CauseOf<AnyAgent>>,
    since: u64,
) -> Step {
    let letters = system.letters().filter(|letter| letter.from == actor && letter.serial >= since);
    let letters = letters.sorted_by_key(|letter| letter.serial);
    let sent: Vec<(Id, AnyMessage)> = letters.map(|l| (l.to.into(), l.message.clone())).collect();
    let state = system.state(actor);
    Step::new(actor.into(), cause, state, actors[actor].value(state), &sent)
}

impl Replay<'_> {
    fn follow(&mut self, cursors: &mut [Cursor]) -> Result<()> {
        for cursor in cursors.iter_mut() {
            cursor.next = cursor.reader.line()?;
        }
        loop {
            let mut has_moved = false;
            for cursor in cursors.iter_mut() {
                match &cursor.next {
                    None => continue,
                    Some(_) if cursor.outcome.is_some() => {
                        bail!(cursor.deviation("a line after the outcome"))
                    }
                    Some(Line::Outcome(outcome)) => {
                        cursor.outcome = Some((outcome.clone(), cursor.reader.place()))
                    }
                    Some(Line::Step(step)) if self.take(step, cursor)? => {}
                    Some(_) => continue,
                }
                (cursor.next, has_moved) = (cursor.reader.line()?, true);
            }
            match cursors.iter().find(|cursor| cursor.next.is_some()) {
                Some(_) if has_moved => {}
                Some(stuck) if !cursors.iter().any(|c| waits_on_a_cut_log(c, cursors)) => {
                    bail!(stuck.deviation("no logged step sends this message"))
                }
                _ => return Ok(()),
            }
        }
    }

    /// Returns false if the step's message has not been sent yet.
    fn take(&mut self, logged: &Step, cursor: &Cursor) -> Result<bool> {
        let to = logged.actor;
        let is_own = cursor.reader.header.share.actors().any(|actor| actor.index() == to);
        ensure!(is_own, cursor.deviation(format!("actor {to} is not this agent's")));
        let expected = match self.starts[to].take() {
            Some(start) => start,
            None => {
                let choice = match logged.cause["message"][0].as_u64() {
                    Some(from) => Choice { kind: Kind::Deliver, from: from as usize, to, index: 0 },
                    None => {
                        let mut inputs = self.system.local_inputs(to).into_iter();
                        let index =
                            inputs.position(|input| readable(&cause(input)) == logged.cause);
                        let index = index.with_context(|| {
                            cursor.deviation("the model waits for no such timer or choice")
                        })?;
                        Choice { kind: Kind::Local, from: to, to, index }
                    }
                };
                let since = self.system.sent();
                let Some(transition) = self.system.step(choice, &mut self.findings) else {
                    return Ok(false);
                };
                self.steps.push(choice);
                step_of(self.actors, &self.system, to, Some(&cause(transition.input)), since)
            }
        };
        let parts =
            |s: &Step| [s.cause.clone(), s.sent.clone(), readable(&s.value), readable(&s.state)];
        let compared = ["cause", "sent", "value", "state"]
            .into_iter()
            .zip(parts(logged))
            .zip(parts(&expected));
        for ((name, logged), expected) in compared {
            ensure!(
                logged == expected,
                cursor.deviation(format!(
                    "\"{name}\" is {logged}, but in the model it is {expected}"
                ))
            );
        }
        Ok(true)
    }

    fn outcome(&self, cursors: &[Cursor], instance: &Instance) -> Result<Option<Outcome>> {
        let states =
            || self.actors.iter().enumerate().map(|(i, actor)| (actor, self.system.state(i)));
        let logged = cursors.iter().filter_map(|cursor| cursor.outcome.as_ref()).collect_vec();
        let is_complete = logged.len() == cursors.len();
        for (outcome, place) in &logged {
            let is_borne_out = match outcome {
                Outcome::Solution(values) => {
                    let variables = instance.variables();
                    let fits = values.len() == variables.len()
                        && values
                            .iter()
                            .zip(variables)
                            .all(|(value, x)| value.index() < x.domain.len());
                    fits && instance.broken_by(values).is_none()
                }
                Outcome::NoSolution => {
                    states().any(|(actor, state)| actor.answer(state) == Some(Answer::NoSolution))
                }
                _ => false,
            };
            // A wrong answer that the model gives too is a violation, and no fault of the logs.
            let is_explained = is_borne_out || !self.findings.explanations().is_empty();
            ensure!(
                is_explained,
                Deviation(format!("{place}: the run does not bear this outcome out"))
            );
            ensure!(
                *outcome == logged[0].0,
                Deviation(format!("{place}: another agent has another outcome"))
            );
        }
        Ok(logged.first().filter(|_| is_complete).map(|(outcome, _)| outcome.clone()))
    }
}

fn cause<M, T, R>(input: Input<M, T, R>) -> Cause<M, T, R> {
    match input {
        Input::Message(from, message) => Cause::Message(from, message),
        Input::Timeout(timer) => Cause::Timeout(timer),
        Input::Random(_, outcome) => Cause::Random(outcome),
        _ => unreachable!("a log has no crash in it"),
    }
}
