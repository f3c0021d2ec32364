//! How a check is to be run.

use std::fmt;
use std::ops::ControlFlow;
use std::time::Duration;

use slp_core::UBig;

pub(crate) const DEFAULT_MEMORY: usize = 1 << 30;

/// A way to compute the greedy scan. All give the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Streams briefly, and jumps if the rest would take long.
    #[default]
    Auto,
    /// Reads every letter, in blocks and in fixed memory.
    Stream,
    /// Skips whole rules, and caches what each does to families of pattern positions.
    Jump,
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Stream => "stream",
            Self::Jump => "jump",
        })
    }
}

/// A point on the greedy scan's way, counted from the words' beginnings.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// Letters of the pattern matched.
    pub matched: UBig,
    /// Letters of the text consumed.
    pub scanned: UBig,
}

/// See [`Options::progress`].
pub type ProgressHook<'a> = &'a mut dyn FnMut(&Position) -> ControlFlow<()>;

/// The settings of a check. Start from the default and set fields.
#[non_exhaustive]
pub struct Options<'a> {
    /// The engine; [`Engine::Auto`] by default.
    pub engine: Engine,
    /// The most bytes that the jump engine's cache may take; 1 GiB by default. Any value is exact.
    pub memory: usize,
    /// Where to begin: at 0 by default, or where an undecided run stopped.
    pub start: Position,
    /// How long to run before giving up undecided.
    pub timeout: Option<Duration>,
    /// Told the position some twenty times a second. Breaking ends the run undecided.
    pub progress: Option<ProgressHook<'a>>,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            memory: DEFAULT_MEMORY,
            start: Position::default(),
            timeout: None,
            progress: None,
        }
    }
}
