//! Reports from work that can take long.

/// What is being done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Reading a plain file, in bytes.
    Reading,
    /// Making rules of what was read, in symbols.
    Pairing,
    /// Writing out a word, in letters.
    Expanding,
}

/// How far a stage has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The stage.
    pub stage: Stage,
    /// The work done.
    pub done: u64,
    /// All the work, if it is known.
    pub total: Option<u64>,
}

pub(crate) fn report(hook: Option<&dyn Fn(Progress)>, stage: Stage, done: u64, total: Option<u64>) {
    if let Some(hook) = hook {
        hook(Progress { stage, done, total });
    }
}
