//! `slp-inspect diff`.

use std::io::{self, Write};
use std::ops::Range;

use clap::Args;
use serde::{Serialize, Serializer};
use slp_core::display::Letters;
use slp_core::internal::Walker;
use slp_core::{Grammar, Lettering, UBig};
use slp_query::{Edit, diff};

use super::Opener;
use super::pair::Pair;
use crate::cli::common::print::{self, Decimal, count, counted};
use crate::cli::common::status::Result;

/// So many letters are shown on each side of an edit, if they are bytes or characters.
const CONTEXT: usize = 16;
/// A name or a number takes about the room of this many bytes.
const WIDTH_OF_NAME: usize = 5;
/// An edit is cut short if it has more than this many times the letters on one side of it.
const CONTEXTS_PER_EDIT: usize = 3;

/// Show the edits that turn one word into another; the status is 1 if there are any
///
/// Each edit is shown at its place in both words: [-deleted-] and {+inserted+}, between the letters
/// around it. The script is a shortest one whenever 1,000 letters or fewer will do.
#[derive(Args)]
pub(super) struct Diff {
    #[command(flatten)]
    pair: Pair,
    /// Print one JSON object
    #[arg(long)]
    pub(super) json: bool,
}

#[derive(Serialize)]
struct Report<'a> {
    equal: bool,
    deleted: Decimal,
    inserted: Decimal,
    shortest: bool,
    #[serde(serialize_with = "as_ranges")]
    edits: &'a [Edit],
}

fn as_ranges<S: Serializer>(edits: &[Edit], serializer: S) -> std::result::Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Ranges {
        a: [Decimal; 2],
        b: [Decimal; 2],
    }
    let ends = |range: &Range<UBig>| [&range.start, &range.end].map(|end| Decimal(end.clone()));
    serializer.collect_seq(edits.iter().map(|edit| Ranges { a: ends(&edit.a), b: ends(&edit.b) }))
}

impl Diff {
    pub(super) fn run(self, opener: &Opener) -> Result {
        // Plain words are aligned as they are, so compressing them first would only cost time.
        let options = opener.options().compress(false).compress_records(false);
        let [a, b] = &self.pair.open(options, opener)?;
        for input in [a, b] {
            input.check_one_word()?;
        }
        let found = opener.ask(a, |first, control| diff(first, &b.grammar, control))?;
        if self.json {
            print::json(&Report {
                equal: found.equal,
                deleted: Decimal(found.deleted.clone()),
                inserted: Decimal(found.inserted.clone()),
                shortest: found.shortest,
                edits: &found.edits,
            })?;
        } else {
            print::results(|out| writeln!(out, "{}", summary(&found, &a.grammar)))?;
            opener.watch.list(0..found.edits.len(), |index, out| {
                show(&found.edits, index, [&a.grammar, &b.grammar], out)
            })?;
        }
        Ok(Some(found.equal).into())
    }
}

fn summary(found: &slp_query::Diff, a: &Grammar) -> String {
    if found.equal {
        return format!("equal: both spell the same {}", counted(a.length(), "letter"));
    }
    format!(
        "different: {}, with {} deleted and {} inserted; {}",
        counted(found.edits.len(), "edit"),
        counted(found.deleted.clone(), "letter"),
        count(found.inserted.clone()),
        if found.shortest { "no script is shorter" } else { "a shorter script may exist" }
    )
}

/// Writes the line of the edit at `index`. The letters around it are ones that both words have.
fn show(
    edits: &[Edit],
    index: usize,
    [a, b]: [&Grammar; 2],
    out: &mut dyn Write,
) -> io::Result<()> {
    let edit = &edits[index];
    let is_text =
        |word: &Grammar| matches!(word.lettering(), Lettering::Bytes | Lettering::Characters(_));
    let context = if is_text(a) && is_text(b) { CONTEXT } else { CONTEXT / WIDTH_OF_NAME };
    let earliest = edits[..index].last().map_or(UBig::ZERO, |previous| previous.a.end.clone());
    let latest = edits.get(index + 1).map_or(a.length(), |next| next.a.start.clone());
    let before =
        &edit.a.start - (&edit.a.start - earliest).min(context.into())..edit.a.start.clone();
    let after = edit.a.end.clone()..latest.min(&edit.a.end + context);

    write!(out, "a {}, b {}:", edit.a.start, edit.b.start)?;
    let parts = [
        (a, &before, "", ""),
        (a, &edit.a, "[-", "-]"),
        (b, &edit.b, "{+", "+}"),
        (a, &after, "", ""),
    ];
    for (word, range, opening, closing) in parts.into_iter().filter(|part| !part.1.is_empty()) {
        write!(out, " {opening}{}{closing}", cut_short(word, range, CONTEXTS_PER_EDIT * context))?;
    }
    writeln!(out)
}

/// The letters in `range`, or the first `most` of them and their number.
fn cut_short(word: &Grammar, range: &Range<UBig>, most: usize) -> String {
    let length = &range.end - &range.start;
    let shown = usize::try_from(&length).map_or(most, |length| length.min(most));
    let mut walker = Walker::at(word.rules(), word.start(), &range.start);
    let letters: Vec<_> = std::iter::from_fn(|| walker.letter()).take(shown).collect();
    let letters = Letters(&letters, word.lettering());
    if length == shown.into() {
        letters.to_string()
    } else {
        format!("{letters}... {} in all", counted(length, "letter"))
    }
}
