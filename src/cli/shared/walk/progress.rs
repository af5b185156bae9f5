//! A bar on the terminal, for a walk that takes long enough to need one.

use std::io::{self, IsTerminal};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_millis(500);

pub(super) struct Progress(Option<ProgressBar>);

impl Progress {
    pub(super) fn start() -> Self {
        let style = io::stderr().is_terminal().then(|| ProgressStyle::with_template("{bar:30} {pos}/{len} files"));
        let bar = |style| ProgressBar::with_draw_target(Some(0), ProgressDrawTarget::hidden()).with_style(style);
        Self(style.and_then(Result::ok).map(bar))
    }

    pub(super) fn add(&self) {
        self.0.iter().for_each(|bar| bar.inc_length(1));
    }

    pub(super) fn advance(&self) {
        let Some(bar) = &self.0 else { return };
        if bar.is_hidden() && bar.elapsed() > DELAY && bar.length() > Some(bar.position() + 1) {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.inc(1);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.iter().for_each(ProgressBar::finish_and_clear);
    }
}
