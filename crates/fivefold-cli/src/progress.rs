//! A progress bar on standard error, when that is a terminal.

use fivefold::operations::{Control, Error, Request};
use indicatif::{ProgressBar, ProgressStyle};

/// Executes `request`, counting its `steps` until it ends.
pub fn execute<R: Request>(request: &R, steps: &'static str) -> Result<R::Response, Error> {
    watch(steps, |control| request.execute(control))
}

/// Does `work`, counting the `steps` that it reports until it ends.
pub fn watch<T>(steps: &'static str, work: impl FnOnce(&Control) -> T) -> T {
    let style = ProgressStyle::with_template("{bar:40} {human_pos} of {human_len} {msg}, {eta} left");
    let bar = ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let shown = bar.clone().with_message(steps);
    let control = Control::default().with_progress(move |progress| {
        shown.update(|state| {
            state.set_len(progress.total);
            // Threads may report out of turn.
            state.set_pos(state.pos().max(progress.done));
        });
    });
    let response = work(&control);
    bar.finish_and_clear();
    response
}
