//! Scores detections as the benchmark does.

use std::collections::BTreeMap;
use std::fmt;

use super::scenes::Stream;
use super::trial::Detection;

/// Seconds after a run's end by which its words must be reported.
const PATIENCE: f64 = 0.9;

#[derive(Default)]
pub struct Figures {
    /// For each group, whether each word fired.
    taught: BTreeMap<String, Vec<bool>>,
    untaught: BTreeMap<String, Vec<bool>>,
    wrong: usize,
    delays: Vec<f64>,
    hours: f64,
}

fn percent(groups: &BTreeMap<String, Vec<bool>>) -> f64 {
    let share = |fired: &Vec<bool>| fired.iter().filter(|&&fired| fired).count() as f64 / fired.len() as f64;
    100.0 * groups.values().map(share).sum::<f64>() / groups.len().max(1) as f64
}

impl Figures {
    pub fn add(&mut self, stream: &Stream, detections: &[Detection]) {
        let (mut left, mut said) = (Vec::from_iter(detections), Vec::from_iter(&stream.said));
        said.sort_by_key(|truth| !stream.is_taught(&truth.word));
        for truth in said {
            let is_near = |found: &Detection| (truth.start..=truth.run_end + PATIENCE).contains(&found.at);
            let before = left.len();
            let counts = if stream.is_taught(&truth.word) {
                let hit =
                    left.iter().position(|found| is_near(found) && found.word == truth.word).map(|n| left.remove(n));
                self.delays.extend(hit.filter(|_| truth.end == truth.run_end).map(|hit| hit.at - truth.end));
                &mut self.taught
            } else {
                left.retain(|found| !is_near(found));
                &mut self.untaught
            };
            counts.entry(stream.group.clone()).or_default().push(left.len() < before);
        }
        self.wrong += left.len();
        self.hours += stream.hours();
    }

    pub fn hit(&self) -> f64 {
        percent(&self.taught)
    }

    pub fn untaught(&self) -> f64 {
        percent(&self.untaught)
    }

    pub fn wrong(&self) -> f64 {
        let taught: usize = self.taught.values().map(Vec::len).sum();
        if taught == 0 {
            0.0
        } else {
            100.0 * self.wrong as f64 / taught as f64
        }
    }

    pub fn is_background(&self) -> bool {
        self.taught.is_empty() && self.untaught.is_empty()
    }

    pub fn alarms_an_hour(&self) -> f64 {
        self.wrong as f64 / self.hours
    }
}

impl fmt::Display for Figures {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.is_background() {
            return write!(out, "{:.2} an hour", self.alarms_an_hour());
        }
        let mut delays = self.delays.clone();
        delays.sort_by(f64::total_cmp);
        let delay = delays.get(delays.len() / 2).map_or(0.0, |delay| 1000.0 * delay);
        write!(
            out,
            "hit {:5.1}  untaught {:4.1}  wrong {:4.1}  delay {delay:4.0} ms",
            self.hit(),
            self.untaught(),
            self.wrong()
        )
    }
}
