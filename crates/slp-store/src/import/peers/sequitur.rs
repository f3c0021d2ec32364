//! The grammar that Sequitur prints. Its letters are raw bytes, so it is parsed as bytes.

use encoding_rs::UTF_8;
use hashbrown::HashMap;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, digit1, u32 as number};
use nom::combinator::{all_consuming, value, verify};
use nom::number::complete::u8 as byte;
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};
use slp_core::{Control, Grammar, Lettering, Stage};

use crate::diagnostic::{Fault, span_of};
use crate::grammar::draft::{Draft, Item, LinkError, describe_cycle};
use crate::io::decode::marked_encoding;

#[derive(Clone, Copy)]
enum Token {
    Rule(u32),
    Letter(u32),
}

fn token(input: &[u8]) -> IResult<&[u8], Token, ()> {
    let letter = alt((
        delimited(char('['), number, char(']')),
        value(b' '.into(), char('_')),
        value(b'\n'.into(), tag(r"\n")),
        value(b'\t'.into(), tag(r"\t")),
        preceded(char('\\'), verify(byte, |byte| br"0123456789\()_".contains(byte))).map(u32::from),
        verify(byte, |byte| !br"0123456789\".contains(byte)).map(u32::from),
    ));
    all_consuming(alt((number.map(Token::Rule), letter.map(Token::Letter)))).parse(input)
}

fn head(input: &[u8]) -> IResult<&[u8], u32, ()> {
    terminated(number, tag(" ->")).parse(input)
}

/// Whether the first line ends as Sequitur ends each, in a space. Without that sign, a text grammar
/// with a mistake in it could pass for Sequitur's.
pub(crate) fn has_its_spacing(bytes: &[u8]) -> bool {
    let first = lines(bytes).next().and_then(|line| line.split(|&byte| byte == b'\t').next());
    first.is_some_and(|tokens| tokens.ends_with(b" "))
}

pub(crate) fn begins_so(bytes: &[u8]) -> bool {
    head(bytes).is_ok()
}

/// Whether a file whose spaces were trimmed has something that Sequitur writes, and that
/// would be no slip in a text grammar.
pub(crate) fn has_its_tokens(bytes: &[u8]) -> bool {
    let is_its_own = |word: &[u8]| match word {
        [b'[' | b'\\', _, ..] => token(word).is_ok(),
        [letter] => !letter.is_ascii_alphanumeric() && !b"\"^()#<>=|'".contains(letter),
        _ => false,
    };
    lines(bytes).any(|line| is_totals(line) || line.split(u8::is_ascii_whitespace).any(is_its_own))
}

/// The line that `-t` adds.
fn is_totals(line: &[u8]) -> bool {
    (digit1::<_, ()>, tag(" symbols, "), digit1, tag(" rules")).parse(line.trim_ascii()).is_ok()
}

/// Whether a file that is valid in both formats is bound to spell the same word in both.
pub(crate) fn means_the_same_as_text(bytes: &[u8]) -> bool {
    let is_shared = |byte: &u8| matches!(byte, b'0'..=b'9' | b'a'..=b'z' | b' ' | b'-' | b'>');
    lines(bytes).flatten().all(is_shared)
}

/// A carriage return that is a letter has a space after it, so one at the end is a line end.
fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line))
}

pub(crate) fn read(bytes: &[u8], control: Control) -> Result<Grammar, Fault> {
    let (encoding, mark) = marked_encoding(bytes).unwrap_or((UTF_8, 0));
    if encoding == UTF_8 || mark == 0 {
        parse(&bytes[mark..], control)
    } else {
        parse(encoding.decode(bytes).0.as_bytes(), control)
    }
}

fn parse(bytes: &[u8], control: Control) -> Result<Grammar, Fault> {
    let fault = |part: &[u8], cause: &str| Fault::at(bytes, span_of(bytes, part), cause);
    let mut draft = Draft::default();
    let mut items = Vec::new();
    let mut job = control.job(Stage::Parsing);
    let mut lettering = Lettering::Bytes;
    for line in lines(bytes).filter(|line| !line.trim_ascii().is_empty() && !is_totals(line)) {
        let (rest, _) =
            head(line).map_err(|_| fault(line, "expected a rule, such as `0 -> 1 a`"))?;

        let tokens = &rest[..memchr::memchr(b'\t', rest).unwrap_or(rest.len())];
        for word in tokens.split(|&byte| byte == b' ').filter(|word| !word.is_empty()) {
            let item =
                match token(word).map_err(|_| fault(word, "this is no rule and no letter"))?.1 {
                    Token::Rule(0) => {
                        return Err(fault(word, "rule 0 is the start, and cannot be used"));
                    }
                    Token::Rule(_) => draft.refer(span_of(bytes, word).start),
                    Token::Letter(letter) => draft.letter(letter, span_of(bytes, word).start),
                };
            items.push(item.map_err(Fault::new)?);
            draft.account(&mut job)?;
            if let [b'[', _, ..] = word {
                lettering = Lettering::Numbers;
            }
        }
        let offset = span_of(bytes, line).start;
        draft.concat(&items).and_then(|body| draft.define(body, offset)).map_err(Fault::new)?;
        items.clear();
    }
    Ok(link(bytes, draft, control)?.with_lettering(lettering)?)
}

fn link(bytes: &[u8], mut draft: Draft, control: Control) -> Result<Grammar, Fault> {
    let digits =
        |offset: usize| digit1::<_, ()>(&bytes[offset..]).map_or(&[][..], |(_, digits)| digits);
    let fault =
        |offset: usize, cause: &str| Fault::at(bytes, offset..offset + digits(offset).len(), cause);
    let mut rules = HashMap::new();
    for &rule in draft.rules() {
        if rules.insert(digits(draft.offset(rule)), rule).is_some() {
            return Err(fault(draft.offset(rule), "duplicate rule"));
        }
    }
    let meaning = |&at: &usize| {
        rules.get(digits(at)).copied().ok_or_else(|| fault(at, "this rule is not defined"))
    };
    draft.bind(&draft.references().iter().map(meaning).collect::<Result<Vec<_>, _>>()?);

    let lacking = if rules.is_empty() {
        "the file has no rules"
    } else {
        "the file has no rule 0, which is the start"
    };
    let start = *rules.get(&b"0"[..]).ok_or_else(|| Fault::new(lacking))?;
    let linked = draft.link(|_| None::<&str>, control).map_err(|error| match error {
        LinkError::Halted(error) => error.into(),
        LinkError::Build(item, error) => fault(draft.offset(item), &error.to_string()),
        LinkError::Cycle(items) => {
            let name = |&item: &Item| digits(draft.offset(item)).escape_ascii().to_string();
            fault(
                draft.offset(items[0]),
                &describe_cycle(&items.iter().map(name).collect::<Vec<_>>()),
            )
        }
    })?;
    Ok(linked.finish(start)?)
}
