//! Bytes on their way in and out, whatever they mean: files, streams, archives and encodings.

pub(crate) mod archive;
pub(crate) mod decode;
pub(crate) mod input;
pub(crate) mod output;
pub(crate) mod source;
