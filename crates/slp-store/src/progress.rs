//! The hook that only watches, on top of the one that also stops.

use std::ops::ControlFlow;

use slp_core::{Control, Progress, Stage};

/// Runs `work` under `control`, and tells `hook` of reading, pairing and expanding.
pub(crate) fn watched<T>(
    hook: Option<&dyn Fn(Progress)>,
    control: Control,
    work: impl FnOnce(Control) -> T,
) -> T {
    let watch = |progress: Progress| {
        if let (Some(hook), Stage::Reading | Stage::Pairing | Stage::Expanding) =
            (hook, progress.stage)
        {
            hook(progress);
        }
        ControlFlow::Continue(())
    };
    control.also(watch, work)
}
