//! Numbers and users' text, as people should see them.

use std::fmt::{self, Display, Write};

use dashu_int::{UBig, ops::BitTest};

use crate::Lettering;
pub use crate::superseded::ShellWord;

/// Shows a number as `3,057`, or from 10^15 on as `2.9e39 (about 2^131)`.
#[derive(Clone, Copy, Debug)]
pub struct Count<'a>(pub &'a UBig);

impl Display for Count<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self.0 < UBig::from(10u64.pow(15)) {
            let digits = self.0.to_string();
            let mut grouped = String::new();
            for (index, digit) in digits.chars().enumerate() {
                if index > 0 && (digits.len() - index).is_multiple_of(3) {
                    grouped.push(',');
                }
                grouped.push(digit);
            }
            return f.pad(&grouped);
        }
        let dropped = self.0.bit_len().saturating_sub(64);
        let log2 = (self.0 >> dropped).to_f64().value().log2() + dropped as f64;
        let log10 = log2 * std::f64::consts::LOG10_2;
        let mut mantissa = 10f64.powf(log10.fract());
        let mut exponent = log10.trunc();
        if mantissa >= 9.95 {
            mantissa = 1.0;
            exponent += 1.0;
        }
        f.pad(&format!("{mantissa:.1}e{exponent} (about 2^{log2:.0})"))
    }
}

/// Shows text with every character escaped that could steer a terminal or reorder a line.
#[derive(Clone, Copy, Debug)]
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if is_hidden(c) { write!(f, "{}", c.escape_default()) } else { f.write_char(c) }
        })
    }
}

fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// Shows bytes as a string of the text format: in quotes, with all but printable ASCII and the
/// letters of other scripts escaped.
#[derive(Clone, Copy, Debug)]
pub struct Quoted<'a>(pub &'a [u8]);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        quote(self.0, f, char::is_alphanumeric)
    }
}

fn quote(bytes: &[u8], f: &mut fmt::Formatter<'_>, keeps: fn(char) -> bool) -> fmt::Result {
    f.write_char('"')?;
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match u8::try_from(c) {
                Ok(byte) if byte.is_ascii() && c != '\'' => byte.escape_ascii().fmt(f)?,
                _ if keeps(c) || c == '\'' => f.write_char(c)?,
                _ => c.escape_unicode().fmt(f)?,
            }
        }
        chunk.invalid().escape_ascii().fmt(f)?;
    }
    f.write_char('"')
}

/// Shows letters as items of the text format, by what they stand for: `"café" <300>`, `<7> <3>`, or
/// `<E5> <"pay invoice">`.
#[derive(Clone, Copy, Debug)]
pub struct Letters<'a>(pub &'a [u32], pub &'a Lettering);

impl Display for Letters<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(letters, lettering) = *self;
        let is_text = |letter: u32| match lettering {
            Lettering::Bytes => letter < 256,
            _ => matches!(lettering, Lettering::Characters(_)) && lettering.name(letter).is_some(),
        };
        if letters.is_empty() {
            return f.write_str("\"\"");
        }
        for (index, chunk) in letters.chunk_by(|&a, &b| is_text(a) && is_text(b)).enumerate() {
            f.write_str(if index > 0 { " " } else { "" })?;
            let is_bare =
                |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_-.:/".contains(c));
            match (is_text(chunk[0]), lettering.name(chunk[0])) {
                (true, None) => {
                    Readable(&chunk.iter().map(|&byte| byte as u8).collect::<Vec<_>>()).fmt(f)?
                }
                (true, Some(_)) => Readable(
                    chunk
                        .iter()
                        .filter_map(|&letter| lettering.name(letter))
                        .collect::<String>()
                        .as_bytes(),
                )
                .fmt(f)?,
                (false, None) => write!(f, "<{}>", chunk[0])?,
                (false, Some(name)) if is_bare(name) => write!(f, "<{name}>")?,
                (false, Some(name)) => write!(f, "<{}>", Readable(name.as_bytes()))?,
            }
        }
        Ok(())
    }
}

/// Shows bytes as [`Quoted`] does, but with every visible character as itself.
struct Readable<'a>(&'a [u8]);

impl Display for Readable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        quote(self.0, f, |c| !is_hidden(c) && !c.is_whitespace())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_grouped_or_rounded() {
        let show = |n: UBig| Count(&n).to_string();
        assert_eq!(show(UBig::ZERO), "0");
        assert_eq!(show(UBig::from(3057u32)), "3,057");
        assert_eq!(show(UBig::from(10u64.pow(15) - 1)), "999,999,999,999,999");
        assert_eq!(show(UBig::from(10u8).pow(40)), "1.0e40 (about 2^133)");
        assert_eq!(show(UBig::from(10u8).pow(38) * 29u8), "2.9e39 (about 2^131)");
        assert_eq!(show(UBig::ONE << 65_536), "2.0e19728 (about 2^65536)");
    }

    #[test]
    fn strings_and_shell_words_are_quoted() {
        let quoted = Quoted(b"it's \"\xc3\xa9\"\xc2\xa0\n\xff\\").to_string();
        assert_eq!(quoted, r#""it's \"é\"\u{a0}\n\xff\\""#);
        let words = ["a/b.slp", "", "it's $x", "a\n"].map(|word| ShellWord(word).to_string());
        assert_eq!(words, ["a/b.slp", "''", r"'it'\''s $x'", r"$'a\n'"]);
    }

    #[test]
    fn control_characters_are_escaped() {
        assert_eq!(Escaped("é\x1b[0m\n\u{202e}").to_string(), r"é\u{1b}[0m\n\u{202e}");
    }
}
