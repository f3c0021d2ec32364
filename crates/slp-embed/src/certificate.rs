//! Certificates: the work that gave a verdict, done again with a writer.
//!
//! A check tries many methods, on two threads, and most of their work comes to nothing. So the verdict
//! is found first, and only the engines that it rests on then run again and say what they do.

pub(crate) mod route;
pub(crate) mod writer;

use std::borrow::Cow;
use std::io::Write;
use std::sync::Arc;

use slp_core::{Builder, Control, Grammar, Records, Rule, Stage, UBig};

use self::route::{LONGEST_SCAN, Route};
use self::writer::{Lines, Output, Version};
use crate::Error;
use crate::decide::check::decide;
use crate::decide::prover::Side;
use crate::decide::reason::Reason;
use crate::decide::terms::Terms;
use crate::options::Options;
use crate::outcome::Outcome;
use crate::support::words::{Position, Words, pattern_for};

/// [`check`](crate::check), and if that gives a verdict, a certificate of it written to `file`.
///
/// `formats/certificate.md` has the format. Nothing is written for an undecided outcome. A run that
/// is stopped after its verdict fails with [`Error::Stopped`], and what it wrote proves nothing.
///
/// ```
/// use slp_core::Grammar;
/// use slp_embed::{Options, certify};
///
/// let pattern = Grammar::from_bytes(b"aaa")?;
/// let text = Grammar::from_bytes(b"ab")?;
/// let mut file = Vec::new();
/// assert_eq!(certify(&pattern, &text, Options::default(), &mut file)?.embeds, Some(false));
/// assert_eq!(file, b"slp-certificate 1 no\nrecord 0 lengths\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn certify(
    pattern: &Grammar,
    text: &Grammar,
    options: Options,
    file: &mut dyn Write,
) -> Result<Outcome, Error> {
    let (outcome, written) = check_and_certify(pattern, text, options, file)?;
    written.map(|()| outcome)
}

/// The same, but a failure after the verdict is returned beside the outcome.
#[doc(hidden)]
pub fn check_and_certify(
    pattern: &Grammar,
    text: &Grammar,
    mut options: Options,
    file: &mut dyn Write,
) -> Result<(Outcome, Result<(), Error>), Error> {
    if options.start != Position::default() {
        return Err(Error::CertificateStart);
    }
    options.control = options.control.timeout(options.timeout.take());
    let terms = Terms::of(&options);
    let control = options.control;
    let [pattern, text] = numbered_for_certificates(pattern, text, control)?;
    let words = Words { pattern: &pattern, text: &text };
    let (outcome, reasons) = decide(words, options)?;
    let Some(embeds) = outcome.embeds else { return Ok((outcome, Ok(()))) };
    // A yes needs one record, and a no needs them all.
    let is_needed = |record: usize| !embeds || record == outcome.record.unwrap_or(0);
    let reasons = reasons.into_iter().enumerate().filter(|(record, _)| is_needed(*record));
    let reasons: Vec<_> =
        reasons.map(|(record, reason)| (record, reason.expect("it is decided"))).collect();
    let versions = reasons.iter().map(|(_, reason)| reason.argument.version());
    let lines = Lines::new(versions.max().unwrap_or(Version::First), embeds);
    let output = Output::new(lines, file, control, terms.resources.cache_memory);
    Ok((outcome, write(words, embeds, &reasons, output)))
}

/// Concludes on each of these records, for its reason.
fn write(
    words: Words,
    embeds: bool,
    reasons: &[(usize, Arc<Reason>)],
    mut output: Output,
) -> Result<(), Error> {
    let rules = words.text.rules();
    let length = |record| words.text.words().nth(record).map(|word| rules.length(word));
    let letters: UBig = reasons.iter().filter_map(|(record, _)| length(*record)).sum();
    output.can_scan_records = words.pattern.length().is_zero() || letters <= LONGEST_SCAN.into();
    // One method may keep its cache while another is at work.
    if reasons.windows(2).any(|pair| pair[0].1.method != pair[1].1.method) {
        output.memory /= 2;
    }
    for (record, reason) in reasons {
        let mut route = Route::new(words, reason, Side::proving(embeds), &mut output);
        route.record = *record;
        let conclusion = route.conclude()?;
        output.lines.conclude(*record, &conclusion);
        output.send()?;
    }
    output.finish()
}

/// Both words, verified, with the numbers that their letters have in a certificate.
///
/// A named letter's number in a grammar is an accident of how that was made, so a certificate numbers
/// the letters that occur in either word in the order of their names.
#[doc(hidden)]
pub fn numbered_for_certificates<'a>(
    pattern: &'a Grammar,
    text: &'a Grammar,
    control: Control,
) -> Result<[Cow<'a, Grammar>; 2], Error> {
    let words = [pattern_for(pattern, text, control)?, Cow::Borrowed(text)];
    Words { pattern: &words[0], text }.verify()?;
    if words.iter().all(|word| word.lettering().names().is_none()) {
        return Ok(words);
    }
    let alphabets = [words[0].alphabet()?, text.alphabet()?];
    let named = words
        .iter()
        .zip(&alphabets)
        .flat_map(|(word, letters)| letters.iter().map(|&letter| word.lettering().name(letter)));
    let mut names: Vec<_> = named.collect();
    names.sort_unstable();
    names.dedup();
    let renumber = |word: &Grammar| {
        let rank =
            |letter| names.partition_point(|name| *name < word.lettering().name(letter)) as u32;
        with_letters(word, rank, control).map(Cow::Owned)
    };
    Ok([renumber(&words[0])?, renumber(text)?])
}

/// The same rules with other numbers for the letters, and no names.
fn with_letters(
    word: &Grammar,
    number: impl Fn(u32) -> u32,
    control: Control,
) -> Result<Grammar, slp_core::Error> {
    let rules = word.rules();
    let mut builder = Builder::new();
    let mut job = control.job(Stage::Building);
    let mut symbols = Vec::with_capacity(rules.symbols().len());
    let mut items = Vec::new();
    for symbol in rules.symbols() {
        items.splice(.., rules.children(symbol).map(|child| symbols[child.index()]));
        job.work(items.len())?;
        symbols.push(match rules.get(symbol) {
            Rule::Letter(letter) => builder.letter(number(letter))?,
            Rule::Concat(_) => builder.concat(&items)?,
            Rule::Power(_, exponent) => builder.power(items[0], exponent.value())?,
        });
    }
    let grammar = builder.finish(symbols[word.start().index()])?;
    if word.records().is_some() { grammar.with_records(Records::Numbered) } else { Ok(grammar) }
}

#[cfg(test)]
pub(crate) mod tests;
