//! Running a schedule on the plain actors.

use crate::story::{Event, Message, Story, Violation, agent, changes};
use engine::{
    Choice, FalseLoop, Findings, Input, Kind, LoopFault, Repetition, Run, Schedule, Setup,
    catch_panic,
};
use harness::{AnyAgent, AnyMessage, AnyState, Case};
use itertools::Itertools;
use models::{Answer, Field, Notation};
use problems::Value;
use properties::Outline;
use properties::general::termination;
use properties::property::Property;

/// Why a schedule is not a run of the protocol.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("step {step}: {cause}")]
#[non_exhaustive]
pub struct ReplayError {
    /// The first step that fails, counted from 1.
    pub step: usize,
    /// What is wrong with it.
    pub cause: String,
}

/// Runs the schedule on the plain actors and judges every property afresh. If a step is not possible, the
/// story ends before it and comes with the reason. So does a loop that fails [`engine::prove_loop`].
pub fn replay(case: &Case, schedule: &Schedule) -> (Story, Option<ReplayError>) {
    if let Some(why) = case.panic_at_start() {
        return failed_start(case, schedule, why);
    }
    let (setup, mut findings) = (&case.allowing(&schedule.steps), Findings::explained());
    let (run, story) = (Run::start(setup, &mut findings), Story::empty(case.instance().clone()));
    let (outline, notation) = (case.outline(), Notation(case.instance()));
    let mut teller = Teller { setup, outline, notation, run, findings, story, fields: vec![] };
    teller.fields = (0..setup.actors().len()).map(|agent| teller.describe(agent)).collect();
    teller.story.start = teller.fields.clone();
    teller.story.start_values =
        (0..setup.actors().len()).map(|agent| teller.value(agent)).collect();
    teller.note_news();
    let error = teller.follow(schedule).err();
    teller.story.is_final = teller.run.system().is_final();
    (teller.story, error)
}

fn failed_start(case: &Case, schedule: &Schedule, why: &str) -> (Story, Option<ReplayError>) {
    let agents = case.instance().variables().len();
    let story = Story {
        start: vec![Vec::new(); agents],
        start_values: vec![None; agents],
        violations: vec![Violation { property: Property::NO_PANIC, step: 0, why: why.into() }],
        ..Story::empty(case.instance().clone())
    };
    (story, schedule.steps.first().map(|_| ReplayError { step: 1, cause: why.into() }))
}

struct Teller<'a> {
    setup: &'a Setup<AnyAgent>,
    outline: &'a Outline,
    notation: Notation<'a>,
    run: Run<'a, AnyAgent>,
    findings: Findings,
    story: Story,
    fields: Vec<Vec<Field>>,
}

impl Teller<'_> {
    fn follow(&mut self, schedule: &Schedule) -> Result<(), ReplayError> {
        for (taken, &choice) in schedule.steps.iter().enumerate() {
            self.step(choice)
                .ok_or_else(|| ReplayError { step: taken + 1, cause: impossible(choice) })?;
        }
        let Some(loop_start) = schedule.loop_start else { return Ok(()) };
        let (first, last) = (loop_start + 1, schedule.steps.len());
        let repetition = engine::prove_loop(self.setup, schedule).map_err(|flaw| {
            let cause = self.why_not_a_loop(flaw);
            // Anything else comes back to its state, and so may have been saved as a livelock.
            if !matches!((flaw.fault, flaw.lap), (LoopFault::Open | LoopFault::Empty, 1)) {
                let why = format!("Steps {first} to {last} are no livelock: {cause}.");
                self.story.false_loop = Some(why);
            }
            ReplayError { step: last, cause }
        })?;
        self.story.loop_start = Some(loop_start);
        let why = match repetition {
            Repetition::Steps => format!(
                "Livelock: steps {first} to {last} can repeat for ever. They starve no message, and \
                 lead back to the same state but for higher assignment counters."
            ),
            _ => format!(
                "Livelock: the deliveries of steps {first} to {last} can repeat for ever, and starve \
                 no message. Later laps find their messages at other places in the channels."
            ),
        };
        let property = self.outline.named(termination::NAME);
        self.story.violations.extend(property.map(|property| Violation {
            property,
            step: last,
            why,
        }));
        Ok(())
    }

    fn why_not_a_loop(&self, FalseLoop { fault, lap, starved, .. }: FalseLoop) -> String {
        let starved = starved.and_then(|serial| self.story.messages.get(serial as usize));
        let flaw = match (fault, starved) {
            (LoopFault::Open, _) => "does not come back to the state it started from".into(),
            (LoopFault::Unfair, Some(Message { from, to, label, .. })) => {
                format!("starves the message {label} from {} to {}", agent(*from), agent(*to))
            }
            (LoopFault::Unfair, None) => {
                "starves a message, a timer or a choice, or needs a crash or a loss".into()
            }
            (LoopFault::Empty, _) => {
                return "nothing that happens in the loop can happen again".into();
            }
            _ => "leaves the messages in flight in other places".into(),
        };
        let subject = if lap == 1 { "the loop".into() } else { format!("lap {lap} of the loop") };
        format!("{subject} {flaw}")
    }

    fn step(&mut self, choice: Choice) -> Option<()> {
        let transition = self.run.step(choice, &mut self.findings)?;
        let message = transition.serial.map(|serial| serial as usize);
        let text = input_text(&self.setup.actors()[choice.to], &transition.input, self.notation);
        if let Some(message) = message.filter(|_| choice.kind != Kind::Duplicate) {
            self.story.messages[message].taken = Some(self.story.events.len() + 1);
        }
        if matches!(transition.input, Input::Restart { loses_sent: true }) {
            let sent = self.story.messages.iter_mut().filter(|message| message.from == choice.to);
            sent.for_each(|message| _ = message.taken.get_or_insert(self.story.events.len() + 1));
        }
        let fields = self.describe(choice.to);
        let changes =
            changes(&std::mem::replace(&mut self.fields[choice.to], fields.clone()), &fields);
        let value = self.value(choice.to);
        self.story.events.push(Event { choice, message, text, fields, changes, value });
        self.note_news();
        Some(())
    }

    fn value(&self, agent: usize) -> Option<Value> {
        catch_panic(|| self.setup.actors()[agent].value(self.run.system().state(agent))).ok()?
    }

    fn describe(&self, agent: usize) -> Vec<Field> {
        describe(&self.setup.actors()[agent], self.run.system().state(agent), self.notation)
    }

    /// Adds the messages and violations that the last step brought.
    fn note_news(&mut self) {
        let (step, known) = (self.story.events.len(), self.story.messages.len() as u64);
        let letters = self.run.system().letters().filter(|letter| letter.serial >= known);
        for letter in letters.sorted_by_key(|letter| letter.serial) {
            let sender = &self.setup.actors()[letter.from];
            self.story.messages.push(Message {
                from: letter.from,
                to: letter.to,
                kind: sender.kind(&letter.message),
                label: label(sender, &letter.message, self.notation),
                order: tag(sender, &letter.message),
                sent: step,
                taken: None,
            });
        }
        for (number, why) in &self.findings.explanations()[self.story.violations.len()..] {
            let property =
                self.outline.numbered(*number).expect("the monitor reports known properties");
            self.story.violations.push(Violation { property, step, why: why.clone() });
        }
    }
}

pub(crate) fn describe(actor: &AnyAgent, state: &AnyState, notation: Notation<'_>) -> Vec<Field> {
    let fields = catch_panic(|| {
        let answer = actor.answer(state).map(|answer| match answer {
            Answer::NoSolution => "no solution",
            Answer::Solution(_) => "solved",
        });
        let mut fields = actor.describe(state, notation);
        fields.push(Field::single("answer", answer));
        fields
    });
    fields.unwrap_or_else(|why| vec![Field::single("state", Some(not_shown(why)))])
}

/// A bug can leave data that the protocol itself cannot put into words. That must not cost its counterexample.
fn not_shown(why: String) -> String {
    format!("(not shown, as describing it panicked: {why})")
}

fn label(actor: &AnyAgent, message: &AnyMessage, notation: Notation<'_>) -> String {
    catch_panic(|| actor.label(message, notation)).unwrap_or_else(not_shown)
}

fn tag(actor: &AnyAgent, message: &AnyMessage) -> Option<String> {
    catch_panic(|| actor.tag(message)).ok()?
}

pub(crate) fn message_text(
    actor: &AnyAgent,
    message: &AnyMessage,
    notation: Notation<'_>,
) -> String {
    [label(actor, message, notation)].into_iter().chain(tag(actor, message)).join(" ")
}

pub(crate) fn input_text(
    actor: &AnyAgent,
    input: &Input<AnyMessage, AnyMessage, AnyMessage>,
    notation: Notation<'_>,
) -> String {
    match input {
        Input::Message(_, message) => message_text(actor, message, notation),
        Input::Timeout(timer) => format!("timeout {timer:?}"),
        Input::Random(key, outcome) => format!("chooses {key} = {outcome:?}"),
        Input::Restart { loses_sent: true } => {
            "crashes, loses its messages in flight, and restarts".into()
        }
        _ => "crashes and restarts".into(),
    }
}

fn impossible(Choice { kind, from, to, index }: Choice) -> String {
    match (kind, index) {
        (Kind::Local, _) => format!("{} is not waiting for that timer or choice", agent(to)),
        (Kind::Crash, _) => format!("{} has saved nothing to restart from", agent(to)),
        (Kind::Deliver, 0) => {
            format!("no message is on its way from {} to {}", agent(from), agent(to))
        }
        _ => {
            format!("the network cannot do that to a message from {} to {}", agent(from), agent(to))
        }
    }
}
