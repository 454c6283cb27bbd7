//! An SVG sequence diagram.
//!
//! Each step has a row of its own, with the arrow drawn where the message arrives, so nothing can
//! overlap. The font is monospaced, which makes the width of a text known without a browser.

use super::text::instance_lines;
use super::{Exhibit, escape, main_changes};
use crate::story::Event;
use crate::story::agent;
use engine::Kind;
use itertools::Itertools;
use textwrap::WordSplitter;
use textwrap::core::display_width;

/// In pixels, for a font size of 12. The common monospaced fonts are 0.55 to 0.602 em wide.
const CHARACTER: f64 = 7.25;
const LINE: f64 = 15.0;
const MARGIN: f64 = 12.0;
const FIRST_LIFELINE: f64 = 64.0;
/// In characters.
const NARROWEST_GAP: usize = 12;
const WIDEST_GAP: usize = 28;
/// With many agents, the gaps narrow to keep all the lifelines within this.
const LIFELINE_COLUMNS: usize = 84;
const NOTE_COLUMNS: usize = 46;
/// More lines about the instance than this are summed up.
const INSTANCE_LINES: usize = 12;

const STYLE: &str = "\
.sequence text{font:12px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#111;white-space:pre}\
.sequence .strong{font-weight:bold}.sequence .quiet{fill:#555}\
.sequence .lifeline{stroke:#aaa}.sequence .paper{fill:#fff}.sequence .row{fill:none}\
.sequence .arrow{stroke:#111;stroke-width:1.2}.sequence .nogood{stroke-width:2.4}\
.sequence .reorder{stroke-dasharray:5 3}.sequence .head{fill:#111}\
.sequence .box{fill:#eee;stroke:#555}.sequence .warning{fill:#fff4d6;stroke:#a06a00}\
.sequence .failure{fill:#fde3e1;stroke:#b3261e;stroke-width:2}";

struct Sheet {
    body: String,
    agents: usize,
    /// Characters between two lifelines.
    gap: usize,
    /// The top of the next row.
    y: f64,
}

impl Exhibit<'_> {
    /// A sequence diagram that reads in black and white too.
    pub fn svg(&self) -> String {
        let story = self.story;
        let needed = |event: &Event| {
            let span = event.choice.from.abs_diff(event.choice.to).max(1);
            let widest = self.captions(event).iter().map(|text| display_width(text)).max();
            (widest.unwrap_or(0) + 2).div_ceil(span)
        };
        let widest =
            (LIFELINE_COLUMNS / (story.start.len().max(2) - 1)).clamp(NARROWEST_GAP, WIDEST_GAP);
        let gap = story.events.iter().map(needed).max().unwrap_or(0).clamp(NARROWEST_GAP, widest);
        let mut sheet = Sheet { body: String::new(), agents: story.start.len(), gap, y: MARGIN };

        sheet.paragraph(self.title, "strong");
        let lines = instance_lines(&story.instance);
        lines.iter().take(INSTANCE_LINES).for_each(|line| sheet.paragraph(line, "quiet"));
        if lines.len() > INSTANCE_LINES {
            sheet.paragraph(&format!("and {} more", lines.len() - INSTANCE_LINES), "quiet");
        }
        sheet.heads();
        sheet.row(0, None, &[], [&format!("start: {}", self.start_values()), ""]);
        self.warnings(0).for_each(|warning| sheet.band(&format!("✗ {warning}"), "warning"));
        for (step, event) in (1..).zip(&story.events) {
            if story.loop_start == Some(step - 1) {
                sheet.band("The steps from here on repeat for ever.", "box");
            }
            let sent = event.message.map(|message| story.messages[message].sent);
            let kind = event.message.map_or("", |message| story.messages[message].kind);
            let mut captions = self.captions(event);
            // An order is not broken across lines: one too wide for its arrow goes in the margin.
            let is_wide = display_width(&captions[1]) > sheet.room(event);
            let tag = is_wide.then(|| format!("with {}", std::mem::take(&mut captions[1])));
            let remarks =
                [tag, sent.and_then(|sent| delay(sent, step))].into_iter().flatten().join("\n");
            sheet.row(
                step,
                Some((event, kind)),
                &captions,
                [&main_changes(event).join("\n"), &remarks],
            );
            self.warnings(step).for_each(|warning| sheet.band(&format!("✗ {warning}"), "warning"));
        }
        sheet.band(&self.conclusion(), if self.violation.is_some() { "failure" } else { "box" });

        let (width, height, title) = (sheet.width(), sheet.y + MARGIN, escape(self.title));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"sequence\" width=\"{width:.0}\" \
             height=\"{height:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\" role=\"img\" \
             aria-label=\"{title}\">\n<style>{STYLE}</style>\n\
             <rect class=\"paper\" width=\"100%\" height=\"100%\"/>\n{}</svg>\n",
            sheet.body
        )
    }

    /// What stands above a step's arrow, and below it.
    fn captions(&self, event: &Event) -> [String; 2] {
        match event.message.map(|message| &self.story.messages[message]) {
            Some(m) => [m.label.clone() + event.fault(), m.order.clone().unwrap_or_default()],
            None => [event.text.clone(), String::new()],
        }
    }
}

fn delay(sent: usize, step: usize) -> Option<String> {
    match sent {
        _ if sent + 1 == step => None,
        0 => Some("sent at the start".into()),
        _ => Some(format!("sent in step {sent}")),
    }
}

fn wrap(text: &str, columns: usize) -> Vec<String> {
    let options = textwrap::Options::new(columns).word_splitter(WordSplitter::NoHyphenation);
    let lines = textwrap::wrap(text, options).into_iter().filter(|line| !line.is_empty());
    lines.map(Into::into).collect()
}

impl Sheet {
    fn x(&self, agent: usize) -> f64 {
        FIRST_LIFELINE + (agent * self.gap) as f64 * CHARACTER
    }

    fn notes_x(&self) -> f64 {
        self.x(self.agents.max(2) - 1) + 34.0
    }

    fn width(&self) -> f64 {
        self.notes_x() + NOTE_COLUMNS as f64 * CHARACTER + MARGIN
    }

    /// The characters that fit along a step's arrow.
    fn room(&self, event: &Event) -> usize {
        event.choice.from.abs_diff(event.choice.to).max(1) * self.gap - 2
    }

    fn columns(&self) -> usize {
        ((self.width() - 4.0 * MARGIN) / CHARACTER) as usize
    }

    /// `top` is the top of the line.
    fn text(&mut self, x: f64, top: f64, class: &str, text: &str) {
        let (y, text) = (top + LINE - 4.0, escape(text));
        self.body += &format!("<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\">{text}</text>\n");
    }

    fn rectangle(&mut self, class: &str, [x, y, width, height]: [f64; 4]) {
        self.body += &format!(
            "<rect class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\"/>\n"
        );
    }

    fn path(&mut self, class: &str, commands: String) {
        self.body += &format!("<path class=\"{class}\" d=\"{commands}\"/>\n");
    }

    /// Centres a line on a patch of paper, which hides the lifelines behind it.
    fn caption(&mut self, centre: f64, top: f64, class: &str, text: &str) {
        let width = display_width(text) as f64 * CHARACTER;
        self.rectangle("paper", [centre - width / 2.0, top, width, LINE]);
        self.text(centre - width / 2.0, top, class, text);
    }

    fn paragraph(&mut self, text: &str, class: &str) {
        for line in wrap(text, self.columns()) {
            self.text(MARGIN, self.y, class, &line);
            self.y += LINE;
        }
    }

    fn heads(&mut self) {
        self.y += 10.0;
        for index in 0..self.agents {
            let (name, x) = (agent(index), self.x(index));
            self.rectangle("box", [x - 22.0, self.y, 44.0, LINE + 8.0]);
            self.text(x - name.len() as f64 * CHARACTER / 2.0, self.y + 4.0, "strong", &name);
        }
        self.text(self.notes_x(), self.y + 4.0, "strong", "What changes at the receiver");
        self.y += LINE + 8.0;
    }

    fn band(&mut self, text: &str, class: &str) {
        let lines = wrap(text, self.columns());
        let height = lines.len() as f64 * LINE + 10.0;
        self.rectangle(class, [MARGIN, self.y + 2.0, self.width() - 2.0 * MARGIN, height]);
        for (index, line) in lines.iter().enumerate() {
            self.text(2.0 * MARGIN, self.y + 7.0 + index as f64 * LINE, "", line);
        }
        self.y += height + 4.0;
    }

    fn row(
        &mut self,
        step: usize,
        event: Option<(&Event, &str)>,
        captions: &[String],
        [note, remark]: [&str; 2],
    ) {
        let (from, to) = event.map_or((0, 0), |(event, _)| (event.choice.from, event.choice.to));
        // A step of one agent alone gets a short arrow, on the side where there is room.
        let (tail, tip) = match from == to {
            false => (self.x(from), self.x(to)),
            true if to == 0 => (self.x(1) - MARGIN, self.x(0)),
            true => (self.x(to - 1) + MARGIN, self.x(to)),
        };
        let room = event.map_or(0, |(event, _)| self.room(event));
        let [above, below] =
            [0, 1].map(|i| captions.get(i).map_or(vec![], |text| wrap(text, room)));
        let lines =
            |text, class| wrap(text, NOTE_COLUMNS).into_iter().map(move |line| (line, class));
        let notes = lines(note, "").chain(lines(remark, "quiet")).collect_vec();
        let level = self.y + 5.0 + above.len() as f64 * LINE;
        let height = (above.len() + below.len()).max(notes.len()) as f64 * LINE + 14.0;

        self.body += &format!("<g data-step=\"{step}\">\n");
        self.rectangle("row", [2.0, self.y, self.width() - 4.0, height]);
        let lifelines = (0..self.agents).map(|i| format!("M{:.1} {}v{height}", self.x(i), self.y));
        self.path("lifeline", lifelines.collect());
        if let Some((event, kind)) = event {
            self.text(MARGIN, level - LINE / 2.0, "strong", &step.to_string());
            let centre = (tail + tip) / 2.0;
            for (index, line) in above.iter().enumerate() {
                self.caption(centre, self.y + 3.0 + index as f64 * LINE, "", line);
            }
            for (index, line) in below.iter().enumerate() {
                self.caption(centre, level + 4.0 + index as f64 * LINE, "quiet", line);
            }
            let back = 8f64.copysign(tail - tip);
            self.path(
                &format!("arrow {}", escape(kind)),
                format!("M{tail:.1} {level}H{:.1}", tip + back),
            );
            match event.choice.kind {
                Kind::Lose => {
                    self.path("arrow", format!("M{tip:.1} {level}m0 -4l{back} 8m0 -8l{} 8", -back))
                }
                _ => self.path("head", format!("M{tip:.1} {level}l{back} -4v8z")),
            }
        }
        for (index, (line, class)) in notes.iter().enumerate() {
            self.text(self.notes_x(), self.y + 7.0 + index as f64 * LINE, class, line);
        }
        self.body += "</g>\n";
        self.y += height;
    }
}
