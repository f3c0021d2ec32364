//! The column by which events are sorted, and which reading of its values is meant.

use super::tally::{Line, Tally};
use super::time_format::TimeFormat;
use super::value::{Kind, Value};
use super::{dates, numbers};
use crate::diagnostic::{Fault, shorten};
use crate::{Advice, DateOrder, OpenOptions};

/// Dates with years of two digits that span more than this get a warning.
const MOST_SHORT_YEARS: i128 = 5;

/// The key of an event without a value, and of a value in a reading that it does not fit.
pub(super) const MISSING: i128 = i128::MIN;

/// A value that a message may point to.
#[derive(Clone)]
struct Example {
    line: u64,
    text: String,
}

pub(super) struct Order<'a> {
    name: &'a str,
    date_order: Option<DateOrder>,
    format: Option<TimeFormat<'a>>,
    /// The first line whose value fits that format.
    first_in_format: Option<u64>,
    /// The events without a value; none if those are an error.
    missing: Option<Tally>,
    first: Option<(Kind, Example)>,
    /// The events' keys in the first reading.
    keys: Vec<i128>,
    /// From the first value whose readings differ: that value, and all keys in the second reading.
    second_keys: Option<(Example, Vec<i128>)>,
    /// For each reading, the first value that it does not fit.
    misfits: [Option<Example>; 2],
    has_comma: bool,
    /// The first value without a zone, and the first with one.
    zones: [Option<Example>; 2],
}

impl<'a> Order<'a> {
    pub(super) fn new(name: &'a str, options: &OpenOptions<'a>) -> Result<Self, Fault> {
        Ok(Self {
            name,
            date_order: options.date_order,
            format: options.time_format.map(TimeFormat::new).transpose()?,
            first_in_format: None,
            missing: None,
            first: None,
            keys: Vec::new(),
            second_keys: None,
            misfits: [None, None],
            has_comma: false,
            zones: [None, None],
        })
    }

    pub(super) fn name(&self) -> &'a str {
        self.name
    }

    pub(super) fn allow_missing(&mut self) {
        self.missing = Some(Tally::default());
    }

    fn parse(&mut self, text: &str, line: Line) -> Option<Value> {
        if let Some(value) = self.format.as_ref().and_then(|format| format.parse(text)) {
            self.first_in_format.get_or_insert_with(line);
            return Some(value);
        }
        let date = || dates::parse(text, self.date_order.is_some());
        // No number has a colon, and most dates have one near their end.
        let has_colon = text.bytes().rev().any(|byte| byte == b':');
        if has_colon { date() } else { numbers::parse(text).or_else(date) }
    }

    /// Takes a kept event whose value cannot be read, which it may be only if it is missing.
    fn add_unreadable(&mut self, text: &str, line: Line) -> Result<(), Fault> {
        let name = self.name;
        let value = format!("`{}` in `{name}`", shorten(text));
        match (&mut self.missing, &self.format) {
            (Some(missing), _) if text.is_empty() => {
                missing.add(line);
                self.push([MISSING; 2]);
                Ok(())
            }
            _ if text.is_empty() => {
                let message =
                    format!("this event has no `{name}`, so it has no place in the order");
                Err(Fault::on_line(line(), message))
            }
            (_, Some(format)) => Err(Fault::on_line(
                line(),
                format!("{value} does not fit the time format `{}`", format.text),
            )),
            (_, None) => Err(Fault::on_line(
                line(),
                format!("{value} is neither a number nor a date"),
            )
            .help(
                "dates look like 2024-03-28T17:30:00+01:00, 28.03.2024 17:30 or 3/28/2024 5:30 PM",
            )
            .advise(Advice::NameTimeFormat)),
        }
    }

    fn push(&mut self, [first, second]: [i128; 2]) {
        self.keys.push(first);
        if let Some((_, keys)) = &mut self.second_keys {
            keys.push(second);
        }
    }

    /// Takes an event's value. One that is not kept may be anything, but still shows how to read the others.
    pub(super) fn add(&mut self, text: &str, is_kept: bool, line: Line) -> Result<(), Fault> {
        let name = self.name;
        let text = text.trim();
        let example = || Example { line: line(), text: shorten(text) };
        let fault =
            |what: &str| Fault::on_line(line(), format!("`{}` in `{name}` {what}", shorten(text)));
        let Some(Value { kind, mut keys, has_zone }) = self.parse(text, line) else {
            return if is_kept { self.add_unreadable(text, line) } else { Ok(()) };
        };
        if let (Kind::Date, Some(order)) = (kind, self.date_order) {
            let (reading, first) =
                if order == DateOrder::DayFirst { (0, "day") } else { (1, "month") };
            keys = [keys[reading]; 2];
            if is_kept && keys[0].is_none() {
                return Err(fault(&format!("is no date with the {first} first")));
            }
        }
        // Of an event that is left out, only a valid date is evidence.
        if !is_kept && (kind != Kind::Date || keys == [None; 2]) {
            return Ok(());
        }
        for reading in (0..2).filter(|&reading| keys[reading].is_none()) {
            self.misfits[reading].get_or_insert_with(example);
            if let Some(Example { line, text }) = &self.misfits[1 - reading] {
                let what =
                    if kind == Kind::Date { "order of day and month" } else { "decimal mark" };
                return Err(fault(&format!("has another {what} than `{text}` in line {line}")));
            }
        }
        if !is_kept {
            return Ok(());
        }

        let (usual, Example { line: first_line, text: first }) =
            self.first.get_or_insert_with(|| (kind, example()));
        if kind != *usual {
            let kind = kind.name();
            let usual = usual.name();
            return Err(fault(&format!(
                "is {kind}, but `{first}` in line {first_line} is {usual}"
            )));
        }
        self.has_comma |= kind == Kind::Number && text.contains(',');
        self.zones[usize::from(has_zone)].get_or_insert_with(example);
        if keys[0] != keys[1] && self.second_keys.is_none() {
            self.second_keys = Some((example(), self.keys.clone()));
        }
        self.push(keys.map(|key| key.unwrap_or(MISSING)));
        Ok(())
    }

    /// How far the earliest and the latest key lie apart.
    fn span(&self) -> i128 {
        let keys = || self.keys.iter().filter(|&&key| key != MISSING);
        keys().max().zip(keys().min()).map_or(0, |(latest, earliest)| latest - earliest)
    }

    fn doubt_about_years(&self) -> Option<Fault> {
        let name = self.name;
        let (kind, Example { line, text }) = self.first.as_ref()?;
        // A date such as `24/03/28` may begin with its year. Its day is then taken for the year, and
        // such dates spread over decades.
        let fields = text.split(|c: char| !c.is_ascii_digit()).filter(|field| !field.is_empty());
        let is_short = fields.take(3).all(|field| field.len() <= 2);
        let is_guessed = is_short && self.date_order.is_none() && self.first_in_format.is_none();
        let doubt = match kind {
            Kind::Date if is_guessed && self.span() > dates::YEAR * MOST_SHORT_YEARS => {
                "is taken to end with its year, which spreads the events over many years; a year that comes first needs four digits"
            }
            Kind::DayOfYear if self.span() > dates::YEAR / 2 => {
                "has no year, and the dates span more than half of one; if they pass New Year, January is still sorted first"
            }
            _ => return None,
        };
        Some(Fault::on_line(*line, format!("`{text}` in `{name}` {doubt}")))
    }

    fn doubt_about_zones(&self) -> Option<Fault> {
        let name = self.name;
        let Example { line, text } = self.zones[0].as_ref()?;
        let has_zone_name = self.first_in_format.is_some()
            && self.format.as_ref().is_some_and(TimeFormat::skips_zone_names);
        let doubt = match &self.zones[1] {
            Some(zoned) => format!("has no time zone, though line {} has one", zoned.line),
            None if has_zone_name => "has only the name of its time zone".into(),
            None => return None,
        };
        Some(Fault::on_line(*line, format!("`{text}` in `{name}` {doubt}; it is taken as UTC")))
    }

    /// A warning if there is a time format, and all values to sort by were read without it.
    pub(super) fn unused_format(orders: &[Self]) -> Option<Fault> {
        let format = orders.first()?.format.as_ref()?.text;
        let is_unused = orders.iter().all(|order| order.first_in_format.is_none());
        let has_values = orders.iter().any(|order| order.first.is_some());
        let message =
            format!("no value fits the time format `{format}`, so all are read without it");
        (is_unused && has_values).then(|| Fault::new(message))
    }

    /// The key of each event that was kept, in the reading that the column as a whole shows.
    pub(super) fn keys(self, warnings: &mut Vec<Fault>) -> Result<Vec<i128>, Fault> {
        let name = self.name;
        warnings.extend(self.doubt_about_zones());
        warnings.extend(self.doubt_about_years());
        let missing = format!("this event has no `{name}`, so it stays after the one before it");
        warnings.extend(self.missing.and_then(|tally| tally.warning(&missing, "events")));
        let Some((Example { line, text }, second_keys)) = self.second_keys else {
            return Ok(self.keys);
        };
        // Beside dates in the given format, one with two readings is more likely a fault than another form.
        if let Some(other) = self.first_in_format {
            let message = format!(
                "`{text}` in `{name}` does not fit the time format, though line {other} does"
            );
            return Err(Fault::on_line(line, message));
        }
        let doubt = |what: &str| {
            Fault::on_line(
                line,
                format!("`{text}` in `{name}` {what}, and no other value shows which"),
            )
        };
        match (&self.misfits, self.first) {
            ([Some(_), _], _) => Ok(second_keys),
            ([_, Some(_)], _) => Ok(self.keys),
            (_, Some((Kind::Date, _))) => {
                Err(doubt("may have the day or the month first").advise(Advice::NameDateOrder))
            }
            _ if self.has_comma => Err(doubt("may have a decimal mark or a mark of thousands")
                .help("write the numbers with a decimal point, and without marks of thousands")),
            _ => Ok(self.keys),
        }
    }
}
