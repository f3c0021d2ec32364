//! The simulation lemma on maps of your own: `cargo run --example own_maps`.
//!
//! A counter on [1, 7] starts at 1, goes up twice, doubles and goes down, which leaves 5. So the
//! pattern embeds in the text for exactly the thresholds up to 5.

use slp_embed::{Options, check};
use slp_reduce::{AdmissibleMap, SimulationError, simulate};

const M: u64 = 8;

/// The map that is `f` between the ends of [0, M], held inside them.
fn clamped(f: impl Fn(u64) -> u64) -> Result<AdmissibleMap, SimulationError> {
    AdmissibleMap::new((0..=M).map(|z| if z == 0 || z == M { z } else { f(z).clamp(1, M - 1) }))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let up = clamped(|z| z + 1)?;
    let double = clamped(|z| 2 * z)?;
    let down = clamped(|z| z - 1)?;
    let program = [up.clone(), up, double, down];
    for threshold in 4..=6 {
        let instance = simulate(&program, 1, threshold)?;
        let outcome = check(&instance.pattern, &instance.text, Options::default())?;
        println!("ends at {threshold} or above: {}", outcome.embeds == Some(true));
    }
    if let Err(refusal) = AdmissibleMap::new([0, 3, 2, 3, 4]) {
        println!("{refusal}");
    }
    Ok(())
}
