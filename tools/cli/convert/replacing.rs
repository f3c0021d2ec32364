//! Telling when an existing output is likely someone's original, which only `--force` replaces.

use std::io::{self, BufRead, IsTerminal, Read};
use std::path::Path;

use slp_core::{Control, Grammar};
use slp_store::internal::{is_grammar_file, is_plain_file, open_unpacked};
use slp_store::{Format, OpenOptions};

use crate::cli::common::guard::{Guard, refusal};
use crate::cli::common::status::Failure;
use crate::cli::common::watch::Watch;

/// Why the output is not to be replaced with other content.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Doubt {
    GrammarReadAsPlain,
    FastaWithDescriptions,
    FileOfDirectory,
    PlainOverPlain,
    WordOverRecords(usize),
}

/// A conversion whose output exists.
pub(super) struct Replacing<'a> {
    /// The input, if there is only one.
    pub(super) input: Option<&'a Path>,
    pub(super) from: Option<Format>,
    pub(super) output: &'a Path,
    pub(super) to: Format,
}

/// Scripts do some things on purpose that are a slip when typed, so those are refused only then.
fn is_typed() -> bool {
    io::stderr().is_terminal()
}

impl Replacing<'_> {
    /// The doubt that the files raise before the input is read.
    pub(super) fn doubt(&self, guard: &Guard, watch: &Watch) -> Option<Doubt> {
        let is_in_place = guard.input_at(self.output).is_some();
        let is_read_as_plain = self.from.is_some_and(Format::is_plain);
        let loses_plain_data = || !is_in_place && !is_grammar_file(self.output);
        let copies_plain_data = || {
            let is_plain =
                |input| is_read_as_plain || (self.from.is_none() && is_plain_file(input));
            self.to.is_plain() && self.input.is_some_and(is_plain)
        };

        if is_read_as_plain && self.input.is_some_and(is_grammar_file) && loses_plain_data() {
            Some(Doubt::GrammarReadAsPlain)
        } else if self.to == Format::Fasta && has_descriptions(self.output) {
            Some(Doubt::FastaWithDescriptions)
        } else if guard.directory_around(self.output).is_some() && !self.may_be_earlier_run(watch) {
            Some(Doubt::FileOfDirectory)
        } else if is_typed() && copies_plain_data() && loses_plain_data() {
            Some(Doubt::PlainOverPlain)
        } else {
            None
        }
    }

    /// The doubt that writing `grammar` raises.
    pub(super) fn doubt_about(&self, grammar: &Grammar, watch: &Watch) -> Option<Doubt> {
        if !is_typed() || grammar.words().len() > 1 {
            return None;
        }
        self.records_in_output(watch).filter(|&count| count > 1).map(Doubt::WordOverRecords)
    }

    /// Converting a directory gives a grammar with records.
    fn may_be_earlier_run(&self, watch: &Watch) -> bool {
        !self.to.is_plain() && self.records_in_output(watch).is_some()
    }

    fn records_in_output(&self, watch: &Watch) -> Option<usize> {
        let options = OpenOptions::default().verify(false);
        let loaded = watch.run(|control| slp_store::open(self.output, &options.control(control)));
        loaded.ok()?.value.record_count()
    }
}

impl Doubt {
    pub(super) fn suggests_swap(self) -> bool {
        matches!(self, Self::GrammarReadAsPlain | Self::FastaWithDescriptions)
    }

    pub(super) fn refusal(self, output: &Path) -> Failure {
        let cause = match self {
            Self::GrammarReadAsPlain => {
                "the input is a grammar, but is read as plain data, and this file would be lost: are IN and OUT swapped?".into()
            }
            Self::FastaWithDescriptions => {
                "this FASTA file has descriptions, which a grammar does not keep: are IN and OUT swapped?".into()
            }
            Self::FileOfDirectory => "this is a file of the input's directory, which would be lost".into(),
            Self::PlainOverPlain => {
                "this file would be lost under a copy of the input: if both are inputs, name the output with -o".into()
            }
            Self::WordOverRecords(count) => {
                format!("its {count} records would be replaced by one word: to keep them, use --append")
            }
        };
        refusal(output, cause)
    }
}

/// Whether the first line is more than a name, as it is in no FASTA file that we write.
fn has_descriptions(path: &Path) -> bool {
    let Ok(content) = open_unpacked(path, Control::default()) else { return false };
    let mut line = Vec::new();
    content.take(1 << 16).read_until(b'\n', &mut line).is_ok()
        && line.trim_ascii().iter().any(u8::is_ascii_whitespace)
}
