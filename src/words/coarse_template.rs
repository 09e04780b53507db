//! A template cut down to 8-bit keys: cheap enough to hold against every frame of a stream.

use std::ops::Range;

use crate::features::{Row, Sound, CONTENT, KEY};
use crate::network::normalise;
use crate::simd::{self, Matrix, TILE};

/// Quiet frames in a row that make a pause.
const SHORTEST_PAUSE: usize = 6;
/// The cosine above which two rows hold the same sound.
const STEADY: f32 = 0.8;

#[derive(Clone, Copy, PartialEq)]
pub enum Resolution {
    /// A state for every row, which a cost by state needs.
    Exact,
    /// Two steady rows make one state, since a run shortens a word's vowels most.
    Hurried,
}

struct State {
    key: [f32; KEY],
    is_body: bool,
}

#[derive(Clone)]
pub struct CoarseTemplate {
    /// Each state's key, in steps of 1 / [`CoarseTemplate::STEPS`].
    pub keys: Matrix,
    pub states: usize,
    pub pauses: Vec<Range<usize>>,
}

impl CoarseTemplate {
    pub const STEPS: f32 = 127.0;

    pub fn of(sound: &Sound, resolution: Resolution) -> Self {
        // Faint edges come and go with the noise, so only the body is required.
        let is_body = |row: &usize| sound.presence[*row] > 0.25;
        let mut row = (0..sound.len()).find(is_body).unwrap_or(0);
        let end = (0..sound.len()).rfind(is_body).map_or(sound.len(), |last| last + 1);
        let mut states = Vec::new();
        while row < end {
            let is_steady = |next: usize| {
                resolution == Resolution::Hurried
                    && simd::dot(&sound.rows[row][CONTENT], &sound.rows[next][CONTENT]) > STEADY
            };
            let rows = 1 + usize::from(row + 1 < end && is_body(&row) && is_body(&(row + 1)) && is_steady(row + 1));
            states.push(State { key: key_of(&sound.rows[row..row + rows]), is_body: is_body(&row) });
            row += rows;
        }
        Self::of_states(&states)
    }

    fn of_states(states: &[State]) -> Self {
        let (mut pauses, mut start) = (Vec::new(), 0);
        for run in states.chunk_by(|a, b| a.is_body == b.is_body) {
            if !run[0].is_body && run.len() >= SHORTEST_PAUSE {
                pauses.push(start..start + run.len());
            }
            start += run.len();
        }
        let key =
            |state: usize, axis: usize| states.get(state).map_or(0, |own| (own.key[axis] * Self::STEPS).round() as i8);
        Self { keys: Matrix::new(states.len().next_multiple_of(TILE), KEY, key), states: states.len(), pauses }
    }

    pub fn padded_states(&self) -> usize {
        self.keys.size() / KEY
    }
}

fn key_of(rows: &[Row]) -> [f32; KEY] {
    let mut key = std::array::from_fn(|axis| rows.iter().map(|row| row[CONTENT][axis]).sum());
    normalise(&mut key);
    key
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::ROW;

    /// Each row points along the axis of its number. Axis 0 stands for a pause.
    fn sound(axes: &[usize]) -> Sound {
        let row = |axis: &usize| std::array::from_fn::<_, ROW, _>(|n| f32::from(n == CONTENT.start + axis));
        let presence = axes.iter().map(|&axis| f32::from(axis > 0)).collect();
        Sound { rows: axes.iter().map(row).collect(), presence, ..Sound::default() }
    }

    #[test]
    fn halves_a_steady_vowel_and_keeps_changes_and_pauses() {
        let word = sound(&[0, 1, 2, 2, 2, 2, 3, 0, 0, 0, 0, 0, 0, 4, 4, 4, 0]);
        let coarse = CoarseTemplate::of(&word, Resolution::Hurried);
        assert_eq!((coarse.states, coarse.pauses.first()), (12, Some(&(4..10))));
        assert_eq!(CoarseTemplate::of(&word, Resolution::Exact).states, word.len() - 2);
    }
}
