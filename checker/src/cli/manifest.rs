//! `checker manifest`

use super::arguments::{Reading, SettingsArguments, warn};
use super::output;
use super::party::{PartyArguments, read_key};
use super::protocol::ProtocolArguments;
use crate::deploy::manifest::read;
use crate::files::{self, Access};
use crate::words::{count, unknown};
use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use models::printable;
use problems::Variable;
use runtime::{Address, Manifest, Party, PublicKey};
use serde_json::json;
use std::path::PathBuf;

/// Write or check the public file that the parties of a run share
#[derive(clap::Args)]
#[command(
    arg_required_else_help = true,
    after_help = "Examples:\n  \
    checker manifest new abtr-db --output manifest.json\n  \
    checker manifest add manifest.json --name clinic --address 192.0.2.1:7000 --key clinic.key --instance clinic.json\n  \
    checker manifest check manifest.json --key clinic.key --instance clinic.json"
)]
pub struct Arguments {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    New(New),
    Add(Add),
    Check(Check),
}

/// Start a manifest, with a protocol and no party
#[derive(clap::Args)]
struct New {
    /// A new file
    #[arg(long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    protocol: ProtocolArguments,
    #[command(flatten)]
    settings: SettingsArguments,
}

/// Add a party: its name, address and public key, and the names and domains of its variables
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("identity").required(true).args(["key", "public_key"]))]
struct Add {
    /// The manifest
    #[arg(value_name = "FILE")]
    manifest: PathBuf,
    /// What to call the party
    #[arg(long)]
    name: String,
    /// Where it will listen
    #[arg(long, value_name = "HOST:PORT", value_parser = Address::to_listen_on)]
    address: Address,
    /// Its file from `checker keygen`, of which only the public key is written
    #[arg(long, value_name = "FILE")]
    key: Option<PathBuf>,
    /// Its public key, as `checker keygen` printed it
    #[arg(long, value_name = "HEX")]
    public_key: Option<PublicKey>,
    /// A file that declares its variables; no constraint is taken from it
    #[arg(long, value_name = "FILE")]
    instance: Option<PathBuf>,
    /// Its variables [default: those whose agent is the party]
    #[arg(long, value_name = "NAME,…", value_delimiter = ',', requires = "instance")]
    variables: Vec<String>,
    #[command(flatten)]
    reading: Reading,
}

/// Check a manifest and, if they are given, a party's own files against it
#[derive(clap::Args)]
struct Check {
    /// The manifest
    #[arg(value_name = "FILE")]
    manifest: PathBuf,
    #[command(flatten)]
    party: PartyArguments,
    /// Print one JSON object and nothing else
    #[arg(long)]
    json: bool,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        match self.action {
            Action::New(new) => new.run(),
            Action::Add(add) => add.run(),
            Action::Check(check) => check.run(),
        }
        .map(|()| 0)
    }
}

impl New {
    fn run(self) -> Result<()> {
        let variant = self.protocol.variant()?;
        let manifest =
            Manifest::new(variant.entry.name, variant.options(), self.settings.settings())?;
        files::create(&self.output, manifest.to_json().as_bytes(), Access::Usual)?;
        output::print(&format!(
            "Wrote {}; `manifest add` gives it parties.\n",
            self.output.display()
        ))
    }
}

impl Add {
    fn run(self) -> Result<()> {
        let (_, manifest) = read(&self.manifest)?;
        let own = self.key.as_deref().map(read_key).transpose()?.map(|key| key.public());
        let public_key = own.or(self.public_key).context("give --key or --public-key")?;
        let variables = match &self.instance {
            Some(path) => self.variables(path).with_context(|| path.display().to_string())?,
            None => Vec::new(),
        };
        let variables = variables.iter().map(|x| (&*x.name, &x.domain)).collect_vec();
        let party = Party::new(&self.name, self.address, public_key, &variables);
        let line = describe(&party);
        let manifest =
            manifest.with([party]).with_context(|| self.manifest.display().to_string())?;
        files::save(&self.manifest, manifest.to_json().as_bytes(), Access::Usual)?;
        output::print(&format!("Added {line}\n"))
    }

    fn variables(&self, path: &std::path::Path) -> Result<Vec<Variable>> {
        let instance = self.reading.read_own(path)?;
        let all = instance.as_ref().map_or(&[][..], |instance| instance.variables());
        let named = |name: &String| {
            let found = all.iter().find(|x| x.name == *name);
            found.ok_or_else(|| unknown("variable", name, all.iter().map(|x| &*x.name)))
        };
        let chosen: Vec<_> = match &self.variables[..] {
            [] => all.iter().filter(|x| x.agent.as_ref() == Some(&self.name)).collect(),
            names => names.iter().map(named).try_collect()?,
        };
        ensure!(
            !chosen.is_empty(),
            "no variable has the agent {:?}; name the party's own with --variables",
            self.name
        );
        Ok(chosen.into_iter().cloned().collect())
    }
}

impl Check {
    fn run(self) -> Result<()> {
        let (variant, manifest) = read(&self.manifest)?;
        let member = self.party.member(&variant, manifest.clone())?;
        let (parties, own) =
            (manifest.parties(), member.as_ref().map(|member| &member.party().name));
        let (local, remote): (Vec<_>, Vec<_>) =
            parties.iter().partition(|Party { address, .. }| {
                address.ip().map_or(address.host() == "localhost", |ip| ip.is_loopback())
            });
        if let Some(party) = local.first().filter(|_| !remote.is_empty()) {
            let warning =
                format!("{:?} has a loopback address, which no other host can reach", party.name);
            warn(&self.manifest, &[warning]);
        }
        if self.json {
            return output::print_json(&json!({
                "format": "discsp-manifest-check/1", "protocol": manifest.protocol, "options": manifest.options,
                "digest": manifest.digest(), "parties": parties.iter().map(|party| &party.name).collect_vec(),
                "party": own,
            }));
        }
        let size =
            count(parties.iter().map(|party| party.variables().len() as u64).sum(), "variable");
        let mut text = format!("{}, on {size} of these parties:\n", variant.title());
        parties.iter().for_each(|party| text += &format!("  {}\n", describe(party)));
        text += &format!("All parties must see the digest {}.\n", manifest.digest());
        if let Some(name) = own {
            text += &format!("The key is that of {name:?}, and its instance fits the manifest.\n");
        }
        output::print(&text)
    }
}

/// `clinic at 192.0.2.1:7000: x1, x2`
fn describe(party: &Party) -> String {
    const MOST_NAMED: usize = 10;
    let names = match party.variables().len() {
        0 => "no variable".into(),
        1..=MOST_NAMED => party.variables().map(|(name, _)| name).join(", "),
        many => count(many as u64, "variable"),
    };
    printable(&format!("{} at {}: {names}", party.name, party.address))
}
