//! Polynomial hashes of words, modulo the prime 2^61 - 1. No exact answer rests on them.

const PRIME: u64 = (1 << 61) - 1;
const BASE: u64 = 0x0b50_4f33_3f9d_e648;

/// The hash of a word, and the base to the power of its length.
#[derive(Clone, Copy)]
pub(crate) struct Polynomial {
    pub(crate) value: u64,
    shift: u64,
}

/// `a * b + c`, all below the prime.
#[inline]
fn multiply_add(a: u64, b: u64, c: u64) -> u64 {
    let wide = u128::from(a) * u128::from(b) + u128::from(c);
    let folded = (wide as u64 & PRIME) + (wide >> 61) as u64;
    if folded >= PRIME { folded - PRIME } else { folded }
}

impl Polynomial {
    pub(crate) const EMPTY: Self = Self { value: 0, shift: 1 };

    #[inline]
    pub(crate) fn letter(letter: impl Into<u64>) -> Self {
        Self { value: letter.into() % (PRIME - 1) + 1, shift: BASE }
    }

    pub(crate) fn of<L: Into<u64>>(letters: impl IntoIterator<Item = L>) -> Self {
        letters.into_iter().map(Self::letter).fold(Self::EMPTY, Self::then)
    }

    /// The hash of two words in a row.
    #[inline]
    pub(crate) fn then(self, next: Self) -> Self {
        Self {
            value: multiply_add(self.value, next.shift, next.value),
            shift: multiply_add(self.shift, next.shift, 0),
        }
    }

    /// The hash of the word without its first letter, `old`, and with `new` at its end.
    #[inline]
    pub(crate) fn slide(self, old: u32, new: u32) -> Self {
        let longer = multiply_add(self.value, BASE, Self::letter(new).value);
        Self { value: multiply_add(PRIME - Self::letter(old).value, self.shift, longer), ..self }
    }
}
