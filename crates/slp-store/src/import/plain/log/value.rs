//! A value by which events are sorted.

/// What a value is. Only values of one kind can be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Date,
    /// A date without a year.
    DayOfYear,
    TimeOfDay,
}

/// A value may have two readings, and only its column as a whole shows which is meant: a date with
/// the day or the month first, and a number with a decimal point or a decimal comma.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Value {
    pub(super) kind: Kind,
    /// For each reading in which the value is valid, an integer that sorts as the value does.
    pub(super) keys: [Option<i128>; 2],
    pub(super) has_zone: bool,
}

impl Kind {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Date => "a date",
            Self::DayOfYear => "a date without a year",
            Self::TimeOfDay => "a time of day",
        }
    }
}
