//! The protocols on one screen, and one protocol in full.

use super::mends_the_paper;
use crate::invocation::Invocation;
use crate::registry::{Entry, PaperForm, events};
use crate::words::hanging_within;
use engine::Network;
use itertools::Itertools;
use properties::marks::Mark;

const COLUMNS: usize = 80;

fn hanging(label: &str, text: &str) -> String {
    hanging_within(COLUMNS, label, text) + "\n"
}

/// Names beside what they mean.
fn glossary<'a>(rows: impl IntoIterator<Item = (String, &'a str)>) -> String {
    let rows = rows.into_iter().collect_vec();
    let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    rows.iter().map(|(name, text)| hanging(&format!("  {name:<width$}  "), text)).join("")
}

/// Each family with the names of its protocols, or with a line for each.
pub fn overview(entries: &[Entry], is_verbose: bool) -> String {
    let family = |entries: &[Entry]| {
        let members = match is_verbose {
            true => glossary(entries.iter().map(|entry| (entry.name.into(), entry.summary))),
            false => hanging("  ", &entries.iter().map(|entry| entry.name).join(", ")),
        };
        format!("{}\n{members}", entries[0].family)
    };
    let families = entries.chunk_by(|a, b| a.family == b.family).map(family).join("");
    let hint = if is_verbose { "" } else { " With --verbose, each gets a line here." };
    format!("{families}\nShow one in full with `list NAME`.{hint}\n")
}

pub fn in_full(entry: &Entry) -> String {
    let options = entry.options.iter().map(|option| {
        let value =
            option.value_name().map(|value| format!(" {value} (default {})", option.default()));
        format!(
            "  --{}{}\n{}",
            option.name(),
            value.unwrap_or_default(),
            hanging("      ", option.help())
        )
    });
    let repairs = entry.repairs.iter().map(|repair| {
        let corrects = if mends_the_paper(repair) { "the paper" } else { "our reading" };
        let summary = hanging("      ", repair.summary);
        format!(
            "  {} (corrects {corrects}; see `replay {}`)\n{summary}",
            repair.name, repair.catalog
        )
    });
    let properties = entry.properties.iter().map(|property| {
        let words = format!("{}; judged when {}", property.meaning(), property.judged_when());
        format!("  {}\n{}", property.name(), hanging("      ", &words))
    });
    let messages = match &entry.messages[..] {
        [] => "  Its author has not described them with `Plugin::with_message`.\n".into(),
        messages => glossary(messages.iter().map(|&(kind, meaning)| (kind.into(), meaning))),
    };
    let event =
        |&event: &Mark| (event.name().into(), events::meaning(event).unwrap_or("its author's own"));
    let sections = [
        ("Source", source(entry)),
        ("Assumes", assumptions(entry)),
        ("Messages", messages),
        ("Options", options.collect()),
        ("Repairs, which are on unless --without names them", repairs.collect()),
        ("Properties", properties.collect()),
        ("Events, which reports say were seen or not", glossary(entry.marks.iter().map(event))),
        ("Try", commands(entry)),
    ];
    let section = |(heading, body): (&str, String)| match body.is_empty() {
        true => format!("\n{}\n  None.\n", heading.split(',').next().unwrap_or(heading)),
        false => format!("\n{heading}\n{body}"),
    };
    hanging(&format!("{}: ", entry.name), entry.summary) + &sections.map(section).concat()
}

fn source(entry: &Entry) -> String {
    let form = match entry.paper_form {
        PaperForm::Default if entry.repairs.is_empty() => "The default form is the paper's.".into(),
        PaperForm::Default => "The default form is the paper's, with the repairs below.".into(),
        PaperForm::Labelled(label) => {
            format!(
                "The default form departs from the paper. By our reading the paper's is {label}"
            )
        }
        PaperForm::StandIn => {
            "This is a stand-in, as the source only outlines the protocol.".into()
        }
    };
    let aliases = entry.aliases.iter().map(|alias| format!("It is also called {alias}."));
    let lines = [entry.source.to_owned()].into_iter();
    let own = ["See docs/bibliography.md for what we know of this source.".into(), form];
    let lines = lines.chain(own.into_iter().filter(|_| !entry.is_plugin));
    lines.chain(aliases).map(|line| hanging("  ", &line)).collect()
}

fn assumptions(entry: &Entry) -> String {
    let either = |is_so, yes, no| Some(if is_so { yes } else { no });
    let lines = [
        either(
            entry.network == Network::Fifo,
            "No message is lost, and each channel delivers in order (FIFO).",
            "No message is lost, but messages may arrive in any order.",
        ),
        either(
            entry.recovers,
            "No agent lies. Agents may crash and restart, as --crashes checks.",
            "No agent lies or crashes.",
        ),
        either(
            entry.shares_variables,
            "Agents share the variables, and each constraint is known to one agent.",
            "Each agent has one variable, and knows the constraints on it.",
        ),
        either(entry.is_binary, "Constraints are unary or binary.", "Constraints have any arity."),
        entry.outgrows_bound.then_some(
            "Memory has no polynomial bound, so space-polynomial is checked only with --property.",
        ),
    ];
    lines.into_iter().flatten().map(|line| hanging("  ", line)).collect()
}

fn commands(entry: &Entry) -> String {
    let command = |name| Invocation::new([name, entry.name]);
    let commands = [
        Some(command("check").with("--agents", 3).with("--instances", 50)),
        Some(command("hunt").with("--time-limit", 5)),
        entry.outline.theory().map(|_| command("prove")),
    ];
    commands.into_iter().flatten().map(|command| format!("  {command}\n")).collect()
}
