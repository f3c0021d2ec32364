//! The engines against each other, on grammars that the input spells out.

use slp_core::{Builder, Grammar, Symbol, UBig};
use slp_embed::{Engine, Goal, Options, Position, check};

use crate::queries::briefly;

/// Each three bytes are a rule over the symbols before it. The last two rules are the two words.
fn grammars(input: &[u8]) -> Option<[Grammar; 2]> {
    let mut builder = Builder::new();
    let mut symbols: Vec<Symbol> = vec![builder.letter(300).ok()?, 2.into(), 1.into(), 0.into()];
    for &[kind, first, second] in input.as_chunks().0.iter().take(60) {
        let back = |byte: u8| symbols[symbols.len() - 1 - usize::from(byte) % symbols.len()];
        let rule = match kind % 8 {
            0..3 => builder.concat(&[back(first), back(second)]),
            3 => builder.concat(&[back(first), back(second), back(kind / 8)]),
            4..7 => builder.power(back(first), second >> (kind / 32)),
            _ => builder.power(back(first), (UBig::ONE << usize::from(second)) + kind / 8),
        };
        symbols.push(rule.ok()?);
    }
    let text = builder.finish(symbols.pop()?).ok()?;
    Some([text.with_start(symbols.pop()?).ok()?, text])
}

pub(crate) fn compare(input: &[u8]) {
    let Some([pattern, text]) = grammars(input) else { return };
    let run = |pattern: &Grammar, text: &Grammar, engine, memory, start: &Position| {
        let mut options: Options = briefly(engine);
        (options.memory, options.start) = (memory, start.clone());
        let outcome = check(pattern, text, options).unwrap();
        let mut end = Position::default();
        (end.matched, end.scanned) = (outcome.matched, outcome.scanned);
        (outcome.embeds.is_some(), end)
    };
    let (origin, plenty) = (Position::default(), 1 << 26);
    let streamed = run(&pattern, &text, Engine::Stream, 0, &origin);
    let mut results = vec![
        run(&pattern, &text, Engine::Jump, plenty, &origin),
        run(&pattern, &text, Engine::Jump, 4000, &origin),
        run(&pattern, &text, Engine::Auto, plenty, &streamed.1),
        streamed,
    ];
    if let (Ok(pattern), Ok(text)) = (pattern.to_chomsky(), text.to_chomsky()) {
        results.push(run(&pattern, &text, Engine::Jump, plenty, &origin));
    }
    results.retain(|(decided, _)| *decided);
    assert!(results.windows(2).all(|pair| pair[0] == pair[1]), "{results:?}");
    let rough = check(&pattern, &text, briefly(Engine::Bounds).goal(Goal::Within(1.0))).unwrap();
    for (_, end) in &results {
        assert!(
            rough.matched_bounds.contains(&end.matched)
                && rough.scanned_bounds.contains(&end.scanned),
            "{end:?}, {rough:?}"
        );
    }
}
