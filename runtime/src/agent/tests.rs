//! Faults that no command can bring about, made by reaching into an agent.

use super::*;
use crate::frame::Said;
use crate::host::Parcel;
use crate::machine::{Input, Packet};
use crate::store::Event;
use crate::{Address, Manifest, PrivateKey};
use built_in::BuiltIn;
use models::layers::split::Piece;
use models::layers::{link, termination};
use problems::VarId;

/// Parties of `abt` with a variable each and no constraint.
fn parties(count: usize, timeout: Duration) -> Vec<Agent> {
    let options = models::Options::default();
    let driver = BuiltIn::driver(
        models::abt::definition().factory(&options),
        &properties::families::abt::suite(),
    );
    let domain = Instance::forbidding([2], []).variables()[0].domain.clone();
    let own = |_| (PrivateKey::generate().unwrap(), UdpSocket::bind("127.0.0.1:0").unwrap());
    let own: Vec<_> = (0..count).map(own).collect();
    let entries = own.iter().enumerate().map(|(at, (key, socket))| {
        let (name, address) = (at.to_string(), Address::from(socket.local_addr().unwrap()));
        crate::Party::new(&name, address, key.public(), &[(&name, &domain)])
    });
    let manifest =
        Manifest::new("abt", options, Settings::default()).unwrap().with(entries).unwrap();
    let join = |(key, socket)| {
        let member = Member::new(manifest.clone(), key, None, driver.needs()).unwrap();
        let options = AgentOptions {
            socket: Some(socket),
            timeout: Some(timeout),
            ..AgentOptions::default()
        };
        Agent::join(driver.clone(), member, options).unwrap()
    };
    own.into_iter().map(join).collect()
}

fn turn_until(agents: &mut [Agent], mut is_done: impl FnMut(&mut [Agent]) -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !is_done(agents) {
        assert!(Instant::now() < deadline, "it never happened");
        agents.iter_mut().for_each(|agent| _ = agent.turn(Duration::from_millis(1)).unwrap());
    }
}

#[test]
fn a_party_cannot_speak_for_the_actors_of_another() {
    let mut agents = parties(3, Duration::from_secs(100));
    turn_until(&mut agents, |agents| {
        agents[0].run.as_ref().is_some_and(|run| !run.host.memory.annex.is_collecting)
    });
    // Its actor would fail on these bytes.
    let packet = |number| Packet::Data(number, Piece { is_last: true, bytes: vec![0xff] });
    for number in 0..3 {
        let parcel = Parcel { from: VarId(1), to: VarId(0), packet: packet(number) };
        agents[2].network.to(0).push(Frame::Agreed(Said::Parcel(0, parcel)));
    }
    turn_until(&mut agents, |agents| {
        agents.iter().all(|agent| agent.outcome().is_some()) && agents[0].traffic().forged == 3
    });
}

#[test]
fn a_run_in_which_all_reply_and_none_has_work_is_given_up() {
    let mut agents = parties(2, Duration::from_secs(2));
    turn_until(&mut agents, |agents| {
        // It can then tell no outcome.
        agents[0].run.iter_mut().for_each(|run| run.host.memory.annex.is_collecting = true);
        agents.iter().all(|agent| agent.cause() == Some("stalled"))
    });
}

#[test]
fn a_first_agent_that_rejoins_tells_only_an_outcome_for_which_all_were_ready() {
    let mut policy = models::mas::Policy::default();
    policy.recovers = true;
    let suite = properties::families::mas::suite(&policy);
    let driver = BuiltIn::driver(models::mas::Mas::factory(policy), &suite);
    let sockets = [(); 3].map(|()| UdpSocket::bind("127.0.0.1:0").unwrap());
    let addresses = sockets.each_ref().map(|socket| Address::from(socket.local_addr().unwrap()));
    let (instance, options) = (Instance::forbidding([2; 3], []), models::Options::default());
    let configs =
        Config::deal(&instance, "mas", &options, driver.needs(), Settings::default(), &addresses);
    let configs = configs.unwrap();
    let start = |at: usize, state_dir| {
        let options =
            AgentOptions { socket: sockets[at].try_clone().ok(), state_dir, ..Default::default() };
        Agent::start(&driver, configs[at].clone(), options).unwrap()
    };
    let folder = tempfile::tempdir().unwrap();
    let mut agents: Vec<_> = (0..3).map(|at| start(at, None)).collect();
    turn_until(&mut agents, |agents| agents[1].outcome().is_some());
    // The third has left.
    agents.pop();
    agents[0] = start(0, Some(folder.path().into()));
    turn_until(&mut agents, |agents| agents[0].has_rejoined());
    assert!(agents[0].run.as_ref().unwrap().host.memory.annex.is_collecting);
    turn_until(&mut agents, |agents| agents[0].outcome() == agents[1].outcome());
    // It has not met the third in this life, so it could not tell if that one came back with other constraints.
    drop(agents);
    assert_eq!(start(0, Some(folder.path().into())).outcome(), None);
}

#[test]
fn an_agent_gives_up_on_a_peer_for_which_too_much_is_queued() {
    let mut agents = parties(2, Duration::from_secs(100));
    turn_until(&mut agents, |agents| agents[1].run.is_some());
    // Each time that this timer fires, the actor reports to the first agent, which no longer turns.
    let calm = postcard::to_allocvec(&link::Timer::Inner(termination::Timer::<()>::Calm)).unwrap();
    let host = &mut agents[1].run.as_mut().unwrap().host;
    for _ in 0..=250_000 {
        host.apply(Event::Input(VarId(1), Input::Timeout(calm.clone()))).unwrap();
    }
    turn_until(&mut agents[1..], |agents| agents[0].cause() == Some("backlog"));
}

#[test]
fn a_party_that_cannot_rejoin_gives_no_digest_of_its_constraints() {
    let mut agents = parties(2, Duration::from_secs(100));
    turn_until(&mut agents, |agents| agents[0].outcome().is_some());
    assert_eq!(agents[0].run.as_ref().unwrap().host.memory.annex.stamps[&1], [0; 16]);
}
