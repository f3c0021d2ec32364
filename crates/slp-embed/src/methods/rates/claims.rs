//! The certificate of a verdict by rates: claims of the short rules' rates, and then of their sums.

use std::ops::Range;
use std::rc::Rc;

use slp_core::{Stage, UBig};

use super::covers::{self, Claims};
use super::sums::Sums;
use crate::Error;
use crate::certificate::route::Route;
use crate::certificate::writer::{Conclusion, Instances, Output, Source, Writer};
use crate::decide::prover::Side;
use crate::decide::reason::{Argument, Parse};
use crate::methods::bounds;
use crate::outcome::Proof;
use crate::support::exits::Exits;
use crate::support::normal::{Arity, Id, Normal};
use crate::support::words::{Position, Words};

/// The rates of so many short rules in the pattern's `letters` were added up, from a point on the
/// scan's way.
pub(super) struct Summed {
    pub(super) from: Position,
    pub(super) parse: Parse,
    pub(super) short_rules: usize,
    pub(super) letters: Range<UBig>,
}

impl Argument for Summed {
    fn proof(&self) -> Proof {
        Proof::Bounds
    }

    fn sentence(&self, embeds: bool) -> Option<&'static str> {
        Some(bounds::sentence(Parse::Given, embeds))
    }

    fn certify(&self, route: &mut Route) -> Result<Conclusion, Error> {
        route.parse = self.parse;
        let side = route.side;
        let grammars = route.grammars(self.parse)?;
        let words = Words::of(&grammars);
        let output = &mut *route.output;
        let exits = self.rebuild(words, output)?;
        let sums = Sums::new(&exits, side);

        // Rates that decide from the words' start spare the claims of the exact scan.
        let letters = &self.letters;
        let last = words.text.length() + &letters.end - words.pattern.length();
        let decides = |from: Position| {
            let (end, legs) =
                (from.matched >= letters.start).then(|| sums.scan(letters, &from, &last))?;
            let completes = end.matched == letters.end;
            (completes == (side == Side::Lower)).then_some((from, end.matched, legs))
        };
        let mut starts = [Position::default(), self.from.clone()].into_iter();
        let (from, exit, legs) = starts.find_map(decides).expect("the last start gave a verdict");

        let mut writer = Writer::new(&output.lines, &exits.pairs.normal, side);
        let mut claims = covers::of_short_rules(&exits, &sums, &mut writer, output)?;
        self.claim_long_rules(&exits, &sums, &mut claims, &mut writer, output)?;
        let rule =
            self.claim_legs(&exits, &sums, &claims, &legs, [&from.matched, &exit], &mut writer);

        // So far the claims are about the pattern's letters twice in a row.
        let pattern = Normal::of(words.pattern, Arity::Two, output.control)?;
        writer.setting = Writer::new(&output.lines, &pattern, side).setting;
        writer.lines.pattern(writer.setting.word);
        writer.open();
        writer.push();
        let rule = writer.lines.concat(&[rule]);
        writer.close_as(rule, &from.matched, None);

        let read: UBig = legs.iter().map(|&leg| exits.pairs.length(leg)).sum();
        let part = writer.part(rule, &from.matched, Position::new(exit, &from.scanned + read));
        route.scan_to(&from)?;
        route.push(part);
        route.finish()
    }
}

impl Summed {
    /// The tables again, with those of the lower rules kept, since their claims are needed.
    fn rebuild(&self, words: Words, output: &mut Output) -> Result<Exits, Error> {
        let mut exits = super::exits(words, &self.letters, output.control)?;
        let mut job = output.control.job(Stage::Writing);
        while exits.short_rules().len() < self.short_rules {
            let work_before = exits.work;
            if !exits.build(Output::SLICE, 1, usize::MAX) {
                return Err(Error::CertificateOutput(
                    "there is no memory left for its tables".into(),
                ));
            }
            job.hold(exits.bytes)?;
            job.work((exits.work - work_before) as usize / 32)?;
        }
        Ok(exits)
    }

    /// Claims each long rule's sum, from every entry at which it cannot complete the pattern.
    fn claim_long_rules(
        &self,
        exits: &Exits,
        sums: &Sums,
        claims: &mut Claims,
        writer: &mut Writer,
        output: &mut Output,
    ) -> Result<(), Error> {
        let normal = &exits.pairs.normal;
        let length = &self.letters.end - &self.letters.start;
        for &(rule, [left, right]) in exits.long_rules() {
            if *sums.of(rule) >= length {
                continue;
            }
            writer.open();
            for (half, offset) in [(left, &UBig::ZERO), (right, sums.of(left))] {
                let cite = |claim| Source::Progression(Rc::clone(claim), offset.clone().into());
                writer.last.source = claims.get(&half).map_or(Source::Skip, cite);
                writer.push_half(normal, rule, half);
            }
            let everywhere =
                Instances { stride: UBig::ONE, below: UBig::ZERO, above: &length - sums.of(rule) };
            writer.close(normal, rule, &UBig::ZERO, Some(everywhere));
            claims.insert(rule, writer.last_claim());
            output.send()?;
        }
        Ok(())
    }

    /// Claims that `legs` lead from `entry` to `exit`, and returns the rule that spells them.
    fn claim_legs(
        &self,
        exits: &Exits,
        sums: &Sums,
        claims: &Claims,
        legs: &[Id],
        [entry, exit]: [&UBig; 2],
        writer: &mut Writer,
    ) -> Id {
        let entry = entry - &self.letters.start;
        let mut at = entry.clone();
        let mut rules = Vec::new();
        writer.open();
        for &leg in legs {
            let cite = |claim| Source::Instance(Rc::clone(claim), at.clone().into());
            writer.last.source = claims.get(&leg).map_or(Source::Skip, cite);
            writer.push();
            at += sums.of(leg);
            rules.push(writer.rule(&exits.pairs.normal, leg));
        }
        writer.give(at + &self.letters.start - exit);
        let rule = writer.lines.concat(&rules);
        writer.close_as(rule, &entry, None);
        rule
    }
}
