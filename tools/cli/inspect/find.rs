//! `slp-inspect find`.

mod hints;
mod lists;
mod pattern_file;
mod patterns;
mod report;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::Args;
use slp_query::{FindError, Matches, SearchOptions, search};
use slp_store::Format;

use self::patterns::Patterns;
use super::Opener;
use crate::GrammarError;
use crate::cli::common::input::{Input, refuse_two_dashes};
use crate::cli::common::status::{Failure, Result};
use crate::cli::common::values::format_among;

const USAGE: &str = "slp-inspect find [OPTIONS] <STRING> <FILE>
       slp-inspect find [OPTIONS] --pattern <PATTERN> <FILE>
       slp-inspect find [OPTIONS] --patterns <PATTERNS> <FILE>";

/// A plain file is searched as it is, unless the pattern is a word of more letters than this.
const LONGEST_FOR_PLAIN_TEXT: usize = 4096;

/// Count the positions at which a string, a word or an expression occurs; the status is 1 if there is none
#[derive(Args)]
#[command(override_usage = USAGE)]
pub(super) struct Find {
    /// What to look for, read as the text was: as bytes, characters or names
    string: OsString,
    /// The grammar
    #[arg(required_unless_present_any = ["pattern", "patterns"], conflicts_with_all = ["pattern", "patterns"])]
    file: Option<PathBuf>,
    /// Look for the word of this grammar, of any length, in place of STRING
    #[arg(long, value_name = "PATTERN", conflicts_with_all = ["expr", "regex", "patterns"])]
    pattern: Option<PathBuf>,
    /// The format of that file; needed only for raw, u32, numbers, tokens and chars
    #[arg(long, hide_short_help = true, value_name = "FORMAT", requires = "pattern", conflicts_with = "patterns", value_parser = format_among(Format::ALL))]
    pattern_format: Option<Format>,
    /// Look for each pattern of this file, which is FASTA or has one on each line
    #[arg(long, value_name = "PATTERNS")]
    patterns: Option<PathBuf>,
    /// Read STRING as items of the text format, such as '"a\n" <300>^1000'
    #[arg(long)]
    expr: bool,
    /// Read STRING as a regular expression, such as 'colou?r' or '<open> .{0,3} <pay>'
    ///
    /// The syntax is that of Rust's regex crate, and ^ and $ are the ends of a record. On names and
    /// numbers, an atom is <name>, <"a name">, . or a class such as [^<a><b>].
    #[arg(long, conflicts_with_all = ["expr", "degenerate", "mismatches", "both_strands"])]
    regex: bool,
    /// Read the pattern's letters as IUPAC nucleotide codes, such as N for any base
    #[arg(long)]
    degenerate: bool,
    /// Let upper and lower case match each other
    #[arg(long, short)]
    ignore_case: bool,
    /// Let this many letters differ from the pattern's
    #[arg(long, value_name = "K")]
    mismatches: Option<usize>,
    /// Look for the pattern's reverse complement too
    #[arg(long)]
    both_strands: bool,
    /// Print where each occurrence starts instead
    #[arg(long, group = "output")]
    list: bool,
    /// With --list, also print the shortest match there, with N letters on each side
    #[arg(long, value_name = "N", requires = "list", conflicts_with_all = ["lines", "list_records", "changes", "json"])]
    context: Option<usize>,
    /// Print each line in which an occurrence starts, with its number, as grep -n does
    #[arg(long, group = "output")]
    lines: bool,
    /// Print the name and the count of each record with an occurrence
    #[arg(long, short, group = "output")]
    list_records: bool,
    /// Print each record whose count differs from that of the one before, with both counts, as git log -S finds commits
    #[arg(long, group = "output")]
    changes: bool,
    /// Print one JSON object
    #[arg(long, group = "output")]
    pub(super) json: bool,
}

impl Find {
    pub(super) fn run(self, opener: &Opener) -> Result {
        let file = self.file.clone().unwrap_or_else(|| self.string.clone().into());
        refuse_two_dashes(self.pattern.iter().chain(&self.patterns).chain([&file]))?;
        let request = self.read_request(&file, opener)?;
        let is_long = request.length().is_none_or(|length| length > LONGEST_FOR_PLAIN_TEXT);
        let text = opener
            .open_with(&file, opener.options().compress(is_long).compress_records(is_long))?;
        let patterns = self.patterns_for(request, &text, opener)?;

        if self.list_records || self.changes {
            opener.require_records(
                &text,
                if self.changes { "--changes" } else { "--list-records" },
            )?;
        }

        let count_each = self.patterns.is_some() && !self.prints_list();
        let options = self.options().list(self.list || self.lines).count_each(count_each);
        let mut found = find(&patterns, &text, options, opener)?;
        if self.list {
            self.list(&mut found, &patterns, &text, opener)?;
        } else if self.lines {
            lists::lines(&mut found, &text, opener)?;
        } else if self.list_records {
            lists::records(&found, &text.grammar, opener)?;
        } else if self.changes {
            lists::changes(&found, &text.grammar, opener)?;
        } else {
            self.report(&found, &patterns, &text.grammar)?;
        }
        if found.first.is_none() {
            self.explain_absence(&patterns, &text, opener);
        }
        Ok(Some(found.first.is_some()).into())
    }

    fn prints_list(&self) -> bool {
        self.list || self.lines || self.list_records || self.changes
    }

    fn options(&self) -> SearchOptions<'static> {
        SearchOptions::default()
            .degenerate(self.degenerate)
            .ignore_case(self.ignore_case)
            .mismatches(self.mismatches.unwrap_or(0))
            .both_strands(self.both_strands)
    }
}

fn find(
    patterns: &Patterns,
    text: &Input,
    options: SearchOptions,
    opener: &Opener,
) -> Result<Matches> {
    let found = opener.watch.run(|control| {
        search(&patterns.as_arguments(), &text.grammar, options.control(opener.bounded(control)))
    });
    found.map_err(|error| match error {
        FindError::Pattern { pattern, .. } => patterns.blame(pattern, &error),
        FindError::TooLarge => Failure::of(&patterns.source, error),
        FindError::Grammar(GrammarError::Memory { .. }) if options.mismatches > 0 => {
            text.blame(error).help("fewer patterns at a time, or fewer mismatches, need far less")
        }
        _ => text.blame(error),
    })
}
