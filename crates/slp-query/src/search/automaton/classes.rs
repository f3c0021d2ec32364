//! The few classes of letters that the patterns can tell apart.

use hashbrown::HashMap;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use slp_core::internal::Job;
use slp_core::{Error, Grammar, Lettering};

use super::lists::Lists;
use super::look::Neighbour;
use super::nfa::Nfa;

/// What a text's letters are to its patterns. Each gives a letter a number, its *key*, and the sets
/// of letters in the automaton are ranges of keys.
pub(crate) enum Keys {
    /// The key is the byte, or the number of a letter that is none.
    Bytes { has_numbers: bool },
    /// The key is the number.
    Numbers,
    /// The key is the character's code.
    Characters,
    /// The names that the patterns have are numbered, and all others share one key.
    Tokens { keys: HashMap<String, u32>, ignore_case: bool },
}

impl Keys {
    /// The key of every name that no pattern has.
    const UNNAMED: u32 = u32::MAX;

    pub(crate) fn of(text: &Grammar, ignore_case: bool) -> Self {
        match text.lettering() {
            Lettering::Bytes => Self::Bytes { has_numbers: !text.is_bytes() },
            Lettering::Characters(_) => Self::Characters,
            Lettering::Tokens(_) => Self::Tokens { keys: HashMap::new(), ignore_case },
            _ => Self::Numbers,
        }
    }

    /// The key of a name in a pattern; none if no letter of the text can have that name.
    pub(crate) fn add_name(&mut self, name: &str) -> Option<u32> {
        match self {
            Self::Tokens { keys, ignore_case } => {
                let name = if *ignore_case { without_case(name) } else { name.into() };
                let next = keys.len();
                Some(*keys.entry(name).or_insert(next as u32))
            }
            Self::Characters => name.parse::<char>().ok().map(u32::from),
            Self::Bytes { .. } | Self::Numbers => None,
        }
    }

    fn of_letter(&self, letter: u32, lettering: &Lettering) -> u32 {
        let name = lettering.name(letter);
        let key = match self {
            Self::Bytes { .. } | Self::Numbers => Some(letter),
            Self::Characters => name.and_then(|name| name.chars().next()).map(u32::from),
            Self::Tokens { keys, ignore_case: true } => {
                name.and_then(|name| keys.get(&without_case(name)).copied())
            }
            Self::Tokens { keys, .. } => name.and_then(|name| keys.get(name).copied()),
        };
        key.unwrap_or(Self::UNNAMED)
    }
}

/// A name with each character replaced by the least one that it matches when case is ignored. Lower
/// case would not do, since it has two forms of the Greek sigma.
fn without_case(name: &str) -> String {
    let least = |character: char| {
        if character.is_ascii() {
            return character.to_ascii_uppercase();
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
        class.case_fold_simple();
        class.ranges()[0].start()
    };
    name.chars().map(least).collect()
}

/// Two letters are of one class if every set of the automaton has both or neither.
pub(crate) struct Classes {
    keys: Keys,
    lettering: Lettering,
    /// Where each interval of keys begins. No set begins or ends within one.
    starts: Vec<u32>,
    class_of_interval: Vec<u32>,
    /// The sets that have each class.
    sets: Lists,
    neighbours: Vec<Neighbour>,
}

impl Classes {
    pub(crate) fn new(
        nfa: &mut Nfa,
        keys: Keys,
        lettering: &Lettering,
        job: &mut Job,
    ) -> Result<Self, Error> {
        let kinds: Vec<_> = (Neighbour::needed_by(nfa.looks()).into_iter())
            .map(|(kind, ranges)| (kind, nfa.set(&ranges)))
            .collect();
        let mut starts = vec![0];
        for [first, last] in nfa.sets().flatten() {
            starts.extend([Some(*first), last.checked_add(1)].into_iter().flatten());
        }
        starts.sort_unstable();
        starts.dedup();

        let mut sets_of_interval = vec![Vec::new(); starts.len()];
        for (ranges, set) in nfa.sets().zip(0u32..) {
            for &[first, last] in ranges {
                let covered = starts.partition_point(|&start| start < first)
                    ..starts.partition_point(|&start| start <= last);
                job.work(covered.len())?;
                job.allocate(8 * covered.len())?;
                sets_of_interval[covered].iter_mut().for_each(|sets| sets.push(set));
            }
        }
        let mut sets = Lists::default();
        let class_of_interval = sets_of_interval.iter().map(|list| sets.number(list)).collect();
        let neighbour = |class| {
            let kind = kinds.iter().rfind(|(_, set)| sets.get(class).contains(set));
            kind.map_or(Neighbour::Other, |&(kind, _)| kind)
        };
        let neighbours = (0..sets.len() as u32).map(neighbour).collect();
        Ok(Self { keys, lettering: lettering.clone(), starts, class_of_interval, sets, neighbours })
    }

    pub(crate) fn len(&self) -> usize {
        self.sets.len()
    }

    pub(crate) fn of_letter(&self, letter: u32) -> u32 {
        let key = self.keys.of_letter(letter, &self.lettering);
        self.class_of_interval[self.starts.partition_point(|&start| start <= key) - 1]
    }

    /// The sets that have the letters of `class`, in increasing order.
    pub(crate) fn sets(&self, class: u32) -> &[u32] {
        self.sets.get(class)
    }

    pub(super) fn neighbour(&self, class: u32) -> Neighbour {
        self.neighbours[class as usize]
    }

    pub(crate) fn bytes(&self) -> usize {
        self.sets.bytes() + 8 * self.starts.len()
    }
}
