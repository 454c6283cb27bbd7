//! Reads the state of all the layers, around a protocol whose types are known only at run time.

use super::split::Piece;
use super::{acceptance, link, split, termination};
use postcard::{Result, take_from_bytes as take};
use std::collections::BTreeSet;

type Detectors<S, T> = termination::State<acceptance::State<S>, T>;

/// Each layer's state is encoded as that of the layer inside it, and then its own fields. So `bytes` is
/// what follows the protocol's own state, `inner`. `take_timer` decodes one of the protocol's timers.
pub fn decode_around<S, T: Ord>(
    inner: S,
    bytes: &[u8],
    take_timer: impl Fn(&[u8]) -> Result<(T, &[u8])>,
) -> Result<link::State<split::State<Detectors<S, T>>, Piece>> {
    let ((from_children, last_sent, solution), bytes) = take(bytes)?;
    let inner = acceptance::State { inner, from_children, last_sent, solution };

    let ((outcome, counts, running), mut bytes) = take::<(_, _, usize)>(bytes)?;
    let mut timers = BTreeSet::new();
    for _ in 0..running {
        let timer;
        (timer, bytes) = take_timer(bytes)?;
        if !timers.insert(timer) {
            return Err(postcard::Error::DeserializeBadEncoding);
        }
    }
    let ((choices, has_concluded, reports), bytes) = take(bytes)?;
    let inner =
        termination::State { inner, outcome, counts, timers, choices, has_concluded, reports };

    let (garbled, partial, channels) = postcard::from_bytes(bytes)?;
    Ok(link::State { inner: split::State { inner, garbled, partial }, channels })
}
