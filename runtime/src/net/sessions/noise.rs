//! The Noise handshakes, as `snow` makes them.

use crate::keys::Digest;
use crate::{PrivateKey, PublicKey};
use serde::{Deserialize, Serialize};
use snow::{Builder, HandshakeState};

const PROLOGUE: &[u8] = b"discsp datagrams 2";
pub const TAG: usize = 16;
const KEY: usize = 32;
const OPENING: usize = 36;
pub const RESPONSE: usize = KEY + OPENING + TAG;

pub enum Keys {
    /// The one key of an export, which all agents have.
    Shared([u8; 32]),
    /// This party's, and that of each party.
    Own(PrivateKey, Vec<PublicKey>),
}

/// The payload of both messages. That of the first can be replayed, and has no forward secrecy, so it holds
/// nothing private. Numbers are big-endian arrays, which gives each message a fixed length.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Opening {
    /// What the other end must put on the datagrams of this session.
    pub index: Index,
    /// Drawn when the sender's process starts.
    pub incarnation: [u8; 8],
    pub sender: [u8; 2],
    pub receiver: [u8; 2],
    /// Of the manifest, or of what all configs have alike.
    pub terms: Digest,
}

/// The number of the peer, and random bytes.
pub type Index = [u8; 8];

impl Keys {
    /// The length of a first message.
    pub fn initiation(&self) -> usize {
        match self {
            Self::Shared(_) => RESPONSE,
            Self::Own(..) => RESPONSE + KEY + TAG,
        }
    }

    fn builder(&self) -> Result<Builder<'_>, snow::Error> {
        match self {
            Self::Shared(key) => {
                Builder::new("Noise_NNpsk0_25519_ChaChaPoly_BLAKE2s".parse()?).psk(0, key)
            }
            Self::Own(key, _) => {
                Builder::new("Noise_IK_25519_ChaChaPoly_BLAKE2s".parse()?).local_private_key(&key.0)
            }
        }?
        .prologue(PROLOGUE)
    }

    pub fn initiator(&self, peer: usize) -> Option<HandshakeState> {
        let builder = self.builder().and_then(|builder| match self {
            Self::Shared(_) => Ok(builder),
            Self::Own(_, parties) => builder.remote_public_key(&parties[peer].0),
        });
        builder.and_then(Builder::build_initiator).ok()
    }

    pub fn responder(&self) -> Option<HandshakeState> {
        self.builder().and_then(Builder::build_responder).ok()
    }

    /// Who sent the first message that this responder has read. With a shared key, that is whoever it claims.
    pub fn author(&self, responder: &HandshakeState, claimed: usize) -> Option<usize> {
        match self {
            Self::Shared(_) => Some(claimed),
            Self::Own(_, parties) => {
                parties.iter().position(|key| responder.get_remote_static() == Some(&key.0[..]))
            }
        }
    }
}

pub fn write(handshake: &mut HandshakeState, opening: &Opening) -> Option<Vec<u8>> {
    let mut message = vec![0; RESPONSE + KEY + TAG];
    let length =
        handshake.write_message(&postcard::to_allocvec(opening).ok()?, &mut message).ok()?;
    message.truncate(length);
    Some(message)
}

/// A message that fails leaves the handshake as it was.
pub fn read(handshake: &mut HandshakeState, message: &[u8]) -> Option<Opening> {
    let mut payload = [0; OPENING];
    handshake.read_message(message, &mut payload).ok()?;
    postcard::from_bytes(&payload).ok()
}
