//! What the unit tests share: a pair of short words, a point on the scan's way, and the plain answer.

use slp_core::{Control, Grammar};
use slp_testkit::pairs::Relation;
use slp_testkit::{Rng, Sample, alphabet, expand, scan};

use crate::decide::prover::{Candidate, Finding, Prover, Side, Situation};
use crate::methods::recompression::Recompressed;
use crate::support::normal::{Id, Node, Normal};
use crate::support::words::{Position, Words};

pub(crate) struct Case {
    pub(crate) grammars: [Grammar; 2],
    /// The start, or some other point on the scan's way but its end.
    pub(crate) from: Position,
    pub(crate) end: Position,
    pub(crate) memory: usize,
}

impl Case {
    /// Half of the pairs are related. Neither word is empty.
    pub(crate) fn random(rng: &mut Rng) -> Self {
        let letters = alphabet(rng);
        let is_related = rng.bool();
        let unrelated = |rng: &mut Rng| {
            let sample = [Sample::random, Sample::mixed][rng.usize(..2)](rng, letters, 10_000);
            if sample.word.is_empty() {
                Grammar::from_letters(letters).unwrap()
            } else {
                sample.grammar
            }
        };
        let grammars =
            if is_related { Relation::small_pair(rng) } else { [unrelated(rng), unrelated(rng)] };
        Self::of(grammars, rng)
    }

    /// These words, at the start or at some point on their scan's way.
    pub(crate) fn of(grammars: [Grammar; 2], rng: &mut Rng) -> Self {
        let [pattern, text] = grammars.each_ref().map(expand);
        let (matched, scanned) = scan(&pattern, &text);
        let before = if rng.bool() { rng.usize(..scanned) } else { 0 };
        Self {
            grammars,
            from: Position::new(scan(&pattern, &text[..before]).0, before),
            end: Position::new(matched, scanned),
            memory: [1 << 30, 64 << 10, 2000, 0][rng.usize(..4)],
        }
    }

    pub(crate) fn words(&self) -> Words<'_> {
        Words::of(&self.grammars)
    }

    pub(crate) fn embeds(&self) -> bool {
        self.end.matched == self.grammars[0].length()
    }

    pub(crate) fn begin<'a>(&self, candidate: Candidate<'a>) -> Box<dyn Prover + 'a> {
        let mut prover = (candidate.begin)(&self.from, Control::default()).unwrap();
        prover.limit_memory(self.memory);
        prover
    }

    pub(crate) fn recompressed(&self) -> Recompressed {
        Recompressed::of(self.words(), &self.from, Control::default()).unwrap()
    }

    /// Asserts that a bound holds, and returns whether it is strict.
    pub(crate) fn is_within(&self, side: Side, bound: &Position) -> bool {
        let [low, high] = if side == Side::Lower { [bound, &self.end] } else { [&self.end, bound] };
        let holds = low.matched <= high.matched && low.scanned >= high.scanned;
        assert!(holds, "{:?} has no {side:?} bound {bound:?}", self.end);
        *bound != self.end
    }
}

/// The letters of a node.
pub(crate) fn word_of(normal: &Normal, id: Id) -> Vec<u32> {
    match normal.node(id) {
        Node::Letter(letter) => vec![*letter],
        Node::Concat(range) => {
            normal.items[range.clone()].iter().flat_map(|&item| word_of(normal, item)).collect()
        }
        Node::Power(base, copies) => word_of(normal, *base).repeat(copies.try_into().unwrap()),
    }
}

/// What a prover finds in short turns, beyond its progress.
pub(crate) fn findings<'a>(
    prover: &'a mut dyn Prover,
    situation: &'a Situation,
) -> impl Iterator<Item = Finding> + 'a {
    std::iter::repeat_with(|| prover.run(1 << 12, situation, Control::default()).unwrap())
        .take_while(|finding| !matches!(finding, Finding::Exhausted))
        .filter(|finding| {
            !matches!(finding, Finding::Nothing | Finding::Passes(_) | Finding::Progress { .. })
        })
}
