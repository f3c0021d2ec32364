//! Saying what a file appears to be, and what to run if it is not what was asked for.

use slp_core::display::ShellWord;

use crate::Format;
use crate::archive::Archive;
use crate::decode::{decode, is_line_end, words};
use crate::diagnostic::{Cause, Fault};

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
    text.chars()
        .all(|c| is_text(c) || c == '\x01' && text.starts_with('>'))
        .then(|| text.into_owned())
}

impl Kind {
    /// A guess from the first bytes.
    pub(crate) fn of(bytes: &[u8]) -> Self {
        match (Archive::of(bytes), bytes) {
            (Some(archive), _) => return Self::Archive(archive),
            _ if crate::binary::has_magic(bytes) => return Self::Grammar,
            (_, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..]) => return Self::Zip,
            (_, [b'B', b'A', b'M', 1, ..]) => return Self::Bam,
            _ if bytes
                .get(257..263)
                .is_some_and(|magic| magic == b"ustar\0" || magic == b"ustar ")
                && bytes[..257].contains(&0) =>
            {
                return Self::Tar;
            }
            _ => {}
        }
        let Some(text) = head_of(bytes) else { return Self::Binary };
        let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
        let is_sequence = |line: &str| line.trim_end().ends_with("-1 -2") && !line.starts_with('@');
        for line in text.split(is_line_end) {
            let lower = line.to_lowercase();
            match words(&lower).take(3).collect::<Vec<_>>()[..] {
                _ if crate::text::begins_statement(line) => return Self::Grammar,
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

    /// FASTA or FASTQ, which are opened without being named.
    pub(crate) fn of_sequences(head: &[u8]) -> Option<Format> {
        // A grammar is not worth a closer look.
        memchr::memchr2(b'>', b'@', &head[..head.len().min(1 << 16)])
            .filter(|&at| at == 0 || head[at - 1] != b'-' && !crate::binary::has_magic(head))?;
        match Self::of(head) {
            Self::Fasta => Some(Format::Fasta),
            Self::Fastq => Some(Format::Fastq),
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

    /// What to do with such a file, which is at `path` and begins with `head`.
    pub(crate) fn advice(self, path: &str, head: &[u8]) -> String {
        let (file, text) = (ShellWord(path), head_of(head).unwrap_or_default());
        let convert = |flags: &str| {
            format!("to make a grammar of it, run `slp-convert {file} OUT.slpb --from {flags}`")
        };
        let lines = if text.trim().contains(is_line_end) {
            "; if no match may cross a line, add `--records lines`"
        } else {
            ""
        };
        match self {
            Self::Archive(_) => "add --unpack".into(),
            Self::Zip | Self::Tar => "it may hold several files: extract them, and name one".into(),
            Self::Bam | Self::Sam => format!("take its reads out: `samtools fasta {file} | slp-convert - OUT.slpb`"),
            Self::Qcir => "turn it into QDIMACS first, which `slp-gen qbf` reads".into(),
            Self::Spmf => "a word has one letter at each place, and an itemset may have several. If each has one, remove the marks -1 and -2 and the lines that begin with @, and use `--from numbers --records lines`".into(),
            Self::SubsetSum => format!("run `slp-gen qss {file} -o PREFIX`"),
            Self::Dimacs => format!("run `slp-gen qbf {file} -o PREFIX`"),
            Self::Grammar | Self::Fasta | Self::Fastq => format!("run `slp-inspect {file}`"),
            Self::Numbers => convert("numbers") + lines,
            Self::Table => {
                let columns = table_columns(&text).unwrap_or_default().join(", ");
                format!("{}, with `--group-by NAME` for a record for each value of a column. The columns are {columns}", convert("csv --column NAME"))
            }
            Self::Binary => convert(if Format::of_content(path.as_ref()) == Some(Format::U32) { "u32" } else { "raw" }),
            Self::Text => format!("say what a letter is: {} for each byte, `--from chars` for each character, or `--from tokens` for each word{lines}", convert("raw")),
        }
    }

    /// A warning if reading such a file as `format` makes letters of what are none.
    pub(crate) fn doubt_as(self, format: Format) -> Option<Fault> {
        let help = match self {
            Self::Archive(_) => "to read its content, add --unpack",
            Self::Fasta | Self::Fastq
                if matches!(format, Format::Raw | Format::Chars | Format::Tokens) =>
            {
                "headers and line ends count as letters; to read its sequences, leave the format out"
            }
            _ => return None,
        };
        Some(
            Fault::new(format!("this appears to be {}, but is read as {format}", self.name()))
                .caused_by(Cause::Foreign)
                .help(help),
        )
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
    crate::plain::columns(head)
        .filter(|columns| columns.len() > 1 && head.trim().contains(is_line_end))
}
