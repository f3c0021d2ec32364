//! `slp-inspect expand --runs`.

use std::iter::Peekable;

use slp_core::display::Letters;
use slp_core::{Grammar, Lettering, UBig};
use slp_query::Runs;

use super::text::continues_character;
use crate::cli::common::print::record_column;
use crate::cli::common::status::Result;
use crate::cli::common::watch::Watch;

/// How many runs there are from the first word of `runs` on, up to `u64::MAX`.
pub(super) fn count(mut runs: Runs, grammar: &Grammar) -> u64 {
    grammar.words().skip(1).fold(runs.remaining(), |count, word| {
        runs.go_to(word);
        count.saturating_add(runs.remaining())
    })
}

pub(super) fn print(mut runs: Runs, grammar: &Grammar, watch: &Watch) -> Result<()> {
    let mut record = 0;
    let mut later = grammar.words().skip(1);
    let of_records = std::iter::from_fn(|| {
        loop {
            if let Some((letter, copies)) = runs.next() {
                return Some(Run { record, letters: vec![letter], copies });
            }
            runs.go_to(later.next()?);
            record += 1;
        }
    });
    let mut bytes = of_records.peekable();
    let is_text = *grammar.lettering() == Lettering::Bytes;
    let mut held = Vec::new();
    let mut characters = std::iter::from_fn(|| {
        if held.is_empty() {
            held = if is_text { character(&mut bytes)? } else { vec![bytes.next()?] };
            held.reverse();
        }
        held.pop()
    })
    .peekable();
    let merged = std::iter::from_fn(|| {
        let mut run = characters.next()?;
        while let Some(same) =
            characters.next_if(|next| (next.record, &next.letters) == (run.record, &run.letters))
        {
            run.copies += same.copies;
        }
        Some(run)
    });
    watch.list(merged, |Run { record, letters, copies }, out| {
        writeln!(
            out,
            "{}{}^{copies}",
            record_column(grammar, record),
            Letters(&letters, grammar.lettering())
        )
    })
}

struct Run {
    record: usize,
    letters: Vec<u32>,
    copies: UBig,
}

/// The next runs of bytes as one run of a character, if they spell one in UTF-8, or else as they are.
fn character(runs: &mut Peekable<impl Iterator<Item = Run>>) -> Option<Vec<Run>> {
    let mut taken = vec![runs.next()?];
    let record = taken[0].record;
    let lead = taken[0].letters[0];
    // Such a byte begins a character, and its leading ones count the character's bytes.
    let length = if taken[0].copies.is_one() && (0xc2..0xf5).contains(&lead) {
        (lead as u8).leading_ones() as usize
    } else {
        return Some(taken);
    };
    let mut bytes = vec![lead as u8];
    while let Some(run) = runs.next_if(|run| {
        run.record == record
            && continues_character(run.letters[0])
            && run.copies <= (length - bytes.len()).into()
    }) {
        bytes.extend(std::iter::repeat_n(
            run.letters[0] as u8,
            usize::try_from(&run.copies).unwrap_or(0),
        ));
        taken.push(run);
    }
    if str::from_utf8(&bytes).is_ok() {
        return Some(vec![Run {
            record,
            letters: bytes.into_iter().map(u32::from).collect(),
            copies: UBig::ONE,
        }]);
    }
    Some(taken)
}
