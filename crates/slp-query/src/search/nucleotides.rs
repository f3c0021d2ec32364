//! The IUPAC codes for nucleotides.

use slp_core::{Control, Error, Grammar};

/// Each code, with its complement and the bases that it stands for. `U` is RNA's `T`.
const CODES: [(char, char, &str); 16] = [
    ('A', 'T', "A"),
    ('C', 'G', "C"),
    ('G', 'C', "G"),
    ('T', 'A', "TU"),
    ('U', 'A', "TU"),
    ('R', 'Y', "AG"),
    ('Y', 'R', "CTU"),
    ('S', 'S', "CG"),
    ('W', 'W', "ATU"),
    ('K', 'M', "GTU"),
    ('M', 'K', "AC"),
    ('B', 'V', "CGTU"),
    ('D', 'H', "AGTU"),
    ('H', 'D', "ACTU"),
    ('V', 'B', "ACG"),
    ('N', 'N', "ACGTU"),
];

/// An IUPAC code in either case.
#[derive(Clone, Copy)]
pub(crate) struct Code(char);

impl Code {
    pub(crate) fn of(letter: char) -> Option<Self> {
        CODES.iter().any(|code| code.0 == letter.to_ascii_uppercase()).then_some(Self(letter))
    }

    fn entry(self) -> (char, char, &'static str) {
        let entry = CODES.iter().find(|code| code.0 == self.0.to_ascii_uppercase());
        *entry.expect("a code is in the table")
    }

    fn in_same_case(self, letter: char) -> char {
        if self.0.is_ascii_lowercase() { letter.to_ascii_lowercase() } else { letter }
    }

    pub(crate) fn letter(self) -> char {
        self.0
    }

    /// The complement in DNA.
    pub(crate) fn complement(self) -> Self {
        Self(self.in_same_case(self.entry().1))
    }

    pub(crate) fn bases(self) -> impl Iterator<Item = char> {
        self.entry().2.chars().map(move |base| self.in_same_case(base))
    }
}

/// The word with each IUPAC nucleotide code replaced by its complement, in the same case; with
/// records, each of them. [Reverse](Grammar::reverse) it too for the reverse complement.
///
/// The complement of `A` is `U` in a word that has `U` and no `T`, and otherwise `T`. Letters that
/// are not codes stay as they are.
///
/// ```
/// let word = slp_core::Grammar::from_bytes(b"AAcg-RN")?;
/// let other = slp_query::complement(&word, Default::default())?;
/// assert_eq!(other.extract::<u8>(&0u8.into(), 9)?, b"TTgc-YN");
/// # Ok::<(), slp_core::Error>(())
/// ```
pub fn complement(word: &Grammar, control: Control) -> Result<Grammar, Error> {
    let lettering = word.lettering();
    let character = |letter: u32| match lettering.name(letter) {
        Some(name) => name.parse().ok(),
        None => char::from_u32(letter),
    };
    let codes: Vec<_> =
        word.alphabet()?.into_iter().filter_map(character).filter_map(Code::of).collect();
    let has = |base: char| codes.iter().any(|code| code.0.eq_ignore_ascii_case(&base));
    let is_rna = has('U') && !has('T');
    let spell = |letter: char| lettering.word(letter.to_string().as_bytes());
    let images = codes.iter().map(|code| {
        let is_uracil = is_rna && code.0.eq_ignore_ascii_case(&'A');
        let image = if is_uracil { code.in_same_case('U') } else { code.complement().0 };
        Ok((spell(code.0)?, spell(image)?))
    });
    word.map(&images.collect::<Result<Vec<_>, Error>>()?, control)
}
