//! The numbers of a certificate, and their limit.

use dashu_int::{IBig, ops::BitTest};

use crate::error::{Cause, Result, require};

const WITHIN_LIMIT: &str = "a number is within the limit for these words";

/// Every number is below 2 to the power of `most_bits`, so that no short line takes much time.
#[derive(Clone, Copy)]
pub(crate) struct Numbers {
    pub(crate) most_bits: usize,
}

impl Numbers {
    pub(crate) fn check(self, number: &IBig) -> Result {
        require(number.bit_len() <= self.most_bits, WITHIN_LIMIT)
    }

    pub(crate) fn natural(self, field: &str) -> Result<IBig> {
        require(!field.starts_with('-'), "only an instance and a change of times have a sign")?;
        let not_decimal = || Cause::Fails("a number is written in decimal");
        if !field.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(not_decimal());
        }
        // The limit is at least 128 bits.
        if let Ok(small) = field.parse::<u128>() {
            return Ok(small.into());
        }
        let number = field.parse().map_err(|_| not_decimal())?;
        self.check(&number).map(|()| number)
    }

    pub(crate) fn signed(self, field: &str) -> Result<IBig> {
        match field.strip_prefix('-') {
            Some(digits) => Ok(-self.natural(digits)?),
            None => self.natural(field),
        }
    }
}

/// A number below `count`.
pub(crate) fn index(field: &str, count: u64, condition: &'static str) -> Result<u32> {
    let index = field.parse::<u32>().ok().filter(|_| !field.starts_with('+'));
    index.filter(|&index| u64::from(index) < count).ok_or(Cause::Fails(condition))
}

/// The memory that a number takes beside its own field.
pub(crate) fn heap_bytes(number: &IBig) -> usize {
    let bits = number.bit_len();
    if bits <= 128 { 0 } else { bits.div_ceil(8) }
}
