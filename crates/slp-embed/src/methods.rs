//! The roster of methods. Each is one module, and one line here.
//!
//! A module says when its method joins a check. Its findings come with an
//! [`Argument`](crate::decide::reason::Argument), which has the sentence for users and writes the
//! certificate. `docs/development.md` has the recipe for a new one.

pub(crate) mod bounds;
pub(crate) mod canonical;
pub(crate) mod chain;
pub(crate) mod ends;
pub(crate) mod exchange;
pub(crate) mod factor;
pub(crate) mod jump;
pub(crate) mod letters;
pub(crate) mod nested;
pub(crate) mod rates;
pub(crate) mod recompression;
pub(crate) mod reversed;
pub(crate) mod stream;
pub(crate) mod tables;
pub(crate) mod walk;

use std::fmt;

use crate::decide::question::{Event, Question};
use crate::decide::schedule::Change;
use crate::options::Engine;

/// What a check needs to know of a method.
pub(crate) struct Module {
    /// The engine that the statistics name if this method settles the check.
    pub(crate) engine: Engine,
    /// The provers that it adds at an event, and those that they replace.
    pub(crate) join: for<'a> fn(&Question<'a>, &Event<'a>) -> Change<'a>,
}

/// Makes the label and the list of modules from the same lines, so that neither can lack a method.
macro_rules! roster {
    ($($(#[$documentation:meta])+ $label:ident => $module:path,)+) => {
        /// One of the ways in which a check spends its work. `docs/verdicts.md` describes them.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Method {
            $($(#[$documentation])+ $label,)+
        }

        const ROSTER: &[Module] = &[$($module),+];
    };
}

// New methods go last, since programs may rely on the labels' numbers.
roster! {
    /// Counting each letter.
    Letters => letters::MODULE,
    /// The scan, letter by letter.
    Stream => stream::MODULE,
    /// The scan of a plain pattern, past rules that lack the wanted letter.
    Walk => walk::MODULE,
    /// The scan, rule by rule.
    Jump => jump::MODULE,
    /// Making canonical grammars.
    Recompression => recompression::MODULE,
    /// The scan, rule by rule on canonical grammars.
    Canonical => canonical::MODULE,
    /// A lower and an upper pass over the text.
    Bounds => bounds::MODULE,
    /// Bounds on what short rules match anywhere in the pattern, added up.
    Rates => rates::MODULE,
    /// Leaving out what both words begin and end with.
    Ends => ends::MODULE,
    /// Searching the text for the pattern as a factor.
    Factor => factor::MODULE,
    /// Cutting the pattern into factors of the text that occur there in order.
    Chain => chain::MODULE,
    /// The passes on canonical grammars, where they follow stretches that the words share.
    Diagonals => bounds::DIAGONALS,
    /// The scan, with the two words' roles exchanged.
    Exchanged => exchange::MODULE,
    /// The scan on whole tables of the short rules.
    Tables => tables::MODULE,
    /// The scan and the passes from the words' ends.
    Reversed => reversed::MODULE,
    /// Embedding each rule of the pattern in a rule of the text.
    Nested => nested::MODULE,
}

impl Method {
    pub(crate) fn engine(self) -> Engine {
        ROSTER[self as usize].engine
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// Asks every method what `event` changes for it.
pub(crate) fn at<'a>(question: &Question<'a>, event: &Event<'a>) -> Change<'a> {
    let mut all = Change::default();
    for module in ROSTER {
        let change = (module.join)(question, event);
        for method in &change.dismissed {
            log::info!("{method} leaves: it is replaced, since {event}");
        }
        for candidate in &change.admitted {
            log::info!("{} joins: {event}", candidate.method);
        }
        all.extend(change);
    }
    all
}
