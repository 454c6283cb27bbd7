use super::*;
use crate::PrivateKey;
use crate::frame::Said;
use crate::host::Parcel;
use crate::machine::{PIECE_SIZE, Packet};
use models::layers::split::Piece;
use problems::VarId;
use rand::{Rng, SeedableRng};
use std::sync::LazyLock;

static START: LazyLock<Instant> = LazyLock::new(Instant::now);
const PATIENCE: Duration = Duration::from_secs(1);

/// Those of this party, among three.
fn own(party: usize) -> Keys {
    let key = |party: usize| PrivateKey([8 * party as u8 + 8; 32]);
    Keys::Own(key(party), (0..3).map(|party| key(party).public()).collect())
}

fn shared(_: usize) -> Keys {
    Keys::Shared([7; 32])
}

const FORMS: [fn(usize) -> Keys; 2] = [own, shared];

fn process(me: usize, keys: Keys) -> Sessions {
    Sessions::new(keys, [1; 16], (me, 3), PATIENCE).unwrap()
}

fn seal(from: &mut Sessions, to: usize, frames: &[Frame]) -> Vec<u8> {
    from.seal(to, frames, *START).remove(0)
}

fn open(at: &mut Sessions, datagram: &[u8]) -> Arrival {
    at.open(datagram, || None, *START)
}

fn greet(a: &mut Sessions, b: &mut Sessions) {
    let Arrival::Initiation { reply, .. } = open(b, &seal(a, b.me, &[])) else {
        panic!("no reply")
    };
    assert!(matches!(open(a, &reply), Arrival::Fresh { is_new: true, .. }));
    assert!(matches!(open(b, &seal(a, b.me, &[])), Arrival::Fresh { is_new: true, .. }));
}

fn pair(keys: fn(usize) -> Keys) -> (Sessions, Sessions) {
    let (mut a, mut b) = (process(0, keys(0)), process(1, keys(1)));
    greet(&mut a, &mut b);
    (a, b)
}

fn parcel(size: usize) -> Frame {
    let packet = Packet::Data(u64::MAX, Piece { is_last: true, bytes: vec![0xab; size] });
    Frame::Agreed(Said::Parcel(u64::MAX, Parcel { from: VarId(9_999), to: VarId(9_999), packet }))
}

fn is_taken(arrival: Arrival) -> bool {
    matches!(arrival, Arrival::Fresh { .. } | Arrival::Initiation { .. })
}

#[test]
fn small_frames_share_a_datagram_and_the_largest_fits_in_one() {
    let (mut a, mut b) = pair(own);
    let small = vec![parcel(10); 20];
    let [datagram] = &a.seal(1, &small, *START)[..] else { panic!("they do not share") };
    assert_eq!(open(&mut b, datagram), Arrival::Fresh { peer: 0, is_new: false, frames: small });
    let large = a.seal(1, &[parcel(PIECE_SIZE), parcel(PIECE_SIZE)], *START);
    assert!(large.len() == 2 && large.iter().all(|datagram| datagram.len() <= MAX_DATAGRAM));
    assert!(!large[0].windows(8).any(|bytes| bytes == [0xab; 8]), "it is not encrypted");
}

#[test]
fn any_changed_or_missing_byte_is_refused_and_does_no_harm() {
    for keys in FORMS {
        let (mut a, mut b) = (process(0, keys(0)), process(1, keys(1)));
        let mut now = *START;
        let mut pass = |to: &mut Sessions, datagram: Vec<u8>| {
            for at in 0..datagram.len() {
                let mut changed = datagram.clone();
                changed[at] ^= 1;
                now += PATIENCE;
                assert!(!is_taken(to.open(&changed, || None, now)), "byte {at}");
                assert!(!is_taken(to.open(&datagram[..at], || None, now)), "byte {at}");
            }
            to.open(&datagram, || None, now)
        };
        let Arrival::Initiation { reply, .. } = pass(&mut b, seal(&mut a, 1, &[])) else {
            panic!("no reply")
        };
        assert!(is_taken(pass(&mut a, reply)));
        assert!(is_taken(pass(&mut b, seal(&mut a, 1, &[parcel(5)]))));
    }
}

#[test]
fn a_party_with_a_valid_key_cannot_pose_as_another() {
    // It has the true manifest and a program of its own, which gives the number of party 1.
    let (mut victim, mut impostor) = (process(0, own(0)), process(1, own(2)));
    assert_eq!(open(&mut victim, &seal(&mut impostor, 0, &[])), Arrival::Forged);
    let to_party_1 = seal(&mut victim, 1, &[]);
    assert!(matches!(
        open(&mut impostor, &to_party_1),
        Arrival::Refused { fault: Silence::WrongKey, .. }
    ));
    // The one key of an export allows it.
    greet(&mut process(1, shared(2)), &mut process(0, shared(0)));
}

#[test]
fn a_third_party_can_neither_read_nor_forge_the_datagrams_of_a_pair() {
    let ((mut a, mut b), mut third) = (pair(own), process(2, own(2)));
    greet(&mut third, &mut a);
    greet(&mut third, &mut b);
    // It puts on each datagram the header that its receiver expects.
    let relabelled =
        |datagram: Vec<u8>, like: Vec<u8>| [&like[..HEADER], &datagram[HEADER..]].concat();
    let overheard = relabelled(seal(&mut a, 1, &[parcel(5)]), seal(&mut a, 2, &[]));
    assert_eq!(open(&mut third, &overheard), Arrival::Forged);
    let forged = relabelled(seal(&mut third, 1, &[parcel(5)]), seal(&mut a, 1, &[]));
    assert_eq!(open(&mut b, &forged), Arrival::Forged);
}

#[test]
fn other_terms_and_a_wrong_address_give_no_session_and_both_ends_learn_why() {
    let other_terms = Sessions::new(own(1), [2; 16], (1, 3), PATIENCE).unwrap();
    for (mut a, mut b, why) in [
        (process(0, own(0)), other_terms, Silence::OtherTerms),
        (process(0, shared(0)), process(2, shared(2)), Silence::Misaddressed),
    ] {
        let Arrival::Refused { fault, reply: Some(reply), .. } =
            open(&mut b, &seal(&mut a, 1, &[]))
        else {
            panic!("{why:?}")
        };
        assert_eq!(
            (fault, open(&mut a, &reply)),
            (why, Arrival::Refused { peer: Some(1), fault, reply: None })
        );
        assert!(
            [a, b]
                .iter()
                .flat_map(|end| &end.pairs)
                .all(|pair| pair.live.is_empty() && pair.offered.is_empty())
        );
    }
}

#[test]
fn a_datagram_is_taken_once_in_any_order() {
    let (mut a, mut b) = pair(own);
    let datagrams: Vec<_> = (0..200).map(|_| seal(&mut a, 1, &[])).collect();
    for datagram in datagrams.chunks(100).flat_map(|chunk| chunk.iter().rev()) {
        assert!(is_taken(open(&mut b, datagram)));
    }
    assert!(datagrams.iter().all(|datagram| open(&mut b, datagram) == Arrival::Replayed));
}

/// A later theft of both keys gives no more than this second responder has.
#[test]
fn a_recording_does_not_open_for_a_process_with_the_same_keys() {
    for keys in FORMS {
        let (mut a, mut b, mut later) =
            (process(0, keys(0)), process(1, keys(1)), process(1, keys(1)));
        let first = seal(&mut a, 1, &[]);
        let Arrival::Initiation { reply, .. } = open(&mut b, &first) else { panic!("no reply") };
        open(&mut a, &reply);
        let recorded = seal(&mut a, 1, &[parcel(5)]);
        assert!(is_taken(open(&mut later, &first)));
        later.pairs[0].offered[0].index = b.pairs[0].offered[0].index;
        assert_eq!(open(&mut later, &recorded), Arrival::Forged);
    }
}

#[test]
fn junk_gets_only_so_many_handshakes_and_takes_none_from_a_peer() {
    let (mut a, mut b) = (process(0, own(0)), process(1, own(1)));
    let genuine = seal(&mut a, 1, &[]);
    let mut junk = genuine.clone();
    junk[9] ^= 1;
    let read = (0..10_000).filter(|_| open(&mut b, &junk) != Arrival::Forged).count();
    assert_eq!(read, STRANGER_RATE as usize);
    assert!(is_taken(b.open(&genuine, || Some(0), *START)));
}

/// For a while the network loses, delays and replays all that was ever sent, and either end may restart.
/// Nothing is taken twice or from a process that was replaced, and then both ends are heard again.
#[test]
fn handshakes_survive_loss_replay_and_restarts() {
    for seed in 0..40 {
        let (mut rng, keys) =
            (rand_chacha::ChaCha8Rng::seed_from_u64(seed), FORMS[seed as usize % 2]);
        let (mut ends, mut now) = ([0, 1].map(|me| process(me, keys(me))), *START);
        let (mut sent, mut taken) =
            (Vec::<(usize, Vec<u8>)>::new(), std::collections::BTreeSet::new());
        let (mut births, mut newest, mut last_heard) = ([0; 2], [0; 2], [0; 2]);
        for step in 1..300 {
            let (end, is_wild) = (step % 2, step < 200);
            now += PATIENCE / 10;
            if is_wild && rng.random_bool(0.05) {
                (ends[end], births[end], newest[end]) = (process(end, keys(end)), step, 0);
            }
            let frame = Frame::Footprint(step, births[end].to_be_bytes().into(), true);
            let mut queue: Vec<_> =
                ends[end].seal(1 - end, &[frame], now).into_iter().map(|d| (1 - end, d)).collect();
            queue.extend(
                (is_wild && !sent.is_empty())
                    .then(|| sent[rng.random_range(0..sent.len())].clone()),
            );
            while let Some((to, datagram)) = queue.pop() {
                sent.push((to, datagram.clone()));
                if is_wild && rng.random_bool(0.4) {
                    continue;
                }
                match ends[to].open(&datagram, || Some(1 - to), now) {
                    Arrival::Initiation { reply, .. } => queue.push((1 - to, reply)),
                    Arrival::Fresh { frames, .. } => {
                        let [Frame::Footprint(number, birth, _)] = &frames[..] else { continue };
                        let birth = usize::from_be_bytes(birth[..].try_into().unwrap());
                        assert!(taken.insert(*number) && birth >= newest[to], "seed {seed}");
                        (newest[to], last_heard[to]) = (birth, *number);
                    }
                    _ => {}
                }
            }
        }
        assert_eq!(last_heard, [299, 298], "seed {seed}");
    }
}
