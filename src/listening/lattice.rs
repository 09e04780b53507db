//! For each frame of a turn: the cheapest way to explain all frames up to it, and the words that may end there.

use std::ops::Range;

use super::history::KEPT;
use super::lexicon::WordId;

pub const SHORTLIST: usize = 8;
/// Words that are alike may end this many frames apart.
const SLACK: u64 = 3;

#[derive(Clone, Copy)]
pub struct Ending {
    pub word: WordId,
    pub start: u64,
    /// Of all frames of the turn so far.
    pub cost: f32,
}

/// The cheapest few endings, each of another word, cheapest first.
#[derive(Clone, Copy)]
pub struct Shortlist([Ending; SHORTLIST]);

impl Default for Shortlist {
    fn default() -> Self {
        Self([Ending { word: WordId::default(), start: 0, cost: Self::NONE }; SHORTLIST])
    }
}

impl Shortlist {
    const NONE: f32 = 1e8;

    pub fn offer(&mut self, ending: Ending) {
        if ending.cost >= self.0[SHORTLIST - 1].cost {
            return;
        }
        let old = self.0.iter().position(|listed| listed.word == ending.word).unwrap_or(SHORTLIST - 1);
        if let Some(rank) = self.0[..=old].iter().position(|listed| ending.cost < listed.cost) {
            self.0[rank..=old].rotate_right(1);
            self.0[rank] = ending;
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Ending> + Clone {
        self.0.iter().take_while(|ending| ending.cost < Self::NONE)
    }
}

struct Column {
    cost: f32,
    endings: Shortlist,
}

impl Column {
    /// The word that ends here on the cheapest path, if one does.
    fn word(&self) -> Option<&Ending> {
        self.endings.iter().next().filter(|ending| ending.cost <= self.cost)
    }
}

pub struct Lattice {
    first: u64,
    columns: Vec<Column>,
}

impl Default for Lattice {
    fn default() -> Self {
        Self { first: 0, columns: Vec::with_capacity(KEPT) }
    }
}

impl Lattice {
    pub fn begin(&mut self, first: u64) {
        self.first = first;
        self.columns.clear();
    }

    pub fn is_full(&self) -> bool {
        self.columns.len() == KEPT
    }

    pub fn cost(&self) -> f32 {
        self.columns.last().map_or(0.0, |column| column.cost)
    }

    /// Adds a frame, which either ends a word or costs `filler` as other speech or background.
    pub fn push(&mut self, endings: Shortlist, filler: f32) {
        let cost = endings.iter().fold(self.cost() + filler, |least, ending| least.min(ending.cost));
        self.columns.push(Column { cost, endings });
    }

    fn numbered(&self, frames: Range<u64>) -> impl DoubleEndedIterator<Item = (u64, &Column)> {
        let within = |frame: u64| frame.clamp(self.first, self.first + self.columns.len() as u64);
        (within(frames.start)..within(frames.end)).map(|frame| (frame, &self.columns[(frame - self.first) as usize]))
    }

    /// The frames of each word on the cheapest path that ends at `from` or later, last word first.
    pub fn words_backwards(&self, from: u64) -> impl Iterator<Item = Range<u64>> + '_ {
        let before = move |end: u64| {
            self.numbered(from..end).rev().find_map(|(frame, column)| Some(column.word()?.start..frame + 1))
        };
        std::iter::successors(before(u64::MAX), move |word| before(word.start))
    }

    /// The frames of the word that comes nearest to being on the cheapest path.
    pub fn nearest_word(&self) -> Option<Range<u64>> {
        let regrets = self.numbered(0..u64::MAX).filter_map(|(frame, column)| {
            let ending = column.endings.iter().next()?;
            Some((ending.cost - column.cost, ending.start..frame + 1))
        });
        regrets.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, frames)| frames)
    }

    /// The words that may lie at `frames`. Each one's cost is what it adds to that of the cheapest path.
    pub fn shortlist(&self, frames: &Range<u64>) -> Shortlist {
        let mut shortlist = Shortlist::default();
        for (_, column) in self.numbered((frames.end - 1).saturating_sub(SLACK)..frames.end + SLACK) {
            for ending in column.endings.iter() {
                shortlist.offer(Ending { cost: ending.cost - column.cost, ..*ending });
            }
        }
        shortlist
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shortlist_holds_each_words_least_cost_as_sorting_would() {
        let mut rng = fastrand::Rng::with_seed(8);
        for offers in 0..60 {
            let draw = |_| Ending { word: WordId::of(&rng.u8(..14).to_string()), start: 0, cost: rng.f32() };
            let (mut offered, mut shortlist) = (Vec::from_iter((0..offers).map(draw)), Shortlist::default());
            offered.iter().for_each(|&ending| shortlist.offer(ending));
            offered.sort_by(|a, b| a.cost.total_cmp(&b.cost));
            let mut seen = std::collections::BTreeSet::new();
            let expected = offered.iter().filter(|ending| seen.insert(ending.word)).take(SHORTLIST);
            assert!(shortlist.iter().map(|ending| ending.cost).eq(expected.map(|ending| ending.cost)));
        }
    }
}
