//! Reading a plain word in one pass: bytes, numbers, tokens or characters.

use slp_core::{Grammar, Records};

use super::collector::{Collector, LONGEST_NAME, name_too_long};
use super::lines::Text;
use super::{sequences, table, xes};
use crate::diagnostic::Fault;
use crate::io::decode::is_blank;
use crate::io::input::Input;
use crate::{Format, OpenOptions};

/// The grammar of a plain file. `input` is unpacked already, if it is to be.
pub(crate) fn read(
    input: Input,
    format: Format,
    options: &OpenOptions,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    let has_records = options.lines
        || options.group_by.is_some()
        || matches!(format, Format::Fasta | Format::Fastq | Format::Xes);
    let compress = if has_records { options.compress_records } else { options.compress };
    let mut word = Collector::new(compress, input.control);
    let records = read_into(&mut word, input, format, options, warnings)?;
    Ok(word.finish(format, records)?)
}

/// Adds the letters of `input` to `word`. If the input has records, each is ended, and their names are
/// returned.
pub(crate) fn read_into(
    word: &mut Collector,
    input: Input,
    format: Format,
    options: &OpenOptions,
    warnings: &mut Vec<Fault>,
) -> Result<Option<Records>, Fault> {
    match format {
        Format::Fasta | Format::Fastq => {
            let text = Text::new(input, warnings)?;
            return sequences::read(text, format, options.uppercase, word).map(Some);
        }
        Format::Csv => return table::read(Text::new(input, warnings)?, options, word),
        Format::Xes => return xes::read(input, options, word, warnings),
        Format::U32 => words(input, word)?,
        Format::Numbers => numbers(Text::new(input, warnings)?, options.lines, word)?,
        Format::Tokens => tokens(Text::new(input, warnings)?, options.lines, word)?,
        Format::Chars => characters(Text::new(input, warnings)?, options.lines, word)?,
        _ if options.lines => lines_of_bytes(input, word)?,
        _ => bytes(input, word)?,
    }
    Ok(options.lines.then_some(Records::Numbered))
}

fn bytes(mut input: Input, word: &mut Collector) -> Result<(), Fault> {
    loop {
        word.push(&input.block)?;
        if !input.advance()? {
            return Ok(());
        }
    }
}

/// Reads a record from each line. A line ends with LF or CRLF. Any other CR is a letter.
fn lines_of_bytes(mut input: Input, word: &mut Collector) -> Result<(), Fault> {
    let mut is_open = false;
    let mut holds_return = false;
    loop {
        for piece in input.block.split_inclusive(|&byte| byte == b'\n') {
            if holds_return && piece != b"\n" {
                word.push(b"\r")?;
            }
            let line = piece.strip_suffix(b"\n").unwrap_or(piece);
            is_open = line.len() == piece.len();
            holds_return = is_open && line.ends_with(b"\r");
            word.push(line.strip_suffix(b"\r").unwrap_or(line))?;
            if !is_open {
                word.end_record()?;
            }
        }
        if !input.advance()? {
            if holds_return {
                word.push(b"\r")?;
            }
            if is_open {
                word.end_record()?;
            }
            return Ok(());
        }
    }
}

fn words(mut input: Input, word: &mut Collector) -> Result<(), Fault> {
    loop {
        let (letters, []) = input.block.as_chunks() else {
            return Err(Fault::new(format!(
                "its {} bytes are not a whole number of 4-byte letters",
                input.done
            )));
        };
        word.push(&letters.iter().copied().map(u32::from_le_bytes).collect::<Vec<_>>())?;
        if !input.advance()? {
            return Ok(());
        }
    }
}

fn numbers(text: Text, by_lines: bool, word: &mut Collector) -> Result<(), Fault> {
    // The digits so far of an unfinished number.
    let mut number: Option<u32> = None;
    text.for_lines(|piece, line, ends_line| {
        for c in piece.chars().chain(ends_line.then_some(' ')) {
            if let Some(digit) = c.to_digit(10) {
                let longer = number.unwrap_or(0).checked_mul(10).and_then(|n| n.checked_add(digit));
                number = Some(longer.ok_or_else(|| {
                    Fault::on_line(line, "a letter is above the limit of 4,294,967,295")
                })?);
            } else if !is_blank(c) {
                let fault = Fault::on_line(line, format!("{c:?} is not a digit"));
                return Err(fault.help(
                    "letters are whole numbers from 0 on, with spaces or line ends between them",
                ));
            } else if let Some(letter) = number.take() {
                word.letter(letter)?;
            }
        }
        if by_lines && ends_line {
            word.end_record()?;
        }
        Ok(())
    })
}

fn tokens(text: Text, by_lines: bool, word: &mut Collector) -> Result<(), Fault> {
    let mut unfinished = String::new();
    text.for_lines(|piece, line, ends_line| {
        let mut parts = piece.split(is_blank).peekable();
        while let Some(part) = parts.next() {
            unfinished.push_str(part);
            if unfinished.len() > LONGEST_NAME {
                return Err(name_too_long(line));
            }
            if !unfinished.is_empty() && (ends_line || parts.peek().is_some()) {
                word.name(&unfinished)?;
                unfinished.clear();
            }
        }
        if by_lines && ends_line {
            word.end_record()?;
        }
        Ok(())
    })
}

fn characters(mut text: Text, by_lines: bool, word: &mut Collector) -> Result<(), Fault> {
    let push = |piece: &str, word: &mut Collector| {
        piece.split_inclusive(|_| true).try_for_each(|name| word.name(name))
    };
    if by_lines {
        return text.for_lines(|piece, _, ends_line| {
            push(piece, word)?;
            if ends_line {
                word.end_record()?;
            }
            Ok(())
        });
    }
    loop {
        push(&text.block, word)?;
        if !text.advance()? {
            return Ok(());
        }
    }
}
