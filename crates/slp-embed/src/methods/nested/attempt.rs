//! One attempt to embed a rule of the pattern in a rule of the text.
//!
//! It is the greedy scan, on the top levels of both. Its "letters" are rules, and one matches another
//! if it is known to embed in it.

use hashbrown::HashMap;
use slp_core::UBig;

use super::opened::{Opened, levels_of};
use super::rules::Rules;
use crate::decide::tuning::nested::MOST_JOINED;
use crate::support::normal::{Id, Node};

/// A rule of the pattern, and one of the text.
pub(super) type Pair = [Id; 2];

/// The attempt cannot go on before this pair has its answer.
pub(super) struct Unknown(pub(super) Pair);

/// How much of the opened pattern rule has matched: so many leaves, and so many copies of the next.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    leaf: usize,
    copies: UBig,
}

/// What a scan did, for its certificate. The moves read the parts of a text rule from left to right.
pub(super) enum Move {
    /// The pair's pattern rule is matched within its text rule, so many times in a row.
    Embed(Pair, UBig),
    Skip,
    /// The moves up to the matching `Close` read the parts of this rule.
    Open(Id),
    Close,
}

pub(super) struct Attempt<'a> {
    pub(super) rules: &'a Rules,
    pub(super) answers: &'a HashMap<Pair, bool>,
    pub(super) pair: Pair,
    pub(super) pattern: &'a Opened,
    /// The moves, if they are wanted.
    pub(super) moves: Option<Vec<Move>>,
    pub(super) steps: u64,
}

impl Attempt<'_> {
    pub(super) fn is_complete(&self, place: &Place) -> bool {
        place.leaf == self.pattern.leaves()
    }

    fn note(&mut self, new: impl FnOnce() -> Move) {
        if let Some(moves) = &mut self.moves {
            moves.push(new());
        }
    }

    fn moves_so_far(&self) -> usize {
        self.moves.as_ref().map_or(0, Vec::len)
    }

    fn take_back(&mut self, moves_before: usize) {
        self.moves.iter_mut().for_each(|moves| moves.truncate(moves_before));
    }

    /// Every pair that is asked is smaller than the attempt's own, so the questions come to an end.
    #[inline]
    fn embeds(&mut self, pair: Pair) -> Result<bool, Unknown> {
        self.steps += 1;
        if pair == self.pair {
            return Ok(false);
        }
        let answer = self.rules.at_a_glance(pair[0], pair[1]);
        answer.or_else(|| self.answers.get(&pair).copied()).ok_or(Unknown(pair))
    }

    /// Reads the parts of the attempt's text rule, from `item` on. If an answer is missing, `item` and
    /// `place` say where to go on.
    pub(super) fn run(
        &mut self,
        item: &mut usize,
        place: &mut Place,
        levels: u32,
    ) -> Result<(), Unknown> {
        let normal = &self.rules.normal;
        let text = self.pair[1];
        let levels = levels.saturating_sub(levels_of(normal.child_count(text)));
        let Node::Concat(range) = normal.node(text) else {
            *place = self.read_copies(place.clone(), text, levels)?;
            return Ok(());
        };
        while *item < range.len() && !self.is_complete(place) {
            *place = self.read(place, normal.items[range.start + *item], levels)?;
            *item += 1;
        }
        Ok(())
    }

    /// Reads `text` as a whole or by its parts, whichever matches more. A power of the text takes no
    /// level, since its copies may have been neighbours that were merged. No base is a power, so the
    /// recursion is at most about twice as deep as `levels`.
    fn read(&mut self, place: &Place, text: Id, levels: u32) -> Result<Place, Unknown> {
        let whole = self.longest_within(place, text)?;
        let reached = whole.as_ref().map_or(place, |(end, _)| end);
        let normal = &self.rules.normal;
        let parts = normal.child_count(text);
        let cost = levels_of(parts);
        if parts > 0 && cost <= levels && !self.is_complete(reached) {
            let moves_before = self.moves_so_far();
            self.note(|| Move::Open(text));
            let mut end = place.clone();
            if let Node::Concat(range) = normal.node(text) {
                for &item in &normal.items[range.clone()] {
                    if !self.is_complete(&end) {
                        end = self.read(&end, item, levels - cost)?;
                    }
                }
            } else {
                end = self.read_copies(end, text, levels - cost)?;
            }
            if end > *reached {
                self.note(|| Move::Close);
                return Ok(end);
            }
            self.take_back(moves_before);
        }
        self.note(|| {
            whole.as_ref().map_or(Move::Skip, |&(_, rule)| Move::Embed([rule, text], UBig::ONE))
        });
        Ok(whole.map_or_else(|| place.clone(), |(end, _)| end))
    }

    /// The longest rule that begins at `place` and embeds in `text`, and where it ends.
    fn longest_within(&mut self, place: &Place, text: Id) -> Result<Option<(Place, Id)>, Unknown> {
        if place.copies.is_zero() {
            for subtree in self.pattern.beginning_at(place.leaf) {
                if self.embeds([subtree.node, text])? {
                    return Ok(Some((
                        Place { leaf: subtree.end, copies: UBig::ZERO },
                        subtree.node,
                    )));
                }
            }
        }
        let Some((base, left)) = self.power_at(place) else { return Ok(None) };
        for copies in (1..=MOST_JOINED).rev().filter(|&copies| left >= copies.into()) {
            let rule = self.rules.joined(base, copies);
            if self.embeds([rule, text])? {
                return Ok(Some((after(place, copies.into(), &left), rule)));
            }
        }
        Ok(None)
    }

    /// The base of the leaf at `place`, and its copies that are left, if it is a power.
    fn power_at(&self, place: &Place) -> Option<(Id, UBig)> {
        let leaf = self.pattern.beginning_at(place.leaf).last()?.node;
        let Node::Power(base, copies) = self.rules.normal.node(leaf) else { return None };
        Some((*base, copies - &place.copies))
    }

    /// Reads the copies of a power of the text.
    fn read_copies(&mut self, mut place: Place, power: Id, levels: u32) -> Result<Place, Unknown> {
        let (base, copies) = self.rules.normal.unfold(power);
        let mut given = copies.clone();
        // Copies that are read one at a time must not go through a long power of the pattern.
        for _ in 0..(MOST_JOINED + 1) * self.pattern.leaves() {
            if given.is_zero() || self.is_complete(&place) {
                break;
            }
            if let Some(end) = self.match_powers(&place, base, &mut given)? {
                place = end;
                continue;
            }
            let moves_before = self.moves_so_far();
            let end = self.read(&place, base, levels)?;
            if end > place {
                place = end;
                given -= 1u8;
                continue;
            }
            // A rule that is too long for one copy may fit into a few.
            self.take_back(moves_before);
            let Some(end) = self.match_in_joined(&place, base, &mut given)? else { break };
            place = end;
        }
        Ok(place)
    }

    /// Matches as many copies of a power at `place` as the `given` copies of `text` hold, if a few of
    /// the one embed in a few of the other.
    fn match_powers(
        &mut self,
        place: &Place,
        text: Id,
        given: &mut UBig,
    ) -> Result<Option<Place>, Unknown> {
        let Some((base, wanted)) = self.power_at(place) else { return Ok(None) };
        let several_in_one = (1..=MOST_JOINED).rev().map(|copies| [copies, 1]);
        let one_in_several = (2..=MOST_JOINED).map(|copies| [1, copies]);
        for [matched, read] in several_in_one.chain(one_in_several) {
            let times = (&wanted / matched).min(&*given / read);
            let pair = [self.rules.joined(base, matched), self.rules.joined(text, read)];
            if !times.is_zero() && self.embeds(pair)? {
                *given -= &times * read;
                let end = after(place, &times * matched, &wanted);
                self.note(|| Move::Embed(pair, times));
                return Ok(Some(end));
            }
        }
        Ok(None)
    }

    /// Matches one rule at `place` in as few of the `given` copies of `text` as will do.
    fn match_in_joined(
        &mut self,
        place: &Place,
        text: Id,
        given: &mut UBig,
    ) -> Result<Option<Place>, Unknown> {
        for copies in (2..=MOST_JOINED).filter(|&copies| *given >= copies.into()) {
            let joined = self.rules.joined(text, copies);
            if let Some((end, rule)) = self.longest_within(place, joined)? {
                *given -= copies;
                self.note(|| Move::Embed([rule, joined], UBig::ONE));
                return Ok(Some(end));
            }
        }
        Ok(None)
    }
}

/// The place so many `copies` after `place`, in a power that has `left` more.
fn after(place: &Place, copies: UBig, left: &UBig) -> Place {
    if copies == *left {
        Place { leaf: place.leaf + 1, copies: UBig::ZERO }
    } else {
        Place { leaf: place.leaf, copies: &place.copies + copies }
    }
}
