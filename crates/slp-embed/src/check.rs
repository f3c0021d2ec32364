//! The main question, and its answer.

use slp_core::{Grammar, UBig};

use crate::driver::{Driver, Halt, Scan};
use crate::{Engine, Error, Options, Position, auto, jump, stream, walk};

/// The result of the greedy scan.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether the pattern is a subsequence of the text; none if the run was stopped.
    pub embeds: Option<bool>,
    /// The length of the longest prefix of the pattern that embeds; so far, if undecided.
    pub matched: UBig,
    /// Letters of the text consumed. On yes, the shortest prefix that the pattern embeds in.
    pub scanned: UBig,
    /// The work that it took.
    pub stats: Stats,
}

/// The work of a check. Unlike the answer, it depends on the engine and may differ between releases.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// The engine that got furthest: [`Engine::Stream`] or [`Engine::Jump`].
    pub engine: Engine,
    /// Letters of the text that the stream engine read.
    pub streamed: u64,
    /// Times that the jump engine applied a text symbol to a pattern position.
    pub steps: u64,
    /// Steps answered from the cache.
    pub cache_hits: u64,
    /// The most bytes that the cache held.
    pub cache_bytes: usize,
    /// Pieces dropped to stay within the memory allowed.
    pub evicted: u64,
}

/// The two grammars of a check.
#[derive(Clone, Copy)]
pub(crate) struct Words<'a> {
    pub(crate) pattern: &'a Grammar,
    pub(crate) text: &'a Grammar,
}

impl<'a> Words<'a> {
    pub(crate) fn verify(self) -> Result<(), Error> {
        self.pattern.verify().map_err(Error::Pattern)?;
        self.text.verify().map_err(Error::Text)
    }

    pub(crate) fn check_start(self, start: &Position) -> Result<(), Error> {
        self.pattern.check_position(&start.matched).map_err(Error::Pattern)?;
        self.text.check_position(&start.scanned).map_err(Error::Text)
    }

    /// The jump engine, in the form that suits the pattern.
    pub(crate) fn jump(self, start: &Position, memory: usize) -> Result<Box<dyn Scan + 'a>, Error> {
        self.verify()?;
        if walk::suits(self.pattern) {
            walk::start(self, start)
        } else {
            Ok(jump::start(self, start, memory, jump::Legs::Rest))
        }
    }
}

/// Decides whether the word of `pattern` is a subsequence of the word of `text`.
///
/// The problem is PSPACE-complete, so some small inputs take very long: set a timeout for those.
pub fn check(pattern: &Grammar, text: &Grammar, options: Options) -> Result<Outcome, Error> {
    let words = Words { pattern, text };
    let (engine, memory, start) = (options.engine, options.memory, options.start.clone());
    words.check_start(&start)?;
    let mut driver = Driver::new(options);
    let mut stats = Stats { engine, ..Stats::default() };
    let mut alone = |mut scan: Box<dyn Scan + '_>| {
        let halt = driver.drive(&mut *scan, None)?;
        scan.report(&mut stats);
        Ok::<_, Error>((halt, scan.position()))
    };
    let (halt, Position { matched, scanned }) = match engine {
        Engine::Stream => alone(stream::start(words, &start)?)?,
        Engine::Jump => alone(words.jump(&start, memory)?)?,
        Engine::Auto => auto::race(words, &start, memory, &mut driver, &mut stats)?,
    };
    let embeds = (halt == Halt::Finished).then(|| matched == pattern.length());
    Ok(Outcome { embeds, matched, scanned, stats })
}
