//! Reads the training packs: each is one audio file, and a table of where its clips lie.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{ensure, Context, Result};
use fastrand::Rng;
use ownwords::limits::SAMPLE_RATE;

/// Shorter words in read speech are mostly swallowed.
const SHORTEST_WORD_SECONDS: f32 = 0.28;

pub struct Clip {
    pub samples: Vec<f32>,
    pub speaker: String,
    pub text: String,
}

pub struct Word {
    pub takes: Vec<Clip>,
    /// Said alone, not cut out of a sentence.
    pub isolated: bool,
}

pub struct Corpus {
    pub words: Vec<Word>,
    pub noises: Vec<Clip>,
    pub rooms: Vec<Clip>,
}

pub fn any<'a, T>(items: &'a [T], rng: &mut Rng) -> &'a T {
    &items[rng.usize(..items.len())]
}

fn table(path: &Path) -> Result<Vec<Vec<String>>> {
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(text.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect())
}

/// Decoding is slow, so its result is kept in `work`.
fn pack(corpus: &Path, work: &Path, file: &str) -> Result<Vec<Clip>> {
    let rows = table(&corpus.join(file).with_extension("tsv"))?;
    let decoded = work.join(file).with_extension("pcm");
    if !decoded.exists() {
        eprintln!("decoding {file}");
        let partial = decoded.with_extension("partial");
        let mut ffmpeg = Command::new("ffmpeg");
        ffmpeg.args(["-v", "error", "-y", "-i"]).arg(corpus.join(file)).args(["-ar", "16000", "-f", "s16le"]);
        ensure!(ffmpeg.arg(&partial).status().context("cannot run ffmpeg")?.success(), "ffmpeg cannot decode {file}");
        fs::rename(partial, &decoded)?;
    }
    let bytes = fs::read(decoded)?;
    let samples = bytes.as_chunks::<2>().0;
    let clip = |row: Vec<String>| {
        let span = row[0].parse()?..row[1].parse::<usize>()?.min(samples.len());
        let samples = samples[span].iter().map(|&pair| f32::from(i16::from_le_bytes(pair)) / 32768.0).collect();
        Ok(Clip { samples, speaker: row[2].clone(), text: row[3].clone() })
    };
    rows.into_iter().map(clip).collect()
}

fn grouped(clips: impl IntoIterator<Item = Clip>, isolated: bool) -> impl Iterator<Item = Word> {
    let mut groups = BTreeMap::<String, Vec<Clip>>::new();
    clips.into_iter().for_each(|clip| groups.entry(clip.text.clone()).or_default().push(clip));
    groups.into_values().filter(|takes| takes.len() > 1).map(move |takes| Word { takes, isolated })
}

fn read_words(corpus: &Path, work: &Path) -> Result<Vec<Clip>> {
    let sentences = pack(corpus, work, "speech-read.opus")?;
    let mut words = Vec::new();
    for row in table(&corpus.join("speech-read-timings.txt"))? {
        let (sentence, start, end): (&Clip, f32, f32) =
            (&sentences[row[0].parse::<usize>()?], row[1].parse()?, row[2].parse()?);
        if end - start >= SHORTEST_WORD_SECONDS {
            let [start, end] =
                [start, end].map(|time| ((time * SAMPLE_RATE as f32) as usize).min(sentence.samples.len()));
            words.push(Clip {
                samples: sentence.samples[start..end].to_vec(),
                speaker: sentence.speaker.clone(),
                text: row[3].clone(),
            });
        }
    }
    Ok(words)
}

impl Corpus {
    pub fn read(corpus: &Path, work: &Path) -> Result<Self> {
        let mut words = Vec::from_iter(grouped(read_words(corpus, work)?, false));
        for file in ["words-ar.opus", "words-en-crowd.opus", "words-en-phrases.opus"] {
            words.extend(grouped(pack(corpus, work, file)?, true));
        }
        Ok(Self { words, noises: pack(corpus, work, "noise.opus")?, rooms: pack(corpus, work, "rooms.flac")? })
    }
}
