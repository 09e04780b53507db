use ownwords::{Error, Listener, Model, Settings, WordModel};

use crate::sounds::*;
use crate::support::*;

#[test]
fn a_damaged_model_is_refused_with_the_cause() {
    let whole = model_bytes("classic");
    let refusal = |bytes: &[u8]| Model::from_bytes(bytes).err().unwrap();
    let mut altered = whole.clone();
    altered[5000] ^= 2;
    assert!(refusal(&[]).to_string().contains("empty"));
    assert!(refusal(&whole[..whole.len() / 2]).to_string().contains("cut off"));
    assert!(refusal(b"<!doctype html><title>Not found").to_string().contains("not an ownwords model"));
    assert!(refusal(&altered).to_string().contains("checksum"));
    assert_eq!(refusal(&[b"OWMD\x0a", &whole[5..]].concat()), Error::NewerModel { found: 10, supported: 9 });
    let older = refusal(&[b"OWMD\x05", &whole[5..]].concat());
    assert!(older.code() == "older-model" && older.to_string().contains("came with this ownwords"));
}

#[test]
fn a_word_model_survives_its_bytes_but_not_a_change_of_model() {
    let [default, classic] = models();
    let (words, stream) = (taught(&default, &["next"], 3), padded(&say("next", 3)));
    let copy = WordModel::from_bytes(&default, &words[0].to_bytes()).unwrap();
    let expected = events(&mut listener(&default, &words), &stream, 128);
    assert_eq!(expected.len(), 1);
    assert_eq!(events(&mut listener(&default, &[copy]), &stream, 128), expected);
    assert_eq!(WordModel::from_bytes(&classic, &words[0].to_bytes()).err(), Some(Error::MismatchedModel));
    let mut other = Listener::new(&classic, 16_000, Settings::default()).unwrap();
    assert_eq!(other.insert(words[0].clone()), Err(Error::MismatchedModel));
}
