//! The binary format, whose arrays are used where they lie. `formats/binary.md` specifies it.

mod labels;
mod layout;
mod metadata;

use std::cmp::Ordering;
use std::io::Write;
use std::ops::Range;
use std::sync::Arc;

use slp_core::Grammar;
use slp_core::internal::beside;
use slp_core::storage::{Arrays, Storage};
use zerocopy::{FromBytes, IntoBytes};

use self::layout::{
    ALIGNMENT, Entry, Header, LETTERS, MAGIC, MAJOR, METADATA, MOST_SECTIONS, NUMBERS, RECORDS,
    REQUIRED, TAGS,
};
use crate::diagnostic::{Cause, Fault};
use crate::io::source::Source;

/// From this size on, the checksum pays for a thread of its own.
const LARGE_FILE: usize = 8 << 20;

/// Where each section of [`TAGS`] lies in a file; an absent one is empty.
type Sections = [Range<usize>; TAGS.len()];

struct Stored {
    source: Arc<Source>,
    sections: Sections,
}

impl Storage for Stored {
    fn arrays(&self) -> Arrays<'_> {
        let mut arrays = Arrays::default();
        for (array, range) in layout::fields(&mut arrays).into_iter().zip(&self.sections) {
            *array = &self.source[range.clone()];
        }
        arrays
    }
}

pub(crate) fn has_magic(bytes: &[u8]) -> bool {
    // The rest shows whether line ends were translated, which gets a message of its own.
    bytes.starts_with(&MAGIC[..5])
}

pub(crate) fn lacks_magic() -> Fault {
    Fault::at_byte(0, "this does not begin as a binary grammar does")
}

pub(crate) fn read(source: Source, verify: bool) -> Result<Grammar, Fault> {
    let header = *read_header(&source)?;
    let sections = read_table(&source, &header)?;

    let source = Arc::new(source);
    if !verify {
        return assemble(&source, sections);
    }
    let verified = || {
        assemble(&source, sections).and_then(|grammar| Ok(grammar.verify().map(|()| grammar)?))
    };
    let (grammar, actual) =
        beside(source.len() >= LARGE_FILE, verified, || layout::checksum([&source[..]]));
    // Whatever else is wrong follows from the damage, so this is the fault to report.
    let expected = header.checksum.get();
    if actual != expected {
        return Err(Fault::new("the file is damaged: its checksum does not match")
            .caused_by(Cause::Checksum { expected, actual }));
    }
    grammar
}

fn assemble(source: &Arc<Source>, sections: Sections) -> Result<Grammar, Fault> {
    let metadata = sections[METADATA].clone();
    let (summary, note) = metadata::decode(&source[metadata.clone()]).map_err(|cause| {
        Fault::at_byte(metadata.start as u64, format!("the metadata is damaged: {cause}"))
    })?;
    let lettering =
        labels::lettering(source, sections[LETTERS].clone(), !sections[NUMBERS].is_empty())?;
    let records = labels::records(source, sections[RECORDS].clone())?;
    let grammar = Grammar::from_storage(Stored { source: Arc::clone(source), sections }, summary);
    Ok(grammar.with_note(note).with_stored_labels(lettering, records))
}

fn read_header(bytes: &[u8]) -> Result<&Header, Fault> {
    if !has_magic(bytes) {
        return Err(lacks_magic());
    }
    let size = bytes.len() as u64;
    let (header, _) = Header::ref_from_prefix(bytes)
        .map_err(|_| Fault::at_byte(size, "the file is cut short within its header"))?;
    if header.magic != MAGIC {
        return Err(Fault::at_byte(
            5,
            "the file is damaged, as by a transfer that changes line ends",
        ));
    }
    if header.major.get() != MAJOR {
        let major = header.major;
        let minor = header.minor;
        let message = format!(
            "this is format version {major}.{minor}, and this release reads version {MAJOR}"
        );
        let cause = Cause::Version { expected: MAJOR, actual: major.get() };
        return Err(Fault::at_byte(8, message)
            .caused_by(cause)
            .help("open it with a newer release"));
    }
    let stated = header.file_length.get();
    let fault = match stated.cmp(&size) {
        Ordering::Equal => return Ok(header),
        Ordering::Greater => {
            Fault::at_byte(size, format!("the file is cut short: it should have {stated} bytes"))
        }
        Ordering::Less => {
            Fault::at_byte(stated, format!("the file should end here, but has {size} bytes"))
        }
    };
    Err(fault.caused_by(Cause::Length { expected: stated, actual: size }))
}

fn read_table(bytes: &[u8], header: &Header) -> Result<Sections, Fault> {
    let damaged =
        |at: usize, cause: &str| Fault::at_byte(at as u64, format!("the file is damaged: {cause}"));
    let count = header.section_count.get() as usize;
    let (entries, _) = <[Entry]>::ref_from_prefix_with_elems(&bytes[size_of::<Header>()..], count)
        .ok()
        .filter(|_| count <= MOST_SECTIONS)
        .ok_or_else(|| damaged(12, "it states too many sections"))?;
    let mut sections = Sections::default();
    let mut used = layout::table_end(count);
    for (index, entry) in entries.iter().enumerate() {
        let at = layout::table_end(index);
        let range = entry
            .range()
            .filter(|r| {
                r.start >= used && r.start.is_multiple_of(ALIGNMENT) && r.end <= bytes.len()
            })
            .ok_or_else(|| damaged(at, "a section is out of place"))?;
        used = range.end;
        match TAGS.iter().position(|tag| **tag == entry.tag) {
            Some(known) if sections[known].end == 0 => sections[known] = range,
            Some(_) => return Err(damaged(at, "a section appears twice")),
            None if entry.flags.get() & REQUIRED == 0 => {}
            None => {
                let message = format!(
                    "this release cannot read the required section {}",
                    entry.tag.escape_ascii()
                );
                return Err(Fault::at_byte(at as u64, message).help("open it with a newer release"));
            }
        }
    }
    Ok(sections)
}

pub(crate) fn write(grammar: &Grammar, out: &mut dyn Write) -> Result<(), Fault> {
    // Damage must not come out under a fresh checksum.
    grammar.verify()?;
    let metadata = metadata::encode(grammar.summary(), grammar.note())?;
    let mut arrays = grammar.arrays();
    let labels = labels::encode(grammar);
    let later = [&metadata].into_iter().chain(&labels).map(Vec::as_slice);
    let contents = layout::fields(&mut arrays).map(|array| *array).into_iter().chain(later);
    let sections: Vec<_> =
        TAGS.iter().zip(contents).filter(|(_, bytes)| !bytes.is_empty()).collect();

    let mut end = layout::table_end(sections.len());
    let mut table = Vec::new();
    let mut body = Vec::new();
    for (tag, bytes) in sections {
        let start = end.next_multiple_of(ALIGNMENT);
        table.push(Entry::new(**tag, start, bytes.len()));
        body.extend([&[0; ALIGNMENT][..start - end], bytes]);
        end = start + bytes.len();
    }
    let mut header = Header::new(table.len(), end);
    header.minor = u16::from(labels.iter().any(|section| !section.is_empty())).into();
    let rest = || [table.as_bytes()].into_iter().chain(body.iter().copied());
    header.checksum = layout::checksum([header.as_bytes()].into_iter().chain(rest())).into();
    out.write_all(header.as_bytes())?;
    Ok(rest().try_for_each(|part| out.write_all(part))?)
}
