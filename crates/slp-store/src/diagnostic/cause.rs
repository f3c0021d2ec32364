//! The parts of a diagnostic that a program can match on.

use std::io;

/// Where in a file something is wrong. In an archive, it is a place in the unpacked content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// This offset, from 0.
    Byte(u64),
    /// This line, from 1.
    Line(u64),
    /// A character.
    Text {
        /// Its line, from 1.
        line: usize,
        /// Its column, from 1.
        column: usize,
    },
}

/// What is wrong with a file, for a program to match on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The operating system refused, or an archive is damaged.
    Io(io::ErrorKind),
    /// The content breaks its format's rules.
    Malformed,
    /// The file appears to be of another kind.
    Foreign,
    /// The format cannot do what was asked of it.
    Unsupported,
    /// The file exists with other content, and was to be kept.
    WouldReplace,
    /// The grammar is damaged or passes a limit, or the work was stopped.
    Grammar(slp_core::Error),
    /// A binary file's checksum is wrong.
    Checksum {
        /// The checksum in the header.
        expected: u32,
        /// The checksum of the content.
        actual: u32,
    },
    /// A binary file is cut short, or goes on.
    Length {
        /// The bytes that the header states.
        expected: u64,
        /// The bytes that there are.
        actual: u64,
    },
    /// A binary file is of another major version.
    Version {
        /// The version that this release reads.
        expected: u16,
        /// The file's version.
        actual: u16,
    },
    /// A table lacks a column, or the events of an XES log lack an attribute.
    Column {
        /// The column asked for.
        expected: String,
        /// The columns that there are.
        actual: Vec<String>,
    },
}
