//! The toolkit's own two formats of grammars, and the draft from which parsers make a grammar.

pub(crate) mod binary;
pub(crate) mod draft;
pub(crate) mod text;
