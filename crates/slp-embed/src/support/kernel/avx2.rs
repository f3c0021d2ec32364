//! The scan over chunks of the text, with one bit for each letter.
#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m256i, _mm256_cmpeq_epi8, _mm256_loadu_si256, _mm256_movemask_epi8, _mm256_set1_epi8,
};

use super::CHUNK;

/// Scans while both words have a whole chunk left; none if the processor cannot.
pub(super) fn scan_chunks(pattern: &[u8], text: &[u8]) -> Option<(usize, usize)> {
    let supported = is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("popcnt");
    // SAFETY: the processor has just been found to have every feature that `scan` enables.
    supported.then(|| unsafe { scan(pattern, text) })
}

#[target_feature(enable = "avx2,bmi1,popcnt")]
fn scan(pattern: &[u8], text: &[u8]) -> (usize, usize) {
    let mut matched = 0;
    let mut scanned = 0;
    for chunk in text.as_chunks::<CHUNK>().0 {
        let Some(wanted) = pattern[matched..].first_chunk() else { break };
        matched += matches_in_chunk(wanted, load(chunk));
        scanned += CHUNK;
    }
    (matched, scanned)
}

#[inline]
#[target_feature(enable = "avx2,bmi1,popcnt")]
fn matches_in_chunk(wanted: &[u8; CHUNK], chunk: [__m256i; 2]) -> usize {
    let places = |letter: u8| equal(chunk, [_mm256_set1_epi8(letter as i8); 2]);
    let ahead = load(wanted);
    if equal(ahead, chunk) == u64::MAX {
        return CHUNK;
    }
    if equal(ahead, [_mm256_set1_epi8(wanted[0] as i8); 2]) == u64::MAX {
        return places(wanted[0]).count_ones() as usize;
    }
    // The comparisons do not wait for each other: only `consumed` passes from letter to letter.
    let mut consumed = 0;
    for (count, &letter) in wanted.iter().enumerate() {
        let free = places(letter) & !consumed;
        if free == 0 {
            return count;
        }
        consumed = free ^ (free - 1);
    }
    CHUNK
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(chunk: &[u8; CHUNK]) -> [__m256i; 2] {
    let halves = chunk.as_ptr().cast::<__m256i>();
    // SAFETY: the 64 bytes of `chunk` are two vectors, and these loads need no alignment.
    unsafe { [_mm256_loadu_si256(halves), _mm256_loadu_si256(halves.add(1))] }
}

#[inline]
#[target_feature(enable = "avx2")]
fn equal(a: [__m256i; 2], b: [__m256i; 2]) -> u64 {
    let half = |index: usize| {
        u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(a[index], b[index])) as u32)
    };
    half(0) | half(1) << 32
}
