//! Admissible maps and the simulation lemma (section 3.1), for maps given by their values.

use std::collections::HashMap;

use slp_core::Symbol;

use crate::Instance;
use crate::writer::{self, Writer, once, ones, zeros};

/// Why maps cannot be simulated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SimulationError {
    /// The values are not those of an admissible map, for the reason given.
    #[error("the map is not admissible: {0}")]
    NotAdmissible(String),
    /// The maps, the start and the threshold do not fit together, for the reason given.
    #[error("cannot simulate: {0}")]
    Mismatch(String),
    /// The grammars pass a limit.
    #[error(transparent)]
    Grammar(#[from] slp_core::Error),
}

/// A monotone map on `[0, M]` that fixes 0 and `M` and sends nothing else to either.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AdmissibleMap {
    values: Vec<u64>,
}

impl AdmissibleMap {
    /// The map with the values `f(0), f(1), ..., f(M)`, or the first reason against it.
    pub fn new(values: impl IntoIterator<Item = u64>) -> Result<Self, SimulationError> {
        let values: Vec<_> = values.into_iter().collect();
        let refuse = |reason| Err(SimulationError::NotAdmissible(reason));
        if values.len() < 2 {
            return refuse("it needs the values f(0) to f(M) for some M of at least 1".into());
        }
        let m = values.len() as u64 - 1;
        for (z, &value) in (0..).zip(&values) {
            if (z == 0 || z == m) && value != z {
                return refuse(format!(
                    "f({z}) is {value}, but an end of [0, {m}] must stay in place"
                ));
            }
            if z > 0 && z < m && !(1..m).contains(&value) {
                return refuse(format!("f({z}) is {value}, outside [1, {}]", m - 1));
            }
            if z > 0 && values[z as usize - 1] > value {
                let before = values[z as usize - 1];
                return refuse(format!(
                    "it is not monotone: f({}) is {before} but f({z}) is {value}",
                    z - 1
                ));
            }
        }
        Ok(Self { values })
    }

    fn m(&self) -> u64 {
        self.values.len() as u64 - 1
    }

    /// `c_M(f) = 1^(f(M)-f(M-1)) 0 ... 1^(f(1)-f(0)) 0`.
    fn code(&self, writer: &mut Writer, name: &str) -> Result<Symbol, slp_core::Error> {
        let differences: Vec<_> =
            self.values.windows(2).rev().map(|pair| pair[1] - pair[0]).collect();
        let steps = differences.chunk_by(|_, &next| next == 0);
        writer.rule(name, steps.flat_map(|step| [ones(step[0]), zeros(step.len())]))
    }
}

/// The words of the simulation lemma: the pattern `(0^M 1^M)^ℓ 0^threshold` embeds in the text
/// `0^start b(f_1) ... b(f_ℓ)` exactly if applying the maps to `start`, first to last, gives at
/// least `threshold`.
///
/// There must be a map, all on the same `[0, M]`, with `start` and `threshold` in `[1, M-1]`.
///
/// ```
/// use slp_reduce::{AdmissibleMap, simulate};
///
/// let step_up = AdmissibleMap::new([0, 2, 3, 3, 4])?;
/// let instance = simulate(&[step_up.clone(), step_up], 1, 3)?;
/// assert_eq!(instance.pattern.length(), 19u8.into());
/// # Ok::<(), slp_reduce::SimulationError>(())
/// ```
pub fn simulate(
    maps: &[AdmissibleMap],
    start: u64,
    threshold: u64,
) -> Result<Instance, SimulationError> {
    let refuse = |reason| Err(SimulationError::Mismatch(reason));
    let Some(m) = maps.first().map(AdmissibleMap::m) else {
        return refuse("there are no maps".into());
    };
    if let Some((number, map)) = (1..).zip(maps).find(|(_, map)| map.m() != m) {
        return refuse(format!("map {number} is on [0, {}] but map 1 is on [0, {m}]", map.m()));
    }
    for (what, state) in [("start", start), ("threshold", threshold)] {
        if !(1..m).contains(&state) {
            return refuse(format!("the {what} {state} is outside [1, {}]", m - 1));
        }
    }
    let mut writer = Writer::default();
    let tail = writer.tail(&m.into())?;
    let mut blocks = HashMap::new();
    let mut v = vec![zeros(start)];
    for (number, map) in (1..).zip(maps) {
        if !blocks.contains_key(map) {
            let code = map.code(&mut writer, &format!("c_f{number}"))?;
            blocks.insert(map, writer.rule(&format!("Z_f{number}"), [once(code), once(tail)])?);
        }
        v.push(once(blocks[map]));
    }
    let v = writer.rule("V", v)?;
    let pattern = writer::pattern(&m.into(), maps.len().into(), threshold.into())?;
    Ok(Instance { pattern, text: writer.finish(v)? })
}
