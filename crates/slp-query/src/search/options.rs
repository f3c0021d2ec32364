//! What a search is asked for.

use slp_core::{Control, Grammar};

/// Something to [`search`](crate::search()) for.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Pattern<'a> {
    /// The word of a grammar, which must not be empty.
    Word(&'a Grammar),
    /// A regular expression in the syntax of the `regex` crate, which must not match the empty word.
    /// `^` and `$` are the ends of a record.
    ///
    /// On bytes, `.` and classes are single bytes, and on characters they are Unicode's. On tokens
    /// and numbers, white space is ignored and an atom is `<name>`, `<"a name">`, `.` or a class
    /// such as `[^<a><b>]`.
    Regex(&'a str),
}

/// How to [`search`](crate::search()). Start from the default, which counts exact matches, and call
/// the method of each field to be set.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct SearchOptions<'a> {
    /// Whether the letters of a word are IUPAC nucleotide codes, with `U` as `T`. A code matches the
    /// bases that it stands for, and no code in the text. It is an error with an expression.
    pub degenerate: bool,
    /// Whether upper and lower case match each other.
    pub ignore_case: bool,
    /// How many letters of a word may differ from the text's. It is an error with an expression.
    pub mismatches: usize,
    /// Whether the reverse complement of each word is searched for too, with `U` as `T` on both
    /// strands. It is an error with an expression.
    pub both_strands: bool,
    /// Whether to count the matches of each pattern, as well as all of them.
    pub count_each: bool,
    /// Whether to keep what is needed to [list](crate::Matches::next_match) the matches.
    pub list: bool,
    /// Watches, stops and bounds the search.
    pub control: Control<'a>,
}

impl<'a> SearchOptions<'a> {
    slp_core::setters! {
        degenerate: bool,
        ignore_case: bool,
        mismatches: usize,
        both_strands: bool,
        count_each: bool,
        list: bool,
        control: Control<'a>,
    }

    pub(super) fn needs_words(&self) -> bool {
        self.degenerate || self.both_strands || self.mismatches > 0
    }

    pub(super) fn is_exact(&self) -> bool {
        !(self.needs_words() || self.ignore_case)
    }
}
