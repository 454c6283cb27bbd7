//! The constraint graph, as SVG for the HTML page.

use super::escape;
use crate::story::Story;
use crate::story::agent;
use models::Notation;
use problems::VarId;
use std::f64::consts::TAU;

const NODE: f64 = 17.0;
/// Room for a node's value outside the ring.
const BORDER: f64 = 86.0;

/// Agents stand on a ring. The page fills in each `data-value` and marks each `data-constraint`.
/// Where no agent has a value of its own, the nodes are the shared variables.
pub(super) fn svg(story: &Story) -> String {
    let (instance, are_shared) = (&*story.instance, story.start_values.iter().all(Option::is_none));
    let agents = instance.variables().len();
    let radius = (agents as f64 * 3.2 * NODE / TAU).max(60.0);
    let place = |index: usize, distance: f64| {
        let angle = TAU * (index as f64 - 0.5) / agents as f64;
        (distance * angle.sin(), -distance * angle.cos())
    };
    let mut body = String::new();
    for (index, constraint) in instance.constraints().iter().enumerate() {
        let ends: Vec<_> = constraint.scope().iter().map(|id| place(id.index(), radius)).collect();
        let count = ends.len() as f64;
        let (x, y) =
            ends.iter().fold((0.0, 0.0), |(x, y), end| (x + end.0 / count, y + end.1 / count));
        // Spokes meet in the middle of the scope; a unary constraint is a stub towards the centre.
        let (x, y) = if ends.len() == 1 { (x * 0.55, y * 0.55) } else { (x, y) };
        let spokes: String =
            ends.iter().map(|(a, b)| format!("M{x:.1} {y:.1}L{a:.1} {b:.1}")).collect();
        let hub =
            if ends.len() == 2 { String::new() } else { format!("M{x:.1} {y:.1}m-3 -3h6v6h-6z") };
        body += &format!("<path data-constraint=\"{index}\" d=\"{spokes}{hub}\"/>");
    }
    for index in 0..agents {
        let ((x, y), (out_x, out_y)) = (place(index, radius), place(index, radius + NODE + 9.0));
        let anchor = match out_x {
            ..-5.0 => "end",
            5.0.. => "start",
            _ => "middle",
        };
        let hook = |key| if are_shared { String::new() } else { format!("data-{key}=\"{index}\"") };
        let name = match are_shared {
            true => escape(&Notation(instance).variable(VarId::new(index))),
            false => agent(index),
        };
        body += &format!(
            "<circle {} cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{NODE}\"/>\
             <text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"middle\">{name}</text>\
             <text {} x=\"{out_x:.1}\" y=\"{out_y:.1}\" text-anchor=\"{anchor}\"></text>",
            hook("agent"),
            hook("value")
        );
    }
    let (across, down) = (radius + NODE + BORDER, radius + NODE + 20.0);
    format!(
        "<svg id=\"graph\" viewBox=\"{:.0} {:.0} {:.0} {:.0}\" role=\"img\" \
         aria-label=\"Constraint graph\">{body}</svg>",
        -across,
        -down,
        2.0 * across,
        2.0 * down
    )
}
