//! The formats that a grammar or its word can be stored in.

use std::fmt;
use std::path::{Path, PathBuf};

use slp_core::{Grammar, Lettering, Records};

use crate::io::archive::Packing;

/// A file format for a grammar, or for its word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Our text format, `.slp`.
    Text,
    /// Our memory-mapped format, `.slpb`.
    Binary,
    /// The word itself, a byte for each letter.
    Raw,
    /// The word itself, four little-endian bytes for each letter.
    U32,
    /// The word itself, a decimal number for each letter.
    Numbers,
    /// The `.R` and `.C` files of Navarro's RePair.
    Repair,
    /// The `.R` and `.C` files of RePair or BigRePair for numbered letters.
    RepairInt,
    /// The `.R` and `.C` files of BigRePair.
    BigRepair,
    /// What Sequitur prints with `-p`. Read only.
    Sequitur,
    /// What SOLCA writes with `-n 1`. Read only.
    Solca,
    /// The text form of MR-RePair. Read only.
    MrRepair,
    /// FASTA: a record for each sequence.
    Fasta,
    /// FASTQ: a record for each read. Read only.
    Fastq,
    /// Named letters, with white space between.
    Tokens,
    /// A column of a table as named letters. Read only.
    Csv,
    /// A named letter for each Unicode character.
    Chars,
    /// An LZ77 parse, with integers of whichever width makes it valid. Read only.
    Lz77,
    /// An LZ77 parse with integers of 5 bytes. Read only.
    Lz77With40Bits,
    /// An LZ77 parse with integers of 8 bytes. Read only.
    Lz77With64Bits,
    /// The grammar that lz77-to-slp writes. Read only.
    Slg,
    /// An event log in XES: a record for each trace, and a named letter for each event. Read only.
    Xes,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Binary,
        Self::Raw,
        Self::U32,
        Self::Numbers,
        Self::Repair,
        Self::RepairInt,
        Self::BigRepair,
        Self::Sequitur,
        Self::Solca,
        Self::MrRepair,
        Self::Fasta,
        Self::Fastq,
        Self::Tokens,
        Self::Csv,
        Self::Chars,
        Self::Lz77,
        Self::Lz77With40Bits,
        Self::Lz77With64Bits,
        Self::Slg,
        Self::Xes,
    ];

    /// The name that the tools' flags take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Binary => "binary",
            Self::Raw => "raw",
            Self::U32 => "u32",
            Self::Numbers => "numbers",
            Self::Repair => "repair",
            Self::RepairInt => "repair-int",
            Self::BigRepair => "bigrepair",
            Self::Sequitur => "sequitur",
            Self::Solca => "solca",
            Self::MrRepair => "mr-repair",
            Self::Fasta => "fasta",
            Self::Fastq => "fastq",
            Self::Tokens => "tokens",
            Self::Csv => "csv",
            Self::Chars => "chars",
            Self::Lz77 => "lz77",
            Self::Lz77With40Bits => "lz77-40",
            Self::Lz77With64Bits => "lz77-64",
            Self::Slg => "slg",
            Self::Xes => "xes",
        }
    }

    /// The plain format that shows the word of `grammar` as it was read.
    pub fn of_word(grammar: &Grammar) -> Self {
        match (grammar.lettering(), grammar.records()) {
            (Lettering::Tokens(_), _) => Self::Tokens,
            (Lettering::Characters(_), _) => Self::Chars,
            (Lettering::Numbers, Some(_)) => Self::Numbers,
            _ if !grammar.is_bytes() => Self::Numbers,
            (_, Some(Records::Fasta(_))) => Self::Fasta,
            _ => Self::Raw,
        }
    }

    /// Whether this holds the word itself, letter by letter, and not a grammar.
    pub fn is_plain(self) -> bool {
        matches!(
            self,
            Self::Raw
                | Self::U32
                | Self::Numbers
                | Self::Fasta
                | Self::Fastq
                | Self::Tokens
                | Self::Csv
                | Self::Chars
                | Self::Xes
        )
    }

    /// Whether this is text, so that a file that begins as an archive does must be one.
    pub(crate) fn is_text(self) -> bool {
        match self {
            Self::Text | Self::Sequitur | Self::MrRepair => true,
            Self::Raw | Self::U32 => false,
            _ => self.is_plain(),
        }
    }

    pub(crate) fn of_extension(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?;
        // In lower case these two are source code.
        if matches!(extension, "R" | "C") {
            return Some(Self::Repair);
        }
        Some(match extension.to_ascii_lowercase().as_str() {
            "slp" => Self::Text,
            "slpb" => Self::Binary,
            "raw" | "txt" | "bin" => Self::Raw,
            "u32" => Self::U32,
            "num" => Self::Numbers,
            "seq" => Self::Sequitur,
            "solca" => Self::Solca,
            "mrrp" => Self::MrRepair,
            "fa" | "fasta" | "fna" | "faa" => Self::Fasta,
            "lz77" => Self::Lz77,
            "slg" => Self::Slg,
            _ => return None,
        })
    }

    /// The format that the extension gives, or the one before it if `path` is that of an archive.
    pub(crate) fn of_content(path: &Path) -> Option<Self> {
        Self::of_extension(&unpacked_name(path))
    }

    /// The format of one among many files, whose content is not looked at.
    pub(crate) fn of_member(path: &Path) -> Self {
        let extension = unpacked_name(path).extension().unwrap_or_default().to_ascii_lowercase();
        match (extension.as_encoded_bytes(), Self::of_content(path)) {
            (b"fq" | b"fastq", _) => Self::Fastq,
            (b"xes", _) => Self::Xes,
            // Without its partner, a `.R` or a `.C` is source code.
            (_, None | Some(Self::Repair)) => Self::Raw,
            (_, Some(format)) => format,
        }
    }

    pub(crate) fn has_named_letters(self) -> bool {
        matches!(self, Self::Tokens | Self::Csv | Self::Chars | Self::Xes)
    }

    /// Whether a grammar or its word can be saved in this format.
    #[doc(hidden)]
    pub fn is_writable(self) -> bool {
        match self {
            Self::Text | Self::Binary => true,
            Self::Fastq | Self::Csv | Self::Xes => false,
            _ => self.is_plain() || self.is_two_files(),
        }
    }

    pub(crate) fn is_two_files(self) -> bool {
        matches!(self, Self::Repair | Self::RepairInt | Self::BigRepair)
    }
}

/// The path without the extension of an archive.
pub(crate) fn unpacked_name(path: &Path) -> PathBuf {
    if Packing::of(path) == Packing::None { path.into() } else { path.with_extension("") }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
