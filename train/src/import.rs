//! Rounds the networks that train/encoder trained to 8 bits.

use std::path::Path;

use anyhow::{ensure, Context, Result};
use ndarray::Array2;
use ownwords::internals::encoder::{Block, Encoder, DILATIONS};
use ownwords::internals::{Dense, VoiceNetwork};
use safetensors::SafeTensors;

/// What gives each of a file's layers by its name.
fn layers(path: &Path) -> Result<impl Fn(&str) -> Result<Dense>> {
    let bytes = std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(move |name: &str| {
        let tensors = SafeTensors::deserialize(&bytes)?;
        let floats = |name: String| -> Result<Vec<f32>> {
            Ok(tensors.tensor(&name)?.data().as_chunks().0.iter().map(|&four| f32::from_le_bytes(four)).collect())
        };
        let (weights, bias) = (floats(format!("{name}.weight"))?, floats(format!("{name}.bias"))?);
        Ok(Dense::new(Array2::from_shape_vec((bias.len(), weights.len() / bias.len()), weights)?.view(), &bias))
    })
}

pub fn encoder(path: &Path) -> Result<Encoder> {
    let layer = layers(path)?;
    let block = |n| Ok(Block { taps: layer(&format!("blocks.{n}.taps"))?, mix: layer(&format!("blocks.{n}.mix"))? });
    let blocks = (0..DILATIONS.len()).map(block).collect::<Result<Vec<_>>>()?;
    let encoder = Encoder {
        entry: layer("entry")?,
        blocks: blocks.try_into().ok().context("the encoder has the wrong number of blocks")?,
        meaning: layer("meaning")?,
        detail: layer("detail")?,
        sound: layer("sound")?,
    };
    ensure!(encoder.is_sound(), "{} does not have the shape that the engine runs", path.display());
    Ok(encoder)
}

pub fn voice_network(path: &Path) -> Result<VoiceNetwork> {
    let layer = layers(path)?;
    let network = VoiceNetwork { entry: layer("entry")?, middle: layer("middle")?, exit: layer("exit")? };
    ensure!(network.is_sound(), "{} does not have the shape that the engine runs", path.display());
    Ok(network)
}
