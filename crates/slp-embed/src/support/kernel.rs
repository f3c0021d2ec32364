//! The greedy scan on expanded letters.
//!
//! Each function runs until one of its slices ends, and returns how much of each it consumed.

#[cfg(target_arch = "x86_64")]
mod avx2;

use slp_core::Letter;

const CHUNK: usize = 64;

/// Letters that the scan has a kernel for.
pub(crate) trait Kernel: Letter + Send + 'static {
    fn scan(pattern: &[Self], text: &[Self]) -> (usize, usize);

    fn scan_bytes(pattern: &[Self], text: &[u8]) -> (usize, usize);
}

impl Kernel for u8 {
    fn scan(pattern: &[u8], text: &[u8]) -> (usize, usize) {
        #[cfg(target_arch = "x86_64")]
        if let Some((matched, scanned)) = avx2::scan_chunks(pattern, text) {
            let rest = search_each(&pattern[matched..], &text[scanned..]);
            return (matched + rest.0, scanned + rest.1);
        }
        portable(pattern, text)
    }

    fn scan_bytes(pattern: &[u8], text: &[u8]) -> (usize, usize) {
        Self::scan(pattern, text)
    }
}

impl Kernel for u32 {
    fn scan(pattern: &[u32], text: &[u32]) -> (usize, usize) {
        portable(pattern, text)
    }

    fn scan_bytes(pattern: &[u32], text: &[u8]) -> (usize, usize) {
        letter_by_letter(pattern, text)
    }
}

/// This scan serves when one of the two words is short.
#[cfg_attr(not(any(test, target_arch = "x86_64")), expect(dead_code))]
fn search_each(pattern: &[u8], text: &[u8]) -> (usize, usize) {
    let mut scanned = 0;
    for (matched, &letter) in pattern.iter().enumerate() {
        match memchr::memchr(letter, &text[scanned..]) {
            Some(skipped) => scanned += skipped + 1,
            None => return (matched, text.len()),
        }
    }
    (pattern.len(), scanned)
}

/// Takes a chunk of the text at once where it equals the pattern or lacks the wanted letter.
fn portable<L: Letter>(pattern: &[L], text: &[L]) -> (usize, usize) {
    let mut matched = 0;
    let mut scanned = 0;
    for chunk in text.chunks(CHUNK) {
        let wanted = &pattern[matched..];
        let Some(&letter) = wanted.first() else { break };
        let step = if wanted.starts_with(chunk) {
            (chunk.len(), chunk.len())
        } else if chunk.iter().fold(false, |found, &other| found | (other == letter)) {
            letter_by_letter(wanted, chunk)
        } else {
            (0, chunk.len())
        };
        matched += step.0;
        scanned += step.1;
    }
    (matched, scanned)
}

fn letter_by_letter<P: Letter, T: Letter>(pattern: &[P], text: &[T]) -> (usize, usize) {
    let mut matched = 0;
    let mut scanned = 0;
    while let (Some(&wanted), Some(&letter)) = (pattern.get(matched), text.get(scanned)) {
        matched += usize::from(Into::<u32>::into(wanted) == Into::<u32>::into(letter));
        scanned += 1;
    }
    (matched, scanned)
}

#[cfg(test)]
mod tests {
    use slp_testkit::{Rng, for_seeds, scan};

    use super::*;

    fn word(rng: &mut Rng, length: usize, letters: u8, longest_run: usize) -> Vec<u8> {
        let mut word = Vec::new();
        while word.len() < length {
            word.extend(std::iter::repeat_n(rng.u8(..letters), rng.usize(1..=longest_run)));
        }
        word.truncate(length);
        word
    }

    #[test]
    fn every_kernel_equals_the_plain_scan() {
        for_seeds(30_000, |rng| {
            let mut length = || (64 * rng.usize(..12) + rng.usize(..5)).saturating_sub(2);
            let lengths = (length(), length());
            let letters = [1, 2, 4, 26, 255][rng.usize(..5)];
            let longest_run = [1, 1, 200][rng.usize(..3)];
            let text = word(rng, lengths.0, letters, 1);
            let mut pattern = word(rng, lengths.1, letters, longest_run);
            if rng.bool() {
                let shared = rng.usize(..=text.len().min(pattern.len()));
                pattern[..shared].copy_from_slice(&text[..shared]);
            }
            let wide =
                |word: &[u8]| word.iter().map(|&letter| u32::from(letter)).collect::<Vec<_>>();
            let results = [
                u8::scan(&pattern, &text),
                portable(&pattern, &text),
                search_each(&pattern, &text),
                u32::scan(&wide(&pattern), &wide(&text)),
                u32::scan_bytes(&wide(&pattern), &text),
            ];
            assert_eq!(results, [scan(&pattern, &text); 5]);
        });
    }
}
