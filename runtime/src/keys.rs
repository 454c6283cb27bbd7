//! A party's X25519 keys, the `discsp-key/1` file, and digests.

use crate::entropy;
use anyhow::{Context, Result, ensure};
use blake2::digest::{KeyInit, Mac};
use blake2::{Blake2s256, Blake2sMac256, Digest as _};
use serde::{Deserialize, Serialize};
use snow::params::DHChoice;
use snow::resolvers::{CryptoResolver, DefaultResolver};
use snow::types::Dh;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

const FORMAT: &str = "discsp-key/1";

/// What proves that a process is a party. It never leaves the party's host.
#[derive(Clone)]
pub struct PrivateKey(pub(crate) [u8; 32]);

/// What a manifest knows a party by: 64 hexadecimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct PublicKey(pub(crate) [u8; 32]);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: String,
    public_key: PublicKey,
    #[serde(with = "hex")]
    private_key: [u8; 32],
}

fn curve(private: &[u8; 32]) -> Box<dyn Dh> {
    let mut curve = DefaultResolver.resolve_dh(&DHChoice::Curve25519).expect("it is compiled in");
    curve.set(private);
    curve
}

impl PrivateKey {
    /// A new one, from the operating system's generator.
    pub fn generate() -> Result<Self> {
        entropy().map(Self)
    }

    /// Reads and checks a file.
    pub fn read(path: &Path) -> Result<Self> {
        let text = problems::read_text(path)?;
        let parse = || {
            ensure!(
                text.trim().parse::<PublicKey>().is_err(),
                "this is a public key; give the file that keygen wrote"
            );
            let File { public_key, private_key, .. } = problems::parse_versioned(&text, FORMAT)?;
            let key = Self(private_key);
            ensure!(key.public() == public_key, "its two keys do not belong together");
            Ok(key)
        };
        parse().with_context(|| path.display().to_string())
    }

    /// The file's text.
    pub fn to_json(&self) -> String {
        let (format, public_key) = (FORMAT.into(), self.public());
        problems::spread_json(&File { format, public_key, private_key: self.0 })
    }

    /// The key for the manifest.
    pub fn public(&self) -> PublicKey {
        PublicKey(curve(&self.0).pubkey().try_into().expect("X25519 keys have 32 bytes"))
    }
}

impl FromStr for PublicKey {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (mut key, mut shared) = ([0; 32], [0; 32]);
        hex::decode_to_slice(text.trim(), &mut key)
            .map_err(|_| "a public key has 64 hexadecimal digits, as keygen prints them")?;
        // A point of small order gives zero with every private key (RFC 7748, §6.1).
        match curve(&[1; 32]).dh(&key, &mut shared).is_ok() && shared != [0; 32] {
            true => Ok(Self(key)),
            false => {
                Err("this is no public key from keygen, and anyone could pose as its party".into())
            }
        }
    }
}

impl TryFrom<String> for PublicKey {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<PublicKey> for String {
    fn from(key: PublicKey) -> Self {
        key.to_string()
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&hex::encode(self.0))
    }
}

/// The first half of a BLAKE2s hash.
pub(crate) type Digest = [u8; 16];

pub(crate) fn digest(data: &[u8]) -> Digest {
    let hash = Blake2s256::digest(data);
    std::array::from_fn(|at| hash[at])
}

/// One that tells others whether the data has changed, and lets them test no guess at it.
pub(crate) fn keyed_digest(secret: &[u8; 32], data: &[u8]) -> Digest {
    let hash = Blake2sMac256::new(secret.into()).chain_update(data).finalize().into_bytes();
    std::array::from_fn(|at| hash[at])
}
