//! The engines against each other, on grammars that the input spells out.

use slp_core::{Builder, Control, Grammar, Symbol, UBig};
use slp_embed::{Engine, Goal, Position, certify, check};

use crate::queries::briefly;

/// Words of up to so many letters are expanded too.
const SHORT: u32 = 1 << 16;

/// Each three bytes are a rule over the symbols before it. The last two rules are the two words.
fn grammars(input: &[u8]) -> Option<[Grammar; 2]> {
    let mut builder = Builder::new();
    let mut symbols: Vec<Symbol> = vec![builder.letter(300).ok()?, 2.into(), 1.into(), 0.into()];
    for &[kind, first, second] in input.as_chunks().0.iter().take(60) {
        let back = |byte: u8| symbols[symbols.len() - 1 - usize::from(byte) % symbols.len()];
        // Empty words and huge powers are rare, since with either there is little to compare.
        let rule = match kind {
            255 => builder.power(back(first), 0u8),
            248.. => builder.power(back(first), (UBig::ONE << usize::from(second)) + kind % 8),
            176.. => builder.power(back(first), 1 + u32::from(second >> (kind % 8))),
            128.. => builder.concat(&[back(first), back(second), back(kind)]),
            _ => builder.concat(&[back(first), back(second)]),
        };
        symbols.push(rule.ok()?);
    }
    let text = builder.finish(symbols.pop()?).ok()?;
    Some([text.with_start(symbols.pop()?).ok()?, text])
}

pub(crate) fn compare(input: &[u8]) {
    results_compared(input);
}

/// How many ways of finding the scan's end have found it, and have agreed.
fn results_compared(input: &[u8]) -> usize {
    let Some([pattern, text]) = grammars(input) else { return 0 };
    let run = |pattern: &Grammar, text: &Grammar, engine, memory, start: &Position| {
        let outcome =
            check(pattern, text, briefly(engine).memory(memory).start(start.clone())).unwrap();
        (outcome.embeds.is_some(), Position::new(outcome.matched, outcome.scanned))
    };
    let origin = Position::default();
    let plenty = 1 << 26;
    let streamed = run(&pattern, &text, Engine::Stream, 0, &origin);
    let mut results = vec![
        run(&pattern, &text, Engine::Jump, plenty, &origin),
        run(&pattern, &text, Engine::Jump, 4000, &origin),
        run(&pattern, &text, Engine::Auto, plenty, &streamed.1),
        streamed,
    ];
    if let [Ok(pattern), Ok(text)] =
        [&pattern, &text].map(|word| word.to_chomsky_with(Control::default()))
    {
        results.push(run(&pattern, &text, Engine::Jump, plenty, &origin));
    }
    if text.length() <= SHORT.into() {
        let [pattern, text] = [&pattern, &text]
            .map(|word| word.extract::<u32>(&UBig::ZERO, SHORT as usize + 1).unwrap());
        let mut matched = 0;
        let mut scanned = 0;
        while matched < pattern.len() && scanned < text.len() {
            matched += usize::from(pattern[matched] == text[scanned]);
            scanned += 1;
        }
        results.push((true, Position::new(matched, scanned)));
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
    for engine in [Engine::Jump, Engine::Bounds] {
        let mut certificate = Vec::new();
        if let Ok(Some(embeds)) = certify(&pattern, &text, briefly(engine), &mut certificate)
            .map(|outcome| outcome.embeds)
        {
            let file = tempfile::NamedTempFile::new().unwrap();
            std::fs::write(&file, certificate).unwrap();
            assert_eq!(
                slp_tools::certificate::verify(&pattern, &text, file, Control::default()),
                Ok(embeds)
            );
        }
    }
    results.len()
}

#[cfg(test)]
mod tests {
    #[test]
    fn most_inputs_have_results_to_compare() {
        let mut rng = slp_testkit::Rng::with_seed(1);
        let mut input = || (0..rng.usize(6..180)).map(|_| rng.u8(..)).collect::<Vec<_>>();
        let compared = (0..100).filter(|_| super::results_compared(&input()) >= 2).count();
        assert!(compared > 60, "only {compared} of 100 inputs");
    }
}
