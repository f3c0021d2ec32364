//! The files of a tar archive, as it streams by. Nothing is unpacked to disk, so a name is only a name.

use std::cell::Cell;
use std::io::{self, Read};
use std::path::Path;

use slp_core::Control;
use tar::{Archive, Entry, EntryType};

use super::gathering::{Gathering, Member};
use super::{as_text, is_hidden};
use crate::Diagnostic;
use crate::diagnostic::{Cause, Fault};
use crate::import::foreign::Kind;
use crate::io::input::{BLOCK, Input};

const HEADER: usize = 512;
/// The headers of one file may take this many bytes. The crate holds long names and attributes whole.
const LONGEST_HEADERS: u64 = 4 << 20;

/// Whether `head` begins with a header whose checksum is right, which even the oldest tar writes, or
/// with the zeros of an archive without files.
fn begins_as_tar(head: &[u8]) -> bool {
    let Some(bytes) = head.get(..HEADER) else { return false };
    let header = tar::Header::from_byte_slice(bytes);
    let mut summed = header.clone();
    summed.set_cksum();
    bytes.iter().all(|&byte| byte == 0) || header.cksum().ok() == summed.cksum().ok()
}

/// A pipe cannot be looked at twice, and so is taken for an archive.
pub(super) fn may_be_at(path: &Path) -> bool {
    let head = || Input::open(path, Control::default())?.unpacked();
    !path.is_file() || head().is_ok_and(|input| begins_as_tar(&input.block))
}

/// The archive's bytes, of which only `allowance` may be read.
struct Bounded<'a, R> {
    bytes: R,
    allowance: &'a Cell<u64>,
    has_ended: bool,
}

impl<R: Read> Read for Bounded<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer)?;
        self.has_ended |= count == 0 && !buffer.is_empty();
        let Some(left) = self.allowance.get().checked_sub(count as u64) else {
            return Err(Fault::new("the headers of a file pass the limit of 4 MiB").into_io());
        };
        self.allowance.set(left);
        Ok(count)
    }
}

/// A file's content. The crate would let one that is cut short end in silence.
struct Whole<'e, 'a, R: Read> {
    entry: &'e mut Entry<'a, R>,
    left: u64,
}

impl<R: Read> Read for Whole<'_, '_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.entry.read(buffer)?;
        self.left = self.left.saturating_sub(count as u64);
        if count == 0 && self.left > 0 && !buffer.is_empty() {
            return Err(
                Fault::new("the tar archive ends within this file; is it cut short?").into_io()
            );
        }
        Ok(count)
    }
}

fn damaged(error: io::Error) -> Fault {
    let is_ours = error.get_ref().is_some_and(|inner| inner.is::<Diagnostic>());
    if is_ours || error.raw_os_error().is_some() {
        return error.into();
    }
    Fault::new(error).after("the tar archive is truncated or damaged")
}

/// Adds each regular file of the archive `input`, which messages call `label`.
pub(super) fn add(label: &str, input: Input, gathering: &mut Gathering) -> Result<(), Diagnostic> {
    let in_archive = |fault: Fault| fault.in_file(label);
    let input = input.unpacked().map_err(in_archive)?;
    if !begins_as_tar(&input.block) {
        let fault = Kind::of(&input.block).instead_of(Kind::Tar);
        let fault = match Kind::of(&input.block) {
            Kind::Tar => Fault::new("the tar archive is truncated or damaged"),
            _ => fault.help("records of files come from a tar archive or a directory"),
        };
        return Err(in_archive(fault));
    }
    let control = input.control;
    let doubts = input.doubts();
    let allowance = Cell::new(LONGEST_HEADERS);
    let bytes = Bounded { bytes: input.into_reader(), allowance: &allowance, has_ended: false };
    let mut archive = Archive::new(bytes);
    let mut job = control.job(slp_core::Stage::Parsing);
    for entry in archive.entries().map_err(|error| in_archive(damaged(error)))? {
        let mut entry = entry.map_err(|error| in_archive(damaged(error)))?;
        job.work(HEADER).map_err(|error| in_archive(error.into()))?;
        add_entry(label, &mut entry, &allowance, gathering)?;
        allowance.set(LONGEST_HEADERS);
    }

    let rest = archive.into_inner();
    let doubt = if rest.has_ended {
        Some("the tar archive lacks the zeros that end one, so it may be truncated")
    } else {
        // A packed archive's checksum is tested only at its very end.
        let is_padding = skip(rest.bytes, control).map_err(in_archive)?;
        (!is_padding)
            .then_some("the file goes on after the tar archive's end, and that is not read")
    };
    let warnings = doubt.map(Fault::new).into_iter().chain(doubts.warning());
    gathering.warnings.extend(warnings.map(in_archive));
    Ok(())
}

fn add_entry(
    archive: &str,
    entry: &mut Entry<impl Read>,
    allowance: &Cell<u64>,
    gathering: &mut Gathering,
) -> Result<(), Diagnostic> {
    let path = entry.path_bytes().into_owned();
    let name = as_text(path.strip_prefix(b"./").unwrap_or(&path));
    let label = format!("{archive}: {name}");
    let is_visible = !path.split(|&byte| byte == b'/').any(is_hidden);
    let kind = entry.header().entry_type();
    // The oldest archives mark a directory only by its slash.
    let is_file = matches!(kind, EntryType::Regular | EntryType::Continuous | EntryType::GNUSparse)
        && !path.ends_with(b"/");

    if is_visible && is_file && is_sparse_in_pax(entry) {
        let fault = Fault::new("this is a sparse file in the pax format, which is not read");
        let fault = fault.caused_by(Cause::Unsupported).help("pack the archive without --sparse");
        return Err(fault.in_file(&label));
    }
    if is_visible && kind == EntryType::Link {
        let warning = Fault::new("this is a hard link to another file, and is left out");
        gathering.warnings.push(warning.in_file(&label));
    }
    allowance.set(u64::MAX);
    let mut content = Whole { left: entry.size(), entry };
    if is_visible && is_file {
        let path = Path::new(&name);
        let member = Member { name: name.clone(), label: label.clone(), path, is_version: false };
        gathering.add(&member, &mut content)?;
    }
    skip(content, gathering.options.control).map(drop).map_err(|fault| fault.in_file(&label))
}

/// Such a file's content is its map and the parts between its holes, and the crate gives it as that.
fn is_sparse_in_pax(entry: &mut Entry<impl Read>) -> bool {
    let Ok(Some(attributes)) = entry.pax_extensions() else { return false };
    attributes.flatten().any(|attribute| attribute.key_bytes().starts_with(b"GNU.sparse."))
}

/// Reads `bytes` to their end, and returns whether all are zeros.
fn skip(mut bytes: impl Read, control: Control) -> Result<bool, Fault> {
    let mut job = control.job(slp_core::Stage::Parsing);
    let mut block = Vec::new();
    let mut are_zeros = true;
    while bytes.by_ref().take(BLOCK as u64).read_to_end(&mut block)? > 0 {
        job.work(block.len())?;
        are_zeros &= block.iter().all(|&byte| byte == 0);
        block.clear();
    }
    Ok(are_zeros)
}
