//! One warning for what happens on many lines.

use crate::diagnostic::Fault;

/// Finds the line of the event at hand. That may take a pass over a block, so it is seldom asked.
pub(in crate::import::plain) type Line<'a> = &'a dyn Fn() -> u64;

/// Something doubtful that may happen on many lines, and gets one warning.
#[derive(Default)]
pub(in crate::import::plain) struct Tally {
    first_line: u64,
    count: u64,
}

impl Tally {
    pub(in crate::import::plain) fn add(&mut self, line: Line) {
        if self.count == 0 {
            self.first_line = line();
        }
        self.count += 1;
    }

    /// `message` speaks of the first line, and `such` says what is counted.
    pub(in crate::import::plain) fn warning(&self, message: &str, such: &str) -> Option<Fault> {
        let Self { first_line, count } = *self;
        (count > 0).then(|| Fault::on_line(first_line, format!("{message}; such {such}: {count}")))
    }
}
