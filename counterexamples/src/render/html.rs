//! A page that steps through a story. It is one file, and needs no network.

use super::{Exhibit, escape, graph};
use itertools::Itertools;
use models::Notation;
use serde_json::json;

impl Exhibit<'_> {
    /// A self-contained HTML page.
    pub fn html(&self) -> String {
        format!(
            include_str!("page/page.html"),
            title = escape(self.title),
            conclusion = escape(&self.conclusion()),
            outcome = if self.violation.is_some() { "failure" } else { "pass" },
            sequence = self.svg(),
            graph = graph::svg(self.story),
            // Inside a script element, only `<` can end the data.
            data = self.data().to_string().replace('<', "\\u003c"),
            style = include_str!("page/page.css"),
            script = include_str!("page/page.js"),
        )
    }

    /// The `Data` of `page.js`.
    fn data(&self) -> serde_json::Value {
        let (story, instance) = (self.story, &*self.story.instance);
        let mut steps = Vec::new();
        story.unfold(|step, _, values| {
            let event = step.checked_sub(1).map(|at| &story.events[at]);
            let broken = (instance.constraints().iter()).positions(|constraint| {
                constraint.test(|id| *values.get(id.index())?) == Some(false)
            });
            let value = |agent: usize| {
                Some(Notation(instance).literal((problems::VarId::new(agent), values[agent]?)))
            };
            let state =
                |agent, fields| json!({"agent": agent, "fields": fields, "value": value(agent)});
            let states = match event {
                Some(event) => vec![state(event.choice.to, &event.fields)],
                None => {
                    story.start.iter().enumerate().map(|(i, fields)| state(i, fields)).collect()
                }
            };
            let violations = story.violations_at(step).map(|violation| {
                let is_final = Some(violation) == self.violation;
                json!({"property": violation.property.name(), "why": violation.why, "isFinal": is_final})
            });
            steps.push(json!({
                "headline": event.map_or("Every agent starts".into(), |event| event.headline()),
                "states": states,
                "broken": broken.collect_vec(),
                "violations": violations.collect_vec(),
            }));
        });
        json!({"steps": steps, "messages": story.messages, "loopStart": story.loop_start})
    }
}
