//! Re-Pair once more, over a whole grammar's right-hand sides.
//!
//! Phrases and balanced trees put seams where the content has none. Writing seldom used rules into
//! their users removes those seams, and lets Re-Pair pair across them.

use slp_core::internal::Job;
use slp_core::{Builder, Error, Grammar, Rule, Symbol};

use crate::batch::Batch;

/// Right-hand sides longer than this in all are left as they are, which bounds the time.
const MOST_SYMBOLS: usize = 1 << 21;
/// The costs up to which rules are dissolved. The first pass undoes the phrases, and each later one
/// undoes what the one before chose badly.
pub(crate) const REGROUPING: [usize; 5] = [512, 128, 32, 8, 0];

/// The same words, with each rule dissolved if writing it into its users costs at most `most_cost`
/// symbols; none if that makes too many. A power and its base are never dissolved.
fn regroup(grammar: &Grammar, most_cost: usize, job: &mut Job) -> Result<Option<Grammar>, Error> {
    if grammar.size() > MOST_SYMBOLS as u64 {
        return Ok(None);
    }
    let rules = grammar.rules();
    let start = grammar.start();
    let mut uses = vec![0usize; rules.symbols().len()];
    uses[start.index()] = 1;
    for symbol in rules.symbols().rev() {
        if uses[symbol.index()] > 0 {
            rules.children(symbol).for_each(|child| uses[child.index()] += 1);
        }
    }
    let mut is_kept = vec![false; uses.len()];
    grammar.words().for_each(|word| is_kept[word.index()] = true);
    for symbol in rules.symbols() {
        if let Rule::Power(base, _) = rules.get(symbol) {
            is_kept[symbol.index()] = true;
            is_kept[base.index()] = true;
        }
    }

    // For each symbol: how many kept ones it is written as, and its place among them.
    let mut sizes = vec![1; uses.len()];
    let mut places = vec![0; uses.len()];
    let mut batch = Batch::new();
    let mut kept = 0;
    let mut pending = Vec::new();
    let mut sequence = Vec::new();
    let symbols: Vec<Symbol> = rules.symbols().collect();

    for &symbol in symbols.iter().filter(|symbol| uses[symbol.index()] > 0) {
        let index = symbol.index();
        let lists_records = symbol == start && grammar.records().is_some();
        if lists_records || matches!(rules.get(symbol), Rule::Letter(_)) {
            is_kept[index] = true;
            continue;
        }
        let size: usize = rules.children(symbol).map(|child| sizes[child.index()]).sum();
        if !is_kept[index] && (uses[index] - 1) * size <= most_cost {
            sizes[index] = size;
            continue;
        }
        is_kept[index] = true;
        places[index] = kept;
        kept += 1;
        pending.push(rules.children(symbol));
        while let Some(items) = pending.last_mut() {
            match items.next() {
                Some(item) if is_kept[item.index()] => sequence.push(item.index() as u32),
                Some(item) => pending.push(rules.children(item)),
                None => drop(pending.pop()),
            }
        }
        batch.add(&sequence);
        sequence.clear();
        if batch.len() > MOST_SYMBOLS {
            return Ok(None);
        }
    }
    let mut builder = Builder::new();
    let mut made = Vec::new();
    let meaning = |symbol: Symbol, made: &[Symbol], builder: &mut Builder| match rules.get(symbol) {
        Rule::Letter(letter) => builder.letter(letter),
        Rule::Concat(_) => Ok(made[places[symbol.index()]]),
        // A power went through Re-Pair as the sequence of its base alone.
        Rule::Power(_, exponent) => builder.power(made[places[symbol.index()]], exponent.value()),
    };
    batch.compress(&mut builder, &mut made, job, true, |value, made, builder| {
        meaning(symbols[value as usize], made, builder)
    })?;
    let words = grammar.words().map(|word| meaning(word, &made, &mut builder));
    let words = words.collect::<Result<Vec<_>, _>>()?;
    finish(builder, &words, grammar.records().is_some()).map(Some)
}

/// The grammar of one word, or of numbered records. Its start is a rule even for a single letter.
pub(crate) fn finish(
    mut builder: Builder,
    words: &[Symbol],
    are_records: bool,
) -> Result<Grammar, Error> {
    let start =
        if are_records || builder.is_letter(words[0]) { builder.concat(words)? } else { words[0] };
    let grammar = builder.finish(start)?;
    if are_records { grammar.with_records(slp_core::Records::Numbered) } else { Ok(grammar) }
}

/// Regroups a grammar at each of `costs` in turn, where that is quick and makes it smaller.
pub(crate) fn shrink(
    mut grammar: Grammar,
    costs: &[usize],
    job: &mut Job,
) -> Result<Grammar, Error> {
    let pairs = |grammar: &Grammar| grammar.size().saturating_sub(grammar.rule_count());
    for &cost in costs {
        if let Some(smaller) =
            regroup(&grammar, cost, job)?.filter(|regrouped| pairs(regrouped) < pairs(&grammar))
        {
            grammar = smaller;
        }
    }
    Ok(grammar)
}
