//! The flags that read a table or an XES file as an event log.

use clap::Args;
use slp_store::{DateOrder, OpenOptions};

#[derive(Args, Clone, Default)]
pub(crate) struct EventFlags {
    /// The column of a table, or the attribute in XES, that holds the letters [default in XES: concept:name]
    #[arg(long, global = true, hide_short_help = true, value_name = "NAME")]
    column: Option<String>,
    /// The column of a table, or the attribute of XES events outside traces, with a record for each value
    #[arg(long, global = true, hide_short_help = true, value_name = "NAME")]
    group_by: Option<String>,
    /// Sort each record's events by this column or attribute, of numbers or dates
    ///
    /// If this is repeated, the most significant column comes first.
    #[arg(long, global = true, hide_short_help = true, value_name = "NAME")]
    order_by: Vec<String>,
    /// The strftime format of dates that are not recognised, such as '%b %d %H:%M:%S'
    #[arg(long, global = true, hide_short_help = true, value_name = "FORMAT")]
    time_format: Option<String>,
    /// Keep only the events with this value in this column or attribute
    ///
    /// If this is repeated, each name must have one of the values that are given for it. In XES, the
    /// attributes of an event's trace count too.
    #[arg(id = "where", long, global = true, hide_short_help = true, value_name = "NAME=VALUE", value_parser = condition)]
    conditions: Vec<(String, String)>,
    /// Read 02/04/2024 as a day in April
    #[arg(long, global = true, hide_short_help = true, conflicts_with = "month_first")]
    day_first: bool,
    /// Read 02/04/2024 as a day in February
    #[arg(long, global = true, hide_short_help = true)]
    month_first: bool,
}

fn condition(text: &str) -> Result<(String, String), &'static str> {
    let sides = text.split_once('=').filter(|(name, _)| !name.trim().is_empty());
    sides
        .map(|(name, value)| (name.trim().into(), value.trim().into()))
        .ok_or("expected a name and a value, such as state=complete")
}

impl EventFlags {
    pub(crate) fn options(&self) -> OpenOptions<'_> {
        let day_first = self.day_first.then_some(DateOrder::DayFirst);
        OpenOptions::default()
            .column(self.column.as_deref())
            .group_by(self.group_by.as_deref())
            .order_by(self.order_by.first().map(String::as_str))
            .then_by(self.order_by.get(1..).unwrap_or_default())
            .time_format(self.time_format.as_deref())
            .conditions(&self.conditions)
            .date_order(day_first.or(self.month_first.then_some(DateOrder::MonthFirst)))
    }
}
