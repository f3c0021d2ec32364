//! The rules of both words, with what refuses most pairs of them at once.

use hashbrown::HashMap;
use slp_core::{Control, Stage, UBig};

use crate::Error;
use crate::decide::tuning::nested::MOST_JOINED;
use crate::support::normal::{Arity, Id, Node, Normal};
use crate::support::words::Words;

/// Letters are counted in so many groups.
const GROUPS: usize = 6;
/// Counts are rounded, so one must exceed another by this factor to be greater.
const ROUNDING: f64 = 1.0 + 1e-11;

/// What a word is made of, roughly.
#[derive(Clone, Copy, Default)]
struct Census {
    /// A bit for each letter that it has. Past 64 letters, they share bits.
    letters: u64,
    counts: [f64; GROUPS],
}

pub(super) struct Rules {
    /// Its roots are the pattern and the text. A rule of both words is one node.
    pub(super) normal: Normal,
    censuses: Vec<Census>,
    /// For the base of each power, the nodes of 2, 3 and more copies, up to [`MOST_JOINED`].
    joined: HashMap<Id, Vec<Id>>,
}

impl Rules {
    pub(super) fn of(words: Words, arity: Arity, control: Control) -> Result<Self, Error> {
        let mut normal = Normal::of(words.pattern, arity, control)?;
        let text = normal.add_words(words.text, arity, Normal::letter, control)?;
        normal.roots.extend(text);
        control.job(Stage::Building).allocate(normal.nodes.len() * 4 * size_of::<Census>())?;

        let mut joined = HashMap::new();
        for node in 0..normal.nodes.len() as Id {
            if let Node::Power(base, _) = *normal.node(node) {
                let powers = || {
                    (2..=MOST_JOINED)
                        .filter_map(|copies| normal.power(base, copies.into()))
                        .collect()
                };
                joined.entry(base).or_insert_with(powers);
            }
        }
        let censuses = censuses(&normal);
        Ok(Self { normal, censuses, joined })
    }

    /// The pattern and the text, unless one is empty.
    pub(super) fn roots(&self) -> Option<[Id; 2]> {
        Some([self.normal.roots[0]?, self.normal.roots[1]?])
    }

    /// The node of so many `copies` of the base of a power, from 1 to [`MOST_JOINED`].
    pub(super) fn joined(&self, base: Id, copies: usize) -> Id {
        copies.checked_sub(2).map_or(base, |index| self.joined[&base][index])
    }

    /// Whether `pattern` embeds in `text`, if that shows without a scan.
    #[inline]
    pub(super) fn at_a_glance(&self, pattern: Id, text: Id) -> Option<bool> {
        if pattern == text {
            return Some(true);
        }
        let wanted = &self.censuses[pattern as usize];
        let given = &self.censuses[text as usize];
        let has_more = wanted
            .counts
            .iter()
            .zip(given.counts)
            .any(|(&wanted, given)| wanted > given * ROUNDING);
        let cannot = has_more
            || wanted.letters & !given.letters != 0
            || self.normal.length(pattern) > self.normal.length(text)
            || matches!(self.normal.node(text), Node::Letter(_));
        cannot.then_some(false)
    }
}

fn censuses(normal: &Normal) -> Vec<Census> {
    let mut censuses: Vec<Census> = Vec::with_capacity(normal.nodes.len());
    let mut letters = 0;
    for node in &normal.nodes {
        let mut census = Census::default();
        let copies = match node {
            Node::Letter(_) => {
                census.letters = 1 << (letters % 64);
                census.counts[letters % GROUPS] = 1.0;
                letters += 1;
                &UBig::ONE
            }
            Node::Concat(_) => &UBig::ONE,
            Node::Power(_, copies) => copies,
        };
        // A count that overflows is infinite, and then refuses nothing.
        let copies = copies.to_f64().value().min(f64::MAX);
        for child in normal.children(node) {
            let part = &censuses[child as usize];
            census.letters |= part.letters;
            for (count, own) in census.counts.iter_mut().zip(part.counts) {
                *count += copies * own;
            }
        }
        censuses.push(census);
    }
    censuses
}
