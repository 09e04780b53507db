use ownwords::{Recording, WavReader};

use crate::samples::{chunk, extensible, format, riff, wav};

/// Half of full scale, then minus a quarter.
const EXPECTED: [i16; 2] = [16_384, -8_192];
const PCM: [u8; 4] = [0, 0x40, 0, 0xe0];

fn with_lengths(mut file: Vec<u8>, whole: u32, audio: u32) -> Vec<u8> {
    file[4..8].copy_from_slice(&whole.to_le_bytes());
    file[40..44].copy_from_slice(&audio.to_le_bytes());
    file
}

fn plain() -> Vec<u8> {
    wav(&format(1, 1, 16), &PCM)
}

fn with_frame_size(bytes: u8) -> Vec<u8> {
    let mut file = plain();
    file[32] = bytes;
    file
}

pub fn adpcm(tag: u16, channels: u16, block_bytes: u8) -> Vec<u8> {
    let mut format = format(tag, channels, 4);
    format[12] = block_bytes;
    format
}

fn rf64() -> Vec<u8> {
    let lengths = [0u64, 4, 2].map(u64::to_le_bytes).concat();
    let (start, unknown) = (b"RF64\xff\xff\xff\xffWAVE", b"data\xff\xff\xff\xff");
    let headers = [chunk(b"ds64", &lengths), chunk(b"fmt ", &format(1, 1, 16))].concat();
    [&start[..], &headers, unknown, &PCM, &chunk(b"LIST", b"tags")].concat()
}

/// The same two samples, in every kind of file.
pub fn kinds() -> Vec<(&'static str, Vec<u8>)> {
    let floats = [0.5f32, -0.25].map(f32::to_le_bytes).concat();
    let doubles = [0.5f64, -0.25].map(f64::to_le_bytes).concat();
    let left_only = [1.0f32, f32::NAN, -0.5, 0.0].map(f32::to_le_bytes).concat();
    let (pcm24, pcm32) = ([0, 0, 0x40, 0, 0, 0xe0], [0, 0, 0, 0x40, 0, 0, 0, 0xe0]);
    let mut wide_slots = format(1, 1, 32);
    wide_slots[14] = 24;
    let extra_chunks = riff(&[
        chunk(b"JUNK", &[7; 27]),
        chunk(b"fmt ", &[format(1, 1, 16), vec![0; 35]].concat()),
        chunk(b"fact", &[]),
        chunk(b"data", &PCM),
        chunk(b"LIST", b"not audio"),
    ]);
    vec![
        ("16 bits", plain()),
        ("8 bits", wav(&format(1, 1, 8), &[192, 96])),
        ("24 bits", wav(&format(1, 1, 24), &pcm24)),
        ("32 bits", wav(&format(1, 1, 32), &pcm32)),
        ("24 bits in 32", wav(&wide_slots, &pcm32)),
        ("float", wav(&format(3, 1, 32), &floats)),
        ("double", wav(&format(3, 1, 64), &doubles)),
        ("one channel of two", wav(&format(3, 2, 32), &left_only)),
        ("extensible", wav(&extensible(1, 1, 24), &pcm24)),
        ("extensible float", wav(&extensible(3, 1, 32), &floats)),
        ("extra chunks", extra_chunks),
        ("RF64", rf64()),
        ("no length", with_lengths(plain(), 0, 0)),
        ("an unfinished header", with_lengths(plain(), 36, 0)),
        ("ffmpeg's pipe", with_lengths(plain(), u32::MAX, u32::MAX)),
        ("sox's pipe", with_lengths(plain(), 0x7fff_f024, 0x7fff_f000)),
        ("an audio length that is two over", with_lengths(plain(), 40, 6)),
        ("the file's length as the audio's", with_lengths(plain(), 40, 48)),
        ("the same, counted into the whole", with_lengths(plain(), 84, 48)),
        ("a frame size in bits", with_frame_size(16)),
        ("the frame size of stereo", with_frame_size(4)),
        ("no frame size", with_frame_size(0)),
        ("a tag in front", [&b"ID3\x03\0\0\0\0\x01\x02"[..], &[0; 130], &plain()].concat()),
        ("an empty tag in front", [&b"ID3\x03\0\0\0\0\0\0"[..], &plain()].concat()),
        ("audio before its format", riff(&[chunk(b"data", &PCM), chunk(b"fmt ", &format(1, 1, 16))])),
        ("opposite phase", wav(&format(1, 2, 16), &[0, 0x40, 0, 0xc0, 0, 0xe0, 0, 0x20])),
        ("Microsoft ADPCM", wav(&adpcm(2, 1, 7), &[0, 16, 0, 0, 0xe0, 0, 0x40])),
    ]
}

#[test]
fn every_kind_gives_the_same_samples_in_pieces_of_any_size() {
    for (kind, file) in kinds() {
        let recording = Recording::from_wav(&file).expect(kind);
        assert_eq!(recording.samples(), EXPECTED, "{kind}");
        for size in 1..9 {
            let (mut reader, mut mono) = (WavReader::new(), Vec::new());
            for piece in file.chunks(size) {
                reader.push(piece, &mut mono).expect(kind);
            }
            assert_eq!(reader.finish(), Ok(16_000), "{kind}");
            assert_eq!(mono, [0.5, -0.25], "{kind}");
        }
    }
}

#[test]
fn telephone_encodings_follow_g711() {
    let read = |tag, bytes: &[u8]| Recording::from_wav(&wav(&format(tag, 1, 8), bytes)).unwrap();
    let a_law = read(6, &[0xd5, 0x55, 0xaa, 0x2a]);
    assert_eq!(a_law.samples(), [8, -8, 32_256, -32_256]);
    let mu_law = read(7, &[0xff, 0xfe, 0x80, 0x00]);
    assert_eq!(mu_law.samples(), [0, 8, 32_124, -32_124]);
}

#[test]
fn tags_after_empty_audio_are_not_read_as_sound() {
    let header = chunk(b"fmt ", &format(1, 1, 16));
    let file = riff(&[header, chunk(b"data", &[]), chunk(b"LIST", b"tags")]);
    assert_eq!(Recording::from_wav(&file).unwrap().seconds(), 0.0);
}

#[test]
fn audio_whose_length_alone_was_never_filled_in_is_read() {
    let whole = Recording::from_pcm((0..100).map(|n| n * 301).collect());
    assert_eq!(Recording::from_wav(&with_lengths(whole.to_wav(), 236, 0)), Ok(whole));
}

#[test]
fn a_file_cut_off_anywhere_says_so() {
    let file = plain();
    for length in 3..file.len() {
        let error = Recording::from_wav(&file[..length]).unwrap_err();
        assert!(error.to_string().contains("cut off"), "{length}: {error}");
    }
}

#[test]
fn other_faults_have_their_own_codes() {
    let mut too_slow = plain();
    too_slow[24..28].copy_from_slice(&4_000u32.to_le_bytes());
    for (file, code) in [
        (vec![], "empty-file"),
        (b"ID3 and then an MP3".to_vec(), "unsupported-audio"),
        (b"ID3\x03\0\0\0\0\0\x02..\xff\xfb and the rest of an MP3".to_vec(), "unsupported-audio"),
        (wav(&format(0x31, 1, 0), &PCM), "unsupported-audio"),
        (wav(&adpcm(0x11, 2, 7), &PCM), "damaged-audio"),
        (wav(&format(1, 0, 16), &PCM), "damaged-audio"),
        (wav(&[], &PCM), "damaged-audio"),
        (riff(&[chunk(b"data", &PCM)]), "damaged-audio"),
        (too_slow, "unsupported-rate"),
    ] {
        assert_eq!(Recording::from_wav(&file).unwrap_err().code(), code);
    }
}
