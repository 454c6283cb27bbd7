//! A file of a snapshot followed by batches of inputs, which survives a crash at any moment.
//!
//! After the line `discsp-journal/1`, each record is its length, the length's checksum, its content's
//! checksum and its content. Numbers are 32-bit little-endian and checksums are CRC-32.

use super::{Snapshot, private};
use anyhow::{Context, Result, bail};
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

const MAGIC: &[u8] = b"discsp-journal/1\n";
/// A journal is compacted once its batches outgrow both this and the snapshot.
const LEAST_BYTES_TO_COMPACT: usize = 256 << 10;

pub struct Journal {
    path: PathBuf,
    /// Opened by the first compaction, and closed by a failure to write.
    file: Option<File>,
    /// A file of its own, as each compaction replaces the journal's.
    _lock: File,
    snapshot_bytes: usize,
    batch_bytes: usize,
}

/// What a journal held when it was opened.
pub struct Contents {
    pub snapshot: Snapshot,
    pub batches: Vec<Vec<u8>>,
    /// Whether a last record that fails its checksum was left out.
    pub is_torn: bool,
}

/// Why a journal cannot be carried on.
#[derive(Debug, PartialEq)]
pub struct Damage(pub String);

impl Journal {
    /// Takes the journal for this process, and reads it if there is one.
    pub fn open(path: &Path) -> Result<(Self, Result<Option<Contents>, Damage>)> {
        let _lock = private::hold(&path.with_extension("lock"))?;
        let contents = match fs::read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            read => records(&read?)?.and_then(contents).map(Some),
        };
        let journal =
            Self { path: path.to_owned(), file: None, _lock, snapshot_bytes: 0, batch_bytes: 0 };
        Ok((journal, contents))
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn is_due_for_compaction(&self) -> bool {
        self.batch_bytes > self.snapshot_bytes.max(LEAST_BYTES_TO_COMPACT)
    }

    /// Returns once the batch is on disk.
    pub fn append(&mut self, batch: &[u8]) -> Result<()> {
        let mut file = self.file.take().context("an earlier write to it failed")?;
        let record = frame(batch)?;
        file.write_all(&record)?;
        file.sync_data()?;
        (self.file, self.batch_bytes) = (Some(file), self.batch_bytes + record.len());
        Ok(())
    }

    /// Replaces the whole journal by a snapshot, atomically.
    pub fn compact(&mut self, snapshot: &[u8]) -> Result<()> {
        let (next, content) =
            (self.path.with_extension("next"), [MAGIC, &frame(snapshot)?].concat());
        self.file = None;
        let mut file = private::open(&next)?;
        let written =
            file.set_len(0).and_then(|()| file.write_all(&content)).and_then(|()| file.sync_all());
        // A part of it would only take room on a disk that is full.
        written.inspect_err(|_| _ = fs::remove_file(&next))?;
        fs::rename(&next, &self.path)?;
        #[cfg(unix)]
        File::open(self.path.parent().unwrap_or(Path::new(".")))?.sync_all()?;
        (self.file, self.snapshot_bytes, self.batch_bytes) = (Some(file), snapshot.len(), 0);
        Ok(())
    }
}

fn frame(content: &[u8]) -> Result<Vec<u8>> {
    let length = u32::try_from(content.len()).context("a record is over 4 GiB")?.to_le_bytes();
    let checksum = |bytes: &[u8]| crc32fast::hash(bytes).to_le_bytes();
    Ok([&length, &checksum(&length), &checksum(content), content].concat())
}

/// The length that a record at the start of these bytes states, and its content if that is all there and sound.
fn record(bytes: &[u8]) -> Option<(usize, Option<&[u8]>)> {
    let (header, body) = bytes.split_first_chunk::<12>()?;
    let word = |at: usize| u32::from_le_bytes([0, 1, 2, 3].map(|byte| header[4 * at + byte]));
    let length = (crc32fast::hash(&header[..4]) == word(1)).then_some(word(0) as usize)?;
    Some((length, body.get(..length).filter(|content| crc32fast::hash(content) == word(2))))
}

/// The sound records, and whether a torn one follows them.
type Records = (Vec<Vec<u8>>, bool);

/// A crash can leave the last record cut short or, after a power cut, with some of its blocks unwritten. It
/// was never acted on, and is left out. Anything sound after a bad record shows that this was no crash.
fn records(file: &[u8]) -> Result<Result<Records, Damage>> {
    let is_blank = |bytes: &[u8]| bytes.iter().all(|&byte| byte == 0);
    let Some(mut rest) = file.strip_prefix(MAGIC) else {
        if MAGIC.starts_with(file) || is_blank(file) {
            return Ok(Ok((Vec::new(), false)));
        }
        bail!("it does not start with \"discsp-journal/1\", the format that this version reads");
    };
    let mut records = Vec::new();
    while let Some((length, Some(content))) = record(rest) {
        records.push(content.to_vec());
        rest = &rest[12 + length..];
    }
    let is_cut =
        rest.len() < 12 || record(rest).is_some_and(|(length, _)| rest.len() - 12 < length);
    if is_cut || is_blank(rest) {
        return Ok(Ok((records, false)));
    }
    let goes_on =
        (1..rest.len()).any(|at| record(&rest[at..]).is_some_and(|(_, content)| content.is_some()));
    Ok(match goes_on || records.is_empty() {
        true => Err(Damage(format!("the record at byte {} is damaged", file.len() - rest.len()))),
        false => Ok((records, true)),
    })
}

fn contents((mut records, is_torn): Records) -> Result<Contents, Damage> {
    let first = records.first().ok_or_else(|| Damage("its snapshot is cut short".into()))?;
    let snapshot =
        Snapshot::decode(first).map_err(|_| Damage("its snapshot cannot be read".into()))?;
    // The peers of release 0.1.0 noted nothing by which to tell whether the record was acted on after all.
    if is_torn && snapshot.memory.annex.starts.is_empty() {
        return Err(Damage("its last record is damaged".into()));
    }
    Ok(Contents { snapshot, batches: records.split_off(1), is_torn })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written() -> Vec<u8> {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("journal");
        let (mut journal, _) = Journal::open(&path).unwrap();
        journal.compact(b"old").unwrap();
        journal.append(&[0; LEAST_BYTES_TO_COMPACT]).unwrap();
        assert!(journal.is_due_for_compaction());
        journal.compact(b"snapshot").unwrap();
        journal.append(b"one").unwrap();
        journal.append(b"two").unwrap();
        assert!(!journal.is_due_for_compaction());
        fs::read(path).unwrap()
    }

    fn without_the_last(is_torn: bool) -> Result<Records, Damage> {
        Ok((vec![b"snapshot".into(), b"one".into()], is_torn))
    }

    #[test]
    fn a_cut_anywhere_in_the_last_batch_loses_only_that_batch() {
        let file = written();
        assert_eq!(records(&file).unwrap().unwrap().0, [&b"snapshot"[..], b"one", b"two"]);
        for cut in 1..=15 {
            assert_eq!(records(&file[..file.len() - cut]).unwrap(), without_the_last(false));
        }
    }

    #[test]
    fn a_changed_byte_tears_the_last_batch_and_damages_any_other_record() {
        let file = written();
        for at in 0..file.len() {
            let mut changed = file.clone();
            changed[at] ^= 0x10;
            match records(&changed) {
                Err(_) => assert!(at < MAGIC.len(), "byte {at}"),
                Ok(read) if at >= file.len() - 15 => assert_eq!(read, without_the_last(true)),
                Ok(read) => assert!(read.is_err(), "byte {at}"),
            }
        }
    }
}
