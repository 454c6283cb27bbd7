//! The `discsp-manifest/1` file: what all parties of a run agree on. It holds nothing secret.

use crate::keys::{Digest, digest};
use crate::{Address, PublicKey, Settings};
use anyhow::{Context, Result, anyhow, bail, ensure};
use itertools::Itertools;
use models::Options;
use problems::{Domain, MAX_DOMAIN, MAX_VARIABLES, Needs};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use std::collections::HashMap;
use std::path::Path;

const FORMAT: &str = "discsp-manifest/1";
/// Each party shakes hands with every other.
const MAX_PARTIES: usize = 1_000;

/// A protocol, and the parties that run it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Manifest {
    format: &'static str,
    /// The protocol's name.
    pub protocol: String,
    /// All of its options.
    pub options: Options,
    /// Times and detectors.
    pub settings: Settings,
    parties: Vec<Party>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: String,
    protocol: String,
    #[serde(default)]
    options: Map<String, Value>,
    #[serde(default)]
    settings: Settings,
    parties: Vec<Party>,
}

/// One organisation, as the others know it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Party {
    /// What to call it.
    pub name: String,
    /// Where it listens.
    pub address: Address,
    /// What it proves itself by.
    pub public_key: PublicKey,
    #[serde(default)]
    variables: Vec<Declared>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Declared {
    name: String,
    domain: Domain,
}

impl Party {
    /// One with variables of these names and domains.
    pub fn new(
        name: &str,
        address: Address,
        public_key: PublicKey,
        variables: &[(&str, &Domain)],
    ) -> Self {
        let declared = |&(name, domain): &(&str, &Domain)| Declared {
            name: name.into(),
            domain: domain.clone(),
        };
        Self {
            name: name.into(),
            address,
            public_key,
            variables: variables.iter().map(declared).collect(),
        }
    }

    /// The name and the domain of each of its variables.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = (&str, &Domain)> {
        self.variables.iter().map(|variable| (&*variable.name, &variable.domain))
    }
}

impl Manifest {
    /// One with no party yet.
    pub fn new(protocol: &str, options: Options, settings: Settings) -> Result<Self> {
        settings.check()?;
        Ok(Self {
            format: FORMAT,
            protocol: protocol.into(),
            options,
            settings,
            parties: Vec::new(),
        })
    }

    /// Reads and checks a file. It may use an alias and leave options out, so `complete` turns the
    /// protocol and the options that it gives into the protocol's own name and all of its options.
    pub fn read(
        path: &Path,
        complete: impl FnOnce(&str, Map<String, Value>) -> Result<(String, Options)>,
    ) -> Result<Self> {
        let text = problems::read_text(path)?;
        let parse = || {
            let file: File = problems::parse_versioned(&text, FORMAT)?;
            let (protocol, options) = complete(&file.protocol, file.options)?;
            Self::new(&protocol, options, file.settings)?.with(file.parties)
        };
        parse().with_context(|| path.display().to_string())
    }

    /// The same with more parties, unless they clash with each other or with those that it has.
    pub fn with(mut self, parties: impl IntoIterator<Item = Party>) -> Result<Self> {
        self.parties.extend(parties);
        let (count, variables) =
            (self.parties.len(), self.parties.iter().map(|p| p.variables.len()));
        ensure!(count <= MAX_PARTIES, "{count} parties are over the limit of {MAX_PARTIES}");
        let count: usize = variables.sum();
        ensure!(count <= MAX_VARIABLES, "{count} variables are over the limit of {MAX_VARIABLES}");
        let mut taken = HashMap::new();
        for (at, party) in self.parties.iter().enumerate() {
            check(party, &mut taken).with_context(|| format!("parties[{at}]"))?;
        }
        Ok(self)
    }

    /// The parties, in the order of their priority at the start.
    pub fn parties(&self) -> &[Party] {
        &self.parties
    }

    /// Refuses a manifest that a protocol with these needs cannot run.
    pub fn accept(&self, needs: Needs) -> Result<()> {
        ensure!(
            self.parties.iter().any(|p| !p.variables.is_empty()),
            "no party has a variable yet"
        );
        let protocol = &self.protocol;
        for Party { name, variables, .. } in self.parties.iter().filter(|_| !needs.shared_variables)
        {
            ensure!(
                !variables.is_empty(),
                "{name:?} has no variable, which {protocol} needs; try mas"
            );
            if let Some(Declared { name, domain }) =
                variables.iter().find(|x| x.domain.len() > MAX_DOMAIN)
            {
                bail!(
                    "{name:?} has {} values, and {protocol} takes at most {MAX_DOMAIN}; try mas-domain-split",
                    domain.len()
                );
            }
        }
        Ok(())
    }

    /// The file's text.
    pub fn to_json(&self) -> String {
        problems::spread_json(self)
    }

    /// What parties compare. It follows all that the manifest says, and not how the file is laid out.
    pub fn digest(&self) -> String {
        hex::encode(self.terms())
    }

    pub(crate) fn terms(&self) -> Digest {
        digest(self.to_json().as_bytes())
    }

    /// The same without addresses and times, which may change while journals are kept.
    pub(crate) fn substance(&self) -> Vec<u8> {
        let parties =
            self.parties.iter().map(|p| (&p.name, p.public_key, &p.variables)).collect_vec();
        let substance = (&self.protocol, &self.options, self.settings.detect_solutions, parties);
        serde_json::to_vec(&substance).expect("a manifest has only text keys")
    }
}

/// `taken` has the party that first used each name, address and key.
fn check<'a>(party: &'a Party, taken: &mut HashMap<String, &'a str>) -> Result<()> {
    let Party { name, address, public_key, variables } = party;
    ensure!(!name.is_empty(), "the name is empty");
    Address::to_listen_on(&address.to_string()).map_err(|cause| anyhow!(cause))?;
    let own = [
        format!("the name {name:?}"),
        format!("the address {address}"),
        format!("the key {public_key}"),
    ];
    for what in
        own.into_iter().chain(variables.iter().map(|x| format!("the variable {:?}", x.name)))
    {
        if let Some(earlier) = taken.insert(what.clone(), name) {
            bail!("{what} is already that of {earlier:?}");
        }
    }
    for (at, Declared { name, domain }) in variables.iter().enumerate() {
        ensure!(!name.is_empty(), "variables[{at}]: the name is empty");
        domain.check().map_err(|cause| anyhow!("variables[{at}]: {cause}"))?;
    }
    Ok(())
}
