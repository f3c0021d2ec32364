//! The sections for named letters and for records: a 32-bit kind, and then a list of names.

use std::ops::Range;
use std::sync::Arc;

use slp_core::{Grammar, Lettering, Names, Records};

use crate::diagnostic::Fault;
use crate::io::source::Source;

struct Stored(Arc<Source>, Range<usize>);

impl AsRef<[u8]> for Stored {
    fn as_ref(&self) -> &[u8] {
        &self.0[self.1.clone()]
    }
}

/// The kind and the names of a section; none if it is absent.
fn decode(source: &Arc<Source>, section: Range<usize>) -> Option<(Option<u32>, Names)> {
    let kind = source[section.clone()].first_chunk().copied().map(u32::from_le_bytes);
    let names = section.end.min(section.start + 4)..section.end;
    (!section.is_empty()).then(|| (kind, Names::from_storage(Stored(Arc::clone(source), names))))
}

fn unknown_kind(section: &Range<usize>) -> Fault {
    Fault::at_byte(
        section.start as u64,
        "this section is damaged, or of a kind that this release does not know",
    )
}

pub(super) fn lettering(
    source: &Arc<Source>,
    section: Range<usize>,
    are_numbers: bool,
) -> Result<Lettering, Fault> {
    match decode(source, section.clone()) {
        None if are_numbers => Ok(Lettering::Numbers),
        None => Ok(Lettering::Bytes),
        Some((Some(0), names)) => Ok(Lettering::Tokens(names)),
        Some((Some(1), names)) => Ok(Lettering::Characters(names)),
        Some(_) => Err(unknown_kind(&section)),
    }
}

pub(super) fn records(
    source: &Arc<Source>,
    section: Range<usize>,
) -> Result<Option<Records>, Fault> {
    match decode(source, section.clone()) {
        None => Ok(None),
        Some((Some(0), _)) if section.len() == 4 => Ok(Some(Records::Numbered)),
        Some((Some(1), names)) => Ok(Some(Records::Named(names))),
        Some((Some(2), names)) => Ok(Some(Records::Fasta(names))),
        Some(_) => Err(unknown_kind(&section)),
    }
}

/// The contents of `LETR`, `RECS` and `NUMS`.
pub(super) fn encode(grammar: &Grammar) -> [Vec<u8>; 3] {
    let section = |kind: u32, names: Option<&Names>| {
        [&kind.to_le_bytes()[..], names.map_or(&[][..], Names::as_bytes)].concat()
    };
    let lettering = grammar.lettering();
    let letters = lettering
        .names()
        .map(|names| section(matches!(lettering, Lettering::Characters(_)).into(), Some(names)));
    let records = grammar.records().map(|records| {
        section(
            u32::from(records.names().is_some()) + u32::from(matches!(records, Records::Fasta(_))),
            records.names(),
        )
    });
    [letters, records, (*lettering == Lettering::Numbers).then(|| section(0, None))]
        .map(Option::unwrap_or_default)
}
