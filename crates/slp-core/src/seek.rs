//! Finding the child of a rule that holds a position.

use dashu_int::{UBig, ops::DivRem};

use crate::definition::{self, MARK_SPACING, WIDE, kind};
use crate::{Rule, Rules, Symbol};

/// A position within a rule: `u64` below 2^60, where number fields compare as they are.
trait Offset: Ord + Sized + From<u64> + for<'a> std::ops::SubAssign<&'a Self> {
    fn from_field(rules: &Rules, field: u64) -> Self;
    fn divide(self, divisor: Self) -> Option<(Self, Self)>;
    fn to_index(&self) -> Option<usize>;
}

impl Offset for u64 {
    fn from_field(_: &Rules, field: u64) -> Self {
        field
    }

    fn divide(self, divisor: Self) -> Option<(Self, Self)> {
        Some((self.checked_div(divisor)?, self % divisor))
    }

    fn to_index(&self) -> Option<usize> {
        usize::try_from(*self).ok()
    }
}

impl Offset for UBig {
    fn from_field(rules: &Rules, field: u64) -> Self {
        definition::decode(rules.numbers, field)
    }

    fn divide(self, divisor: Self) -> Option<(Self, Self)> {
        (!divisor.is_zero()).then(|| self.div_rem(divisor))
    }

    fn to_index(&self) -> Option<usize> {
        usize::try_from(self).ok()
    }
}

impl Rules<'_> {
    /// The child of `symbol` that holds `offset`: how many items or copies come before it, the
    /// child, and the offset within it. The time is logarithmic in the number of items.
    pub fn child_at(&self, symbol: Symbol, offset: UBig) -> Option<(UBig, Symbol, UBig)> {
        (offset < self.length(symbol)).then(|| self.step(symbol, offset))?
    }

    fn step<O: Offset>(&self, symbol: Symbol, mut offset: O) -> Option<(O, Symbol, O)> {
        let length = |child| O::from_field(self, self.length_field(child));
        let found = match self.get(symbol) {
            Rule::Letter(_) => None,
            Rule::Power(base, _) => {
                offset.divide(length(base)).map(|(copy, rest)| (copy, base, rest))
            }
            Rule::Concat(mut items) if items.as_bytes().is_some() => {
                items.nth(offset.to_index()?).map(|letter| (offset, letter, O::from(0)))
            }
            Rule::Concat(items) => {
                let skipped = self.skip_by_marks(symbol, &mut offset)?;
                let (index, child) = items.enumerate().skip(skipped).find(|&(_, child)| {
                    let length = length(child);
                    let inside = offset < length;
                    if !inside {
                        offset -= &length;
                    }
                    inside
                })?;
                Some((O::from(index as u64), child, offset))
            }
        };
        // Only a damaged grammar fails this, and could otherwise send a descent round in circles.
        found.filter(|&(_, child, _)| child < symbol)
    }

    /// How many items of a concatenation lie before its last mark at or before `offset`, which is
    /// reduced by their length.
    fn skip_by_marks<O: Offset>(&self, symbol: Symbol, offset: &mut O) -> Option<usize> {
        let definition = self.definition(symbol)?;
        if definition.kind() != kind::SEQUENCE {
            return Some(0);
        }
        let items = definition.range();
        let first = items.start.div_ceil(MARK_SPACING);
        let marks = self.marks.get(first..items.end.div_ceil(MARK_SPACING))?;
        let passed = marks.partition_point(|mark| O::from_field(self, mark.get()) <= *offset);
        let Some(last) = passed.checked_sub(1) else {
            return Some(0);
        };
        let mark = Some(O::from_field(self, marks[last].get())).filter(|mark| mark <= offset)?;
        *offset -= &mark;
        Some((first + last) * MARK_SPACING - items.start)
    }

    /// The letter at `position` in the word of `symbol`; none if the grammar is damaged.
    pub(crate) fn letter_at(&self, mut symbol: Symbol, position: &UBig) -> Option<u32> {
        let mut position = position.clone();
        let mut offset = loop {
            match u64::try_from(&position) {
                Ok(offset) if offset < WIDE => break offset,
                _ => (_, symbol, position) = self.step(symbol, position)?,
            }
        };
        while let Some(definition) = self.definition(symbol) {
            let [left, right] = definition.fields.map(|field| Symbol(field.get()));
            match definition.kind() {
                kind::PAIR if left.max(right) < symbol => {
                    match offset.checked_sub(self.length_field(left)) {
                        Some(rest) => (symbol, offset) = (right, rest),
                        None => symbol = left,
                    }
                }
                kind::LETTER => return Some(left.0),
                _ => (_, symbol, offset) = self.step(symbol, offset)?,
            }
        }
        Some(symbol.0)
    }
}
