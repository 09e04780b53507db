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

pub fn encoder(path: &Path) -> Result<Encoder> {
    let tensors = Tensors::read(path)?;
    let layer = |name: &str| tensors.layer(name);
    let dilations = (0..).map_while(|n| Some((n, tensors.floats(&format!("blocks.{n}.dilation")).ok()?[0] as usize)));
    let block = |(n, dilation)| {
        Ok(Block { dilation, taps: layer(&format!("blocks.{n}.taps"))?, mix: layer(&format!("blocks.{n}.mix"))? })
    };
    let encoder = Encoder {
        entry: layer("entry")?,
        blocks: dilations.map(block).collect::<Result<_>>()?,
        meaning: layer("meaning")?,
        detail: layer("detail")?,
        sound: layer("sound")?,
    };
    ensure!(encoder.is_sound(), "{} does not have the shape that the engine runs", path.display());
    Ok(encoder)
}

pub fn near_voice(path: &Path) -> Result<NearVoiceNetwork> {
    let tensors = Tensors::read(path)?;
    let layers = Vec::from_iter((0..).map_while(|n| tensors.layer(&format!("layers.{n}")).ok()));
    let (entry, exit) = (tensors.layer("entry")?, tensors.layer("exit")?);
    let network = layers.try_into().ok().map(|layers| NearVoiceNetwork { entry, layers, exit });
    let sound = network.filter(NearVoiceNetwork::is_sound);
    sound.with_context(|| format!("{} does not have the shape that the engine runs", path.display()))
}

/// From train/encoder, or out of a model file.
pub fn voice_network(path: &Path) -> Result<Arc<VoiceNetwork>> {
    let tensors = Tensors::read(path)?;
    if let Ok(model) = Model::from_bytes(&tensors.0) {
        let network = Parts::of(&model).voice_network.clone();
        return network.with_context(|| format!("{} has no voice network", path.display()));
    }
    let layer = |name: &str| tensors.layer(name);
    let network = VoiceNetwork { entry: layer("entry")?, middle: layer("middle")?, exit: layer("exit")? };
    ensure!(network.is_sound(), "{} does not have the shape that the engine runs", path.display());
    Ok(Arc::new(network))
}
