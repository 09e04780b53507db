//! Makes a model file from the training corpus. The same seed gives the same file.

mod common_sounds;
mod corpus;
mod elements;
mod hybrid;
mod learning;
mod mixtures;
mod networks;
mod perceptron;
mod recipe;
mod takes;
mod transform;
mod tune;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{ensure, Context, Result};
use fastrand::Rng;
use ownwords::internals::{self, FrontEnd, Metric, Parts};
use ownwords::Model;
use serde_json::Value;

use corpus::Clip;
use networks::Networks;
use recipe::Recipe;
use tune::Part;

const USAGE: &str = "\
Usage: ownwords-train TAKES OUTPUT [--networks FOLDER] [--seed N]
       ownwords-train --retune MODEL [--scenes FILE [--only PART]...]
       ownwords-train --score MODEL --scenes FILE [--only PART]...
       ownwords-train --export MODEL --networks FOLDER
       ownwords-train --import MODEL --networks FOLDER

  TAKES              the folder of takes that train/encoder mixed
  OUTPUT             the model file to write. Its tuned numbers are also written as text, to OUTPUT.json
  --networks FOLDER  those that train/encoder trained. Without them the model is the classic one
  --seed N           (default: 1)
  --retune MODEL     puts the numbers of MODEL.json into the model, and fits them to the scenes if there are any
  --score MODEL      prints its figures in the scenes, for the speakers that are set aside
  --scenes FILE      the benchmark's life.json, with fitting.json and mouth.json beside it
  --only PART        decoder, decision, other-methods, voices, packs, bursts or search (default: all but decoder)
  --export MODEL     writes its networks to the folder, for training to start from
  --import MODEL     gives it the folder's networks, which must answer as its own do, and keeps its other parts";

const VOICE_UNITS: usize = 64;

fn train(clips: &[Clip], networks: Option<&Networks>, rng: &mut Rng) -> Parts {
    let encoder = networks.map(|networks| networks.encoder.clone());
    let recipe = Recipe::of(encoder.is_some());
    let words = takes::hear(clips, &mut FrontEnd::new(encoder.as_ref()));

    // A first, rough VMLP lines takes up better than the plain distance could, which gives the second better pairs.
    let (mut metric, mut pairs) = (Metric { vmlp: perceptron::undecided(), weights: recipe.aligning }, Vec::new());
    for (share, steps) in [(4, recipe.steps / 8), (1, recipe.steps)] {
        pairs = takes::sound_pairs(&words[words.len() - words.len() / share..], &metric, rng);
        metric.vmlp = perceptron::train(&pairs, &recipe.columns, recipe.units, steps, rng);
    }
    let voices = takes::voice_pairs(&words, &metric, rng);
    let voice = perceptron::train(&voices, &recipe.voice_columns, VOICE_UNITS, recipe.steps / 2, rng);
    let elements = elements::train(&words, &transform::discriminant(&pairs, &recipe.columns), &recipe, rng);
    let networks =
        networks.map_or(internals::Networks::Classic, |networks| networks.with(common_sounds::train(&words, rng)));
    metric.weights = recipe.weights;
    Parts { networks, metric, voice, elements, chains: recipe.chains, tuning: recipe.tuning }
}

fn read(path: &Path) -> Result<Model> {
    Ok(Model::from_bytes(&fs::read(path).with_context(|| format!("cannot read {}", path.display()))?)?)
}

fn has_no_networks(path: &Path) -> String {
    format!("{} lacks the networks of a model for listening", path.display())
}

/// Three decimals are far finer than any fit, and easier to read.
fn rounded(numbers: &mut Value) {
    match numbers {
        Value::Object(fields) => fields.values_mut().for_each(rounded),
        Value::Array(items) => items.iter_mut().for_each(rounded),
        number => *number = number.as_f64().map(|value| (value * 1000.0).round() / 1000.0).into(),
    }
}

fn save(mut parts: Parts, path: &Path) -> Result<()> {
    let mut numbers = serde_json::to_value(parts.tuning)?;
    rounded(&mut numbers);
    parts.tuning = serde_json::from_value(numbers)?;
    let bytes = parts.to_bytes();
    Model::from_bytes(&bytes)?;
    fs::write(path, &bytes)?;
    fs::write(path.with_extension("json"), serde_json::to_string_pretty(&parts.tuning)? + "\n")?;
    eprintln!("wrote {} ({} bytes)", path.display(), bytes.len());
    Ok(())
}

fn main() -> Result<()> {
    let mut arguments = pico_args::Arguments::from_env();
    if arguments.contains(["-h", "--help"]) {
        println!("{USAGE}");
        return Ok(());
    }
    let networks: Option<PathBuf> = arguments.opt_value_from_str("--networks")?;
    if let Some(path) = arguments.opt_value_from_str::<_, PathBuf>("--export")? {
        let model = read(&path)?;
        let found = Networks::of(Parts::of(&model)).with_context(|| has_no_networks(&path))?;
        return found.write(&networks.context(USAGE)?);
    }
    if let Some(path) = arguments.opt_value_from_str::<_, PathBuf>("--import")? {
        let mut parts = Parts::of(&read(&path)?).clone();
        let common_sounds = parts.networks.common_sounds().with_context(|| has_no_networks(&path))?.clone();
        parts.networks = Networks::read(&networks.context(USAGE)?)?.with(common_sounds);
        return save(parts, &path);
    }
    let scenes: Option<PathBuf> = arguments.opt_value_from_str("--scenes")?;
    let wanted: Vec<Part> = arguments.values_from_str("--only")?;
    let wanted = if wanted.is_empty() { Part::USUAL } else { &wanted };
    if let Some(path) = arguments.opt_value_from_str::<_, PathBuf>("--score")? {
        return tune::score(&read(&path)?, &scenes.context(USAGE)?, wanted);
    }
    if let Some(path) = arguments.opt_value_from_str::<_, PathBuf>("--retune")? {
        let text = path.with_extension("json");
        let tuning =
            serde_json::from_slice(&fs::read(&text).with_context(|| format!("cannot read {}", text.display()))?)?;
        let mut parts = Parts { tuning, ..Parts::of(&read(&path)?).clone() };
        scenes.iter().try_for_each(|scenes| tune::tune(&mut parts, scenes, wanted))?;
        return save(parts, &path);
    }
    let mut rng = Rng::with_seed(arguments.opt_value_from_str("--seed")?.unwrap_or(1));
    let paths = Vec::from_iter(arguments.finish().into_iter().map(PathBuf::from));
    ensure!(paths.len() == 2, "{USAGE}");

    let networks = networks.as_deref().map(Networks::read).transpose()?;
    save(train(&corpus::read(&paths[0])?, networks.as_ref(), &mut rng), &paths[1])
}
