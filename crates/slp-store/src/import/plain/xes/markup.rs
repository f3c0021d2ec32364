//! XML as a stream of tags: its encoding, its entities, and the lines of its faults.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufRead, Read};

use encoding_rs::{Encoding, UTF_8};
use hashbrown::HashMap;
use quick_xml::escape::{EscapeError, resolve_xml_entity};
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::diagnostic::{Fault, shorten};
use crate::import::plain::collector::LONGEST_NAME;
use crate::import::plain::lines::Text;
use crate::io::input::Input;

/// No tag, comment or text between tags may be longer than this, in bytes.
const LONGEST_PIECE: usize = 64 << 20;
const DEEPEST_ENTITY: usize = 16;

/// The name of the first element, if `head` begins as XML does.
pub(super) fn root_name(head: &str) -> Option<String> {
    let mut reader = Reader::from_str(head);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.local_name().as_ref().into()),
            Event::Text(text) if text.trim().is_empty() => {}
            Event::Decl(_) | Event::Comment(_) | Event::DocType(_) | Event::PI(_) => {}
            _ => return None,
        }
    }
}

/// The encoding that an XML declaration names, unless that is Unicode, which the bytes show better.
fn declared_encoding(head: &[u8]) -> Result<Option<&'static Encoding>, Fault> {
    let head = String::from_utf8_lossy(&head[..head.len().min(1024)]);
    let Ok(Event::Decl(declaration)) = Reader::from_str(head.trim_start()).read_event() else {
        return Ok(None);
    };
    let Some(Ok(label)) = declaration.encoding() else { return Ok(None) };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Fault::on_line(1, format!("the encoding `{}` is unknown", shorten(&label)))
            .help("save the file as UTF-8")
    })?;
    Ok((encoding.output_encoding() != UTF_8).then_some(encoding))
}

/// An entity's value with each `&#38;` and the like replaced, which XML does where it is declared.
fn with_characters(value: &str) -> String {
    let mut parts = value.split("&#");
    let mut replaced = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let reference = part.split_once(';').and_then(|(digits, after)| {
            let code = match digits.strip_prefix('x') {
                Some(digits) => u32::from_str_radix(digits, 16),
                None => digits.parse(),
            };
            Some((char::from_u32(code.ok()?).filter(|&c| c != '\0')?, after))
        });
        match reference {
            Some((character, after)) => {
                replaced.push(character);
                replaced.push_str(after);
            }
            // A malformed reference stays, and is an error where the entity is used.
            None => replaced.extend(["&#", part]),
        }
    }
    replaced
}

/// The key and the value of a tag that is `<type key="…" value="…"` with nothing to replace in either.
/// Nearly all tags of a log are, and this is several times quicker than parsing XML's attributes.
#[inline]
pub(super) fn plain_key_and_value<'t>(tag: &'t BytesStart) -> Option<(&'t str, &'t str)> {
    fn up_to_quote(text: &str) -> Option<(&str, &str)> {
        let end = text.bytes().position(|byte| byte == b'"' || byte == b'&' || byte < b' ')?;
        Some((&text[..end], text[end..].strip_prefix('"')?))
    }
    let (key, rest) = up_to_quote(tag.attributes_raw().strip_prefix(" key=\"")?)?;
    let (value, _) = up_to_quote(rest.strip_prefix(" value=\"")?)?;
    Some((key, value))
}

struct Source<'a, 'w> {
    text: Text<'a, 'w>,
    /// How much of the block has been consumed, and how much of the piece under way.
    consumed: usize,
    piece_length: usize,
    /// Why reading failed. The XML reader would not give it back whole.
    fault: Option<Fault>,
}

impl Source<'_, '_> {
    fn line(&self) -> u64 {
        self.text.line_at(self.consumed)
    }

    #[cold]
    fn next_block(&mut self) -> Result<(), Fault> {
        if self.piece_length > LONGEST_PIECE {
            let message =
                "a tag, a comment or a text that reaches this line passes the limit of 64 MiB";
            return Err(Fault::on_line(self.line(), message));
        }
        while self.consumed == self.text.block.len() && self.text.advance()? {
            self.consumed = 0;
        }
        Ok(())
    }
}

impl BufRead for Source<'_, '_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.consumed == self.text.block.len()
            && let Err(fault) = self.next_block()
        {
            self.fault = Some(fault);
            return Err(io::ErrorKind::Other.into());
        }
        Ok(&self.text.block.as_bytes()[self.consumed..])
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.consumed += count;
        self.piece_length += count;
    }
}

impl Read for Source<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

pub(super) enum Tag<'b> {
    Start(BytesStart<'b>),
    Empty(BytesStart<'b>),
    End,
    /// Text, a comment or the like.
    None,
    EndOfFile,
}

pub(super) struct Markup<'a, 'w> {
    reader: Reader<Source<'a, 'w>>,
    /// The entities whose values the file itself gives. No other file is ever opened.
    entities: HashMap<String, String>,
}

impl<'a, 'w> Markup<'a, 'w> {
    pub(super) fn new(input: Input<'a>, warnings: &'w mut Vec<Fault>) -> Result<Self, Fault> {
        let declared = declared_encoding(&input.block)?;
        let text = Text::declared_as(declared, input, warnings)?;
        let mut reader =
            Reader::from_reader(Source { text, consumed: 0, piece_length: 0, fault: None });
        reader.config_mut().trim_text_start = true;
        Ok(Self { reader, entities: HashMap::new() })
    }

    /// The line in which the last tag ends.
    pub(super) fn line(&self) -> u64 {
        self.reader.get_ref().line()
    }

    pub(super) fn fault(&self, message: impl Display) -> Fault {
        Fault::on_line(self.line(), message)
    }

    fn malformed(&self, error: impl Display) -> Fault {
        let cause: String = error.to_string().chars().take(200).collect();
        self.fault(format_args!("this is not well-formed XML: {cause}"))
    }

    fn unknown_entity(&self, name: &str) -> Fault {
        self.fault(format_args!("the file gives no value for the entity `&{};`", shorten(name)))
            .help("entities in other files are never read")
    }

    pub(super) fn into_warnings(self) -> &'w mut Vec<Fault> {
        self.reader.into_inner().text.warnings
    }

    #[inline]
    pub(super) fn next<'b>(&mut self, buffer: &'b mut Vec<u8>) -> Result<Tag<'b>, Fault> {
        buffer.clear();
        self.reader.get_mut().piece_length = 0;
        Ok(match self.reader.read_event_into(buffer) {
            Ok(Event::Start(tag)) => Tag::Start(tag),
            Ok(Event::Empty(tag)) => Tag::Empty(tag),
            Ok(Event::End(_)) => Tag::End,
            Ok(Event::Eof) => Tag::EndOfFile,
            Ok(Event::DocType(declarations)) => {
                self.declare_entities(&declarations);
                Tag::None
            }
            Ok(Event::GeneralRef(name)) if !name.is_char_ref() => {
                self.check_entity_between_tags(&name).map(|()| Tag::None)?
            }
            Ok(_) => Tag::None,
            Err(error) => {
                let fault = self.reader.get_mut().fault.take();
                return Err(fault.unwrap_or_else(|| self.malformed(error)));
            }
        })
    }

    /// Text between tags means nothing in XES, but an entity there might stand for events.
    fn check_entity_between_tags(&self, name: &str) -> Result<(), Fault> {
        match self.entities.get(name) {
            None if resolve_xml_entity(name).is_none() => Err(self.unknown_entity(name)),
            Some(value) if value.contains(['<', '&']) => Err(self.fault(format_args!(
                "the entity `&{};` may stand for tags, and entities are read only in values",
                shorten(name)
            ))),
            _ => Ok(()),
        }
    }

    fn declare_entities(&mut self, declarations: &str) {
        fn quoted(text: &str) -> Option<(&str, &str)> {
            let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
            text[1..].split_once(quote)
        }
        let mut rest = declarations;
        while let Some((_, declaration)) = rest.split_once("<!") {
            rest = declaration;
            if let Some(comment) = declaration.strip_prefix("--") {
                rest = comment.split_once("-->").map_or("", |(_, after)| after);
            } else if let Some(entity) = declaration.strip_prefix("ENTITY")
                && let Some((name, value)) = entity.trim_start().split_once(char::is_whitespace)
            {
                rest = value;
                if let Some((value, after)) = quoted(value.trim_start()) {
                    self.entities.entry(name.into()).or_insert_with(|| with_characters(value));
                    rest = after;
                }
            }
        }
    }

    /// The value of the XML attribute `name` in `tag`, with its entities replaced. The bytes that
    /// those add are counted in `expanded`.
    #[inline]
    pub(super) fn attribute<'t>(
        &self,
        tag: &'t BytesStart,
        name: &str,
        expanded: &mut usize,
    ) -> Result<Option<Cow<'t, str>>, Fault> {
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| self.malformed(error))?;
            if attribute.key.as_ref() == name {
                return self.value(&attribute, expanded).map(Some);
            }
        }
        Ok(None)
    }

    fn value<'t>(
        &self,
        attribute: &Attribute<'t>,
        expanded: &mut usize,
    ) -> Result<Cow<'t, str>, Fault> {
        // Entities may use each other, and so grow without bound.
        let mut length = 0;
        let value =
            attribute.normalized_value_with(XmlVersion::Implicit1_0, DEEPEST_ENTITY, |name| {
                let value = resolve_xml_entity(name).or_else(|| Some(self.entities.get(name)?))?;
                length += value.len() + 1;
                (length <= LONGEST_NAME).then_some(value)
            });
        *expanded += length;
        value.map_err(|error| match error {
            _ if length > LONGEST_NAME => self.fault("a value's entities pass the limit of 1 MiB"),
            quick_xml::Error::Escape(EscapeError::UnrecognizedEntity(_, name)) => {
                self.unknown_entity(&name)
            }
            error => self.malformed(error),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_tag_is_read_as_any_other_is() {
        let mut warnings = Vec::new();
        let input = Input::of_bytes(b"", Default::default()).unwrap();
        let markup = Markup::new(input, &mut warnings).unwrap();
        let usual = r#"id key="a:b" value="c d" value="e""#;
        let mut compared = 0;
        for place in 2..usual.len() {
            for inserted in ["", " ", "\t", "\n", "\"", "'", "&lt;", "<", "é", "\u{85}", "="] {
                let tag = BytesStart::from_content(
                    [&usual[..place], inserted, &usual[place..]].concat(),
                    2,
                );
                let Some((key, value)) = plain_key_and_value(&tag) else { continue };
                for (name, plain) in [("key", key), ("value", value)] {
                    assert_eq!(
                        markup.attribute(&tag, name, &mut 0).unwrap().as_deref(),
                        Some(plain)
                    );
                }
                compared += 1;
            }
        }
        assert!(compared > 100);
    }
}
