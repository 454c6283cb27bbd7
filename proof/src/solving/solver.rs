//! A solver as a program that reads one SMT-LIB file.

use super::process::{Limit, Output, first_line, no_room, run};
use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

const TIME_FOR_VERSION: Duration = Duration::from_secs(10);

#[derive(Debug, thiserror::Error)]
pub enum Unusable {
    #[error("it was not found")]
    Missing,
    #[error("it cannot be run: {0}")]
    Failed(io::Error),
    #[error("it cannot start: {0}")]
    Broken(String),
    #[error("it does not answer --version")]
    Mute,
}

pub struct Solver {
    program: PathBuf,
    /// Such as `z3 4.8.12`.
    pub name: String,
    dialect: Dialect,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    Z3,
    Cvc5,
    /// It is given the file, and no option.
    Other,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    /// With all that it printed after that.
    Sat(String),
    Unsat,
    /// Why there is none, as a clause about the solver.
    None(String),
}

impl Solver {
    /// The program at this path, or of this name on the `PATH`.
    pub fn at(program: &Path) -> Result<Self, Unusable> {
        let limit = Limit::new(TIME_FOR_VERSION, &|| false);
        let output =
            run(program, &["--version".as_ref()], limit).map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => Unusable::Missing,
                _ => Unusable::Failed(error),
            })?;
        let output = output.ok_or(Unusable::Mute)?;
        // The codes of a shell or a loader that cannot run a program.
        if matches!(output.status.code(), Some(126 | 127)) {
            return Err(Unusable::Broken(output.complaint()));
        }
        let line = first_line(&output.printed);
        let version = line.split(' ').find(|word| word.starts_with(|c: char| c.is_ascii_digit()));
        let named = |name| format!("{name} {}", version.unwrap_or("of no known version"));
        let (dialect, name) = match line.to_lowercase() {
            line if line.starts_with("z3") => (Dialect::Z3, named("z3")),
            line if line.contains("cvc5") => (Dialect::Cvc5, named("cvc5")),
            _ => (Dialect::Other, program.display().to_string()),
        };
        Ok(Self { program: program.into(), name, dialect })
    }

    /// z3 goes on after a command that it refuses, so an answer counts only if nothing comes before it.
    pub(crate) fn ask(&self, script: &str, limit: Limit<'_>) -> Answer {
        let output = match self.run_on(script, limit) {
            Ok(Some(output)) => output,
            _ if (limit.is_stopped)() => return Answer::None("was stopped".into()),
            Ok(None) => return Answer::None("gave no answer in time".into()),
            Err(error) => return Answer::None(format!("could not be run: {error}")),
        };
        let (first, rest) = output.printed.split_once('\n').unwrap_or((&output.printed, ""));
        match first.trim_end() {
            "sat" => Answer::Sat(rest.into()),
            "unsat" => Answer::Unsat,
            "unknown" | "timeout" => Answer::None("gave up".into()),
            "" => Answer::None(format!("ended with no answer ({})", output.complaint())),
            _ => Answer::None(format!("said {:?}", first_line(first))),
        }
    }

    /// A solver that is known gets a limit of its own too, so that it ends even if this process is killed.
    fn run_on(&self, script: &str, limit: Limit<'_>) -> io::Result<Option<Output>> {
        let mut file = tempfile::Builder::new().suffix(".smt2").tempfile().map_err(no_room)?;
        file.write_all(script.as_bytes())?;
        let seconds = limit.time.as_secs().min(1 << 20) + 2;
        let options = match self.dialect {
            Dialect::Z3 => vec![format!("-T:{seconds}")],
            Dialect::Cvc5 => vec![format!("--tlimit={seconds}000"), "--full-saturate-quant".into()],
            Dialect::Other => Vec::new(),
        };
        let arguments = options.iter().map(OsStr::new).chain([file.path().as_os_str()]);
        run(&self.program, &arguments.collect::<Vec<_>>(), limit)
    }
}
