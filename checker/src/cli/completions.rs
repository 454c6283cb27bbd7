//! `checker completions`

use super::output;
use crate::registry::protocols;
use anyhow::Result;
use clap::builder::PossibleValuesParser;
use clap_complete::Shell;

/// Print a script that completes commands, options and protocols in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  checker completions bash\n  checker completions fish")]
pub struct Arguments {
    /// The shell to write it for
    shell: Shell,
}

impl Arguments {
    pub fn run(self, command: clap::Command) -> Result<u8> {
        let names = PossibleValuesParser::new(protocols().iter().map(|entry| entry.name));
        let offer = |argument: clap::Arg| match argument.get_id() == "protocol" {
            true => argument.value_parser(names.clone()),
            false => argument,
        };
        let (mut command, mut script) =
            (command.mut_subcommands(|c| c.mut_args(offer)), Vec::new());
        clap_complete::generate(
            self.shell,
            &mut command,
            crate::invocation::program_name(),
            &mut script,
        );
        output::print(&String::from_utf8_lossy(&script)).map(|()| 0)
    }
}
