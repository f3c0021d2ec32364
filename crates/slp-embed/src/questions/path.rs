//! The way that the greedy scan takes, for showing it.

use slp_core::{Control, Grammar, Stage, UBig};

use crate::Error;
use crate::decide::prover::{Finding, Situation};
use crate::methods::jump::{self, Legs};
use crate::methods::stream;
use crate::methods::walk::Walk;
use crate::options::{Engine, Options};
use crate::support::words::{Position, Words, pattern_for};

/// Where in the text the greedy scan puts each letter of the pattern from `start` on: at most
/// `most` positions, and fewer if either word ends first. Several records are an error.
///
/// It takes at most the text's size for each letter, however long the text is.
pub fn match_positions_with(
    pattern: &Grammar,
    text: &Grammar,
    start: &Position,
    most: usize,
    control: Control,
) -> Result<Vec<UBig>, Error> {
    let words = Words { pattern: &*pattern_for(pattern, text, control)?, text };
    words.check_start(start)?;
    words.verify()?;
    // Only the letters asked for, so that the walk keeps sets of no more than those.
    let letters = words.pattern.extract::<u32>(&start.matched, most).map_err(Error::Pattern)?;
    let mut walk = Walk::new(&letters, text, control)?;
    let mut job = control.job(Stage::Searching);
    walk.go_to(text.start(), start.scanned.clone());
    let mut positions = Vec::new();
    for letter in letters {
        if !walk.find(&[letter], &mut job)? {
            break;
        }
        positions.push(&walk.scanned - 1u8);
    }
    Ok(positions)
}

/// Points on the greedy scan's way in order, from `options.start` to where it ends or is stopped:
/// usually between `count` and a few times as many. Several records are an error.
///
/// The points lie on the seams of the text's longest rules, where the scan's structure shows. With
/// [`Engine::Stream`] they are evenly spaced instead, at least a block apart.
pub fn sample_path(
    pattern: &Grammar,
    text: &Grammar,
    count: usize,
    options: Options,
) -> Result<Vec<Position>, Error> {
    const TURN: u64 = 1 << 23;
    let Options { engine, memory, start, timeout, mut progress, control, .. } = options;
    let words = Words { pattern: &*pattern_for(pattern, text, Control::default())?, text };
    words.check_start(&start)?;
    words.verify()?;
    let control = control.timeout(timeout);
    let length = text.length();

    let mut sample = |span: &UBig| -> Result<_, Error> {
        let spacing = (engine == Engine::Stream).then(|| span / count.max(1));
        let scan = match spacing {
            Some(_) => stream::start(words, &start),
            None => jump::start(words, &start, Legs::Sampled(count, span), control),
        };
        let mut points = vec![start.clone()];
        let mut scan = match scan {
            Err(Error::Stopped) => return Ok((points, None)),
            scan => scan?,
        };
        scan.limit_memory(control.affordable(memory));
        let turn = spacing.as_ref().map_or(TURN, |spacing| {
            u64::try_from(spacing / 8u8).map_or(TURN, |work| work.min(TURN))
        });
        loop {
            let finding = scan.run(turn.min(scan.spent().work), &Situation::default(), control)?;
            let (Finding::Passes(position) | Finding::Pauses(position) | Finding::Ends(position)) =
                &finding
            else {
                continue;
            };
            let has_ended = matches!(finding, Finding::Ends(_));
            let stops = !has_ended
                && (progress.as_mut().is_some_and(|hook| hook(position).is_break())
                    || position.report(&length, control).is_err());
            let is_spaced = spacing
                .as_ref()
                .zip(points.last())
                .is_some_and(|(spacing, last)| position.scanned >= &last.scanned + spacing);
            if (stops || is_spaced || !matches!(finding, Finding::Passes(_)))
                && points.last() != Some(position)
            {
                points.push(position.clone());
            }
            if stops || has_ended {
                return Ok((points, has_ended.then(|| &position.scanned - &start.scanned)));
            }
        }
    };
    let whole = &length - &start.scanned;
    match sample(&whole)? {
        // The pattern ended early, and most of the points were due after that.
        (coarse, Some(covered)) if covered < whole / 2u8 => {
            let (fine, finished) = sample(&covered)?;
            Ok(if finished.is_some() { fine } else { coarse })
        }
        (points, _) => Ok(points),
    }
}
