//! Why a search fails.

/// Why a string cannot be looked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FindError {
    /// The string has this many letters: none, or too many.
    #[error("the string must be within the limit of 1 to 65,536 letters, and it has {0}")]
    Length(usize),
    /// A grammar is damaged or does not suit, or the search was stopped.
    #[error(transparent)]
    Grammar(#[from] slp_core::Error),
    /// The pattern is the empty word.
    #[error("the pattern is empty, and must have at least 1 letter")]
    Empty,
    /// A pattern is malformed, or does not suit the text or the options.
    #[error("{}{cause}", .position.map_or(String::new(), |at| format!("at position {at}: ")))]
    #[non_exhaustive]
    Pattern {
        /// The index of the pattern.
        pattern: usize,
        /// The letter of a word or the character of an expression that is at fault, from 0.
        position: Option<usize>,
        /// What is wrong.
        cause: String,
    },
    /// The patterns' automaton would be too large to build.
    #[error(
        "the patterns pass the limit of 2^24 letters in all, with their repetitions written out; \
        with more than 255 mismatches the limit is lower"
    )]
    TooLarge,
}
