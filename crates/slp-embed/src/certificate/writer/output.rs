//! Where a certificate goes, and the limits on making it.

use std::io::Write;

use slp_core::{Control, Stage};

use super::lines::Lines;
use crate::Error;

/// The work between two looks at the file and the hook.
const SLICE: u64 = 1 << 20;
const BLOCK: usize = 1 << 16;

pub(crate) struct Output<'a> {
    pub(crate) lines: Lines,
    pub(crate) file: &'a mut dyn Write,
    pub(crate) control: Control<'a>,
    /// For the cache of the engine that is at work.
    pub(crate) memory: usize,
}

impl Output<'_> {
    /// Sends a block of lines if there is one, and then asks whether to stop.
    pub(crate) fn send(&mut self) -> Result<(), Error> {
        if self.lines.send(self.file, BLOCK).map_err(failure)? {
            self.control.report(Stage::Writing, 0, None)?;
        }
        Ok(())
    }

    /// Gives `engine` slices of work until it says that it has ended.
    pub(crate) fn run(&mut self, mut engine: impl FnMut(u64) -> bool) -> Result<(), Error> {
        while !engine(SLICE) {
            self.send()?;
            self.control.report(Stage::Writing, 0, None)?;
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
