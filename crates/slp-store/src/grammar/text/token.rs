//! The tokens of the text format, as nom parsers.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_till1, take_while, take_while_m_n, take_while1};
use nom::character::complete::{char, digit1, one_of, satisfy};
use nom::combinator::{cut, eof, not, opt, recognize, value, verify};
use nom::error::{ErrorKind, ParseError};
use nom::sequence::{delimited, preceded, terminated};
use nom::{Err, IResult, Parser};
use slp_core::UBig;

use crate::io::decode::{is_blank, is_line_end};

/// The digits of 2^65536. A longer number is refused before the quadratic work of converting it.
pub(crate) const MOST_DIGITS: usize = 19_729;

/// Where a parser gave up, and why if it was sure of what it was reading.
#[derive(Debug)]
pub(super) struct Mismatch<'a> {
    pub(super) at: &'a str,
    pub(super) cause: &'static str,
}

impl<'a> ParseError<&'a str> for Mismatch<'a> {
    fn from_error_kind(input: &'a str, _: ErrorKind) -> Self {
        Self { at: &input[..0], cause: "" }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) type Parsed<'a, T> = IResult<&'a str, T, Mismatch<'a>>;

fn fail<'a, T>(at: &'a str, cause: &'static str) -> Parsed<'a, T> {
    Err(Err::Failure(Mismatch { at, cause }))
}

/// Turns a mismatch of `parser` into a failure with `cause`.
fn expect<'a, T>(
    cause: &'static str,
    parser: impl Parser<&'a str, Output = T, Error = Mismatch<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, T> {
    let mut parser = cut(parser);
    move |input| {
        parser.parse(input).map_err(|error| error.map(|Mismatch { at, .. }| Mismatch { at, cause }))
    }
}

#[inline]
pub(super) fn blanks(input: &str) -> Parsed<'_, &str> {
    take_while(is_blank)(input)
}

/// An optional comment, and the end of the line or the file.
#[inline]
pub(super) fn line_end(input: &str) -> Parsed<'_, ()> {
    let comment = preceded(char('#'), take_till(is_line_end));
    value((), (opt(comment), alt((take_while1(is_line_end), eof)))).parse(input)
}

#[inline]
pub(super) fn arrow(input: &str) -> Parsed<'_, &str> {
    alt((tag("->"), tag("→"), tag("="), tag("::="))).parse(input)
}

#[inline]
fn begins_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

#[inline]
fn continues_name(c: char) -> bool {
    begins_name(c) || c == '\'' || c == '’'
}

#[inline]
pub(super) fn name(input: &str) -> Parsed<'_, &str> {
    // Most of a large file is ASCII names, which need no decoding.
    let ascii =
        input.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    if ascii > 0 && input.as_bytes().get(ascii).is_none_or(|&next| next.is_ascii() && next != b'\'')
    {
        return Ok((&input[ascii..], &input[..ascii]));
    }
    recognize((satisfy(begins_name), take_while(continues_name))).parse(input)
}

#[inline]
pub(super) fn is_epsilon(name: &str) -> bool {
    matches!(name, "ε" | "ϵ")
}

/// Parses a letter by its number, as in `<70000>`.
pub(super) fn numbered_letter(input: &str) -> Parsed<'_, u32> {
    let number = expect(
        "a letter by number looks like <70000>; these letters have no names",
        terminated(digit1, char('>')),
    );
    let (rest, digits) = preceded(char('<'), number).parse(input)?;
    digits
        .parse()
        .map_or(fail(digits, "a letter is above the limit of 4,294,967,295"), |n| Ok((rest, n)))
}

/// Parses a letter by its name, as in `<E5>` or `<"pay invoice">`.
pub(super) fn named_letter(input: &str) -> Parsed<'_, String> {
    let bare = take_till1(|c: char| c.is_whitespace() || "<>\"".contains(c)).map(String::from);
    let name = verify(alt((text, bare)), |name: &str| !name.is_empty());
    preceded(
        char('<'),
        expect(
            "a letter by name looks like <E5> or <\"pay invoice\">",
            terminated(name, char('>')),
        ),
    )
    .parse(input)
}

/// A quoted string that must be UTF-8.
pub(super) fn text(input: &str) -> Parsed<'_, String> {
    let mut bytes = Vec::new();
    let (rest, _) = string(input, |piece| match piece {
        Piece::Literal(text) => bytes.extend(text.bytes()),
        Piece::Char(c) => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
        Piece::Byte(byte) => bytes.push(byte),
    })?;
    String::from_utf8(bytes)
        .map_or(fail(&input[..input.len() - rest.len()], "a name must be UTF-8"), |text| {
            Ok((rest, text))
        })
}

/// Parses an exponent, as in `^k` or `^{k}`.
pub(super) fn exponent(input: &str) -> Parsed<'_, UBig> {
    let braced = delimited((char('{'), blanks), digit1, (blanks, char('}')));
    let bare = terminated(digit1, not(satisfy(|c| continues_name(c) || c == '.' || c == ',')));
    let number =
        expect("an exponent is a whole number in decimal digits alone", alt((braced, bare)));
    let (rest, digits) = preceded((char('^'), blanks), number).parse(input)?;
    let short = Some(digits).filter(|digits| digits.trim_start_matches('0').len() <= MOST_DIGITS);
    match short.and_then(|digits| digits.parse().ok()) {
        Some(exponent) => Ok((rest, exponent)),
        None => fail(digits, "an exponent is above the limit of 2^65536"),
    }
}

/// A part of a quoted string.
#[derive(Clone, Copy)]
pub(super) enum Piece<'a> {
    Literal(&'a str),
    Char(char),
    Byte(u8),
}

/// A quoted string, whose pieces go to `take`. Returns whether its quotes are typographic.
pub(super) fn string<'a>(input: &'a str, mut take: impl FnMut(Piece<'a>)) -> Parsed<'a, bool> {
    let (mut rest, opening) = one_of("\"“”„")(input)?;
    let typographic = opening != '"';
    let closes = |c| c == '"' || (typographic && matches!(c, '“' | '”'));
    loop {
        let literal = take_till1(|c| closes(c) || c == '\\' || is_line_end(c)).map(Piece::Literal);
        match opt(alt((literal, escape))).parse(rest)? {
            (after, Some(piece)) => {
                take(piece);
                rest = after;
            }
            (_, None) => {
                let unclosed =
                    |_| fail(&input[..opening.len_utf8()], "this string is not closed on its line");
                return value(typographic, satisfy::<_, _, Mismatch>(closes))
                    .parse(rest)
                    .or_else(unclosed);
            }
        }
    }
}

fn escape(input: &str) -> Parsed<'_, Piece<'_>> {
    let hex = |fewest, most| {
        take_while_m_n(fewest, most, |c: char| c.is_ascii_hexdigit())
            .map_opt(|digits| u32::from_str_radix(digits, 16).ok())
    };
    let named = alt((
        value('\n', char('n')),
        value('\r', char('r')),
        value('\t', char('t')),
        value('\0', char('0')),
        value('\\', char('\\')),
        value('\'', one_of("'‘’")),
        value('"', one_of("\"“”")),
        delimited(tag("u{"), hex(1, 6), char('}')).map_opt(char::from_u32),
    ));
    let byte = preceded(char('x'), hex(2, 2)).map(|byte| Piece::Byte(byte as u8));
    let (rest, _) = char('\\')(input)?;
    alt((named.map(Piece::Char), byte)).parse(rest).or_else(|_: Err<Mismatch>| {
        fail(&input[..1], r#"an escape is one of \n \r \t \0 \\ \' \" \xNN \u{N}"#)
    })
}
