//! Lists of numbers, each stored once.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// Numbers distinct lists from 0, in the order in which they are first added.
#[derive(Default)]
pub(super) struct Lists {
    items: Vec<u32>,
    ends: Vec<usize>,
    /// Each list's number, with half of its hash.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

impl Lists {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(super) fn get(&self, number: u32) -> &[u32] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.items[start..self.ends[number as usize]]
    }

    pub(super) fn number(&mut self, list: &[u32]) -> u32 {
        let half = self.hasher.hash_one(list) as u32;
        let hash = |half: u32| u64::from(half) << 32 | u64::from(half);
        let is_same = |&(number, other): &(u32, u32)| other == half && self.get(number) == list;
        if let Some(&(number, _)) = self.table.find(hash(half), is_same) {
            return number;
        }
        let number = self.ends.len() as u32;
        self.items.extend_from_slice(list);
        self.ends.push(self.items.len());
        self.table.insert_unique(hash(half), (number, half), |&(_, half)| hash(half));
        number
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.items[..]) + size_of_val(&self.ends[..]) + self.table.allocation_size()
    }
}
