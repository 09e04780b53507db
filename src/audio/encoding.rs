//! How a WAV file spells its samples.

use super::adpcm::Adpcm;
use super::mixer::Mixer;
use super::resampler::check_rate;
use crate::error::{Error, Result};

const PCM: u16 = 1;
const MICROSOFT_ADPCM: u16 = 2;
const FLOAT: u16 = 3;
const A_LAW: u16 = 6;
const MU_LAW: u16 = 7;
const IMA_ADPCM: u16 = 0x11;
const EXTENSIBLE: u16 = 0xfffe;

#[derive(Clone, Copy)]
enum Encoding {
    /// `read` is given a sample in the top bytes of a word.
    Plain {
        sample_bytes: usize,
        big_endian: bool,
        read: fn(u64) -> f32,
    },
    Adpcm(Adpcm),
}

/// Turns the bytes of a `data` chunk into mono samples.
pub(super) struct Decoder {
    pub rate: u32,
    channels: usize,
    encoding: Encoding,
    /// The least that can be decoded by itself: a frame, or a block of ADPCM.
    block_bytes: usize,
    /// The start of a block whose end has not arrived yet.
    pending: Vec<u8>,
    mixer: Mixer,
}

impl Decoder {
    /// From the contents of a `fmt ` chunk.
    pub fn new(chunk: &[u8], big_endian: bool) -> Result<Self> {
        let field = |at: usize, bytes: usize| match chunk.get(at..at + bytes) {
            Some(field) => Ok(unsigned(field, big_endian)),
            None => Err(damaged("its format chunk is too short")),
        };
        let format = match field(0, 2)? as u16 {
            EXTENSIBLE => field(24, 2)? as u16,
            format => format,
        };
        let (channels, rate) = (field(2, 2)? as usize, field(4, 4)? as u32);
        let (stated_block, bits) = (field(12, 2)? as usize, field(14, 2)? as u16);
        if channels == 0 {
            return Err(damaged("it has no channels"));
        }
        let sample_bytes = sample_bytes(bits, stated_block / channels);
        let plain = |read| Encoding::Plain { sample_bytes, big_endian, read };
        let encoding = match (format, sample_bytes) {
            (PCM, 1) => plain(|word| ((word >> 56) as f32 - 128.0) / 128.0),
            (PCM, 2..=4) => plain(|word| (word >> 32) as i32 as f32 / 2_147_483_648.0),
            (FLOAT, 4) => plain(|word| f32::from_bits((word >> 32) as u32)),
            (FLOAT, 8) => plain(|word| f64::from_bits(word) as f32),
            (A_LAW, 1) => plain(|word| a_law((word >> 56) as u8)),
            (MU_LAW, 1) => plain(|word| mu_law((word >> 56) as u8)),
            (IMA_ADPCM, _) if bits == 4 => Encoding::Adpcm(Adpcm::Ima),
            (MICROSOFT_ADPCM, _) if bits == 4 => Encoding::Adpcm(Adpcm::Microsoft),
            _ => return Err(Error::UnsupportedEncoding { format, bits }),
        };
        let block_bytes = match encoding {
            Encoding::Plain { .. } => channels * sample_bytes,
            Encoding::Adpcm(adpcm) if stated_block >= adpcm.header_bytes(channels) => stated_block,
            Encoding::Adpcm(_) => return Err(damaged("its blocks are shorter than their headers")),
        };
        check_rate(rate)?;
        Ok(Self { rate, channels, encoding, block_bytes, pending: Vec::new(), mixer: Mixer::new(rate) })
    }

    /// Appends the samples that `bytes` complete. `last` says that no more will come.
    pub fn push(&mut self, bytes: &[u8], last: bool, mono: &mut Vec<f32>) {
        self.pending.extend_from_slice(bytes);
        let ready = self.pending.len() - if last { 0 } else { self.pending.len() % self.block_bytes };
        let blocks = &self.pending[..ready];
        match self.encoding {
            // By far the commonest kind, and hours long when it is listened to.
            Encoding::Plain { sample_bytes: 2, big_endian: false, .. } if self.channels == 1 => {
                mono.extend(blocks.chunks_exact(2).map(|s| f32::from(i16::from_le_bytes([s[0], s[1]])) / 32_768.0));
            }
            Encoding::Plain { sample_bytes, big_endian, read } => {
                let sample = |bytes| read(unsigned(bytes, big_endian) << (64 - 8 * sample_bytes));
                let frames = blocks.chunks_exact(self.block_bytes);
                mono.extend(frames.map(|frame| self.mixer.mix(frame.chunks_exact(sample_bytes).map(sample))));
            }
            Encoding::Adpcm(adpcm) => {
                for block in blocks.chunks(self.block_bytes) {
                    let channels = Vec::from_iter((0..self.channels).map(|n| adpcm.decode(block, n, self.channels)));
                    let frame = |n: usize| channels.iter().map(move |channel| f32::from(channel[n]) / 32_768.0);
                    mono.extend((0..channels[0].len()).map(|n| self.mixer.mix(frame(n))));
                }
            }
        }
        self.pending.drain(..ready);
    }
}

/// Writers often get the size of a frame wrong, so the slot that it implies counts only where the
/// bits leave a doubt: 24 of them may sit in 3 bytes or in 4.
fn sample_bytes(bits: u16, stated_slot: usize) -> usize {
    let least = usize::from(bits).div_ceil(8);
    if !bits.is_power_of_two() && (least..=4).contains(&stated_slot) {
        stated_slot
    } else {
        least
    }
}

pub(super) fn unsigned(bytes: &[u8], big_endian: bool) -> u64 {
    let append = |word: u64, byte: &u8| word << 8 | u64::from(*byte);
    if big_endian {
        bytes.iter().fold(0, append)
    } else {
        bytes.iter().rev().fold(0, append)
    }
}

pub(super) fn damaged(reason: &str) -> Error {
    let reason = reason.to_owned();
    Error::DamagedAudio { reason }
}

/// ITU-T G.711, as European telephones record.
fn a_law(byte: u8) -> f32 {
    let code = i32::from(byte ^ 0x55);
    let (segment, step) = (code >> 4 & 7, (code & 15) * 16 + 8);
    let size = match segment {
        0 => step,
        _ => (step + 256) << (segment - 1),
    };
    (if code & 128 == 0 { -size } else { size }) as f32 / 32_768.0
}

/// ITU-T G.711, as American and Japanese telephones record.
fn mu_law(byte: u8) -> f32 {
    let code = i32::from(!byte);
    let size = (((code & 15) * 8 + 132) << (code >> 4 & 7)) - 132;
    (if code & 128 == 0 { size } else { -size }) as f32 / 32_768.0
}
