//! The grammar that lz77-to-slp writes: its roots, and then pairs, in integers of five bytes.

use slp_core::{Control, Error, Grammar, Stage};

use super::lz77::integer;
use crate::diagnostic::Fault;
use crate::grammar::draft::{Draft, LinkError};

const WIDTH: usize = 5;

pub(crate) fn read(bytes: &[u8], control: Control) -> Result<Grammar, Fault> {
    let fault = |at: usize, cause: &str| Fault::at_byte(at as u64, cause);
    let number = |at: usize| integer(&bytes[at..at + WIDTH]);
    let roots = bytes.get(..WIDTH).and_then(|count| usize::try_from(integer(count)).ok());
    let first_rule = roots
        .and_then(|roots| roots.checked_add(1)?.checked_mul(WIDTH))
        .filter(|&end| end <= bytes.len());
    let first_rule =
        first_rule.ok_or_else(|| fault(bytes.len(), "the file ends within its roots"))?;
    if !(bytes.len() - first_rule).is_multiple_of(2 * WIDTH) {
        return Err(fault(bytes.len(), "the file ends in the middle of a rule"));
    }

    let mut draft = Draft::default();
    let mut job = control.job(Stage::Parsing);
    let mut define = |at: usize, parts: &mut dyn Iterator<Item = usize>, letter: Option<u32>| {
        let mut items = parts.map(|at| draft.refer(at)).collect::<Result<Vec<_>, _>>()?;
        items.extend(letter.map(|letter| draft.letter(letter, at)).transpose()?);
        draft.account(&mut job)?;
        Ok::<_, Error>(draft.concat(&items).and_then(|body| draft.define(body, at))?)
    };
    let mut rules = Vec::new();
    for at in (first_rule..bytes.len()).step_by(2 * WIDTH) {
        rules.push(match (number(at), u32::try_from(number(at + WIDTH))) {
            (0, Ok(letter)) => define(at, &mut [].into_iter(), Some(letter))?,
            (0, Err(_)) => {
                return Err(fault(at + WIDTH, "a letter is above the limit of 4,294,967,295"));
            }
            _ => define(at, &mut [at, at + WIDTH].into_iter(), None)?,
        });
    }
    let start = define(0, &mut (WIDTH..first_rule).step_by(WIDTH), None)?;
    let meaning = |&at: &usize| {
        let rule =
            usize::try_from(number(at)).ok().and_then(|number| rules.get(number.checked_sub(1)?));
        rule.copied().ok_or_else(|| fault(at, &format!("there is no rule {}", number(at))))
    };
    draft.bind(&draft.references().iter().map(meaning).collect::<Result<Vec<_>, _>>()?);
    let linked = draft.link(|_| None::<&str>, control).map_err(|error| match error {
        LinkError::Cycle(items) => fault(draft.offset(items[0]), "the rules form a cycle"),
        LinkError::Build(item, error) => fault(draft.offset(item), &error.to_string()),
        LinkError::Halted(error) => error.into(),
    })?;
    // Most of such a file's rules are left over from balancing.
    Ok(linked.finish(start)?.pruned(control)?)
}
