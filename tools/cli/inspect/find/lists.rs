//! The lists that `find` prints: of occurrences, of lines, of records, and of changes.

use std::io::{self, IsTerminal, Write};

use slp_core::{Control, Cursor, Grammar, UBig};
use slp_query::{Change, Excerpt, Line, Matches, Strand};

use super::patterns::Patterns;
use super::{Find, Opener};
use crate::GrammarError;
use crate::cli::common::input::Input;
use crate::cli::common::print::{self, RecordName, count, record_column};
use crate::cli::common::status::Result;
use crate::cli::inspect::text::{Speller, Terminal, escape, expansion_limit};

/// A line is expanded in blocks of this many letters.
const BLOCK: usize = 1 << 14;

/// Why a list has ended early.
enum Interruption {
    Output(io::Error),
    Search(GrammarError),
    LongLine(Line),
}

impl From<io::Error> for Interruption {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<GrammarError> for Interruption {
    fn from(error: GrammarError) -> Self {
        Self::Search(error)
    }
}

type Written = std::result::Result<(), Interruption>;

/// Prints a list that is found as it is written. What was written before an error stays.
fn stream(
    text: &Input,
    opener: &Opener,
    write: impl FnOnce(&mut dyn Write, Control) -> Written,
) -> Result<()> {
    let mut outcome = Ok(());
    opener.watch.run_printing(|control| {
        print::results(|out| {
            match write(out, opener.bounded(control)) {
                Ok(()) => {}
                Err(Interruption::Output(error)) => return Err(error),
                Err(Interruption::Search(error)) => outcome = Err(text.blame(error)),
                Err(Interruption::LongLine(Line { number, range, .. })) => {
                    let failure = text.failure(format_args!(
                        "line {} has {} letters, which are more than the limit of {}",
                        count(number),
                        count(range.end - range.start),
                        count(expansion_limit())
                    ));
                    outcome = Err(failure
                        .help("`--list --context 40` shows only the letters near each match"));
                }
            }
            Ok(())
        })
    })?;
    outcome
}

impl Find {
    pub(super) fn list(
        &self,
        found: &mut Matches,
        patterns: &Patterns,
        text: &Input,
        opener: &Opener,
    ) -> Result<()> {
        // The columns after the start, for each pattern and strand.
        let columns = patterns.all.iter().map(|pattern| {
            [Strand::Forward, Strand::Reverse].map(|strand| {
                let name =
                    self.patterns.as_ref().map(|_| format!("\t{}", RecordName(&pattern.name)));
                let strand = self.both_strands.then(|| format!("\t{strand}"));
                name.unwrap_or_default() + &strand.unwrap_or_default()
            })
        });
        let columns: Vec<_> = columns.collect();
        let context = self.context.map(|letters| (letters, Speller::of(&text.grammar)));
        stream(text, opener, |out, control| {
            // The row begins with the name of this record, which has so many bytes.
            let mut named = None;
            let mut name_length = 0;
            let mut row = Vec::new();
            while let Some(next) = found.next_match(control)? {
                if named.replace(next.record) != Some(next.record) {
                    row = record_column(&text.grammar, next.record).into_bytes();
                    name_length = row.len();
                }
                row.truncate(name_length);
                match u64::try_from(&next.start) {
                    Ok(small) => write!(row, "{small}")?,
                    Err(_) => write!(row, "{}", next.start)?,
                }
                row.extend(
                    columns[next.pattern][usize::from(next.strand == Strand::Reverse)].as_bytes(),
                );
                if let Some((letters, speller)) = &context {
                    write_excerpt(found.excerpt(&next, *letters, control)?, speller, &mut row)?;
                }
                row.push(b'\n');
                out.write_all(&row)?;
            }
            Ok(())
        })
    }
}

/// Writes one column, so tabs and line feeds are escaped too.
fn write_excerpt(excerpt: Excerpt, speller: &Speller, row: &mut Vec<u8>) -> io::Result<()> {
    let Excerpt { before, matched, after, .. } = excerpt;
    let cut = if after.is_some() { "" } else { "..." };
    let mut spelled = Vec::new();
    speller.spell(&[before, matched, after.unwrap_or_default()].concat(), false, &mut spelled);
    row.push(b'\t');
    escape(&spelled, &[], row)?;
    row.write_all(cut.as_bytes())
}

pub(super) fn lines(found: &mut Matches, text: &Input, opener: &Opener) -> Result<()> {
    stream(text, opener, |out, control| {
        if io::stdout().is_terminal() {
            write_lines(found, &text.grammar, &mut Terminal::new(out), control)
        } else {
            write_lines(found, &text.grammar, out, control)
        }
    })
}

fn write_lines(
    found: &mut Matches,
    text: &Grammar,
    out: &mut dyn Write,
    control: Control,
) -> Written {
    let limit = expansion_limit();
    let speller = Speller::of(text);
    let mut cursor: Cursor<u32> = text.cursor(&UBig::ZERO)?;
    let mut lengths = text.words().map(|word| text.rules().length(word));
    // The record that the last line was in, and where it starts in the text.
    let mut record = 0;
    let mut record_start = UBig::ZERO;
    let mut job = control.job(slp_core::Stage::Expanding);
    let mut block = vec![0; BLOCK];
    let mut spelled = Vec::new();
    while let Some(line) = found.next_line(control)? {
        let length = u64::try_from(&line.range.end - &line.range.start).unwrap_or(u64::MAX);
        if length > limit {
            return Err(Interruption::LongLine(line));
        }
        record_start += lengths.by_ref().take(line.record - record).sum::<UBig>();
        record = line.record;
        if text.records().is_some() {
            write!(out, "{}:", RecordName(&text.record_name(record)))?;
        }
        write!(out, "{}:", line.number)?;
        cursor.move_to(text, &(&record_start + line.range.start))?;
        for done in (0..length).step_by(BLOCK) {
            let block = &mut block[..(length - done).min(BLOCK as u64) as usize];
            job.work(cursor.read(block)? / 16)?;
            spelled.clear();
            speller.spell(block, done > 0, &mut spelled);
            out.write_all(&spelled)?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

pub(super) fn records(found: &Matches, text: &Grammar, opener: &Opener) -> Result<()> {
    let rows = found.records.iter().flatten().zip(&found.record_counts);
    opener
        .watch
        .list(rows, |(&record, count), out| writeln!(out, "{}{count}", record_column(text, record)))
}

pub(super) fn changes(found: &Matches, text: &Grammar, opener: &Opener) -> Result<()> {
    opener.watch.list(found.changes(), |Change { record, before, after, .. }, out| {
        writeln!(out, "{}{before}\t{after}", record_column(text, record))
    })
}
