//! `checker explore`

use super::arguments::{InstanceArguments, NetworkName};
use super::limits::Limits;
use super::output;
use super::protocol::ProtocolArguments;
use anyhow::{Context, Result, bail};
use counterexamples::explore::serve;
use engine::Stop;
use harness::solve::stop_in_words;
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::Arc;
use std::time::Duration;

const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// Step through a protocol in the browser, with stateright's Explorer
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  checker explore abtr-db --rule 5 --instance examples/rule5-wrong-answer.json"
)]
pub struct Arguments {
    /// The port on 127.0.0.1, or 0 for any free one
    #[arg(long, default_value_t = 3000)]
    port: u16,
    /// What the channels promise
    #[arg(long, default_value = "fifo")]
    network: NetworkName,
    #[command(flatten)]
    protocol: ProtocolArguments,
    #[command(flatten)]
    instance: InstanceArguments,
    #[command(flatten)]
    limits: Limits,
}

impl Arguments {
    pub fn run(self) -> Result<u8> {
        let variant = self.protocol.variant()?;
        let instance = Arc::new(self.instance.read(&variant)?);
        // The Explorer has no authentication, so it is only ever bound to loopback. It panics on a
        // busy port, so the port is tried here first.
        let address = TcpListener::bind((Ipv4Addr::LOCALHOST, self.port))
            .and_then(|listener| listener.local_addr())
            .with_context(|| {
                format!("cannot listen on port {}; choose another with --port", self.port)
            })?;
        let budget = self.limits.start()?;
        let case = variant.driver().on(instance, self.network.into(), budget.clone());
        let properties = &variant.entry.properties;
        let server = std::thread::spawn(move || serve(&case, properties, address));
        let mut is_up = false;
        while !server.is_finished() {
            if !is_up && TcpStream::connect(address).is_ok() {
                is_up = true;
                output::print(&format!(
                    "Exploring {} at http://{address}/ until Ctrl-C\n",
                    variant.title()
                ))?;
            }
            match budget.poll() {
                Ok(()) => std::thread::sleep(POLL_INTERVAL),
                Err(Stop::Interrupted | Stop::TimeLimit) => return Ok(0),
                Err(stop) => {
                    output::note(&format!("stopped: {}", stop_in_words(stop)));
                    return Ok(3);
                }
            }
        }
        bail!("the Explorer stopped serving on {address}")
    }
}
