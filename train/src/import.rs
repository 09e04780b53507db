//! Rounds the networks that train/encoder trained to 8 bits.

use std::path::Path;
use std::sync::Arc;

use anyhow::{ensure, Context, Result};
use ndarray::Array2;
use ownwords::internals::encoder::{Block, Encoder};
use ownwords::internals::{Dense, NearVoiceNetwork, Parts, VoiceNetwork};
use ownwords::Model;
use safetensors::SafeTensors;

struct Tensors(Vec<u8>);

impl Tensors {
    fn read(path: &Path) -> Result<Self> {
        std::fs::read(path).map(Self).with_context(|| format!("cannot read {}", path.display()))
    }

    fn floats(&self, name: &str) -> Result<Vec<f32>> {
        let tensors = SafeTensors::deserialize(&self.0)?;
        Ok(tensors.tensor(name)?.data().as_chunks().0.iter().map(|&four| f32::from_le_bytes(four)).collect())
    }

    fn layer(&self, name: &str) -> Result<Dense> {
        let (weights, bias) = (self.floats(&format!("{name}.weight"))?, self.floats(&format!("{name}.bias"))?);
        Ok(Dense::new(Array2::from_shape_vec((bias.len(), weights.len() / bias.len()), weights)?.view(), &bias))
    }
}

/// The network that `pick` finds in the model file at `path`, or that `build` makes of the tensors there.
fn network<T>(
    path: &Path,
    pick: fn(&Parts) -> &Option<Arc<T>>,
    build: fn(&Tensors) -> Result<T>,
    is_sound: fn(&T) -> bool,
) -> Result<Arc<T>> {
    let tensors = Tensors::read(path)?;
    if let Ok(model) = Model::from_bytes(&tensors.0) {
        return pick(Parts::of(&model)).clone().with_context(|| format!("{} has no such network", path.display()));
    }
    let network = build(&tensors).with_context(|| format!("cannot use {}", path.display()))?;
    ensure!(is_sound(&network), "{} does not have the shape that the engine runs", path.display());
    Ok(Arc::new(network))
}

pub fn encoder(path: &Path) -> Result<Arc<Encoder>> {
    let build = |tensors: &Tensors| {
        let layer = |name: &str| tensors.layer(name);
        let dilations =
            (0..).map_while(|n| Some((n, tensors.floats(&format!("blocks.{n}.dilation")).ok()?[0] as usize)));
        let block = |(n, dilation)| {
            Ok(Block { dilation, taps: layer(&format!("blocks.{n}.taps"))?, mix: layer(&format!("blocks.{n}.mix"))? })
        };
        Ok(Encoder {
            entry: layer("entry")?,
            blocks: dilations.map(block).collect::<Result<_>>()?,
            meaning: layer("meaning")?,
            detail: layer("detail")?,
            sound: layer("sound")?,
        })
    };
    network(path, |parts| &parts.encoder, build, Encoder::is_sound)
}

pub fn near_voice(path: &Path) -> Result<Arc<NearVoiceNetwork>> {
    let build = |tensors: &Tensors| {
        let layers = Vec::from_iter((0..).map_while(|n| tensors.layer(&format!("layers.{n}")).ok()));
        let layers = layers.try_into().ok().context("it has another number of layers than the engine runs")?;
        Ok(NearVoiceNetwork { entry: tensors.layer("entry")?, layers, exit: tensors.layer("exit")? })
    };
    network(path, |parts| &parts.near_voice, build, NearVoiceNetwork::is_sound)
}

pub fn voice_network(path: &Path) -> Result<Arc<VoiceNetwork>> {
    let build = |tensors: &Tensors| {
        let layer = |name: &str| tensors.layer(name);
        Ok(VoiceNetwork { entry: layer("entry")?, middle: layer("middle")?, exit: layer("exit")? })
    };
    network(path, |parts| &parts.voice_network, build, VoiceNetwork::is_sound)
}
