//! Dates and times as ISO 8601, databases and spreadsheets write them.
//!
//! The fields are found here, since a column's layout is not known beforehand, and chrono checks
//! them against the calendar.

use chrono::{Datelike, Month, NaiveDate, Weekday};

use super::value::{Kind, Value};

pub(super) const NANOSECONDS: i128 = 1_000_000_000;
const SECONDS_IN_DAY: i128 = 86_400;
/// A day and a year, in the units of a key.
pub(super) const DAY: i128 = SECONDS_IN_DAY * NANOSECONDS;
pub(super) const YEAR: i128 = 365 * DAY;
/// A year of two digits from this on is in the 1900s, as POSIX has it.
const FIRST_SHORT_YEAR: u32 = 69;

/// The value of a date or a time of day. The first reading has the day first, and the second the month.
/// A time without a zone counts as UTC.
///
/// `24-03-02` may begin with its year, so it is a date only if `ends_with_year` says otherwise.
pub(super) fn parse(text: &str, ends_with_year: bool) -> Option<Value> {
    usual_timestamp(text).or_else(|| any_form(text, ends_with_year))
}

/// `2024-03-01T08:00:00` and what may follow, which most logs have, and so is read by position.
#[inline]
fn usual_timestamp(text: &str) -> Option<Value> {
    let head: &[u8; 19] = text.as_bytes().first_chunk()?;
    if !matches!([4, 7, 10, 13, 16].map(|at| head[at]), [b'-', b'-', b'T' | b' ', b':', b':']) {
        return None;
    }
    let pair = |at: usize| {
        let digit = |at: usize| char::from(head[at]).to_digit(10);
        Some(10 * digit(at)? + digit(at + 1)?)
    };
    let day = NaiveDate::from_ymd_opt((100 * pair(0)? + pair(2)?) as i32, pair(5)?, pair(8)?)?;
    let clock = [pair(11)?, pair(14)?, pair(17)?];
    let mut rest = Fields(&text[19..]);
    let fraction = rest.fraction()?;
    let (time, has_zone) = rest.with_zone(clock, fraction)?;
    Some(Value { kind: Kind::Date, keys: [Some(key(day, time)); 2], has_zone })
}

pub(super) fn key(day: NaiveDate, time: i128) -> i128 {
    i128::from(day.num_days_from_ce()) * DAY + time
}

fn any_form(text: &str, ends_with_year: bool) -> Option<Value> {
    if let Some((time, has_zone)) = Fields(text).time_of_day() {
        return Some(Value { kind: Kind::TimeOfDay, keys: [Some(time); 2], has_zone });
    }
    let mut fields = Fields(text);
    let days = fields.date(ends_with_year)?;
    let (time, has_zone) = if fields.0.is_empty() {
        (0, false)
    } else {
        let is_iso = fields.take(&['T', 't']).is_some();
        fields.take(&[',']);
        fields.spaces();
        fields.time(is_iso)?
    };
    let keys = days.map(|day| day.map(|day| key(day, time)));
    keys[0].or(keys[1]).map(|_| Value { kind: Kind::Date, keys, has_zone })
}

/// The text that is still to be read.
#[derive(Clone, Copy)]
struct Fields<'a>(&'a str);

fn number(digits: &str) -> Option<u32> {
    let value = || digits.bytes().fold(0, |value, digit| 10 * value + u32::from(digit - b'0'));
    (1..=9).contains(&digits.len()).then(value)
}

impl<'a> Fields<'a> {
    fn run(&mut self, belongs: impl Fn(&u8) -> bool) -> &'a str {
        let run;
        (run, self.0) = self.0.split_at(self.0.bytes().take_while(belongs).count());
        run
    }

    fn digits(&mut self) -> &'a str {
        self.run(u8::is_ascii_digit)
    }

    fn word(&mut self) -> &'a str {
        self.run(u8::is_ascii_alphabetic)
    }

    fn one_or_two_digits(&mut self) -> Option<u32> {
        Some(self.digits()).filter(|digits| digits.len() <= 2).and_then(number)
    }

    #[inline(always)]
    fn take(&mut self, choices: &[char]) -> Option<char> {
        let taken = self.0.chars().next().filter(|c| choices.contains(c))?;
        self.0 = &self.0[taken.len_utf8()..];
        Some(taken)
    }

    fn spaces(&mut self) {
        self.0 = self.0.trim_start();
    }

    /// The mark between two fields of a date, if there is more than space.
    fn mark(&mut self) -> Option<char> {
        let mark = self.take(&['-', '/', '.', ',']);
        self.spaces();
        mark
    }

    fn year(&mut self, may_be_short: bool) -> Option<i32> {
        let digits = self.digits();
        let year = match (digits.len(), number(digits)?) {
            (4, year) => year,
            (2, year) if may_be_short => year + if year < FIRST_SHORT_YEAR { 2000 } else { 1900 },
            _ => return None,
        };
        Some(year as i32)
    }

    fn named_month(&mut self) -> Option<u32> {
        let name = self.word();
        let name = if name.eq_ignore_ascii_case("sept") { "sep" } else { name };
        let month = name.parse::<Month>().ok()?.number_from_month();
        self.mark();
        Some(month)
    }

    fn date(&mut self, ends_with_year: bool) -> Option<[Option<NaiveDate>; 2]> {
        let mut after_weekday = *self;
        if after_weekday.word().parse::<Weekday>().is_ok() {
            after_weekday.mark();
            *self = after_weekday;
        }
        let first = self.digits();
        let day = match first.len() {
            0 => {
                let month = self.named_month()?;
                let day = self.one_or_two_digits()?;
                self.mark();
                NaiveDate::from_ymd_opt(self.year(true)?, month, day)
            }
            1 | 2 => return self.date_up_to_year(number(first)?, ends_with_year),
            4 => self.date_after_year(number(first)? as i32),
            7 => NaiveDate::from_yo_opt(number(&first[..4])? as i32, number(&first[4..])?),
            8 => {
                let all = number(first)?;
                NaiveDate::from_ymd_opt(all as i32 / 10_000, all / 100 % 100, all % 100)
            }
            _ => None,
        };
        Some([day; 2])
    }

    fn date_up_to_year(
        &mut self,
        first: u32,
        ends_with_year: bool,
    ) -> Option<[Option<NaiveDate>; 2]> {
        let mark = self.mark();
        if self.0.starts_with(|c: char| c.is_ascii_alphabetic()) {
            let month = self.named_month()?;
            return Some([NaiveDate::from_ymd_opt(self.year(true)?, month, first); 2]);
        }
        let mark = mark.filter(|&mark| mark != ',')?;
        let second = self.one_or_two_digits()?;
        self.mark().filter(|&again| again == mark)?;
        let year = self.year(mark != '-' || ends_with_year)?;
        Some([(second, first), (first, second)].map(|(m, d)| NaiveDate::from_ymd_opt(year, m, d)))
    }

    fn date_after_year(&mut self, year: i32) -> Option<NaiveDate> {
        let mark = self.mark();
        if self.take(&['W']).is_some() {
            let week = self.digits();
            let (week, day) = match (week.len(), number(week)?) {
                (3, both) => (both / 10, both % 10),
                (2, week) => (week, self.take(&['-']).map_or(Some(1), |_| number(self.digits()))?),
                _ => return None,
            };
            let day = Weekday::try_from(u8::try_from(day.checked_sub(1)?).ok()?).ok()?;
            return NaiveDate::from_isoywd_opt(year, week, day);
        }
        let month = match (mark?, self.digits()) {
            ('-', day) if day.len() == 3 => return NaiveDate::from_yo_opt(year, number(day)?),
            ('-', month) if month.len() == 2 && self.0.is_empty() => {
                return NaiveDate::from_ymd_opt(year, number(month)?, 1);
            }
            (_, "") => self.named_month()?,
            (mark, month) => self.mark().filter(|&again| again == mark).and(number(month))?,
        };
        NaiveDate::from_ymd_opt(year, month, self.one_or_two_digits()?)
    }

    fn time_of_day(self) -> Option<(i128, bool)> {
        self.0.bytes().take(3).any(|byte| byte == b':').then(|| self.time(false))?
    }

    /// All that is left as nanoseconds from midnight in UTC, and whether it has a zone. After ISO's
    /// `T` the colons may be left out.
    fn time(mut self, is_iso: bool) -> Option<(i128, bool)> {
        let first = self.digits();
        let mut parts = [0; 3];
        let mut count = 1;
        if is_iso && matches!(first.len(), 4 | 6) {
            count = first.len() / 2;
            for (index, part) in parts.iter_mut().enumerate().take(count) {
                *part = number(&first[2 * index..][..2])?;
            }
        } else {
            parts[0] = number(first).filter(|_| first.len() <= 2)?;
            while count < 3 && self.take(&[':']).is_some() {
                parts[count] = self.one_or_two_digits()?;
                count += 1;
            }
        }
        // The fraction is of the last field, whichever that is.
        let fraction = self.fraction()? * [3600, 60, 1][count - 1];
        self.spaces();
        match self.half_of_day() {
            Some(start) if parts[0] <= 12 => parts[0] = start + parts[0] % 12,
            None if is_iso || count > 1 => {}
            _ => return None,
        }
        self.with_zone(parts, fraction)
    }

    /// The fraction in billionths; 0 if there is no decimal mark.
    #[inline]
    fn fraction(&mut self) -> Option<i128> {
        if self.take(&['.', ',']).is_none() {
            return Some(0);
        }
        let digits = self.digits();
        let digits = &digits[..digits.len().min(9)];
        Some((number(digits)? * 10u32.pow(9 - digits.len() as u32)).into())
    }

    /// The time that a clock shows in the zone that is left to be read, if any.
    #[inline]
    fn with_zone(self, [hour, minute, second]: [u32; 3], fraction: i128) -> Option<(i128, bool)> {
        let seconds = i128::from(3600 * hour + 60 * minute + second);
        // Midnight may be 24:00, and a leap second is number 60.
        let is_valid = minute < 60 && second <= 60 && seconds <= SECONDS_IN_DAY;
        let offset = if self.0.is_empty() { None } else { Some(self.zone()?) };
        is_valid
            .then(|| ((seconds - offset.unwrap_or(0)) * NANOSECONDS + fraction, offset.is_some()))
    }

    /// The hour at which `AM` or `p.m.` begins.
    fn half_of_day(&mut self) -> Option<u32> {
        let mut rest = *self;
        let half = rest.take(&['a', 'A', 'p', 'P'])?;
        rest.take(&['.']);
        rest.spaces();
        rest.take(&['m', 'M'])?;
        rest.take(&['.']);
        rest.spaces();
        *self = rest;
        Some(if half.eq_ignore_ascii_case(&'p') { 12 } else { 0 })
    }

    /// All that is left as seconds ahead of UTC.
    fn zone(mut self) -> Option<i128> {
        let name = self.word();
        let is_utc = ["Z", "UTC", "GMT"].iter().any(|utc| name.eq_ignore_ascii_case(utc));
        if !is_utc && !name.is_empty() {
            return None;
        }
        let mut offset = 0;
        if !is_utc || self.0.starts_with(['+', '-', '−']) {
            let sign = if self.take(&['+', '-', '−'])? == '+' { 1 } else { -1 };
            let digits = self.digits();
            let (hours, minutes) = match (digits.len(), number(digits)?) {
                (4, both) => (both / 100, both % 100),
                (1 | 2, hours) => {
                    (hours, self.take(&[':']).map_or(Some(0), |_| self.one_or_two_digits())?)
                }
                _ => return None,
            };
            let is_valid = hours < 24 && minutes < 60;
            offset = sign * i128::from(is_valid.then(|| 3600 * hours + 60 * minutes)?);
        }
        // Java adds the zone's name, which says no more than the offset has.
        let is_name = self.0.starts_with('[') && self.0.ends_with(']');
        (self.0.is_empty() || is_name).then_some(offset)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_form_is_read_as_any_other_is() {
        let mut compared = 0;
        for usual in ["2024-02-29T23:59:60.25+05:30", "1999-12-31 24:00:00Z", "2023-02-28 08:07:06"]
        {
            for (place, c) in
                (0..usual.len()).flat_map(|at| "0139-:T .é".chars().map(move |c| (at, c)))
            {
                let text = format!("{}{c}{}", &usual[..place], &usual[place + 1..]);
                compared += usize::from(usual_timestamp(&text).is_some());
                assert_eq!(parse(&text, false), any_form(&text, false), "{text}");
            }
        }
        assert!(compared > 100);
    }
}
