//! The file of `find --patterns`: FASTA, FASTQ, or a pattern on each line.

use std::path::Path;

use slp_core::{Grammar, Lettering, UBig};
use slp_store::internal::{input_name, is_grammar_file};
use slp_store::{Advice, Format, Loaded, OpenOptions};

use crate::cli::common::input::{Input, size_of_input};
use crate::cli::common::print::Remark;
use crate::cli::common::status::{Failure, Result};
use crate::cli::common::watch::Watch;

pub(super) struct Entry {
    pub(super) name: String,
    /// The line on which it begins, from 1.
    pub(super) line: usize,
    /// The pattern. If it stands under a header, each of its lines ends in a line feed.
    pub(super) text: String,
}

impl Entry {
    /// The pattern as it would be typed for a text of such letters.
    pub(super) fn text_for(&self, lettering: &Lettering, is_sequence: bool) -> String {
        match lettering {
            Lettering::Tokens(_) | Lettering::Numbers => self.text.clone(),
            _ if is_sequence => self.text.split_whitespace().collect(),
            _ => self.text.replace('\n', ""),
        }
    }
}

/// What messages call the file, and its patterns, of which there is at least one.
pub(super) fn read(path: &Path, watch: &Watch) -> Result<(String, Vec<Entry>)> {
    if is_grammar_file(path) {
        let failure =
            Failure::about(path.display(), "this is a grammar, and not a list of patterns");
        return Err(failure.help("--pattern, without the s, looks for a grammar's word"));
    }
    let options = OpenOptions::default().format(Format::Chars).compress(false);
    let size = size_of_input(path, options.format);
    let Loaded { value: grammar, mut warnings, .. } =
        watch.read(size, |control| slp_store::open(path, &options.control(control)))?;
    let file = Input { name: input_name(path), grammar };
    let text = file.ask(watch, |characters, _| spelled(characters))?;
    // Joined files may have a byte-order mark at the start of any line.
    let text = text.replace("\r\n", "\n").replace("\n\u{feff}", "\n");
    let lines = text.split(['\n', '\r']).zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let lines: Vec<_> = lines.collect();

    let is_comment = |line: &str| line.trim_start().starts_with([';', '#']);
    let begins = |index: usize, c| lines.get(index).is_some_and(|(line, _)| line.starts_with(c));
    let first = lines.iter().map(|(line, _)| line.trim_start()).find(|line| !is_comment(line));
    let mut entries: Vec<Entry> = Vec::new();
    let is_fasta = first.is_some_and(|line| line.starts_with('>'));
    let is_fastq = begins(0, '@') && begins(2, '+');
    if is_fasta {
        for &(line, number) in lines.iter().filter(|(line, _)| !is_comment(line)) {
            match (line.trim_start().strip_prefix('>'), entries.last_mut()) {
                (None, Some(entry)) => entry.text.extend([line.trim(), "\n"]),
                (header, _) => {
                    entries.push(headed(header.unwrap_or(""), number, entries.len(), ""))
                }
            }
        }
    } else if is_fastq {
        for (index, read) in lines.chunks(4).enumerate() {
            if read.len() < 4 || !begins(4 * index, '@') || !begins(4 * index + 2, '+') {
                let place = format!("{}: line {}", file.name, read[0].1);
                return Err(Failure::about(place, "expected a FASTQ read of four lines"));
            }
            entries.push(headed(&read[0].0[1..], read[0].1, index, read[1].0.trim()));
        }
    } else {
        let entry = |&(text, line): &(&str, usize)| Entry {
            name: line.to_string(),
            line,
            text: text.into(),
        };
        entries.extend(lines.iter().map(entry));
    }
    // The reader of plain text warns of a file that looks like FASTA or FASTQ, as this one may.
    if is_fasta || is_fastq {
        warnings.retain(|warning| {
            !matches!(warning.advice(), Some(Advice::ReadAsGrammar | Advice::LeaveFormatOut))
        });
    }
    warnings.iter().for_each(|warning| Remark::Warning.say(warning));
    if entries.is_empty() {
        return Err(file.failure("there is no pattern in this file"));
    }
    Ok((file.name, entries))
}

/// An entry that is called as a FASTA record is: by the header's first word, or else by its number.
fn headed(header: &str, line: usize, index: usize, text: &str) -> Entry {
    let name =
        header.split_whitespace().next().map_or_else(|| (index + 1).to_string(), String::from);
    Entry { name, line, text: text.into() }
}

fn spelled(characters: &Grammar) -> std::result::Result<String, slp_core::Error> {
    let letters = characters.extract::<u32>(&UBig::ZERO, usize::MAX)?;
    Ok(letters.into_iter().filter_map(|letter| characters.lettering().name(letter)).collect())
}
