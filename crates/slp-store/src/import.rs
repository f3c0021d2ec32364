//! What other programs write: grammars of other compressors, plain words, and many files at once.

pub(crate) mod foreign;
pub(crate) mod many;
pub(crate) mod peers;
pub(crate) mod plain;
pub(crate) mod recognise;
