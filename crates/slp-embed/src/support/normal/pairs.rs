//! Words in which every rule falls into two halves.
//!
//! A power is cut at powers of two, so that all exponents of one base share their parts.

use std::ops::Range;

use dashu_int::ops::BitTest;
use slp_core::{Control, Error, Grammar, Limit, Rule, Stage, UBig};

use super::{Arity, Id, Node, Normal};

#[derive(Clone)]
pub(crate) struct Pairs {
    pub(crate) normal: Normal,
    /// The halves of each node. A letter has none, and nor has a node that the words do not use.
    halves: Vec<Option<[Id; 2]>>,
}

impl Pairs {
    /// At most how many pairs a grammar makes, with `2 log k` for a power `X^k`.
    pub(crate) fn count(grammar: &Grammar) -> u64 {
        let rules = grammar.rules();
        let for_power = |symbol| match rules.get(symbol) {
            Rule::Power(_, exponent) => 2 * exponent.value().bit_len() as u64,
            _ => 0,
        };
        grammar.size().saturating_add(rules.symbols().map(for_power).sum())
    }

    /// The two words as its two roots. A rule of both is one node.
    pub(crate) fn of_both(
        pattern: &Grammar,
        text: &Grammar,
        control: Control,
    ) -> Result<Self, Error> {
        let mut normal = Normal::of(pattern, Arity::Two, control)?;
        let text = normal.add_words(text, Arity::Two, Normal::letter, control)?;
        normal.roots.extend(text);
        Self::of(normal, control)
    }

    /// Halves the rules that the roots use. Their concatenations must have two items each.
    pub(crate) fn of(mut normal: Normal, control: Control) -> Result<Self, Error> {
        let mut job = control.job(Stage::Building);
        let mut waiting: Vec<Id> = normal.roots.iter().flatten().copied().collect();
        let mut halves = vec![None; normal.nodes.len()];
        while let Some(id) = waiting.pop() {
            let parts = match normal.node(id) {
                _ if halves[id as usize].is_some() => continue,
                Node::Letter(_) => continue,
                Node::Concat(range) => [range.start, range.end - 1].map(|item| normal.items[item]),
                Node::Power(base, copies) => {
                    let base = *base;
                    let first = UBig::ONE << ((copies - 1u8).bit_len() - 1);
                    i32::try_from(normal.nodes.len()).map_err(|_| Limit::Rules)?;
                    job.allocate(200 + normal.length(id).bit_len() / 2)?;
                    [first.clone(), copies - first]
                        .map(|copies| normal.power(base, copies).unwrap_or(base))
                }
            };
            job.work(2)?;
            halves.resize(normal.nodes.len(), None);
            halves[id as usize] = Some(parts);
            waiting.extend(parts);
        }
        Ok(Self { normal, halves })
    }

    #[inline]
    pub(crate) fn halves(&self, id: Id) -> Option<[Id; 2]> {
        self.halves[id as usize]
    }

    pub(crate) fn length(&self, id: Id) -> &UBig {
        self.normal.length(id)
    }

    /// Nodes that spell the letters of `word` in `range`, the last first.
    pub(crate) fn slice(&self, word: Option<Id>, range: Range<&UBig>) -> Vec<Id> {
        let mut waiting: Vec<_> = word.map(|word| (word, UBig::ZERO)).into_iter().collect();
        let mut nodes = Vec::new();
        while let Some((id, start)) = waiting.pop() {
            let end = &start + self.length(id);
            if *range.start <= start && end <= *range.end {
                nodes.push(id);
            } else if let Some([left, right]) =
                self.halves(id).filter(|_| *range.start < end && start < *range.end)
            {
                let seam = &start + self.length(left);
                waiting.extend([(left, start), (right, seam)]);
            }
        }
        nodes
    }

    /// The pairs of at least `least` letters that `word` uses, each after its halves.
    pub(crate) fn long_pairs(&self, word: Id, least: &UBig) -> Vec<(Id, [Id; 2])> {
        let mut is_seen = vec![false; self.halves.len()];
        let mut pairs = Vec::new();
        let mut waiting = vec![(word, false)];
        while let Some((id, has_halves)) = waiting.pop() {
            let Some([left, right]) = self.halves(id).filter(|_| self.length(id) >= least) else {
                continue;
            };
            if has_halves {
                pairs.push((id, [left, right]));
            } else if !std::mem::replace(&mut is_seen[id as usize], true) {
                waiting.extend([(id, true), (left, false), (right, false)]);
            }
        }
        pairs
    }
}
