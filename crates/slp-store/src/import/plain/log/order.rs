//! The column by which events are sorted, and which reading of its values is meant.

use super::tally::Line;
use super::value::{Kind, Value};
use super::{dates, numbers};
use crate::diagnostic::{Fault, shorten};
use crate::{Advice, DateOrder};

/// Dates with years of two digits that span more than this get a warning.
const MOST_SHORT_YEARS: i128 = 5;

/// A value that a message may point to.
#[derive(Clone)]
struct Example {
    line: u64,
    text: String,
}

pub(super) struct Order<'a> {
    name: &'a str,
    date_order: Option<DateOrder>,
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
    pub(super) fn new(name: &'a str, date_order: Option<DateOrder>) -> Self {
        let (first, keys, second_keys, misfits, zones) = Default::default();
        Self { name, date_order, first, keys, second_keys, misfits, has_comma: false, zones }
    }

    pub(super) fn name(&self) -> &'a str {
        self.name
    }

    fn parse(&self, text: &str) -> Option<Value> {
        let date = || dates::parse(text, self.date_order.is_some());
        // No number has a colon, and most dates do.
        if text.contains(':') { date() } else { numbers::parse(text).or_else(date) }
    }

    /// Takes an event's value. One that is not kept may be anything, but still shows how to read the others.
    pub(super) fn add(&mut self, text: &str, is_kept: bool, line: Line) -> Result<(), Fault> {
        let name = self.name;
        let text = text.trim();
        let example = || Example { line: line(), text: shorten(text) };
        let fault =
            |what: &str| Fault::on_line(line(), format!("`{}` in `{name}` {what}", shorten(text)));
        let Value { kind, mut keys, has_zone } = match self.parse(text) {
            Some(value) => value,
            None if !is_kept => return Ok(()),
            None if text.is_empty() => {
                let message =
                    format!("this event has no `{name}`, so it has no place in the order");
                return Err(Fault::on_line(line(), message));
            }
            None => {
                return Err(fault("is neither a number nor a date")
                    .help("dates look like 2024-03-28T17:30:00+01:00, 28.03.2024 17:30 or 3/28/2024 5:30 PM"));
            }
        };
        if let (Kind::Date, Some(order)) = (kind, self.date_order) {
            let (reading, first) =
                if order == DateOrder::DayFirst { (0, "day") } else { (1, "month") };
            keys = [keys[reading]; 2];
            if is_kept && keys[0].is_none() {
                return Err(fault(&format!("is no date with the {first} first")));
            }
        }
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
        self.keys.push(keys[0].unwrap_or(0));
        self.second_keys.iter_mut().for_each(|(_, second)| second.push(keys[1].unwrap_or(0)));
        Ok(())
    }

    /// Dates such as `24/03/28` may begin with their year. Their days are then taken for years, and
    /// spread them over decades.
    fn doubt_about_years(&self) -> Option<Fault> {
        let (_, Example { line, text }) = self
            .first
            .as_ref()
            .filter(|(kind, _)| *kind == Kind::Date && self.date_order.is_none())?;
        let fields = text.split(|c: char| !c.is_ascii_digit()).filter(|field| !field.is_empty());
        let is_short = fields.take(3).all(|field| field.len() <= 2);
        // A value that does not fit the first reading has the key 0.
        let keys = || self.keys.iter().filter(|&&key| key != 0);
        (is_short && keys().max()? - keys().min()? > dates::YEAR * MOST_SHORT_YEARS).then(|| {
            let message = format!(
                "`{text}` in `{}` is taken to end with its year, which spreads the events over many years; a year that comes first needs four digits",
                self.name
            );
            Fault::on_line(*line, message)
        })
    }

    /// The key of each event that was kept, in the reading that the column as a whole shows.
    pub(super) fn keys(self, warnings: &mut Vec<Fault>) -> Result<Vec<i128>, Fault> {
        let name = self.name;
        if let [Some(Example { line, text }), Some(zoned)] = &self.zones {
            let other = zoned.line;
            let message = format!(
                "`{text}` in `{name}` has no time zone, though line {other} has one; it is taken as UTC"
            );
            warnings.push(Fault::on_line(*line, message));
        }
        warnings.extend(self.doubt_about_years());
        let Some((Example { line, text }, second_keys)) = self.second_keys else {
            return Ok(self.keys);
        };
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
