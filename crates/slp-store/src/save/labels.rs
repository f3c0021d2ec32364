//! Which formats can hold records and named letters.

use slp_core::{Grammar, Lettering};

use crate::diagnostic::Fault;
use crate::{Advice, Format};

impl Format {
    /// Fails unless writing `grammar` keeps its records and its letters' names. With `lines`, it is enough
    /// that they can be seen.
    pub(super) fn check_holds(self, grammar: &Grammar, lines: bool) -> Result<(), Fault> {
        let cannot_hold =
            |what| Fault::unsupported(format!("the format {self} cannot hold {what}"));
        let refuse =
            |what, advice| Err(cannot_hold(what).help("write .slp or .slpb").advise(advice));
        let has_space =
            |names: &slp_core::Names| names.iter().any(|name| name.contains(char::is_whitespace));
        match (self, grammar.lettering(), grammar.records()) {
            (Self::Text | Self::Binary, ..) => return Ok(()),
            (Self::Fasta, _, Some(records)) if records.names().is_some_and(has_space) => {
                return refuse("records with spaces in their names", Advice::ShowOnly);
            }
            (Self::Fasta, ..) | (.., None) => {}
            _ if lines && self.is_plain() && self != Self::U32 => {}
            _ => return refuse("records", Advice::TakeOneRecord),
        }
        match (self, grammar.lettering()) {
            (Self::Tokens, Lettering::Tokens(names) | Lettering::Characters(names))
                if has_space(names) && !lines =>
            {
                refuse("names with spaces", Advice::ShowOnly)
            }
            (Self::Tokens, Lettering::Tokens(_) | Lettering::Characters(_))
            | (Self::Chars, Lettering::Characters(_)) => Ok(()),
            (_, lettering) if lettering.names().is_some() => {
                refuse("named letters such as these", Advice::ShowOnly)
            }
            (Self::Tokens | Self::Chars, _) => {
                Err(cannot_hold("letters without names").help("write them as raw or as numbers"))
            }
            _ => Ok(()),
        }
    }
}
