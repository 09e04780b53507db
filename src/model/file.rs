//! The envelope of a model, and of what is built with one: four letters for the kind, the format's
//! version, the CRC-32 of the rest, and the contents in postcard's encoding.

use serde::{de::DeserializeOwned, Serialize};

use crate::error::{Error, Result};

const VERSION: u32 = 9;

pub fn write(kind: &[u8; 4], contents: &impl Serialize) -> Vec<u8> {
    let body = postcard::to_allocvec(contents).expect("plain data always serialises");
    [kind, &VERSION.to_le_bytes(), &rawzip::crc32(&body).to_le_bytes(), &body[..]].concat()
}

pub fn read<T: DeserializeOwned>(kind: &[u8; 4], bytes: &[u8]) -> Result<T> {
    read_with_checksum(kind, bytes).map(|(contents, _)| contents)
}

pub fn read_with_checksum<T: DeserializeOwned>(kind: &[u8; 4], bytes: &[u8]) -> Result<(T, u32)> {
    let damaged = |reason: &str| Error::DamagedModel { reason: reason.into() };
    let ([found_kind, version, checksum, ..], _) = bytes.as_chunks::<4>() else {
        return Err(damaged(if bytes.is_empty() { "it is empty" } else { "it is cut off" }));
    };
    let (version, checksum, body) = (u32::from_le_bytes(*version), u32::from_le_bytes(*checksum), &bytes[12..]);
    if found_kind != kind || version == 0 {
        return Err(damaged("it is not an ownwords model"));
    }
    if version > VERSION {
        return Err(Error::NewerModel { found: version, supported: VERSION });
    }
    if version < VERSION {
        return Err(Error::OlderModel { found: version, supported: VERSION });
    }
    if rawzip::crc32(body) != checksum {
        return Err(damaged("it is cut off or altered, since its checksum is wrong"));
    }
    let contents = postcard::from_bytes(body).map_err(|_| damaged("its contents cannot be read"))?;
    Ok((contents, checksum))
}
