//! The exception for each error, with advice in terms of Python's arguments.

use pyo3::exceptions::{
    PyIndexError, PyKeyError, PyMemoryError, PyOverflowError, PyTimeoutError, PyValueError,
};
use pyo3::prelude::*;
use slp_tools::query::FindError;
use slp_tools::store::{Advice, Diagnostic, Format};
use slp_tools::subsequence::Error::{CountPattern, WindowMemory};
use slp_tools::words::WordError;
use slp_tools::{Error, GrammarError};

pub(crate) fn raise(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let message = match &error {
        Error::File(file) => with_advice(file),
        Error::Find(FindError::Pattern { .. }) => format!("pattern: {error}"),
        Error::Word(WordError::NotASlope) => format!("coefficients: {error}"),
        Error::Word(WordError::TooShort(_)) => format!("length: {error}"),
        Error::Word(WordError::NotProlongable) => format!("letter: {error}"),
        _ => error.to_string(),
    };
    let advised = |advice: &str| PyValueError::new_err(format!("{message}: {advice}"));
    match (error.of_grammar(), &error) {
        (Some(GrammarError::Stopped), _) => PyTimeoutError::new_err("the time limit passed"),
        (Some(GrammarError::Memory { .. }), _) | (_, Error::Subsequence(WindowMemory(_))) => {
            PyMemoryError::new_err(message)
        }
        (Some(GrammarError::Limit(_)), _)
        | (_, Error::Subsequence(CountPattern(_)) | Error::Find(FindError::TooLarge)) => {
            PyOverflowError::new_err(message)
        }
        (Some(GrammarError::OutOfRange { .. }), _) => PyIndexError::new_err(message),
        (Some(GrammarError::UnknownRecord(_)), _) => PyKeyError::new_err(message),
        (_, Error::File(file)) => match file.io_kind() {
            Some(kind) => std::io::Error::new(kind, message).into(),
            None => PyValueError::new_err(message),
        },
        (Some(GrammarError::SeveralRecords(_)), _) => advised("take one with record()"),
        (Some(GrammarError::MixedLetters), _) => advised(
            "give both words' letters as strings or both as integers, or map one with apply_morphism",
        ),
        _ => PyValueError::new_err(message),
    }
}

/// An error or a warning about a file, and what would mend it.
pub(crate) fn with_advice(diagnostic: &Diagnostic) -> String {
    match diagnostic.advice().and_then(in_arguments) {
        Some(advice) => format!("{diagnostic}\nhelp: {advice}"),
        None => diagnostic.to_string(),
    }
}

fn in_arguments(advice: &Advice) -> Option<String> {
    let choices = |formats: &[Format]| {
        Vec::from_iter(formats.iter().map(|format| format!("format=\"{format}\""))).join(" or ")
    };
    Some(match advice {
        Advice::ReadAsPlain { formats, has_lines, .. } => {
            let by_lines = "; if no match may cross a line, add records=\"lines\"";
            let is_text = !matches!(formats, [Format::Raw | Format::U32]);
            let by_lines = if *has_lines && is_text { by_lines } else { "" };
            format!("say what a letter is, with {}{by_lines}", choices(formats))
        }
        Advice::ReadAsTable(columns) => format!(
            "pass column= for the letters, and group_by= for a record for each value of a column. \
             The columns are {columns:?}"
        ),
        Advice::ReadAsGrammar => "open it with load()".into(),
        Advice::ReadAsSubsetSum => "open it with SubsetSum.load()".into(),
        Advice::ReadAsQbf => "open it with SubsetSum.load_qbf()".into(),
        Advice::ExtractReads => "write its reads as FASTA with samtools, and load that".into(),
        Advice::NameFormat(formats) => format!("pass {}", choices(formats)),
        Advice::LeaveFormatOut => "to read it as what it is, leave format out".into(),
        Advice::Unpack => "to read its content, pass unpack=True".into(),
        &Advice::LeaveSettingOut(field) => {
            let argument = match field {
                "lines" => "records",
                "conditions" => "where",
                "date_order" => "day_first",
                same => same,
            };
            format!("{argument}= needs such a file: leave it out, or pass format=")
        }
        Advice::NameColumn => "name the column of the letters with column=".into(),
        Advice::OrderBy(column) => format!("to sort them, pass order_by={column:?}"),
        Advice::OrderByEach(columns) => format!("to sort them, pass order_by={columns:?}"),
        Advice::NameTimeFormat => {
            "for other dates, pass their strftime format, such as time_format=\"%d/%b/%Y:%H:%M:%S %z\"".into()
        }
        Advice::ReadAsFiles => "to make a record of each file in it, pass records=\"files\"".into(),
        Advice::NameDateOrder => "pass day_first=True or day_first=False".into(),
        Advice::TakeOneRecord => "or take one with record()".into(),
        Advice::ShowOnly => "or see the letters with str()".into(),
        Advice::TakePart => "take a slice, or raise limit=".into(),
        _ => return None,
    })
}
