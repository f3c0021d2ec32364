//! Decimal numbers, compared exactly: a float could not tell two nanoseconds of this century apart.

use super::value::{Kind, Value};

/// The significant digits that a key holds, below the power of ten.
const DIGITS: u32 = 33;
const LARGEST_EXPONENT: i128 = 9999;

/// The value of a number. The first reading has a decimal point, and the second a decimal comma.
pub(super) fn parse(text: &str) -> Option<Value> {
    let with_point = key(text, '.', ',');
    let with_comma = if text.contains(['.', ',']) { key(text, ',', '.') } else { with_point };
    let keys = [with_point, with_comma];
    with_point.or(with_comma).map(|_| Value { kind: Kind::Number, keys, has_zone: false })
}

fn key(text: &str, decimal_mark: char, group_mark: char) -> Option<i128> {
    let (sign, text) = match text.strip_prefix(['-', '−']) {
        Some(size) => (-1, size),
        None => (1, text.strip_prefix('+').unwrap_or(text)),
    };
    let (text, exponent) = match text.split_once(['e', 'E']) {
        Some((text, exponent)) => (text, exponent.parse::<i32>().ok()?),
        None => (text, 0),
    };
    let (whole, fraction) = text.split_once(decimal_mark).unwrap_or((text, ""));
    let mut groups = whole.split([group_mark, ' ', '\u{a0}', '\u{202f}', '\'', '’']);
    let first = groups.next()?;
    let may_lead = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let are_thousands = groups.clone().all(|group| may_lead && group.len() == 3);
    let has_digits = !whole.is_empty() || !fraction.is_empty();
    if !are_thousands || !has_digits {
        return None;
    }

    let digits = [first].into_iter().chain(groups).chain([fraction]).flat_map(str::bytes);
    let mut mantissa = 0;
    let mut significant = 0i128;
    for digit in digits {
        let digit = i128::from(char::from(digit).to_digit(10)?);
        significant += i128::from(significant > 0 || digit > 0);
        if significant <= DIGITS.into() {
            mantissa = 10 * mantissa + digit;
        } else if digit > 0 {
            return None;
        }
    }
    if mantissa == 0 {
        return Some(0);
    }
    let power = significant - fraction.len() as i128 + i128::from(exponent);
    let mantissa = mantissa * 10i128.pow(DIGITS - significant.min(DIGITS.into()) as u32);
    (power.abs() <= LARGEST_EXPONENT)
        .then(|| sign * ((power + LARGEST_EXPONENT) * 10i128.pow(DIGITS) + mantissa))
}
