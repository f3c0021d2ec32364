//! A divisor that is used often.

use super::Number;

/// The distance between evenly spaced positions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stride<N> {
    pub(crate) value: N,
    /// Its logarithm if it is a power of two, such as the 1 of a run, so that no division is needed.
    bits: Option<u32>,
}

impl<N: Number> Stride<N> {
    pub(crate) const ONE: Self = Self { value: N::ONE, bits: Some(0) };

    pub(crate) fn new(value: N) -> Self {
        Self { bits: value.is_power_of_two().then(|| value.bit_length() as u32 - 1), value }
    }

    #[inline(always)]
    pub(crate) fn residue(&self, number: &N) -> N {
        match self.bits {
            Some(bits @ ..64) => N::from_bits(number.bits_from(0) & ((1 << bits) - 1), 0),
            Some(_) => number.and(&self.value.minus(&N::ONE)),
            None => number.modulo(&self.value),
        }
    }

    /// How many whole strides there are in `distance`.
    pub(crate) fn count_in(&self, distance: &N) -> N {
        self.bits
            .map_or_else(|| distance.over(&self.value), |bits| distance.shifted_down(bits as usize))
    }

    /// Whether `number` has this residue.
    #[inline(always)]
    pub(crate) fn has_residue(&self, number: &N, residue: &N) -> bool {
        match self.bits {
            Some(bits @ ..64) => number.bits_from(0) & ((1 << bits) - 1) == residue.bits_from(0),
            _ => self.residue(number) == *residue,
        }
    }

    /// Becomes the least common multiple with `other`; fails if that does not fit.
    #[inline]
    pub(crate) fn align(&mut self, other: &Self) -> Option<()> {
        if let (Some(bits), Some(other_bits)) = (self.bits, other.bits) {
            if bits < other_bits {
                self.clone_from(other);
            }
        } else if self.value != other.value {
            *self = self.common_multiple(other)?;
        }
        Some(())
    }

    #[inline(never)]
    fn common_multiple(&self, other: &Self) -> Option<Self> {
        let factor = other.value.over(&self.value.gcd(&other.value));
        Some(Self { value: self.value.checked_times(&factor)?, bits: None })
    }
}
