//! The type of a search's counts and positions.

use std::ops::{AddAssign, SubAssign};

use dashu_int::{UBig, ops::BitTest};
use slp_core::{Rules, Symbol};

/// A type that holds the text's length, and the most matches that it could have.
pub(crate) trait Number:
    Clone
    + Default
    + Ord
    + From<u64>
    + Into<UBig>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + Send
    + Sync
    + 'static
{
    /// The length of a symbol's word, or the largest value if it has no room for that.
    fn length(rules: &Rules, symbol: Symbol) -> Self;

    /// The number, or the largest value if it has no room for that.
    fn of(number: UBig) -> Self;

    fn heap_bytes(&self) -> usize;

    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::default()
    }
}

impl Number for u64 {
    #[inline]
    fn length(rules: &Rules, symbol: Symbol) -> Self {
        rules.short_length(symbol).unwrap_or(Self::MAX)
    }

    fn of(number: UBig) -> Self {
        number.try_into().unwrap_or(Self::MAX)
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        0
    }
}

impl Number for UBig {
    fn length(rules: &Rules, symbol: Symbol) -> Self {
        rules.length(symbol)
    }

    fn of(number: UBig) -> Self {
        number
    }

    fn heap_bytes(&self) -> usize {
        self.bit_len() / 8
    }
}
