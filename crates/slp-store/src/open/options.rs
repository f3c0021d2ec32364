//! The settings for opening a file, and which formats each suits.

use std::path::Path;

use slp_core::{Control, Progress};

use crate::diagnostic::Fault;
use crate::{Advice, Format};

/// How to open a grammar. Start from the default, and call the method of each field to be set.
///
/// ```
/// use slp_store::{OpenOptions, read};
///
/// let log = b"case;activity;day\nA;close;2\nB;open;1\nA;open;1\n".to_vec();
/// let options = OpenOptions::default().column("activity").group_by("case").order_by("day");
/// assert_eq!(read("log.csv", log, &options)?.value.record_count(), Some(2));
/// # Ok::<(), slp_store::Diagnostic>(())
/// ```
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct OpenOptions<'a> {
    /// The format. By default it is recognised, which of plain words FASTA, FASTQ and XES are.
    pub format: Option<Format>,
    /// Whether to check a binary file's checksum and structure; true by default.
    ///
    /// Without that it opens in constant time, and damage may give a wrong answer or an error later.
    pub verify: bool,
    /// Whether a file may be mapped; true by default. Otherwise it is read into memory, and may be
    /// overwritten while the grammar is in use.
    pub map: bool,
    /// Whether to compress a plain word without records; true by default. Otherwise it becomes one
    /// long rule, unless it is too long for that.
    pub compress: bool,
    /// The same for the records of a plain file, each of which otherwise becomes one rule.
    pub compress_records: bool,
    /// Superseded by [`control`](field@Self::control), whose hook can stop the work as well as watch it.
    pub progress: Option<&'a dyn Fn(Progress)>,
    /// Whether each line is a record, in the formats raw, numbers, tokens and chars.
    pub lines: bool,
    /// Whether the records are the files of a tar archive, or the versions of a file in git.
    pub records: Option<RecordSource>,
    /// A file that is about to be written, and so is left out of a directory.
    #[doc(hidden)]
    pub output: Option<&'a Path>,
    /// Whether to turn the letters of FASTA and FASTQ to upper case.
    pub uppercase: bool,
    /// Whether to unpack an archive even if the format is one whose bytes could be anything.
    pub unpack: bool,
    /// The column of a table that holds the letters, or the key of that attribute in XES. With it, a
    /// file that is not XES is taken for a table.
    pub column: Option<&'a str>,
    /// The column of a table with a record for each of its values. In XES it is an attribute, and groups
    /// the events that are outside traces.
    pub group_by: Option<&'a str>,
    /// The column or attribute, of numbers or dates, by which each record's events are sorted. Equal
    /// ones keep the file's order.
    pub order_by: Option<&'a str>,
    /// Further columns or attributes, each of which sorts the events that those before it leave equal.
    pub then_by: &'a [String],
    /// The `strftime` format of the dates to sort by, if they are not recognised. It needs no year.
    pub time_format: Option<&'a str>,
    /// Columns or attributes, each with the value that an event must have there to be kept. Several
    /// values for one name are alternatives.
    pub conditions: &'a [(String, String)],
    /// How to read a date such as `02/04/2024`. By default the other dates must show that.
    pub date_order: Option<DateOrder>,
    /// Watches, stops and bounds the reading.
    pub control: Control<'a>,
}

/// Where the records come from, if not from the content of one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RecordSource {
    /// Each file of a tar archive, which may be packed, is a record with its path as its name.
    Files,
    /// Each version of the file in its git repository is a record, the oldest first, along first
    /// parents and across renames. Its name is the first twelve digits of its commit, and a commit that
    /// deletes the file gives an empty record. This runs the `git` on `PATH`.
    Commits,
}

/// What comes first in a date that ends with the year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// `02/04/2024` is in April.
    DayFirst,
    /// `02/04/2024` is in February.
    MonthFirst,
}

impl Default for OpenOptions<'_> {
    fn default() -> Self {
        Self {
            format: None,
            verify: true,
            map: true,
            compress: true,
            compress_records: true,
            progress: None,
            lines: false,
            records: None,
            output: None,
            uppercase: false,
            unpack: false,
            column: None,
            group_by: None,
            order_by: None,
            then_by: &[],
            time_format: None,
            conditions: &[],
            date_order: None,
            control: Control::default(),
        }
    }
}

impl<'a> OpenOptions<'a> {
    slp_core::setters! {
        format: impl Into<Option<Format>>,
        verify: bool,
        map: bool,
        compress: bool,
        compress_records: bool,
        lines: bool,
        records: impl Into<Option<RecordSource>>,
        uppercase: bool,
        unpack: bool,
        column: impl Into<Option<&'a str>>,
        group_by: impl Into<Option<&'a str>>,
        order_by: impl Into<Option<&'a str>>,
        then_by: &'a [String],
        time_format: impl Into<Option<&'a str>>,
        conditions: &'a [(String, String)],
        date_order: impl Into<Option<DateOrder>>,
        control: Control<'a>,
    }

    pub(super) fn unpacks(&self) -> bool {
        self.unpack || self.format.is_none_or(|format| format.is_text() || format == Format::Binary)
    }

    /// Whether something is asked that only events can answer.
    pub(crate) fn is_for_events(&self) -> bool {
        self.column.or(self.group_by).is_some() || self.sorts() || !self.conditions.is_empty()
    }

    /// The columns or attributes to sort by, the most significant first.
    pub(crate) fn sort_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.order_by.into_iter().chain(self.then_by.iter().map(String::as_str))
    }

    pub(crate) fn sorts(&self) -> bool {
        self.sort_names().next().is_some()
    }

    /// Refuses a setting that does not suit `format`. Ignoring it would give answers to another question.
    pub(crate) fn check_against(&self, format: Option<Format>) -> Result<(), Fault> {
        use Format::{Chars, Csv, Fasta, Fastq, Numbers, Raw, Tokens, Xes};
        let settings: [(_, _, _, &[_]); 8] = [
            (self.lines, "lines", "a record for each line", &[Raw, Numbers, Tokens, Chars]),
            (self.uppercase, "uppercase", "turning letters to upper case", &[Fasta, Fastq]),
            (self.column.is_some(), "column", "taking a column", &[Csv, Xes]),
            (self.group_by.is_some(), "group_by", "grouping events", &[Csv, Xes]),
            (self.sorts(), "order_by", "sorting events", &[Csv, Xes]),
            (!self.conditions.is_empty(), "conditions", "choosing events", &[Csv, Xes]),
            (self.date_order.is_some(), "date_order", "reading dates", &[Csv, Xes]),
            (self.time_format.is_some(), "time_format", "reading dates", &[Csv, Xes]),
        ];
        if self.time_format.is_some() && !self.sorts() {
            let fault = Fault::unsupported(
                "a time format is for the column that events are sorted by, and none is named",
            );
            return Err(fault.help("name that column, or leave the time format out"));
        }
        for (is_set, field, purpose, formats) in settings {
            if is_set && format.is_none_or(|format| !formats.contains(&format)) {
                let names: Vec<_> = formats.iter().map(|format| format.name()).collect();
                let message = format!("{purpose} needs the format {}", names.join(" or "));
                return Err(Fault::unsupported(message).advise(Advice::LeaveSettingOut(field)));
            }
        }
        Ok(())
    }
}
