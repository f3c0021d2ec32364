//! The way that the greedy scan takes, for showing it.

use std::time::Instant;

use slp_core::{Grammar, UBig};

use crate::check::Words;
use crate::driver::{Driver, Halt, Scan};
use crate::jump::{self, Legs};
use crate::walk::Walk;
use crate::{Engine, Error, Options, Position, Stats, stream};

/// Where in the text the greedy scan puts each letter of the pattern from `start` on: at most
/// `most` positions, and fewer if either word ends first.
///
/// It takes at most the text's size for each letter, however long the text is.
pub fn match_positions(
    pattern: &Grammar,
    text: &Grammar,
    start: &Position,
    most: usize,
) -> Result<Vec<UBig>, Error> {
    let words = Words { pattern, text };
    words.check_start(start)?;
    words.verify()?;
    // Only the letters asked for, so that the walk keeps sets of no more than those.
    let letters = pattern.extract::<u32>(&start.matched, most).map_err(Error::Pattern)?;
    let pattern = &Grammar::from_letters(&letters)?;

    let start = Position { matched: UBig::ZERO, scanned: start.scanned.clone() };
    let mut walk = Walk::<u32>::new(Words { pattern, text }, &start)?;
    let mut positions = Vec::new();
    while !walk.step(1)? {
        let position = walk.position();
        if position.matched > positions.len().into() {
            positions.push(position.scanned - 1u8);
        }
    }
    Ok(positions)
}

/// Points on the greedy scan's way in order, from `options.start` to where it ends or is stopped:
/// usually between `count` and a few times as many.
///
/// The points lie on the seams of the text's longest rules, where the scan's structure shows. With
/// [`Engine::Stream`] they are evenly spaced instead, at least a block apart.
pub fn sample_path(
    pattern: &Grammar,
    text: &Grammar,
    count: usize,
    options: Options,
) -> Result<Vec<Position>, Error> {
    let words = Words { pattern, text };
    let start = options.start.clone();
    words.check_start(&start)?;
    words.verify()?;
    let (engine, memory) = (options.engine, options.memory);
    let mut driver = Driver::new(options);
    let mut sample = |span: &UBig| -> Result<_, Error> {
        let (scan, spacing) = if engine == Engine::Stream {
            (stream::start(words, &start)?, Some(span / count.max(1)))
        } else {
            (jump::start(words, &start, memory, Legs::Sampled(count, span)), None)
        };
        let mut sampler = Sampler { scan, spacing, points: vec![start.clone()] };
        let halt = driver.drive(&mut sampler, None)?;
        let end = sampler.scan.position();
        let covered = &end.scanned - &start.scanned;
        sampler.points.push(end);
        sampler.points.dedup();
        Ok((sampler.points, Some(covered).filter(|_| halt == Halt::Finished)))
    };
    let whole = text.length() - &start.scanned;
    match sample(&whole)? {
        // The pattern ended early, and most of the points were due after that.
        (coarse, Some(covered)) if covered < whole / 2u8 => {
            let (fine, finished) = sample(&covered)?;
            Ok(if finished.is_some() { fine } else { coarse })
        }
        (points, _) => Ok(points),
    }
}

struct Sampler<'a> {
    scan: Box<dyn Scan + 'a>,
    /// None if the scan pauses by itself where a point is due.
    spacing: Option<UBig>,
    points: Vec<Position>,
}

impl Scan for Sampler<'_> {
    fn run(&mut self, until: Instant) -> Result<bool, Error> {
        loop {
            if self.scan.run(if self.spacing.is_some() { Instant::now() } else { until })? {
                return Ok(true);
            }
            let (position, out_of_time) = (self.scan.position(), Instant::now() >= until);
            let due = match (&self.spacing, self.points.last()) {
                (Some(spacing), Some(last)) => position.scanned >= &last.scanned + spacing,
                _ => self.scan.is_between_legs(),
            };
            if due {
                self.points.push(position);
            }
            if out_of_time {
                return Ok(false);
            }
        }
    }

    fn position(&self) -> Position {
        self.scan.position()
    }

    fn report(&self, stats: &mut Stats) {
        self.scan.report(stats);
    }
}
