//! Grammars whose rules are numbered in order, straight after the letters.

use slp_core::internal::Job;
use slp_core::{Builder, Control, Grammar, Stage, Symbol};

use crate::diagnostic::Fault;

pub(super) struct Numbered<'a> {
    builder: Builder,
    alphabet_size: u32,
    /// The byte of each letter; empty if letters stand for themselves.
    map: &'a [u8],
    rules: Vec<Symbol>,
    used: Vec<bool>,
    /// The right-hand side being read.
    symbols: Vec<Symbol>,
    job: Job<'a>,
}

impl<'a> Numbered<'a> {
    pub(super) fn new(alphabet_size: u32, map: &'a [u8], control: Control<'a>) -> Self {
        Self {
            builder: Builder::new(),
            alphabet_size,
            map,
            rules: Vec::new(),
            used: Vec::new(),
            symbols: Vec::new(),
            job: control.job(Stage::Parsing),
        }
    }

    /// Counts a step of reading, and asks for the memory of the rules.
    #[inline]
    pub(super) fn account(&mut self) -> Result<(), Fault> {
        self.job.hold(24 * self.rules.len() + 8 * self.symbols.len())?;
        Ok(self.job.work(1)?)
    }

    /// Appends a symbol to the current right-hand side, or says why it cannot.
    #[inline]
    pub(super) fn push(&mut self, number: u32) -> Result<(), String> {
        let symbol = match number.checked_sub(self.alphabet_size) {
            None => {
                let letter = self.map.get(number as usize).map_or(number, |&byte| byte.into());
                self.builder.letter(letter).map_err(|error| error.to_string())?
            }
            Some(rule) => {
                let undefined = || format!("symbol {number} is used before it is defined");
                *self.used.get_mut(rule as usize).ok_or_else(undefined)? = true;
                self.rules[rule as usize]
            }
        };
        self.symbols.push(symbol);
        Ok(())
    }

    /// Makes the current right-hand side the next rule.
    #[inline]
    pub(super) fn end_rule(&mut self) -> Result<(), String> {
        self.rules.push(self.builder.concat(&self.symbols).map_err(|error| error.to_string())?);
        self.used.push(false);
        self.symbols.clear();
        Ok(())
    }

    /// Reads the 32-bit words of `file` from `start` on: as pairs, or else as one right-hand side.
    pub(super) fn read_words(
        &mut self,
        file: &[u8],
        start: usize,
        as_pairs: bool,
    ) -> Result<(), Fault> {
        let unit = if as_pairs { 8 } else { 4 };
        if !(file.len() - start).is_multiple_of(unit) {
            let cut = if as_pairs { "rule" } else { "symbol" };
            return Err(Fault::at_byte(
                file.len() as u64,
                format!("the file ends in the middle of a {cut}"),
            ));
        }
        for (index, word) in file[start..].as_chunks().0.iter().enumerate() {
            self.account()?;
            let at_word = |cause| Fault::at_byte((start + 4 * index) as u64, cause);
            self.push(u32::from_le_bytes(*word)).map_err(at_word)?;
            if as_pairs && index % 2 == 1 {
                self.end_rule().map_err(at_word)?;
            }
        }
        Ok(())
    }

    /// The grammar that starts at the newest rule, or spells nothing if there is none.
    ///
    /// These formats have no checksum, so an unused rule is the one sign of a file cut short.
    pub(super) fn finish(mut self, warnings: &mut Vec<Fault>) -> Result<Grammar, Fault> {
        let start = self.rules.pop().map_or_else(|| self.builder.concat(&[]), Ok)?;
        let unused = self.used[..self.rules.len()].iter().filter(|&&used| !used).count();
        if unused > 0 {
            let message = format!(
                "{unused} of {} rules are never used: is part of the grammar missing?",
                self.rules.len()
            );
            warnings.push(Fault::new(message));
        }
        Ok(self.builder.finish(start)?)
    }
}
