//! Integers of a few machine words.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use ruint::Uint;
use slp_core::UBig;

use super::Number;

/// An unsigned integer of `BITS = 64 * LIMBS` bits, whose top limb is never all ones.
///
/// It wraps [`Uint`] to compare in its own way: comparisons are the commonest operation, and the
/// compiler makes slow code of a chain of borrows whose differences are not used.
#[derive(Clone, Copy, Debug, Eq)]
pub(crate) struct Wide<const BITS: usize, const LIMBS: usize>(Uint<BITS, LIMBS>);

impl<const BITS: usize, const LIMBS: usize> PartialEq for Wide<BITS, LIMBS> {
    /// The derived one calls `memcmp`.
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.0
            .as_limbs()
            .iter()
            .zip(other.0.as_limbs())
            .fold(0, |differing, (a, b)| differing | a ^ b)
            == 0
    }
}

impl<const BITS: usize, const LIMBS: usize> Hash for Wide<BITS, LIMBS> {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.as_limbs().iter().for_each(|&limb| hasher.write_u64(limb));
    }
}

impl<const BITS: usize, const LIMBS: usize> Ord for Wide<BITS, LIMBS> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.as_limbs().iter().rev().cmp(other.0.as_limbs().iter().rev())
    }
}

#[rustfmt::skip]
impl<const BITS: usize, const LIMBS: usize> PartialOrd for Wide<BITS, LIMBS> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(self.cmp(other)) }
    #[inline(always)] fn gt(&self, other: &Self) -> bool { other.lt(self) }
    #[inline(always)] fn le(&self, other: &Self) -> bool { !other.lt(self) }
    #[inline(always)] fn ge(&self, other: &Self) -> bool { !self.lt(other) }

    #[inline(always)]
    fn lt(&self, other: &Self) -> bool {
        let join = |low: u64, high: u64| u128::from(high) << 64 | u128::from(low);
        match (&self.0.as_limbs()[..], &other.0.as_limbs()[..]) {
            (&[a0, a1, a2], &[b0, b1, b2]) => a2 < b2 + u64::from(join(a0, a1) < join(b0, b1)),
            _ => self.cmp(other).is_lt(),
        }
    }
}

impl<const BITS: usize, const LIMBS: usize> Wide<BITS, LIMBS> {
    /// Adds or subtracts. Those of `Uint` stay calls in a large function.
    #[inline(always)]
    fn ripple(&self, other: &Self, apply: impl Fn(u64, u64) -> (u64, bool)) -> Self {
        let mut limbs = *self.0.as_limbs();
        let mut carry = false;
        for (limb, &other) in limbs.iter_mut().zip(other.0.as_limbs()) {
            let (partial, first) = apply(*limb, other);
            let (whole, second) = apply(partial, carry.into());
            *limb = whole;
            carry = first | second;
        }
        debug_assert!(!carry, "a position overflowed");
        Self(Uint::from_limbs(limbs))
    }
}

#[rustfmt::skip]
impl<const BITS: usize, const LIMBS: usize> Number for Wide<BITS, LIMBS> {
    const ZERO: Self = Self(Uint::ZERO);
    const ONE: Self = Self(Uint::ONE);

    fn from_big(value: &UBig) -> Self { Self(Uint::from_le_slice(&value.to_le_bytes())) }
    fn to_big(&self) -> UBig { UBig::from_le_bytes(&self.0.as_limbs().map(u64::to_le_bytes).as_flattened()[..self.0.byte_len()]) }
    fn from_usize(value: usize) -> Self { Self(Uint::from(value)) }
    #[inline]
    fn from_bits(word: u64, shift: usize) -> Self {
        let both = u128::from(word) << (shift % 64);
        Self(Uint::from_limbs(std::array::from_fn(|index| match index.wrapping_sub(shift / 64) {
            0 => both as u64,
            1 => (both >> 64) as u64,
            _ => 0,
        })))
    }
    #[inline]
    fn bits_from(&self, shift: usize) -> u64 {
        let limb = |index: usize| u128::from(self.0.as_limbs().get(index).copied().unwrap_or(0));
        ((limb(shift / 64 + 1) << 64 | limb(shift / 64)) >> (shift % 64)) as u64
    }
    fn bit_length(&self) -> usize { self.0.bit_len() }
    #[inline(always)] fn plus(&self, other: &Self) -> Self { self.ripple(other, u64::overflowing_add) }
    #[inline(always)] fn minus(&self, other: &Self) -> Self { self.ripple(other, u64::overflowing_sub) }
    fn times(&self, other: &Self) -> Self { Self(self.0.strict_mul(other.0)) }
    fn checked_times(&self, other: &Self) -> Option<Self> { self.0.checked_mul(other.0).filter(|product| !product.bit(BITS - 1)).map(Self) }
    fn div_rem(&self, other: &Self) -> (Self, Self) { let (quotient, rest) = self.0.div_rem(other.0); (Self(quotient), Self(rest)) }
    #[inline(always)] fn and(&self, other: &Self) -> Self { Self(self.0 & other.0) }
    fn shifted_down(&self, bits: usize) -> Self { Self(self.0 >> bits) }
    fn is_power_of_two(&self) -> bool { self.0.is_power_of_two() }
    fn gcd(&self, other: &Self) -> Self { Self(self.0.gcd(other.0)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check<const BITS: usize, const LIMBS: usize>(rng: &mut slp_testkit::Rng) {
        // Limbs at the extremes make ties and long carries common.
        let mut draw = || {
            let limb = |_| [0, 1, u64::MAX, rng.u64(..)][rng.usize(..4)];
            Wide::<BITS, LIMBS>(Uint::from_limbs(std::array::from_fn(limb)) >> 2usize)
        };
        let a = draw();
        let b = draw();
        let x = a.to_big();
        let y = b.to_big();
        assert_eq!([a < b, a <= b, a == b, a >= b, a > b], [x < y, x <= y, x == y, x >= y, x > y]);
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert_eq!(a.plus(&b).to_big(), &x + &y);
        assert_eq!(a.plus(&b).minus(&b).to_big(), x);
        let product = Some(x * y).filter(|product| product.bit_length() < BITS);
        assert_eq!(a.checked_times(&b).map(|product| product.to_big()), product);
    }

    #[test]
    fn agrees_with_unbounded_integers() {
        slp_testkit::for_seeds(20_000, |rng| {
            check::<192, 3>(rng);
            check::<512, 8>(rng);
        });
    }
}
