//! Computing a value of a word from the values of its parts, without expanding it.

use std::borrow::Cow;

use dashu_int::{UBig, ops::BitTest};
use hashbrown::HashMap;

use crate::{Error, Grammar, Items, Rule, Symbol};

/// An associative operation on non-empty words, for [`Grammar::fold`].
pub trait Fold {
    /// What is known about a word.
    type Value: Clone;
    /// Why the fold may stop.
    type Error: From<Error>;

    /// Whether a long rule is joined as a balanced tree, or else from left to right, which is quicker.
    #[doc(hidden)]
    fn is_balanced(&self) -> bool {
        true
    }

    /// The value of one letter.
    fn letter(&mut self, letter: u32) -> Result<Self::Value, Self::Error>;

    /// The value of two words in a row.
    fn join(&mut self, left: &Self::Value, right: &Self::Value)
    -> Result<Self::Value, Self::Error>;

    /// Is called with the value of each symbol as soon as that is known.
    fn finished(&mut self, _symbol: Symbol, _value: &Self::Value) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// Marks a symbol that the word does not need: no rule is symbol 0, which is a letter.
const UNUSED: u32 = 0;

impl Grammar {
    /// The value of the word, or none if it is empty.
    ///
    /// A rule of `n` symbols takes `n - 1` joins, arranged as a balanced tree, and a power `X^k` at
    /// most `2 log k`. A value is dropped after its last use.
    pub fn fold<F: Fold>(&self, folder: &mut F) -> Result<Option<F::Value>, F::Error> {
        let mut word = None;
        self.fold_roots(folder, [self.start()].into_iter(), |_, value| word = Some(value.clone()))?;
        Ok(word)
    }

    /// What `keep` takes from the value of each of the [words](Self::words); none for an empty one.
    /// Rules that records share are folded once, and no join crosses from one record to the next.
    pub fn fold_words<F: Fold, T: Clone>(
        &self,
        folder: &mut F,
        keep: impl Fn(&F::Value) -> T,
    ) -> Result<Vec<Option<T>>, F::Error> {
        let mut kept = HashMap::new();
        self.fold_roots(folder, self.words(), |symbol, value| {
            drop(kept.insert(symbol, keep(value)))
        })?;
        Ok(self.words().map(|word| kept.get(&word).cloned()).collect())
    }

    fn fold_roots<F: Fold>(
        &self,
        folder: &mut F,
        roots: impl Iterator<Item = Symbol>,
        mut deliver: impl FnMut(Symbol, &F::Value),
    ) -> Result<(), F::Error> {
        self.verify()?;
        let rules = self.rules();
        let mut is_root = vec![false; rules.symbols().len()];
        roots.for_each(|root| is_root[root.index()] = true);
        let last_user = self.last_users(&is_root);
        let mut values: Vec<Option<F::Value>> = Vec::with_capacity(rules.symbols().len());
        for symbol in rules.symbols() {
            if last_user[symbol.index()] == UNUSED && !is_root[symbol.index()]
                || rules.length_field(symbol) == 0
            {
                values.push(None);
                continue;
            }
            // Each arm stores its own value, since moving one about costs as much as a cheap join.
            match rules.get(symbol) {
                Rule::Letter(letter) => values.push(Some(folder.letter(letter)?)),
                Rule::Concat(items) => match pair(&values, items) {
                    Some([left, right]) => {
                        let value = folder.join(left, right)?;
                        values.push(Some(value));
                    }
                    None => values.push(concatenate(folder, &values, items)?),
                },
                Rule::Power(base, exponent) => values.push(match &values[base.index()] {
                    Some(base) => repeat(folder, base, &exponent.value())?,
                    None => None,
                }),
            }
            if let Some(value) = &values[symbol.index()] {
                folder.finished(symbol, value)?;
                if is_root[symbol.index()] {
                    deliver(symbol, value);
                }
            }
            if last_user[symbol.index()] == UNUSED {
                values[symbol.index()] = None;
            }
            for child in rules.children(symbol) {
                if last_user[child.index()] == symbol.0 {
                    values[child.index()] = None;
                }
            }
        }
        Ok(())
    }

    fn last_users(&self, is_root: &[bool]) -> Vec<u32> {
        let rules = self.rules();
        let mut last_user = vec![UNUSED; rules.symbols().len()];
        for symbol in rules.symbols().rev() {
            if (last_user[symbol.index()] != UNUSED || is_root[symbol.index()])
                && rules.length_field(symbol) > 0
            {
                for child in rules.children(symbol) {
                    last_user[child.index()] = last_user[child.index()].max(symbol.0);
                }
            }
        }
        last_user
    }
}

/// The values of two items, if there are no more and neither is empty.
#[inline(always)]
fn pair<'a, V>(values: &'a [Option<V>], mut items: Items) -> Option<[&'a V; 2]> {
    let (Some(left), Some(right), None) = (items.next(), items.next(), items.next()) else {
        return None;
    };
    Some([values[left.index()].as_ref()?, values[right.index()].as_ref()?])
}

fn concatenate<F: Fold>(
    folder: &mut F,
    values: &[Option<F::Value>],
    items: Items,
) -> Result<Option<F::Value>, F::Error> {
    let mut parts = items.filter_map(|child| values[child.index()].as_ref());
    if !folder.is_balanced() {
        return match (parts.next(), parts.next()) {
            (Some(left), Some(right)) => {
                let mut value = folder.join(left, right)?;
                for part in parts {
                    value = folder.join(&value, part)?;
                }
                Ok(Some(value))
            }
            (only, _) => Ok(only.cloned()),
        };
    }
    // Like a binary counter: the n-th part closes one tree for each trailing zero of n.
    let mut trees: Vec<Cow<F::Value>> = Vec::new();
    for (part, number) in parts.zip(1usize..) {
        let mut tree = Cow::Borrowed(part);
        for left in trees.drain(trees.len() - number.trailing_zeros() as usize..).rev() {
            tree = Cow::Owned(folder.join(&left, &tree)?);
        }
        trees.push(tree);
    }
    let Some(last) = trees.pop() else { return Ok(None) };
    trees
        .iter()
        .rev()
        .try_fold(last.into_owned(), |right, left| folder.join(left, &right))
        .map(Some)
}

/// The value of a power. It is made from the low bits up, so that exponents that end alike make the same joins.
fn repeat<F: Fold>(
    folder: &mut F,
    base: &F::Value,
    exponent: &UBig,
) -> Result<Option<F::Value>, F::Error> {
    let mut square = base.clone();
    let mut product = None;
    for bit in 0..exponent.bit_len() {
        if bit > 0 {
            square = folder.join(&square, &square)?;
        }
        if exponent.bit(bit) {
            product = Some(match &product {
                Some(product) => folder.join(&square, product)?,
                None => square.clone(),
            });
        }
    }
    Ok(product)
}
