//! FASTA and FASTQ. A record is never held whole, so a chromosome takes the memory of its grammar.
//!
//! The crate needletail holds each record whole, beyond the reach of the limits on time and memory, and
//! it refuses wrapped FASTQ and an empty last record.

use slp_core::{Names, Records};

use super::collector::{Collector, LONGEST_NAME, name_too_long};
use super::lines::Text;
use crate::Format;
use crate::diagnostic::Fault;
use crate::io::decode::{is_blank, words};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Header,
    Sequence,
    Separator,
    Quality,
    Comment,
}

struct Reader<'a, 'c> {
    is_fastq: bool,
    uppercase: bool,
    word: &'a mut Collector<'c>,
    names: Vec<Box<str>>,
    header: String,
    letters: Vec<u8>,
    /// The kind of the line under way; none before its first character that is not a space.
    line: Option<Line>,
    /// The record under way: its header's line, its letters, and its quality values once they begin.
    record: Option<(u64, u64, Option<u64>)>,
}

pub(super) fn read(
    text: Text,
    format: Format,
    uppercase: bool,
    word: &mut Collector,
) -> Result<Records, Fault> {
    let mut reader = Reader {
        is_fastq: format == Format::Fastq,
        uppercase,
        word,
        names: Vec::new(),
        header: String::new(),
        letters: Vec::new(),
        line: None,
        record: None,
    };
    text.for_lines(|piece, line, ends_line| reader.piece(piece, line, ends_line))?;
    reader.end_record()?;
    Ok(Records::Fasta(Names::new(&reader.names)?))
}

impl Reader<'_, '_> {
    fn piece(&mut self, mut piece: &str, number: u64, ends_line: bool) -> Result<(), Fault> {
        if self.line.is_none() {
            piece = piece.trim_start_matches(is_blank);
            let Some(&first) = piece.as_bytes().first() else { return Ok(()) };
            self.line = Some(self.begin_line(first, number)?);
        }
        match (self.line, &mut self.record) {
            (Some(Line::Header), _) if self.header.len() > LONGEST_NAME => {}
            (Some(Line::Header), _) => self.header.push_str(piece),
            (Some(Line::Sequence), _) => self.sequence(piece, number)?,
            (Some(Line::Quality), Some((.., Some(values)))) => {
                *values += piece.bytes().filter(u8::is_ascii_graphic).count() as u64
            }
            _ => {}
        }
        if ends_line && self.line.take() == Some(Line::Header) {
            let name = words(&self.header[1..])
                .next()
                .map_or_else(|| (self.names.len() + 1).to_string(), String::from);
            if name.len() >= LONGEST_NAME {
                return Err(name_too_long(number));
            }
            self.word.other_bytes += 48 + name.len();
            self.names.push(name.into());
            self.header.clear();
        }
        Ok(())
    }

    /// A quality line may begin with anything, so it is known by the values still missing.
    fn begin_line(&mut self, first: u8, number: u64) -> Result<Line, Fault> {
        Ok(match (self.is_fastq, first, &mut self.record) {
            (true, _, Some((_, letters, Some(values)))) if *values < *letters => Line::Quality,
            (true, b'+', Some((.., values @ None))) => {
                *values = Some(0);
                Line::Separator
            }
            (true, b'@', _) | (false, b'>', _) => {
                self.end_record()?;
                self.record = Some((number, 0, None));
                Line::Header
            }
            (false, b';' | b'#', _) => Line::Comment,
            (false, b'@' | b'+', Some(_)) => {
                let first = char::from(first);
                let message =
                    format!("a line that begins with `{first}` is FASTQ, and this file is FASTA");
                return Err(
                    Fault::on_line(number, message).help("keep the two in files of their own")
                );
            }
            (_, _, Some((.., None))) => Line::Sequence,
            (true, ..) => {
                return Err(Fault::on_line(
                    number,
                    "expected a FASTQ header, which begins with `@`",
                ));
            }
            (false, ..) => {
                return Err(Fault::on_line(
                    number,
                    "expected a FASTA header, which begins with `>`",
                ));
            }
        })
    }

    fn sequence(&mut self, piece: &str, number: u64) -> Result<(), Fault> {
        let is_letter = |byte: u8| byte.is_ascii_graphic() && byte != b'>';
        let before = self.letters.len();
        if piece.bytes().fold(true, |all, byte| all & is_letter(byte)) {
            self.letters.extend_from_slice(piece.as_bytes());
        } else {
            for c in piece.chars().filter(|&c| !is_blank(c)) {
                let fault = || {
                    let fault =
                        Fault::on_line(number, format!("{c:?} cannot be a letter of a sequence"));
                    if c == '>' {
                        fault.help("a header begins a line of its own; were files joined without a line end?")
                    } else {
                        fault
                    }
                };
                self.letters
                    .push(u8::try_from(c).ok().filter(|&byte| is_letter(byte)).ok_or_else(fault)?);
            }
        }
        self.record
            .iter_mut()
            .for_each(|(_, letters, _)| *letters += (self.letters.len() - before) as u64);
        if self.letters.len() < 1 << 14 { Ok(()) } else { self.flush() }
    }

    fn flush(&mut self) -> Result<(), Fault> {
        if self.uppercase {
            self.letters.make_ascii_uppercase();
        }
        self.word.push(&self.letters)?;
        self.letters.clear();
        Ok(())
    }

    fn end_record(&mut self) -> Result<(), Fault> {
        match self.record.take() {
            None => Ok(()),
            Some((line, _, None)) if self.is_fastq => {
                Err(Fault::on_line(line, "this read has no `+` line; is the file cut short?"))
            }
            Some((line, letters, Some(values))) if values != letters => Err(Fault::on_line(
                line,
                format!("this read has {letters} letters but {values} quality values"),
            )),
            Some(_) => self.flush().and_then(|()| Ok(self.word.end_record()?)),
        }
    }
}
