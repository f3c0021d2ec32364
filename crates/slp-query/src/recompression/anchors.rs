//! Finding where a second word takes up the first again, by a symbol that both are parsed with.

use dashu_int::{UBig, ops::DivRem};

use super::canonical::{Canonical, Meaning};
use super::rest::{Direction, Piece, Rest};

/// A search looks at so many symbols beyond those on its way down, and compares at so many places.
const MOST_SYMBOLS: u64 = 2048;
const MOST_COMPARISONS: u64 = 8;
/// So many copies at the start of a run may be parsed with what comes before it.
const EDGE_COPIES: u8 = 2;

impl Canonical {
    /// How many letters of the second word to skip, at most `most_skipped`, so that from these `starts`
    /// the first two words have at `least` so many letters in common; and how many they then have.
    ///
    /// The first word must have `2 * least - 1` letters left. Only places are tried where the second
    /// has the *anchor*, a symbol that the first has a little further on, so some may be missed.
    /// The symbols that were looked at are added to `steps`.
    pub fn common_stretch(
        &self,
        starts: [&UBig; 2],
        least: &UBig,
        most_skipped: &UBig,
        steps: &mut u64,
    ) -> Option<[UBig; 2]> {
        self.common_stretch_of([self.roots[0], self.roots[1]], starts, least, most_skipped, steps)
    }

    /// [`common_stretch`](Self::common_stretch) for the words of any two roots.
    pub(crate) fn common_stretch_of(
        &self,
        roots: [Option<u32>; 2],
        [first, second]: [&UBig; 2],
        least: &UBig,
        most_skipped: &UBig,
        steps: &mut u64,
    ) -> Option<[UBig; 2]> {
        let ((anchor, wanted), start) = self.anchor(roots[0]?, first, least)?;
        let anchor_length = self.length(anchor) * &wanted;
        let mut rest = Rest::after(self, roots[1], start - first + second);
        let mut skipped = UBig::ZERO;
        let mut comparisons = 0;
        let descent = u64::from(self.level);
        *steps += descent;
        for _ in 0..descent + MOST_SYMBOLS {
            *steps += 1;
            let (symbol, mut copies) = rest.0.last().filter(|_| skipped <= *most_skipped)?.clone();
            // Only a younger symbol can hold the anchor.
            let may_hold = symbol > anchor && *self.length(symbol) >= anchor_length;
            if may_hold && rest.open(self, Direction::Forward).is_some() {
                continue;
            }
            if symbol == anchor && copies >= wanted {
                let mut own = Rest::after(self, roots[0], first.clone());
                let mut other = Rest::after(self, roots[1], second + &skipped);
                let common = own.common_prefix(&mut other, self);
                *steps += 2 * descent;
                comparisons += 1;
                // The next copy of a run may be the one that fits.
                copies = UBig::ONE;
                if common >= *least || comparisons == MOST_COMPARISONS {
                    return (common >= *least).then_some([skipped, common]);
                }
            }
            skipped += self.length(symbol) * &copies;
            rest.pass(&copies);
        }
        None
    }

    /// A symbol that the word of `root` has about twice `distance` after `start`, and where it begins. It is
    /// well shorter than that, since equal stretches are parsed alike only some symbols away from their
    /// ends. One copy of a run says nothing of the place, so earlier ones are added.
    fn anchor(&self, root: u32, start: &UBig, distance: &UBig) -> Option<(Piece, UBig)> {
        let position = start + ((distance - 1u8) << 1);
        let longest = &((distance >> 3) + 1u8);
        let mut symbol = root;
        let mut offset = position.clone();
        let mut earlier = UBig::ZERO;
        while self.length(symbol) > longest {
            earlier = UBig::ZERO;
            symbol = match *self.meaning(symbol) {
                Meaning::Letter(_) => break,
                Meaning::Pair(left, _) if offset < *self.length(left) => left,
                Meaning::Pair(left, right) => {
                    offset -= self.length(left);
                    right
                }
                Meaning::Run(base, _) => {
                    (earlier, offset) = offset.div_rem(self.length(base));
                    base
                }
            };
        }
        let last = position - offset;
        let length = self.length(symbol);
        let since_start = (&last - start) / length;
        let earlier = earlier.min(since_start.max(EDGE_COPIES.into()) - EDGE_COPIES);
        Some(((symbol, &earlier + 1u8), last - earlier * length))
    }
}

#[cfg(test)]
mod tests {
    use slp_core::Control;
    use slp_testkit::pairs::Relation;
    use slp_testkit::{expand, for_seeds};

    use super::*;

    #[test]
    fn a_stretch_is_common_whole_and_within_its_limits() {
        let mut found_further_on = 0;
        for_seeds(400, |rng| {
            let words = Relation::small_pair(rng);
            let canonical = Canonical::of(&[&words[0], &words[1]], Control::default()).unwrap();
            let [u, v] = words.each_ref().map(expand);
            for _ in 0..20 {
                let first = rng.usize(..u.len());
                let second = rng.usize(..v.len());
                let most = rng.usize(..200);
                let least = rng.usize(1..=(u.len() - first).div_ceil(2).min(20));
                let [first_start, second_start, shortest, most_skipped] =
                    [first, second, least, most].map(UBig::from);
                let found = canonical.common_stretch(
                    [&first_start, &second_start],
                    &shortest,
                    &most_skipped,
                    &mut 0,
                );
                let Some(found) = found else { continue };
                let [skipped, common] = found.map(|number| usize::try_from(number).unwrap());
                let pairs = u[first..].iter().zip(&v[second + skipped..]);
                assert_eq!(common, pairs.take_while(|(a, b)| a == b).count());
                assert!(skipped <= most && common >= least);
                found_further_on += usize::from(skipped > 0);
            }
        });
        assert!(found_further_on > 1000, "{found_further_on}");
    }
}
