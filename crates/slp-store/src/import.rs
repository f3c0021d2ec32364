//! What other programs write: grammars of other compressors, and plain words.

pub(crate) mod foreign;
pub(crate) mod peers;
pub(crate) mod plain;
pub(crate) mod recognise;
