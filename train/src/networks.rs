//! The networks that train/encoder trains, as a folder of safetensors files. Reading rounds them to 8 bits.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use anyhow::{ensure, Context, Result};
use ndarray::{Array1, Array2, ArrayD, Ix2};
use ownwords::internals::encoder::{Block, Encoder};
use ownwords::internals::{AroundTheEncoder, CommonSounds, Dense, NearVoiceNetwork, Parts, Scratch, VoiceNetwork};
use safetensors::tensor::TensorView;
use safetensors::{Dtype, SafeTensors};

const FILES: [&str; 3] = ["encoder.safetensors", "near-voice.safetensors", "voices.safetensors"];

pub struct Networks {
    pub encoder: Arc<Encoder>,
    pub near_voice: Arc<NearVoiceNetwork>,
    pub voices: Arc<VoiceNetwork>,
}

impl Networks {
    pub fn of(parts: &Parts) -> Option<Self> {
        let ownwords::internals::Networks::Listening(encoder, around) = &parts.networks else { return None };
        Some(Self { encoder: encoder.clone(), near_voice: around.near_voice.clone(), voices: around.voices.clone() })
    }

    /// As a model holds them.
    pub fn with(&self, common_sounds: CommonSounds) -> ownwords::internals::Networks {
        let around =
            AroundTheEncoder { near_voice: self.near_voice.clone(), voices: self.voices.clone(), common_sounds };
        ownwords::internals::Networks::Listening(self.encoder.clone(), around.into())
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let [encoder, near_voice, voices] = FILES.map(|name| {
            let path = folder.join(name);
            Tensors::read(&path).with_context(|| format!("cannot read {}", path.display()))
        });
        let (encoder, near_voice, voices) = (encoder?.encoder()?, near_voice?.near_voice()?, voices?.voices()?);
        ensure!(
            encoder.is_sound() && near_voice.is_sound() && voices.is_sound(),
            "the networks in {} do not have the shapes that the engine runs",
            folder.display()
        );
        Ok(Self { encoder: encoder.into(), near_voice: near_voice.into(), voices: voices.into() })
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        let Encoder { entry, blocks, meaning, detail, sound, .. } = &*self.encoder;
        let mut encoder = Tensors::of([("entry", entry), ("meaning", meaning), ("detail", detail), ("sound", sound)]);
        for (n, block) in blocks.iter().enumerate() {
            block.bottleneck.iter().for_each(|layer| encoder.add(&format!("blocks.{n}.bottleneck"), layer));
            encoder.add(&format!("blocks.{n}.taps"), &block.taps);
            encoder.add(&format!("blocks.{n}.mix"), &block.mix);
            encoder.0.insert(format!("blocks.{n}.dilation"), ndarray::arr1(&[block.dilation as f32]).into_dyn());
        }
        let NearVoiceNetwork { entry, layers, exit } = &*self.near_voice;
        let mut near_voice = Tensors::of([("entry", entry), ("exit", exit)]);
        layers.iter().enumerate().for_each(|(n, layer)| near_voice.add(&format!("layers.{n}"), layer));
        let VoiceNetwork { entry, middle, exit } = &*self.voices;
        let voices = Tensors::of([("entry", entry), ("middle", middle), ("exit", exit)]);

        std::fs::create_dir_all(folder)?;
        [encoder, near_voice, voices]
            .iter()
            .zip(FILES)
            .try_for_each(|(tensors, name)| tensors.write(&folder.join(name)))
    }
}

fn applied(layer: &Dense, input: &[f32]) -> Array1<f32> {
    let mut output = vec![0.0; layer.outputs()];
    layer.apply(input, &mut output, &mut Scratch::default());
    output.into()
}

/// By the names that PyTorch gives them.
#[derive(Default)]
struct Tensors(BTreeMap<String, ArrayD<f32>>);

impl Tensors {
    fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path)?;
        let array = |(name, tensor): (String, TensorView)| {
            let values = tensor.data().as_chunks().0.iter().map(|&four| f32::from_le_bytes(four)).collect();
            Ok((name, ArrayD::from_shape_vec(tensor.shape(), values)?))
        };
        SafeTensors::deserialize(&bytes)?.tensors().into_iter().map(array).collect::<Result<_>>().map(Self)
    }

    fn write(&self, path: &Path) -> Result<()> {
        let bytes =
            Vec::from_iter(self.0.values().map(|array| Vec::from_iter(array.iter().flat_map(|x| x.to_le_bytes()))));
        let mut views = Vec::new();
        for ((name, array), bytes) in self.0.iter().zip(&bytes) {
            views.push((name, TensorView::new(Dtype::F32, array.shape().into(), bytes)?));
        }
        Ok(safetensors::serialize_to_file(views, &None, path)?)
    }

    fn of<const N: usize>(layers: [(&str, &Dense); N]) -> Self {
        let mut tensors = Self::default();
        layers.into_iter().for_each(|(name, layer)| tensors.add(name, layer));
        tensors
    }

    /// A layer shows its bias for no input, and one column of its weights for each single input.
    fn add(&mut self, name: &str, layer: &Dense) {
        let output = |only| applied(layer, &Vec::from_iter((0..layer.inputs()).map(|n| f32::from(only == Some(n)))));
        let (bias, mut weights) = (output(None), Array2::zeros((layer.outputs(), layer.inputs())));
        for (n, mut column) in weights.columns_mut().into_iter().enumerate() {
            column.assign(&(output(Some(n)) - &bias));
        }
        self.0.extend([(format!("{name}.weight"), weights.into_dyn()), (format!("{name}.bias"), bias.into_dyn())]);
    }

    fn get(&self, name: &str) -> Result<&ArrayD<f32>> {
        self.0.get(name).with_context(|| format!("a network has no {name}"))
    }

    fn layer(&self, name: &str) -> Result<Dense> {
        let weights = self.get(&format!("{name}.weight"))?.view().into_dimensionality::<Ix2>()?;
        Ok(Dense::new(weights, &Vec::from_iter(self.get(&format!("{name}.bias"))?.iter().copied())))
    }

    fn layer_if_any(&self, name: &str) -> Option<Result<Dense>> {
        self.0.contains_key(&format!("{name}.weight")).then(|| self.layer(name))
    }

    fn encoder(&self) -> Result<Encoder> {
        let dilations = (0..).map_while(|n| Some((n, *self.get(&format!("blocks.{n}.dilation")).ok()?.first()?)));
        let block = |(n, dilation): (usize, f32)| {
            let (taps, mix) = (self.layer(&format!("blocks.{n}.taps"))?, self.layer(&format!("blocks.{n}.mix"))?);
            let bottleneck = self.layer_if_any(&format!("blocks.{n}.bottleneck")).transpose()?;
            Ok(Block { dilation: dilation as usize, bottleneck, taps, mix })
        };
        Ok(Encoder {
            entry: self.layer("entry")?,
            blocks: dilations.map(block).collect::<Result<_>>()?,
            meaning: self.layer("meaning")?,
            detail: self.layer("detail")?,
            sound: self.layer("sound")?,
        })
    }

    fn near_voice(&self) -> Result<NearVoiceNetwork> {
        let layers = (0..).map_while(|n| self.layer_if_any(&format!("layers.{n}"))).collect::<Result<Vec<_>>>()?;
        let layers = layers.try_into().ok().context("the near-voice network has another depth than the engine runs")?;
        Ok(NearVoiceNetwork { entry: self.layer("entry")?, layers, exit: self.layer("exit")? })
    }

    fn voices(&self) -> Result<VoiceNetwork> {
        Ok(VoiceNetwork { entry: self.layer("entry")?, middle: self.layer("middle")?, exit: self.layer("exit")? })
    }
}

#[cfg(test)]
mod tests {
    use ownwords::Model;

    use super::*;

    fn layers(Networks { encoder, near_voice, voices }: &Networks) -> impl Iterator<Item = &Dense> {
        [&encoder.entry, &encoder.meaning, &encoder.detail, &encoder.sound, &near_voice.entry, &near_voice.exit]
            .into_iter()
            .chain(encoder.blocks.iter().flat_map(Block::layers))
            .chain(&near_voice.layers)
            .chain([&voices.entry, &voices.middle, &voices.exit])
    }

    #[test]
    fn a_models_networks_are_the_same_after_their_files() {
        let model = Model::from_bytes(include_bytes!("../../models/default")).unwrap();
        let before = Networks::of(Parts::of(&model)).unwrap();
        let folder = std::env::temp_dir().join(format!("ownwords-networks-{}", std::process::id()));
        before.write(&folder).unwrap();
        let after = Networks::read(&folder).unwrap();
        std::fs::remove_dir_all(folder).unwrap();

        let dilations =
            |networks: &Networks| Vec::from_iter(networks.encoder.blocks.iter().map(|block| block.dilation));
        assert_eq!(dilations(&before), dilations(&after));
        for (before, after) in layers(&before).zip(layers(&after)) {
            let input = Vec::from_iter((0..before.inputs()).map(|n| (n as f32).sin()));
            assert!((applied(before, &input) - applied(after, &input)).iter().all(|error| error.abs() < 1e-3));
        }
    }
}
