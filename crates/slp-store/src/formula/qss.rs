//! Quantified subset sum: lines of weights under a quantifier, and a target.

use std::io::{self, Write};

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while_m_n};
use nom::character::complete::{alpha1, digit1, one_of};
use nom::combinator::{all_consuming, opt, verify};
use nom::multi::many1_count;
use nom::{IResult, Parser};
use slp_core::{Control, Stage};
use slp_formula::{IBig, Quantifier, SubsetSum};

use crate::diagnostic::{Fault, shorten, span_of};
use crate::grammar::text::{MOST_DIGITS, write_note};
use crate::io::decode::{is_blank, is_line_end, words};

fn keyword(input: &str) -> IResult<&str, &str, ()> {
    alt((tag("∀"), tag("∃"), alpha1)).parse(input)
}

/// Whether the number that follows is negative.
fn sign(input: &str) -> IResult<&str, bool, ()> {
    opt(one_of("+-−–")).map(|sign| sign.is_some_and(|sign| sign != '+')).parse(input)
}

/// Whether `word` could be one number with its thousands marked, as `1,000` and `1.000` could.
fn has_thousands(word: &str) -> bool {
    let digits = |fewest| take_while_m_n(fewest, 3, |c: char| c.is_ascii_digit());
    let lead = verify(digits(1), |lead: &str| !lead.starts_with('0'));
    all_consuming((sign, lead, many1_count((one_of(",."), digits(3))))).parse(word).is_ok()
}

fn numbers(text: &str, list: &str) -> Result<Vec<IBig>, Fault> {
    let fault = |part: &str, cause: &str| Fault::at(text, span_of(text, part), cause);
    let two_ways = |part: &str| {
        fault(part, &format!("`{}` could be read in two ways", shorten(part))).help(
            "write a number without separators or leading zeros, and a space between two numbers",
        )
    };
    let mut numbers = Vec::new();
    for word in words(list).map(|word| word.trim_matches(',')) {
        if has_thousands(word) {
            return Err(two_ways(word));
        }
        for part in word.split(',').filter(|part| !part.is_empty()) {
            let (_, (negative, digits)) = all_consuming((sign, digit1))
                .parse(part)
                .map_err(|_| fault(part, "expected a whole number"))?;
            // A space may mark thousands too, as in `1 000`.
            if !numbers.is_empty() && digits.len() == 3 && digits.starts_with('0') {
                return Err(two_ways(part));
            }
            let number: IBig = Some(digits)
                .filter(|digits| digits.len() <= MOST_DIGITS)
                .and_then(|digits| digits.parse().ok())
                .ok_or_else(|| fault(part, "this number is above the limit of 2^65536"))?;
            numbers.push(if negative { -number } else { number });
        }
    }
    Ok(numbers)
}

pub(super) fn parse(
    text: &str,
    control: Control,
    _warnings: &mut Vec<Fault>,
) -> Result<SubsetSum, Fault> {
    let fault = |part: &str, cause: &str| Fault::at(text, span_of(text, part), cause);
    let mut variables = Vec::new();
    let mut target = None;
    let mut job = control.job(Stage::Parsing).of(text.len() as u64);
    for line in text.split(is_line_end) {
        job.work(line.len() + 1)?;
        job.allocate(16 * line.len())?;
        let line = line.split_once('#').map_or(line, |(code, _)| code).trim_matches(is_blank);
        if line.is_empty() {
            continue;
        }
        let (list, word) = keyword(line).unwrap_or((line, &line[..0]));
        let quantifier = match word.to_lowercase().as_str() {
            "forall" | "∀" => Quantifier::Forall,
            "exists" | "∃" => Quantifier::Exists,
            "target" => {
                let [number] = numbers(text, list)?
                    .try_into()
                    .map_err(|_| fault(line, "the target is one number"))?;
                if target.replace(number).is_some() {
                    return Err(fault(word, "a second target"));
                }
                continue;
            }
            _ => return Err(fault(word, "expected `forall`, `exists` or `target`")),
        };
        variables.extend(numbers(text, list)?.into_iter().map(|weight| (quantifier, weight)));
    }
    let no_target =
        || Fault::new("the formula has no target").help("add a line such as `target 10`");
    Ok(SubsetSum::new(variables, target.ok_or_else(no_target)?))
}

pub(crate) fn write(formula: &SubsetSum, note: &str, out: &mut dyn Write) -> io::Result<()> {
    write_note(note, out)?;
    for line in formula.variables().chunk_by(|a, b| a.0 == b.0).flat_map(|block| block.chunks(8)) {
        write!(out, "{}", if line[0].0 == Quantifier::Forall { "forall" } else { "exists" })?;
        line.iter().try_for_each(|(_, weight)| write!(out, " {weight}"))?;
        writeln!(out)?;
    }
    writeln!(out, "target {}", formula.target())
}
