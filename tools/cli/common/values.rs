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
    // A plain number is read exactly, where `ByteSize` would go through a float.
    let plain = text.parse().ok();
    plain.or_else(|| Some(text.parse::<ByteSize>().ok()?.0)).ok_or("expected a size, such as 64MiB")
}

/// A number of seconds, or a number with one of the units `ms`, `s`, `m` and `h`.
pub(crate) fn duration(text: &str) -> Result<Duration, &'static str> {
    // `ms` comes before `s`, with which it ends.
    const UNITS: [(&str, f64); 4] = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0)];
    const EXPECTED: &str = "expected a number of seconds, or a time such as 500ms, 10s, 1.5m or 2h";
    let with_unit = UNITS.iter().find_map(|&(name, unit)| Some((text.strip_suffix(name)?, unit)));
    let (number, unit) = with_unit.unwrap_or((text, 1.0));
    let number: f64 = number.trim_end().parse().map_err(|_| EXPECTED)?;
    Duration::try_from_secs_f64(number * unit).map_err(|_| EXPECTED)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_has_a_unit_or_is_in_seconds() {
        let times =
            [("2.5", 2500), ("10s", 10_000), ("250ms", 250), ("1.5m", 90_000), ("2 h", 7_200_000)];
        for (text, milliseconds) in times {
            assert_eq!(duration(text), Ok(Duration::from_millis(milliseconds)), "{text}");
        }
        for text in ["", "s", "-1s", "1d", "1h30m", "infs", "nan", "1e99h"] {
            assert!(duration(text).is_err(), "{text}");
        }
    }
}
