//! What is kept only for programs written against an earlier release.

use std::ops::ControlFlow;

use slp_core::{Control, Grammar, UBig};

use crate::Error;
use crate::questions::path::match_positions_with;
use crate::support::words::Position;

/// Superseded by [`Control::hook`]. It is the type of [`Options::progress`](crate::Options::progress).
pub type ProgressHook<'a> = &'a mut dyn FnMut(&Position) -> ControlFlow<()>;

/// Superseded by [`match_positions_with`], which takes a [`Control`].
pub fn match_positions(
    pattern: &Grammar,
    text: &Grammar,
    start: &Position,
    most: usize,
) -> Result<Vec<UBig>, Error> {
    match_positions_with(pattern, text, start, most, Control::default())
}
