//! An agent's state folder and log folder, from when it takes them until its actors run.

use super::{Contents, Damage, Journal};
use crate::host::{Host, OF_ANOTHER_RUN};
use crate::log::Writer;
use crate::machine::Deploy;
use crate::{AgentOptions, Config, Member};
use anyhow::{Context, Result, bail};
use problems::Footprint;

pub struct Folders {
    journal: Option<Journal>,
    contents: Option<Contents>,
    log: Option<Writer>,
    /// What was wrong with them, and has been put right.
    pub notes: Vec<String>,
}

impl Folders {
    /// Takes the files of this agent, counted from 1. If the protocol can recover without a journal, a
    /// damaged one counts as none.
    pub fn take(
        options: &AgentOptions,
        agent: usize,
        can_rejoin: impl Fn() -> Result<bool>,
    ) -> Result<Self> {
        let mut folders = Self { journal: None, contents: None, log: None, notes: Vec::new() };
        if let Some(folder) = &options.state_dir {
            let path = folder.join(format!("agent-{agent}.journal"));
            let name = path.display();
            let (journal, contents) = Journal::open(&path).with_context(|| name.to_string())?;
            match contents {
                Ok(contents) => folders.contents = contents,
                Err(Damage(cause)) if can_rejoin()? => {
                    folders.notes.push(format!("{name}: {cause}, so the agent rejoins without it"))
                }
                Err(Damage(cause)) => bail!(
                    "{name}: {cause}, so the run cannot go on; empty every --state-dir, and start all agents anew"
                ),
            }
            if folders.contents.as_ref().is_some_and(|contents| contents.is_torn) {
                folders.notes.push(format!("{name}: its last record is torn, and is left out"));
            }
            folders.journal = Some(journal);
        }
        folders.log =
            options.log_dir.as_ref().map(|folder| Writer::hold(folder, agent)).transpose()?;
        Ok(folders)
    }

    fn name(&self) -> String {
        self.journal.as_ref().map_or(String::new(), |journal| journal.path().display().to_string())
    }

    /// The config under which the party's journal was written, if it has one.
    pub fn config_of(&self, member: &Member) -> Result<Option<Config>> {
        let Some(contents) = &self.contents else { return Ok(None) };
        let config = member.config(&contents.snapshot.memory.annex.footprints).ok();
        config.context(OF_ANOTHER_RUN).with_context(|| self.name()).map(Some)
    }

    /// Starts the actors, or brings them back from the journal.
    pub fn host(
        &mut self,
        protocol: &dyn Deploy,
        config: &Config,
        footprints: Vec<Footprint>,
    ) -> Result<Host> {
        let (contents, mut log) = (self.contents.take(), self.log.take());
        // The answer does not depend on the log, so the run goes on without one that has a gap.
        let gap = match (contents.as_ref().map(|contents| contents.snapshot.log_length), &mut log) {
            (Some(Some(length)), Some(log)) => (!log.resume(length)?)
                .then(|| format!("{} is shorter than the journal remembers", log.path().display())),
            (Some(Some(_)), None) => Some("the run began with --log-dir".into()),
            (Some(None), Some(_)) => Some("the run has gone on without a log".into()),
            _ => None,
        };
        if let Some(gap) = gap {
            self.notes.push(format!("{gap}, so the rest of it is not logged"));
            log = None;
        }
        let mut host = Host::start(protocol, config, footprints, log.is_some())?;
        match (contents, &mut log) {
            (Some(contents), _) => host.recover(contents).with_context(|| self.name())?,
            (None, Some(log)) => log.begin(config)?,
            (None, None) => {}
        }
        if host.memory.restarts > 0 && host.outcome().is_some() {
            self.notes.push(format!(
                "{} holds the outcome of a run that has ended; empty --state-dir for a new one",
                self.name()
            ));
        }
        host.open(self.journal.take(), log)?;
        Ok(host)
    }
}
