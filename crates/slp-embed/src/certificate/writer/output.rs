//! Where a certificate goes, and the limits on making it.

use std::any::Any;
use std::io::Write;

use slp_core::{Control, Stage};

use super::lines::Lines;
use crate::Error;

/// Lines are sent once they have so many bytes.
const BLOCK: usize = 1 << 16;

pub(crate) struct Output<'a> {
    pub(crate) lines: Lines,
    file: &'a mut dyn Write,
    pub(crate) control: Control<'a>,
    /// The bytes for the cache of the engine that is at work.
    pub(crate) memory: usize,
    /// Whether the records to conclude on are so short that the checker can scan them all itself.
    pub(crate) can_scan_records: bool,
    /// What methods keep from one record to the next, at most one value of each type.
    kept: Vec<Box<dyn Any>>,
}

impl<'a> Output<'a> {
    /// The work between two looks at the file and the hook.
    pub(crate) const SLICE: u64 = 1 << 20;

    pub(crate) fn new(
        lines: Lines,
        file: &'a mut dyn Write,
        control: Control<'a>,
        memory: usize,
    ) -> Self {
        Self { lines, file, control, memory, can_scan_records: false, kept: Vec::new() }
    }

    /// Keeps `value` for the next record.
    pub(crate) fn keep<T: Any>(&mut self, value: T) {
        self.kept.push(Box::new(value));
    }

    pub(crate) fn take_kept<T: Any>(&mut self) -> Option<T> {
        let index = self.kept.iter().position(|value| value.is::<T>())?;
        self.kept.swap_remove(index).downcast().ok().map(|value| *value)
    }

    /// Asks whether to stop.
    pub(crate) fn poll(&self) -> Result<(), Error> {
        Ok(self.control.report(Stage::Writing, 0, None)?)
    }

    /// Sends a block of lines if there is one, and then asks whether to stop.
    pub(crate) fn send(&mut self) -> Result<(), Error> {
        if self.lines.send(self.file, BLOCK).map_err(failure)? {
            self.poll()?;
        }
        Ok(())
    }

    /// Gives `engine` slices of work until it says that it has ended.
    pub(crate) fn run(&mut self, mut engine: impl FnMut(u64) -> bool) -> Result<(), Error> {
        while !engine(Self::SLICE) {
            self.send()?;
            self.poll()?;
        }
        self.send()
    }

    pub(crate) fn finish(self) -> Result<(), Error> {
        self.lines.send(self.file, 0).and_then(|_| self.file.write_all(b"\n")).map_err(failure)
    }
}

fn failure(error: std::io::Error) -> Error {
    Error::CertificateOutput(error.to_string())
}
