//! A grammar's note, as the comment that opens its file.

use std::io::{self, Write};

use slp_core::display::Escaped;

use crate::io::decode::{is_blank, is_line_end};

pub(crate) const LONGEST_NOTE: usize = 1 << 20;

/// The comments before anything else; nothing if they are too long to be a note.
pub(super) fn read(text: &str) -> String {
    let lines = text.split(is_line_end).map(|line| line.trim_matches(is_blank));
    let comments = lines.filter(|line| !line.is_empty()).map_while(|line| line.strip_prefix('#'));
    let lines: Vec<_> = comments.map(|line| line.strip_prefix(is_blank).unwrap_or(line)).collect();
    Some(lines.join("\n")).filter(|note| note.len() <= LONGEST_NOTE).unwrap_or_default()
}

pub(crate) fn write(note: &str, out: &mut dyn Write) -> io::Result<()> {
    note.lines().try_for_each(|line| match line {
        "" => writeln!(out, "#"),
        _ => writeln!(out, "# {}", Escaped(line)),
    })
}
