//! Claims of the short rules' rates from every entry of the pattern.
//!
//! A rate is claimed across each seam by a cover, and then for each pair of the pattern. A cover cites
//! only a few stretches of its table, and each of those one stretch of each half. So the stretches
//! that are needed are first marked from the top down, and then claimed from the bottom up.

use std::rc::Rc;

use dashu_int::IBig;
use hashbrown::HashMap;
use slp_core::UBig;

use super::sums::Sums;
use crate::Error;
use crate::certificate::writer::{Claim, Covering, Output, Setting, Source, Writer};
use crate::decide::prover::Side;
use crate::decide::tuning::exits::TINY;
use crate::support::exits::{Exits, Table};
use crate::support::normal::{Id, Node};

pub(super) type Claims = HashMap<Id, Rc<Claim>>;

/// A stretch of a rule, by its context and its index in the table.
type Place = (u32, u32);

/// How a claim reads one half of its rule.
enum Reading {
    /// The half is so short that the checker scans it.
    Scanned,
    /// It matches nothing in a lower claim, or all its letters in an upper one.
    Skipped,
    /// So many letters are given up, which leads to the entry of this stretch's claim.
    Cited(i64, Place),
}

struct Covers<'a> {
    exits: &'a Exits,
    side: Side,
    /// The stretches of each rule that get a claim, in order.
    needed: HashMap<Id, Vec<Place>>,
    /// Their claims, for as long as they may be cited.
    claims: HashMap<Id, Vec<Rc<Claim>>>,
}

/// A claim for each short rule that a long one uses, unless its length says as much as its rate.
pub(super) fn of_short_rules(
    exits: &Exits,
    sums: &Sums,
    writer: &mut Writer,
    output: &mut Output,
) -> Result<Claims, Error> {
    let rate = |rule: Id| {
        let rate = exits.rates(rule)?[sums.side as usize];
        (sums.of(rule) != sums.by_length(rule)).then_some(rate as i64)
    };
    let mut covers =
        Covers { exits, side: sums.side, needed: HashMap::new(), claims: HashMap::new() };
    let mut users: HashMap<Id, usize> = HashMap::new();
    for &(rule, halves) in exits.short_rules().iter().rev() {
        covers.mark(rule, halves, rate(rule));
        halves.into_iter().for_each(|half| *users.entry(half).or_default() += 1);
        output.poll()?;
    }

    let setting = writer.setting;
    let mut claims = Claims::new();
    for &(rule, halves) in exits.short_rules() {
        covers.claim_stretches(rule, halves, writer, output)?;
        if let Some(rate) = rate(rule) {
            claims.insert(rule, covers.claim_everywhere(rule, rate, writer, output)?);
        }
        halves.iter().for_each(|half| _ = users.entry(*half).and_modify(|users| *users -= 1));
        // The checker forgets a claim once its number is taken again.
        for node in [halves[0], halves[1], rule] {
            if users.get(&node).is_none_or(|&users| users == 0) {
                covers.claims.remove(&node);
            }
        }
    }
    writer.setting = setting;
    Ok(claims)
}

impl Covers<'_> {
    /// The entry of the claim of a stretch. A lower claim serves the later entries too, and an upper
    /// one the earlier.
    fn entry(&self, table: &Table, index: usize) -> i64 {
        match self.side {
            Side::Lower => table.first_of(index),
            Side::Upper => table.stretches()[index].last,
        }
    }

    /// The fewest stretches whose claims show `rate` from every entry of `table`.
    fn covering(&self, table: &Table, rate: i64) -> Vec<usize> {
        let stretches = table.stretches();
        let mut chosen = Vec::new();
        let mut uncovered = table.first;
        while stretches.last().is_some_and(|last| uncovered <= last.last) {
            let index = match self.side {
                Side::Lower => table.index_of(uncovered),
                Side::Upper => {
                    stretches.partition_point(|stretch| stretch.exit - rate <= uncovered) - 1
                }
            };
            chosen.push(index);
            uncovered = 1 + match self.side {
                Side::Lower => stretches[index].exit - rate,
                Side::Upper => stretches[index].last,
            };
        }
        chosen
    }

    fn readings(&self, rule: Id, halves: [Id; 2], (context, index): Place) -> [Reading; 2] {
        let exits = self.exits;
        if exits.length(rule) <= TINY {
            return [Reading::Scanned, Reading::Scanned];
        }
        let outer = exits.contexts(rule)[context as usize];
        let mut at = self.entry(&exits.tables_of(rule)[context as usize], index as usize);
        halves.map(|half| {
            let entry = at;
            if exits.length(half) <= TINY {
                at = exits.stretch_at(half, outer, entry).exit;
                return Reading::Scanned;
            }
            let (context, seam) = exits.locate(half, outer, entry);
            let table = &exits.tables_of(half)[context];
            let index = table.index_of(entry - seam);
            at = seam + table.stretches()[index].exit;
            let without_claim = if self.side == Side::Lower { 0 } else { exits.length(half) };
            if at - entry == without_claim {
                return Reading::Skipped;
            }
            let given = (seam + self.entry(table, index) - entry).abs();
            Reading::Cited(given, (context as u32, index as u32))
        })
    }

    /// Settles which stretches of `rule` are needed, and marks those of its halves that they cite.
    fn mark(&mut self, rule: Id, halves: [Id; 2], rate: Option<i64>) {
        let mut needed = self.needed.remove(&rule).unwrap_or_default();
        for (context, table) in self.exits.tables_of(rule).iter().enumerate() {
            let covering = rate.map(|rate| self.covering(table, rate)).unwrap_or_default();
            needed.extend(covering.into_iter().map(|index| (context as u32, index as u32)));
        }
        needed.sort_unstable();
        needed.dedup();
        for &place in &needed {
            for (half, reading) in halves.into_iter().zip(self.readings(rule, halves, place)) {
                if let Reading::Cited(_, cited) = reading {
                    self.needed.entry(half).or_default().push(cited);
                }
            }
        }
        self.needed.insert(rule, needed);
    }

    fn claim_of(&self, rule: Id, place: Place) -> Rc<Claim> {
        let index = self.needed[&rule].binary_search(&place).expect("the stretch was marked");
        Rc::clone(&self.claims[&rule][index])
    }

    /// The setting of claims in a context of `rule`, and where its seam is in that word.
    fn setting(&self, rule: Id, context: usize, writer: &mut Writer) -> (Setting, UBig) {
        let pairs = &self.exits.pairs;
        let sides = self.exits.contexts(rule)[context].sides;
        let rules = sides.map(|side| writer.rule(&pairs.normal, side));
        (
            Setting { word: writer.lines.concat(&rules), side: self.side },
            pairs.length(sides[0]).clone(),
        )
    }

    fn claim_stretches(
        &mut self,
        rule: Id,
        halves: [Id; 2],
        writer: &mut Writer,
        output: &mut Output,
    ) -> Result<(), Error> {
        let normal = &self.exits.pairs.normal;
        let is_power = matches!(normal.node(rule), Node::Power(..));
        let mut claims = Vec::new();
        for places in self.needed[&rule].chunk_by(|a, b| a.0 == b.0) {
            let context = places[0].0 as usize;
            let seam;
            (writer.setting, seam) = self.setting(rule, context, writer);
            for &place in places {
                writer.open();
                for (half, reading) in halves.into_iter().zip(self.readings(rule, halves, place)) {
                    match reading {
                        Reading::Scanned => {
                            // A half of a power is many of its parts, and a scan cannot be repeated.
                            let parts = if is_power {
                                normal.unfold(half).1.try_into().unwrap_or(1)
                            } else {
                                1
                            };
                            for _ in 0..parts {
                                writer.last.source = Source::Scan;
                                writer.push();
                            }
                        }
                        Reading::Skipped => {
                            writer.last.source = Source::Skip;
                            writer.push_half(normal, rule, half);
                        }
                        Reading::Cited(given, cited) => {
                            writer.last.given = given.unsigned_abs().into();
                            writer.last.source =
                                Source::Instance(self.claim_of(half, cited), IBig::ZERO);
                            writer.push();
                        }
                    }
                }
                let entry = self.entry(&self.exits.tables_of(rule)[context], place.1 as usize);
                writer.close(normal, rule, &(&seam - entry.unsigned_abs()), None);
                claims.push(writer.last_claim());
                output.send()?;
            }
        }
        self.claims.insert(rule, claims);
        Ok(())
    }

    /// Claims `rate` from each entry of one table.
    fn claim_across(&self, rule: Id, context: usize, rate: i64, writer: &mut Writer) -> Rc<Claim> {
        let (setting, seam) = self.setting(rule, context, writer);
        let table = &self.exits.tables_of(rule)[context];
        let covering = |index: usize| Covering {
            claim: self.claim_of(rule, (context as u32, index as u32)),
            instance: IBig::ZERO,
            further: UBig::ZERO,
            first: &seam - self.entry(table, index).unsigned_abs(),
        };
        let coverings: Vec<_> = self.covering(table, rate).into_iter().map(covering).collect();
        let first = &seam - table.first.unsigned_abs();
        let text = writer.rule(&self.exits.pairs.normal, rule);
        writer.lines.cover(
            setting,
            text,
            [&first, &further(table), &rate.unsigned_abs().into()],
            &coverings,
        )
    }

    /// Carries `rate` from the seams to every window of each pair, and so of the pattern.
    fn claim_everywhere(
        &self,
        rule: Id,
        rate: i64,
        writer: &mut Writer,
        output: &mut Output,
    ) -> Result<Rc<Claim>, Error> {
        let pairs = &self.exits.pairs;
        let width = pairs.length(rule);
        let pattern = pairs.normal.roots[0].expect("the pattern holds a window");
        let text = writer.rule(&pairs.normal, rule);
        let whole = |claim: &Rc<Claim>, further, first| Covering {
            claim: Rc::clone(claim),
            instance: IBig::ZERO,
            further,
            first,
        };
        let mut across = HashMap::new();
        let mut claims = Claims::new();
        for (pair, [left, right]) in pairs.long_pairs(pattern, width) {
            let context = self.exits.context_of(rule, pair);
            let table = &self.exits.tables_of(rule)[context];
            let claim = across
                .entry(context)
                .or_insert_with(|| self.claim_across(rule, context, rate, writer));
            let seam = pairs.length(left);
            let within = |half, start| {
                claims.get(&half).map(|claim| whole(claim, pairs.length(half) - width, start))
            };
            let at_seam = whole(claim, further(table), seam - table.first.unsigned_abs());
            let coverings = [within(left, UBig::ZERO), Some(at_seam), within(right, seam.clone())];
            let coverings: Vec<_> = coverings.into_iter().flatten().collect();
            let setting = Setting { word: writer.rule(&pairs.normal, pair), side: self.side };
            let numbers = [&UBig::ZERO, &(pairs.length(pair) - width), &rate.unsigned_abs().into()];
            claims.insert(pair, writer.lines.cover(setting, text, numbers, &coverings));
            output.send()?;
        }
        Ok(Rc::clone(&claims[&pattern]))
    }
}

/// How many entries a table has after its first.
fn further(table: &Table) -> UBig {
    table.stretches().last().map_or(0, |last| last.last - table.first).unsigned_abs().into()
}
