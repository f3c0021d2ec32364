//! What is kept only for programs that were written against an earlier release.

use std::ops::ControlFlow;
use std::path::Path;

use slp_core::{Control, Grammar, Lettering, Progress, Stage};
use slp_formula::{Qbf, SubsetSum};

use crate::{Diagnostic, Loaded, open_qbf_with, open_subset_sum_with, parse_expression_with};

/// Superseded by [`open_subset_sum_with`], which takes a [`Control`].
pub fn open_subset_sum(path: impl AsRef<Path>) -> Result<Loaded<SubsetSum>, Diagnostic> {
    open_subset_sum_with(path, Control::default())
}

/// Superseded by [`open_qbf_with`], which takes a [`Control`].
pub fn open_qbf(path: impl AsRef<Path>) -> Result<Loaded<Qbf>, Diagnostic> {
    open_qbf_with(path, Control::default())
}

/// Superseded by [`parse_expression_with`], which takes a [`Lettering`] and a [`Control`].
pub fn parse_expression(name: &str, expression: &str) -> Result<Loaded<Grammar>, Diagnostic> {
    parse_expression_as(name, expression, &Lettering::Bytes)
}

/// Superseded by [`parse_expression_with`], which takes a [`Control`].
pub fn parse_expression_as(
    name: &str,
    expression: &str,
    lettering: &Lettering,
) -> Result<Loaded<Grammar>, Diagnostic> {
    parse_expression_with(name, expression, lettering, Control::default())
}

/// Runs `work` under `control`, and tells the options' `progress` of reading, pairing and expanding.
pub(crate) fn with_progress<T>(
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
