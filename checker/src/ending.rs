//! The result of `solve`, `cluster` or `agent`, as text and as `discsp-result/1`.

use crate::words::number;
use harness::solve::{Conclusion, Solved};
use itertools::Itertools;
use models::{Costs, printable};
use problems::{Instance, Label};
use serde_json::{Value, json};

pub enum Said<'a> {
    Sat(Vec<(&'a str, Label)>),
    Unsat,
    Unknown(&'a str),
}

pub struct Ending<'a> {
    pub said: Said<'a>,
    pub costs: Costs,
    pub seconds: f64,
}

impl<'a> Ending<'a> {
    pub fn of(solved: &'a Solved, instance: &'a Instance, seconds: f64) -> Self {
        let said = match &solved.conclusion {
            Conclusion::Sat(values) => {
                let spell = |(x, &value)| (&*instance.variable(x).name, instance.label((x, value)));
                Said::Sat(instance.ids().zip(values).map(spell).collect())
            }
            Conclusion::Unsat => Said::Unsat,
            Conclusion::Unknown(reason) => Said::Unknown(reason),
        };
        Self { said, costs: solved.costs, seconds }
    }

    pub fn exit_code(&self) -> u8 {
        if matches!(self.said, Said::Unknown(_)) { 3 } else { 0 }
    }

    fn result(&self) -> &'static str {
        match self.said {
            Said::Sat(_) => "sat",
            Said::Unsat => "unsat",
            Said::Unknown(_) => "unknown",
        }
    }

    pub fn json(&self) -> Value {
        let Costs { messages, nccc, rounds, .. } = self.costs;
        let mut object = json!({
            "format": "discsp-result/1", "result": self.result(), "assignment": null,
            "messages": messages, "nccc": nccc, "rounds": rounds, "seconds": self.seconds,
        });
        match &self.said {
            Said::Sat(pairs) => {
                object["assignment"] = pairs.iter().map(|(x, value)| (*x, json!(value))).collect()
            }
            Said::Unsat => {}
            Said::Unknown(reason) => object["reason"] = json!(reason),
        }
        object
    }

    pub fn text(&self) -> String {
        let detail = printable(&match &self.said {
            Said::Sat(pairs) => pairs.iter().map(|(x, value)| format!("{x}={value}")).join(", "),
            Said::Unsat => "there is no solution".into(),
            Said::Unknown(reason) => reason.to_string(),
        });
        let Costs { messages, nccc, rounds, .. } = self.costs;
        let ([messages, nccc, rounds], seconds) =
            ([messages, nccc, rounds].map(number), self.seconds);
        format!(
            "{}: {detail}\nmessages {messages}, NCCC {nccc}, rounds {rounds}, {seconds:.2} s\n",
            self.result()
        )
    }
}
