//! The metadata section: the only use of bincode, which is no longer maintained.

use bincode::config::{Config, legacy};
use bincode::error::DecodeError;
use serde::{Deserialize, Serialize};
use slp_core::storage::Summary;

use crate::diagnostic::Fault;
use crate::grammar::text::LONGEST_NOTE;

/// The order and the types of the fields are part of the format.
#[derive(Serialize, Deserialize)]
struct Metadata<'a> {
    start: u32,
    height: u32,
    rule_count: u64,
    size: u64,
    alphabet_size: u64,
    largest_letter: u32,
    note: &'a str,
}

/// The encoding is little-endian, with fixed widths. The limit keeps opening in constant time.
fn encoding() -> impl Config {
    legacy().with_limit::<{ LONGEST_NOTE + size_of::<Metadata>() }>()
}

pub(super) fn encode(summary: Summary, note: &str) -> Result<Vec<u8>, Fault> {
    if note.len() > LONGEST_NOTE {
        return Err(Fault::new("the grammar's note passes the limit of 1 MiB"));
    }
    let Summary { start, height, rule_count, size, alphabet_size, largest_letter, .. } = summary;
    let metadata =
        Metadata { start, height, rule_count, size, alphabet_size, largest_letter, note };
    bincode::serde::encode_to_vec(metadata, encoding()).map_err(Fault::new)
}

/// The figures and the note. Bytes after the known fields are left for later minor versions.
pub(super) fn decode(bytes: &[u8]) -> Result<(Summary, &str), DecodeError> {
    let (metadata, _): (Metadata, _) = bincode::serde::borrow_decode_from_slice(bytes, encoding())?;
    let mut summary = Summary::default();
    summary.start = metadata.start;
    summary.height = metadata.height;
    summary.rule_count = metadata.rule_count;
    summary.size = metadata.size;
    summary.alphabet_size = metadata.alphabet_size;
    summary.largest_letter = metadata.largest_letter;
    Ok((summary, metadata.note))
}
