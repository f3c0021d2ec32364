//! How a check is to be run.

use std::fmt;
use std::ops::ControlFlow;
use std::time::Duration;

use slp_core::Control;

use crate::support::words::Position;

pub(crate) const DEFAULT_MEMORY: usize = 1 << 30;

/// A way to decide. All give the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Shares the work among all [methods](crate::Method) that serve the goal.
    #[default]
    Auto,
    /// Reads every letter, in blocks and in fixed memory.
    Stream,
    /// Skips whole rules, and caches what each does to families of pattern positions.
    Jump,
    /// Closes in on the scan's end from both sides. With it, [`Goal::Exact`] means a verdict.
    Bounds,
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Stream => "stream",
            Self::Jump => "jump",
            Self::Bounds => "bounds",
        })
    }
}

/// How much a check is to find out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Goal {
    /// Where the greedy scan ends. On ordinary words that costs about the square root of their length.
    #[default]
    Exact,
    /// Yes or no, which is far cheaper unless the pattern only just embeds, or only just does not.
    Verdict,
    /// The verdict, and bounds whose ends are within this many percent of each other.
    Within(f64),
    /// Yes or no, and nothing else: it spends no work on figures, and ends at the first record that
    /// it finds to hold the pattern.
    Answer,
}

/// The settings of a check. Start from the default, and call the method of each field to be set.
///
/// ```
/// use std::time::Duration;
/// use slp_core::Control;
/// use slp_embed::{Goal, Options};
///
/// let control = Control::default().timeout(Duration::from_secs(60));
/// let options = Options::default().goal(Goal::Verdict).control(control).threads(1);
/// assert_eq!(options.memory, 1 << 30);
/// ```
#[non_exhaustive]
pub struct Options<'a> {
    /// The engine; [`Engine::Auto`] by default.
    pub engine: Engine,
    /// The most bytes that the caches may take; 1 GiB by default. Any value is exact.
    pub memory: usize,
    /// Where to begin: at 0 by default, or where an undecided run stopped.
    pub start: Position,
    /// Superseded by [`Control::timeout`]. How long to run before giving up undecided.
    pub timeout: Option<Duration>,
    /// Superseded by the hook of `control`. It is told the exact scan's position between turns, and
    /// breaking ends the run.
    #[expect(clippy::type_complexity, reason = "its name is superseded too")]
    pub progress: Option<&'a mut dyn FnMut(&Position) -> ControlFlow<()>>,
    /// What to find out; the exact figures by default.
    pub goal: Goal,
    /// The most threads to use; 0, the default, for as many as there are cores. The methods share two,
    /// and tables use them all. A run on one thread repeats step for step.
    pub threads: usize,
    /// Watches and stops the run.
    pub control: Control<'a>,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            memory: DEFAULT_MEMORY,
            start: Position::default(),
            timeout: None,
            progress: None,
            goal: Goal::Exact,
            threads: 0,
            control: Control::default(),
        }
    }
}

impl<'a> Options<'a> {
    slp_core::setters! { engine: Engine, memory: usize, start: Position, timeout: impl Into<Option<Duration>>, goal: Goal, threads: usize, control: Control<'a> }
}
