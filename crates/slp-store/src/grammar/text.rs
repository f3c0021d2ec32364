//! The text format. `formats/text.md` specifies it.

mod labels;
mod names;
mod note;
mod parser;
mod resolve;
mod suggest;
mod token;
mod writer;

use slp_core::{Control, Grammar, Lettering};

pub(crate) use self::note::{LONGEST_NOTE, write as write_note};
use self::parser::Parser;
pub(crate) use self::parser::begins_statement;
pub(crate) use self::token::MOST_DIGITS;
pub(crate) use self::writer::write;
use crate::diagnostic::Fault;
use crate::io::decode::decode;
use crate::{Diagnostic, Loaded};

pub(crate) fn read(
    bytes: &[u8],
    control: Control,
    warnings: &mut Vec<Fault>,
) -> Result<Grammar, Fault> {
    let decoded = decode(bytes, warnings)?;
    let parsed = Parser::new(&decoded.text, decoded.guessed, control, warnings).file();
    match parsed.and_then(|parsed| parsed.resolve(control)) {
        Ok(grammar) => Ok(grammar.with_note(&note::read(&decoded.text))),
        Err(fault) if decoded.guessed && !fault.is_final() => {
            Err(fault.after("read as Windows-1252, since it is not UTF-8"))
        }
        Err(fault) => Err(fault),
    }
}

/// The grammar of one right-hand side in the text format, such as `(0^48 1^48)^16 "00"`.
///
/// `name` stands for the expression in messages. Its letters are of the kind of `lettering`. With
/// names, `<E5>` and `<"pay invoice">` are letters, and so is each word or character of a string.
pub fn parse_expression_with(
    name: &str,
    expression: &str,
    lettering: &Lettering,
    control: Control,
) -> Result<Loaded<Grammar>, Diagnostic> {
    Loaded::from_file(name, |warnings| {
        Parser::new(expression, false, control, warnings).expression(lettering)?.resolve(control)
    })
}
