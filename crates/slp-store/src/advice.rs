//! What the caller could do about an error or a warning.

use crate::Format;

/// What would mend an error, or settle a warning.
///
/// Messages name no flag or argument, since each program has its own. A program puts this in its
/// own words.
///
/// ```
/// use slp_store::{Advice, read};
///
/// let error = read("log.csv", b"case,activity\nA,open\n".to_vec(), &Default::default()).unwrap_err();
/// assert_eq!(error.advice(), Some(&Advice::ReadAsTable(vec!["case".into(), "activity".into()])));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// The file is no grammar, but could be read as a plain word.
    #[non_exhaustive]
    ReadAsPlain {
        /// The formats that suit it, the likeliest first.
        formats: &'static [Format],
        /// Whether it has several lines, which could be records.
        has_lines: bool,
    },
    /// The file is no grammar, but a table with these columns. One is to be named for the letters.
    ReadAsTable(Vec<String>),
    /// The file is a grammar, or is opened as one without further settings.
    ReadAsGrammar,
    /// The file is a subset-sum formula.
    ReadAsSubsetSum,
    /// The file is a DIMACS or QDIMACS formula.
    ReadAsQbf,
    /// The file is a tar archive, which [`RecordSource::Files`](crate::RecordSource::Files) opens.
    ReadAsFiles,
    /// The file holds aligned reads, which samtools turns into FASTA.
    ExtractReads,
    /// The file is valid in each of these formats, so one is to be named.
    NameFormat(&'static [Format]),
    /// The file would be read rightly if no format were named.
    LeaveFormatOut,
    /// The file is an archive, which [`unpack`](field@crate::OpenOptions::unpack) opens.
    Unpack,
    /// The field of [`OpenOptions`](crate::OpenOptions) with this name does not suit the format.
    LeaveSettingOut(&'static str),
    /// The [`column`](field@crate::OpenOptions::column) of the letters is to be named.
    NameColumn,
    /// The events would be sorted by this column, as [`order_by`](field@crate::OpenOptions::order_by).
    OrderBy(String),
    /// The events would be sorted by these columns, the most significant first.
    OrderByEach(Vec<String>),
    /// The [`time_format`](field@crate::OpenOptions::time_format) is to be given.
    NameTimeFormat,
    /// The [`date_order`](field@crate::OpenOptions::date_order) is to be given.
    NameDateOrder,
    /// The format can hold one of the records, and not all.
    TakeOneRecord,
    /// The format cannot hold the names, but could show them with
    /// [`lines`](field@crate::SaveOptions::lines).
    ShowOnly,
    /// A part of the word is to be written, or the [`limit`](field@crate::SaveOptions::limit) raised.
    TakePart,
}
