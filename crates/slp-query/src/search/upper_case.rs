//! Turning the letters of a regular expression to upper case.

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, ClassSetItem, ClassSetRange, Literal, LiteralKind};

/// A regular expression with its ASCII letters in upper case, for a text that was read so. Its
/// escapes, flags and names of groups stay as they are, and so does one that is malformed.
///
/// ```
/// assert_eq!(slp_query::regex_in_upper_case(r"(?s)ga[c-t]\w"), r"(?s)GA[C-T]\w");
/// ```
pub fn regex_in_upper_case(source: &str) -> String {
    let Ok(ast) = ast::parse::Parser::new().parse(source) else { return source.into() };
    let Ok(changed) = ast::visit(&ast, UpperCase(source.into()));
    changed
}

struct UpperCase(String);

impl UpperCase {
    /// Changes all of `letters` or none, since changing one end of a range would make another of it.
    fn change(&mut self, letters: &[&Literal]) {
        let is_lower =
            |it: &&Literal| it.kind == LiteralKind::Verbatim && it.c.is_ascii_lowercase();
        if letters.iter().all(is_lower) {
            for Literal { span, .. } in letters {
                self.0[span.start.offset..span.end.offset].make_ascii_uppercase();
            }
        }
    }
}

impl ast::Visitor for UpperCase {
    type Output = String;
    type Err = Infallible;

    fn finish(self) -> Result<String, Infallible> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, part: &Ast) -> Result<(), Infallible> {
        if let Ast::Literal(letter) = part {
            self.change(&[letter]);
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Literal(letter) => self.change(&[letter]),
            ClassSetItem::Range(ClassSetRange { start, end, .. }) => self.change(&[start, end]),
            _ => {}
        }
        Ok(())
    }
}
