//! Which rules are tried, and where: one short word that has every window of the pattern.

use std::ops::Range;

use hashbrown::HashMap;
use slp_core::{Control, Stage, UBig};

use crate::Error;
use crate::support::normal::pairs::Pairs;
use crate::support::normal::{Arity, Id, Normal};
use crate::support::words::Words;

/// No scan of that word overflows a machine word.
const LARGEST_SCALE: u32 = 40;
const MOST_STRETCHES: usize = 1 << 18;
/// A rule of up to this many windows is used whole, since a cut one shares fewer results.
const LONGEST_WHOLE: u64 = 4;

/// The pattern's `letters` twice, so that a whole window begins at each of them, and the text.
pub(super) fn pairs(words: Words, letters: &Range<UBig>, control: Control) -> Result<Pairs, Error> {
    let is_whole = letters.start.is_zero() && letters.end == words.pattern.length();
    let part = (!is_whole).then(|| words.pattern.slice(letters.clone(), control)).transpose()?;
    let mut normal = Normal::of(part.as_ref().unwrap_or(words.pattern), Arity::Two, control)?;
    let twice = normal.roots[0].map(|pattern| normal.concat(&[pattern; 2]));
    normal.roots =
        vec![twice, normal.add_words(words.text, Arity::Two, Normal::letter, control)?[0]];
    Ok(Pairs::of(normal, control)?)
}

/// A pair of the pattern that holds a window, and the stretch that has those across its seam.
pub(super) struct Seam {
    pub(super) pair: Id,
    pub(super) halves: [Id; 2],
    pub(super) stretch: usize,
}

pub(super) struct Survey {
    /// The letters in a window. Short rules have fewer.
    pub(super) width: u64,
    /// The distance between the entries that are tried. Scans that start so close together mostly
    /// merge, and a rule's advance varies by about as much anyway.
    spacing: u64,
    /// All nodes, and as the root the word of the windows.
    pub(super) windows: Normal,
    /// The first and the last entry of each stretch of that word. Every window of the pattern begins
    /// at an entry of some stretch.
    pub(super) stretches: Vec<[u64; 2]>,
    /// Each after its halves.
    pub(super) seams: Vec<Seam>,
    /// The pairs of the text that are not short, each after its halves.
    pub(super) long_rules: Vec<(Id, [Id; 2])>,
    /// The short rules that long ones use, in order, but for those too short to gain from a trial.
    pub(super) rules: Vec<Id>,
}

impl Survey {
    /// None once the short rules would be nearly as long as the words.
    pub(super) fn new(pairs: &Pairs, scale: u32, control: Control) -> Result<Option<Self>, Error> {
        let width = 1u64 << scale.min(LARGEST_SCALE);
        let spacing = 1u64 << (scale.min(LARGEST_SCALE) / 2);
        let long = |root: usize| {
            pairs.normal.roots[root].filter(|&root| *pairs.length(root) >= (4 * width).into())
        };
        let (Some(pattern), Some(text), ..=LARGEST_SCALE) = (long(0), long(1), scale) else {
            return Ok(None);
        };

        let mut windows = pairs.normal.clone();
        let mut job = control.job(Stage::Building);
        let least = UBig::from(width);
        let mut names = HashMap::new();
        let mut words = Vec::new();
        let mut stretches = Vec::new();
        let mut end = 0;
        // For each long pair, the lowest long one at its start and at its end.
        let mut edges: HashMap<Id, [Id; 2]> = HashMap::new();
        let mut seams = Vec::new();
        for (pair, halves) in pairs.long_pairs(pattern, &least) {
            let edge = |half: usize, edge: usize| edges.get(&halves[half]).map(|edges| edges[edge]);
            let name = [0, 1].map(|half| edge(half, 1 - half).unwrap_or(halves[half]));
            edges.insert(pair, [0, 1].map(|half| edge(half, half).unwrap_or(pair)));
            let stretch = *names.entry(name).or_insert(stretches.len());
            seams.push(Seam { pair, halves, stretch });
            job.work(1)?;
            if stretch < stretches.len() {
                continue;
            }
            let sides = [0, 1].map(|half| {
                let parts = near_edge(pairs, name[half], 1 - half, width);
                (parts.len(), windows.pair_up(parts))
            });
            job.work(sides[0].0 + sides[1].0)?;
            job.allocate(200 * (sides[0].0 + sides[1].0))?;
            let [left, right] =
                sides.map(|(_, side)| u64::try_from(windows.length(side)).unwrap_or(0));
            let seam = end + left;
            stretches.push([seam - left.min(width - 1), seam + right.min(width - 1) - width]);
            words.push(windows.concat(&sides.map(|(_, side)| side)));
            end = seam + right;
            if stretches.len() > MOST_STRETCHES {
                return Ok(None);
            }
        }
        windows.roots = vec![Some(windows.pair_up(words))];

        let long_rules = pairs.long_pairs(text, &least);
        let gains = |&rule: &Id| {
            u64::try_from(pairs.length(rule)).is_ok_and(|length| spacing < length && length < width)
        };
        let mut rules: Vec<Id> =
            long_rules.iter().flat_map(|&(_, halves)| halves).filter(gains).collect();
        rules.sort_unstable();
        rules.dedup();
        Ok(Some(Self { width, spacing, windows, stretches, seams, long_rules, rules }))
    }

    pub(super) fn entry_after(&self, stretch: usize, entry: u64) -> Option<u64> {
        let [_, last] = self.stretches[stretch];
        (entry < last).then(|| last.min(entry + self.spacing))
    }

    /// Between two entries that were tried the exit lies between theirs, so the advance is off by
    /// at most this much.
    pub(super) fn error(&self) -> u64 {
        self.spacing - 1
    }
}

/// Nodes in a row that spell at least `width` letters at the start (0) or the end (1) of `node`, or all
/// of it, and not very many more.
fn near_edge(pairs: &Pairs, mut node: Id, edge: usize, width: u64) -> Vec<Id> {
    let mut parts = Vec::new();
    let mut wanted = UBig::from(width);
    let longest = UBig::from(LONGEST_WHOLE * width);
    while let Some(halves) = pairs.halves(node).filter(|_| *pairs.length(node) > longest) {
        node = halves[edge];
        if *pairs.length(node) < wanted {
            wanted -= pairs.length(node);
            parts.push(std::mem::replace(&mut node, halves[1 - edge]));
        }
    }
    parts.push(node);
    if edge == 1 {
        parts.reverse();
    }
    parts
}
