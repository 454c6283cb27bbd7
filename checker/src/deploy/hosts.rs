//! The hosts file: a line for each agent, `HOST:PORT` or `AGENT HOST:PORT`.

use crate::words::{count, unknown};
use anyhow::{Context, Result, anyhow, bail, ensure};
use itertools::Itertools;
use problems::{Instance, Needs, Owner};
use runtime::Address;
use std::collections::HashMap;
use std::path::Path;

/// One address for each of [`Instance::agents`].
pub fn read(path: &Path, instance: &Instance, needs: Needs) -> Result<Vec<Address>> {
    parse(&problems::read_text(path)?, instance, needs).with_context(|| path.display().to_string())
}

fn parse(text: &str, instance: &Instance, needs: Needs) -> Result<Vec<Address>> {
    let owners = instance.agents(needs);
    let mut addresses: Vec<Option<Address>> = vec![None; owners.len()];
    let (mut lines_of, mut are_named) = (HashMap::new(), None);
    for (number, line) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
        let line =
            line.split(" #").next().unwrap_or(line).split("\t#").next().unwrap_or(line).trim();
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let mut read_line = || {
            let (name, address) = match line.rsplit_once(char::is_whitespace) {
                Some((name, address)) => (Some(name.trim()), address),
                None => (None, line),
            };
            let address = Address::to_listen_on(address).map_err(|cause| anyhow!(cause))?;
            ensure!(
                *are_named.get_or_insert(name.is_some()) == name.is_some(),
                "name the agent on every line or on none"
            );
            let at = name.map_or(Ok(lines_of.len()), |name| find(name, &owners, instance))?;
            ensure!(
                at < owners.len(),
                "the instance has only {}",
                count(owners.len() as u64, "agent")
            );
            if let Some(earlier) = lines_of.insert(address.clone(), number) {
                bail!("{address} is already on line {earlier}");
            }
            ensure!(
                addresses[at].replace(address).is_none(),
                "{:?} already has an address",
                owners[at].name
            );
            Ok(())
        };
        read_line().with_context(|| format!("line {number}"))?;
    }
    let missing = |owner: &Owner| {
        format!(
            "{:?} has no address; the instance has {}",
            owner.name,
            count(owners.len() as u64, "agent")
        )
    };
    addresses
        .into_iter()
        .zip(&owners)
        .map(|(address, owner)| address.with_context(|| missing(owner)))
        .collect()
}

/// An agent goes by its own name, or by that of a variable that it alone has.
fn find(name: &str, owners: &[Owner], instance: &Instance) -> Result<usize> {
    let owns = |owner: &Owner| owner.variables.iter().any(|&x| instance.variable(x).name == name);
    let found = owners
        .iter()
        .position(|owner| owner.name == name)
        .or_else(|| owners.iter().positions(owns).exactly_one().ok());
    found.ok_or_else(|| unknown("agent", name, owners.iter().map(|owner| &*owner.name)))
}
