//! The time and the memory that a check may take. `formats/certificate.md` states the same limits.

use dashu_int::{IBig, ops::BitTest};

use crate::error::{Cause, Result};

/// The caller's limits on a check. The checker has others, which follow from the question and from
/// what the certificate says.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Limits<'a> {
    /// The most moves in reading and counting letters, over the whole certificate; 2^34 by default.
    pub scanning: u64,
    /// Roughly the most bytes to hold; by default there is no such limit.
    pub memory: usize,
    /// Asked many times a second whether to stop.
    pub stop: &'a dyn Fn() -> bool,
}

impl Default for Limits<'_> {
    fn default() -> Self {
        Self { scanning: 1 << 34, memory: usize::MAX, stop: &|| false }
    }
}

/// The moves that any check may take.
const FREE_MOVES: u64 = 1 << 20;
/// The moves that a byte of a statement, an item of the grammars or a letter of the words earns.
const MOVES_PER_UNIT: u64 = 1024;
/// Each byte of a rule lets this many more moves be saved, since one comparison may visit all rules.
const SAVINGS_PER_RULE_BYTE: u64 = 16;
/// The memory that any check may take.
const FREE_MEMORY: u64 = 32 << 20;
/// The memory that a byte of a statement earns, for as long as the statement is held.
const MEMORY_PER_BYTE: u64 = 32;
/// Each item of the grammars earns the memory for this many of the largest numbers.
const NUMBERS_PER_ITEM: u64 = 64;
/// Adding numbers of this many bits takes about as long as the rest of a move.
const BITS_PER_MOVE: u64 = 1024;
/// The caller is asked whether to stop after this many moves.
const MOVES_BETWEEN_POLLS: u64 = 1 << 16;

/// How many moves it costs to add or to compare numbers of this size. To multiply or to divide two
/// numbers costs the product of their weights.
#[inline]
pub(crate) fn weight(number: &IBig) -> u64 {
    weight_of_bits(number.bit_len())
}

#[inline]
fn weight_of_bits(bits: usize) -> u64 {
    (bits as u64 / BITS_PER_MOVE).max(1)
}

/// The sizes of the question that the limits follow from.
pub(crate) struct Sizes {
    /// The rules of the grammars, and their items.
    pub(crate) items: u64,
    /// The lengths of the pattern and a record, summed over the records.
    pub(crate) letters: u64,
    pub(crate) most_bits: usize,
}

/// Something that stays in memory.
#[derive(Clone, Copy, Default)]
pub(crate) struct Holding {
    pub(crate) bytes: usize,
    /// The bytes of the statement that asked for it.
    pub(crate) said: u64,
}

/// Work is counted in moves. A move goes from a rule to one of its parts, with small numbers.
pub(crate) struct Budget<'a> {
    limits: Limits<'a>,
    /// The moves that have been earned and not yet taken.
    saved: u64,
    /// Savings above this lapse, so that padding a certificate buys no long comparison.
    most_saved: u64,
    /// The bytes of the certificate that have earned their moves.
    said: u64,
    /// The moves that the words' letters have earned, which serve only for scanning.
    for_scanning: u64,
    /// The moves of scanning that have been paid for in advance, so that each takes one subtraction.
    prepaid: u64,
    since_polled: u64,
    held: u64,
    most_held: u64,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(limits: Limits<'a>, Sizes { items, letters, most_bits }: Sizes) -> Self {
        let saved = FREE_MOVES + MOVES_PER_UNIT * items * weight_of_bits(most_bits);
        Self {
            limits,
            saved,
            most_saved: saved,
            said: 0,
            for_scanning: letters.saturating_mul(MOVES_PER_UNIT),
            prepaid: 0,
            since_polled: 0,
            held: 0,
            most_held: FREE_MEMORY + NUMBERS_PER_ITEM * items * (most_bits as u64 / 8),
        }
    }

    /// Earns the moves of the certificate's fields, up to the `said` bytes that have now been read.
    #[inline]
    pub(crate) fn earn(&mut self, said: u64) -> Result {
        let bytes = said - std::mem::replace(&mut self.said, said);
        if bytes > 0 {
            self.saved = self.saved.min(self.most_saved) + bytes * MOVES_PER_UNIT;
        }
        self.poll(bytes)
    }

    /// Lets more moves be saved, for a rule of so many bytes.
    pub(crate) fn admit_rule(&mut self, said: u64) {
        self.most_saved += said * SAVINGS_PER_RULE_BYTE;
    }

    #[inline]
    pub(crate) fn compare(&mut self, moves: u64) -> Result {
        self.spend(moves, "comparing stretches that are parsed unalike")
    }

    #[inline]
    pub(crate) fn compute(&mut self, moves: u64) -> Result {
        self.spend(moves, "computing with large numbers")
    }

    #[inline(always)]
    pub(crate) fn scan(&mut self, moves: u64) -> Result {
        if moves > self.prepaid {
            return self.pay_for_scanning(moves);
        }
        self.prepaid -= moves;
        Ok(())
    }

    /// Pays for `moves`, and for many more in advance if the words' letters have earned them.
    #[cold]
    fn pay_for_scanning(&mut self, moves: u64) -> Result {
        let owed = moves - std::mem::take(&mut self.prepaid);
        let left = self.limits.scanning.checked_sub(owed);
        self.limits.scanning = left.ok_or(Cause::GaveUp("plain scanning"))?;
        let Some(earned) = self.for_scanning.checked_sub(owed) else {
            return self.spend(owed, "plain scanning");
        };
        self.prepaid = MOVES_BETWEEN_POLLS.min(earned).min(self.limits.scanning);
        self.for_scanning = earned - self.prepaid;
        self.limits.scanning -= self.prepaid;
        self.poll(owed + self.prepaid)
    }

    #[inline]
    fn spend(&mut self, moves: u64, task: &'static str) -> Result {
        if moves > self.saved {
            return Err(Cause::GaveUp(task));
        }
        self.saved -= moves;
        self.poll(moves)
    }

    /// Counts work that has no limit of its own, so that the caller can stop it.
    #[inline]
    pub(crate) fn poll(&mut self, moves: u64) -> Result {
        self.since_polled += moves;
        if self.since_polled < MOVES_BETWEEN_POLLS {
            return Ok(());
        }
        self.since_polled = 0;
        if (self.limits.stop)() { Err(Cause::Stopped) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn hold(&mut self, Holding { bytes, said }: Holding) -> Result {
        self.held += bytes as u64;
        self.most_held += said * MEMORY_PER_BYTE;
        if self.held > self.most_held.min(self.limits.memory as u64) {
            return Err(Cause::GaveUp("memory"));
        }
        Ok(())
    }

    /// Holds memory whose size follows from the question alone, which only the caller limits.
    pub(crate) fn hold_for_question(&mut self, bytes: usize) -> Result {
        self.most_held += bytes as u64;
        self.hold(Holding { bytes, said: 0 })
    }

    #[inline]
    pub(crate) fn release(&mut self, Holding { bytes, said }: Holding) {
        self.held -= bytes as u64;
        self.most_held -= said * MEMORY_PER_BYTE;
    }
}
