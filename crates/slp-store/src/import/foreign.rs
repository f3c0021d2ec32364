//! Saying what a file appears to be, and what to do if it is not what was asked for.

use std::path::Path;

use crate::diagnostic::{Cause, Fault};
use crate::io::archive::Archive;
use crate::io::decode::{decode, is_line_end, words};
use crate::{Advice, Format};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Archive(Archive),
    Zip,
    Tar,
    Bam,
    Sam,
    Qcir,
    Spmf,
    Fasta,
    Fastq,
    Xes,
    SubsetSum,
    Dimacs,
    Grammar,
    Numbers,
    Table,
    Binary,
    Text,
}

/// The first bytes as text, if they are that.
fn head_of(bytes: &[u8]) -> Option<String> {
    let head = &bytes[..bytes.len().min(1 << 16)];
    // The head may end within a character.
    let decoded = [0, 2]
        .into_iter()
        .find_map(|cut| decode(&head[..head.len().saturating_sub(cut)], &mut Vec::new()).ok());
    let text = decoded.map_or(String::from_utf8_lossy(head), |decoded| decoded.text);
    let is_text = |c: char| !c.is_ascii_control() || c.is_whitespace() || c == '\x1a';
    // NCBI joins a sequence's descriptions with the byte 1.
    let joins_descriptions = |c: char| c == '\x01' && text.starts_with('>');
    text.chars().all(|c| is_text(c) || joins_descriptions(c)).then(|| text.into_owned())
}

/// Text may have the magic's letters by chance, but not the zeros that pad the fields before it.
fn has_tar_magic(bytes: &[u8]) -> bool {
    let Some((fields, rest)) = bytes.split_at_checked(257) else { return false };
    fields.contains(&0) && (rest.starts_with(b"ustar\0") || rest.starts_with(b"ustar "))
}

impl Kind {
    /// Guesses the kind from the first bytes.
    pub(crate) fn of(bytes: &[u8]) -> Self {
        match (Archive::of(bytes), bytes) {
            (Some(archive), _) => return Self::Archive(archive),
            _ if crate::grammar::binary::has_magic(bytes) => return Self::Grammar,
            (_, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..]) => return Self::Zip,
            (_, [b'B', b'A', b'M', 1, ..]) => return Self::Bam,
            _ if has_tar_magic(bytes) => return Self::Tar,
            _ => {}
        }
        let Some(text) = head_of(bytes) else { return Self::Binary };
        if crate::import::plain::is_xes(&text) {
            return Self::Xes;
        }
        let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
        let is_sequence = |line: &str| line.trim_end().ends_with("-1 -2") && !line.starts_with('@');
        for line in text.split(is_line_end) {
            let lower = line.to_lowercase();
            match words(&lower).take(3).collect::<Vec<_>>()[..] {
                _ if crate::grammar::text::begins_statement(line) => return Self::Grammar,
                [first, ..] if first.starts_with("#qcir") => return Self::Qcir,
                [] | ["c", ..] => {}
                [first, ..] if first.starts_with(['#', ';']) => {}
                [first, ..] if first.starts_with('>') => return Self::Fasta,
                ["@hd" | "@sq" | "@rg" | "@pg", ..] if line.contains('\t') => return Self::Sam,
                [first, ..]
                    if is_sequence(line)
                        || first.starts_with("@converted_from")
                        || first.starts_with("@item=") =>
                {
                    return Self::Spmf;
                }
                [first, ..] if first.starts_with('@') && is_read(&text) => {
                    return Self::Fastq;
                }
                [first, ..]
                    if ["exists(", "forall(", "output(", "free("]
                        .iter()
                        .any(|start| first.starts_with(start)) =>
                {
                    return Self::Qcir;
                }
                ["p", "cnf", ..] => return Self::Dimacs,
                ["forall" | "exists" | "target" | "∀" | "∃", ..] => return Self::SubsetSum,
                _ if text.split_whitespace().all(is_number) => return Self::Numbers,
                _ => break,
            }
        }
        if table_columns(&text).is_some() { Self::Table } else { Self::Text }
    }

    /// FASTA, FASTQ or XES, which are opened without being named.
    pub(crate) fn recognised_plain_format(head: &[u8]) -> Option<Format> {
        // A grammar, whose every `>` may well be an arrow's, is not worth a closer look.
        let start = &head[..head.len().min(1 << 16)];
        memchr::memchr2_iter(b'>', b'@', start).find(|&at| at == 0 || head[at - 1] != b'-')?;
        match Self::of(head) {
            Self::Fasta => Some(Format::Fasta),
            Self::Fastq => Some(Format::Fastq),
            Self::Xes => Some(Format::Xes),
            _ => None,
        }
    }

    pub(crate) fn name(self) -> String {
        let name = match self {
            Self::Archive(archive) => return format!("a {} archive", archive.name()),
            Self::Zip => "a zip archive",
            Self::Tar => "a tar archive",
            Self::Bam => "a BAM file",
            Self::Sam => "a SAM file",
            Self::Qcir => "a QCIR circuit",
            Self::Spmf => "an SPMF sequence database",
            Self::Fasta => "a FASTA file",
            Self::Fastq => "a FASTQ file",
            Self::Xes => "an XES event log",
            Self::SubsetSum => "a subset-sum formula",
            Self::Dimacs => "a DIMACS formula",
            Self::Grammar => "a grammar",
            Self::Numbers => "a list of numbers",
            Self::Table => "a CSV table",
            Self::Binary => "binary data",
            Self::Text => "plain text",
        };
        name.into()
    }

    pub(crate) fn instead_of(self, wanted: Self) -> Fault {
        Fault::new(format!("this appears to be {}, not {}", self.name(), wanted.name()))
            .caused_by(Cause::Foreign)
    }

    /// Adds to `fault` what to do with such a file, which is at `path` and begins with `head`.
    pub(crate) fn advise(self, fault: Fault, path: &Path, head: &[u8]) -> Fault {
        const SEVERAL_FILES: &str = "it may hold several files: extract them, and name one or their directory; save a spreadsheet as CSV";
        const ITEMSETS: &str = "a word has one letter at each place, and an itemset may have several. If each has one, remove the marks -1 and -2 and the lines that begin with @, and read it as numbers with a record for each line";
        let fault = fault.without_help();
        let text = head_of(head).unwrap_or_default();
        let has_lines = text.trim().contains(is_line_end);
        let plain = |formats| Advice::ReadAsPlain { formats, has_lines };
        let advice = match self {
            Self::Zip => return fault.help(SEVERAL_FILES),
            Self::Tar => Advice::ReadAsFiles,
            Self::Qcir => return fault.help("turn it into QDIMACS first"),
            Self::Spmf => return fault.help(ITEMSETS),
            Self::Archive(_) => Advice::Unpack,
            Self::Bam | Self::Sam => Advice::ExtractReads,
            Self::SubsetSum => Advice::ReadAsSubsetSum,
            Self::Dimacs => Advice::ReadAsQbf,
            Self::Grammar | Self::Fasta | Self::Fastq | Self::Xes => Advice::ReadAsGrammar,
            Self::Numbers => plain(&[Format::Numbers]),
            Self::Table => Advice::ReadAsTable(table_columns(&text).unwrap_or_default()),
            Self::Binary if Format::of_content(path) == Some(Format::U32) => plain(&[Format::U32]),
            Self::Binary => plain(&[Format::Raw]),
            Self::Text => plain(&[Format::Raw, Format::Chars, Format::Tokens]),
        };
        fault.advise(advice)
    }

    /// Refuses a file that cannot be of the plain `format`, and warns if reading it so makes letters of
    /// what are none.
    pub(crate) fn check_plain(
        format: Format,
        path: &Path,
        head: &[u8],
        warnings: &mut Vec<Fault>,
    ) -> Result<(), Fault> {
        let kind = Self::of(head);
        let fault = |how: &str| {
            Fault::new(format!("this appears to be {}, {how} {format}", kind.name()))
                .caused_by(Cause::Foreign)
        };
        let is_binary = matches!(kind, Self::Zip | Self::Tar | Self::Bam)
            || crate::grammar::binary::has_magic(head);
        let doubt = match (kind, format) {
            _ if is_binary && format.is_text() => {
                return Err(kind.advise(fault("which cannot be read as"), path, head));
            }
            (Self::Xes, Format::Csv) => {
                return Err(fault("which cannot be read as").advise(Advice::LeaveFormatOut));
            }
            (Self::Archive(_), _) => fault("but is read as").advise(Advice::Unpack),
            (Self::Fasta | Self::Fastq, Format::Raw | Format::Chars | Format::Tokens) => {
                fault("but its headers count as letters, since it is read as")
                    .advise(Advice::LeaveFormatOut)
            }
            (Self::Xes, Format::Raw | Format::Chars | Format::Tokens) => {
                fault("but its markup counts as letters, since it is read as")
                    .advise(Advice::LeaveFormatOut)
            }
            _ => return Ok(()),
        };
        warnings.push(doubt);
        Ok(())
    }
}

/// Whether the lines after the first are a sequence, up to a `+` or the end of the head.
fn is_read(head: &str) -> bool {
    let lines = head.split(is_line_end).map(str::trim).filter(|line| !line.is_empty()).skip(1);
    let is_sequence = |line: &str| {
        line.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-*=".contains(&byte))
    };
    lines.clone().next().is_some()
        && lines.take_while(|line| !line.starts_with('+')).all(is_sequence)
}

fn table_columns(head: &str) -> Option<Vec<String>> {
    crate::import::plain::columns(head)
        .filter(|columns| columns.len() > 1 && head.trim().contains(is_line_end))
}
