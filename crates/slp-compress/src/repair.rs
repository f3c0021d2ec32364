//! Re-Pair: replace the most frequent pair of adjacent symbols by a new one, until none repeats.
//!
//! All occurrences of a pair arise in the round that makes its younger symbol, and afterwards only
//! disappear. So each pair's positions are written once, side by side, and never relinked.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use slp_core::Error;
use slp_core::internal::Job;

/// The symbol between two sequences, which no pair includes. The text must begin and end with one.
pub(crate) const SEPARATOR: u32 = u32::MAX - 1;
const HOLE: u32 = u32::MAX;
const NO_PAIR: u32 = u32::MAX;

struct Pair {
    /// Its occurrences now; those that overlap in a run all count.
    count: u32,
    /// Its range of the positions, some of which have since gone stale.
    start: u32,
    end: u32,
}

struct State {
    text: Vec<u32>,
    /// At a symbol, the repeated pair that starts there. At both ends of a gap, the gap's length.
    links: Vec<u32>,
    pairs: Vec<Pair>,
    positions: Vec<u32>,
    /// Counts only fall, so a stale entry is put back when it comes up. Ties go to the oldest pair,
    /// which keeps the grammar low.
    queue: BinaryHeap<(u32, Reverse<u32>)>,
    /// Scratch space for [`track`](Self::track): a count and a pair for each key.
    keys: Vec<(u32, u32)>,
}

/// The text that is left, and the pair of each new symbol. Those of `text` are below `alphabet`.
pub(crate) fn repair(
    text: Vec<u32>,
    alphabet: usize,
    job: &mut Job,
) -> Result<(Vec<u32>, Vec<[u32; 2]>), Error> {
    let mut state = State::new(text);
    let mut rules = Vec::new();
    let mut replaced = Vec::new();
    let mut fresh = Vec::new();
    while let Some((count, Reverse(pair))) = state.queue.pop() {
        let current = state.pairs[pair as usize].count;
        if current == count {
            let symbol = (alphabet + rules.len()) as u32;
            rules.push(state.replace(pair, symbol, &mut replaced));
            state.track_around(symbol, &replaced, &mut fresh);
            job.work(replaced.len())?;
        } else if current > 1 {
            state.queue.push((current, Reverse(pair)));
        }
    }
    state.text.retain(|&symbol| symbol != HOLE);
    Ok((state.text, rules))
}

impl State {
    fn new(text: Vec<u32>) -> Self {
        let mut links = vec![NO_PAIR; text.len()];
        let mut keys = HashMap::new();
        let mut fresh = Vec::with_capacity(text.len());
        for (position, pair) in
            (0..).zip(text.windows(2)).filter(|(_, pair)| !pair.contains(&SEPARATOR))
        {
            let next_key = keys.len() as u32;
            links[position as usize] = *keys.entry((pair[0], pair[1])).or_insert(next_key);
            fresh.push(position);
        }
        let keys = vec![(0, NO_PAIR); keys.len()];
        let mut state = Self {
            text,
            links,
            pairs: Vec::new(),
            positions: Vec::new(),
            queue: BinaryHeap::new(),
            keys,
        };
        state.track(&fresh);
        state
    }

    fn after(&self, position: usize) -> usize {
        let next = position + 1;
        if self.text[next] == HOLE { next + self.links[next] as usize } else { next }
    }

    fn before(&self, position: usize) -> usize {
        let previous = position - 1;
        if self.text[previous] == HOLE {
            previous - self.links[previous] as usize
        } else {
            previous
        }
    }

    /// Replaces `pair` from left to right, noting where, and returns its two symbols.
    fn replace(&mut self, pair: u32, symbol: u32, replaced: &mut Vec<u32>) -> [u32; 2] {
        let Pair { start, end, .. } = self.pairs[pair as usize];
        let mut rule = [0; 2];
        replaced.clear();
        for index in start..end {
            let first = self.positions[index as usize] as usize;
            if self.links[first] != pair || self.text[first] == HOLE {
                continue;
            }
            let second = self.after(first);
            let previous = self.before(first);
            let next = self.after(second);
            for position in [previous, first, second] {
                let broken = std::mem::replace(&mut self.links[position], NO_PAIR);
                if let Some(broken) = self.pairs.get_mut(broken as usize) {
                    broken.count -= 1;
                }
            }
            rule = [self.text[first], self.text[second]];
            self.text[first] = symbol;
            self.text[second] = HOLE;
            let gap = (next - first - 1) as u32;
            self.links[first + 1] = gap;
            self.links[next - 1] = gap;
            replaced.push(first as u32);
        }
        rule
    }

    /// Tracks the pairs that `symbol` forms with its neighbours. Their key is neighbour and side.
    fn track_around(&mut self, symbol: u32, replaced: &[u32], fresh: &mut Vec<u32>) {
        self.keys.resize(self.keys.len().max(2 * symbol as usize + 2), (0, NO_PAIR));
        fresh.clear();
        for position in replaced.iter().map(|&position| position as usize) {
            let previous = self.before(position);
            let left = self.text[previous];
            let right = self.text[self.after(position)];
            if left != SEPARATOR && left != symbol {
                self.links[previous] = 2 * left;
                fresh.push(previous as u32);
            }
            if right != SEPARATOR {
                self.links[position] = 2 * right + 1;
                fresh.push(position as u32);
            }
        }
        self.track(fresh);
    }

    /// Turns the keys linked at the `fresh` positions into pairs, where they repeat.
    fn track(&mut self, fresh: &[u32]) {
        for &position in fresh {
            self.keys[self.links[position as usize] as usize].0 += 1;
        }
        for &position in fresh {
            let link = &mut self.links[position as usize];
            let (unplaced, pair) = &mut self.keys[*link as usize];
            if *pair == NO_PAIR && *unplaced > 1 {
                *pair = self.pairs.len() as u32;
                let start = self.positions.len() as u32;
                self.pairs.push(Pair { count: *unplaced, start, end: start + *unplaced });
                self.positions.resize((start + *unplaced) as usize, 0);
                self.queue.push((*unplaced, Reverse(*pair)));
            }
            *link = *pair;
            if let Some(pair) = self.pairs.get(*pair as usize) {
                self.positions[(pair.end - *unplaced) as usize] = position;
            }
            *unplaced -= 1;
            if *unplaced == 0 {
                *pair = NO_PAIR;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use slp_testkit::{Sample, for_seeds, random_word};

    use super::*;

    fn counts(text: &[u32]) -> HashMap<[u32; 2], usize> {
        let mut counts = HashMap::new();
        for pair in text.windows(2).filter(|pair| !pair.contains(&SEPARATOR)) {
            *counts.entry([pair[0], pair[1]]).or_default() += 1;
        }
        counts
    }

    #[test]
    fn each_round_takes_a_most_frequent_pair_as_a_naive_replay_shows() {
        for_seeds(1000, |rng| {
            let length = rng.usize(..200);
            let (random, repetitive) =
                (random_word(rng, &[0, 1, 2], length), Sample::random(rng, &[0, 1, 2], 300).word);
            let mut text =
                [vec![SEPARATOR], random, vec![SEPARATOR], repetitive, vec![SEPARATOR]].concat();
            let (left, rules) = repair(
                text.clone(),
                3,
                &mut slp_core::Control::default().job(slp_core::Stage::Pairing),
            )
            .unwrap();
            for (symbol, rule) in (3..).zip(rules) {
                let counts = counts(&text);
                assert!(counts[&rule] > 1 && counts.values().all(|&count| count <= counts[&rule]));
                while let Some(position) = text.windows(2).position(|pair| pair == rule) {
                    text.splice(position..position + 2, [symbol]);
                }
            }
            assert_eq!(text, left);
            assert!(counts(&text).values().all(|&count| count == 1));
        });
    }
}
