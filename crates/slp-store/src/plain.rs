//! Words stored letter by letter: compressed on the way in, and expanded on the way out.

mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::Expansion;

/// Bytes or letters handled at once: few enough to stay in a second-level cache.
const BLOCK: usize = 1 << 17;
