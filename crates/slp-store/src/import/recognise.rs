//! Reading a file without a magic number by trying the formats that it could have, each once.

use std::path::Path;

use slp_core::{Control, Grammar};

use crate::diagnostic::Fault;
use crate::grammar::{binary, text};
use crate::import::foreign::Kind;
use crate::import::peers::{lz77, mr_repair, repair, sequitur, slg, solca};
use crate::io::input::Input;
use crate::{Advice, Format};

pub(crate) fn parse(
    format: Format,
    bytes: &[u8],
    control: Control,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    match format {
        Format::Sequitur => sequitur::read(bytes, control),
        Format::Solca => solca::read(bytes, control, warnings),
        Format::MrRepair => mr_repair::read(bytes, control, warnings),
        Format::Lz77 => lz77::read(bytes, &[5, 8], control),
        Format::Lz77With40Bits => lz77::read(bytes, &[5], control),
        Format::Lz77With64Bits => lz77::read(bytes, &[8], control),
        Format::Slg => slg::read(bytes, control),
        _ if format.is_two_files() => Err(repair::needs_two_files()),
        _ => text::read(bytes, control, warnings),
    }
}

/// The format of another compressor that the extension names.
fn named_peer(path: &Path) -> Option<Format> {
    Format::of_content(path).filter(|format| {
        matches!(
            format,
            Format::Solca | Format::MrRepair | Format::Sequitur | Format::Lz77 | Format::Slg
        )
    })
}

pub(crate) fn may_be_grammar(path: &Path, head: &[u8]) -> bool {
    named_peer(path).is_some()
        || Format::of_content(path) == Some(Format::Text)
        || Kind::of(head) == Kind::Grammar
}

pub(crate) fn recognise(
    path: &Path,
    bytes: &[u8],
    control: Control,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    let extension = Format::of_content(path);
    let named = named_peer(path);
    // The outer error is one that no other format would get past.
    let attempt = |format| {
        let mut doubts = Vec::new();
        match parse(format, bytes, control, &mut doubts) {
            Err(fault) if fault.is_final() => Err(fault),
            result => Ok(result.map(|grammar| (grammar, doubts))),
        }
    };
    let other = |format, is_possible: bool| {
        Ok::<_, Fault>(if is_possible && named != Some(format) {
            attempt(format)?.ok()
        } else {
            None
        })
    };
    let mut accept = |(grammar, doubts)| {
        warnings.extend::<Vec<_>>(doubts);
        Ok(grammar)
    };

    let peer_fault = match named.map(attempt).transpose()?.transpose() {
        Ok(Some(read)) => return accept(read),
        result => result.err(),
    };
    let may_be_sequitur = extension != Some(Format::Text);
    let has_its_spacing = sequitur::has_its_spacing(bytes);
    if let Some(read) = other(Format::Sequitur, may_be_sequitur && has_its_spacing)? {
        if !sequitur::means_the_same_as_text(bytes) && attempt(Format::Text)?.is_ok() {
            return Err(Fault::new(
                "this is valid both as a text grammar and as Sequitur's output",
            )
            .advise(Advice::NameFormat(&[Format::Text, Format::Sequitur])));
        }
        return accept(read);
    }
    let text_fault = match attempt(Format::Text)? {
        Ok(read) => return accept(read),
        Err(fault) => fault,
    };
    if let Some(read) = other(
        Format::Sequitur,
        may_be_sequitur && !has_its_spacing && sequitur::has_its_tokens(bytes),
    )? {
        return accept(read);
    }
    // Plain numbers can pass for these two by chance, so all must be in order.
    let may_be_peer = !bytes.is_empty() && !extension.is_some_and(Format::is_plain);
    for format in [Format::Solca, Format::MrRepair] {
        if let Some(read) = other(format, may_be_peer)?.filter(|(_, doubts)| doubts.is_empty()) {
            return accept(read);
        }
    }
    Err(explain(path, bytes, text_fault, peer_fault))
}

/// What a file that holds no grammar appears to be, and what to do with it.
pub(crate) fn refusal(path: &Path, bytes: &[u8]) -> Fault {
    let kind = Kind::of(bytes);
    kind.advise(kind.instead_of(Kind::Grammar), path, bytes)
}

/// The most useful thing to say of a file that no reader takes.
fn explain(path: &Path, bytes: &[u8], text_fault: Fault, peer_fault: Option<Fault>) -> Fault {
    let kind = Kind::of(bytes);
    let is_vague =
        matches!(kind, Kind::Grammar | Kind::Numbers | Kind::Table | Kind::Binary | Kind::Text);
    match (kind, Format::of_content(path), peer_fault) {
        _ if !is_vague => refusal(path, bytes),
        (.., Some(fault)) => fault,
        (Kind::Binary, Some(Format::Repair), _) => repair::Files::named_by(path).lacks_partner(),
        _ if bytes.is_empty() => Fault::new("this is empty, and so holds no grammar")
            .help("the grammar of the empty word is `Word -> \"\"`"),
        // As bytes, a damaged grammar would be taken for its own word.
        (Kind::Grammar, Some(Format::Raw), _) if !sequitur::begins_so(bytes) => {
            Kind::Text.advise(text_fault, path, bytes)
        }
        (Kind::Grammar, ..) => text_fault,
        (_, Some(Format::Binary), _) => kind.advise(binary::lacks_magic(), path, bytes),
        (Kind::Text, ..) => kind.advise(
            text_fault
                .after("this appears to be plain text, not a grammar")
                .caused_by(crate::Cause::Foreign),
            path,
            bytes,
        ),
        _ => refusal(path, bytes),
    }
}

/// The start of the content of `path`, if that is a regular file.
fn head_of(path: &Path) -> Option<Input<'static>> {
    let head = path.is_file().then(|| Input::open(path, Control::default())?.unpacked());
    head?.ok()
}

/// Whether `path` is a regular file that appears to hold a grammar, by its first bytes or its name.
pub fn is_grammar_file(path: &Path) -> bool {
    let Some(head) = head_of(path) else { return false };
    let is_short_text_grammar = || {
        Kind::of(&head.block) == Kind::Grammar
            && head.is_last()
            && text::read(&head.block, Control::default(), &mut Vec::new()).is_ok()
    };
    match Format::of_content(path) {
        Some(Format::Repair) => Kind::of(&head.block) == Kind::Binary,
        Some(format) if !format.is_plain() => true,
        _ => binary::has_magic(&head.block) || is_short_text_grammar(),
    }
}

/// Whether `path` is a regular file with plain data that is opened without a format, such as FASTA.
pub fn is_plain_file(path: &Path) -> bool {
    head_of(path).is_some_and(|head| Kind::recognised_plain_format(&head.block).is_some())
}
