//! Dates in a format that the user gives, as `strftime` writes them.

use chrono::NaiveDate;
use chrono::format::{Fixed, Item, Parsed, StrftimeItems};

use super::dates::{self, NANOSECONDS};
use super::value::{Kind, Value};
use crate::diagnostic::Fault;

/// Dates without a year are put in this one, which has a 29th of February.
const LEAP_YEAR: i32 = 2000;

pub(super) struct TimeFormat<'a> {
    pub(super) text: &'a str,
    items: Vec<Item<'a>>,
}

impl<'a> TimeFormat<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, Fault> {
        let items: Vec<_> = StrftimeItems::new(text.trim()).collect();
        if items.contains(&Item::Error) {
            let fault = Fault::unsupported(format!(
                "the time format `{text}` has a `%` that means nothing"
            ));
            return Err(fault.help("the usual fields are %Y, %m or %b, %d, %H, %M, %S, %.f and %z"));
        }
        Ok(Self { text, items })
    }

    /// Whether the format has a zone's name, such as `CET`, which does not say the offset.
    pub(super) fn skips_zone_names(&self) -> bool {
        self.items.contains(&Item::Fixed(Fixed::TimezoneName))
    }

    /// The value of `text`, if that fits the format. Fields that the format lacks are at their start.
    pub(super) fn parse(&self, text: &str) -> Option<Value> {
        let mut fields = Parsed::new();
        chrono::format::parse(&mut fields, text, self.items.iter()).ok()?;
        let fraction = i128::from(fields.nanosecond().unwrap_or(0));
        if let Some(seconds) = fields.timestamp() {
            let time = i128::from(seconds) * NANOSECONDS + fraction;
            let key = dates::key(NaiveDate::from_ymd_opt(1970, 1, 1)?, time);
            return Some(Value { kind: Kind::Date, keys: [Some(key); 2], has_zone: true });
        }

        let time = seconds_in_utc(&fields)? * NANOSECONDS + fraction;
        let has_year = fields.year().or(fields.year_mod_100()).or(fields.isoyear()).is_some();
        let has_day = fields.month().or(fields.day()).or(fields.ordinal()).is_some();
        let (kind, key) = if has_year {
            (Kind::Date, dates::key(date(&fields)?, time))
        } else if has_day {
            (Kind::DayOfYear, dates::key(day_of_year(&fields)?, time))
        } else {
            // A day of the week alone has no place in any order.
            (Kind::TimeOfDay, fields.weekday().is_none().then_some(time)?)
        };
        Some(Value { kind, keys: [Some(key); 2], has_zone: fields.offset().is_some() })
    }
}

/// The seconds from midnight; none if an hour up to 12 lacks its half of the day.
fn seconds_in_utc(fields: &Parsed) -> Option<i128> {
    let hour = match fields.hour_mod_12() {
        Some(hour) => 12 * fields.hour_div_12()? + hour,
        None => 0,
    };
    let clock = 3600 * hour + 60 * fields.minute().unwrap_or(0) + fields.second().unwrap_or(0);
    Some(i128::from(clock) - i128::from(fields.offset().unwrap_or(0)))
}

fn date(fields: &Parsed) -> Option<NaiveDate> {
    let mut fields = fields.clone();
    let week = fields.isoweek().or(fields.week_from_mon()).or(fields.week_from_sun());
    if week.or(fields.ordinal()).is_none() {
        fields.set_month(fields.month().unwrap_or(1).into()).ok()?;
        fields.set_day(fields.day().unwrap_or(1).into()).ok()?;
    }
    fields.to_naive_date().ok()
}

/// Any day of the week is ignored, since it is that of the unknown year.
fn day_of_year(fields: &Parsed) -> Option<NaiveDate> {
    match fields.ordinal() {
        Some(day) => NaiveDate::from_yo_opt(LEAP_YEAR, day),
        None => NaiveDate::from_ymd_opt(
            LEAP_YEAR,
            fields.month().unwrap_or(1),
            fields.day().unwrap_or(1),
        ),
    }
}
