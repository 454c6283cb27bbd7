//! A solver as a program that reads one SMT-LIB file.

use std::ffi::OsStr;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const TIME_FOR_VERSION: Duration = Duration::from_secs(10);
const POLL: Duration = Duration::from_millis(2);
/// No answer that is asked for is longer.
const MOST_OUTPUT: u64 = 1 << 24;

#[derive(Debug, thiserror::Error)]
pub enum Unusable {
    #[error("it was not found")]
    Missing,
    #[error("it cannot be run: {0}")]
    Failed(io::Error),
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

/// When to give up.
#[derive(Clone, Copy)]
pub struct Limit<'l> {
    started: Instant,
    time: Duration,
    is_stopped: &'l dyn Fn() -> bool,
}

impl<'l> Limit<'l> {
    /// After so long from now, or once it is stopped.
    pub fn new(time: Duration, is_stopped: &'l dyn Fn() -> bool) -> Self {
        Self { started: Instant::now(), time, is_stopped }
    }

    pub(crate) fn at_most(self, time: Duration) -> Self {
        Self { time: self.time.min(time), ..self }
    }

    fn is_reached(self) -> bool {
        self.started.elapsed() >= self.time || (self.is_stopped)()
    }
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
        let line = first_line(&output.ok_or(Unusable::Mute)?);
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
        let (first, rest) = output.split_once('\n').unwrap_or((&output, ""));
        match first.trim_end() {
            "sat" => Answer::Sat(rest.into()),
            "unsat" => Answer::Unsat,
            "unknown" | "timeout" => Answer::None("gave up".into()),
            "" => Answer::None("ended with no answer".into()),
            _ => Answer::None(format!("said {:?}", first_line(first))),
        }
    }

    /// A solver that is known gets a limit of its own too, so that it ends even if this process is killed.
    fn run_on(&self, script: &str, limit: Limit<'_>) -> io::Result<Option<String>> {
        let mut file = tempfile::Builder::new().suffix(".smt2").tempfile()?;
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

fn first_line(text: &str) -> String {
    text.lines().next().unwrap_or("").chars().take(200).collect()
}

/// What the program printed, unless it had to be stopped.
fn run(program: &Path, arguments: &[&OsStr], limit: Limit<'_>) -> io::Result<Option<String>> {
    if limit.is_reached() {
        return Ok(None);
    }
    let mut output = tempfile::tempfile()?;
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::null()).stdout(output.try_clone()?).stderr(Stdio::null());
    let mut child = command.spawn()?;
    while child.try_wait()?.is_none() {
        let is_flooding = output.metadata().is_ok_and(|file| file.len() > MOST_OUTPUT);
        if limit.is_reached() || is_flooding {
            child.kill()?;
            return child.wait().map(|_| None);
        }
        std::thread::sleep(POLL);
    }
    let mut bytes = Vec::new();
    output.rewind()?;
    output.take(MOST_OUTPUT).read_to_end(&mut bytes)?;
    Ok(Some(String::from_utf8_lossy(&bytes).into_owned()))
}
