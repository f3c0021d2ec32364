//! Opening a grammar in whatever format it has.

use std::path::Path;

use slp_core::Grammar;

use crate::diagnostic::Fault;
use crate::foreign::{self, Kind};
use crate::peers::{mr_repair, repair, sequitur, solca};
use crate::source::{self, Source};
use crate::{Diagnostic, Format, Loaded, Progress, binary, plain, text};

/// How to open a grammar. Start from the default and set fields.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct OpenOptions<'a> {
    /// The format; recognised by default, which a plain word never is.
    pub format: Option<Format>,
    /// Whether to check a binary file's checksum and structure; true by default.
    ///
    /// Without that it opens in constant time, and damage may give a wrong answer or an error later.
    pub verify: bool,
    /// Whether to compress a plain word; true by default. Otherwise it becomes one long rule.
    pub compress: bool,
    /// Told how compressing goes.
    pub progress: Option<&'a dyn Fn(Progress)>,
}

impl Default for OpenOptions<'_> {
    fn default() -> Self {
        Self { format: None, verify: true, compress: true, progress: None }
    }
}

/// Opens the grammar at `path`. A binary one is mapped, and must not be changed in place meanwhile.
pub fn open(path: impl AsRef<Path>, options: &OpenOptions) -> Result<Loaded<Grammar>, Diagnostic> {
    let path = path.as_ref();
    let files = repair::Files::named_by(path);
    let is_pair = match options.format {
        Some(format) => format.is_two_files(),
        None => files.are_meant_by(path),
    };
    if is_pair {
        return files.read(options.format);
    }
    Loaded::from_file(&source::input_name(path), |warnings| match options.format {
        Some(format) if format.is_plain() => {
            let (reader, size) = source::reader(path)?;
            plain::read(reader, size, format, options)
        }
        _ => parse(path, Source::open(path)?, options, warnings),
    })
}

/// Reads a grammar from memory. `name` stands for the file in messages, and its extension counts.
pub fn read(
    name: &str,
    bytes: Vec<u8>,
    options: &OpenOptions,
) -> Result<Loaded<Grammar>, Diagnostic> {
    Loaded::from_file(name, |warnings| {
        parse(name.as_ref(), Source::Owned(bytes), options, warnings)
    })
}

fn parse(
    path: &Path,
    source: Source,
    options: &OpenOptions,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    match options.format.or_else(|| binary::has_magic(&source).then_some(Format::Binary)) {
        None => recognise(path, &source, warnings),
        Some(Format::Binary) => binary::read(source, options.verify),
        Some(Format::Text) => text::read(&source, warnings),
        Some(Format::Sequitur) => sequitur::read(&source),
        Some(Format::Solca) => solca::read(&source, warnings),
        Some(Format::MrRepair) => mr_repair::read(&source, warnings),
        Some(format) if format.is_two_files() => Err(repair::needs_two_files()),
        Some(format) => plain::read(&source[..], Some(source.len() as u64), format, options),
    }
}

/// Reads a file without a magic number by trying the formats that it could have.
fn recognise(path: &Path, bytes: &[u8], warnings: &mut Vec<Fault>) -> Result<Grammar, Fault> {
    let extension = Format::of_extension(path);
    let by_peer = match extension {
        Some(Format::Solca) => Some(solca::read(bytes, warnings)),
        Some(Format::MrRepair) => Some(mr_repair::read(bytes, warnings)),
        Some(Format::Sequitur) => Some(sequitur::read(bytes)),
        _ => None,
    };
    let peer_fault = match by_peer.transpose() {
        Ok(Some(grammar)) => return Ok(grammar),
        other => other.err(),
    };

    let by_text = text::read(bytes, warnings);
    let may_be_sequitur = extension != Some(Format::Text) && sequitur::has_its_spacing(bytes);
    if may_be_sequitur && let Ok(grammar) = sequitur::read(bytes) {
        if by_text.is_ok() && !sequitur::means_the_same_as_text(bytes) {
            return Err(Fault::new(
                "this is valid both as a text grammar and as Sequitur's output",
            )
            .help("name the format, as in `slp-convert --from text` or `--from sequitur`"));
        }
        warnings.clear();
        return Ok(grammar);
    }
    by_text.or_else(|text_fault| {
        warnings.clear();
        // Plain numbers can pass for these two by chance, so all must be in order.
        let may_be_peer = !bytes.is_empty() && !extension.is_some_and(Format::is_plain);
        for read in [solca::read, mr_repair::read].into_iter().filter(|_| may_be_peer) {
            let mut doubts = Vec::new();
            if let Some(grammar) = read(bytes, &mut doubts).ok().filter(|_| doubts.is_empty()) {
                return Ok(grammar);
            }
        }
        Err(explain(path, bytes, text_fault, peer_fault))
    })
}

/// The most useful thing to say of a file that no reader takes.
fn explain(path: &Path, bytes: &[u8], text_fault: Fault, peer_fault: Option<Fault>) -> Fault {
    let (extension, kind) = (Format::of_extension(path), Kind::of(bytes));
    let file = path.display().to_string();
    let (what, help) = kind.advice(&file);
    let foreign = format!("this appears to be {what}, not a grammar");
    let plain =
        |fault: Fault, format| fault.of_plain_word(format, foreign::compress(&file, format));
    match (kind, extension, peer_fault) {
        (Kind::Archive { .. } | Kind::Fasta | Kind::SubsetSum | Kind::Dimacs, ..) => {
            Fault::new(foreign).help(help)
        }
        (.., Some(fault)) => fault,
        (Kind::Binary, Some(Format::Repair), _) => repair::Files::named_by(path).lacks_partner(),
        _ if bytes.is_empty() => Fault::new("this is empty, and so holds no grammar")
            .help("the grammar of the empty word is `Word -> \"\"`"),
        (Kind::Grammar, Some(Format::Raw), _) => plain(text_fault, Format::Raw),
        (Kind::Grammar, ..) => text_fault,
        (_, Some(Format::Binary), _) => binary::lacks_magic().help(help),
        (Kind::Text, ..) => plain(text_fault.after(foreign), Format::Raw),
        (Kind::Numbers, ..) => plain(Fault::new(foreign), Format::Numbers),
        (Kind::Binary, Some(Format::U32), _) => plain(Fault::new(foreign), Format::U32),
        (Kind::Binary, ..) => plain(Fault::new(foreign), Format::Raw),
    }
}
