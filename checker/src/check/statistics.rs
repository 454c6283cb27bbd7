//! The rows that `--verbose` adds to a report.

use super::{Draw, Mode, Report, Source, hunts};
use crate::words::{count, network_name, number, span};
use engine::Reductions;

impl Report {
    pub(super) fn statistics(&self) -> Vec<(&'static str, String)> {
        let (plan, tally) = (&self.plan, &self.tally);
        let mut rows = vec![
            ("Instances", self.instances()),
            ("Nontrivial", self.nontrivial()),
            ("Network", self.network()),
        ];
        if plan.crashes > 0 {
            rows.push(("Crashes", format!("at most {} in a run, at any point", plan.crashes)));
        }
        if plan.mode != Mode::Random {
            let (exhausted, states) =
                (count(tally.exhausted, "instance"), count(tally.exhausted_states, "state"));
            let plain = if plan.reductions == Reductions::NONE { ", no reductions" } else { "" };
            let nontrivial = number(tally.coverage.exhausted_nontrivial);
            rows.push((
                "Exhausted",
                format!("{exhausted} ({nontrivial} nontrivial), {states}{plain}"),
            ));
        }
        let rest = plan.count().saturating_sub(tally.exhausted);
        if tally.states > tally.exhausted_states {
            let states = number(tally.states - tally.exhausted_states);
            let limit = (!tally.too_big.is_empty() && plan.max_states != u64::MAX)
                .then(|| format!(", up to {} each", number(plan.max_states)));
            let (rest, limit) = (count(rest, "instance"), limit.unwrap_or_default());
            rows.push((
                "Not exhausted",
                format!("{rest}; {states} of their states were explored{limit}"),
            ));
        }
        rows.extend(tally.delays().map(|delays| {
            let (rest, delays) = (count(rest, "instance"), count(delays.into(), "delay"));
            ("Delay-bounded", format!("{rest}, on every schedule with at most {delays}"))
        }));
        if tally.walks > 0 {
            let (walked, walks) = (count(tally.walked, "instance"), count(tally.walks, "walk"));
            let unfinished = (tally.unfinished_walks > 0)
                .then(|| format!(", {} unfinished", number(tally.unfinished_walks)));
            let (seed, unfinished) = (plan.seed, unfinished.unwrap_or_default());
            rows.push((
                "Random walks",
                format!("{walked}, {walks} with no channel bound, seed {seed}{unfinished}"),
            ));
        }
        if tally.hunt_runs > 0 {
            let (runs, arity) = (count(tally.hunt_runs, "run"), hunts::scope(plan).arity);
            let arity = span(&arity, "variable");
            rows.push((
                "Hunt",
                format!("{runs} on instances of that size, constraints on {arity}"),
            ));
        }
        rows.extend(self.most_reorderings().map(|most| match most {
            u64::MAX => ("Reorderings", "without limit, in a cycle".into()),
            most if tally.uncounted == 0 && tally.too_big.is_empty() => {
                ("Reorderings", format!("at most {} on any explored run", number(most)))
            }
            most => {
                let (most, states) = (number(most), count(plan.counted_states, "state"));
                let walks = if tally.walks > 0 { " on any walk, or" } else { "" };
                ("Reorderings", format!("at most {most}{walks} in any instance of up to {states}"))
            }
        }));
        let [state, message] = tally.findings.peaks();
        let bound = self.space_bound;
        rows.push((
            "Peak size",
            format!(
                "state {state} words (bound {}), message {message} (bound {})",
                bound.state, bound.message
            ),
        ));
        rows
    }

    fn instances(&self) -> String {
        let Source::Family { sample, family, .. } = &self.plan.source else {
            return self.subject();
        };
        let how = sample.as_ref().map_or("", |sample| match sample.draw {
            Draw::Independent => ", drawn independently",
            Draw::Distinct if family.count() < sample.count => ", all that there are",
            Draw::Distinct => ", no repeats",
        });
        let (solvable, unsolvable) = (self.tally.solvable, self.tally.unsolvable);
        let unknown = match self.plan.count().saturating_sub(solvable.saturating_add(unsolvable)) {
            0 => String::new(),
            others => format!(", {} unknown", number(others)),
        };
        let (solvable, unsolvable) = (number(solvable), number(unsolvable));
        format!("{}{how}; {solvable} solvable, {unsolvable} not{unknown}", self.subject())
    }

    fn nontrivial(&self) -> String {
        let coverage = &self.tally.coverage;
        let repeats = (coverage.repeats > 0)
            .then(|| format!("; not counting {}", count(coverage.repeats, "repeat")));
        format!(
            "{} on which one agent refused another's value{}",
            count(coverage.nontrivial, "instance"),
            repeats.unwrap_or_default()
        )
    }

    fn network(&self) -> String {
        let name = network_name(self.plan.network);
        match self.plan.channel_bound.filter(|_| self.plan.mode != Mode::Random) {
            None => format!("{name}, no channel bound"),
            Some(bound) => format!(
                "{name}, channel bound {bound} ({} cut)",
                count(self.tally.cuts, "transition")
            ),
        }
    }
}
