//! The relatives of DIMACS CNF, which look alike and mean something else.

use std::path::Path;

use crate::format::unpacked_name;

const WEIGHTED: &str = "weighted CNF (WCNF), as for MaxSAT";
const XOR: &str = "CNF with XOR clauses";
const DEPENDENCIES: &str = "a dependency QBF (DQBF)";
const CARDINALITY: &str = "CNF with cardinality constraints";

/// The dialect that a line with these `words` belongs to, if it is no line of DIMACS or QDIMACS.
pub(super) fn of_line(words: &[&str]) -> Option<&'static str> {
    let first = words.first()?;
    if first.eq_ignore_ascii_case("p") {
        return match &*words.get(1)?.to_ascii_lowercase() {
            "wcnf" => Some(WEIGHTED),
            "xnf" | "xcnf" => Some(XOR),
            "dqcnf" | "dqbf" => Some(DEPENDENCIES),
            "knf" | "cnf+" => Some(CARDINALITY),
            "gcnf" => Some("CNF with groups of clauses (GCNF)"),
            "inccnf" => Some("incremental CNF (iCNF)"),
            _ => None,
        };
    }
    // An XOR clause may have its first literal right after the `x`.
    let (mark, attached) = first.split_at_checked(1)?;
    let next = if attached.is_empty() { words.get(1)? } else { attached };
    let dialect = match mark {
        "x" | "X" => XOR,
        "h" => WEIGHTED,
        "d" | "D" => DEPENDENCIES,
        "k" => CARDINALITY,
        "r" => "a stochastic formula (SSAT)",
        _ => return None,
    };
    next.parse::<f64>().is_ok().then_some(dialect)
}

/// The dialect that a file's name shows. Weighted CNF may have no other mark.
pub(super) fn of_name(name: &str) -> Option<&'static str> {
    unpacked_name(Path::new(name)).extension()?.eq_ignore_ascii_case("wcnf").then_some(WEIGHTED)
}

pub(super) fn refusal(dialect: &str) -> String {
    format!("this appears to be {dialect}, and only plain DIMACS CNF and QDIMACS are read")
}
