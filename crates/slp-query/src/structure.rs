//! What one word is made of: its letters, runs, factors and periods, and the words that it lacks.

pub(crate) mod absent;
pub(crate) mod factors;
pub(crate) mod fingerprint;
pub(crate) mod letters;
pub(crate) mod periods;
mod polynomial;
pub(crate) mod runs;
