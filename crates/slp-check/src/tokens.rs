//! Reading the words and numbers of a line.

use dashu_int::IBig;

use crate::error::{Cause, Result, require};

pub(crate) struct Tokens<'a> {
    rest: std::iter::Peekable<std::str::SplitAsciiWhitespace<'a>>,
    pub(crate) most_bits: usize,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(line: &'a str, most_bits: usize) -> Self {
        let statement = line.split_once('#').map_or(line, |(before, _)| before);
        Self { rest: statement.split_ascii_whitespace().peekable(), most_bits }
    }

    pub(crate) fn has_more(&mut self) -> bool {
        self.rest.peek().is_some()
    }

    pub(crate) fn word(&mut self) -> Result<&'a str> {
        self.rest.next().ok_or(Cause::Fails("a statement has all its fields"))
    }

    pub(crate) fn integer(&self, token: &str) -> Result<IBig> {
        let digits = token.strip_prefix('-').unwrap_or(token);
        let is_decimal = digits.bytes().all(|digit| digit.is_ascii_digit());
        let is_short = 3 * digits.len() <= self.most_bits;
        require(is_short || !is_decimal, "a number is within the limit for these words")?;
        let number = token.parse::<i128>().map(IBig::from).or_else(|_| token.parse());
        number.ok().filter(|_| is_decimal).ok_or(Cause::Fails("a number is written in decimal"))
    }

    pub(crate) fn signed(&mut self) -> Result<IBig> {
        self.word().and_then(|token| self.integer(token))
    }

    pub(crate) fn natural(&mut self) -> Result<IBig> {
        let number = self.signed()?;
        require(number >= IBig::ZERO, "a field without a sign is not negative").map(|()| number)
    }

    /// A number below `count`.
    pub(crate) fn index(token: &str, count: u64, condition: &'static str) -> Result<u32> {
        let index = token.parse::<u32>().ok().filter(|_| !token.starts_with('+'));
        index.filter(|&index| u64::from(index) < count).ok_or(Cause::Fails(condition))
    }

    pub(crate) fn rule(&mut self, count: usize) -> Result<u32> {
        Self::index(self.word()?, count as u64, "a rule is defined before its use")
    }

    pub(crate) fn letter(&mut self) -> Result<u32> {
        Self::index(self.word()?, 1 << 32, "a letter is a number below 2^32")
    }
}
