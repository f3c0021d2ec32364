//! Checking that stored arrays are a grammar that a builder could have made.

use dashu_int::UBig;

use crate::alphabet::alphabet;
use crate::beside::beside;
use crate::definition::{self, Definition, FIRST_DEFINED, MARK_SPACING, WIDE, kind};
use crate::error::{MAX_NUMBER_WORDS, within_length_limit};
use crate::storage::{Arrays, Summary};
use crate::summary::{LOOK_AHEAD, Survey};
use crate::{Error, Rules, Symbol};

type Check<T = ()> = Result<T, &'static str>;

fn require(condition: bool, fault: &'static str) -> Check {
    if condition { Ok(()) } else { Err(fault) }
}

/// From this many definitions on, a second thread pays for its start.
const MANY_RULES: usize = 1 << 19;

pub(crate) fn verify(arrays: Arrays, summary: &Summary) -> Result<(), Error> {
    let rules = Rules::new(arrays);
    let start = Symbol(summary.start);
    whole(check_sizes(arrays, rules))?;
    whole(require(start.index() < rules.symbols().len(), "the start symbol does not exist"))?;
    let (survey, alphabet) = beside(
        rules.definitions.len() >= MANY_RULES,
        || check_definitions(rules),
        || whole(check_names(rules)).map(|()| alphabet(rules, start)),
    );
    let actual = survey?.finish(start, &alphabet?);
    if actual != *summary {
        return Err(Error::Damaged(format!("it states {summary:?} but has {actual:?}")));
    }
    Ok(())
}

fn whole(check: Check) -> Result<(), Error> {
    check.map_err(|fault| Error::Damaged(fault.into()))
}

fn check_definitions(rules: Rules) -> Result<Survey, Error> {
    let mut walk = Walk { rules, survey: Survey::new(rules), items: 0, bytes: 0, numbers: 0 };
    for (definition, symbol) in rules.definitions.iter().zip(FIRST_DEFINED..) {
        if !walk.survey.add_small_pair(definition, symbol) {
            walk.definition(definition, symbol)
                .map_err(|fault| Error::Damaged(format!("symbol {symbol} {fault}")))?;
            walk.survey.end_definition(definition);
        }
    }
    let all_used = (walk.items, walk.bytes, walk.numbers)
        == (rules.items.len(), rules.bytes.len(), rules.numbers.len());
    whole(require(all_used, "an array holds entries that no rule uses")).map(|()| walk.survey)
}

fn check_sizes(arrays: Arrays, rules: Rules) -> Check {
    let whole_entries = arrays.records.len() == size_of_val(rules.definitions)
        && arrays.items.len() == size_of_val(rules.items)
        && arrays.marks.len() == size_of_val(rules.marks)
        && arrays.numbers.len() == size_of_val(rules.numbers)
        && arrays.name_ends.len() == size_of_val(rules.name_ends);
    require(whole_entries, "an array ends in the middle of an entry")?;
    require(
        rules.numbers.len() <= MAX_NUMBER_WORDS,
        "the length table passes its limit of 512 MiB",
    )?;
    require(
        rules.marks.len() == rules.items.len().div_ceil(MARK_SPACING),
        "the number of marks is wrong",
    )
}

fn check_names(rules: Rules) -> Check {
    let names = str::from_utf8(rules.names).map_err(|_| "a name is not UTF-8")?;
    let mut start = 0;
    for end in rules.name_ends {
        let end = end.get() as usize;
        require(start <= end && names.is_char_boundary(end), "a name's bounds are wrong")?;
        start = end;
    }
    require(
        start == names.len() && rules.name_ends.len() <= rules.definitions.len(),
        "there are names without a rule",
    )
}

/// Rules must use each array front to back with no gap or overlap, which also keeps this linear.
struct Walk<'a> {
    rules: Rules<'a>,
    survey: Survey<'a>,
    items: usize,
    bytes: usize,
    numbers: usize,
}

impl Walk<'_> {
    #[inline]
    fn definition(&mut self, definition: &Definition, symbol: u32) -> Check {
        let [left, right] = definition.fields.map(|field| Symbol(field.get()));
        if definition.kind() == kind::PAIR && left.max(right).0 < symbol {
            let sum = self.survey.add_child(left) + self.survey.add_child(right);
            if sum == definition.length() && sum < WIDE {
                return Ok(());
            }
        }
        let length = self.length_from_parts(definition, symbol)?;
        require(self.number_field(definition.length())? == length, "has a wrong length")
    }

    fn length_from_parts(&mut self, definition: &Definition, symbol: u32) -> Check<UBig> {
        let rules = self.rules;
        let child_length = |walk: &mut Self, child: u32| {
            require(child < symbol, "uses a symbol that does not come before it")?;
            Ok(definition::decode(rules.numbers, walk.survey.add_child(Symbol(child))))
        };
        let claim = |used: &mut usize, available: usize| {
            let range = definition.range();
            require(
                range.start == *used && range.end <= available,
                "has its right-hand side out of place",
            )?;
            *used = range.end;
            Ok(range)
        };
        let [first, second] = definition.fields.map(|field| field.get());
        match definition.kind() {
            kind::PAIR => Ok(child_length(self, first)? + child_length(self, second)?),
            kind::BYTES => Ok(claim(&mut self.bytes, rules.bytes.len())?.len().into()),
            kind::POWER => Ok(child_length(self, first)? * self.pooled(second.into())?),
            kind::LETTER if first >= FIRST_DEFINED && second == 0 => Ok(UBig::ONE),
            kind::SEQUENCE => {
                // Short lengths are added up apart, in a machine word, until they could fill it.
                let mut length = UBig::ZERO;
                let mut short = 0;
                for index in claim(&mut self.items, rules.items.len())? {
                    if index.is_multiple_of(MARK_SPACING) {
                        let mark = self.number_field(rules.marks[index / MARK_SPACING].get())?;
                        require(mark == &length + short, "has a wrong mark")?;
                    }
                    rules
                        .items
                        .get(index + LOOK_AHEAD)
                        .inspect(|&&ahead| self.survey.prefetch(ahead));
                    let child = rules.items[index].get();
                    require(child < symbol, "uses a symbol that does not come before it")?;
                    match self.survey.add_child(Symbol(child)) {
                        field if field + short < WIDE => short += field,
                        field => length += definition::decode(rules.numbers, field),
                    }
                }
                Ok(length + short)
            }
            _ => Err("is of no known kind"),
        }
    }

    fn number_field(&mut self, field: u64) -> Check<UBig> {
        if field < WIDE {
            return Ok(field.into());
        }
        let number = self.pooled(field - WIDE)?;
        require(number >= UBig::from(WIDE), "has a short length in the length table")?;
        Ok(number)
    }

    fn pooled(&mut self, index: u64) -> Check<UBig> {
        let pool = self.rules.numbers;
        let limbs = definition::limbs(pool, index);
        let sound = index == self.numbers as u64
            && pool.get(self.numbers).is_some_and(|count| count.get() == limbs.len() as u64)
            && limbs.last().is_none_or(|top| top.get() != 0);
        require(sound, "has a malformed number")?;
        self.numbers += 1 + limbs.len();
        let number = definition::decode(pool, WIDE + index);
        require(within_length_limit(&number), "has a number above the limit of 2^65536")?;
        Ok(number)
    }
}
