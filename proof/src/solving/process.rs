//! Running a program for a limited time.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(2);
/// No answer that is asked for is longer.
const MOST_OUTPUT: u64 = 1 << 24;

/// When to give up.
#[derive(Clone, Copy)]
pub struct Limit<'l> {
    started: Instant,
    pub(super) time: Duration,
    pub(super) is_stopped: &'l dyn Fn() -> bool,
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

pub(super) struct Output {
    pub printed: String,
    errors: String,
    pub status: ExitStatus,
}

impl Output {
    /// How it ended, with the start of its standard error.
    pub fn complaint(&self) -> String {
        match first_line(&self.errors) {
            line if line.is_empty() => self.status.to_string(),
            line => format!("{}, {line:?}", self.status),
        }
    }
}

pub(super) fn first_line(text: &str) -> String {
    text.lines().next().unwrap_or("").chars().take(200).collect()
}

/// Keeps a missing folder from being taken for a missing program.
pub(super) fn no_room(error: io::Error) -> io::Error {
    let folder = std::env::temp_dir();
    io::Error::other(format!(
        "no file can be made in the temporary folder {} ({})",
        folder.display(),
        error.kind()
    ))
}

/// What the program printed, unless it had to be stopped.
pub(super) fn run(
    program: &Path,
    arguments: &[&OsStr],
    limit: Limit<'_>,
) -> io::Result<Option<Output>> {
    if limit.is_reached() {
        return Ok(None);
    }
    let scratch = || tempfile::tempfile().map_err(no_room);
    let (printed, errors) = (scratch()?, scratch()?);
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::null());
    let mut child = command.stdout(printed.try_clone()?).stderr(errors.try_clone()?).spawn()?;
    let is_flooded = |file: &File| file.metadata().is_ok_and(|file| file.len() > MOST_OUTPUT);
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(Output { printed: text(printed)?, errors: text(errors)?, status }));
        }
        if limit.is_reached() || is_flooded(&printed) || is_flooded(&errors) {
            child.kill()?;
            return child.wait().map(|_| None);
        }
        std::thread::sleep(POLL);
    }
}

fn text(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(MOST_OUTPUT).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
