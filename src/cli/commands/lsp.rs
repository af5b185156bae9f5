//! `shlingo lsp`

use clap::Args;

use crate::cli::shared::{Outcome, Status};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  shlingo lsp\n\nAn editor starts this; docs/editors.md has the set-up for Kakoune, Neovim and Helix."
)]
pub(in crate::cli) struct Lsp {
    /// Has no effect; some editors always pass it
    #[arg(long, hide = true)]
    stdio: bool,
}

impl Lsp {
    pub(super) fn run(self) -> Outcome {
        let was_shut_down = crate::lsp::serve(std::io::stdin(), &mut crate::cli::shared::stdout())?;
        Ok(if was_shut_down { Status::Clean } else { Status::Findings })
    }
}
