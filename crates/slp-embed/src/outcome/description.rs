//! An outcome in words, as the command prints it and a notebook shows it.

use std::ops::RangeInclusive;

use slp_core::display::Count;
use slp_core::{Grammar, UBig};

use super::Outcome;
use crate::options::Goal;

impl Outcome {
    /// The lines that tell people this outcome of a check for `goal`. `record_name` is the name of
    /// [`record`](Self::record), as it is to be shown.
    #[doc(hidden)]
    pub fn describe(
        &self,
        pattern: &Grammar,
        text: &Grammar,
        goal: Goal,
        record_name: Option<&str>,
    ) -> String {
        let holding = self.records.as_ref().map(Vec::len);
        self.describe_counting(pattern, text, goal, record_name, holding)
    }

    /// The same, where `holding` records are said to hold the pattern.
    #[doc(hidden)]
    pub fn describe_counting(
        &self,
        pattern: &Grammar,
        text: &Grammar,
        goal: Goal,
        record_name: Option<&str>,
        holding: Option<usize>,
    ) -> String {
        let mut lines = vec![self.headline(text.records().is_some()).to_owned()];
        if let Some((holding, all)) = holding.zip(text.record_count()) {
            lines.push(format!("records  {} of {}", Count(&holding.into()), Count(&all.into())));
        }
        lines.extend(record_name.map(|name| format!("record   {name}")));

        let figure = |so_far, bounds, length: UBig| match goal {
            Goal::Exact => part_of(so_far, &length),
            _ => range_of(bounds, &length),
        };
        let matched = figure(&self.matched, &self.matched_bounds, pattern.length());
        lines.push(format!("matched  {matched}"));
        // Where it is not known which record matches most, nor is its length.
        let is_collection = text.record_count().is_some_and(|count| count > 1);
        if !is_collection || self.record.is_some() || self.embeds.is_none() {
            let record = self.record.and_then(|index| text.words().nth(index));
            let length = text.rules().length(record.unwrap_or(text.start()));
            lines.push(format!("scanned  {}", figure(&self.scanned, &self.scanned_bounds, length)));
        }

        if let Some((proof, sentence)) = self.proof.zip(self.sentence) {
            let is_exact = is_one_value(&self.matched_bounds) && is_one_value(&self.scanned_bounds);
            let advice = if is_exact { "" } else { "; --exact computes the figures" };
            lines.push(format!("proof    {proof}: {sentence}{advice}"));
        }
        lines.into_iter().map(|line| line + "\n").collect()
    }

    fn headline(&self, has_records: bool) -> &'static str {
        match (self.embeds, has_records) {
            (Some(true), false) => "yes: the pattern is a subsequence of the text",
            (Some(true), true) => "yes: the pattern is a subsequence of some record",
            (Some(false), false) => "no: the pattern is not a subsequence of the text",
            (Some(false), true) => "no: the pattern is not a subsequence of any record",
            (None, _) => "undecided: the run was stopped",
        }
    }
}

fn is_one_value(bounds: &RangeInclusive<UBig>) -> bool {
    bounds.start() == bounds.end()
}

fn letters(count: &UBig) -> String {
    format!("{} {}", Count(count), if count.is_one() { "letter" } else { "letters" })
}

/// `part` of `whole` letters, and what is left too where rounding would hide it.
fn part_of(part: &UBig, whole: &UBig) -> String {
    let shown = format!("{} of {}", Count(part), letters(whole));
    let looks_whole = Count(part).to_string() == Count(whole).to_string();
    if part != whole && looks_whole {
        format!("{shown}, all but {}", Count(&(whole - part)))
    } else {
        shown
    }
}

/// The range in percent. It is rounded outwards, so that it holds what the bounds do.
fn range_of(bounds: &RangeInclusive<UBig>, whole: &UBig) -> String {
    if is_one_value(bounds) {
        return part_of(bounds.start(), whole);
    }
    let percent = |hundredths: UBig| format!("{}.{:02}%", &hundredths / 100u8, &hundredths % 100u8);
    let low = percent(bounds.start() * 10_000u16 / whole);
    let high = percent((bounds.end() * 10_000u16 + whole - 1u8) / whole);
    format!("{low} to {high} of {}", letters(whole))
}
