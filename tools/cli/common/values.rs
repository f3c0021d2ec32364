//! The values that flags take.

use std::time::Duration;

use bytesize::ByteSize;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use slp_core::UBig;
use slp_store::Format;

pub(crate) fn natural(text: &str) -> Result<UBig, &'static str> {
    let digits = Some(text).filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()));
    digits
        .and_then(|digits| digits.parse().ok())
        .ok_or("expected a whole number in decimal digits alone")
}

pub(crate) fn size(text: &str) -> Result<u64, &'static str> {
    // Read exactly, where `ByteSize` would go through a float.
    let plain = text.parse().ok();
    plain.or_else(|| Some(text.parse::<ByteSize>().ok()?.0)).ok_or("expected a size, such as 64MiB")
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 2.5")
}

pub(crate) fn bytes(text: &str) -> Result<usize, &'static str> {
    size(text).map(|size| size.try_into().unwrap_or(usize::MAX))
}

pub(crate) fn percent(text: &str) -> Result<f64, &'static str> {
    let percent = text
        .trim_end_matches('%')
        .parse()
        .ok()
        .filter(|percent: &f64| percent.is_finite() && *percent >= 0.0);
    percent.ok_or("expected a percentage, such as 1 or 0.5")
}

/// One of `choices`, by its name.
pub(crate) fn choice<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(move |chosen| {
        choices
            .iter()
            .find(|&&(name, _)| name == chosen)
            .map(|&(_, value)| value)
            .ok_or("no such choice")
    })
}

pub(crate) fn format_among(formats: &[Format]) -> impl TypedValueParser<Value = Format> {
    choice(formats.iter().map(|&format| (format.name(), format)))
}
