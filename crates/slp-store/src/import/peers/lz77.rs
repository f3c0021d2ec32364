//! An LZ77 parse: pairs of a position and a length, where length 0 makes the position a letter.

use slp_compress::{Lz77Error, Phrase, from_lz77};
use slp_core::{Control, Grammar};

use crate::diagnostic::Fault;
use crate::{Advice, Format};

/// A little-endian integer of at most eight bytes.
pub(super) fn integer(bytes: &[u8]) -> u64 {
    bytes.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte))
}

fn pairs(bytes: &[u8], width: usize) -> impl Iterator<Item = [u64; 2]> {
    bytes
        .chunks_exact(2 * width)
        .map(move |pair| [integer(&pair[..width]), integer(&pair[width..])])
}

/// An error says how many bytes were in order, and gives the fault after them.
fn check(bytes: &[u8], width: usize) -> Result<(), (usize, Fault)> {
    let fault = |index: usize, cause: String| {
        let at = 2 * width * index;
        (
            at,
            Fault::at_byte(
                at as u64,
                format!("with integers of {width} bytes, phrase {} {cause}", index + 1),
            ),
        )
    };
    let mut written = 0;
    for (index, [position, length]) in pairs(bytes, width).enumerate() {
        if length == 0 && position > u32::MAX.into() {
            return Err(fault(index, "is a letter above the limit of 4,294,967,295".into()));
        }
        if length > 0 && u128::from(position) >= written {
            return Err(fault(
                index,
                format!(
                    "copies from position {position}, but only {written} letters come before it"
                ),
            ));
        }
        written += u128::from(length.max(1));
    }
    if bytes.len().is_multiple_of(2 * width) {
        Ok(())
    } else {
        Err(fault(bytes.len() / (2 * width), "is cut short".into()))
    }
}

/// Reads the file with whichever of `widths` makes it valid.
pub(crate) fn read(bytes: &[u8], widths: &[usize], control: Control) -> Result<Grammar, Fault> {
    let mut grammars = Vec::new();
    let mut faults = Vec::new();
    for &width in widths {
        if let Err((at, fault)) = check(bytes, width) {
            faults.push((bytes.len().is_multiple_of(2 * width), at, fault));
            continue;
        }
        let phrase = |[source, length]: [u64; 2]| {
            if length == 0 {
                Phrase::Letter(source as u32)
            } else {
                Phrase::Copy { source, length }
            }
        };
        grammars.push(from_lz77(pairs(bytes, width).map(phrase), control).map_err(|error| {
            match error {
                Lz77Error::Grammar(error) => error.into(),
                error => Fault::new(error),
            }
        })?);
    }
    if let [first, second] = &grammars[..]
        && (first.length() != second.length()
            || !slp_query::compare_with(first, second, control)?.equal)
    {
        return Err(Fault::new(
            "this is valid with integers of 5 bytes and of 8, and the two words differ",
        )
        .advise(Advice::NameFormat(&[Format::Lz77With40Bits, Format::Lz77With64Bits])));
    }
    let likeliest =
        faults.into_iter().max_by_key(|&(fits, at, _)| (fits, at)).map(|(.., fault)| fault);
    grammars.pop().ok_or_else(|| likeliest.unwrap_or_else(|| Fault::new("no width was given")))
}
