//! Rates as claims: covers of each stretch, then of each rule of the pattern, and then their sums.

use std::ops::Range;
use std::rc::Rc;

use dashu_int::IBig;
use hashbrown::HashMap;
use slp_core::UBig;

use super::sums::{Sums, rate};
use super::survey::{Seam, Survey, pairs};
use crate::Error;
use crate::certificate::writer::{
    Claim, Covering, Instances, Output, Part, Setting, Source, Writer,
};
use crate::decide::prover::Side;
use crate::methods::jump::{Jump, Legs};
use crate::support::finger::Finger;
use crate::support::normal::pairs::Pairs;
use crate::support::normal::{Arity, Id, Normal};
use crate::support::words::{Position, Words};

/// A claim on the text up to the common suffix, from the first of `starts` from which the rates of
/// the pattern's `letters` decide the question.
pub(crate) fn claim<'a>(
    words: Words,
    side: Side,
    (scale, letters): (u32, &Range<UBig>),
    starts: &'a [Position],
    output: &mut Output,
) -> Result<(&'a Position, Part), Error> {
    let pairs = pairs(words, letters, output.control)?;
    let survey = Survey::new(&pairs, scale, output.control)?.expect("this scale gave a bound");
    let mut writer = Writer::new(&output.lines, &pairs.normal, side);
    let (advances, mut claims) = short_rules(&pairs, &survey, &mut writer, output)?;
    let sums = Sums::new(&pairs, &survey, side, advances.into_iter());
    let length = &letters.end - &letters.start;
    let last = words.text.length() + &letters.end - words.pattern.length();
    let decides = |from: &'a Position| {
        let (end, legs) =
            (from.matched >= letters.start).then(|| sums.scan(letters, from, &last))?;
        ((end.matched == letters.end) == (side == Side::Lower)).then_some((from, end, legs))
    };
    let (from, end, legs) = starts.iter().find_map(decides).expect("the last start gave a verdict");

    for &(rule, [left, right]) in
        survey.long_rules.iter().filter(|(rule, _)| *sums.of(*rule) < length)
    {
        writer.open();
        for (half, offset) in [(left, &UBig::ZERO), (right, sums.of(left))] {
            writer.last.source = claims.get(&half).map_or(Source::Skip, |claim| {
                Source::Progression(Rc::clone(claim), offset.clone().into())
            });
            writer.push_half(&pairs.normal, rule, half);
        }
        let everywhere =
            Instances { stride: UBig::ONE, below: UBig::ZERO, above: &length - sums.of(rule) };
        writer.close(&pairs.normal, rule, &UBig::ZERO, Some(everywhere));
        claims.insert(rule, writer.last_claim());
        output.send()?;
    }

    let entry = &from.matched - &letters.start;
    let mut at = entry.clone();
    let mut rules = Vec::new();
    let scanned = &from.scanned + legs.iter().map(|&leg| pairs.length(leg)).sum::<UBig>();
    writer.open();
    for leg in legs {
        writer.last.source = claims
            .get(&leg)
            .map_or(Source::Skip, |claim| Source::Instance(Rc::clone(claim), at.clone().into()));
        writer.push();
        at += sums.of(leg);
        rules.push(writer.rule(&pairs.normal, leg));
    }
    writer.give(at + &letters.start - &end.matched);
    let rule = writer.lines.concat(&rules);
    writer.close_as(rule, &entry, None);

    // So far the claims are about those letters twice in a row.
    let pattern = Normal::of(words.pattern, Arity::Two, output.control)?;
    writer.setting = Writer::new(&output.lines, &pattern, side).setting;
    writer.lines.pattern(writer.setting.word);
    writer.open();
    writer.push();
    let rule = writer.lines.concat(&[rule]);
    writer.close_as(rule, &from.matched, None);
    Ok((from, writer.part(rule, &from.matched, Position { scanned, ..end })))
}

type Claims = HashMap<Id, Rc<Claim>>;

/// Each short rule's least or greatest advance, and a claim of its rate from every entry of the
/// pattern, unless its length says as much.
fn short_rules(
    pairs: &Pairs,
    survey: &Survey,
    writer: &mut Writer,
    output: &mut Output,
) -> Result<(Vec<u64>, Claims), Error> {
    let side = writer.setting.side;
    let windows = &survey.windows;
    let finger = Finger::<u128>::new(windows);
    let own_writer = Writer::new(&output.lines, windows, side);
    let mut jump = Jump::new(
        finger,
        windows.clone(),
        Legs::AnyRules,
        &Position::default(),
        output.memory,
        own_writer,
    );
    let worse = |a: u64, b: u64| if side == Side::Lower { a.min(b) } else { a.max(b) };
    let mut advances = Vec::new();
    let mut claims = Claims::new();
    for &rule in &survey.rules {
        let text = writer.rule(&pairs.normal, rule);
        let length = pairs.length(rule);
        let telling = |advance| {
            Some(rate(survey, side, advance, length))
                .filter(|rate| !rate.is_zero() && rate != length)
        };
        let mut overall = None;
        let mut covers = Vec::new();
        for (stretch, &[first, last]) in survey.stretches.iter().enumerate() {
            let mut worst = None;
            let mut coverings = Vec::new();
            for entry in
                std::iter::successors(Some(first), |&entry| survey.entry_after(stretch, entry))
            {
                jump.restart(rule, entry.into());
                output.run(|work| jump.run_leg(jump.steps_after(work)))?;
                worst = worst.into_iter().chain([jump.at as u64 - entry]).reduce(worse);
                coverings.push(jump.writer.covering(entry.into()));
            }
            let cover = |rate: UBig| {
                writer.lines.cover(
                    jump.writer.setting,
                    text,
                    [&first.into(), &(last - first).into(), &rate],
                    &coverings,
                )
            };
            covers.push(worst.and_then(telling).map(cover));
            overall = overall.into_iter().chain(worst).reduce(worse);
        }
        advances.extend(overall);
        if let Some((rate, covers)) =
            overall.and_then(telling).zip(covers.into_iter().collect::<Option<Vec<_>>>())
        {
            claims.insert(rule, everywhere(pairs, survey, (text, &rate), &covers, writer, output)?);
        }
    }
    Ok((advances, claims))
}

/// Carries a rule's rate from the `covers` of the stretches to every window of the pattern.
fn everywhere(
    pairs: &Pairs,
    survey: &Survey,
    (text, rate): (Id, &UBig),
    covers: &[Rc<Claim>],
    writer: &mut Writer,
    output: &mut Output,
) -> Result<Rc<Claim>, Error> {
    let mut claims = Claims::new();
    let width = UBig::from(survey.width);
    let covering = |claim: &Rc<Claim>, further, first| Covering {
        claim: Rc::clone(claim),
        instance: IBig::ZERO,
        further,
        first,
    };
    for &Seam { pair, halves: [left, right], stretch } in &survey.seams {
        let [first, last] = survey.stretches[stretch];
        let seam = pairs.length(left);
        let within = |half, start| {
            claims.get(&half).map(|claim| covering(claim, pairs.length(half) - &width, start))
        };
        let across =
            covering(&covers[stretch], (last - first).into(), seam - seam.min(&(&width - 1u8)));
        let coverings: Vec<_> =
            [within(left, UBig::ZERO), Some(across), within(right, seam.clone())]
                .into_iter()
                .flatten()
                .collect();
        let setting = Setting { word: writer.rule(&pairs.normal, pair), ..writer.setting };
        claims.insert(
            pair,
            writer.lines.cover(
                setting,
                text,
                [&UBig::ZERO, &(pairs.length(pair) - &width), rate],
                &coverings,
            ),
        );
        output.send()?;
    }
    Ok(Rc::clone(&claims[&survey.seams[survey.seams.len() - 1].pair]))
}
