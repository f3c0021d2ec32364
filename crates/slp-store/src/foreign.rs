//! Saying what a file appears to be when it is not what was asked for, and what to run.

use slp_core::display::ShellWord;

use crate::Format;
use crate::decode::{decode, is_line_end, words};

const ARCHIVES: [(&[u8], &str, &str); 5] = [
    (b"\x1f\x8b", "gzip", "gzip -dc"),
    (b"\x28\xb5\x2f\xfd", "Zstandard", "zstd -dc"),
    (b"\xfd7zXZ\0", "xz", "xz -dc"),
    (b"BZh91AY&SY", "bzip2", "bzip2 -dc"),
    (b"PK\x03\x04", "zip", "unzip -p"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Archive { name: &'static str, unpack: &'static str },
    Fasta,
    SubsetSum,
    Dimacs,
    Grammar,
    Numbers,
    Binary,
    Text,
}

impl Kind {
    /// A guess from the first bytes. It only ever words a message.
    pub(crate) fn of(bytes: &[u8]) -> Self {
        if let Some(&(_, name, unpack)) = ARCHIVES.iter().find(|(m, ..)| bytes.starts_with(m)) {
            return Self::Archive { name, unpack };
        }
        if crate::binary::has_magic(bytes) {
            return Self::Grammar;
        }
        let head = &bytes[..bytes.len().min(1 << 16)];
        let text = decode(head).map_or(String::from_utf8_lossy(head), |decoded| decoded.text);
        if text.chars().any(|c| c.is_ascii_control() && !c.is_whitespace() && c != '\x1a') {
            return Self::Binary;
        }
        let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
        for line in text.split(is_line_end) {
            let lower = line.to_lowercase();
            match words(&lower).collect::<Vec<_>>()[..] {
                _ if crate::text::begins_statement(line) => return Self::Grammar,
                [] | ["c", ..] => {}
                [first, ..] if first.starts_with('#') => {}
                [first, ..] if first.starts_with('>') => return Self::Fasta,
                ["p", "cnf", ..] => return Self::Dimacs,
                ["forall" | "exists" | "target" | "∀" | "∃", ..] => return Self::SubsetSum,
                _ if text.split_whitespace().all(is_number) => return Self::Numbers,
                _ => break,
            }
        }
        Self::Text
    }

    /// What such a file is, and what to run on the one at `path`.
    pub(crate) fn advice(self, path: &str) -> (String, String) {
        let file = ShellWord(path);
        let (what, command) = match self {
            Self::Archive { name, unpack } => {
                let help = format!(
                    "unpack it: `{unpack} {file} | slp-convert - OUT.slpb`, with `--from raw` if it holds plain data"
                );
                return (format!("a {name} archive"), help);
            }
            Self::Fasta => {
                let help = format!(
                    "compress its sequences: `grep -v '^>' {file} | tr -d '\\r\\n' | slp-convert - OUT.slpb --from raw`"
                );
                return ("a FASTA file".into(), help);
            }
            Self::Numbers => return ("a list of numbers".into(), compress(path, Format::Numbers)),
            Self::Binary => return ("binary data".into(), compress(path, Format::Raw)),
            Self::Text => return ("plain text".into(), compress(path, Format::Raw)),
            Self::SubsetSum => ("a subset-sum formula", format!("slp-gen qss {file} -o PREFIX")),
            Self::Dimacs => ("a DIMACS formula", format!("slp-gen qbf {file} -o PREFIX")),
            Self::Grammar => ("a grammar", format!("slp-inspect {file}")),
        };
        (what.into(), format!("run `{command}`"))
    }
}

pub(crate) fn compress(path: &str, format: Format) -> String {
    format!(
        "to make a grammar of it, run `slp-convert {} OUT.slpb --from {format}`",
        ShellWord(path)
    )
}
