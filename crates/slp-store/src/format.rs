//! The formats that a grammar or its word can be stored in.

use std::fmt;
use std::path::Path;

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
            _ => return None,
        })
    }

    pub(crate) fn is_plain(self) -> bool {
        matches!(self, Self::Raw | Self::U32 | Self::Numbers)
    }

    pub(crate) fn is_two_files(self) -> bool {
        matches!(self, Self::Repair | Self::RepairInt | Self::BigRepair)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
