//! The integers that hot code is generic over: as narrow as the words allow.

mod stride;
mod wide;

use std::hash::Hash;

use dashu_int::ops::{BitTest, DivRem, Gcd, PowerOfTwo};
use slp_core::UBig;

pub(crate) use self::stride::Stride;
pub(crate) use self::wide::Wide;

/// An unsigned integer. The caller picks a type in which no result overflows.
///
/// The operations are named, and take references, so that one text serves machine words and heap
/// integers alike. Subtraction needs the first operand to be the larger.
pub(crate) trait Number:
    Clone + Ord + Hash + std::fmt::Debug + Send + Sync + 'static
{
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
        let mut a = self.clone();
        let mut b = other.clone();
        while !b.is_zero() {
            let rest = a.modulo(&b);
            a = std::mem::replace(&mut b, rest);
        }
        a
    }

    /// Lowers `self` to `bound` if it is above.
    #[inline]
    fn cap(&mut self, bound: &Self) {
        if *bound < *self {
            self.clone_from(bound);
        }
    }
}

/// The base-2 logarithm, roughly. That of 0 is minus infinity.
pub(crate) fn log2(number: &UBig) -> f64 {
    let dropped = number.bit_len().saturating_sub(64);
    (number >> dropped).to_f64().value().log2() + dropped as f64
}

/// Evaluates `$body` with `$type` as the narrowest number for positions in a pattern of `$length`
/// letters. Two spare bits hold the sum of any three.
macro_rules! with_number {
    ($length:expr, $type:ident => $body:expr) => {
        $crate::support::number::with_number!($length, $type => $body;
            64: u64, 128: u128, 192: $crate::support::number::Wide<192, 3>,
            512: $crate::support::number::Wide<512, 8>, 1024: $crate::support::number::Wide<1024, 16>)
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
