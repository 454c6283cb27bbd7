//! The `discsp-log/1` file: one JSON line for the header, for each step of the protocol, and for the
//! outcome. The layers around the protocol leave no line.

use crate::Config;
use crate::store::private::{self, cannot_write};
use anyhow::{Context, Result, ensure};
use models::Options;
use models::layers::{Cause, Outcome};
use problems::{Share, Value};
use serde::{Deserialize, Serialize};
use stateright::actor::Id;
use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

const FORMAT: &str = "discsp-log/1";
const MAX_LINE_MIB: u64 = 64;

/// The first line.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Header {
    format: String,
    /// See [`Config::run`].
    #[serde(with = "hex")]
    pub run: [u8; 8],
    /// The protocol's name.
    pub protocol: String,
    /// Its options.
    pub options: Options,
    /// Who wrote the log, counted from 1.
    pub agent: usize,
    /// How many agents took part.
    pub agents: usize,
    /// The writer's variables and constraints.
    pub share: Share,
}

/// One handler call. Actors and values are given by their positions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Step {
    /// Who ran.
    pub actor: usize,
    /// Why, or null for its start.
    pub cause: serde_json::Value,
    /// What it sent, and to whom.
    pub sent: serde_json::Value,
    /// Its value afterwards.
    pub value: Option<Value>,
    /// The CRC-32 of its whole state afterwards.
    pub state: u32,
}

impl Step {
    /// What the log says of a call that left the actor with this state and this value.
    pub fn new<M: Serialize>(
        id: Id,
        cause: Option<&Cause<M, impl Serialize, impl Serialize>>,
        after: &impl Serialize,
        value: Option<Value>,
        sent: &[(Id, M)],
    ) -> Self {
        let state = crc32fast::hash(&encoded(after));
        Self { actor: id.into(), cause: readable(&cause), sent: readable(&sent), value, state }
    }
}

fn encoded(data: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(data).unwrap_or_default()
}

/// As JSON, or as hexadecimal for data that JSON cannot hold.
pub fn readable(data: &impl Serialize) -> serde_json::Value {
    serde_json::to_value(data).unwrap_or_else(|_| hex::encode(encoded(data)).into())
}

/// A line after the first.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Line {
    /// The protocol took a step.
    Step(Step),
    /// The agent learnt the outcome.
    Outcome(Outcome),
}

/// A log being read, line by line.
pub struct Reader {
    /// Its first line.
    pub header: Header,
    lines: Lines,
}

struct Lines {
    path: PathBuf,
    file: BufReader<File>,
    number: u64,
}

impl Lines {
    fn next(&mut self) -> Result<Option<String>> {
        loop {
            let mut line = String::new();
            self.number += 1;
            let length = (&mut self.file).take(MAX_LINE_MIB << 20).read_line(&mut line)?;
            ensure!(
                (length as u64) < MAX_LINE_MIB << 20,
                "it is over the limit of {MAX_LINE_MIB} MiB"
            );
            match line.trim_start_matches('\u{feff}').trim() {
                "" if length == 0 => return Ok(None),
                "" => {}
                text => return Ok(Some(text.to_owned())),
            }
        }
    }

    fn place(&self) -> String {
        format!("{}: line {}", self.path.display(), self.number)
    }
}

impl Reader {
    /// Opens a log and reads its header.
    pub fn open(path: &Path) -> Result<Self> {
        let file = BufReader::new(File::open(path).with_context(|| path.display().to_string())?);
        let mut lines = Lines { path: path.to_owned(), file, number: 0 };
        let mut header = || {
            Ok::<_, anyhow::Error>(problems::parse_versioned(
                &lines.next()?.context("the log is empty")?,
                FORMAT,
            )?)
        };
        Ok(Self { header: header().with_context(|| lines.place())?, lines })
    }

    /// The next line, if there is one.
    pub fn line(&mut self) -> Result<Option<Line>> {
        let line = self
            .lines
            .next()
            .and_then(|text| Ok(text.map(|t| serde_json::from_str(&t)).transpose()?));
        line.with_context(|| self.place())
    }

    /// The file, and the line last read.
    pub fn place(&self) -> String {
        self.lines.place()
    }
}

pub(crate) struct Writer {
    path: PathBuf,
    file: BufWriter<File>,
}

impl Writer {
    /// Takes the log for this process, and leaves it as it is.
    pub fn hold(folder: &Path, agent: usize) -> Result<Self> {
        let path = folder.join(format!("agent-{agent}.jsonl"));
        let file = private::hold(&path).with_context(|| path.display().to_string())?;
        Ok(Self { path, file: BufWriter::new(file) })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn begin(&mut self, config: &Config) -> Result<()> {
        self.end_here()?;
        let Config { run, protocol, options, agent, share, peers, .. } = config.clone();
        self.write(&Header {
            format: FORMAT.into(),
            run,
            protocol,
            options,
            agent,
            agents: peers.len(),
            share,
        })
    }

    /// Carries on from its first `length` bytes, if it has so many. Replay writes the same bytes again.
    /// Cutting them off first would lose steps, whose messages have left, if the agent were killed once
    /// more just then.
    pub fn resume(&mut self, length: u64) -> Result<bool> {
        self.with_file(|file| {
            let is_whole = file.metadata()?.len() >= length;
            is_whole.then(|| file.seek(SeekFrom::Start(length))).transpose().map(|_| is_whole)
        })
    }

    /// Cuts off what lies beyond the last line written.
    pub fn end_here(&mut self) -> Result<()> {
        self.with_file(|file| match file.metadata()?.is_file() {
            true => file.stream_position().and_then(|length| file.set_len(length)),
            false => Ok(()),
        })
    }

    pub fn write(&mut self, line: &impl Serialize) -> Result<()> {
        let text = serde_json::to_string(line)? + "\n";
        self.file.write_all(text.as_bytes()).with_context(|| cannot_write(&self.path))
    }

    pub fn flush(&mut self) -> Result<()> {
        self.with_file(|_| Ok(()))
    }

    /// Puts the log on disk, and returns its length.
    pub fn sync(&mut self) -> Result<u64> {
        self.with_file(|file| file.sync_data().and_then(|()| file.stream_position()))
    }

    fn with_file<T>(&mut self, act: impl FnOnce(&mut File) -> std::io::Result<T>) -> Result<T> {
        self.file
            .flush()
            .and_then(|()| act(self.file.get_mut()))
            .with_context(|| cannot_write(&self.path))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;

    #[test]
    fn a_restart_keeps_what_was_logged_after_the_snapshot() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("agent-1.jsonl");
        fs::write(&path, "1\n2\n3").unwrap();
        let mut writer = Writer::hold(folder.path(), 1).unwrap();
        assert!(!writer.resume(6).unwrap() && writer.resume(2).unwrap());
        assert_eq!(fs::read_to_string(&path).unwrap(), "1\n2\n3");
        [2, 34].iter().for_each(|line| writer.write(line).unwrap());
        assert_eq!(writer.sync().unwrap(), 7);
        assert_eq!(fs::read_to_string(&path).unwrap(), "1\n2\n34\n");
    }
}
