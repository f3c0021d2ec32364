//! The integers that hot code is generic over: as narrow as the words allow.

use std::hash::Hash;

use dashu_int::ops::{BitTest, DivRem, Gcd, PowerOfTwo};
use ruint::Uint;
use slp_core::UBig;

/// An unsigned integer. The caller picks a type in which no result overflows.
///
/// The operations are named, and take references, so that one text serves machine words and heap
/// integers alike. Subtraction needs the first operand to be the larger.
pub(crate) trait Number: Clone + Ord + Hash + std::fmt::Debug + 'static {
    const ZERO: Self;
    const ONE: Self;

    /// `value` must fit.
    fn from_big(value: &UBig) -> Self;
    fn to_big(&self) -> UBig;
    fn from_usize(value: usize) -> Self;
    /// `word << shift`, which must fit.
    fn from_bits(word: u64, shift: usize) -> Self;
    /// The low 64 bits of `self >> shift`.
    fn bits_from(&self, shift: usize) -> u64;
    fn bit_length(&self) -> usize;
    /// The bytes that a value of this many bits takes outside its own.
    fn heap_bytes(_bits: usize) -> usize {
        0
    }

    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn checked_times(&self, other: &Self) -> Option<Self>;
    fn div_rem(&self, other: &Self) -> (Self, Self);
    fn and(&self, other: &Self) -> Self;
    fn shifted_down(&self, bits: usize) -> Self;
    fn is_power_of_two(&self) -> bool;

    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    fn over(&self, other: &Self) -> Self {
        self.div_rem(other).0
    }

    fn modulo(&self, other: &Self) -> Self {
        self.div_rem(other).1
    }

    fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            (b, a) = (a.modulo(&b), b);
        }
        a
    }

    /// Lowers `self` to `bound` if it is above.
    #[inline]
    fn cap(&mut self, bound: &Self) {
        if bound.below(self) {
            self.clone_from(bound);
        }
    }

    /// `self < other`, without a branch for each limb.
    #[inline]
    fn below(&self, other: &Self) -> bool {
        self < other
    }
}

/// Evaluates `$body` with `$type` as the narrowest number for positions in a pattern of `$length`
/// letters. Two spare bits hold the sum of any three.
macro_rules! with_number {
    ($length:expr, $type:ident => $body:expr) => {
        $crate::number::with_number!($length, $type => $body;
            64: u64, 128: u128, 192: ruint::Uint<192, 3>, 256: ruint::Uint<256, 4>,
            512: ruint::Uint<512, 8>, 1024: ruint::Uint<1024, 16>)
    };
    ($length:expr, $type:ident => $body:expr; $($bits:literal: $number:ty),*) => {
        match dashu_int::ops::BitTest::bit_len(&$length) + 2 {
            $(bits if bits <= $bits => {
                type $type = $number;
                $body
            })*
            _ => {
                type $type = slp_core::UBig;
                $body
            }
        }
    };
}
pub(crate) use with_number;

macro_rules! machine_number {
    ($type:ty) => {
        #[rustfmt::skip]
        impl Number for $type {
            const ZERO: Self = 0;
            const ONE: Self = 1;

            fn from_big(value: &UBig) -> Self { value.try_into().expect("the type was chosen to fit") }
            fn to_big(&self) -> UBig { (*self).into() }
            fn from_usize(value: usize) -> Self { value as Self }
            fn from_bits(word: u64, shift: usize) -> Self { Self::from(word) << shift }
            fn bits_from(&self, shift: usize) -> u64 { (self >> shift) as u64 }
            fn bit_length(&self) -> usize { (Self::BITS - self.leading_zeros()) as usize }
            fn plus(&self, other: &Self) -> Self { self + other }
            fn minus(&self, other: &Self) -> Self { self - other }
            fn times(&self, other: &Self) -> Self { self * other }
            fn checked_times(&self, other: &Self) -> Option<Self> { self.checked_mul(*other) }
            fn div_rem(&self, other: &Self) -> (Self, Self) { (self / other, self % other) }
            fn and(&self, other: &Self) -> Self { self & other }
            fn shifted_down(&self, bits: usize) -> Self { self >> bits }
            fn is_power_of_two(&self) -> bool { <$type>::is_power_of_two(*self) }
        }
    };
}

machine_number!(u64);
machine_number!(u128);

/// Division where the quotient is below 2^60, as it mostly is. The leading bits then give it, or a
/// little less.
#[inline]
fn short_quotient<const BITS: usize, const LIMBS: usize>(
    number: &Uint<BITS, LIMBS>,
    divisor: &Uint<BITS, LIMBS>,
) -> Option<(Uint<BITS, LIMBS>, Uint<BITS, LIMBS>)> {
    let shift =
        divisor.bit_len().checked_sub(63).filter(|shift| number.bit_len() <= shift + 122)?;
    let leading =
        u128::from(number.bits_from(shift + 64)) << 64 | u128::from(number.bits_from(shift));
    let (mut quotient, mut carry) =
        ((leading / u128::from(divisor.bits_from(shift) + 1)) as u64, 0);
    let product = divisor.as_limbs().map(|limb| {
        carry = (carry >> 64) + u128::from(limb) * u128::from(quotient);
        carry as u64
    });
    let mut rest = number.minus(&Uint::from_limbs(product));
    while let (less, false) = rest.overflowing_sub(*divisor) {
        (quotient, rest) = (quotient + 1, less);
    }
    Some((Uint::from_bits(quotient, 0), rest))
}

/// Wide operations wrap silently, so test builds check them as they do the machine's.
#[inline(always)]
fn exact<T>((value, overflowed): (T, bool)) -> T {
    debug_assert!(!overflowed, "a position overflowed");
    value
}

#[rustfmt::skip]
impl<const BITS: usize, const LIMBS: usize> Number for Uint<BITS, LIMBS> {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    fn from_big(value: &UBig) -> Self { Self::from_le_slice(&value.to_le_bytes()) }
    fn to_big(&self) -> UBig { UBig::from_le_bytes(self.as_limbs().map(u64::to_le_bytes).as_flattened()) }
    fn from_usize(value: usize) -> Self { Self::from(value) }
    #[inline]
    fn from_bits(word: u64, shift: usize) -> Self {
        let both = u128::from(word) << (shift % 64);
        Self::from_limbs(std::array::from_fn(|index| match index.wrapping_sub(shift / 64) {
            0 => both as u64,
            1 => (both >> 64) as u64,
            _ => 0,
        }))
    }
    #[inline]
    fn bits_from(&self, shift: usize) -> u64 {
        let limb = |index: usize| u128::from(self.as_limbs().get(index).copied().unwrap_or(0));
        ((limb(shift / 64 + 1) << 64 | limb(shift / 64)) >> (shift % 64)) as u64
    }
    fn bit_length(&self) -> usize { self.bit_len() }
    #[inline] fn plus(&self, other: &Self) -> Self { exact(self.overflowing_add(*other)) }
    #[inline] fn minus(&self, other: &Self) -> Self { exact(self.overflowing_sub(*other)) }
    fn times(&self, other: &Self) -> Self { exact(self.overflowing_mul(*other)) }
    fn checked_times(&self, other: &Self) -> Option<Self> { self.checked_mul(*other) }
    #[inline] fn div_rem(&self, other: &Self) -> (Self, Self) { short_quotient(self, other).unwrap_or_else(|| Uint::div_rem(*self, *other)) }
    #[inline] fn and(&self, other: &Self) -> Self { *self & *other }
    fn shifted_down(&self, bits: usize) -> Self { *self >> bits }
    fn is_power_of_two(&self) -> bool { Uint::is_power_of_two(*self) }
    #[inline] fn below(&self, other: &Self) -> bool { self.overflowing_sub(*other).1 }
    fn gcd(&self, other: &Self) -> Self { Uint::gcd(*self, *other) }
}

#[rustfmt::skip]
impl Number for UBig {
    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    fn from_big(value: &UBig) -> Self { value.clone() }
    fn to_big(&self) -> UBig { self.clone() }
    fn from_usize(value: usize) -> Self { value.into() }
    fn from_bits(word: u64, shift: usize) -> Self { Self::from(word) << shift }
    fn bits_from(&self, shift: usize) -> u64 { (self >> shift) & u64::MAX }
    fn bit_length(&self) -> usize { self.bit_len() }
    fn heap_bytes(bits: usize) -> usize { if bits <= 128 { 0 } else { bits / 7 + 32 } }
    fn plus(&self, other: &Self) -> Self { self + other }
    fn minus(&self, other: &Self) -> Self { self - other }
    fn times(&self, other: &Self) -> Self { self * other }
    fn checked_times(&self, other: &Self) -> Option<Self> { Some(self * other) }
    fn div_rem(&self, other: &Self) -> (Self, Self) { DivRem::div_rem(self, other) }
    fn and(&self, other: &Self) -> Self { self & other }
    fn shifted_down(&self, bits: usize) -> Self { self >> bits }
    fn is_power_of_two(&self) -> bool { PowerOfTwo::is_power_of_two(self) }
    fn gcd(&self, other: &Self) -> Self { Gcd::gcd(self, other) }
}
