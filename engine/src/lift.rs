//! Turns a path through a reduced state space into a schedule for the plain actors.
//!
//! If a wrong hint makes that impossible, the schedule ends where it got to, and replaying it will
//! not show the violation. That is how such a hint comes to light.

use crate::local::InputOf;
use crate::{
    Choice, Explorable, Findings, Input, Kind, LoopFault, Network, Reductions, Run, Schedule,
};

/// On an unordered network, a loop may take a lap for each message that it started with, and some more.
const SPARE_LAPS: usize = 64;
/// The messages in flight may need a few such loops to fall into the places that they then keep.
const SETTLING_LOOPS: usize = 8;

/// What happens, to which actor, and with what input, its counters ranked.
pub(crate) type Hop<A> = (Kind, usize, InputOf<A>);

pub(crate) struct Lift<'a, A: Explorable> {
    run: Run<'a, A>,
    reductions: Reductions,
}

impl<'a, A: Explorable> Lift<'a, A> {
    pub fn along(run: Run<'a, A>, reductions: Reductions, path: &[Hop<A>]) -> Self {
        let mut lift = Self { run, reductions };
        path.iter().try_for_each(|hop| lift.hop(hop));
        lift
    }

    /// Carries on from a run of the plain actors.
    pub fn after(run: Run<'a, A>) -> Self {
        Self { run, reductions: Reductions::ALL }
    }

    pub fn finish(self) -> Schedule {
        self.run.schedule().clone()
    }

    /// Also delivers what was dropped as obsolete, so that the last state is final.
    pub fn drain(mut self) -> Schedule {
        self.flush(|_, _| true);
        self.finish()
    }

    /// Goes round the cycle until some laps make a loop whose very steps can repeat.
    pub fn repeat(mut self, cycle: &[Hop<A>]) -> Schedule {
        self.flush(|_, _| true);
        self.run.start_loop();
        // Brent's cycle detection: the loop's start moves up, each time after twice as many laps.
        let (mut laps, mut patience) = (0, 1);
        for _ in 0..SETTLING_LOOPS * (SPARE_LAPS + self.run.system().letters().count()) {
            let lap =
                cycle.iter().try_for_each(|hop| self.hop(hop).map(|()| self.flush(|_, _| true)));
            laps += 1;
            match lap.map(|()| self.run.close_loop()) {
                Some(Err(LoopFault::Shifted)) if laps >= patience => {
                    self.run.start_loop();
                    (laps, patience) = (0, 2 * patience);
                }
                Some(Err(LoopFault::Shifted | LoopFault::Unfair)) => {}
                _ => break,
            }
        }
        self.finish()
    }

    fn hop(&mut self, &(kind, to, ref input): &Hop<A>) -> Option<()> {
        let choice = match input {
            Input::Message(from, message) => {
                let from = usize::from(*from);
                if self.run.system().setup.network == Network::Fifo {
                    self.flush(|sender, receiver| (sender, receiver) == (from, to));
                }
                let system = self.run.system();
                let ranks = system.ranks(self.reductions);
                let index = system.channel(from, to).position(|letter| {
                    system.is_kept(letter, self.reductions)
                        && system.ranked(letter, &ranks) == *message
                })?;
                Choice { kind, from, to, index }
            }
            &Input::Restart { loses_sent } => {
                Choice { kind, from: to, to, index: loses_sent.into() }
            }
            _ => {
                let index =
                    self.run.system().locals[to].inputs().iter().position(|i| i == input)?;
                Choice { kind, from: to, to, index }
            }
        };
        self.run.step(choice, &mut Findings::default()).map(drop)
    }

    /// Delivers the obsolete messages that can be delivered on these channels.
    fn flush(&mut self, channels: impl Fn(usize, usize) -> bool) {
        let mut choices = Vec::new();
        // The count is fixed first: a message wrongly called obsolete might breed others for ever.
        for _ in 0..self.run.system().letters().count() {
            let system = self.run.system();
            system.choices(&mut choices);
            let Some(&choice) = choices.iter().find(|c| {
                let letter = system.channel(c.from, c.to).nth(c.index);
                c.kind == Kind::Deliver
                    && channels(c.from, c.to)
                    && letter.is_some_and(|letter| !system.is_kept(letter, self.reductions))
            }) else {
                return;
            };
            self.run.step(choice, &mut Findings::default());
        }
    }
}
