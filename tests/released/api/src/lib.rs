//! Every public item of commit 1e935c9, used as an outside crate could. It only has to compile.
//!
//! Written by `generate.py`. Do not edit it.

#![allow(dead_code, deprecated, non_snake_case, unreachable_code, unused)]
#![allow(irrefutable_let_patterns, mismatched_lifetime_syntaxes)]

use std::marker::PhantomData;

mod of_checker {
    use checker as _;
}

mod of_checker__main {
    use checker::main as _;
    fn call_0() -> std::process::ExitCode { checker::main() }
}

mod of_checker__main_with {
    use checker::main_with as _;
    fn call_0(a0: impl IntoIterator<Item = checker::prelude::Plugin>) -> std::process::ExitCode { checker::main_with(a0) }
}

mod of_checker__prelude {
    use checker::prelude as _;
}

mod of_checker__prelude__Actor {
    use checker::prelude::Actor as _;
}

mod of_checker__prelude__Id {
    use checker::prelude::Id as _;
}

mod of_checker__prelude__Out {
    use checker::prelude::Out as _;
}

mod of_checker__prelude__Plugin {
    use super::PhantomData;
    use checker::prelude::Plugin as _;
    use checker::Plugin as _;
    fn fields(mut it: checker::prelude::Plugin) {
        let checker::prelude::Plugin { .. } = it;
    }
    fn same_0(it: PhantomData<checker::Plugin>) -> PhantomData<checker::prelude::Plugin> { it }
    fn use_new<P>(a0: &'static str, a1: &'static str, a2: impl Fn(std::sync::Arc<discsp_problems::LocalProblem>) -> P + Send + Sync + 'static) -> checker::prelude::Plugin where P: discsp_models::Protocol { <checker::prelude::Plugin>::new::<P>(a0, a1, a2) }
    fn use_from_factory<P>(a0: &'static str, a1: &'static str, a2: discsp_models::Factory<P>) -> checker::prelude::Plugin where P: discsp_models::Protocol { <checker::prelude::Plugin>::from_factory::<P>(a0, a1, a2) }
    fn use_abtr(a0: &'static str, a1: &'static str, a2: impl discsp_models::abtr::Reorderer + 'static) -> checker::prelude::Plugin { <checker::prelude::Plugin>::abtr(a0, a1, a2) }
    fn use_agile(a0: &'static str, a1: &'static str, a2: impl discsp_models::agile::Heuristic + Clone + 'static) -> checker::prelude::Plugin { <checker::prelude::Plugin>::agile(a0, a1, a2) }
    fn use_with_source(a0: checker::prelude::Plugin, a1: &'static str) -> checker::prelude::Plugin { <checker::prelude::Plugin>::with_source(a0, a1) }
    fn use_with_network(a0: checker::prelude::Plugin, a1: discsp_engine::Network) -> checker::prelude::Plugin { <checker::prelude::Plugin>::with_network(a0, a1) }
    fn use_with_property(a0: checker::prelude::Plugin, a1: discsp_properties::Property) -> checker::prelude::Plugin { <checker::prelude::Plugin>::with_property(a0, a1) }
    fn use_binary_only(a0: checker::prelude::Plugin) -> checker::prelude::Plugin { <checker::prelude::Plugin>::binary_only(a0) }
    fn use_recovering(a0: checker::prelude::Plugin) -> checker::prelude::Plugin { <checker::prelude::Plugin>::recovering(a0) }
    fn use_assert_holds(a0: checker::prelude::Plugin, a1: &str) { <checker::prelude::Plugin>::assert_holds(a0, a1) }
    fn impls_0(it: checker::prelude::Plugin) -> impl Send + Sync + Unpin { it }
}

mod of_checker__stateright {
    use checker::stateright as _;
}

mod of_discsp_counterexamples {
    use discsp_counterexamples as _;
}

mod of_discsp_counterexamples__Case {
    use discsp_counterexamples::Case as _;
    fn implies_0<This>(it: This) -> impl Send + Sync where This: discsp_counterexamples::Case { it }
    fn as_object(_: &dyn discsp_counterexamples::Case) {}
    fn use_with_crashes<'this, This>(a0: &'this This, a1: u32) -> std::sync::Arc<dyn discsp_counterexamples::Case> where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::with_crashes(a0, a1) }
    fn use_search<'this, This>(a0: &'this This, a1: discsp_engine::SearchOptions) -> discsp_engine::Outcome where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::search(a0, a1) }
    fn use_reference_search<'this, This>(a0: &'this This, a1: discsp_engine::SearchOptions, a2: discsp_engine::Traversal) -> discsp_engine::Outcome where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::reference_search(a0, a1, a2) }
    fn use_walk<'this, This>(a0: &'this This, a1: discsp_engine::WalkOptions) -> discsp_engine::Outcome where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::walk(a0, a1) }
    fn use_audit<'this, This>(a0: &'this This, a1: discsp_engine::WalkOptions) -> Option<discsp_engine::Flaw> where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::audit(a0, a1) }
    fn use_replay<'this, This>(a0: &'this This, a1: &discsp_engine::Schedule) -> (discsp_counterexamples::Story, Option<discsp_counterexamples::ReplayError>) where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::replay(a0, a1) }
    fn use_improvise<'this, This>(a0: &'this This, a1: &[discsp_engine::Choice], a2: discsp_properties::Property) -> Option<discsp_engine::Schedule> where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::improvise(a0, a1, a2) }
    fn use_adapt<'this, This>(a0: &'this This, a1: &[discsp_engine::Choice]) -> discsp_engine::Schedule where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::adapt(a0, a1) }
    fn use_explore<'this, This>(a0: &'this This, a1: &[discsp_properties::Property], a2: std::net::SocketAddr) where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::explore(a0, a1, a2) }
    fn use_is_solvable<'this, This>(a0: &'this This) -> std::result::Result<bool, discsp_problems::Interrupted> where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::is_solvable(a0) }
    fn use_space_bound<'this, This>(a0: &'this This) -> discsp_models::SpaceBound where This: discsp_counterexamples::Case { <This as discsp_counterexamples::Case>::space_bound(a0) }
    struct All<Any>(Any);
    impl<Any> discsp_counterexamples::Case for All<Any> where Self: Send + Sync {
        fn with_crashes(self: &Self, _: u32) -> std::sync::Arc<dyn discsp_counterexamples::Case> { loop {} }
        fn search(self: &Self, _: discsp_engine::SearchOptions) -> discsp_engine::Outcome { loop {} }
        fn reference_search(self: &Self, _: discsp_engine::SearchOptions, _: discsp_engine::Traversal) -> discsp_engine::Outcome { loop {} }
        fn walk(self: &Self, _: discsp_engine::WalkOptions) -> discsp_engine::Outcome { loop {} }
        fn audit(self: &Self, _: discsp_engine::WalkOptions) -> Option<discsp_engine::Flaw> { loop {} }
        fn replay(self: &Self, _: &discsp_engine::Schedule) -> (discsp_counterexamples::Story, Option<discsp_counterexamples::ReplayError>) { loop {} }
        fn improvise(self: &Self, _: &[discsp_engine::Choice], _: discsp_properties::Property) -> Option<discsp_engine::Schedule> { loop {} }
        fn adapt(self: &Self, _: &[discsp_engine::Choice]) -> discsp_engine::Schedule { loop {} }
        fn explore(self: &Self, _: &[discsp_properties::Property], _: std::net::SocketAddr) { loop {} }
        fn is_solvable(self: &Self) -> std::result::Result<bool, discsp_problems::Interrupted> { loop {} }
        fn space_bound(self: &Self) -> discsp_models::SpaceBound { loop {} }
    }
    struct Required<Any>(Any);
    impl<Any> discsp_counterexamples::Case for Required<Any> where Self: Send + Sync {
        fn with_crashes(self: &Self, _: u32) -> std::sync::Arc<dyn discsp_counterexamples::Case> { loop {} }
        fn search(self: &Self, _: discsp_engine::SearchOptions) -> discsp_engine::Outcome { loop {} }
        fn reference_search(self: &Self, _: discsp_engine::SearchOptions, _: discsp_engine::Traversal) -> discsp_engine::Outcome { loop {} }
        fn walk(self: &Self, _: discsp_engine::WalkOptions) -> discsp_engine::Outcome { loop {} }
        fn audit(self: &Self, _: discsp_engine::WalkOptions) -> Option<discsp_engine::Flaw> { loop {} }
        fn replay(self: &Self, _: &discsp_engine::Schedule) -> (discsp_counterexamples::Story, Option<discsp_counterexamples::ReplayError>) { loop {} }
        fn improvise(self: &Self, _: &[discsp_engine::Choice], _: discsp_properties::Property) -> Option<discsp_engine::Schedule> { loop {} }
        fn adapt(self: &Self, _: &[discsp_engine::Choice]) -> discsp_engine::Schedule { loop {} }
        fn explore(self: &Self, _: &[discsp_properties::Property], _: std::net::SocketAddr) { loop {} }
        fn is_solvable(self: &Self) -> std::result::Result<bool, discsp_problems::Interrupted> { loop {} }
        fn space_bound(self: &Self) -> discsp_models::SpaceBound { loop {} }
    }
}

mod of_discsp_counterexamples__Change {
    use discsp_counterexamples::Change as _;
    fn fields(mut it: discsp_counterexamples::Change) {
        let discsp_counterexamples::Change { text: f_text, is_set: f_is_set, .. } = it;
        let _: *const String = &raw const f_text;
        let _: *const bool = &raw const f_is_set;
    }
    fn impls_0(it: discsp_counterexamples::Change) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_counterexamples__Counterexample {
    use discsp_counterexamples::Counterexample as _;
    fn fields(mut it: discsp_counterexamples::Counterexample) {
        let discsp_counterexamples::Counterexample { property: f_property, instance: f_instance, schedule: f_schedule, is_shortest: f_is_shortest, .. } = it;
        let _: *const discsp_properties::Property = &raw const f_property;
        let _: *const std::sync::Arc<discsp_problems::Instance> = &raw const f_instance;
        let _: *const discsp_engine::Schedule = &raw const f_schedule;
        let _: *const bool = &raw const f_is_shortest;
    }
    fn use_new(a0: discsp_properties::Property, a1: std::sync::Arc<discsp_problems::Instance>, a2: discsp_engine::Schedule) -> discsp_counterexamples::Counterexample { <discsp_counterexamples::Counterexample>::new(a0, a1, a2) }
    fn use_schedule_in(a0: &discsp_engine::Outcome, a1: discsp_properties::Property) -> Option<&discsp_engine::Schedule> { <discsp_counterexamples::Counterexample>::schedule_in(a0, a1) }
    fn impls_0(it: discsp_counterexamples::Counterexample) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_counterexamples__Defect {
    use discsp_counterexamples::Defect as _;
    fn fields(mut it: discsp_counterexamples::Defect) {
        let discsp_counterexamples::Defect { summary: f_summary, source: f_source, reading: f_reading, repair: f_repair, command: f_command, .. } = it;
        let _: *const String = &raw const f_summary;
        let _: *const String = &raw const f_source;
        let _: *const String = &raw const f_reading;
        let _: *const String = &raw const f_repair;
        let _: *const String = &raw const f_command;
    }
    fn impls_0(it: discsp_counterexamples::Defect) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_counterexamples::Defect) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_counterexamples__Event {
    use discsp_counterexamples::Event as _;
    fn fields(mut it: discsp_counterexamples::Event) {
        let discsp_counterexamples::Event { choice: f_choice, message: f_message, text: f_text, fields: f_fields, changes: f_changes, value: f_value, .. } = it;
        let _: *const discsp_engine::Choice = &raw const f_choice;
        let _: *const Option<usize> = &raw const f_message;
        let _: *const String = &raw const f_text;
        let _: *const Vec<discsp_models::Field> = &raw const f_fields;
        let _: *const Vec<discsp_counterexamples::Change> = &raw const f_changes;
        let _: *const Option<discsp_problems::Value> = &raw const f_value;
    }
    fn use_headline<'this>(a0: &'this discsp_counterexamples::Event) -> String { <discsp_counterexamples::Event>::headline(a0) }
    fn use_route<'this>(a0: &'this discsp_counterexamples::Event) -> String { <discsp_counterexamples::Event>::route(a0) }
    fn impls_0(it: discsp_counterexamples::Event) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_counterexamples__Exhibit {
    use discsp_counterexamples::Exhibit as _;
    fn fields<'a>(mut it: discsp_counterexamples::Exhibit<'a>) {
        let discsp_counterexamples::Exhibit { .. } = it;
    }
    fn use_html<'this>(a0: &'this discsp_counterexamples::Exhibit<'_>) -> String { <discsp_counterexamples::Exhibit<'_>>::html(a0) }
    fn use_itf<'this>(a0: &'this discsp_counterexamples::Exhibit<'_>) -> String { <discsp_counterexamples::Exhibit<'_>>::itf(a0) }
    fn use_mermaid<'this>(a0: &'this discsp_counterexamples::Exhibit<'_>) -> String { <discsp_counterexamples::Exhibit<'_>>::mermaid(a0) }
    fn use_svg<'this>(a0: &'this discsp_counterexamples::Exhibit<'_>) -> String { <discsp_counterexamples::Exhibit<'_>>::svg(a0) }
    fn use_text<'this>(a0: &'this discsp_counterexamples::Exhibit<'_>) -> String { <discsp_counterexamples::Exhibit<'_>>::text(a0) }
    fn use_new<'a>(a0: &'a str, a1: &'a discsp_counterexamples::Story, a2: Option<discsp_properties::Property>) -> discsp_counterexamples::Exhibit<'a> { <discsp_counterexamples::Exhibit<'a>>::new(a0, a1, a2) }
    fn use_violation<'a, 'this>(a0: &'this discsp_counterexamples::Exhibit<'a>) -> Option<&'a discsp_counterexamples::Violation> { <discsp_counterexamples::Exhibit<'a>>::violation(a0) }
    fn use_conclusion<'a, 'this>(a0: &'this discsp_counterexamples::Exhibit<'a>) -> String { <discsp_counterexamples::Exhibit<'a>>::conclusion(a0) }
    fn impls_0<'a>(it: discsp_counterexamples::Exhibit<'a>) -> impl Clone + Copy + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_counterexamples__Message {
    use discsp_counterexamples::Message as _;
    fn fields(mut it: discsp_counterexamples::Message) {
        let discsp_counterexamples::Message { from: f_from, to: f_to, kind: f_kind, label: f_label, order: f_order, sent: f_sent, taken: f_taken, .. } = it;
        let _: *const usize = &raw const f_from;
        let _: *const usize = &raw const f_to;
        let _: *const &'static str = &raw const f_kind;
        let _: *const String = &raw const f_label;
        let _: *const Option<String> = &raw const f_order;
        let _: *const usize = &raw const f_sent;
        let _: *const Option<usize> = &raw const f_taken;
    }
    fn use_text<'this>(a0: &'this discsp_counterexamples::Message) -> String { <discsp_counterexamples::Message>::text(a0) }
    fn impls_0(it: discsp_counterexamples::Message) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_counterexamples__Parting {
    use discsp_counterexamples::Parting as _;
    fn fields(mut it: discsp_counterexamples::Parting) {
        let discsp_counterexamples::Parting { step: f_step, event: f_event, first: f_first, second: f_second, .. } = it;
        let _: *const usize = &raw const f_step;
        let _: *const String = &raw const f_event;
        let _: *const Vec<String> = &raw const f_first;
        let _: *const Vec<String> = &raw const f_second;
    }
    fn impls_0(it: discsp_counterexamples::Parting) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_counterexamples__ReplayError {
    use discsp_counterexamples::ReplayError as _;
    fn fields(mut it: discsp_counterexamples::ReplayError) {
        let discsp_counterexamples::ReplayError { step: f_step, cause: f_cause, .. } = it;
        let _: *const usize = &raw const f_step;
        let _: *const String = &raw const f_cause;
    }
    fn impls_0(it: discsp_counterexamples::ReplayError) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_counterexamples__Shrinker {
    use discsp_counterexamples::Shrinker as _;
    fn fields<'a>(mut it: discsp_counterexamples::Shrinker<'a>) {
        let discsp_counterexamples::Shrinker { .. } = it;
    }
    fn use_new<'a>(a0: &'a dyn discsp_counterexamples::Subject, a1: discsp_engine::Network, a2: Option<usize>, a3: std::sync::Arc<discsp_engine::Budget>, a4: discsp_counterexamples::Counterexample) -> discsp_counterexamples::Shrinker<'a> { <discsp_counterexamples::Shrinker<'a>>::new(a0, a1, a2, a3, a4) }
    fn use_with_crashes<'a>(a0: discsp_counterexamples::Shrinker<'a>, a1: u32) -> discsp_counterexamples::Shrinker<'a> { <discsp_counterexamples::Shrinker<'a>>::with_crashes(a0, a1) }
    fn use_finish<'a>(a0: discsp_counterexamples::Shrinker<'a>) -> discsp_counterexamples::Counterexample { <discsp_counterexamples::Shrinker<'a>>::finish(a0) }
    fn use_shrink_instance<'a>(a0: discsp_counterexamples::Shrinker<'a>) -> discsp_counterexamples::Shrinker<'a> { <discsp_counterexamples::Shrinker<'a>>::shrink_instance(a0) }
    fn use_shorten<'a>(a0: discsp_counterexamples::Shrinker<'a>, a1: u64) -> discsp_counterexamples::Shrinker<'a> { <discsp_counterexamples::Shrinker<'a>>::shorten(a0, a1) }
    fn impls_0<'a>(it: discsp_counterexamples::Shrinker<'a>) -> impl Send + Sync + Unpin { it }
}

mod of_discsp_counterexamples__Story {
    use discsp_counterexamples::Story as _;
    fn fields(mut it: discsp_counterexamples::Story) {
        let discsp_counterexamples::Story { instance: f_instance, start: f_start, start_values: f_start_values, events: f_events, messages: f_messages, violations: f_violations, loop_start: f_loop_start, is_final: f_is_final, .. } = it;
        let _: *const std::sync::Arc<discsp_problems::Instance> = &raw const f_instance;
        let _: *const Vec<Vec<discsp_models::Field>> = &raw const f_start;
        let _: *const Vec<Option<discsp_problems::Value>> = &raw const f_start_values;
        let _: *const Vec<discsp_counterexamples::Event> = &raw const f_events;
        let _: *const Vec<discsp_counterexamples::Message> = &raw const f_messages;
        let _: *const Vec<discsp_counterexamples::Violation> = &raw const f_violations;
        let _: *const Option<usize> = &raw const f_loop_start;
        let _: *const bool = &raw const f_is_final;
    }
    fn use_violation<'this>(a0: &'this discsp_counterexamples::Story, a1: discsp_properties::Property) -> Option<&'this discsp_counterexamples::Violation> { <discsp_counterexamples::Story>::violation(a0, a1) }
    fn impls_0(it: discsp_counterexamples::Story) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_counterexamples__Subject {
    use discsp_counterexamples::Subject as _;
    fn implies_0<This>(it: This) -> impl Send + Sync where This: discsp_counterexamples::Subject { it }
    fn as_object(_: &dyn discsp_counterexamples::Subject) {}
    fn use_on<'this, This>(a0: &'this This, a1: std::sync::Arc<discsp_problems::Instance>, a2: discsp_engine::Network, a3: std::sync::Arc<discsp_engine::Budget>) -> std::sync::Arc<dyn discsp_counterexamples::Case> where This: discsp_counterexamples::Subject { <This as discsp_counterexamples::Subject>::on(a0, a1, a2, a3) }
    fn impls_0<P>(it: discsp_models::Factory<P>) -> impl discsp_counterexamples::Subject where P: discsp_models::Protocol { it }
    struct All<Any>(Any);
    impl<Any> discsp_counterexamples::Subject for All<Any> where Self: Send + Sync {
        fn on(self: &Self, _: std::sync::Arc<discsp_problems::Instance>, _: discsp_engine::Network, _: std::sync::Arc<discsp_engine::Budget>) -> std::sync::Arc<dyn discsp_counterexamples::Case> { loop {} }
    }
    struct Required<Any>(Any);
    impl<Any> discsp_counterexamples::Subject for Required<Any> where Self: Send + Sync {
        fn on(self: &Self, _: std::sync::Arc<discsp_problems::Instance>, _: discsp_engine::Network, _: std::sync::Arc<discsp_engine::Budget>) -> std::sync::Arc<dyn discsp_counterexamples::Case> { loop {} }
    }
}

mod of_discsp_counterexamples__Trace {
    use discsp_counterexamples::Trace as _;
    fn fields(mut it: discsp_counterexamples::Trace) {
        let discsp_counterexamples::Trace { protocol: f_protocol, options: f_options, network: f_network, property: f_property, defect: f_defect, instance: f_instance, .. } = it;
        let _: *const String = &raw const f_protocol;
        let _: *const discsp_models::Options = &raw const f_options;
        let _: *const discsp_engine::Network = &raw const f_network;
        let _: *const Option<discsp_properties::Property> = &raw const f_property;
        let _: *const Option<discsp_counterexamples::Defect> = &raw const f_defect;
        let _: *const std::sync::Arc<discsp_problems::Instance> = &raw const f_instance;
    }
    fn use_new(a0: &str, a1: discsp_models::Options, a2: discsp_engine::Network, a3: Option<discsp_properties::Property>, a4: &discsp_counterexamples::Story) -> discsp_counterexamples::Trace { <discsp_counterexamples::Trace>::new(a0, a1, a2, a3, a4) }
    fn use_parse(a0: &str) -> std::result::Result<discsp_counterexamples::Trace, discsp_counterexamples::TraceError> { <discsp_counterexamples::Trace>::parse(a0) }
    fn use_to_json<'this>(a0: &'this discsp_counterexamples::Trace) -> String { <discsp_counterexamples::Trace>::to_json(a0) }
    fn use_schedule<'this>(a0: &'this discsp_counterexamples::Trace) -> discsp_engine::Schedule { <discsp_counterexamples::Trace>::schedule(a0) }
    fn use_replay<'this>(a0: &'this discsp_counterexamples::Trace, a1: &dyn discsp_counterexamples::Case) -> std::result::Result<discsp_counterexamples::Story, discsp_counterexamples::ReplayError> { <discsp_counterexamples::Trace>::replay(a0, a1) }
    fn impls_0(it: discsp_counterexamples::Trace) -> impl Clone + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_counterexamples::Trace) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_counterexamples__TraceError {
    use discsp_counterexamples::TraceError as _;
    fn fields(mut it: discsp_counterexamples::TraceError) {
        let discsp_counterexamples::TraceError { .. } = it;
    }
    fn impls_0(it: discsp_counterexamples::TraceError) -> impl Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_counterexamples__Violation {
    use discsp_counterexamples::Violation as _;
    fn fields(mut it: discsp_counterexamples::Violation) {
        let discsp_counterexamples::Violation { property: f_property, step: f_step, why: f_why, .. } = it;
        let _: *const discsp_properties::Property = &raw const f_property;
        let _: *const usize = &raw const f_step;
        let _: *const String = &raw const f_why;
    }
    fn impls_0(it: discsp_counterexamples::Violation) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_counterexamples__catalog {
    use discsp_counterexamples::catalog as _;
}

mod of_discsp_counterexamples__catalog__entry {
    use discsp_counterexamples::catalog::entry as _;
    fn call_0(a0: &str) -> Option<discsp_counterexamples::Trace> { discsp_counterexamples::catalog::entry(a0) }
}

mod of_discsp_counterexamples__catalog__names {
    use discsp_counterexamples::catalog::names as _;
    fn call_0() -> impl Iterator<Item = &'static str> { discsp_counterexamples::catalog::names() }
}

mod of_discsp_counterexamples__partings {
    use discsp_counterexamples::partings as _;
    fn call_0(a0: &discsp_counterexamples::Story, a1: &discsp_counterexamples::Story) -> Vec<discsp_counterexamples::Parting> { discsp_counterexamples::partings(a0, a1) }
}

mod of_discsp_engine {
    use discsp_engine as _;
}

mod of_discsp_engine__Budget {
    use discsp_engine::Budget as _;
    fn fields(mut it: discsp_engine::Budget) {
        let discsp_engine::Budget { .. } = it;
    }
    fn use_new(a0: Option<std::time::Duration>, a1: Option<u64>) -> discsp_engine::Budget { <discsp_engine::Budget>::new(a0, a1) }
    fn use_interrupt<'this>(a0: &'this discsp_engine::Budget) { <discsp_engine::Budget>::interrupt(a0) }
    fn use_stopped<'this>(a0: &'this discsp_engine::Budget) -> Option<discsp_engine::Stop> { <discsp_engine::Budget>::stopped(a0) }
    fn use_states<'this>(a0: &'this discsp_engine::Budget) -> u64 { <discsp_engine::Budget>::states(a0) }
    fn use_poll<'this>(a0: &'this discsp_engine::Budget) -> std::result::Result<(), discsp_engine::Stop> { <discsp_engine::Budget>::poll(a0) }
    fn impls_0(it: discsp_engine::Budget) -> impl Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_engine__Choice {
    use discsp_engine::Choice as _;
    fn fields(mut it: discsp_engine::Choice) {
        let discsp_engine::Choice { kind: f_kind, from: f_from, to: f_to, index: f_index } = it;
        let _: *const discsp_engine::Kind = &raw const f_kind;
        let _: *const usize = &raw const f_from;
        let _: *const usize = &raw const f_to;
        let _: *const usize = &raw const f_index;
        it = discsp_engine::Choice { kind: f_kind, from: f_from, to: f_to, index: f_index };
    }
    fn impls_0(it: discsp_engine::Choice) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_engine::Choice) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_engine__Counters {
    use super::PhantomData;
    use discsp_engine::Counters as _;
    fn same_0<'a>(it: PhantomData<discsp_engine::Counters<'a>>) -> PhantomData<dyn FnMut(stateright::actor::Id, &mut u32) + 'a> { it }
}

mod of_discsp_engine__Delays {
    use discsp_engine::Delays as _;
    mod variants_0 { use discsp_engine::Delays::{Uniform, Fixed, Exponential}; }
    fn variants(mut it: discsp_engine::Delays) {
        use discsp_engine::Delays::*;
        match it {
            Uniform => { it = Uniform; }
            Fixed => { it = Fixed; }
            Exponential => { it = Exponential; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_engine::Delays::Uniform as usize == 0);
    const _: () = assert!(discsp_engine::Delays::Fixed as usize == 1);
    const _: () = assert!(discsp_engine::Delays::Exponential as usize == 2);
    fn impls_0(it: discsp_engine::Delays) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_engine::Delays) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_engine__Explorable {
    use discsp_engine::Explorable as _;
    fn implies_0<This>(it: This) -> impl stateright::actor::Actor<State: Eq + Send + Sync, Msg: Ord + Send + Sync, Timer: Ord + Send + Sync, Random: Send + Sync, Storage: Send + Sync> + Clone + Send + Sync + 'static where This: discsp_engine::Explorable { it }
    fn impls_0<A>(it: A) -> impl discsp_engine::Explorable where A: stateright::actor::Actor<State: Eq + Send + Sync, Msg: Ord + Send + Sync, Timer: Ord + Send + Sync, Random: Send + Sync, Storage: Send + Sync> + Clone + Send + Sync + 'static { it }
}

mod of_discsp_engine__Findings {
    use discsp_engine::Findings as _;
    fn fields(mut it: discsp_engine::Findings) {
        let discsp_engine::Findings { .. } = it;
    }
    const fn use_NO_PANIC() -> usize { <discsp_engine::Findings>::NO_PANIC }
    fn use_explained() -> discsp_engine::Findings { <discsp_engine::Findings>::explained() }
    fn use_violate<'this>(a0: &'this mut discsp_engine::Findings, a1: usize, a2: impl FnOnce() -> String) { <discsp_engine::Findings>::violate(a0, a1, a2) }
    fn use_mark<'this>(a0: &'this mut discsp_engine::Findings, a1: usize) { <discsp_engine::Findings>::mark(a0, a1) }
    fn use_measure<'this>(a0: &'this mut discsp_engine::Findings, a1: usize, a2: u64) { <discsp_engine::Findings>::measure(a0, a1, a2) }
    fn use_count<'this>(a0: &'this mut discsp_engine::Findings) { <discsp_engine::Findings>::count(a0) }
    fn use_inspect<'this>(a0: &'this mut discsp_engine::Findings) { <discsp_engine::Findings>::inspect(a0) }
    fn use_is_violated<'this>(a0: &'this discsp_engine::Findings, a1: usize) -> bool { <discsp_engine::Findings>::is_violated(a0, a1) }
    fn use_is_marked<'this>(a0: &'this discsp_engine::Findings, a1: usize) -> bool { <discsp_engine::Findings>::is_marked(a0, a1) }
    fn use_peak<'this>(a0: &'this discsp_engine::Findings, a1: usize) -> u64 { <discsp_engine::Findings>::peak(a0, a1) }
    fn use_explanations<'this>(a0: &'this discsp_engine::Findings) -> &'this [(usize, String)] { <discsp_engine::Findings>::explanations(a0) }
    fn use_absorb<'this>(a0: &'this mut discsp_engine::Findings, a1: &discsp_engine::Findings) { <discsp_engine::Findings>::absorb(a0, a1) }
    fn impls_0(it: discsp_engine::Findings) -> impl Clone + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_engine::Findings) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_engine__Flaw {
    use discsp_engine::Flaw as _;
    fn fields(mut it: discsp_engine::Flaw) {
        let discsp_engine::Flaw { kind: f_kind, schedule: f_schedule, why: f_why, .. } = it;
        let _: *const discsp_engine::FlawKind = &raw const f_kind;
        let _: *const discsp_engine::Schedule = &raw const f_schedule;
        let _: *const String = &raw const f_why;
    }
    fn impls_0(it: discsp_engine::Flaw) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_engine__FlawKind {
    use discsp_engine::FlawKind as _;
    mod variants_0 { use discsp_engine::FlawKind::{Determinism, Obsolete, Ranking}; }
    fn variants(mut it: discsp_engine::FlawKind) {
        use discsp_engine::FlawKind::*;
        match it {
            Determinism => { it = Determinism; }
            Obsolete => { it = Obsolete; }
            Ranking => { it = Ranking; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_engine::FlawKind::Determinism as usize == 0);
    const _: () = assert!(discsp_engine::FlawKind::Obsolete as usize == 1);
    const _: () = assert!(discsp_engine::FlawKind::Ranking as usize == 2);
    fn impls_0(it: discsp_engine::FlawKind) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_engine__Input {
    use discsp_engine::Input as _;
    mod variants_0 { use discsp_engine::Input::{Message, Timeout, Random, Restart}; }
    fn variants<M, T, R>(mut it: discsp_engine::Input<M, T, R>) {
        use discsp_engine::Input::*;
        match it {
            Message(f_0, f_1) => { let _: *const stateright::actor::Id = &raw const f_0; let _: *const M = &raw const f_1; it = Message(f_0, f_1); }
            Timeout(f_0) => { let _: *const T = &raw const f_0; it = Timeout(f_0); }
            Random(f_0, f_1) => { let _: *const String = &raw const f_0; let _: *const R = &raw const f_1; it = Random(f_0, f_1); }
            Restart { loses_sent: f_loses_sent } => { let _: *const bool = &raw const f_loses_sent; it = Restart { loses_sent: f_loses_sent }; }
            _ => {}
        }
    }
    fn impls_0<M, T, R>(it: discsp_engine::Input<M, T, R>) -> impl Clone where M: Clone, T: Clone, R: Clone { it }
    fn impls_1<M, T, R>(it: discsp_engine::Input<M, T, R>) -> impl Eq where M: Eq, T: Eq, R: Eq { it }
    fn impls_2<M, T, R>(it: discsp_engine::Input<M, T, R>) -> impl PartialEq where M: PartialEq, T: PartialEq, R: PartialEq { it }
    fn impls_3<M, T, R>(it: discsp_engine::Input<M, T, R>) -> impl Send where M: Send, T: Send, R: Send { it }
    fn impls_4<M, T, R>(it: discsp_engine::Input<M, T, R>) -> impl Sync where M: Sync, T: Sync, R: Sync { it }
    fn impls_5<M, T, R>(it: discsp_engine::Input<M, T, R>) -> impl Unpin where M: Unpin, T: Unpin, R: Unpin { it }
    fn impls_6<M, T, R>(it: discsp_engine::Input<M, T, R>) -> impl std::fmt::Debug where M: std::fmt::Debug, T: std::fmt::Debug, R: std::fmt::Debug { it }
    fn impls_7<M, T, R>(it: discsp_engine::Input<M, T, R>) -> impl std::hash::Hash where M: std::hash::Hash, T: std::hash::Hash, R: std::hash::Hash { it }
    fn impls_8<M, T, R>(it: discsp_engine::Input<M, T, R>) -> impl std::panic::RefUnwindSafe where M: std::panic::RefUnwindSafe, T: std::panic::RefUnwindSafe, R: std::panic::RefUnwindSafe { it }
    fn impls_9<M, T, R>(it: discsp_engine::Input<M, T, R>) -> impl std::panic::UnwindSafe where M: std::panic::UnwindSafe, T: std::panic::UnwindSafe, R: std::panic::UnwindSafe { it }
}

mod of_discsp_engine__Kind {
    use discsp_engine::Kind as _;
    mod variants_0 { use discsp_engine::Kind::{Deliver, Duplicate, Lose, Local, Crash}; }
    fn variants(mut it: discsp_engine::Kind) {
        use discsp_engine::Kind::*;
        match it {
            Deliver => { it = Deliver; }
            Duplicate => { it = Duplicate; }
            Lose => { it = Lose; }
            Local => { it = Local; }
            Crash => { it = Crash; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_engine::Kind::Deliver as usize == 0);
    const _: () = assert!(discsp_engine::Kind::Duplicate as usize == 1);
    const _: () = assert!(discsp_engine::Kind::Lose as usize == 2);
    const _: () = assert!(discsp_engine::Kind::Local as usize == 3);
    const _: () = assert!(discsp_engine::Kind::Crash as usize == 4);
    fn impls_0(it: discsp_engine::Kind) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_engine::Kind) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_engine__Letter {
    use discsp_engine::Letter as _;
    fn fields<M>(mut it: discsp_engine::Letter<M>) {
        let discsp_engine::Letter { serial: f_serial, from: f_from, to: f_to, message: f_message, .. } = it;
        let _: *const u64 = &raw const f_serial;
        let _: *const usize = &raw const f_from;
        let _: *const usize = &raw const f_to;
        let _: *const M = &raw const f_message;
    }
    fn impls_0<M>(it: discsp_engine::Letter<M>) -> impl Clone where M: Clone { it }
    fn impls_1<M>(it: discsp_engine::Letter<M>) -> impl Send where M: Send { it }
    fn impls_2<M>(it: discsp_engine::Letter<M>) -> impl Sync where M: Sync { it }
    fn impls_3<M>(it: discsp_engine::Letter<M>) -> impl Unpin where M: Unpin { it }
    fn impls_4<M>(it: discsp_engine::Letter<M>) -> impl std::fmt::Debug where M: std::fmt::Debug { it }
    fn impls_5<M>(it: discsp_engine::Letter<M>) -> impl std::panic::RefUnwindSafe where M: std::panic::RefUnwindSafe { it }
    fn impls_6<M>(it: discsp_engine::Letter<M>) -> impl std::panic::UnwindSafe where M: std::panic::UnwindSafe { it }
}

mod of_discsp_engine__LoopFault {
    use discsp_engine::LoopFault as _;
    mod variants_0 { use discsp_engine::LoopFault::{Empty, Open, Unfair}; }
    fn variants(mut it: discsp_engine::LoopFault) {
        use discsp_engine::LoopFault::*;
        match it {
            Empty => { it = Empty; }
            Open => { it = Open; }
            Unfair => { it = Unfair; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_engine::LoopFault::Empty as usize == 0);
    const _: () = assert!(discsp_engine::LoopFault::Open as usize == 1);
    const _: () = assert!(discsp_engine::LoopFault::Unfair as usize == 2);
    fn impls_0(it: discsp_engine::LoopFault) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_engine__Network {
    use super::PhantomData;
    use discsp_engine::Network as _;
    use checker::Network as _;
    mod variants_0 { use discsp_engine::Network::{Fifo, Unordered, Lossy}; }
    mod variants_1 { use checker::Network::{Fifo, Unordered, Lossy}; }
    fn variants(mut it: discsp_engine::Network) {
        use discsp_engine::Network::*;
        match it {
            Fifo => { it = Fifo; }
            Unordered => { it = Unordered; }
            Lossy => { it = Lossy; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_engine::Network::Fifo as usize == 0);
    const _: () = assert!(discsp_engine::Network::Unordered as usize == 1);
    const _: () = assert!(discsp_engine::Network::Lossy as usize == 2);
    fn same_0(it: PhantomData<checker::Network>) -> PhantomData<discsp_engine::Network> { it }
    fn impls_0(it: discsp_engine::Network) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_engine::Network) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_engine__Observer {
    use discsp_engine::Observer as _;
    fn use_Stamp<A, This>(it: <This as discsp_engine::Observer<A>>::Stamp) -> impl Sized where A: stateright::actor::Actor, This: discsp_engine::Observer<A> { it }
    fn use_handled<'this, A, This>(a0: &'this mut This, a1: usize, a2: &A::State, a3: Option<This::Stamp>) -> std::ops::ControlFlow<()> where A: stateright::actor::Actor, This: discsp_engine::Observer<A> { <This as discsp_engine::Observer<A>>::handled(a0, a1, a2, a3) }
    fn use_sent<'this, A, This>(a0: &'this mut This, a1: usize, a2: usize, a3: &A::Msg) -> This::Stamp where A: stateright::actor::Actor, This: discsp_engine::Observer<A> { <This as discsp_engine::Observer<A>>::sent(a0, a1, a2, a3) }
    struct All<Any>(Any);
    impl<A, Any> discsp_engine::Observer<A> for All<Any> where A: stateright::actor::Actor {
        type Stamp = ();
        fn handled(self: &mut Self, _: usize, _: &A::State, _: Option<Self::Stamp>) -> std::ops::ControlFlow<()> { loop {} }
        fn sent(self: &mut Self, _: usize, _: usize, _: &A::Msg) -> Self::Stamp { loop {} }
    }
    struct Required<Any>(Any);
    impl<A, Any> discsp_engine::Observer<A> for Required<Any> where A: stateright::actor::Actor {
        type Stamp = ();
        fn handled(self: &mut Self, _: usize, _: &A::State, _: Option<Self::Stamp>) -> std::ops::ControlFlow<()> { loop {} }
        fn sent(self: &mut Self, _: usize, _: usize, _: &A::Msg) -> Self::Stamp { loop {} }
    }
}

mod of_discsp_engine__Outcome {
    use discsp_engine::Outcome as _;
    fn fields(mut it: discsp_engine::Outcome) {
        let discsp_engine::Outcome { states: f_states, transitions: f_transitions, cuts: f_cuts, stop: f_stop, findings: f_findings, violations: f_violations, most_counted: f_most_counted, delays: f_delays, livelock: f_livelock, .. } = it;
        let _: *const u64 = &raw const f_states;
        let _: *const u64 = &raw const f_transitions;
        let _: *const u64 = &raw const f_cuts;
        let _: *const Option<discsp_engine::Stop> = &raw const f_stop;
        let _: *const discsp_engine::Findings = &raw const f_findings;
        let _: *const std::collections::BTreeMap<usize, discsp_engine::Schedule> = &raw const f_violations;
        let _: *const Option<u64> = &raw const f_most_counted;
        let _: *const Option<u32> = &raw const f_delays;
        let _: *const Option<discsp_engine::Schedule> = &raw const f_livelock;
    }
    fn impls_0(it: discsp_engine::Outcome) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_engine__Reductions {
    use discsp_engine::Reductions as _;
    fn fields(mut it: discsp_engine::Reductions) {
        let discsp_engine::Reductions { ranking: f_ranking, obsolete: f_obsolete, postpone: f_postpone, .. } = it;
        let _: *const bool = &raw const f_ranking;
        let _: *const bool = &raw const f_obsolete;
        let _: *const bool = &raw const f_postpone;
    }
    const fn use_ALL() -> discsp_engine::Reductions { <discsp_engine::Reductions>::ALL }
    const fn use_NONE() -> discsp_engine::Reductions { <discsp_engine::Reductions>::NONE }
    fn impls_0(it: discsp_engine::Reductions) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_engine::Reductions) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_engine__Run {
    use discsp_engine::Run as _;
    fn fields<'a, A>(mut it: discsp_engine::Run<'a, A>) where A: discsp_engine::Explorable {
        let discsp_engine::Run { .. } = it;
    }
    fn use_start<'a, A>(a0: &'a discsp_engine::Setup<A>, a1: &mut discsp_engine::Findings) -> discsp_engine::Run<'a, A> where A: discsp_engine::Explorable { <discsp_engine::Run<'a, A>>::start(a0, a1) }
    fn use_system<'a, 'this, A>(a0: &'this discsp_engine::Run<'a, A>) -> &'this discsp_engine::System<'a, A> where A: discsp_engine::Explorable { <discsp_engine::Run<'a, A>>::system(a0) }
    fn use_schedule<'a, 'this, A>(a0: &'this discsp_engine::Run<'a, A>) -> &'this discsp_engine::Schedule where A: discsp_engine::Explorable { <discsp_engine::Run<'a, A>>::schedule(a0) }
    fn use_step<'a, 'this, A>(a0: &'this mut discsp_engine::Run<'a, A>, a1: discsp_engine::Choice, a2: &mut discsp_engine::Findings) -> Option<discsp_engine::Transition<A>> where A: discsp_engine::Explorable { <discsp_engine::Run<'a, A>>::step(a0, a1, a2) }
    fn use_start_loop<'a, 'this, A>(a0: &'this mut discsp_engine::Run<'a, A>) where A: discsp_engine::Explorable { <discsp_engine::Run<'a, A>>::start_loop(a0) }
    fn use_close_loop<'a, 'this, A>(a0: &'this discsp_engine::Run<'a, A>) -> std::result::Result<(), discsp_engine::LoopFault> where A: discsp_engine::Explorable { <discsp_engine::Run<'a, A>>::close_loop(a0) }
    fn impls_0<'a, A>(it: discsp_engine::Run<'a, A>) -> impl Unpin where <A as stateright::actor::Actor>::Msg: Unpin, <A as stateright::actor::Actor>::Timer: Unpin, <A as stateright::actor::Actor>::Random: Unpin, A: discsp_engine::Explorable { it }
    fn impls_1<'a, A>(it: discsp_engine::Run<'a, A>) -> impl Send + Sync where A: discsp_engine::Explorable { it }
}

mod of_discsp_engine__Schedule {
    use discsp_engine::Schedule as _;
    fn fields(mut it: discsp_engine::Schedule) {
        let discsp_engine::Schedule { steps: f_steps, loop_start: f_loop_start } = it;
        let _: *const Vec<discsp_engine::Choice> = &raw const f_steps;
        let _: *const Option<usize> = &raw const f_loop_start;
        it = discsp_engine::Schedule { steps: f_steps, loop_start: f_loop_start };
    }
    fn impls_0(it: discsp_engine::Schedule) -> impl Clone + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_engine::Schedule) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_engine__SearchOptions {
    use discsp_engine::SearchOptions as _;
    fn fields(mut it: discsp_engine::SearchOptions) {
        let discsp_engine::SearchOptions { channel_bound: f_channel_bound, max_states: f_max_states, gives_up_early: f_gives_up_early, max_delays: f_max_delays, threads: f_threads, counted_states: f_counted_states, reductions: f_reductions, livelocks: f_livelocks, until_violated: f_until_violated, .. } = it;
        let _: *const Option<usize> = &raw const f_channel_bound;
        let _: *const u64 = &raw const f_max_states;
        let _: *const bool = &raw const f_gives_up_early;
        let _: *const Option<u32> = &raw const f_max_delays;
        let _: *const usize = &raw const f_threads;
        let _: *const u64 = &raw const f_counted_states;
        let _: *const discsp_engine::Reductions = &raw const f_reductions;
        let _: *const bool = &raw const f_livelocks;
        let _: *const Option<usize> = &raw const f_until_violated;
    }
    fn impls_0(it: discsp_engine::SearchOptions) -> impl Clone + Copy + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_engine__Setup {
    use discsp_engine::Setup as _;
    fn fields<A>(mut it: discsp_engine::Setup<A>) where A: discsp_engine::Explorable {
        let discsp_engine::Setup { .. } = it;
    }
    fn use_new<A>(a0: Vec<A>, a1: discsp_engine::Network, a2: impl discsp_engine::Spec<A> + 'static) -> discsp_engine::Setup<A> where A: discsp_engine::Explorable { <discsp_engine::Setup<A>>::new(a0, a1, a2) }
    fn use_with_crashes<A>(a0: discsp_engine::Setup<A>, a1: u32) -> discsp_engine::Setup<A> where A: discsp_engine::Explorable { <discsp_engine::Setup<A>>::with_crashes(a0, a1) }
    fn use_panic_at_start<'this, A>(a0: &'this discsp_engine::Setup<A>) -> Option<String> where A: discsp_engine::Explorable { <discsp_engine::Setup<A>>::panic_at_start(a0) }
    fn use_actors<'this, A>(a0: &'this discsp_engine::Setup<A>) -> &'this [A] where A: discsp_engine::Explorable { <discsp_engine::Setup<A>>::actors(a0) }
    fn impls_0<A>(it: discsp_engine::Setup<A>) -> impl Clone where A: Clone, A: discsp_engine::Explorable { it }
    fn impls_1<A>(it: discsp_engine::Setup<A>) -> impl Send + Sync + Unpin where A: discsp_engine::Explorable { it }
}

mod of_discsp_engine__Snapshot {
    use discsp_engine::Snapshot as _;
    fn fields<'a, A>(mut it: discsp_engine::Snapshot<'a, A>) where A: stateright::actor::Actor {
        let discsp_engine::Snapshot { actors: f_actors, states: f_states, messages: f_messages, stepped: f_stepped, .. } = it;
        let _: *const &'a [A] = &raw const f_actors;
        let _: *const smallvec::SmallVec<[&'a A::State; 8]> = &raw const f_states;
        let _: *const smallvec::SmallVec<[(stateright::actor::Id, stateright::actor::Id, &'a A::Msg); 24]> = &raw const f_messages;
        let _: *const Option<stateright::actor::Id> = &raw const f_stepped;
    }
    fn use_each<'a, 'this, A>(a0: &'this discsp_engine::Snapshot<'a, A>) -> impl Iterator<Item = (&'a A, &'a A::State)> + Clone where A: stateright::actor::Actor { <discsp_engine::Snapshot<'a, A>>::each(a0) }
    fn impls_0<'a, A>(it: discsp_engine::Snapshot<'a, A>) -> impl Send + Sync where A: Sync, <A as stateright::actor::Actor>::State: Sync, <A as stateright::actor::Actor>::Msg: Sync, A: stateright::actor::Actor { it }
    fn impls_1<'a, A>(it: discsp_engine::Snapshot<'a, A>) -> impl Unpin where A: stateright::actor::Actor { it }
    fn impls_2<'a, A>(it: discsp_engine::Snapshot<'a, A>) -> impl std::panic::RefUnwindSafe + std::panic::UnwindSafe where A: std::panic::RefUnwindSafe, <A as stateright::actor::Actor>::State: std::panic::RefUnwindSafe, <A as stateright::actor::Actor>::Msg: std::panic::RefUnwindSafe, A: stateright::actor::Actor { it }
}

mod of_discsp_engine__Spec {
    use discsp_engine::Spec as _;
    fn implies_0<A, This>(it: This) -> impl Send + Sync where A: stateright::actor::Actor, This: discsp_engine::Spec<A> { it }
    fn as_object<A>(_: &dyn discsp_engine::Spec<A>) where A: stateright::actor::Actor {}
    fn use_check_step<'this, A, This>(a0: &'this This, a1: &discsp_engine::Step<'_, A>, a2: &mut discsp_engine::Findings) where A: stateright::actor::Actor, This: discsp_engine::Spec<A> { <This as discsp_engine::Spec<A>>::check_step(a0, a1, a2) }
    fn use_check_state<'this, A, This>(a0: &'this This, a1: &discsp_engine::Snapshot<'_, A>, a2: &mut discsp_engine::Findings) where A: stateright::actor::Actor, This: discsp_engine::Spec<A> { <This as discsp_engine::Spec<A>>::check_state(a0, a1, a2) }
    fn use_check_final<'this, A, This>(a0: &'this This, a1: &discsp_engine::Snapshot<'_, A>, a2: &mut discsp_engine::Findings) where A: stateright::actor::Actor, This: discsp_engine::Spec<A> { <This as discsp_engine::Spec<A>>::check_final(a0, a1, a2) }
    fn use_state_counters<'this, A, This>(a0: &'this This, a1: &A, a2: &mut A::State, a3: &mut discsp_engine::Counters<'_>) where A: stateright::actor::Actor, This: discsp_engine::Spec<A> { <This as discsp_engine::Spec<A>>::state_counters(a0, a1, a2, a3) }
    fn use_message_counters<'this, A, This>(a0: &'this This, a1: &mut A::Msg, a2: &mut discsp_engine::Counters<'_>) where A: stateright::actor::Actor, This: discsp_engine::Spec<A> { <This as discsp_engine::Spec<A>>::message_counters(a0, a1, a2) }
    fn use_is_obsolete<'this, A, This>(a0: &'this This, a1: &A, a2: &A::State, a3: stateright::actor::Id, a4: &A::Msg) -> bool where A: stateright::actor::Actor, This: discsp_engine::Spec<A> { <This as discsp_engine::Spec<A>>::is_obsolete(a0, a1, a2, a3, a4) }
    struct All<Any>(Any);
    impl<A, Any> discsp_engine::Spec<A> for All<Any> where A: stateright::actor::Actor, Self: Send + Sync {
        fn check_step(self: &Self, _: &discsp_engine::Step<'_, A>, _: &mut discsp_engine::Findings) { loop {} }
        fn check_state(self: &Self, _: &discsp_engine::Snapshot<'_, A>, _: &mut discsp_engine::Findings) { loop {} }
        fn check_final(self: &Self, _: &discsp_engine::Snapshot<'_, A>, _: &mut discsp_engine::Findings) { loop {} }
        fn state_counters(self: &Self, _: &A, _: &mut A::State, _: &mut discsp_engine::Counters<'_>) { loop {} }
        fn message_counters(self: &Self, _: &mut A::Msg, _: &mut discsp_engine::Counters<'_>) { loop {} }
        fn is_obsolete(self: &Self, _: &A, _: &A::State, _: stateright::actor::Id, _: &A::Msg) -> bool { loop {} }
    }
    struct Required<Any>(Any);
    impl<A, Any> discsp_engine::Spec<A> for Required<Any> where A: stateright::actor::Actor, Self: Send + Sync {
    }
}

mod of_discsp_engine__Step {
    use discsp_engine::Step as _;
    fn fields<'a, A>(mut it: discsp_engine::Step<'a, A>) where A: stateright::actor::Actor {
        let discsp_engine::Step { actor: f_actor, id: f_id, before: f_before, is_restart: f_is_restart, received: f_received, after: f_after, sent: f_sent, .. } = it;
        let _: *const &'a A = &raw const f_actor;
        let _: *const stateright::actor::Id = &raw const f_id;
        let _: *const Option<&'a A::State> = &raw const f_before;
        let _: *const bool = &raw const f_is_restart;
        let _: *const Option<(stateright::actor::Id, &'a A::Msg)> = &raw const f_received;
        let _: *const &'a A::State = &raw const f_after;
        let _: *const &'a [(stateright::actor::Id, A::Msg)] = &raw const f_sent;
    }
    fn impls_0<'a, A>(it: discsp_engine::Step<'a, A>) -> impl Send + Sync where A: Sync, <A as stateright::actor::Actor>::State: Sync, <A as stateright::actor::Actor>::Msg: Sync, A: stateright::actor::Actor { it }
    fn impls_1<'a, A>(it: discsp_engine::Step<'a, A>) -> impl Unpin where A: stateright::actor::Actor { it }
    fn impls_2<'a, A>(it: discsp_engine::Step<'a, A>) -> impl std::panic::RefUnwindSafe + std::panic::UnwindSafe where A: std::panic::RefUnwindSafe, <A as stateright::actor::Actor>::State: std::panic::RefUnwindSafe, <A as stateright::actor::Actor>::Msg: std::panic::RefUnwindSafe, A: stateright::actor::Actor { it }
}

mod of_discsp_engine__Stop {
    use discsp_engine::Stop as _;
    mod variants_0 { use discsp_engine::Stop::{StateLimit, DelayLimit, StepLimit, TimeLimit, MemoryLimit, Interrupted}; }
    fn variants(mut it: discsp_engine::Stop) {
        use discsp_engine::Stop::*;
        match it {
            StateLimit => { it = StateLimit; }
            DelayLimit => { it = DelayLimit; }
            StepLimit => { it = StepLimit; }
            TimeLimit => { it = TimeLimit; }
            MemoryLimit => { it = MemoryLimit; }
            Interrupted => { it = Interrupted; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_engine::Stop::StateLimit as usize == 0);
    const _: () = assert!(discsp_engine::Stop::DelayLimit as usize == 1);
    const _: () = assert!(discsp_engine::Stop::StepLimit as usize == 2);
    const _: () = assert!(discsp_engine::Stop::TimeLimit as usize == 3);
    const _: () = assert!(discsp_engine::Stop::MemoryLimit as usize == 4);
    const _: () = assert!(discsp_engine::Stop::Interrupted as usize == 5);
    fn impls_0(it: discsp_engine::Stop) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_engine::Stop) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_engine__System {
    use discsp_engine::System as _;
    fn fields<'a, A>(mut it: discsp_engine::System<'a, A>) where A: discsp_engine::Explorable {
        let discsp_engine::System { .. } = it;
    }
    fn use_start<'a, A>(a0: &'a discsp_engine::Setup<A>, a1: &mut discsp_engine::Findings) -> discsp_engine::System<'a, A> where A: discsp_engine::Explorable { <discsp_engine::System<'a, A>>::start(a0, a1) }
    fn use_step<'a, 'this, A>(a0: &'this mut discsp_engine::System<'a, A>, a1: discsp_engine::Choice, a2: &mut discsp_engine::Findings) -> Option<discsp_engine::Transition<A>> where A: discsp_engine::Explorable { <discsp_engine::System<'a, A>>::step(a0, a1, a2) }
    fn use_choices<'a, 'this, A>(a0: &'this discsp_engine::System<'a, A>, a1: &mut Vec<discsp_engine::Choice>) where A: discsp_engine::Explorable { <discsp_engine::System<'a, A>>::choices(a0, a1) }
    fn use_sent<'a, 'this, A>(a0: &'this discsp_engine::System<'a, A>) -> u64 where A: discsp_engine::Explorable { <discsp_engine::System<'a, A>>::sent(a0) }
    fn use_is_final<'a, 'this, A>(a0: &'this discsp_engine::System<'a, A>) -> bool where A: discsp_engine::Explorable { <discsp_engine::System<'a, A>>::is_final(a0) }
    fn use_state<'a, 'this, A>(a0: &'this discsp_engine::System<'a, A>, a1: usize) -> &'this A::State where A: discsp_engine::Explorable { <discsp_engine::System<'a, A>>::state(a0, a1) }
    fn use_local_inputs<'a, 'this, A>(a0: &'this discsp_engine::System<'a, A>, a1: usize) -> Vec<discsp_engine::Input<<A as stateright::actor::Actor>::Msg, <A as stateright::actor::Actor>::Timer, <A as stateright::actor::Actor>::Random>> where A: discsp_engine::Explorable { <discsp_engine::System<'a, A>>::local_inputs(a0, a1) }
    fn use_letters<'a, 'this, A>(a0: &'this discsp_engine::System<'a, A>) -> impl Iterator<Item = &'this discsp_engine::Letter<A::Msg>> where A: discsp_engine::Explorable { <discsp_engine::System<'a, A>>::letters(a0) }
    fn use_channel<'a, 'this, A>(a0: &'this discsp_engine::System<'a, A>, a1: usize, a2: usize) -> impl Iterator<Item = &'this discsp_engine::Letter<A::Msg>> where A: discsp_engine::Explorable { <discsp_engine::System<'a, A>>::channel(a0, a1, a2) }
    fn impls_0<'a, A>(it: discsp_engine::System<'a, A>) -> impl Unpin where <A as stateright::actor::Actor>::Msg: Unpin, <A as stateright::actor::Actor>::Timer: Unpin, <A as stateright::actor::Actor>::Random: Unpin, A: discsp_engine::Explorable { it }
    fn impls_1<'a, A>(it: discsp_engine::System<'a, A>) -> impl Clone where A: Clone, A: discsp_engine::Explorable, A::Msg: Clone { it }
    fn impls_2<'a, A>(it: discsp_engine::System<'a, A>) -> impl Send + Sync where A: discsp_engine::Explorable { it }
    fn impls_3<A>(it: discsp_engine::System<'_, A>) -> impl PartialEq + std::hash::Hash where A: discsp_engine::Explorable { it }
}

mod of_discsp_engine__Transition {
    use discsp_engine::Transition as _;
    fn fields<A>(mut it: discsp_engine::Transition<A>) where A: discsp_engine::Explorable {
        let discsp_engine::Transition { input: f_input, serial: f_serial, .. } = it;
        let _: *const discsp_engine::Input<<A as stateright::actor::Actor>::Msg, <A as stateright::actor::Actor>::Timer, <A as stateright::actor::Actor>::Random> = &raw const f_input;
        let _: *const Option<u64> = &raw const f_serial;
    }
    fn impls_0<A>(it: discsp_engine::Transition<A>) -> impl Unpin where <A as stateright::actor::Actor>::Msg: Unpin, <A as stateright::actor::Actor>::Timer: Unpin, <A as stateright::actor::Actor>::Random: Unpin, A: discsp_engine::Explorable { it }
    fn impls_1<A>(it: discsp_engine::Transition<A>) -> impl std::panic::RefUnwindSafe where <A as stateright::actor::Actor>::Msg: std::panic::RefUnwindSafe, <A as stateright::actor::Actor>::Timer: std::panic::RefUnwindSafe, <A as stateright::actor::Actor>::Random: std::panic::RefUnwindSafe, A: discsp_engine::Explorable { it }
    fn impls_2<A>(it: discsp_engine::Transition<A>) -> impl std::panic::UnwindSafe where <A as stateright::actor::Actor>::Msg: std::panic::UnwindSafe, <A as stateright::actor::Actor>::Timer: std::panic::UnwindSafe, <A as stateright::actor::Actor>::Random: std::panic::UnwindSafe, A: discsp_engine::Explorable { it }
    fn impls_3<A>(it: discsp_engine::Transition<A>) -> impl Send + Sync where A: discsp_engine::Explorable { it }
}

mod of_discsp_engine__Traversal {
    use discsp_engine::Traversal as _;
    mod variants_0 { use discsp_engine::Traversal::{BreadthFirst, DepthFirst}; }
    fn variants(mut it: discsp_engine::Traversal) {
        use discsp_engine::Traversal::*;
        match it {
            BreadthFirst(f_0) => { let _: *const usize = &raw const f_0; it = BreadthFirst(f_0); }
            DepthFirst(f_0) => { let _: *const usize = &raw const f_0; it = DepthFirst(f_0); }
            _ => {}
        }
    }
    fn impls_0(it: discsp_engine::Traversal) -> impl Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_engine__WalkOptions {
    use discsp_engine::WalkOptions as _;
    fn fields(mut it: discsp_engine::WalkOptions) {
        let discsp_engine::WalkOptions { seed: f_seed, number: f_number, max_steps: f_max_steps, .. } = it;
        let _: *const u64 = &raw const f_seed;
        let _: *const u64 = &raw const f_number;
        let _: *const usize = &raw const f_max_steps;
    }
    const fn use_MAX_STEPS() -> usize { <discsp_engine::WalkOptions>::MAX_STEPS }
    fn use_new(a0: u64, a1: u64) -> discsp_engine::WalkOptions { <discsp_engine::WalkOptions>::new(a0, a1) }
    fn impls_0(it: discsp_engine::WalkOptions) -> impl Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_engine__audit {
    use discsp_engine::audit as _;
    fn call_0<A>(a0: &discsp_engine::Setup<A>, a1: discsp_engine::WalkOptions, a2: &discsp_engine::Budget) -> Option<discsp_engine::Flaw> where A: discsp_engine::Explorable { discsp_engine::audit::<A>(a0, a1, a2) }
}

mod of_discsp_engine__first_lasso {
    use discsp_engine::first_lasso as _;
    fn call_0<A>(a0: &discsp_engine::Setup<A>, a1: &[discsp_engine::Choice], a2: usize) -> Option<discsp_engine::Schedule> where A: discsp_engine::Explorable { discsp_engine::first_lasso::<A>(a0, a1, a2) }
}

mod of_discsp_engine__reference_search {
    use discsp_engine::reference_search as _;
    fn call_0<A>(a0: &discsp_engine::Setup<A>, a1: discsp_engine::SearchOptions, a2: discsp_engine::Traversal, a3: &std::sync::Arc<discsp_engine::Budget>) -> discsp_engine::Outcome where A: discsp_engine::Explorable { discsp_engine::reference_search::<A>(a0, a1, a2, a3) }
}

mod of_discsp_engine__search {
    use discsp_engine::search as _;
    fn call_0<A>(a0: &discsp_engine::Setup<A>, a1: discsp_engine::SearchOptions, a2: &discsp_engine::Budget) -> discsp_engine::Outcome where A: discsp_engine::Explorable { discsp_engine::search::<A>(a0, a1, a2) }
}

mod of_discsp_engine__simulate {
    use discsp_engine::simulate as _;
    fn call_0<A, O>(a0: &[A], a1: u64, a2: discsp_engine::Delays, a3: &mut O, a4: &discsp_engine::Budget) -> std::result::Result<Vec<A::State>, discsp_engine::Stop> where A: stateright::actor::Actor, O: discsp_engine::Observer<A> { discsp_engine::simulate::<A, O>(a0, a1, a2, a3, a4) }
}

mod of_discsp_engine__walk {
    use discsp_engine::walk as _;
    fn call_0<A>(a0: &discsp_engine::Setup<A>, a1: discsp_engine::WalkOptions, a2: &discsp_engine::Budget) -> discsp_engine::Outcome where A: discsp_engine::Explorable { discsp_engine::walk::<A>(a0, a1, a2) }
}

mod of_discsp_models {
    use discsp_models as _;
    use checker::models as _;
}

mod of_discsp_models__AgentSet {
    use super::PhantomData;
    use discsp_models::AgentSet as _;
    use checker::models::AgentSet as _;
    fn fields(mut it: discsp_models::AgentSet) {
        let discsp_models::AgentSet { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::AgentSet>) -> PhantomData<discsp_models::AgentSet> { it }
    fn use_insert<'this>(a0: &'this mut discsp_models::AgentSet, a1: discsp_problems::VarId) -> bool { <discsp_models::AgentSet>::insert(a0, a1) }
    fn use_contains<'this>(a0: &'this discsp_models::AgentSet, a1: discsp_problems::VarId) -> bool { <discsp_models::AgentSet>::contains(a0, a1) }
    fn use_iter<'this>(a0: &'this discsp_models::AgentSet) -> impl Iterator<Item = discsp_problems::VarId> { <discsp_models::AgentSet>::iter(a0) }
    fn impls_0(it: discsp_models::AgentSet) -> impl Clone + Default + Eq + FromIterator<discsp_problems::VarId> + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::AgentSet) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__Answer {
    use super::PhantomData;
    use discsp_models::Answer as _;
    use checker::prelude::Answer as _;
    use checker::models::Answer as _;
    mod variants_0 { use discsp_models::Answer::{NoSolution, Solution}; }
    mod variants_1 { use checker::prelude::Answer::{NoSolution, Solution}; }
    mod variants_2 { use checker::models::Answer::{NoSolution, Solution}; }
    fn variants<'a>(mut it: discsp_models::Answer<'a>) {
        use discsp_models::Answer::*;
        match it {
            NoSolution => { it = NoSolution; }
            Solution(f_0) => { let _: *const &'a [discsp_problems::Value] = &raw const f_0; it = Solution(f_0); }
        }
    }
    fn same_0<'a>(it: PhantomData<checker::prelude::Answer<'a>>) -> PhantomData<discsp_models::Answer<'a>> { it }
    fn same_1<'a>(it: PhantomData<checker::models::Answer<'a>>) -> PhantomData<discsp_models::Answer<'a>> { it }
    fn impls_0<'a>(it: discsp_models::Answer<'a>) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__Assignment {
    use super::PhantomData;
    use discsp_models::Assignment as _;
    use checker::models::Assignment as _;
    fn fields(mut it: discsp_models::Assignment) {
        let discsp_models::Assignment { agent: f_agent, value: f_value, counter: f_counter } = it;
        let _: *const discsp_problems::VarId = &raw const f_agent;
        let _: *const discsp_problems::Value = &raw const f_value;
        let _: *const u32 = &raw const f_counter;
        it = discsp_models::Assignment { agent: f_agent, value: f_value, counter: f_counter };
    }
    fn same_0(it: PhantomData<checker::models::Assignment>) -> PhantomData<discsp_models::Assignment> { it }
    fn use_literal<'this>(a0: &'this discsp_models::Assignment) -> discsp_problems::Literal { <discsp_models::Assignment>::literal(a0) }
    fn impls_0(it: discsp_models::Assignment) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::Assignment) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__Clock {
    use super::PhantomData;
    use discsp_models::Clock as _;
    use checker::models::Clock as _;
    fn fields(mut it: discsp_models::Clock) {
        let discsp_models::Clock { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::Clock>) -> PhantomData<discsp_models::Clock> { it }
    fn impls_0(it: discsp_models::Clock) -> impl Clone + Copy + Default + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::Clock) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__Contents {
    use super::PhantomData;
    use discsp_models::Contents as _;
    use checker::prelude::Contents as _;
    use checker::models::Contents as _;
    fn fields<'a>(mut it: discsp_models::Contents<'a>) {
        let discsp_models::Contents { kind: f_kind, literal: f_literal, nogood: f_nogood, order: f_order, ranked: f_ranked, partial: f_partial, .. } = it;
        let _: *const &'static str = &raw const f_kind;
        let _: *const Option<discsp_problems::Literal> = &raw const f_literal;
        let _: *const Option<&'a discsp_models::Nogood> = &raw const f_nogood;
        let _: *const Option<&'a discsp_models::SignedOrder> = &raw const f_order;
        let _: *const Option<&'a discsp_models::ranked_order::RankedOrder> = &raw const f_ranked;
        let _: *const Option<discsp_models::partial::Partial<'a>> = &raw const f_partial;
    }
    fn same_0<'a>(it: PhantomData<checker::prelude::Contents<'a>>) -> PhantomData<discsp_models::Contents<'a>> { it }
    fn same_1<'a>(it: PhantomData<checker::models::Contents<'a>>) -> PhantomData<discsp_models::Contents<'a>> { it }
    fn use_of_kind(a0: &'static str) -> discsp_models::Contents<'_> { <discsp_models::Contents<'_>>::of_kind(a0) }
    fn use_label<'this>(a0: &'this discsp_models::Contents<'_>, a1: discsp_models::Notation<'_>) -> String { <discsp_models::Contents<'_>>::label(a0, a1) }
    fn impls_0<'a>(it: discsp_models::Contents<'a>) -> impl Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__Costs {
    use super::PhantomData;
    use discsp_models::Costs as _;
    use checker::models::Costs as _;
    fn fields(mut it: discsp_models::Costs) {
        let discsp_models::Costs { messages: f_messages, nccc: f_nccc, rounds: f_rounds, .. } = it;
        let _: *const u64 = &raw const f_messages;
        let _: *const u64 = &raw const f_nccc;
        let _: *const u64 = &raw const f_rounds;
    }
    fn same_0(it: PhantomData<checker::models::Costs>) -> PhantomData<discsp_models::Costs> { it }
    fn use_handled<'this>(a0: &'this mut discsp_models::Costs, a1: Option<discsp_models::Clock>, a2: u64) { <discsp_models::Costs>::handled(a0, a1, a2) }
    fn use_sent<'this>(a0: &'this mut discsp_models::Costs, a1: bool) -> discsp_models::Clock { <discsp_models::Costs>::sent(a0, a1) }
    fn impls_0(it: discsp_models::Costs) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::iter::Sum + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::Costs) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__Counters {
    use super::PhantomData;
    use discsp_models::Counters as _;
    use checker::models::Counters as _;
    fn same_0<'a>(it: PhantomData<discsp_models::Counters<'a>>) -> PhantomData<dyn FnMut(discsp_problems::VarId, &mut u32) + 'a> { it }
    fn same_1<'a>(it: PhantomData<checker::models::Counters<'a>>) -> PhantomData<dyn FnMut(discsp_problems::VarId, &mut u32) + 'a> { it }
}

mod of_discsp_models__Data {
    use discsp_models::Data as _;
    use checker::models::Data as _;
    fn implies_0<This>(it: This) -> impl Eq + serde::ser::Serialize + serde::de::DeserializeOwned + Send + Sync + 'static where This: discsp_models::Data { it }
    fn implies_1<This>(it: This) -> impl checker::models::Data where This: discsp_models::Data { it }
    fn impls_0<T>(it: T) -> impl discsp_models::Data where T: Eq, T: serde::ser::Serialize, T: serde::de::DeserializeOwned, T: Send, T: Sync, T: 'static { it }
}

mod of_discsp_models__Factory {
    use super::PhantomData;
    use discsp_models::Factory as _;
    use checker::models::Factory as _;
    fn fields<P>(mut it: discsp_models::Factory<P>) {
        let discsp_models::Factory { .. } = it;
    }
    fn same_0<P>(it: PhantomData<checker::models::Factory<P>>) -> PhantomData<discsp_models::Factory<P>> { it }
    fn use_new<P>(a0: impl Fn(std::sync::Arc<discsp_problems::LocalProblem>) -> P + Send + Sync + 'static) -> discsp_models::Factory<P> { <discsp_models::Factory<P>>::new(a0) }
    fn use_needing<P>(a0: discsp_models::Factory<P>, a1: discsp_problems::Needs) -> discsp_models::Factory<P> { <discsp_models::Factory<P>>::needing(a0, a1) }
    fn use_needs<'this, P>(a0: &'this discsp_models::Factory<P>) -> discsp_problems::Needs { <discsp_models::Factory<P>>::needs(a0) }
    fn use_agent<'this, P>(a0: &'this discsp_models::Factory<P>, a1: std::sync::Arc<discsp_problems::LocalProblem>) -> P { <discsp_models::Factory<P>>::agent(a0, a1) }
    fn use_agents<'this, P>(a0: &'this discsp_models::Factory<P>, a1: &discsp_problems::Instance) -> Vec<P> { <discsp_models::Factory<P>>::agents(a0, a1) }
    fn impls_0<P>(it: discsp_models::Factory<P>) -> impl Send + Sync + Unpin { it }
    fn impls_1<P>(it: discsp_models::Factory<P>) -> impl Clone where P: Clone { it }
}

mod of_discsp_models__Field {
    use super::PhantomData;
    use discsp_models::Field as _;
    use checker::prelude::Field as _;
    use checker::models::Field as _;
    fn fields(mut it: discsp_models::Field) {
        let discsp_models::Field { name: f_name, items: f_items, is_set: f_is_set } = it;
        let _: *const &'static str = &raw const f_name;
        let _: *const Vec<String> = &raw const f_items;
        let _: *const bool = &raw const f_is_set;
        it = discsp_models::Field { name: f_name, items: f_items, is_set: f_is_set };
    }
    fn same_0(it: PhantomData<checker::prelude::Field>) -> PhantomData<discsp_models::Field> { it }
    fn same_1(it: PhantomData<checker::models::Field>) -> PhantomData<discsp_models::Field> { it }
    fn use_single(a0: &'static str, a1: Option<impl ToString>) -> discsp_models::Field { <discsp_models::Field>::single(a0, a1) }
    fn use_set(a0: &'static str, a1: impl IntoIterator<Item = String>) -> discsp_models::Field { <discsp_models::Field>::set(a0, a1) }
    fn impls_0(it: discsp_models::Field) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__Nogood {
    use super::PhantomData;
    use discsp_models::Nogood as _;
    use checker::models::Nogood as _;
    fn fields(mut it: discsp_models::Nogood) {
        let discsp_models::Nogood { premise: f_premise, target: f_target } = it;
        let _: *const smallvec::SmallVec<[discsp_models::Assignment; 2]> = &raw const f_premise;
        let _: *const discsp_problems::Literal = &raw const f_target;
        it = discsp_models::Nogood { premise: f_premise, target: f_target };
    }
    fn same_0(it: PhantomData<checker::models::Nogood>) -> PhantomData<discsp_models::Nogood> { it }
    fn use_literals<'this>(a0: &'this discsp_models::Nogood) -> impl Iterator<Item = discsp_problems::Literal> { <discsp_models::Nogood>::literals(a0) }
    fn impls_0(it: discsp_models::Nogood) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::Nogood) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__Notation {
    use super::PhantomData;
    use discsp_models::Notation as _;
    use checker::prelude::Notation as _;
    use checker::models::Notation as _;
    fn fields<'a>(mut it: discsp_models::Notation<'a>) {
        let discsp_models::Notation(f_0) = it;
        let _: *const &'a discsp_problems::Instance = &raw const f_0;
        it = discsp_models::Notation(f_0);
    }
    fn same_0<'a>(it: PhantomData<checker::prelude::Notation<'a>>) -> PhantomData<discsp_models::Notation<'a>> { it }
    fn same_1<'a>(it: PhantomData<checker::models::Notation<'a>>) -> PhantomData<discsp_models::Notation<'a>> { it }
    fn use_agent(a0: discsp_models::Notation<'_>, a1: discsp_problems::VarId) -> String { <discsp_models::Notation<'_>>::agent(a0, a1) }
    fn use_variable(a0: discsp_models::Notation<'_>, a1: discsp_problems::VarId) -> String { <discsp_models::Notation<'_>>::variable(a0, a1) }
    fn use_value(a0: discsp_models::Notation<'_>, a1: discsp_problems::Literal) -> String { <discsp_models::Notation<'_>>::value(a0, a1) }
    fn use_literal(a0: discsp_models::Notation<'_>, a1: discsp_problems::Literal) -> String { <discsp_models::Notation<'_>>::literal(a0, a1) }
    fn use_literals(a0: discsp_models::Notation<'_>, a1: impl IntoIterator<Item = discsp_problems::Literal>) -> String { <discsp_models::Notation<'_>>::literals(a0, a1) }
    fn use_conjunction(a0: discsp_models::Notation<'_>, a1: impl IntoIterator<Item = discsp_problems::Literal>) -> String { <discsp_models::Notation<'_>>::conjunction(a0, a1) }
    fn use_membership(a0: discsp_models::Notation<'_>, a1: &discsp_problems::Membership) -> String { <discsp_models::Notation<'_>>::membership(a0, a1) }
    fn use_memberships(a0: discsp_models::Notation<'_>, a1: &[discsp_problems::Membership]) -> String { <discsp_models::Notation<'_>>::memberships(a0, a1) }
    fn use_nogood(a0: discsp_models::Notation<'_>, a1: impl IntoIterator<Item = discsp_problems::Literal>) -> String { <discsp_models::Notation<'_>>::nogood(a0, a1) }
    fn impls_0<'a>(it: discsp_models::Notation<'a>) -> impl Clone + Copy + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__Options {
    use super::PhantomData;
    use discsp_models::Options as _;
    use checker::models::Options as _;
    fn fields(mut it: discsp_models::Options) {
        let discsp_models::Options { rule: f_rule, repairs: f_repairs, discard_nogoods: f_discard_nogoods, nogood_limit: f_nogood_limit, consistency: f_consistency, one_shot_links: f_one_shot_links, no_aggregation: f_no_aggregation, .. } = it;
        let _: *const Option<u8> = &raw const f_rule;
        let _: *const Vec<String> = &raw const f_repairs;
        let _: *const bool = &raw const f_discard_nogoods;
        let _: *const Option<u32> = &raw const f_nogood_limit;
        let _: *const Option<discsp_models::aggregate::Consistency> = &raw const f_consistency;
        let _: *const bool = &raw const f_one_shot_links;
        let _: *const bool = &raw const f_no_aggregation;
    }
    fn same_0(it: PhantomData<checker::models::Options>) -> PhantomData<discsp_models::Options> { it }
    fn impls_0(it: discsp_models::Options) -> impl Clone + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::Options) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__Order {
    use super::PhantomData;
    use discsp_models::Order as _;
    use checker::models::Order as _;
    fn fields(mut it: discsp_models::Order) {
        let discsp_models::Order { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::Order>) -> PhantomData<discsp_models::Order> { it }
    fn use_initial(a0: usize) -> discsp_models::Order { <discsp_models::Order>::initial(a0) }
    fn use_agents<'this>(a0: &'this discsp_models::Order) -> &'this [discsp_problems::VarId] { <discsp_models::Order>::agents(a0) }
    fn use_position<'this>(a0: &'this discsp_models::Order, a1: discsp_problems::VarId) -> usize { <discsp_models::Order>::position(a0, a1) }
    fn use_precedes<'this>(a0: &'this discsp_models::Order, a1: discsp_problems::VarId, a2: discsp_problems::VarId) -> bool { <discsp_models::Order>::precedes(a0, a1, a2) }
    fn use_moving<'this>(a0: &'this discsp_models::Order, a1: usize, a2: usize) -> discsp_models::Order { <discsp_models::Order>::moving(a0, a1, a2) }
    fn use_agrees_with<'this>(a0: &'this discsp_models::Order, a1: &discsp_models::Order) -> bool { <discsp_models::Order>::agrees_with(a0, a1) }
    fn impls_0(it: Vec<discsp_problems::VarId>) -> impl From<discsp_models::Order> { it }
    fn impls_1(it: discsp_models::Order) -> impl Clone + Eq + From<Vec<discsp_problems::VarId>> + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_2<'de>(it: discsp_models::Order) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__Protocol {
    use discsp_models::Protocol as _;
    use checker::prelude::Protocol as _;
    use checker::models::Protocol as _;
    fn implies_0<This>(it: This) -> impl stateright::actor::Actor<State: discsp_models::Data, Msg: discsp_models::Data + Ord, Timer: discsp_models::Data + Ord, Random: discsp_models::Data, Storage: discsp_models::Data> + Clone + Send + Sync + 'static where This: discsp_models::Protocol { it }
    fn implies_1<This>(it: This) -> impl checker::prelude::Protocol where This: discsp_models::Protocol { it }
    fn implies_2<This>(it: This) -> impl checker::models::Protocol where This: discsp_models::Protocol { it }
    fn use_value<'this, This>(a0: &'this This, a1: &This::State) -> Option<discsp_problems::Value> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::value(a0, a1) }
    fn use_answer<'a, 'this, This>(a0: &'this This, a1: &'a This::State) -> Option<discsp_models::Answer<'a>> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::answer(a0, a1) }
    fn use_assumed<'this, This>(a0: &'this This, a1: &This::State, a2: discsp_problems::VarId) -> Option<discsp_problems::Value> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::assumed(a0, a1, a2) }
    fn use_nogoods<'this, This>(a0: &'this This, a1: &This::State, a2: &mut dyn FnMut(&[discsp_problems::Literal])) where This: discsp_models::Protocol { <This as discsp_models::Protocol>::nogoods(a0, a1, a2) }
    fn use_claims<'this, This>(a0: &'this This, a1: &This::State, a2: &mut dyn FnMut(discsp_models::aggregate::Claim<'_>)) where This: discsp_models::Protocol { <This as discsp_models::Protocol>::claims(a0, a1, a2) }
    fn use_message_claims<This>(a0: &This::Msg, a1: &mut dyn FnMut(discsp_models::aggregate::Claim<'_>)) where This: discsp_models::Protocol { <This as discsp_models::Protocol>::message_claims(a0, a1) }
    fn use_standing<'a, This>(a0: &'a This, a1: &'a This::State) -> Option<discsp_models::aggregate::Standing<'a>> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::standing(a0, a1) }
    fn use_carries<This>(a0: &This::Msg, a1: &str) -> bool where This: discsp_models::Protocol { <This as discsp_models::Protocol>::carries(a0, a1) }
    fn use_rejoin<'this, This>(a0: &'this This, a1: u64) -> Option<This::Storage> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::rejoin(a0, a1) }
    fn use_order<'a, 'this, This>(a0: &'this This, a1: &'a This::State) -> Option<&'a discsp_models::SignedOrder> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::order(a0, a1) }
    fn use_ranking<'a, This>(a0: &'a This, a1: &'a This::State) -> Option<discsp_models::ranked_order::Ranking<'a>> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::ranking(a0, a1) }
    fn use_precedes<'this, This>(a0: &'this This, a1: &This::State, a2: discsp_problems::VarId, a3: discsp_problems::VarId) -> Option<bool> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::precedes(a0, a1, a2, a3) }
    fn use_reorders<'this, This>(a0: &'this This, a1: &This::State, a2: Option<&This::Msg>, a3: &This::State) -> bool where This: discsp_models::Protocol { <This as discsp_models::Protocol>::reorders(a0, a1, a2, a3) }
    fn use_allowance<'this, This>(a0: &'this This, a1: &This::State) -> Option<discsp_models::allowance::Allowance> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::allowance(a0, a1) }
    fn use_label<This>(a0: &This::Msg, a1: discsp_models::Notation<'_>) -> String where This: discsp_models::Protocol { <This as discsp_models::Protocol>::label(a0, a1) }
    fn use_tag<This>(a0: &This::Msg) -> Option<String> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::tag(a0) }
    fn use_contents<This>(a0: &This::Msg) -> discsp_models::Contents<'_> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::contents(a0) }
    fn use_space_bound<'this, This>(a0: &'this This, a1: u64, a2: u64) -> discsp_models::SpaceBound where This: discsp_models::Protocol { <This as discsp_models::Protocol>::space_bound(a0, a1, a2) }
    fn use_describe<'this, This>(a0: &'this This, a1: &This::State, a2: discsp_models::Notation<'_>) -> Vec<discsp_models::Field> where This: discsp_models::Protocol { <This as discsp_models::Protocol>::describe(a0, a1, a2) }
    fn use_state_counters<'this, This>(a0: &'this This, a1: &mut This::State, a2: &mut discsp_models::Counters<'_>) where This: discsp_models::Protocol { <This as discsp_models::Protocol>::state_counters(a0, a1, a2) }
    fn use_message_counters<This>(a0: &mut This::Msg, a1: &mut discsp_models::Counters<'_>) where This: discsp_models::Protocol { <This as discsp_models::Protocol>::message_counters(a0, a1) }
    fn use_is_obsolete<'this, This>(a0: &'this This, a1: &This::State, a2: &This::Msg) -> bool where This: discsp_models::Protocol { <This as discsp_models::Protocol>::is_obsolete(a0, a1, a2) }
    fn impls_0(it: discsp_models::abt::Abt) -> impl discsp_models::Protocol { it }
    fn impls_1(it: discsp_models::abtr::Abtr) -> impl discsp_models::Protocol { it }
    fn impls_2(it: discsp_models::afc::Afc) -> impl discsp_models::Protocol { it }
    fn impls_3(it: discsp_models::agile::Agile) -> impl discsp_models::Protocol { it }
    fn impls_4(it: discsp_models::awc::Awc) -> impl discsp_models::Protocol { it }
    fn impls_5(it: discsp_models::mas::Mas) -> impl discsp_models::Protocol { it }
    fn impls_6(it: discsp_models::poab::Poab) -> impl discsp_models::Protocol { it }
    fn impls_7(it: discsp_models::retro::Retro) -> impl discsp_models::Protocol { it }
    struct All<Any>(Any);
    impl<Any> discsp_models::Protocol for All<Any> where Self: stateright::actor::Actor<State: discsp_models::Data, Msg: discsp_models::Data + Ord, Timer: discsp_models::Data + Ord, Random: discsp_models::Data, Storage: discsp_models::Data> + Clone + Send + Sync + 'static {
        fn value(self: &Self, _: &Self::State) -> Option<discsp_problems::Value> { loop {} }
        fn answer<'a>(self: &Self, _: &'a Self::State) -> Option<discsp_models::Answer<'a>> { loop {} }
        fn assumed(self: &Self, _: &Self::State, _: discsp_problems::VarId) -> Option<discsp_problems::Value> { loop {} }
        fn nogoods(self: &Self, _: &Self::State, _: &mut dyn FnMut(&[discsp_problems::Literal])) { loop {} }
        fn claims(self: &Self, _: &Self::State, _: &mut dyn FnMut(discsp_models::aggregate::Claim<'_>)) { loop {} }
        fn message_claims(_: &Self::Msg, _: &mut dyn FnMut(discsp_models::aggregate::Claim<'_>)) { loop {} }
        fn standing<'a>(self: &'a Self, _: &'a Self::State) -> Option<discsp_models::aggregate::Standing<'a>> { loop {} }
        fn carries(_: &Self::Msg, _: &str) -> bool { loop {} }
        fn rejoin(self: &Self, _: u64) -> Option<Self::Storage> { loop {} }
        fn order<'a>(self: &Self, _: &'a Self::State) -> Option<&'a discsp_models::SignedOrder> { loop {} }
        fn ranking<'a>(self: &'a Self, _: &'a Self::State) -> Option<discsp_models::ranked_order::Ranking<'a>> { loop {} }
        fn precedes(self: &Self, _: &Self::State, _: discsp_problems::VarId, _: discsp_problems::VarId) -> Option<bool> { loop {} }
        fn reorders(self: &Self, _: &Self::State, _: Option<&Self::Msg>, _: &Self::State) -> bool { loop {} }
        fn allowance(self: &Self, _: &Self::State) -> Option<discsp_models::allowance::Allowance> { loop {} }
        fn label(_: &Self::Msg, _: discsp_models::Notation<'_>) -> String { loop {} }
        fn tag(_: &Self::Msg) -> Option<String> { loop {} }
        fn contents(_: &Self::Msg) -> discsp_models::Contents<'_> { loop {} }
        fn space_bound(self: &Self, _: u64, _: u64) -> discsp_models::SpaceBound { loop {} }
        fn describe(self: &Self, _: &Self::State, _: discsp_models::Notation<'_>) -> Vec<discsp_models::Field> { loop {} }
        fn state_counters(self: &Self, _: &mut Self::State, _: &mut discsp_models::Counters<'_>) { loop {} }
        fn message_counters(_: &mut Self::Msg, _: &mut discsp_models::Counters<'_>) { loop {} }
        fn is_obsolete(self: &Self, _: &Self::State, _: &Self::Msg) -> bool { loop {} }
    }
    struct Required<Any>(Any);
    impl<Any> discsp_models::Protocol for Required<Any> where Self: stateright::actor::Actor<State: discsp_models::Data, Msg: discsp_models::Data + Ord, Timer: discsp_models::Data + Ord, Random: discsp_models::Data, Storage: discsp_models::Data> + Clone + Send + Sync + 'static {
        fn value(self: &Self, _: &Self::State) -> Option<discsp_problems::Value> { loop {} }
        fn answer<'a>(self: &Self, _: &'a Self::State) -> Option<discsp_models::Answer<'a>> { loop {} }
        fn contents(_: &Self::Msg) -> discsp_models::Contents<'_> { loop {} }
        fn space_bound(self: &Self, _: u64, _: u64) -> discsp_models::SpaceBound { loop {} }
        fn describe(self: &Self, _: &Self::State, _: discsp_models::Notation<'_>) -> Vec<discsp_models::Field> { loop {} }
    }
}

mod of_discsp_models__Repair {
    use super::PhantomData;
    use discsp_models::Repair as _;
    use checker::models::Repair as _;
    fn fields(mut it: discsp_models::Repair) {
        let discsp_models::Repair { name: f_name, summary: f_summary, catalog: f_catalog } = it;
        let _: *const &'static str = &raw const f_name;
        let _: *const &'static str = &raw const f_summary;
        let _: *const &'static str = &raw const f_catalog;
        it = discsp_models::Repair { name: f_name, summary: f_summary, catalog: f_catalog };
    }
    fn same_0(it: PhantomData<checker::models::Repair>) -> PhantomData<discsp_models::Repair> { it }
    fn impls_0(it: discsp_models::Repair) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__Repairs {
    use super::PhantomData;
    use discsp_models::Repairs as _;
    use checker::models::Repairs as _;
    fn fields(mut it: discsp_models::Repairs) {
        let discsp_models::Repairs { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::Repairs>) -> PhantomData<discsp_models::Repairs> { it }
    fn use_without<'a>(a0: impl IntoIterator<Item = &'a discsp_models::Repair>) -> discsp_models::Repairs { <discsp_models::Repairs>::without(a0) }
    fn use_has<'this>(a0: &'this discsp_models::Repairs, a1: discsp_models::Repair) -> bool { <discsp_models::Repairs>::has(a0, a1) }
    fn impls_0(it: discsp_models::Repairs) -> impl Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__Signature {
    use super::PhantomData;
    use discsp_models::Signature as _;
    use checker::models::Signature as _;
    fn fields(mut it: discsp_models::Signature) {
        let discsp_models::Signature { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::Signature>) -> PhantomData<discsp_models::Signature> { it }
    fn use_initial(a0: usize) -> discsp_models::Signature { <discsp_models::Signature>::initial(a0) }
    fn use_counters<'this>(a0: &'this discsp_models::Signature) -> &'this [u32] { <discsp_models::Signature>::counters(a0) }
    fn use_counter<'this>(a0: &'this discsp_models::Signature, a1: usize) -> u32 { <discsp_models::Signature>::counter(a0, a1) }
    fn use_with_counter<'this>(a0: &'this discsp_models::Signature, a1: usize, a2: u32) -> discsp_models::Signature { <discsp_models::Signature>::with_counter(a0, a1, a2) }
    fn use_first_difference<'this>(a0: &'this discsp_models::Signature, a1: &discsp_models::Signature) -> Option<usize> { <discsp_models::Signature>::first_difference(a0, a1) }
    fn use_strength<'this>(a0: &'this discsp_models::Signature, a1: &discsp_models::Signature) -> std::cmp::Ordering { <discsp_models::Signature>::strength(a0, a1) }
    fn impls_0(it: discsp_models::Signature) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::Signature) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__SignedOrder {
    use super::PhantomData;
    use discsp_models::SignedOrder as _;
    use checker::models::SignedOrder as _;
    fn fields(mut it: discsp_models::SignedOrder) {
        let discsp_models::SignedOrder { order: f_order, signature: f_signature } = it;
        let _: *const discsp_models::Order = &raw const f_order;
        let _: *const discsp_models::Signature = &raw const f_signature;
        it = discsp_models::SignedOrder { order: f_order, signature: f_signature };
    }
    fn same_0(it: PhantomData<checker::models::SignedOrder>) -> PhantomData<discsp_models::SignedOrder> { it }
    fn use_initial(a0: usize) -> discsp_models::SignedOrder { <discsp_models::SignedOrder>::initial(a0) }
    fn impls_0(it: discsp_models::SignedOrder) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::SignedOrder) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__SpaceBound {
    use super::PhantomData;
    use discsp_models::SpaceBound as _;
    use checker::prelude::SpaceBound as _;
    use checker::models::SpaceBound as _;
    fn fields(mut it: discsp_models::SpaceBound) {
        let discsp_models::SpaceBound { state: f_state, message: f_message } = it;
        let _: *const u64 = &raw const f_state;
        let _: *const u64 = &raw const f_message;
        it = discsp_models::SpaceBound { state: f_state, message: f_message };
    }
    fn same_0(it: PhantomData<checker::prelude::SpaceBound>) -> PhantomData<discsp_models::SpaceBound> { it }
    fn same_1(it: PhantomData<checker::models::SpaceBound>) -> PhantomData<discsp_models::SpaceBound> { it }
    fn impls_0(it: discsp_models::SpaceBound) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__abt {
    use discsp_models::abt as _;
    use checker::models::abt as _;
}

mod of_discsp_models__abt__Abt {
    use super::PhantomData;
    use discsp_models::abt::Abt as _;
    use checker::models::abt::Abt as _;
    fn fields(mut it: discsp_models::abt::Abt) {
        let discsp_models::abt::Abt { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::abt::Abt>) -> PhantomData<discsp_models::abt::Abt> { it }
    fn use_new(a0: std::sync::Arc<discsp_problems::LocalProblem>, a1: discsp_models::Repairs) -> discsp_models::abt::Abt { <discsp_models::abt::Abt>::new(a0, a1) }
    fn use_reading_whole_mailbox(a0: discsp_models::abt::Abt) -> discsp_models::abt::Abt { <discsp_models::abt::Abt>::reading_whole_mailbox(a0) }
    fn impls_0(it: discsp_models::abt::Abt) -> impl Clone + Send + Sync + Unpin + discsp_models::Protocol + stateright::actor::Actor<Msg = discsp_models::abt::Message, State = discsp_models::abt::State, Timer = (), Random = (), Storage = ()> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__abt__COMPARE_COUNTER {
    use discsp_models::abt::COMPARE_COUNTER as _;
    use checker::models::abt::COMPARE_COUNTER as _;
    const _: discsp_models::Repair = discsp_models::abt::COMPARE_COUNTER;
    const _: discsp_models::Repair = checker::models::abt::COMPARE_COUNTER;
}

mod of_discsp_models__abt__CONFIRM_VALUE {
    use discsp_models::abt::CONFIRM_VALUE as _;
    use checker::models::abt::CONFIRM_VALUE as _;
    const _: discsp_models::Repair = discsp_models::abt::CONFIRM_VALUE;
    const _: discsp_models::Repair = checker::models::abt::CONFIRM_VALUE;
}

mod of_discsp_models__abt__Message {
    use super::PhantomData;
    use discsp_models::abt::Message as _;
    use checker::models::abt::Message as _;
    mod variants_0 { use discsp_models::abt::Message::{Ok, Nogood, AddLink, Stop}; }
    mod variants_1 { use checker::models::abt::Message::{Ok, Nogood, AddLink, Stop}; }
    fn variants(mut it: discsp_models::abt::Message) {
        use discsp_models::abt::Message::*;
        match it {
            Ok(f_0) => { let _: *const discsp_models::Assignment = &raw const f_0; it = Ok(f_0); }
            Nogood(f_0) => { let _: *const discsp_models::Nogood = &raw const f_0; it = Nogood(f_0); }
            AddLink(f_0) => { let _: *const discsp_models::Assignment = &raw const f_0; it = AddLink(f_0); }
            Stop => { it = Stop; }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::abt::Message>) -> PhantomData<discsp_models::abt::Message> { it }
    fn impls_0(it: discsp_models::abt::Message) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::abt::Message) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__abt__REPAIRS {
    use discsp_models::abt::REPAIRS as _;
    use checker::models::abt::REPAIRS as _;
    const _: &[discsp_models::Repair] = discsp_models::abt::REPAIRS;
    const _: &[discsp_models::Repair] = checker::models::abt::REPAIRS;
}

mod of_discsp_models__abt__State {
    use super::PhantomData;
    use discsp_models::abt::State as _;
    use checker::models::abt::State as _;
    fn fields(mut it: discsp_models::abt::State) {
        let discsp_models::abt::State { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::abt::State>) -> PhantomData<discsp_models::abt::State> { it }
    fn impls_0(it: discsp_models::abt::State) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::abt::State) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__abtr {
    use discsp_models::abtr as _;
    use checker::models::abtr as _;
}

mod of_discsp_models__abtr__Abtr {
    use super::PhantomData;
    use discsp_models::abtr::Abtr as _;
    use checker::models::abtr::Abtr as _;
    fn fields(mut it: discsp_models::abtr::Abtr) {
        let discsp_models::abtr::Abtr { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::abtr::Abtr>) -> PhantomData<discsp_models::abtr::Abtr> { it }
    fn use_new(a0: std::sync::Arc<discsp_problems::LocalProblem>, a1: discsp_models::abtr::Heuristic, a2: discsp_models::abtr::Rule, a3: discsp_models::Repairs) -> discsp_models::abtr::Abtr { <discsp_models::abtr::Abtr>::new(a0, a1, a2, a3) }
    fn use_with_reorderer(a0: std::sync::Arc<discsp_problems::LocalProblem>, a1: std::sync::Arc<dyn discsp_models::abtr::Reorderer>) -> discsp_models::abtr::Abtr { <discsp_models::abtr::Abtr>::with_reorderer(a0, a1) }
    fn use_discarding_nogoods(a0: discsp_models::abtr::Abtr) -> discsp_models::abtr::Abtr { <discsp_models::abtr::Abtr>::discarding_nogoods(a0) }
    fn impls_0(it: discsp_models::abtr::Abtr) -> impl Clone + Send + Sync + Unpin + discsp_models::Protocol + stateright::actor::Actor<Msg = discsp_models::abtr::Message, State = discsp_models::abtr::State, Timer = (), Random = discsp_models::abtr::Draw, Storage = ()> + std::fmt::Debug { it }
}

mod of_discsp_models__abtr__CONFIRM_VALUE {
    use discsp_models::abtr::CONFIRM_VALUE as _;
    use checker::models::abtr::CONFIRM_VALUE as _;
    const _: discsp_models::Repair = discsp_models::abtr::CONFIRM_VALUE;
    const _: discsp_models::Repair = checker::models::abtr::CONFIRM_VALUE;
}

mod of_discsp_models__abtr__Draw {
    use super::PhantomData;
    use discsp_models::abtr::Draw as _;
    use checker::models::abtr::Draw as _;
    fn fields(mut it: discsp_models::abtr::Draw) {
        let discsp_models::abtr::Draw { counter: f_counter, first: f_first } = it;
        let _: *const usize = &raw const f_counter;
        let _: *const discsp_problems::VarId = &raw const f_first;
        it = discsp_models::abtr::Draw { counter: f_counter, first: f_first };
    }
    fn same_0(it: PhantomData<checker::models::abtr::Draw>) -> PhantomData<discsp_models::abtr::Draw> { it }
    fn impls_0(it: discsp_models::abtr::Draw) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::abtr::Draw) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__abtr__Event {
    use super::PhantomData;
    use discsp_models::abtr::Event as _;
    use checker::models::abtr::Event as _;
    mod variants_0 { use discsp_models::abtr::Event::{Nogood, Assigned, Reordered}; }
    mod variants_1 { use checker::models::abtr::Event::{Nogood, Assigned, Reordered}; }
    fn variants(mut it: discsp_models::abtr::Event) {
        use discsp_models::abtr::Event::*;
        match it {
            Nogood(f_0) => { let _: *const discsp_problems::VarId = &raw const f_0; it = Nogood(f_0); }
            Assigned => { it = Assigned; }
            Reordered => { it = Reordered; }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::abtr::Event>) -> PhantomData<discsp_models::abtr::Event> { it }
    fn impls_0(it: discsp_models::abtr::Event) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__abtr__Heuristic {
    use super::PhantomData;
    use discsp_models::abtr::Heuristic as _;
    use checker::models::abtr::Heuristic as _;
    mod variants_0 { use discsp_models::abtr::Heuristic::{Db, Wc, Wc1, Wc2, ApproxDb, ApproxAwc2, MinDomain, Random, Dedicated, Restarts}; }
    mod variants_1 { use checker::models::abtr::Heuristic::{Db, Wc, Wc1, Wc2, ApproxDb, ApproxAwc2, MinDomain, Random, Dedicated, Restarts}; }
    fn variants(mut it: discsp_models::abtr::Heuristic) {
        use discsp_models::abtr::Heuristic::*;
        match it {
            Db => { it = Db; }
            Wc => { it = Wc; }
            Wc1 => { it = Wc1; }
            Wc2 => { it = Wc2; }
            ApproxDb => { it = ApproxDb; }
            ApproxAwc2 => { it = ApproxAwc2; }
            MinDomain => { it = MinDomain; }
            Random => { it = Random; }
            Dedicated => { it = Dedicated; }
            Restarts => { it = Restarts; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_models::abtr::Heuristic::Db as usize == 0);
    const _: () = assert!(discsp_models::abtr::Heuristic::Wc as usize == 1);
    const _: () = assert!(discsp_models::abtr::Heuristic::Wc1 as usize == 2);
    const _: () = assert!(discsp_models::abtr::Heuristic::Wc2 as usize == 3);
    const _: () = assert!(discsp_models::abtr::Heuristic::ApproxDb as usize == 4);
    const _: () = assert!(discsp_models::abtr::Heuristic::ApproxAwc2 as usize == 5);
    const _: () = assert!(discsp_models::abtr::Heuristic::MinDomain as usize == 6);
    const _: () = assert!(discsp_models::abtr::Heuristic::Random as usize == 7);
    const _: () = assert!(discsp_models::abtr::Heuristic::Dedicated as usize == 8);
    const _: () = assert!(discsp_models::abtr::Heuristic::Restarts as usize == 9);
    fn same_0(it: PhantomData<checker::models::abtr::Heuristic>) -> PhantomData<discsp_models::abtr::Heuristic> { it }
    fn use_needs(a0: discsp_models::abtr::Heuristic) -> discsp_problems::Needs { <discsp_models::abtr::Heuristic>::needs(a0) }
    fn use_moves_first_agent(a0: discsp_models::abtr::Heuristic) -> bool { <discsp_models::abtr::Heuristic>::moves_first_agent(a0) }
    fn use_counter_held_at(a0: discsp_models::abtr::Heuristic, a1: usize) -> usize { <discsp_models::abtr::Heuristic>::counter_held_at(a0, a1) }
    fn use_reorder(a0: discsp_models::abtr::Heuristic, a1: &discsp_models::Order, a2: discsp_problems::VarId, a3: discsp_problems::VarId) -> Option<discsp_models::Order> { <discsp_models::abtr::Heuristic>::reorder(a0, a1, a2, a3) }
    fn impls_0(it: discsp_models::abtr::Heuristic) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__abtr__IGNORE_OLD_OK {
    use discsp_models::abtr::IGNORE_OLD_OK as _;
    use checker::models::abtr::IGNORE_OLD_OK as _;
    const _: discsp_models::Repair = discsp_models::abtr::IGNORE_OLD_OK;
    const _: discsp_models::Repair = checker::models::abtr::IGNORE_OLD_OK;
}

mod of_discsp_models__abtr__Message {
    use super::PhantomData;
    use discsp_models::abtr::Message as _;
    use checker::models::abtr::Message as _;
    mod variants_0 { use discsp_models::abtr::Message::{Ok, Nogood, AddLink, Reorder, Stop, Heuristic, HandOver}; }
    mod variants_1 { use checker::models::abtr::Message::{Ok, Nogood, AddLink, Reorder, Stop, Heuristic, HandOver}; }
    fn variants(mut it: discsp_models::abtr::Message) {
        use discsp_models::abtr::Message::*;
        match it {
            Ok(f_0, f_1) => { let _: *const discsp_models::Assignment = &raw const f_0; let _: *const std::sync::Arc<discsp_models::SignedOrder> = &raw const f_1; it = Ok(f_0, f_1); }
            Nogood(f_0, f_1) => { let _: *const discsp_models::Nogood = &raw const f_0; let _: *const std::sync::Arc<discsp_models::SignedOrder> = &raw const f_1; it = Nogood(f_0, f_1); }
            AddLink => { it = AddLink; }
            Reorder(f_0) => { let _: *const std::sync::Arc<discsp_models::SignedOrder> = &raw const f_0; it = Reorder(f_0); }
            Stop => { it = Stop; }
            Heuristic(f_0, f_1) => { let _: *const usize = &raw const f_0; let _: *const discsp_models::abtr::Report = &raw const f_1; it = Heuristic(f_0, f_1); }
            HandOver(f_0, f_1) => { let _: *const std::sync::Arc<discsp_models::SignedOrder> = &raw const f_0; let _: *const usize = &raw const f_1; it = HandOver(f_0, f_1); }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::abtr::Message>) -> PhantomData<discsp_models::abtr::Message> { it }
    fn impls_0(it: discsp_models::abtr::Message) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::abtr::Message) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__abtr__Reorderer {
    use discsp_models::abtr::Reorderer as _;
    use checker::models::abtr::Reorderer as _;
    fn implies_0<This>(it: This) -> impl std::fmt::Debug + Send + Sync where This: discsp_models::abtr::Reorderer { it }
    fn implies_1<This>(it: This) -> impl checker::models::abtr::Reorderer where This: discsp_models::abtr::Reorderer { it }
    fn as_object(_: &dyn discsp_models::abtr::Reorderer) {}
    fn use_counter_held_at<'this, This>(a0: &'this This, a1: usize) -> usize where This: discsp_models::abtr::Reorderer { <This as discsp_models::abtr::Reorderer>::counter_held_at(a0, a1) }
    fn use_reorder<'this, This>(a0: &'this This, a1: discsp_models::abtr::Event, a2: &discsp_models::Order, a3: discsp_problems::VarId) -> Option<discsp_models::Order> where This: discsp_models::abtr::Reorderer { <This as discsp_models::abtr::Reorderer>::reorder(a0, a1, a2, a3) }
    struct All<Any>(Any);
    impl<Any> discsp_models::abtr::Reorderer for All<Any> where Self: std::fmt::Debug + Send + Sync {
        fn counter_held_at(self: &Self, _: usize) -> usize { loop {} }
        fn reorder(self: &Self, _: discsp_models::abtr::Event, _: &discsp_models::Order, _: discsp_problems::VarId) -> Option<discsp_models::Order> { loop {} }
    }
    struct Required<Any>(Any);
    impl<Any> discsp_models::abtr::Reorderer for Required<Any> where Self: std::fmt::Debug + Send + Sync {
        fn counter_held_at(self: &Self, _: usize) -> usize { loop {} }
        fn reorder(self: &Self, _: discsp_models::abtr::Event, _: &discsp_models::Order, _: discsp_problems::VarId) -> Option<discsp_models::Order> { loop {} }
    }
}

mod of_discsp_models__abtr__Report {
    use super::PhantomData;
    use discsp_models::abtr::Report as _;
    use checker::models::abtr::Report as _;
    mod variants_0 { use discsp_models::abtr::Report::{DomainSize, Assigned, Overdue}; }
    mod variants_1 { use checker::models::abtr::Report::{DomainSize, Assigned, Overdue}; }
    fn variants(mut it: discsp_models::abtr::Report) {
        use discsp_models::abtr::Report::*;
        match it {
            DomainSize(f_0, f_1) => { let _: *const u32 = &raw const f_0; let _: *const discsp_models::Assignment = &raw const f_1; it = DomainSize(f_0, f_1); }
            Assigned(f_0) => { let _: *const discsp_models::Assignment = &raw const f_0; it = Assigned(f_0); }
            Overdue(f_0) => { let _: *const u32 = &raw const f_0; it = Overdue(f_0); }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::abtr::Report>) -> PhantomData<discsp_models::abtr::Report> { it }
    fn impls_0(it: discsp_models::abtr::Report) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::abtr::Report) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__abtr__Rule {
    use super::PhantomData;
    use discsp_models::abtr::Rule as _;
    use checker::models::abtr::Rule as _;
    mod variants_0 { use discsp_models::abtr::Rule::{Five, Six, Seven}; }
    mod variants_1 { use checker::models::abtr::Rule::{Five, Six, Seven}; }
    fn variants(mut it: discsp_models::abtr::Rule) {
        use discsp_models::abtr::Rule::*;
        match it {
            Five => { it = Five; }
            Six => { it = Six; }
            Seven => { it = Seven; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_models::abtr::Rule::Five as usize == 0);
    const _: () = assert!(discsp_models::abtr::Rule::Six as usize == 1);
    const _: () = assert!(discsp_models::abtr::Rule::Seven as usize == 2);
    fn same_0(it: PhantomData<checker::models::abtr::Rule>) -> PhantomData<discsp_models::abtr::Rule> { it }
    fn impls_0(it: discsp_models::abtr::Rule) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__abtr__State {
    use super::PhantomData;
    use discsp_models::abtr::State as _;
    use checker::models::abtr::State as _;
    fn fields(mut it: discsp_models::abtr::State) {
        let discsp_models::abtr::State { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::abtr::State>) -> PhantomData<discsp_models::abtr::State> { it }
    fn impls_0(it: discsp_models::abtr::State) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::abtr::State) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__abtr__WHOLE_ORDER {
    use discsp_models::abtr::WHOLE_ORDER as _;
    use checker::models::abtr::WHOLE_ORDER as _;
    const _: discsp_models::Repair = discsp_models::abtr::WHOLE_ORDER;
    const _: discsp_models::Repair = checker::models::abtr::WHOLE_ORDER;
}

mod of_discsp_models__abtr__repairs {
    use discsp_models::abtr::repairs as _;
    use checker::models::abtr::repairs as _;
    fn call_0(a0: discsp_models::abtr::Heuristic) -> Vec<discsp_models::Repair> { discsp_models::abtr::repairs(a0) }
    fn call_1(a0: discsp_models::abtr::Heuristic) -> Vec<discsp_models::Repair> { checker::models::abtr::repairs(a0) }
}

mod of_discsp_models__address {
    use discsp_models::address as _;
    use checker::prelude::address as _;
    use checker::models::address as _;
    fn call_0(a0: discsp_problems::VarId) -> stateright::actor::Id { discsp_models::address(a0) }
    fn call_1(a0: discsp_problems::VarId) -> stateright::actor::Id { checker::prelude::address(a0) }
    fn call_2(a0: discsp_problems::VarId) -> stateright::actor::Id { checker::models::address(a0) }
}

mod of_discsp_models__afc {
    use discsp_models::afc as _;
    use checker::models::afc as _;
}

mod of_discsp_models__afc__Afc {
    use super::PhantomData;
    use discsp_models::afc::Afc as _;
    use checker::models::afc::Afc as _;
    fn fields(mut it: discsp_models::afc::Afc) {
        let discsp_models::afc::Afc { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::afc::Afc>) -> PhantomData<discsp_models::afc::Afc> { it }
    fn use_new(a0: std::sync::Arc<discsp_problems::LocalProblem>, a1: discsp_models::afc::Heuristic, a2: discsp_models::afc::Backtracking) -> discsp_models::afc::Afc { <discsp_models::afc::Afc>::new(a0, a1, a2) }
    fn impls_0(it: discsp_models::afc::Afc) -> impl Clone + Send + Sync + Unpin + discsp_models::Protocol + stateright::actor::Actor<Msg = discsp_models::afc::Message, State = discsp_models::afc::State, Timer = (), Random = discsp_problems::VarId, Storage = ()> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__afc__Backtracking {
    use super::PhantomData;
    use discsp_models::afc::Backtracking as _;
    use checker::models::afc::Backtracking as _;
    mod variants_0 { use discsp_models::afc::Backtracking::{Standard, Direct}; }
    mod variants_1 { use checker::models::afc::Backtracking::{Standard, Direct}; }
    fn variants(mut it: discsp_models::afc::Backtracking) {
        use discsp_models::afc::Backtracking::*;
        match it {
            Standard => { it = Standard; }
            Direct => { it = Direct; }
        }
    }
    const _: () = assert!(discsp_models::afc::Backtracking::Standard as usize == 0);
    const _: () = assert!(discsp_models::afc::Backtracking::Direct as usize == 1);
    fn same_0(it: PhantomData<checker::models::afc::Backtracking>) -> PhantomData<discsp_models::afc::Backtracking> { it }
    fn impls_0(it: discsp_models::afc::Backtracking) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__afc__Cpa {
    use super::PhantomData;
    use discsp_models::afc::Cpa as _;
    use checker::models::afc::Cpa as _;
    fn fields(mut it: discsp_models::afc::Cpa) {
        let discsp_models::afc::Cpa { literals: f_literals, .. } = it;
        let _: *const std::sync::Arc<[discsp_problems::Literal]> = &raw const f_literals;
    }
    fn same_0(it: PhantomData<checker::models::afc::Cpa>) -> PhantomData<discsp_models::afc::Cpa> { it }
    fn impls_0(it: discsp_models::afc::Cpa) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::afc::Cpa) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__afc__Estimates {
    use super::PhantomData;
    use discsp_models::afc::Estimates as _;
    use checker::models::afc::Estimates as _;
    fn fields(mut it: discsp_models::afc::Estimates) {
        let discsp_models::afc::Estimates { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::afc::Estimates>) -> PhantomData<discsp_models::afc::Estimates> { it }
    fn impls_0(it: discsp_models::afc::Estimates) -> impl Clone + Default + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::afc::Estimates) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__afc__Heuristic {
    use super::PhantomData;
    use discsp_models::afc::Heuristic as _;
    use checker::models::afc::Heuristic as _;
    mod variants_0 { use discsp_models::afc::Heuristic::{Static, Random, EstimatedDomain, NogoodTriggered, MinDomain, PossibleConflicts}; }
    mod variants_1 { use checker::models::afc::Heuristic::{Static, Random, EstimatedDomain, NogoodTriggered, MinDomain, PossibleConflicts}; }
    fn variants(mut it: discsp_models::afc::Heuristic) {
        use discsp_models::afc::Heuristic::*;
        match it {
            Static => { it = Static; }
            Random => { it = Random; }
            EstimatedDomain => { it = EstimatedDomain; }
            NogoodTriggered => { it = NogoodTriggered; }
            MinDomain => { it = MinDomain; }
            PossibleConflicts => { it = PossibleConflicts; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_models::afc::Heuristic::Static as usize == 0);
    const _: () = assert!(discsp_models::afc::Heuristic::Random as usize == 1);
    const _: () = assert!(discsp_models::afc::Heuristic::EstimatedDomain as usize == 2);
    const _: () = assert!(discsp_models::afc::Heuristic::NogoodTriggered as usize == 3);
    const _: () = assert!(discsp_models::afc::Heuristic::MinDomain as usize == 4);
    const _: () = assert!(discsp_models::afc::Heuristic::PossibleConflicts as usize == 5);
    fn same_0(it: PhantomData<checker::models::afc::Heuristic>) -> PhantomData<discsp_models::afc::Heuristic> { it }
    fn use_needs(a0: discsp_models::afc::Heuristic) -> discsp_problems::Needs { <discsp_models::afc::Heuristic>::needs(a0) }
    fn impls_0(it: discsp_models::afc::Heuristic) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__afc__Message {
    use super::PhantomData;
    use discsp_models::afc::Message as _;
    use checker::models::afc::Message as _;
    mod variants_0 { use discsp_models::afc::Message::{Cpa, FcCpa, NotOk, Backtrack, DomainSize, PossibleConflict, Stop}; }
    mod variants_1 { use checker::models::afc::Message::{Cpa, FcCpa, NotOk, Backtrack, DomainSize, PossibleConflict, Stop}; }
    fn variants(mut it: discsp_models::afc::Message) {
        use discsp_models::afc::Message::*;
        match it {
            Cpa(f_0, f_1) => { let _: *const discsp_models::afc::Cpa = &raw const f_0; let _: *const discsp_models::afc::Estimates = &raw const f_1; it = Cpa(f_0, f_1); }
            FcCpa(f_0) => { let _: *const discsp_models::afc::Cpa = &raw const f_0; it = FcCpa(f_0); }
            NotOk(f_0) => { let _: *const discsp_models::afc::Cpa = &raw const f_0; it = NotOk(f_0); }
            Backtrack(f_0, f_1) => { let _: *const discsp_models::afc::Cpa = &raw const f_0; let _: *const Option<discsp_problems::VarId> = &raw const f_1; it = Backtrack(f_0, f_1); }
            DomainSize(f_0) => { let _: *const u32 = &raw const f_0; it = DomainSize(f_0); }
            PossibleConflict => { it = PossibleConflict; }
            Stop(f_0) => { let _: *const discsp_models::afc::Outcome = &raw const f_0; it = Stop(f_0); }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::afc::Message>) -> PhantomData<discsp_models::afc::Message> { it }
    fn impls_0(it: discsp_models::afc::Message) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::afc::Message) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__afc__Outcome {
    use super::PhantomData;
    use discsp_models::afc::Outcome as _;
    use checker::models::afc::Outcome as _;
    mod variants_0 { use discsp_models::afc::Outcome::{Solution, NoSolution}; }
    mod variants_1 { use checker::models::afc::Outcome::{Solution, NoSolution}; }
    fn variants(mut it: discsp_models::afc::Outcome) {
        use discsp_models::afc::Outcome::*;
        match it {
            Solution(f_0) => { let _: *const std::sync::Arc<[discsp_problems::Value]> = &raw const f_0; it = Solution(f_0); }
            NoSolution => { it = NoSolution; }
        }
    }
    fn same_0(it: PhantomData<checker::models::afc::Outcome>) -> PhantomData<discsp_models::afc::Outcome> { it }
    fn impls_0(it: discsp_models::afc::Outcome) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::afc::Outcome) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__afc__State {
    use super::PhantomData;
    use discsp_models::afc::State as _;
    use checker::models::afc::State as _;
    fn fields(mut it: discsp_models::afc::State) {
        let discsp_models::afc::State { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::afc::State>) -> PhantomData<discsp_models::afc::State> { it }
    fn impls_0(it: discsp_models::afc::State) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::afc::State) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__agent_at {
    use discsp_models::agent_at as _;
    use checker::prelude::agent_at as _;
    use checker::models::agent_at as _;
    fn call_0(a0: stateright::actor::Id) -> discsp_problems::VarId { discsp_models::agent_at(a0) }
    fn call_1(a0: stateright::actor::Id) -> discsp_problems::VarId { checker::prelude::agent_at(a0) }
    fn call_2(a0: stateright::actor::Id) -> discsp_problems::VarId { checker::models::agent_at(a0) }
}

mod of_discsp_models__aggregate {
    use discsp_models::aggregate as _;
    use checker::models::aggregate as _;
}

mod of_discsp_models__aggregate__Aggregate {
    use super::PhantomData;
    use discsp_models::aggregate::Aggregate as _;
    use checker::models::aggregate::Aggregate as _;
    fn fields(mut it: discsp_models::aggregate::Aggregate) {
        let discsp_models::aggregate::Aggregate { variable: f_variable, values: f_values, history: f_history } = it;
        let _: *const discsp_problems::VarId = &raw const f_variable;
        let _: *const discsp_problems::Values = &raw const f_values;
        let _: *const discsp_models::aggregate::History = &raw const f_history;
        it = discsp_models::aggregate::Aggregate { variable: f_variable, values: f_values, history: f_history };
    }
    fn same_0(it: PhantomData<checker::models::aggregate::Aggregate>) -> PhantomData<discsp_models::aggregate::Aggregate> { it }
    fn use_position<'this>(a0: &'this discsp_models::aggregate::Aggregate) -> discsp_models::aggregate::Position { <discsp_models::aggregate::Aggregate>::position(a0) }
    fn use_membership<'this>(a0: &'this discsp_models::aggregate::Aggregate) -> discsp_problems::Membership { <discsp_models::aggregate::Aggregate>::membership(a0) }
    fn impls_0(it: discsp_models::aggregate::Aggregate) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::aggregate::Aggregate) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__aggregate__Claim {
    use super::PhantomData;
    use discsp_models::aggregate::Claim as _;
    use checker::models::aggregate::Claim as _;
    mod variants_0 { use discsp_models::aggregate::Claim::{Aggregate, Nogood, Label, Solutions}; }
    mod variants_1 { use checker::models::aggregate::Claim::{Aggregate, Nogood, Label, Solutions}; }
    fn variants<'a>(mut it: discsp_models::aggregate::Claim<'a>) {
        use discsp_models::aggregate::Claim::*;
        match it {
            Aggregate(f_0) => { let _: *const &'a discsp_models::aggregate::Aggregate = &raw const f_0; it = Aggregate(f_0); }
            Nogood(f_0) => { let _: *const &'a [discsp_problems::Membership] = &raw const f_0; it = Nogood(f_0); }
            Label { level: f_level, premise: f_premise, label: f_label } => { let _: *const discsp_models::aggregate::Position = &raw const f_level; let _: *const &'a [discsp_problems::Membership] = &raw const f_premise; let _: *const &'a discsp_problems::Membership = &raw const f_label; it = Label { level: f_level, premise: f_premise, label: f_label }; }
            Solutions(f_0) => { let _: *const &'a [discsp_problems::Membership] = &raw const f_0; it = Solutions(f_0); }
            _ => {}
        }
    }
    fn same_0<'a>(it: PhantomData<checker::models::aggregate::Claim<'a>>) -> PhantomData<discsp_models::aggregate::Claim<'a>> { it }
    fn impls_0<'a>(it: discsp_models::aggregate::Claim<'a>) -> impl Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__aggregate__Consistency {
    use super::PhantomData;
    use discsp_models::aggregate::Consistency as _;
    use checker::models::aggregate::Consistency as _;
    mod variants_0 { use discsp_models::aggregate::Consistency::{Arc, Bound}; }
    mod variants_1 { use checker::models::aggregate::Consistency::{Arc, Bound}; }
    fn variants(mut it: discsp_models::aggregate::Consistency) {
        use discsp_models::aggregate::Consistency::*;
        match it {
            Arc => { it = Arc; }
            Bound => { it = Bound; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_models::aggregate::Consistency::Arc as usize == 0);
    const _: () = assert!(discsp_models::aggregate::Consistency::Bound as usize == 1);
    fn same_0(it: PhantomData<checker::models::aggregate::Consistency>) -> PhantomData<discsp_models::aggregate::Consistency> { it }
    const fn use_MAX_EXACT() -> u32 { <discsp_models::aggregate::Consistency>::MAX_EXACT }
    fn impls_0(it: discsp_models::aggregate::Consistency) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::aggregate::Consistency) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__aggregate__History {
    use super::PhantomData;
    use discsp_models::aggregate::History as _;
    use checker::models::aggregate::History as _;
    fn fields(mut it: discsp_models::aggregate::History) {
        let discsp_models::aggregate::History(f_0) = it;
        let _: *const smallvec::SmallVec<[discsp_models::aggregate::Pair; 2]> = &raw const f_0;
        it = discsp_models::aggregate::History(f_0);
    }
    fn same_0(it: PhantomData<checker::models::aggregate::History>) -> PhantomData<discsp_models::aggregate::History> { it }
    fn use_is_newer_than<'this>(a0: &'this discsp_models::aggregate::History, a1: &discsp_models::aggregate::History) -> bool { <discsp_models::aggregate::History>::is_newer_than(a0, a1) }
    fn impls_0(it: discsp_models::aggregate::History) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::aggregate::History) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__aggregate__Pair {
    use super::PhantomData;
    use discsp_models::aggregate::Pair as _;
    use checker::models::aggregate::Pair as _;
    fn fields(mut it: discsp_models::aggregate::Pair) {
        let discsp_models::aggregate::Pair { position: f_position, stamp: f_stamp } = it;
        let _: *const discsp_models::aggregate::Position = &raw const f_position;
        let _: *const discsp_models::aggregate::Stamp = &raw const f_stamp;
        it = discsp_models::aggregate::Pair { position: f_position, stamp: f_stamp };
    }
    fn same_0(it: PhantomData<checker::models::aggregate::Pair>) -> PhantomData<discsp_models::aggregate::Pair> { it }
    fn use_precedes<'this>(a0: &'this discsp_models::aggregate::Pair, a1: &discsp_models::aggregate::Pair) -> bool { <discsp_models::aggregate::Pair>::precedes(a0, a1) }
    fn impls_0(it: discsp_models::aggregate::Pair) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::aggregate::Pair) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__aggregate__Position {
    use super::PhantomData;
    use discsp_models::aggregate::Position as _;
    use checker::models::aggregate::Position as _;
    fn same_0(it: PhantomData<discsp_models::aggregate::Position>) -> PhantomData<u32> { it }
    fn same_1(it: PhantomData<checker::models::aggregate::Position>) -> PhantomData<u32> { it }
}

mod of_discsp_models__aggregate__Relaxation {
    use super::PhantomData;
    use discsp_models::aggregate::Relaxation as _;
    use checker::models::aggregate::Relaxation as _;
    fn fields(mut it: discsp_models::aggregate::Relaxation) {
        let discsp_models::aggregate::Relaxation { constraint: f_constraint, seeds: f_seeds, covers: f_covers, .. } = it;
        let _: *const discsp_problems::Constraint = &raw const f_constraint;
        let _: *const usize = &raw const f_seeds;
        let _: *const Vec<Vec<discsp_problems::Values>> = &raw const f_covers;
    }
    fn same_0(it: PhantomData<checker::models::aggregate::Relaxation>) -> PhantomData<discsp_models::aggregate::Relaxation> { it }
    fn impls_0(it: discsp_models::aggregate::Relaxation) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__aggregate__Stamp {
    use super::PhantomData;
    use discsp_models::aggregate::Stamp as _;
    use checker::models::aggregate::Stamp as _;
    fn fields(mut it: discsp_models::aggregate::Stamp) {
        let discsp_models::aggregate::Stamp { by: f_by, life: f_life, count: f_count } = it;
        let _: *const discsp_problems::VarId = &raw const f_by;
        let _: *const u64 = &raw const f_life;
        let _: *const u32 = &raw const f_count;
        it = discsp_models::aggregate::Stamp { by: f_by, life: f_life, count: f_count };
    }
    fn same_0(it: PhantomData<checker::models::aggregate::Stamp>) -> PhantomData<discsp_models::aggregate::Stamp> { it }
    fn impls_0(it: discsp_models::aggregate::Stamp) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::aggregate::Stamp) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__aggregate__Standing {
    use super::PhantomData;
    use discsp_models::aggregate::Standing as _;
    use checker::models::aggregate::Standing as _;
    fn fields<'a>(mut it: discsp_models::aggregate::Standing<'a>) {
        let discsp_models::aggregate::Standing { position: f_position, variables: f_variables, consistency: f_consistency, is_waiting: f_is_waiting, relaxations: f_relaxations, .. } = it;
        let _: *const discsp_models::aggregate::Position = &raw const f_position;
        let _: *const &'a [discsp_problems::VarId] = &raw const f_variables;
        let _: *const Option<discsp_models::aggregate::Consistency> = &raw const f_consistency;
        let _: *const bool = &raw const f_is_waiting;
        let _: *const &'a [discsp_models::aggregate::Relaxation] = &raw const f_relaxations;
    }
    fn same_0<'a>(it: PhantomData<checker::models::aggregate::Standing<'a>>) -> PhantomData<discsp_models::aggregate::Standing<'a>> { it }
    fn impls_0<'a>(it: discsp_models::aggregate::Standing<'a>) -> impl Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__aggregate__tuples {
    use discsp_models::aggregate::tuples as _;
    use checker::models::aggregate::tuples as _;
    fn call_0(a0: &[discsp_problems::Values]) -> impl Iterator<Item = Vec<discsp_problems::Value>> { discsp_models::aggregate::tuples(a0) }
    fn call_1(a0: &[discsp_problems::Values]) -> impl Iterator<Item = Vec<discsp_problems::Value>> { checker::models::aggregate::tuples(a0) }
}

mod of_discsp_models__agile {
    use discsp_models::agile as _;
    use checker::models::agile as _;
}

mod of_discsp_models__agile__Agile {
    use super::PhantomData;
    use discsp_models::agile::Agile as _;
    use checker::models::agile::Agile as _;
    fn fields(mut it: discsp_models::agile::Agile) {
        let discsp_models::agile::Agile { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::agile::Agile>) -> PhantomData<discsp_models::agile::Agile> { it }
    fn use_factory(a0: impl discsp_models::agile::Heuristic + 'static, a1: discsp_models::Repairs) -> discsp_models::Factory<discsp_models::agile::Agile> { <discsp_models::agile::Agile>::factory(a0, a1) }
    fn impls_0(it: discsp_models::agile::Agile) -> impl Clone + Send + Sync + Unpin + discsp_models::Protocol + stateright::actor::Actor<Msg = discsp_models::agile::Message, State = discsp_models::agile::State, Timer = (), Random = u32, Storage = ()> + std::fmt::Debug { it }
}

mod of_discsp_models__agile__COMPARE_COUNTER {
    use discsp_models::agile::COMPARE_COUNTER as _;
    use checker::models::agile::COMPARE_COUNTER as _;
    const _: discsp_models::Repair = discsp_models::agile::COMPARE_COUNTER;
    const _: discsp_models::Repair = checker::models::agile::COMPARE_COUNTER;
}

mod of_discsp_models__agile__CONFIRM_VALUE {
    use discsp_models::agile::CONFIRM_VALUE as _;
    use checker::models::agile::CONFIRM_VALUE as _;
    const _: discsp_models::Repair = discsp_models::agile::CONFIRM_VALUE;
    const _: discsp_models::Repair = checker::models::agile::CONFIRM_VALUE;
}

mod of_discsp_models__agile__DeadEnd {
    use super::PhantomData;
    use discsp_models::agile::DeadEnd as _;
    use checker::models::agile::DeadEnd as _;
    fn fields<'a>(mut it: discsp_models::agile::DeadEnd<'a>) {
        let discsp_models::agile::DeadEnd { problem: f_problem, current: f_current, conflict: f_conflict, draws: f_draws, .. } = it;
        let _: *const &'a discsp_problems::LocalProblem = &raw const f_problem;
        let _: *const &'a discsp_models::ranked_order::RankedOrder = &raw const f_current;
        let _: *const &'a [discsp_models::Assignment] = &raw const f_conflict;
        let _: *const &'a [u32] = &raw const f_draws;
    }
    fn same_0<'a>(it: PhantomData<checker::models::agile::DeadEnd<'a>>) -> PhantomData<discsp_models::agile::DeadEnd<'a>> { it }
    fn use_simulate_explanations<'this>(a0: &'this discsp_models::agile::DeadEnd<'_>, a1: discsp_problems::VarId) -> Vec<discsp_models::agile::Estimate> { <discsp_models::agile::DeadEnd<'_>>::simulate_explanations(a0, a1) }
    fn impls_0<'a>(it: discsp_models::agile::DeadEnd<'a>) -> impl Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__agile__Estimate {
    use super::PhantomData;
    use discsp_models::agile::Estimate as _;
    use checker::models::agile::Estimate as _;
    fn fields(mut it: discsp_models::agile::Estimate) {
        let discsp_models::agile::Estimate { after: f_after, size: f_size, weighted_degree: f_weighted_degree, .. } = it;
        let _: *const discsp_models::AgentSet = &raw const f_after;
        let _: *const u32 = &raw const f_size;
        let _: *const u32 = &raw const f_weighted_degree;
    }
    fn same_0(it: PhantomData<checker::models::agile::Estimate>) -> PhantomData<discsp_models::agile::Estimate> { it }
    fn impls_0(it: discsp_models::agile::Estimate) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__agile__Explanation {
    use super::PhantomData;
    use discsp_models::agile::Explanation as _;
    use checker::models::agile::Explanation as _;
    fn fields(mut it: discsp_models::agile::Explanation) {
        let discsp_models::agile::Explanation { premise: f_premise, size: f_size, weighted_degree: f_weighted_degree } = it;
        let _: *const smallvec::SmallVec<[discsp_models::Assignment; 2]> = &raw const f_premise;
        let _: *const u32 = &raw const f_size;
        let _: *const u32 = &raw const f_weighted_degree;
        it = discsp_models::agile::Explanation { premise: f_premise, size: f_size, weighted_degree: f_weighted_degree };
    }
    fn same_0(it: PhantomData<checker::models::agile::Explanation>) -> PhantomData<discsp_models::agile::Explanation> { it }
    fn impls_0(it: discsp_models::agile::Explanation) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::agile::Explanation) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__agile__Heuristic {
    use discsp_models::agile::Heuristic as _;
    use checker::models::agile::Heuristic as _;
    fn implies_0<This>(it: This) -> impl std::fmt::Debug + Send + Sync where This: discsp_models::agile::Heuristic { it }
    fn implies_1<This>(it: This) -> impl checker::models::agile::Heuristic where This: discsp_models::agile::Heuristic { it }
    fn as_object(_: &dyn discsp_models::agile::Heuristic) {}
    fn use_range<'this, This>(a0: &'this This, a1: &discsp_problems::LocalProblem) -> discsp_models::ranked_order::Range where This: discsp_models::agile::Heuristic { <This as discsp_models::agile::Heuristic>::range(a0, a1) }
    fn use_initial_value<'this, This>(a0: &'this This, a1: &discsp_problems::LocalProblem) -> discsp_models::ranked_order::TerminationValue where This: discsp_models::agile::Heuristic { <This as discsp_models::agile::Heuristic>::initial_value(a0, a1) }
    fn use_propose<'this, This>(a0: &'this This, a1: &discsp_models::agile::DeadEnd<'_>) -> discsp_models::agile::Proposal where This: discsp_models::agile::Heuristic { <This as discsp_models::agile::Heuristic>::propose(a0, a1) }
    fn use_needs<'this, This>(a0: &'this This) -> discsp_problems::Needs where This: discsp_models::agile::Heuristic { <This as discsp_models::agile::Heuristic>::needs(a0) }
    fn use_uses_explanations<'this, This>(a0: &'this This) -> bool where This: discsp_models::agile::Heuristic { <This as discsp_models::agile::Heuristic>::uses_explanations(a0) }
    fn use_weight_limit<'this, This>(a0: &'this This) -> Option<std::num::NonZeroU32> where This: discsp_models::agile::Heuristic { <This as discsp_models::agile::Heuristic>::weight_limit(a0) }
    fn impls_0(it: discsp_models::agile::Measure) -> impl discsp_models::agile::Heuristic { it }
    fn impls_1(it: discsp_models::agile::RandomOrders) -> impl discsp_models::agile::Heuristic { it }
    struct All<Any>(Any);
    impl<Any> discsp_models::agile::Heuristic for All<Any> where Self: std::fmt::Debug + Send + Sync {
        fn range(self: &Self, _: &discsp_problems::LocalProblem) -> discsp_models::ranked_order::Range { loop {} }
        fn initial_value(self: &Self, _: &discsp_problems::LocalProblem) -> discsp_models::ranked_order::TerminationValue { loop {} }
        fn propose(self: &Self, _: &discsp_models::agile::DeadEnd<'_>) -> discsp_models::agile::Proposal { loop {} }
        fn needs(self: &Self) -> discsp_problems::Needs { loop {} }
        fn uses_explanations(self: &Self) -> bool { loop {} }
        fn weight_limit(self: &Self) -> Option<std::num::NonZeroU32> { loop {} }
    }
    struct Required<Any>(Any);
    impl<Any> discsp_models::agile::Heuristic for Required<Any> where Self: std::fmt::Debug + Send + Sync {
        fn range(self: &Self, _: &discsp_problems::LocalProblem) -> discsp_models::ranked_order::Range { loop {} }
        fn initial_value(self: &Self, _: &discsp_problems::LocalProblem) -> discsp_models::ranked_order::TerminationValue { loop {} }
        fn propose(self: &Self, _: &discsp_models::agile::DeadEnd<'_>) -> discsp_models::agile::Proposal { loop {} }
    }
}

mod of_discsp_models__agile__Measure {
    use super::PhantomData;
    use discsp_models::agile::Measure as _;
    use checker::models::agile::Measure as _;
    mod variants_0 { use discsp_models::agile::Measure::{Dom, DomDeg, DomPdeg, DomFdeg, DomWdeg}; }
    mod variants_1 { use checker::models::agile::Measure::{Dom, DomDeg, DomPdeg, DomFdeg, DomWdeg}; }
    fn variants(mut it: discsp_models::agile::Measure) {
        use discsp_models::agile::Measure::*;
        match it {
            Dom => { it = Dom; }
            DomDeg => { it = DomDeg; }
            DomPdeg => { it = DomPdeg; }
            DomFdeg => { it = DomFdeg; }
            DomWdeg(f_0) => { let _: *const std::num::NonZeroU32 = &raw const f_0; it = DomWdeg(f_0); }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::agile::Measure>) -> PhantomData<discsp_models::agile::Measure> { it }
    const fn use_DOM_WDEG() -> discsp_models::agile::Measure { <discsp_models::agile::Measure>::DOM_WDEG }
    fn use_compute_order(a0: discsp_models::agile::Measure, a1: &discsp_problems::LocalProblem, a2: &[discsp_models::agile::Estimate]) -> std::result::Result<discsp_models::ranked_order::RankedOrder, Vec<discsp_problems::VarId>> { <discsp_models::agile::Measure>::compute_order(a0, a1, a2) }
    fn impls_0(it: discsp_models::agile::Measure) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + discsp_models::agile::Heuristic + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__agile__Message {
    use super::PhantomData;
    use discsp_models::agile::Message as _;
    use checker::models::agile::Message as _;
    mod variants_0 { use discsp_models::agile::Message::{Ok, Nogood, AddLink, Order, Stop}; }
    mod variants_1 { use checker::models::agile::Message::{Ok, Nogood, AddLink, Order, Stop}; }
    fn variants(mut it: discsp_models::agile::Message) {
        use discsp_models::agile::Message::*;
        match it {
            Ok(f_0, f_1) => { let _: *const discsp_models::Assignment = &raw const f_0; let _: *const Option<discsp_models::agile::Explanation> = &raw const f_1; it = Ok(f_0, f_1); }
            Nogood(f_0) => { let _: *const discsp_models::Nogood = &raw const f_0; it = Nogood(f_0); }
            AddLink(f_0) => { let _: *const discsp_models::Assignment = &raw const f_0; it = AddLink(f_0); }
            Order(f_0) => { let _: *const std::sync::Arc<discsp_models::ranked_order::RankedOrder> = &raw const f_0; it = Order(f_0); }
            Stop => { it = Stop; }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::agile::Message>) -> PhantomData<discsp_models::agile::Message> { it }
    fn impls_0(it: discsp_models::agile::Message) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::agile::Message) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__agile__Proposal {
    use super::PhantomData;
    use discsp_models::agile::Proposal as _;
    use checker::models::agile::Proposal as _;
    mod variants_0 { use discsp_models::agile::Proposal::{Order, Keep, Draw, Cycle}; }
    mod variants_1 { use checker::models::agile::Proposal::{Order, Keep, Draw, Cycle}; }
    fn variants(mut it: discsp_models::agile::Proposal) {
        use discsp_models::agile::Proposal::*;
        match it {
            Order(f_0) => { let _: *const discsp_models::ranked_order::RankedOrder = &raw const f_0; it = Order(f_0); }
            Keep => { it = Keep; }
            Draw(f_0) => { let _: *const std::num::NonZeroU32 = &raw const f_0; it = Draw(f_0); }
            Cycle(f_0) => { let _: *const Vec<discsp_problems::VarId> = &raw const f_0; it = Cycle(f_0); }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::agile::Proposal>) -> PhantomData<discsp_models::agile::Proposal> { it }
    fn impls_0(it: discsp_models::agile::Proposal) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__agile__REMEMBER_OWED {
    use discsp_models::agile::REMEMBER_OWED as _;
    use checker::models::agile::REMEMBER_OWED as _;
    const _: discsp_models::Repair = discsp_models::agile::REMEMBER_OWED;
    const _: discsp_models::Repair = checker::models::agile::REMEMBER_OWED;
}

mod of_discsp_models__agile__REPAIRS {
    use discsp_models::agile::REPAIRS as _;
    use checker::models::agile::REPAIRS as _;
    const _: &[discsp_models::Repair] = discsp_models::agile::REPAIRS;
    const _: &[discsp_models::Repair] = checker::models::agile::REPAIRS;
}

mod of_discsp_models__agile__RandomOrders {
    use super::PhantomData;
    use discsp_models::agile::RandomOrders as _;
    use checker::models::agile::RandomOrders as _;
    fn fields(mut it: discsp_models::agile::RandomOrders) {
        let discsp_models::agile::RandomOrders { largest: f_largest } = it;
        let _: *const u16 = &raw const f_largest;
        it = discsp_models::agile::RandomOrders { largest: f_largest };
    }
    fn same_0(it: PhantomData<checker::models::agile::RandomOrders>) -> PhantomData<discsp_models::agile::RandomOrders> { it }
    fn impls_0(it: discsp_models::agile::RandomOrders) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + discsp_models::agile::Heuristic + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__agile__State {
    use super::PhantomData;
    use discsp_models::agile::State as _;
    use checker::models::agile::State as _;
    fn fields(mut it: discsp_models::agile::State) {
        let discsp_models::agile::State { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::agile::State>) -> PhantomData<discsp_models::agile::State> { it }
    fn impls_0(it: discsp_models::agile::State) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::agile::State) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__agile__TWO_WAY_LINK {
    use discsp_models::agile::TWO_WAY_LINK as _;
    use checker::models::agile::TWO_WAY_LINK as _;
    const _: discsp_models::Repair = discsp_models::agile::TWO_WAY_LINK;
    const _: discsp_models::Repair = checker::models::agile::TWO_WAY_LINK;
}

mod of_discsp_models__allowance {
    use discsp_models::allowance as _;
    use checker::models::allowance as _;
}

mod of_discsp_models__allowance__Allowance {
    use super::PhantomData;
    use discsp_models::allowance::Allowance as _;
    use checker::models::allowance::Allowance as _;
    fn fields(mut it: discsp_models::allowance::Allowance) {
        let discsp_models::allowance::Allowance { newest: f_newest, credits: f_credits, .. } = it;
        let _: *const smallvec::SmallVec<[(discsp_problems::VarId, u32); 8]> = &raw const f_newest;
        let _: *const smallvec::SmallVec<[discsp_models::allowance::Credit; 2]> = &raw const f_credits;
    }
    fn same_0(it: PhantomData<checker::models::allowance::Allowance>) -> PhantomData<discsp_models::allowance::Allowance> { it }
    fn impls_0(it: discsp_models::allowance::Allowance) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__allowance__Credit {
    use super::PhantomData;
    use discsp_models::allowance::Credit as _;
    use checker::models::allowance::Credit as _;
    fn fields(mut it: discsp_models::allowance::Credit) {
        let discsp_models::allowance::Credit { counter: f_counter, proposals: f_proposals, cue: f_cue } = it;
        let _: *const usize = &raw const f_counter;
        let _: *const u32 = &raw const f_proposals;
        let _: *const Option<discsp_models::Assignment> = &raw const f_cue;
        it = discsp_models::allowance::Credit { counter: f_counter, proposals: f_proposals, cue: f_cue };
    }
    fn same_0(it: PhantomData<checker::models::allowance::Credit>) -> PhantomData<discsp_models::allowance::Credit> { it }
    fn impls_0(it: discsp_models::allowance::Credit) -> impl Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__awc {
    use discsp_models::awc as _;
    use checker::models::awc as _;
}

mod of_discsp_models__awc__Awc {
    use super::PhantomData;
    use discsp_models::awc::Awc as _;
    use checker::models::awc::Awc as _;
    fn fields(mut it: discsp_models::awc::Awc) {
        let discsp_models::awc::Awc { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::awc::Awc>) -> PhantomData<discsp_models::awc::Awc> { it }
    fn use_new(a0: std::sync::Arc<discsp_problems::LocalProblem>) -> discsp_models::awc::Awc { <discsp_models::awc::Awc>::new(a0) }
    fn impls_0(it: discsp_models::awc::Awc) -> impl Clone + Send + Sync + Unpin + discsp_models::Protocol + stateright::actor::Actor<Msg = discsp_models::awc::Message, State = discsp_models::awc::State, Timer = (), Random = (), Storage = ()> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__awc__Message {
    use super::PhantomData;
    use discsp_models::awc::Message as _;
    use checker::models::awc::Message as _;
    mod variants_0 { use discsp_models::awc::Message::{Ok, Nogood, Stop}; }
    mod variants_1 { use checker::models::awc::Message::{Ok, Nogood, Stop}; }
    fn variants(mut it: discsp_models::awc::Message) {
        use discsp_models::awc::Message::*;
        match it {
            Ok(f_0) => { let _: *const discsp_models::Assignment = &raw const f_0; it = Ok(f_0); }
            Nogood(f_0) => { let _: *const discsp_models::Nogood = &raw const f_0; it = Nogood(f_0); }
            Stop => { it = Stop; }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::awc::Message>) -> PhantomData<discsp_models::awc::Message> { it }
    fn impls_0(it: discsp_models::awc::Message) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::awc::Message) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__awc__State {
    use super::PhantomData;
    use discsp_models::awc::State as _;
    use checker::models::awc::State as _;
    fn fields(mut it: discsp_models::awc::State) {
        let discsp_models::awc::State { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::awc::State>) -> PhantomData<discsp_models::awc::State> { it }
    fn impls_0(it: discsp_models::awc::State) -> impl Clone + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::awc::State) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__layers {
    use discsp_models::layers as _;
    use checker::models::layers as _;
}

mod of_discsp_models__layers__Cause {
    use super::PhantomData;
    use discsp_models::layers::Cause as _;
    use checker::models::layers::Cause as _;
    mod variants_0 { use discsp_models::layers::Cause::{Message, Timeout, Random}; }
    mod variants_1 { use checker::models::layers::Cause::{Message, Timeout, Random}; }
    fn variants<M, T, R>(mut it: discsp_models::layers::Cause<M, T, R>) {
        use discsp_models::layers::Cause::*;
        match it {
            Message(f_0, f_1) => { let _: *const stateright::actor::Id = &raw const f_0; let _: *const M = &raw const f_1; it = Message(f_0, f_1); }
            Timeout(f_0) => { let _: *const T = &raw const f_0; it = Timeout(f_0); }
            Random(f_0) => { let _: *const R = &raw const f_0; it = Random(f_0); }
        }
    }
    fn same_0<M, T, R>(it: PhantomData<checker::models::layers::Cause<M, T, R>>) -> PhantomData<discsp_models::layers::Cause<M, T, R>> { it }
    fn impls_0<'de, M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl serde::de::Deserialize<'de> where M: serde::de::Deserialize<'de>, T: serde::de::Deserialize<'de>, R: serde::de::Deserialize<'de> { it }
    fn impls_1<M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl Clone where M: Clone, T: Clone, R: Clone { it }
    fn impls_2<M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl Eq where M: Eq, T: Eq, R: Eq { it }
    fn impls_3<M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl PartialEq where M: PartialEq, T: PartialEq, R: PartialEq { it }
    fn impls_4<M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl Send where M: Send, T: Send, R: Send { it }
    fn impls_5<M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl Sync where M: Sync, T: Sync, R: Sync { it }
    fn impls_6<M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl Unpin where M: Unpin, T: Unpin, R: Unpin { it }
    fn impls_7<M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl serde::ser::Serialize where M: serde::ser::Serialize, T: serde::ser::Serialize, R: serde::ser::Serialize { it }
    fn impls_8<M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl std::fmt::Debug where M: std::fmt::Debug, T: std::fmt::Debug, R: std::fmt::Debug { it }
    fn impls_9<M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl std::panic::RefUnwindSafe where M: std::panic::RefUnwindSafe, T: std::panic::RefUnwindSafe, R: std::panic::RefUnwindSafe { it }
    fn impls_10<M, T, R>(it: discsp_models::layers::Cause<M, T, R>) -> impl std::panic::UnwindSafe where M: std::panic::UnwindSafe, T: std::panic::UnwindSafe, R: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__CauseOf {
    use super::PhantomData;
    use discsp_models::layers::CauseOf as _;
    use checker::models::layers::CauseOf as _;
    fn same_0<A>(it: PhantomData<discsp_models::layers::CauseOf<A>>) -> PhantomData<discsp_models::layers::Cause<<A as stateright::actor::Actor>::Msg, <A as stateright::actor::Actor>::Timer, <A as stateright::actor::Actor>::Random>> where A: stateright::actor::Actor { it }
    fn same_1<A>(it: PhantomData<checker::models::layers::CauseOf<A>>) -> PhantomData<discsp_models::layers::Cause<<A as stateright::actor::Actor>::Msg, <A as stateright::actor::Actor>::Timer, <A as stateright::actor::Actor>::Random>> where A: stateright::actor::Actor { it }
}

mod of_discsp_models__layers__Claims {
    use discsp_models::layers::Claims as _;
    use checker::models::layers::Claims as _;
    fn implies_0<This>(it: This) -> impl stateright::actor::Actor where This: discsp_models::layers::Claims { it }
    fn implies_1<This>(it: This) -> impl checker::models::layers::Claims where This: discsp_models::layers::Claims { it }
    fn use_claimed_value<'this, This>(a0: &'this This, a1: &This::State) -> Option<discsp_problems::Value> where This: discsp_models::layers::Claims { <This as discsp_models::layers::Claims>::claimed_value(a0, a1) }
    fn use_claimed_answer<'a, 'this, This>(a0: &'this This, a1: &'a This::State) -> Option<discsp_models::Answer<'a>> where This: discsp_models::layers::Claims { <This as discsp_models::layers::Claims>::claimed_answer(a0, a1) }
    fn use_claimed_view<'this, This>(a0: &'this This, a1: &This::State, a2: discsp_problems::VarId) -> Option<discsp_problems::Value> where This: discsp_models::layers::Claims { <This as discsp_models::layers::Claims>::claimed_view(a0, a1, a2) }
    fn impls_0<A>(it: discsp_models::layers::acceptance::Acceptance<A>) -> impl discsp_models::layers::Claims where A: discsp_models::layers::Claims { it }
    fn impls_1<P>(it: P) -> impl discsp_models::layers::Claims where P: discsp_models::Protocol { it }
    struct All<Any>(Any);
    impl<Any> discsp_models::layers::Claims for All<Any> where Self: stateright::actor::Actor {
        fn claimed_value(self: &Self, _: &Self::State) -> Option<discsp_problems::Value> { loop {} }
        fn claimed_answer<'a>(self: &Self, _: &'a Self::State) -> Option<discsp_models::Answer<'a>> { loop {} }
        fn claimed_view(self: &Self, _: &Self::State, _: discsp_problems::VarId) -> Option<discsp_problems::Value> { loop {} }
    }
    struct Required<Any>(Any);
    impl<Any> discsp_models::layers::Claims for Required<Any> where Self: stateright::actor::Actor {
        fn claimed_value(self: &Self, _: &Self::State) -> Option<discsp_problems::Value> { loop {} }
        fn claimed_answer<'a>(self: &Self, _: &'a Self::State) -> Option<discsp_models::Answer<'a>> { loop {} }
        fn claimed_view(self: &Self, _: &Self::State, _: discsp_problems::VarId) -> Option<discsp_problems::Value> { loop {} }
    }
}

mod of_discsp_models__layers__acceptance {
    use discsp_models::layers::acceptance as _;
    use checker::models::layers::acceptance as _;
}

mod of_discsp_models__layers__acceptance__Acceptance {
    use super::PhantomData;
    use discsp_models::layers::acceptance::Acceptance as _;
    use discsp_models::layers::Acceptance as _;
    use checker::models::layers::acceptance::Acceptance as _;
    use checker::models::layers::Acceptance as _;
    fn fields<A>(mut it: discsp_models::layers::acceptance::Acceptance<A>) {
        let discsp_models::layers::acceptance::Acceptance { .. } = it;
    }
    fn same_0<A>(it: PhantomData<discsp_models::layers::Acceptance<A>>) -> PhantomData<discsp_models::layers::acceptance::Acceptance<A>> { it }
    fn same_1<A>(it: PhantomData<checker::models::layers::acceptance::Acceptance<A>>) -> PhantomData<discsp_models::layers::acceptance::Acceptance<A>> { it }
    fn same_2<A>(it: PhantomData<checker::models::layers::Acceptance<A>>) -> PhantomData<discsp_models::layers::acceptance::Acceptance<A>> { it }
    fn use_new<A>(a0: A, a1: Option<std::sync::Arc<discsp_problems::LocalProblem>>) -> discsp_models::layers::acceptance::Acceptance<A> where A: discsp_models::layers::Claims { <discsp_models::layers::acceptance::Acceptance<A>>::new(a0, a1) }
    fn impls_0<A>(it: discsp_models::layers::acceptance::Acceptance<A>) -> impl Clone where A: Clone { it }
    fn impls_1<A>(it: discsp_models::layers::acceptance::Acceptance<A>) -> impl Send where A: Send { it }
    fn impls_2<A>(it: discsp_models::layers::acceptance::Acceptance<A>) -> impl Sync where A: Sync { it }
    fn impls_3<A>(it: discsp_models::layers::acceptance::Acceptance<A>) -> impl Unpin where A: Unpin { it }
    fn impls_4<A>(it: discsp_models::layers::acceptance::Acceptance<A>) -> impl discsp_models::layers::Claims + stateright::actor::Actor<Msg = discsp_models::layers::acceptance::Message<<A as stateright::actor::Actor>::Msg>, State = discsp_models::layers::acceptance::State<<A as stateright::actor::Actor>::State>, Timer = <A as stateright::actor::Actor>::Timer, Random = <A as stateright::actor::Actor>::Random, Storage = ()> where A: discsp_models::layers::Claims { it }
    fn impls_5<A>(it: discsp_models::layers::acceptance::Acceptance<A>) -> impl std::fmt::Debug where A: std::fmt::Debug { it }
    fn impls_6<A>(it: discsp_models::layers::acceptance::Acceptance<A>) -> impl std::panic::RefUnwindSafe where A: std::panic::RefUnwindSafe { it }
    fn impls_7<A>(it: discsp_models::layers::acceptance::Acceptance<A>) -> impl std::panic::UnwindSafe where A: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__acceptance__Accepted {
    use super::PhantomData;
    use discsp_models::layers::acceptance::Accepted as _;
    use checker::models::layers::acceptance::Accepted as _;
    fn fields(mut it: discsp_models::layers::acceptance::Accepted) {
        let discsp_models::layers::acceptance::Accepted { values: f_values, scopes: f_scopes } = it;
        let _: *const std::collections::BTreeMap<discsp_problems::VarId, discsp_problems::Value> = &raw const f_values;
        let _: *const std::collections::BTreeMap<Vec<discsp_problems::VarId>, bool> = &raw const f_scopes;
        it = discsp_models::layers::acceptance::Accepted { values: f_values, scopes: f_scopes };
    }
    fn same_0(it: PhantomData<checker::models::layers::acceptance::Accepted>) -> PhantomData<discsp_models::layers::acceptance::Accepted> { it }
    fn impls_0(it: discsp_models::layers::acceptance::Accepted) -> impl Clone + Default + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::layers::acceptance::Accepted) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__layers__acceptance__Message {
    use super::PhantomData;
    use discsp_models::layers::acceptance::Message as _;
    use checker::models::layers::acceptance::Message as _;
    mod variants_0 { use discsp_models::layers::acceptance::Message::{Inner, Accepted}; }
    mod variants_1 { use checker::models::layers::acceptance::Message::{Inner, Accepted}; }
    fn variants<M>(mut it: discsp_models::layers::acceptance::Message<M>) {
        use discsp_models::layers::acceptance::Message::*;
        match it {
            Inner(f_0) => { let _: *const M = &raw const f_0; it = Inner(f_0); }
            Accepted(f_0) => { let _: *const std::sync::Arc<discsp_models::layers::acceptance::Accepted> = &raw const f_0; it = Accepted(f_0); }
        }
    }
    fn same_0<M>(it: PhantomData<checker::models::layers::acceptance::Message<M>>) -> PhantomData<discsp_models::layers::acceptance::Message<M>> { it }
    fn impls_0<'de, M>(it: discsp_models::layers::acceptance::Message<M>) -> impl serde::de::Deserialize<'de> where M: serde::de::Deserialize<'de> { it }
    fn impls_1<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl Clone where M: Clone { it }
    fn impls_2<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl Eq where M: Eq { it }
    fn impls_3<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl Ord where M: Ord { it }
    fn impls_4<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl PartialEq where M: PartialEq { it }
    fn impls_5<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl PartialOrd where M: PartialOrd { it }
    fn impls_6<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl Send where M: Send { it }
    fn impls_7<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl Sync where M: Sync { it }
    fn impls_8<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl Unpin where M: Unpin { it }
    fn impls_9<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl serde::ser::Serialize where M: serde::ser::Serialize { it }
    fn impls_10<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl std::fmt::Debug where M: std::fmt::Debug { it }
    fn impls_11<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl std::hash::Hash where M: std::hash::Hash { it }
    fn impls_12<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl std::panic::RefUnwindSafe where M: std::panic::RefUnwindSafe { it }
    fn impls_13<M>(it: discsp_models::layers::acceptance::Message<M>) -> impl std::panic::UnwindSafe where M: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__acceptance__State {
    use super::PhantomData;
    use discsp_models::layers::acceptance::State as _;
    use checker::models::layers::acceptance::State as _;
    fn fields<S>(mut it: discsp_models::layers::acceptance::State<S>) {
        let discsp_models::layers::acceptance::State { inner: f_inner, .. } = it;
        let _: *const S = &raw const f_inner;
    }
    fn same_0<S>(it: PhantomData<checker::models::layers::acceptance::State<S>>) -> PhantomData<discsp_models::layers::acceptance::State<S>> { it }
    fn impls_0<'de, S>(it: discsp_models::layers::acceptance::State<S>) -> impl serde::de::Deserialize<'de> where S: serde::de::Deserialize<'de> { it }
    fn impls_1<S>(it: discsp_models::layers::acceptance::State<S>) -> impl Clone where S: Clone { it }
    fn impls_2<S>(it: discsp_models::layers::acceptance::State<S>) -> impl Eq where S: Eq { it }
    fn impls_3<S>(it: discsp_models::layers::acceptance::State<S>) -> impl PartialEq where S: PartialEq { it }
    fn impls_4<S>(it: discsp_models::layers::acceptance::State<S>) -> impl Send where S: Send { it }
    fn impls_5<S>(it: discsp_models::layers::acceptance::State<S>) -> impl Sync where S: Sync { it }
    fn impls_6<S>(it: discsp_models::layers::acceptance::State<S>) -> impl Unpin where S: Unpin { it }
    fn impls_7<S>(it: discsp_models::layers::acceptance::State<S>) -> impl serde::ser::Serialize where S: serde::ser::Serialize { it }
    fn impls_8<S>(it: discsp_models::layers::acceptance::State<S>) -> impl std::fmt::Debug where S: std::fmt::Debug { it }
    fn impls_9<S>(it: discsp_models::layers::acceptance::State<S>) -> impl std::hash::Hash where S: std::hash::Hash { it }
    fn impls_10<S>(it: discsp_models::layers::acceptance::State<S>) -> impl std::panic::RefUnwindSafe where S: std::panic::RefUnwindSafe { it }
    fn impls_11<S>(it: discsp_models::layers::acceptance::State<S>) -> impl std::panic::UnwindSafe where S: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__link {
    use discsp_models::layers::link as _;
    use checker::models::layers::link as _;
}

mod of_discsp_models__layers__link__Link {
    use super::PhantomData;
    use discsp_models::layers::link::Link as _;
    use discsp_models::layers::Link as _;
    use checker::models::layers::link::Link as _;
    use checker::models::layers::Link as _;
    fn fields<A>(mut it: discsp_models::layers::link::Link<A>) {
        let discsp_models::layers::link::Link { .. } = it;
    }
    fn same_0<A>(it: PhantomData<discsp_models::layers::Link<A>>) -> PhantomData<discsp_models::layers::link::Link<A>> { it }
    fn same_1<A>(it: PhantomData<checker::models::layers::link::Link<A>>) -> PhantomData<discsp_models::layers::link::Link<A>> { it }
    fn same_2<A>(it: PhantomData<checker::models::layers::Link<A>>) -> PhantomData<discsp_models::layers::link::Link<A>> { it }
    fn use_new<A>(a0: A, a1: usize, a2: std::time::Duration, a3: std::time::Duration) -> discsp_models::layers::link::Link<A> where A: stateright::actor::Actor { <discsp_models::layers::link::Link<A>>::new(a0, a1, a2, a3) }
    fn impls_0<A>(it: discsp_models::layers::link::Link<A>) -> impl Clone where A: Clone { it }
    fn impls_1<A>(it: discsp_models::layers::link::Link<A>) -> impl Send where A: Send { it }
    fn impls_2<A>(it: discsp_models::layers::link::Link<A>) -> impl Sync where A: Sync { it }
    fn impls_3<A>(it: discsp_models::layers::link::Link<A>) -> impl Unpin where A: Unpin { it }
    fn impls_4<A>(it: discsp_models::layers::link::Link<A>) -> impl stateright::actor::Actor<Msg = discsp_models::layers::link::Packet<<A as stateright::actor::Actor>::Msg>, State = discsp_models::layers::link::State<<A as stateright::actor::Actor>::State, <A as stateright::actor::Actor>::Msg>, Timer = discsp_models::layers::link::Timer<<A as stateright::actor::Actor>::Timer>, Random = <A as stateright::actor::Actor>::Random, Storage = ()> where A: stateright::actor::Actor { it }
    fn impls_5<A>(it: discsp_models::layers::link::Link<A>) -> impl std::fmt::Debug where A: std::fmt::Debug { it }
    fn impls_6<A>(it: discsp_models::layers::link::Link<A>) -> impl std::panic::RefUnwindSafe where A: std::panic::RefUnwindSafe { it }
    fn impls_7<A>(it: discsp_models::layers::link::Link<A>) -> impl std::panic::UnwindSafe where A: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__link__Packet {
    use super::PhantomData;
    use discsp_models::layers::link::Packet as _;
    use checker::models::layers::link::Packet as _;
    mod variants_0 { use discsp_models::layers::link::Packet::{Data, Ack}; }
    mod variants_1 { use checker::models::layers::link::Packet::{Data, Ack}; }
    fn variants<M>(mut it: discsp_models::layers::link::Packet<M>) {
        use discsp_models::layers::link::Packet::*;
        match it {
            Data(f_0, f_1) => { let _: *const u64 = &raw const f_0; let _: *const M = &raw const f_1; it = Data(f_0, f_1); }
            Ack(f_0) => { let _: *const u64 = &raw const f_0; it = Ack(f_0); }
        }
    }
    fn same_0<M>(it: PhantomData<checker::models::layers::link::Packet<M>>) -> PhantomData<discsp_models::layers::link::Packet<M>> { it }
    fn impls_0<'de, M>(it: discsp_models::layers::link::Packet<M>) -> impl serde::de::Deserialize<'de> where M: serde::de::Deserialize<'de> { it }
    fn impls_1<M>(it: discsp_models::layers::link::Packet<M>) -> impl Clone where M: Clone { it }
    fn impls_2<M>(it: discsp_models::layers::link::Packet<M>) -> impl Eq where M: Eq { it }
    fn impls_3<M>(it: discsp_models::layers::link::Packet<M>) -> impl Ord where M: Ord { it }
    fn impls_4<M>(it: discsp_models::layers::link::Packet<M>) -> impl PartialEq where M: PartialEq { it }
    fn impls_5<M>(it: discsp_models::layers::link::Packet<M>) -> impl PartialOrd where M: PartialOrd { it }
    fn impls_6<M>(it: discsp_models::layers::link::Packet<M>) -> impl Send where M: Send { it }
    fn impls_7<M>(it: discsp_models::layers::link::Packet<M>) -> impl Sync where M: Sync { it }
    fn impls_8<M>(it: discsp_models::layers::link::Packet<M>) -> impl Unpin where M: Unpin { it }
    fn impls_9<M>(it: discsp_models::layers::link::Packet<M>) -> impl serde::ser::Serialize where M: serde::ser::Serialize { it }
    fn impls_10<M>(it: discsp_models::layers::link::Packet<M>) -> impl std::fmt::Debug where M: std::fmt::Debug { it }
    fn impls_11<M>(it: discsp_models::layers::link::Packet<M>) -> impl std::hash::Hash where M: std::hash::Hash { it }
    fn impls_12<M>(it: discsp_models::layers::link::Packet<M>) -> impl std::panic::RefUnwindSafe where M: std::panic::RefUnwindSafe { it }
    fn impls_13<M>(it: discsp_models::layers::link::Packet<M>) -> impl std::panic::UnwindSafe where M: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__link__State {
    use super::PhantomData;
    use discsp_models::layers::link::State as _;
    use checker::models::layers::link::State as _;
    fn fields<S, M>(mut it: discsp_models::layers::link::State<S, M>) {
        let discsp_models::layers::link::State { inner: f_inner, .. } = it;
        let _: *const S = &raw const f_inner;
    }
    fn same_0<S, M>(it: PhantomData<checker::models::layers::link::State<S, M>>) -> PhantomData<discsp_models::layers::link::State<S, M>> { it }
    fn use_backlog<'this, S, M>(a0: &'this discsp_models::layers::link::State<S, M>) -> usize { <discsp_models::layers::link::State<S, M>>::backlog(a0) }
    fn use_reset<'this, S, M>(a0: &'this mut discsp_models::layers::link::State<S, M>, a1: stateright::actor::Id) { <discsp_models::layers::link::State<S, M>>::reset(a0, a1) }
    fn impls_0<'de, S, M>(it: discsp_models::layers::link::State<S, M>) -> impl serde::de::Deserialize<'de> where S: serde::de::Deserialize<'de>, M: serde::de::Deserialize<'de> { it }
    fn impls_1<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl Clone where S: Clone, M: Clone { it }
    fn impls_2<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl Eq where S: Eq, M: Eq { it }
    fn impls_3<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl PartialEq where S: PartialEq, M: PartialEq { it }
    fn impls_4<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl Send where S: Send, M: Send { it }
    fn impls_5<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl Sync where S: Sync, M: Sync { it }
    fn impls_6<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl Unpin where S: Unpin { it }
    fn impls_7<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl serde::ser::Serialize where S: serde::ser::Serialize, M: serde::ser::Serialize { it }
    fn impls_8<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl std::fmt::Debug where S: std::fmt::Debug, M: std::fmt::Debug { it }
    fn impls_9<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl std::hash::Hash where S: std::hash::Hash, M: std::hash::Hash { it }
    fn impls_10<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl std::panic::RefUnwindSafe where S: std::panic::RefUnwindSafe, M: std::panic::RefUnwindSafe { it }
    fn impls_11<S, M>(it: discsp_models::layers::link::State<S, M>) -> impl std::panic::UnwindSafe where S: std::panic::UnwindSafe, M: std::panic::RefUnwindSafe { it }
}

mod of_discsp_models__layers__link__Timer {
    use super::PhantomData;
    use discsp_models::layers::link::Timer as _;
    use checker::models::layers::link::Timer as _;
    mod variants_0 { use discsp_models::layers::link::Timer::{Resend, Inner}; }
    mod variants_1 { use checker::models::layers::link::Timer::{Resend, Inner}; }
    fn variants<T>(mut it: discsp_models::layers::link::Timer<T>) {
        use discsp_models::layers::link::Timer::*;
        match it {
            Resend(f_0) => { let _: *const stateright::actor::Id = &raw const f_0; it = Resend(f_0); }
            Inner(f_0) => { let _: *const T = &raw const f_0; it = Inner(f_0); }
        }
    }
    fn same_0<T>(it: PhantomData<checker::models::layers::link::Timer<T>>) -> PhantomData<discsp_models::layers::link::Timer<T>> { it }
    fn impls_0<'de, T>(it: discsp_models::layers::link::Timer<T>) -> impl serde::de::Deserialize<'de> where T: serde::de::Deserialize<'de> { it }
    fn impls_1<T>(it: discsp_models::layers::link::Timer<T>) -> impl Clone where T: Clone { it }
    fn impls_2<T>(it: discsp_models::layers::link::Timer<T>) -> impl Eq where T: Eq { it }
    fn impls_3<T>(it: discsp_models::layers::link::Timer<T>) -> impl Ord where T: Ord { it }
    fn impls_4<T>(it: discsp_models::layers::link::Timer<T>) -> impl PartialEq where T: PartialEq { it }
    fn impls_5<T>(it: discsp_models::layers::link::Timer<T>) -> impl PartialOrd where T: PartialOrd { it }
    fn impls_6<T>(it: discsp_models::layers::link::Timer<T>) -> impl Send where T: Send { it }
    fn impls_7<T>(it: discsp_models::layers::link::Timer<T>) -> impl Sync where T: Sync { it }
    fn impls_8<T>(it: discsp_models::layers::link::Timer<T>) -> impl Unpin where T: Unpin { it }
    fn impls_9<T>(it: discsp_models::layers::link::Timer<T>) -> impl serde::ser::Serialize where T: serde::ser::Serialize { it }
    fn impls_10<T>(it: discsp_models::layers::link::Timer<T>) -> impl std::fmt::Debug where T: std::fmt::Debug { it }
    fn impls_11<T>(it: discsp_models::layers::link::Timer<T>) -> impl std::hash::Hash where T: std::hash::Hash { it }
    fn impls_12<T>(it: discsp_models::layers::link::Timer<T>) -> impl std::panic::RefUnwindSafe where T: std::panic::RefUnwindSafe { it }
    fn impls_13<T>(it: discsp_models::layers::link::Timer<T>) -> impl std::panic::UnwindSafe where T: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__relay {
    use discsp_models::layers::relay as _;
    use checker::models::layers::relay as _;
    fn call_0<A, W>(a0: stateright::actor::Out<A>, a1: &mut stateright::actor::Out<W>, a2: impl Fn(A::Timer) -> W::Timer) -> Vec<(stateright::actor::Id, A::Msg)> where A: stateright::actor::Actor, W: stateright::actor::Actor<Random = A::Random> { discsp_models::layers::relay::<A, W>(a0, a1, a2) }
    fn call_1<A, W>(a0: stateright::actor::Out<A>, a1: &mut stateright::actor::Out<W>, a2: impl Fn(A::Timer) -> W::Timer) -> Vec<(stateright::actor::Id, A::Msg)> where A: stateright::actor::Actor, W: stateright::actor::Actor<Random = A::Random> { checker::models::layers::relay::<A, W>(a0, a1, a2) }
}

mod of_discsp_models__layers__run {
    use discsp_models::layers::run as _;
    use checker::models::layers::run as _;
    fn call_0<A>(a0: &A, a1: stateright::actor::Id, a2: &mut A::State, a3: discsp_models::layers::CauseOf<A>) -> stateright::actor::Out<A> where A: stateright::actor::Actor { discsp_models::layers::run::<A>(a0, a1, a2, a3) }
    fn call_1<A>(a0: &A, a1: stateright::actor::Id, a2: &mut A::State, a3: discsp_models::layers::CauseOf<A>) -> stateright::actor::Out<A> where A: stateright::actor::Actor { checker::models::layers::run::<A>(a0, a1, a2, a3) }
}

mod of_discsp_models__layers__split {
    use discsp_models::layers::split as _;
    use checker::models::layers::split as _;
}

mod of_discsp_models__layers__split__Piece {
    use super::PhantomData;
    use discsp_models::layers::split::Piece as _;
    use checker::models::layers::split::Piece as _;
    fn fields(mut it: discsp_models::layers::split::Piece) {
        let discsp_models::layers::split::Piece { is_last: f_is_last, bytes: f_bytes } = it;
        let _: *const bool = &raw const f_is_last;
        let _: *const Vec<u8> = &raw const f_bytes;
        it = discsp_models::layers::split::Piece { is_last: f_is_last, bytes: f_bytes };
    }
    fn same_0(it: PhantomData<checker::models::layers::split::Piece>) -> PhantomData<discsp_models::layers::split::Piece> { it }
    fn impls_0(it: discsp_models::layers::split::Piece) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::layers::split::Piece) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__layers__split__Split {
    use super::PhantomData;
    use discsp_models::layers::split::Split as _;
    use discsp_models::layers::Split as _;
    use checker::models::layers::split::Split as _;
    use checker::models::layers::Split as _;
    fn fields<A>(mut it: discsp_models::layers::split::Split<A>) {
        let discsp_models::layers::split::Split { .. } = it;
    }
    fn same_0<A>(it: PhantomData<discsp_models::layers::Split<A>>) -> PhantomData<discsp_models::layers::split::Split<A>> { it }
    fn same_1<A>(it: PhantomData<checker::models::layers::split::Split<A>>) -> PhantomData<discsp_models::layers::split::Split<A>> { it }
    fn same_2<A>(it: PhantomData<checker::models::layers::Split<A>>) -> PhantomData<discsp_models::layers::split::Split<A>> { it }
    fn use_new<A>(a0: A, a1: usize) -> discsp_models::layers::split::Split<A> where A: stateright::actor::Actor<Msg: serde::ser::Serialize + serde::de::DeserializeOwned> { <discsp_models::layers::split::Split<A>>::new(a0, a1) }
    fn impls_0<A>(it: discsp_models::layers::split::Split<A>) -> impl Clone where A: Clone { it }
    fn impls_1<A>(it: discsp_models::layers::split::Split<A>) -> impl Send where A: Send { it }
    fn impls_2<A>(it: discsp_models::layers::split::Split<A>) -> impl Sync where A: Sync { it }
    fn impls_3<A>(it: discsp_models::layers::split::Split<A>) -> impl Unpin where A: Unpin { it }
    fn impls_4<A>(it: discsp_models::layers::split::Split<A>) -> impl stateright::actor::Actor<Msg = discsp_models::layers::split::Piece, State = discsp_models::layers::split::State<<A as stateright::actor::Actor>::State>, Timer = <A as stateright::actor::Actor>::Timer, Random = <A as stateright::actor::Actor>::Random, Storage = ()> where A: stateright::actor::Actor<Msg: serde::ser::Serialize + serde::de::DeserializeOwned> { it }
    fn impls_5<A>(it: discsp_models::layers::split::Split<A>) -> impl std::fmt::Debug where A: std::fmt::Debug { it }
    fn impls_6<A>(it: discsp_models::layers::split::Split<A>) -> impl std::panic::RefUnwindSafe where A: std::panic::RefUnwindSafe { it }
    fn impls_7<A>(it: discsp_models::layers::split::Split<A>) -> impl std::panic::UnwindSafe where A: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__split__State {
    use super::PhantomData;
    use discsp_models::layers::split::State as _;
    use checker::models::layers::split::State as _;
    fn fields<S>(mut it: discsp_models::layers::split::State<S>) {
        let discsp_models::layers::split::State { inner: f_inner, garbled: f_garbled, .. } = it;
        let _: *const S = &raw const f_inner;
        let _: *const Option<stateright::actor::Id> = &raw const f_garbled;
    }
    fn same_0<S>(it: PhantomData<checker::models::layers::split::State<S>>) -> PhantomData<discsp_models::layers::split::State<S>> { it }
    fn use_reset<'this, S>(a0: &'this mut discsp_models::layers::split::State<S>, a1: stateright::actor::Id) { <discsp_models::layers::split::State<S>>::reset(a0, a1) }
    fn impls_0<'de, S>(it: discsp_models::layers::split::State<S>) -> impl serde::de::Deserialize<'de> where S: serde::de::Deserialize<'de> { it }
    fn impls_1<S>(it: discsp_models::layers::split::State<S>) -> impl Clone where S: Clone { it }
    fn impls_2<S>(it: discsp_models::layers::split::State<S>) -> impl Eq where S: Eq { it }
    fn impls_3<S>(it: discsp_models::layers::split::State<S>) -> impl PartialEq where S: PartialEq { it }
    fn impls_4<S>(it: discsp_models::layers::split::State<S>) -> impl Send where S: Send { it }
    fn impls_5<S>(it: discsp_models::layers::split::State<S>) -> impl Sync where S: Sync { it }
    fn impls_6<S>(it: discsp_models::layers::split::State<S>) -> impl Unpin where S: Unpin { it }
    fn impls_7<S>(it: discsp_models::layers::split::State<S>) -> impl serde::ser::Serialize where S: serde::ser::Serialize { it }
    fn impls_8<S>(it: discsp_models::layers::split::State<S>) -> impl std::fmt::Debug where S: std::fmt::Debug { it }
    fn impls_9<S>(it: discsp_models::layers::split::State<S>) -> impl std::hash::Hash where S: std::hash::Hash { it }
    fn impls_10<S>(it: discsp_models::layers::split::State<S>) -> impl std::panic::RefUnwindSafe where S: std::panic::RefUnwindSafe { it }
    fn impls_11<S>(it: discsp_models::layers::split::State<S>) -> impl std::panic::UnwindSafe where S: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__start {
    use discsp_models::layers::start as _;
    use checker::models::layers::start as _;
    fn call_0<A>(a0: &A, a1: stateright::actor::Id) -> (A::State, stateright::actor::Out<A>) where A: stateright::actor::Actor { discsp_models::layers::start::<A>(a0, a1) }
    fn call_1<A>(a0: &A, a1: stateright::actor::Id) -> (A::State, stateright::actor::Out<A>) where A: stateright::actor::Actor { checker::models::layers::start::<A>(a0, a1) }
}

mod of_discsp_models__layers__termination {
    use discsp_models::layers::termination as _;
    use checker::models::layers::termination as _;
}

mod of_discsp_models__layers__termination__Message {
    use super::PhantomData;
    use discsp_models::layers::termination::Message as _;
    use checker::models::layers::termination::Message as _;
    mod variants_0 { use discsp_models::layers::termination::Message::{Inner, Report, Concluded, Announce, Rejoined}; }
    mod variants_1 { use checker::models::layers::termination::Message::{Inner, Report, Concluded, Announce, Rejoined}; }
    fn variants<M>(mut it: discsp_models::layers::termination::Message<M>) {
        use discsp_models::layers::termination::Message::*;
        match it {
            Inner(f_0) => { let _: *const M = &raw const f_0; it = Inner(f_0); }
            Report(f_0) => { let _: *const std::sync::Arc<discsp_models::layers::termination::Report> = &raw const f_0; it = Report(f_0); }
            Concluded(f_0) => { let _: *const discsp_models::layers::termination::Outcome = &raw const f_0; it = Concluded(f_0); }
            Announce(f_0) => { let _: *const discsp_models::layers::termination::Outcome = &raw const f_0; it = Announce(f_0); }
            Rejoined => { it = Rejoined; }
        }
    }
    fn same_0<M>(it: PhantomData<checker::models::layers::termination::Message<M>>) -> PhantomData<discsp_models::layers::termination::Message<M>> { it }
    fn impls_0<'de, M>(it: discsp_models::layers::termination::Message<M>) -> impl serde::de::Deserialize<'de> where M: serde::de::Deserialize<'de> { it }
    fn impls_1<M>(it: discsp_models::layers::termination::Message<M>) -> impl Clone where M: Clone { it }
    fn impls_2<M>(it: discsp_models::layers::termination::Message<M>) -> impl Eq where M: Eq { it }
    fn impls_3<M>(it: discsp_models::layers::termination::Message<M>) -> impl Ord where M: Ord { it }
    fn impls_4<M>(it: discsp_models::layers::termination::Message<M>) -> impl PartialEq where M: PartialEq { it }
    fn impls_5<M>(it: discsp_models::layers::termination::Message<M>) -> impl PartialOrd where M: PartialOrd { it }
    fn impls_6<M>(it: discsp_models::layers::termination::Message<M>) -> impl Send where M: Send { it }
    fn impls_7<M>(it: discsp_models::layers::termination::Message<M>) -> impl Sync where M: Sync { it }
    fn impls_8<M>(it: discsp_models::layers::termination::Message<M>) -> impl Unpin where M: Unpin { it }
    fn impls_9<M>(it: discsp_models::layers::termination::Message<M>) -> impl serde::ser::Serialize where M: serde::ser::Serialize { it }
    fn impls_10<M>(it: discsp_models::layers::termination::Message<M>) -> impl std::fmt::Debug where M: std::fmt::Debug { it }
    fn impls_11<M>(it: discsp_models::layers::termination::Message<M>) -> impl std::hash::Hash where M: std::hash::Hash { it }
    fn impls_12<M>(it: discsp_models::layers::termination::Message<M>) -> impl std::panic::RefUnwindSafe where M: std::panic::RefUnwindSafe { it }
    fn impls_13<M>(it: discsp_models::layers::termination::Message<M>) -> impl std::panic::UnwindSafe where M: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__termination__Outcome {
    use super::PhantomData;
    use discsp_models::layers::termination::Outcome as _;
    use discsp_models::layers::Outcome as _;
    use checker::models::layers::termination::Outcome as _;
    use checker::models::layers::Outcome as _;
    mod variants_0 { use discsp_models::layers::termination::Outcome::{Solution, NoSolution, NoAnswer}; }
    mod variants_1 { use discsp_models::layers::Outcome::{Solution, NoSolution, NoAnswer}; }
    mod variants_2 { use checker::models::layers::termination::Outcome::{Solution, NoSolution, NoAnswer}; }
    mod variants_3 { use checker::models::layers::Outcome::{Solution, NoSolution, NoAnswer}; }
    fn variants(mut it: discsp_models::layers::termination::Outcome) {
        use discsp_models::layers::termination::Outcome::*;
        match it {
            Solution(f_0) => { let _: *const Vec<discsp_problems::Value> = &raw const f_0; it = Solution(f_0); }
            NoSolution => { it = NoSolution; }
            NoAnswer => { it = NoAnswer; }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<discsp_models::layers::Outcome>) -> PhantomData<discsp_models::layers::termination::Outcome> { it }
    fn same_1(it: PhantomData<checker::models::layers::termination::Outcome>) -> PhantomData<discsp_models::layers::termination::Outcome> { it }
    fn same_2(it: PhantomData<checker::models::layers::Outcome>) -> PhantomData<discsp_models::layers::termination::Outcome> { it }
    fn impls_0(it: discsp_models::layers::termination::Outcome) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::layers::termination::Outcome) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__layers__termination__Report {
    use super::PhantomData;
    use discsp_models::layers::termination::Report as _;
    use checker::models::layers::termination::Report as _;
    fn fields(mut it: discsp_models::layers::termination::Report) {
        let discsp_models::layers::termination::Report { sent: f_sent, received: f_received, value: f_value } = it;
        let _: *const std::collections::BTreeMap<stateright::actor::Id, u64> = &raw const f_sent;
        let _: *const std::collections::BTreeMap<stateright::actor::Id, u64> = &raw const f_received;
        let _: *const Option<discsp_problems::Value> = &raw const f_value;
        it = discsp_models::layers::termination::Report { sent: f_sent, received: f_received, value: f_value };
    }
    fn same_0(it: PhantomData<checker::models::layers::termination::Report>) -> PhantomData<discsp_models::layers::termination::Report> { it }
    fn impls_0(it: discsp_models::layers::termination::Report) -> impl Clone + Default + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::layers::termination::Report) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__layers__termination__State {
    use super::PhantomData;
    use discsp_models::layers::termination::State as _;
    use checker::models::layers::termination::State as _;
    fn fields<S, T>(mut it: discsp_models::layers::termination::State<S, T>) where T: Ord {
        let discsp_models::layers::termination::State { inner: f_inner, outcome: f_outcome, .. } = it;
        let _: *const S = &raw const f_inner;
        let _: *const Option<discsp_models::layers::termination::Outcome> = &raw const f_outcome;
    }
    fn same_0<S, T>(it: PhantomData<checker::models::layers::termination::State<S, T>>) -> PhantomData<discsp_models::layers::termination::State<S, T>> where T: Ord { it }
    fn impls_0<'de, S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl serde::de::Deserialize<'de> where S: serde::de::Deserialize<'de>, T: serde::de::Deserialize<'de> + Ord { it }
    fn impls_1<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl Clone where S: Clone, T: Clone, T: Ord { it }
    fn impls_2<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl Eq where S: Eq, T: Eq, T: Ord { it }
    fn impls_3<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl PartialEq where S: PartialEq, T: PartialEq, T: Ord { it }
    fn impls_4<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl Send where S: Send, T: Send, T: Ord { it }
    fn impls_5<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl Sync where S: Sync, T: Sync, T: Ord { it }
    fn impls_6<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl Unpin where S: Unpin, T: Ord { it }
    fn impls_7<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl serde::ser::Serialize where S: serde::ser::Serialize, T: serde::ser::Serialize + Ord { it }
    fn impls_8<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl std::fmt::Debug where S: std::fmt::Debug, T: std::fmt::Debug, T: Ord { it }
    fn impls_9<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl std::hash::Hash where S: std::hash::Hash, T: std::hash::Hash, T: Ord { it }
    fn impls_10<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl std::panic::RefUnwindSafe where S: std::panic::RefUnwindSafe, T: std::panic::RefUnwindSafe, T: Ord { it }
    fn impls_11<S, T>(it: discsp_models::layers::termination::State<S, T>) -> impl std::panic::UnwindSafe where S: std::panic::UnwindSafe, T: std::panic::RefUnwindSafe, T: Ord { it }
}

mod of_discsp_models__layers__termination__Termination {
    use super::PhantomData;
    use discsp_models::layers::termination::Termination as _;
    use discsp_models::layers::Termination as _;
    use checker::models::layers::termination::Termination as _;
    use checker::models::layers::Termination as _;
    fn fields<A>(mut it: discsp_models::layers::termination::Termination<A>) {
        let discsp_models::layers::termination::Termination { .. } = it;
    }
    fn same_0<A>(it: PhantomData<discsp_models::layers::Termination<A>>) -> PhantomData<discsp_models::layers::termination::Termination<A>> { it }
    fn same_1<A>(it: PhantomData<checker::models::layers::termination::Termination<A>>) -> PhantomData<discsp_models::layers::termination::Termination<A>> { it }
    fn same_2<A>(it: PhantomData<checker::models::layers::Termination<A>>) -> PhantomData<discsp_models::layers::termination::Termination<A>> { it }
    fn use_new<A>(a0: A, a1: usize) -> discsp_models::layers::termination::Termination<A> where A: discsp_models::layers::Claims<Timer: Ord> { <discsp_models::layers::termination::Termination<A>>::new(a0, a1) }
    fn use_forgetful<A>(a0: discsp_models::layers::termination::Termination<A>, a1: bool) -> discsp_models::layers::termination::Termination<A> where A: discsp_models::layers::Claims<Timer: Ord> { <discsp_models::layers::termination::Termination<A>>::forgetful(a0, a1) }
    fn impls_0<A>(it: discsp_models::layers::termination::Termination<A>) -> impl Clone where A: Clone { it }
    fn impls_1<A>(it: discsp_models::layers::termination::Termination<A>) -> impl Send where A: Send { it }
    fn impls_2<A>(it: discsp_models::layers::termination::Termination<A>) -> impl Sync where A: Sync { it }
    fn impls_3<A>(it: discsp_models::layers::termination::Termination<A>) -> impl Unpin where A: Unpin { it }
    fn impls_4<A>(it: discsp_models::layers::termination::Termination<A>) -> impl stateright::actor::Actor<Msg = discsp_models::layers::termination::Message<<A as stateright::actor::Actor>::Msg>, State = discsp_models::layers::termination::State<<A as stateright::actor::Actor>::State, <A as stateright::actor::Actor>::Timer>, Timer = discsp_models::layers::termination::Timer<<A as stateright::actor::Actor>::Timer>, Random = (String, <A as stateright::actor::Actor>::Random), Storage = ()> where A: discsp_models::layers::Claims<Timer: Ord> { it }
    fn impls_5<A>(it: discsp_models::layers::termination::Termination<A>) -> impl std::fmt::Debug where A: std::fmt::Debug { it }
    fn impls_6<A>(it: discsp_models::layers::termination::Termination<A>) -> impl std::panic::RefUnwindSafe where A: std::panic::RefUnwindSafe { it }
    fn impls_7<A>(it: discsp_models::layers::termination::Termination<A>) -> impl std::panic::UnwindSafe where A: std::panic::UnwindSafe { it }
}

mod of_discsp_models__layers__termination__Timer {
    use super::PhantomData;
    use discsp_models::layers::termination::Timer as _;
    use checker::models::layers::termination::Timer as _;
    mod variants_0 { use discsp_models::layers::termination::Timer::{Calm, Inner}; }
    mod variants_1 { use checker::models::layers::termination::Timer::{Calm, Inner}; }
    fn variants<T>(mut it: discsp_models::layers::termination::Timer<T>) {
        use discsp_models::layers::termination::Timer::*;
        match it {
            Calm => { it = Calm; }
            Inner(f_0) => { let _: *const T = &raw const f_0; it = Inner(f_0); }
        }
    }
    fn same_0<T>(it: PhantomData<checker::models::layers::termination::Timer<T>>) -> PhantomData<discsp_models::layers::termination::Timer<T>> { it }
    fn impls_0<'de, T>(it: discsp_models::layers::termination::Timer<T>) -> impl serde::de::Deserialize<'de> where T: serde::de::Deserialize<'de> { it }
    fn impls_1<T>(it: discsp_models::layers::termination::Timer<T>) -> impl Clone where T: Clone { it }
    fn impls_2<T>(it: discsp_models::layers::termination::Timer<T>) -> impl Eq where T: Eq { it }
    fn impls_3<T>(it: discsp_models::layers::termination::Timer<T>) -> impl Ord where T: Ord { it }
    fn impls_4<T>(it: discsp_models::layers::termination::Timer<T>) -> impl PartialEq where T: PartialEq { it }
    fn impls_5<T>(it: discsp_models::layers::termination::Timer<T>) -> impl PartialOrd where T: PartialOrd { it }
    fn impls_6<T>(it: discsp_models::layers::termination::Timer<T>) -> impl Send where T: Send { it }
    fn impls_7<T>(it: discsp_models::layers::termination::Timer<T>) -> impl Sync where T: Sync { it }
    fn impls_8<T>(it: discsp_models::layers::termination::Timer<T>) -> impl Unpin where T: Unpin { it }
    fn impls_9<T>(it: discsp_models::layers::termination::Timer<T>) -> impl serde::ser::Serialize where T: serde::ser::Serialize { it }
    fn impls_10<T>(it: discsp_models::layers::termination::Timer<T>) -> impl std::fmt::Debug where T: std::fmt::Debug { it }
    fn impls_11<T>(it: discsp_models::layers::termination::Timer<T>) -> impl std::hash::Hash where T: std::hash::Hash { it }
    fn impls_12<T>(it: discsp_models::layers::termination::Timer<T>) -> impl std::panic::RefUnwindSafe where T: std::panic::RefUnwindSafe { it }
    fn impls_13<T>(it: discsp_models::layers::termination::Timer<T>) -> impl std::panic::UnwindSafe where T: std::panic::UnwindSafe { it }
}

mod of_discsp_models__mas {
    use discsp_models::mas as _;
    use checker::models::mas as _;
}

mod of_discsp_models__mas__ADDRESS_LIVES {
    use discsp_models::mas::ADDRESS_LIVES as _;
    use checker::models::mas::ADDRESS_LIVES as _;
    const _: discsp_models::Repair = discsp_models::mas::ADDRESS_LIVES;
    const _: discsp_models::Repair = checker::models::mas::ADDRESS_LIVES;
}

mod of_discsp_models__mas__ASK_AGAIN {
    use discsp_models::mas::ASK_AGAIN as _;
    use checker::models::mas::ASK_AGAIN as _;
    const _: discsp_models::Repair = discsp_models::mas::ASK_AGAIN;
    const _: discsp_models::Repair = checker::models::mas::ASK_AGAIN;
}

mod of_discsp_models__mas__Backup {
    use super::PhantomData;
    use discsp_models::mas::Backup as _;
    use checker::models::mas::Backup as _;
    fn fields(mut it: discsp_models::mas::Backup) {
        let discsp_models::mas::Backup { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::mas::Backup>) -> PhantomData<discsp_models::mas::Backup> { it }
    fn impls_0(it: discsp_models::mas::Backup) -> impl Clone + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::mas::Backup) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__mas__ConsistencyNogood {
    use super::PhantomData;
    use discsp_models::mas::ConsistencyNogood as _;
    use checker::models::mas::ConsistencyNogood as _;
    fn fields(mut it: discsp_models::mas::ConsistencyNogood) {
        let discsp_models::mas::ConsistencyNogood { level: f_level, label: f_label, premise: f_premise, stamp: f_stamp, .. } = it;
        let _: *const discsp_models::aggregate::Position = &raw const f_level;
        let _: *const discsp_problems::Membership = &raw const f_label;
        let _: *const Vec<discsp_models::aggregate::Aggregate> = &raw const f_premise;
        let _: *const discsp_models::aggregate::Stamp = &raw const f_stamp;
    }
    fn same_0(it: PhantomData<checker::models::mas::ConsistencyNogood>) -> PhantomData<discsp_models::mas::ConsistencyNogood> { it }
    fn impls_0(it: discsp_models::mas::ConsistencyNogood) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::mas::ConsistencyNogood) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__mas__Heuristic {
    use super::PhantomData;
    use discsp_models::mas::Heuristic as _;
    use checker::models::mas::Heuristic as _;
    mod variants_0 { use discsp_models::mas::Heuristic::{LeastVolume, Random}; }
    mod variants_1 { use checker::models::mas::Heuristic::{LeastVolume, Random}; }
    fn variants(mut it: discsp_models::mas::Heuristic) {
        use discsp_models::mas::Heuristic::*;
        match it {
            LeastVolume => { it = LeastVolume; }
            Random => { it = Random; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_models::mas::Heuristic::LeastVolume as usize == 0);
    const _: () = assert!(discsp_models::mas::Heuristic::Random as usize == 1);
    fn same_0(it: PhantomData<checker::models::mas::Heuristic>) -> PhantomData<discsp_models::mas::Heuristic> { it }
    fn impls_0(it: discsp_models::mas::Heuristic) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__mas__Mas {
    use super::PhantomData;
    use discsp_models::mas::Mas as _;
    use checker::models::mas::Mas as _;
    fn fields(mut it: discsp_models::mas::Mas) {
        let discsp_models::mas::Mas { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::mas::Mas>) -> PhantomData<discsp_models::mas::Mas> { it }
    fn use_factory(a0: discsp_models::mas::Policy) -> discsp_models::Factory<discsp_models::mas::Mas> { <discsp_models::mas::Mas>::factory(a0) }
    fn impls_0(it: discsp_models::mas::Mas) -> impl Clone + Send + Sync + Unpin + discsp_models::Protocol + stateright::actor::Actor<Msg = discsp_models::mas::Message, State = discsp_models::mas::State, Timer = discsp_models::mas::Timer, Random = discsp_models::mas::Next, Storage = discsp_models::mas::Backup> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__mas__Message {
    use super::PhantomData;
    use discsp_models::mas::Message as _;
    use checker::models::mas::Message as _;
    fn fields(mut it: discsp_models::mas::Message) {
        let discsp_models::mas::Message { from: f_from, to_life: f_to_life, order: f_order, parts: f_parts, .. } = it;
        let _: *const (discsp_problems::VarId, u64) = &raw const f_from;
        let _: *const u64 = &raw const f_to_life;
        let _: *const Option<std::sync::Arc<discsp_models::SignedOrder>> = &raw const f_order;
        let _: *const std::sync::Arc<[discsp_models::mas::Part]> = &raw const f_parts;
    }
    fn same_0(it: PhantomData<checker::models::mas::Message>) -> PhantomData<discsp_models::mas::Message> { it }
    fn impls_0(it: discsp_models::mas::Message) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::mas::Message) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__mas__Next {
    use super::PhantomData;
    use discsp_models::mas::Next as _;
    use checker::models::mas::Next as _;
    fn fields(mut it: discsp_models::mas::Next) {
        let discsp_models::mas::Next { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::mas::Next>) -> PhantomData<discsp_models::mas::Next> { it }
    fn impls_0(it: discsp_models::mas::Next) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::mas::Next) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__mas__Part {
    use super::PhantomData;
    use discsp_models::mas::Part as _;
    use checker::models::mas::Part as _;
    mod variants_0 { use discsp_models::mas::Part::{Stop, RecoveryData, Recovery, Nogood, Ok, Reorder, Propagate, AddLink, LinkEnds, Heuristic, Accepted, Replicate, Spawn}; }
    mod variants_1 { use checker::models::mas::Part::{Stop, RecoveryData, Recovery, Nogood, Ok, Reorder, Propagate, AddLink, LinkEnds, Heuristic, Accepted, Replicate, Spawn}; }
    fn variants(mut it: discsp_models::mas::Part) {
        use discsp_models::mas::Part::*;
        match it {
            Stop => { it = Stop; }
            RecoveryData(f_0) => { let _: *const Vec<(discsp_problems::VarId, u64)> = &raw const f_0; it = RecoveryData(f_0); }
            Recovery(f_0) => { let _: *const Vec<(discsp_problems::VarId, u64)> = &raw const f_0; it = Recovery(f_0); }
            Nogood(f_0) => { let _: *const Vec<discsp_models::aggregate::Aggregate> = &raw const f_0; it = Nogood(f_0); }
            Ok(f_0) => { let _: *const discsp_models::aggregate::Aggregate = &raw const f_0; it = Ok(f_0); }
            Reorder => { it = Reorder; }
            Propagate(f_0) => { let _: *const discsp_models::mas::ConsistencyNogood = &raw const f_0; it = Propagate(f_0); }
            AddLink(f_0) => { let _: *const discsp_problems::VarId = &raw const f_0; it = AddLink(f_0); }
            LinkEnds(f_0) => { let _: *const discsp_problems::VarId = &raw const f_0; it = LinkEnds(f_0); }
            Heuristic(f_0, f_1) => { let _: *const u64 = &raw const f_0; let _: *const Vec<discsp_models::aggregate::Aggregate> = &raw const f_1; it = Heuristic(f_0, f_1); }
            Accepted(f_0, f_1) => { let _: *const discsp_models::aggregate::Stamp = &raw const f_0; let _: *const Vec<discsp_problems::Membership> = &raw const f_1; it = Accepted(f_0, f_1); }
            Replicate => { it = Replicate; }
            Spawn(f_0) => { let _: *const discsp_models::aggregate::Position = &raw const f_0; it = Spawn(f_0); }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::mas::Part>) -> PhantomData<discsp_models::mas::Part> { it }
    fn use_kind<'this>(a0: &'this discsp_models::mas::Part) -> &'static str { <discsp_models::mas::Part>::kind(a0) }
    fn impls_0(it: discsp_models::mas::Part) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::mas::Part) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__mas__Policy {
    use super::PhantomData;
    use discsp_models::mas::Policy as _;
    use checker::models::mas::Policy as _;
    fn fields(mut it: discsp_models::mas::Policy) {
        let discsp_models::mas::Policy { consistency: f_consistency, heuristic: f_heuristic, recovers: f_recovers, one_shot_links: f_one_shot_links, single_values: f_single_values, replicas: f_replicas, repairs: f_repairs, .. } = it;
        let _: *const Option<discsp_models::aggregate::Consistency> = &raw const f_consistency;
        let _: *const Option<discsp_models::mas::Heuristic> = &raw const f_heuristic;
        let _: *const bool = &raw const f_recovers;
        let _: *const bool = &raw const f_one_shot_links;
        let _: *const bool = &raw const f_single_values;
        let _: *const discsp_models::mas::Replicas = &raw const f_replicas;
        let _: *const discsp_models::Repairs = &raw const f_repairs;
    }
    fn same_0(it: PhantomData<checker::models::mas::Policy>) -> PhantomData<discsp_models::mas::Policy> { it }
    fn impls_0(it: discsp_models::mas::Policy) -> impl Clone + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__mas__RENEW_LINKS {
    use discsp_models::mas::RENEW_LINKS as _;
    use checker::models::mas::RENEW_LINKS as _;
    const _: discsp_models::Repair = discsp_models::mas::RENEW_LINKS;
    const _: discsp_models::Repair = checker::models::mas::RENEW_LINKS;
}

mod of_discsp_models__mas__REPEAT_ACCEPTED {
    use discsp_models::mas::REPEAT_ACCEPTED as _;
    use checker::models::mas::REPEAT_ACCEPTED as _;
    const _: discsp_models::Repair = discsp_models::mas::REPEAT_ACCEPTED;
    const _: discsp_models::Repair = checker::models::mas::REPEAT_ACCEPTED;
}

mod of_discsp_models__mas__REPEAT_NOGOOD {
    use discsp_models::mas::REPEAT_NOGOOD as _;
    use checker::models::mas::REPEAT_NOGOOD as _;
    const _: discsp_models::Repair = discsp_models::mas::REPEAT_NOGOOD;
    const _: discsp_models::Repair = checker::models::mas::REPEAT_NOGOOD;
}

mod of_discsp_models__mas__Replicas {
    use super::PhantomData;
    use discsp_models::mas::Replicas as _;
    use checker::models::mas::Replicas as _;
    mod variants_0 { use discsp_models::mas::Replicas::{None, DomainSplit, ConstraintSplit, Cluster, Spawn}; }
    mod variants_1 { use checker::models::mas::Replicas::{None, DomainSplit, ConstraintSplit, Cluster, Spawn}; }
    fn variants(mut it: discsp_models::mas::Replicas) {
        use discsp_models::mas::Replicas::*;
        match it {
            None => { it = None; }
            DomainSplit => { it = DomainSplit; }
            ConstraintSplit => { it = ConstraintSplit; }
            Cluster => { it = Cluster; }
            Spawn => { it = Spawn; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_models::mas::Replicas::None as usize == 0);
    const _: () = assert!(discsp_models::mas::Replicas::DomainSplit as usize == 1);
    const _: () = assert!(discsp_models::mas::Replicas::ConstraintSplit as usize == 2);
    const _: () = assert!(discsp_models::mas::Replicas::Cluster as usize == 3);
    const _: () = assert!(discsp_models::mas::Replicas::Spawn as usize == 4);
    fn same_0(it: PhantomData<checker::models::mas::Replicas>) -> PhantomData<discsp_models::mas::Replicas> { it }
    fn impls_0(it: discsp_models::mas::Replicas) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__mas__State {
    use super::PhantomData;
    use discsp_models::mas::State as _;
    use checker::models::mas::State as _;
    fn fields(mut it: discsp_models::mas::State) {
        let discsp_models::mas::State { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::mas::State>) -> PhantomData<discsp_models::mas::State> { it }
    fn impls_0(it: discsp_models::mas::State) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::mas::State) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__mas__Timer {
    use super::PhantomData;
    use discsp_models::mas::Timer as _;
    use checker::models::mas::Timer as _;
    mod variants_0 { use discsp_models::mas::Timer::{Split, Resume}; }
    mod variants_1 { use checker::models::mas::Timer::{Split, Resume}; }
    fn variants(mut it: discsp_models::mas::Timer) {
        use discsp_models::mas::Timer::*;
        match it {
            Split => { it = Split; }
            Resume => { it = Resume; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_models::mas::Timer::Split as usize == 0);
    const _: () = assert!(discsp_models::mas::Timer::Resume as usize == 1);
    fn same_0(it: PhantomData<checker::models::mas::Timer>) -> PhantomData<discsp_models::mas::Timer> { it }
    fn impls_0(it: discsp_models::mas::Timer) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::mas::Timer) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__partial {
    use discsp_models::partial as _;
    use checker::models::partial as _;
}

mod of_discsp_models__partial__Partial {
    use super::PhantomData;
    use discsp_models::partial::Partial as _;
    use checker::models::partial::Partial as _;
    fn fields<'a>(mut it: discsp_models::partial::Partial<'a>) {
        let discsp_models::partial::Partial { literals: f_literals, is_forward: f_is_forward, is_current: f_is_current } = it;
        let _: *const &'a [discsp_problems::Literal] = &raw const f_literals;
        let _: *const bool = &raw const f_is_forward;
        let _: *const bool = &raw const f_is_current;
        it = discsp_models::partial::Partial { literals: f_literals, is_forward: f_is_forward, is_current: f_is_current };
    }
    fn same_0<'a>(it: PhantomData<checker::models::partial::Partial<'a>>) -> PhantomData<discsp_models::partial::Partial<'a>> { it }
    fn impls_0<'a>(it: discsp_models::partial::Partial<'a>) -> impl Clone + Copy + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__poab {
    use discsp_models::poab as _;
    use checker::models::poab as _;
}

mod of_discsp_models__poab__Conditions {
    use super::PhantomData;
    use discsp_models::poab::Conditions as _;
    use checker::models::poab::Conditions as _;
    fn fields(mut it: discsp_models::poab::Conditions) {
        let discsp_models::poab::Conditions { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::poab::Conditions>) -> PhantomData<discsp_models::poab::Conditions> { it }
    fn impls_0(it: discsp_models::poab::Conditions) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::poab::Conditions) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__poab__Message {
    use super::PhantomData;
    use discsp_models::poab::Message as _;
    use checker::models::poab::Message as _;
    mod variants_0 { use discsp_models::poab::Message::{Ok, Nogood, AddLink, Decide, Conditions, Stop}; }
    mod variants_1 { use checker::models::poab::Message::{Ok, Nogood, AddLink, Decide, Conditions, Stop}; }
    fn variants(mut it: discsp_models::poab::Message) {
        use discsp_models::poab::Message::*;
        match it {
            Ok(f_0) => { let _: *const discsp_models::Assignment = &raw const f_0; it = Ok(f_0); }
            Nogood(f_0, f_1) => { let _: *const discsp_models::Nogood = &raw const f_0; let _: *const std::sync::Arc<discsp_models::poab::Conditions> = &raw const f_1; it = Nogood(f_0, f_1); }
            AddLink(f_0) => { let _: *const discsp_models::Assignment = &raw const f_0; it = AddLink(f_0); }
            Decide(f_0) => { let _: *const Vec<discsp_problems::VarId> = &raw const f_0; it = Decide(f_0); }
            Conditions(f_0) => { let _: *const std::sync::Arc<discsp_models::poab::Conditions> = &raw const f_0; it = Conditions(f_0); }
            Stop => { it = Stop; }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::poab::Message>) -> PhantomData<discsp_models::poab::Message> { it }
    fn impls_0(it: discsp_models::poab::Message) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::poab::Message) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__poab__ORDER_CONFLICTS {
    use discsp_models::poab::ORDER_CONFLICTS as _;
    use checker::models::poab::ORDER_CONFLICTS as _;
    const _: discsp_models::Repair = discsp_models::poab::ORDER_CONFLICTS;
    const _: discsp_models::Repair = checker::models::poab::ORDER_CONFLICTS;
}

mod of_discsp_models__poab__Poab {
    use super::PhantomData;
    use discsp_models::poab::Poab as _;
    use checker::models::poab::Poab as _;
    fn fields(mut it: discsp_models::poab::Poab) {
        let discsp_models::poab::Poab { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::poab::Poab>) -> PhantomData<discsp_models::poab::Poab> { it }
    fn use_new(a0: std::sync::Arc<discsp_problems::LocalProblem>, a1: discsp_models::Repairs) -> discsp_models::poab::Poab { <discsp_models::poab::Poab>::new(a0, a1) }
    fn impls_0(it: discsp_models::poab::Poab) -> impl Clone + Send + Sync + Unpin + discsp_models::Protocol + stateright::actor::Actor<Msg = discsp_models::poab::Message, State = discsp_models::poab::State, Timer = (), Random = (), Storage = ()> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__poab__REPAIRS {
    use discsp_models::poab::REPAIRS as _;
    use checker::models::poab::REPAIRS as _;
    const _: &[discsp_models::Repair] = discsp_models::poab::REPAIRS;
    const _: &[discsp_models::Repair] = checker::models::poab::REPAIRS;
}

mod of_discsp_models__poab__State {
    use super::PhantomData;
    use discsp_models::poab::State as _;
    use checker::models::poab::State as _;
    fn fields(mut it: discsp_models::poab::State) {
        let discsp_models::poab::State { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::poab::State>) -> PhantomData<discsp_models::poab::State> { it }
    fn impls_0(it: discsp_models::poab::State) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::poab::State) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__printable {
    use discsp_models::printable as _;
    use checker::models::printable as _;
    fn call_0(a0: &str) -> String { discsp_models::printable(a0) }
    fn call_1(a0: &str) -> String { checker::models::printable(a0) }
}

mod of_discsp_models__ranked_order {
    use discsp_models::ranked_order as _;
    use checker::models::ranked_order as _;
}

mod of_discsp_models__ranked_order__Fraction {
    use super::PhantomData;
    use discsp_models::ranked_order::Fraction as _;
    use checker::models::ranked_order::Fraction as _;
    fn fields(mut it: discsp_models::ranked_order::Fraction) {
        let discsp_models::ranked_order::Fraction { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::ranked_order::Fraction>) -> PhantomData<discsp_models::ranked_order::Fraction> { it }
    fn use_new(a0: u32, a1: u32) -> discsp_models::ranked_order::Fraction { <discsp_models::ranked_order::Fraction>::new(a0, a1) }
    fn use_numerator(a0: discsp_models::ranked_order::Fraction) -> u32 { <discsp_models::ranked_order::Fraction>::numerator(a0) }
    fn use_denominator(a0: discsp_models::ranked_order::Fraction) -> u32 { <discsp_models::ranked_order::Fraction>::denominator(a0) }
    fn impls_0(it: discsp_models::ranked_order::Fraction) -> impl Clone + Copy + Eq + From<u32> + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::ranked_order::Fraction) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__ranked_order__Range {
    use super::PhantomData;
    use discsp_models::ranked_order::Range as _;
    use checker::models::ranked_order::Range as _;
    fn fields(mut it: discsp_models::ranked_order::Range) {
        let discsp_models::ranked_order::Range { length: f_length, numerator: f_numerator, denominator: f_denominator } = it;
        let _: *const usize = &raw const f_length;
        let _: *const u32 = &raw const f_numerator;
        let _: *const u32 = &raw const f_denominator;
        it = discsp_models::ranked_order::Range { length: f_length, numerator: f_numerator, denominator: f_denominator };
    }
    fn same_0(it: PhantomData<checker::models::ranked_order::Range>) -> PhantomData<discsp_models::ranked_order::Range> { it }
    fn use_contains(a0: discsp_models::ranked_order::Range, a1: &discsp_models::ranked_order::TerminationValue) -> bool { <discsp_models::ranked_order::Range>::contains(a0, a1) }
    fn impls_0(it: discsp_models::ranked_order::Range) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__ranked_order__RankedOrder {
    use super::PhantomData;
    use discsp_models::ranked_order::RankedOrder as _;
    use checker::models::ranked_order::RankedOrder as _;
    fn fields(mut it: discsp_models::ranked_order::RankedOrder) {
        let discsp_models::ranked_order::RankedOrder { value: f_value, order: f_order } = it;
        let _: *const discsp_models::ranked_order::TerminationValue = &raw const f_value;
        let _: *const discsp_models::Order = &raw const f_order;
        it = discsp_models::ranked_order::RankedOrder { value: f_value, order: f_order };
    }
    fn same_0(it: PhantomData<checker::models::ranked_order::RankedOrder>) -> PhantomData<discsp_models::ranked_order::RankedOrder> { it }
    fn use_is_stronger_than<'this>(a0: &'this discsp_models::ranked_order::RankedOrder, a1: &discsp_models::ranked_order::RankedOrder) -> bool { <discsp_models::ranked_order::RankedOrder>::is_stronger_than(a0, a1) }
    fn impls_0(it: discsp_models::ranked_order::RankedOrder) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::ranked_order::RankedOrder) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__ranked_order__Ranking {
    use super::PhantomData;
    use discsp_models::ranked_order::Ranking as _;
    use checker::models::ranked_order::Ranking as _;
    fn fields<'a>(mut it: discsp_models::ranked_order::Ranking<'a>) {
        let discsp_models::ranked_order::Ranking { current: f_current, range: f_range, cycle: f_cycle } = it;
        let _: *const &'a discsp_models::ranked_order::RankedOrder = &raw const f_current;
        let _: *const discsp_models::ranked_order::Range = &raw const f_range;
        let _: *const &'a [discsp_problems::VarId] = &raw const f_cycle;
        it = discsp_models::ranked_order::Ranking { current: f_current, range: f_range, cycle: f_cycle };
    }
    fn same_0<'a>(it: PhantomData<checker::models::ranked_order::Ranking<'a>>) -> PhantomData<discsp_models::ranked_order::Ranking<'a>> { it }
    fn impls_0<'a>(it: discsp_models::ranked_order::Ranking<'a>) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__ranked_order__TerminationValue {
    use super::PhantomData;
    use discsp_models::ranked_order::TerminationValue as _;
    use checker::models::ranked_order::TerminationValue as _;
    fn fields(mut it: discsp_models::ranked_order::TerminationValue) {
        let discsp_models::ranked_order::TerminationValue { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::ranked_order::TerminationValue>) -> PhantomData<discsp_models::ranked_order::TerminationValue> { it }
    fn use_elements<'this>(a0: &'this discsp_models::ranked_order::TerminationValue) -> &'this [discsp_models::ranked_order::Fraction] { <discsp_models::ranked_order::TerminationValue>::elements(a0) }
    fn impls_0(it: discsp_models::ranked_order::TerminationValue) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::ranked_order::TerminationValue) -> impl serde::de::Deserialize<'de> { it }
    fn impls_2<T>(it: discsp_models::ranked_order::TerminationValue) -> impl FromIterator<T> where T: Into<discsp_models::ranked_order::Fraction> { it }
}

mod of_discsp_models__retro {
    use discsp_models::retro as _;
    use checker::models::retro as _;
}

mod of_discsp_models__retro__BREAK_TIES {
    use discsp_models::retro::BREAK_TIES as _;
    use checker::models::retro::BREAK_TIES as _;
    const _: discsp_models::Repair = discsp_models::retro::BREAK_TIES;
    const _: discsp_models::Repair = checker::models::retro::BREAK_TIES;
}

mod of_discsp_models__retro__Message {
    use super::PhantomData;
    use discsp_models::retro::Message as _;
    use checker::models::retro::Message as _;
    mod variants_0 { use discsp_models::retro::Message::{Ok, Nogood, AddLink, Order, Stop}; }
    mod variants_1 { use checker::models::retro::Message::{Ok, Nogood, AddLink, Order, Stop}; }
    fn variants(mut it: discsp_models::retro::Message) {
        use discsp_models::retro::Message::*;
        match it {
            Ok(f_0, f_1) => { let _: *const discsp_models::Assignment = &raw const f_0; let _: *const u32 = &raw const f_1; it = Ok(f_0, f_1); }
            Nogood(f_0) => { let _: *const discsp_models::Nogood = &raw const f_0; it = Nogood(f_0); }
            AddLink(f_0) => { let _: *const discsp_models::Assignment = &raw const f_0; it = AddLink(f_0); }
            Order(f_0) => { let _: *const std::sync::Arc<discsp_models::SignedOrder> = &raw const f_0; it = Order(f_0); }
            Stop => { it = Stop; }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::models::retro::Message>) -> PhantomData<discsp_models::retro::Message> { it }
    fn impls_0(it: discsp_models::retro::Message) -> impl Clone + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::retro::Message) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_models__retro__NEEDS {
    use discsp_models::retro::NEEDS as _;
    use checker::models::retro::NEEDS as _;
    const _: discsp_problems::Needs = discsp_models::retro::NEEDS;
    const _: discsp_problems::Needs = checker::models::retro::NEEDS;
}

mod of_discsp_models__retro__NOGOOD_LIMIT {
    use discsp_models::retro::NOGOOD_LIMIT as _;
    use checker::models::retro::NOGOOD_LIMIT as _;
    const _: u32 = discsp_models::retro::NOGOOD_LIMIT;
    const _: u32 = checker::models::retro::NOGOOD_LIMIT;
}

mod of_discsp_models__retro__POSITION_COUNTER {
    use discsp_models::retro::POSITION_COUNTER as _;
    use checker::models::retro::POSITION_COUNTER as _;
    const _: discsp_models::Repair = discsp_models::retro::POSITION_COUNTER;
    const _: discsp_models::Repair = checker::models::retro::POSITION_COUNTER;
}

mod of_discsp_models__retro__REPAIRS {
    use discsp_models::retro::REPAIRS as _;
    use checker::models::retro::REPAIRS as _;
    const _: &[discsp_models::Repair] = discsp_models::retro::REPAIRS;
    const _: &[discsp_models::Repair] = checker::models::retro::REPAIRS;
}

mod of_discsp_models__retro__Retro {
    use super::PhantomData;
    use discsp_models::retro::Retro as _;
    use checker::models::retro::Retro as _;
    fn fields(mut it: discsp_models::retro::Retro) {
        let discsp_models::retro::Retro { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::retro::Retro>) -> PhantomData<discsp_models::retro::Retro> { it }
    fn use_new(a0: std::sync::Arc<discsp_problems::LocalProblem>, a1: u32, a2: discsp_models::Repairs) -> discsp_models::retro::Retro { <discsp_models::retro::Retro>::new(a0, a1, a2) }
    fn impls_0(it: discsp_models::retro::Retro) -> impl Clone + Send + Sync + Unpin + discsp_models::Protocol + stateright::actor::Actor<Msg = discsp_models::retro::Message, State = discsp_models::retro::State, Timer = (), Random = (), Storage = ()> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_models__retro__State {
    use super::PhantomData;
    use discsp_models::retro::State as _;
    use checker::models::retro::State as _;
    fn fields(mut it: discsp_models::retro::State) {
        let discsp_models::retro::State { .. } = it;
    }
    fn same_0(it: PhantomData<checker::models::retro::State>) -> PhantomData<discsp_models::retro::State> { it }
    fn impls_0(it: discsp_models::retro::State) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_models::retro::State) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_problems {
    use discsp_problems as _;
    use checker::problems as _;
}

mod of_discsp_problems__Common {
    use super::PhantomData;
    use discsp_problems::Common as _;
    use checker::problems::Common as _;
    fn fields(mut it: discsp_problems::Common) {
        let discsp_problems::Common { domain_sizes: f_domain_sizes, neighbours: f_neighbours, interested: f_interested, .. } = it;
        let _: *const Vec<u32> = &raw const f_domain_sizes;
        let _: *const Vec<Vec<discsp_problems::VarId>> = &raw const f_neighbours;
        let _: *const Vec<Vec<discsp_problems::VarId>> = &raw const f_interested;
    }
    fn same_0(it: PhantomData<checker::problems::Common>) -> PhantomData<discsp_problems::Common> { it }
    fn use_needs<'this>(a0: &'this discsp_problems::Common) -> discsp_problems::Needs { <discsp_problems::Common>::needs(a0) }
    fn impls_0(it: discsp_problems::Common) -> impl Clone + Default + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_problems::Common) -> impl serde::de::Deserialize<'de> where discsp_problems::Common: Default { it }
}

mod of_discsp_problems__Constraint {
    use super::PhantomData;
    use discsp_problems::Constraint as _;
    use checker::problems::Constraint as _;
    fn fields(mut it: discsp_problems::Constraint) {
        let discsp_problems::Constraint { .. } = it;
    }
    fn same_0(it: PhantomData<checker::problems::Constraint>) -> PhantomData<discsp_problems::Constraint> { it }
    fn use_allowing(a0: &[discsp_problems::VarId], a1: impl IntoIterator<Item = Vec<discsp_problems::Value>>) -> discsp_problems::Constraint { <discsp_problems::Constraint>::allowing(a0, a1) }
    fn use_agent<'this>(a0: &'this discsp_problems::Constraint) -> Option<&'this str> { <discsp_problems::Constraint>::agent(a0) }
    fn use_scope<'this>(a0: &'this discsp_problems::Constraint) -> &'this [discsp_problems::VarId] { <discsp_problems::Constraint>::scope(a0) }
    fn use_polarity<'this>(a0: &'this discsp_problems::Constraint) -> Option<discsp_problems::Polarity> { <discsp_problems::Constraint>::polarity(a0) }
    fn use_tuples<'this>(a0: &'this discsp_problems::Constraint) -> impl ExactSizeIterator<Item = &'this [discsp_problems::Value]> { <discsp_problems::Constraint>::tuples(a0) }
    fn use_formula<'this>(a0: &'this discsp_problems::Constraint, a1: impl Fn(discsp_problems::VarId) -> String) -> Option<String> { <discsp_problems::Constraint>::formula(a0, a1) }
    fn use_test<'this>(a0: &'this discsp_problems::Constraint, a1: impl Fn(discsp_problems::VarId) -> Option<discsp_problems::Value>) -> Option<bool> { <discsp_problems::Constraint>::test(a0, a1) }
    fn use_is_judged_exactly<'this>(a0: &'this discsp_problems::Constraint) -> bool { <discsp_problems::Constraint>::is_judged_exactly(a0) }
    fn impls_0(it: discsp_problems::Constraint) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_problems__Domain {
    use super::PhantomData;
    use discsp_problems::Domain as _;
    use checker::problems::Domain as _;
    fn fields(mut it: discsp_problems::Domain) {
        let discsp_problems::Domain { .. } = it;
    }
    fn same_0(it: PhantomData<checker::problems::Domain>) -> PhantomData<discsp_problems::Domain> { it }
    fn use_len<'this>(a0: &'this discsp_problems::Domain) -> usize { <discsp_problems::Domain>::len(a0) }
    fn use_is_empty<'this>(a0: &'this discsp_problems::Domain) -> bool { <discsp_problems::Domain>::is_empty(a0) }
    fn use_is_real<'this>(a0: &'this discsp_problems::Domain) -> bool { <discsp_problems::Domain>::is_real(a0) }
    fn use_get<'this>(a0: &'this discsp_problems::Domain, a1: discsp_problems::Value) -> Option<discsp_problems::Label> { <discsp_problems::Domain>::get(a0, a1) }
    fn use_iter<'this>(a0: &'this discsp_problems::Domain) -> impl Iterator<Item = discsp_problems::Label> { <discsp_problems::Domain>::iter(a0) }
    fn impls_0(it: discsp_problems::Domain) -> impl Clone + Eq + From<std::sync::Arc<[discsp_problems::Label]>> + FromIterator<discsp_problems::Label> + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_problems::Domain) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_problems__Error {
    use super::PhantomData;
    use discsp_problems::Error as _;
    use checker::problems::Error as _;
    fn fields(mut it: discsp_problems::Error) {
        let discsp_problems::Error { .. } = it;
    }
    fn same_0(it: PhantomData<checker::problems::Error>) -> PhantomData<discsp_problems::Error> { it }
    fn impls_0(it: discsp_problems::Error) -> impl Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_problems__Instance {
    use super::PhantomData;
    use discsp_problems::Instance as _;
    use checker::problems::Instance as _;
    fn fields(mut it: discsp_problems::Instance) {
        let discsp_problems::Instance { .. } = it;
    }
    fn same_0(it: PhantomData<checker::problems::Instance>) -> PhantomData<discsp_problems::Instance> { it }
    fn use_without_variable<'this>(a0: &'this discsp_problems::Instance, a1: discsp_problems::VarId) -> discsp_problems::Instance { <discsp_problems::Instance>::without_variable(a0, a1) }
    fn use_without_value<'this>(a0: &'this discsp_problems::Instance, a1: discsp_problems::Literal) -> discsp_problems::Instance { <discsp_problems::Instance>::without_value(a0, a1) }
    fn use_without_constraint<'this>(a0: &'this discsp_problems::Instance, a1: usize) -> discsp_problems::Instance { <discsp_problems::Instance>::without_constraint(a0, a1) }
    fn use_without_tuple<'this>(a0: &'this discsp_problems::Instance, a1: usize, a2: usize) -> discsp_problems::Instance { <discsp_problems::Instance>::without_tuple(a0, a1, a2) }
    fn use_to_xcsp3<'this>(a0: &'this discsp_problems::Instance) -> std::result::Result<String, discsp_problems::Error> { <discsp_problems::Instance>::to_xcsp3(a0) }
    fn use_variables<'this>(a0: &'this discsp_problems::Instance) -> &'this [discsp_problems::Variable] { <discsp_problems::Instance>::variables(a0) }
    fn use_variable<'this>(a0: &'this discsp_problems::Instance, a1: discsp_problems::VarId) -> &'this discsp_problems::Variable { <discsp_problems::Instance>::variable(a0, a1) }
    fn use_ids<'this>(a0: &'this discsp_problems::Instance) -> impl Iterator<Item = discsp_problems::VarId> + Clone + use<> { <discsp_problems::Instance>::ids(a0) }
    fn use_constraints<'this>(a0: &'this discsp_problems::Instance) -> &'this [discsp_problems::Constraint] { <discsp_problems::Instance>::constraints(a0) }
    fn use_label<'this>(a0: &'this discsp_problems::Instance, a1: discsp_problems::Literal) -> discsp_problems::Label { <discsp_problems::Instance>::label(a0, a1) }
    fn use_largest_domain<'this>(a0: &'this discsp_problems::Instance) -> usize { <discsp_problems::Instance>::largest_domain(a0) }
    fn use_broken_by<'this>(a0: &'this discsp_problems::Instance, a1: &[discsp_problems::Value]) -> Option<&'this discsp_problems::Constraint> { <discsp_problems::Instance>::broken_by(a0, a1) }
    fn use_split<'this>(a0: &'this discsp_problems::Instance) -> Vec<std::sync::Arc<discsp_problems::LocalProblem>> { <discsp_problems::Instance>::split(a0) }
    fn use_split_with<'this>(a0: &'this discsp_problems::Instance, a1: discsp_problems::Needs) -> Vec<std::sync::Arc<discsp_problems::LocalProblem>> { <discsp_problems::Instance>::split_with(a0, a1) }
    fn use_agents<'this>(a0: &'this discsp_problems::Instance, a1: discsp_problems::Needs) -> Vec<discsp_problems::Owner> { <discsp_problems::Instance>::agents(a0, a1) }
    fn use_owners<'this>(a0: &'this discsp_problems::Instance) -> Vec<discsp_problems::Owner> { <discsp_problems::Instance>::owners(a0) }
    fn use_share<'this>(a0: &'this discsp_problems::Instance, a1: &discsp_problems::Owner, a2: discsp_problems::Needs) -> discsp_problems::Share { <discsp_problems::Instance>::share(a0, a1, a2) }
    fn use_assemble(a0: &[&discsp_problems::Share]) -> std::result::Result<discsp_problems::Instance, discsp_problems::Error> { <discsp_problems::Instance>::assemble(a0) }
    fn impls_0(it: discsp_problems::Instance) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_problems::Instance) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_problems__Interrupted {
    use super::PhantomData;
    use discsp_problems::Interrupted as _;
    use checker::problems::Interrupted as _;
    fn fields(mut it: discsp_problems::Interrupted) {
        let discsp_problems::Interrupted = it;
        it = discsp_problems::Interrupted;
    }
    fn same_0(it: PhantomData<checker::problems::Interrupted>) -> PhantomData<discsp_problems::Interrupted> { it }
    fn impls_0(it: discsp_problems::Interrupted) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_problems__Label {
    use super::PhantomData;
    use discsp_problems::Label as _;
    use checker::problems::Label as _;
    mod variants_0 { use discsp_problems::Label::{Integer, Text, Real}; }
    mod variants_1 { use checker::problems::Label::{Integer, Text, Real}; }
    fn variants(mut it: discsp_problems::Label) {
        use discsp_problems::Label::*;
        match it {
            Integer(f_0) => { let _: *const i64 = &raw const f_0; it = Integer(f_0); }
            Text(f_0) => { let _: *const String = &raw const f_0; it = Text(f_0); }
            Real(f_0) => { let _: *const u64 = &raw const f_0; it = Real(f_0); }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::problems::Label>) -> PhantomData<discsp_problems::Label> { it }
    fn impls_0(it: discsp_problems::Domain) -> impl FromIterator<discsp_problems::Label> { it }
    fn impls_1(it: discsp_problems::Label) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_2<'de>(it: discsp_problems::Label) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_problems__Literal {
    use super::PhantomData;
    use discsp_problems::Literal as _;
    use checker::prelude::Literal as _;
    use checker::problems::Literal as _;
    fn same_0(it: PhantomData<discsp_problems::Literal>) -> PhantomData<(discsp_problems::VarId, discsp_problems::Value)> { it }
    fn same_1(it: PhantomData<checker::prelude::Literal>) -> PhantomData<(discsp_problems::VarId, discsp_problems::Value)> { it }
    fn same_2(it: PhantomData<checker::problems::Literal>) -> PhantomData<(discsp_problems::VarId, discsp_problems::Value)> { it }
}

mod of_discsp_problems__LocalProblem {
    use super::PhantomData;
    use discsp_problems::LocalProblem as _;
    use checker::prelude::LocalProblem as _;
    use checker::problems::LocalProblem as _;
    fn fields(mut it: discsp_problems::LocalProblem) {
        let discsp_problems::LocalProblem { .. } = it;
    }
    fn same_0(it: PhantomData<checker::prelude::LocalProblem>) -> PhantomData<discsp_problems::LocalProblem> { it }
    fn same_1(it: PhantomData<checker::problems::LocalProblem>) -> PhantomData<discsp_problems::LocalProblem> { it }
    fn use_variable<'this>(a0: &'this discsp_problems::LocalProblem) -> discsp_problems::VarId { <discsp_problems::LocalProblem>::variable(a0) }
    fn use_agents<'this>(a0: &'this discsp_problems::LocalProblem) -> usize { <discsp_problems::LocalProblem>::agents(a0) }
    fn use_common<'this>(a0: &'this discsp_problems::LocalProblem) -> &'this discsp_problems::Common { <discsp_problems::LocalProblem>::common(a0) }
    fn use_others<'this>(a0: &'this discsp_problems::LocalProblem) -> impl Iterator<Item = discsp_problems::VarId> { <discsp_problems::LocalProblem>::others(a0) }
    fn use_domain<'this>(a0: &'this discsp_problems::LocalProblem) -> impl Iterator<Item = discsp_problems::Value> + use<> { <discsp_problems::LocalProblem>::domain(a0) }
    fn use_constraints<'this>(a0: &'this discsp_problems::LocalProblem) -> &'this [discsp_problems::Constraint] { <discsp_problems::LocalProblem>::constraints(a0) }
    fn use_neighbours<'this>(a0: &'this discsp_problems::LocalProblem) -> impl Iterator<Item = discsp_problems::VarId> { <discsp_problems::LocalProblem>::neighbours(a0) }
    fn use_rejects<'this>(a0: &'this discsp_problems::LocalProblem, a1: &discsp_problems::Constraint, a2: discsp_problems::Value, a3: impl Fn(discsp_problems::VarId) -> Option<discsp_problems::Value>) -> bool { <discsp_problems::LocalProblem>::rejects(a0, a1, a2, a3) }
    fn use_may_pass<'this>(a0: &'this discsp_problems::LocalProblem, a1: &discsp_problems::Constraint, a2: &[discsp_problems::Values]) -> bool { <discsp_problems::LocalProblem>::may_pass(a0, a1, a2) }
    fn use_may_fail<'this>(a0: &'this discsp_problems::LocalProblem, a1: &discsp_problems::Constraint, a2: &[discsp_problems::Values]) -> bool { <discsp_problems::LocalProblem>::may_fail(a0, a1, a2) }
    fn use_checks<'this>(a0: &'this discsp_problems::LocalProblem) -> u64 { <discsp_problems::LocalProblem>::checks(a0) }
    fn impls_0(it: discsp_problems::LocalProblem) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_problems__MAX_DOMAIN {
    use discsp_problems::MAX_DOMAIN as _;
    use checker::problems::MAX_DOMAIN as _;
    const _: usize = discsp_problems::MAX_DOMAIN;
    const _: usize = checker::problems::MAX_DOMAIN;
}

mod of_discsp_problems__MAX_RANGE {
    use discsp_problems::MAX_RANGE as _;
    use checker::problems::MAX_RANGE as _;
    const _: usize = discsp_problems::MAX_RANGE;
    const _: usize = checker::problems::MAX_RANGE;
}

mod of_discsp_problems__MAX_VARIABLES {
    use discsp_problems::MAX_VARIABLES as _;
    use checker::problems::MAX_VARIABLES as _;
    const _: usize = discsp_problems::MAX_VARIABLES;
    const _: usize = checker::problems::MAX_VARIABLES;
}

mod of_discsp_problems__Membership {
    use super::PhantomData;
    use discsp_problems::Membership as _;
    use checker::problems::Membership as _;
    fn same_0(it: PhantomData<discsp_problems::Membership>) -> PhantomData<(discsp_problems::VarId, discsp_problems::Values)> { it }
    fn same_1(it: PhantomData<checker::problems::Membership>) -> PhantomData<(discsp_problems::VarId, discsp_problems::Values)> { it }
}

mod of_discsp_problems__Needs {
    use super::PhantomData;
    use discsp_problems::Needs as _;
    use checker::problems::Needs as _;
    fn fields(mut it: discsp_problems::Needs) {
        let discsp_problems::Needs { domain_sizes: f_domain_sizes, graph: f_graph, shared_variables: f_shared_variables, .. } = it;
        let _: *const bool = &raw const f_domain_sizes;
        let _: *const bool = &raw const f_graph;
        let _: *const bool = &raw const f_shared_variables;
    }
    fn same_0(it: PhantomData<checker::problems::Needs>) -> PhantomData<discsp_problems::Needs> { it }
    const fn use_DOMAIN_SIZES() -> discsp_problems::Needs { <discsp_problems::Needs>::DOMAIN_SIZES }
    const fn use_GRAPH() -> discsp_problems::Needs { <discsp_problems::Needs>::GRAPH }
    const fn use_DOMAIN_SIZES_AND_GRAPH() -> discsp_problems::Needs { <discsp_problems::Needs>::DOMAIN_SIZES_AND_GRAPH }
    const fn use_SHARED_VARIABLES() -> discsp_problems::Needs { <discsp_problems::Needs>::SHARED_VARIABLES }
    fn impls_0(it: discsp_problems::Needs) -> impl Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_problems__Oracle {
    use super::PhantomData;
    use discsp_problems::Oracle as _;
    use checker::problems::Oracle as _;
    fn fields(mut it: discsp_problems::Oracle) {
        let discsp_problems::Oracle { .. } = it;
    }
    fn same_0(it: PhantomData<checker::problems::Oracle>) -> PhantomData<discsp_problems::Oracle> { it }
    fn use_new(a0: std::sync::Arc<discsp_problems::Instance>) -> discsp_problems::Oracle { <discsp_problems::Oracle>::new(a0) }
    fn use_interruptible(a0: std::sync::Arc<discsp_problems::Instance>, a1: impl Fn() -> bool + Send + Sync + 'static) -> discsp_problems::Oracle { <discsp_problems::Oracle>::interruptible(a0, a1) }
    fn use_solution<'this>(a0: &'this discsp_problems::Oracle) -> std::result::Result<Option<Vec<discsp_problems::Value>>, discsp_problems::Interrupted> { <discsp_problems::Oracle>::solution(a0) }
    fn use_extend<'this>(a0: &'this discsp_problems::Oracle, a1: &[discsp_problems::Literal]) -> std::result::Result<Option<Vec<discsp_problems::Value>>, discsp_problems::Interrupted> { <discsp_problems::Oracle>::extend(a0, a1) }
    fn use_within<'this>(a0: &'this discsp_problems::Oracle, a1: &[discsp_problems::Membership]) -> std::result::Result<Option<Vec<discsp_problems::Value>>, discsp_problems::Interrupted> { <discsp_problems::Oracle>::within(a0, a1) }
    fn use_count<'this>(a0: &'this discsp_problems::Oracle) -> std::result::Result<u64, discsp_problems::Interrupted> { <discsp_problems::Oracle>::count(a0) }
    fn impls_0(it: discsp_problems::Oracle) -> impl Send + Sync + Unpin { it }
}

mod of_discsp_problems__Owner {
    use super::PhantomData;
    use discsp_problems::Owner as _;
    use checker::problems::Owner as _;
    fn fields(mut it: discsp_problems::Owner) {
        let discsp_problems::Owner { name: f_name, variables: f_variables, actors: f_actors, .. } = it;
        let _: *const String = &raw const f_name;
        let _: *const Vec<discsp_problems::VarId> = &raw const f_variables;
        let _: *const Vec<discsp_problems::VarId> = &raw const f_actors;
    }
    fn same_0(it: PhantomData<checker::problems::Owner>) -> PhantomData<discsp_problems::Owner> { it }
    fn impls_0(it: discsp_problems::Owner) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_problems__Polarity {
    use super::PhantomData;
    use discsp_problems::Polarity as _;
    use checker::problems::Polarity as _;
    mod variants_0 { use discsp_problems::Polarity::{Allowed, Forbidden}; }
    mod variants_1 { use checker::problems::Polarity::{Allowed, Forbidden}; }
    fn variants(mut it: discsp_problems::Polarity) {
        use discsp_problems::Polarity::*;
        match it {
            Allowed => { it = Allowed; }
            Forbidden => { it = Forbidden; }
        }
    }
    const _: () = assert!(discsp_problems::Polarity::Allowed as usize == 0);
    const _: () = assert!(discsp_problems::Polarity::Forbidden as usize == 1);
    fn same_0(it: PhantomData<checker::problems::Polarity>) -> PhantomData<discsp_problems::Polarity> { it }
    fn impls_0(it: discsp_problems::Polarity) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_problems::Polarity) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_problems__ReadOptions {
    use super::PhantomData;
    use discsp_problems::ReadOptions as _;
    use checker::problems::ReadOptions as _;
    fn fields(mut it: discsp_problems::ReadOptions) {
        let discsp_problems::ReadOptions { colors: f_colors, forbid_cost: f_forbid_cost, .. } = it;
        let _: *const Option<usize> = &raw const f_colors;
        let _: *const Option<f64> = &raw const f_forbid_cost;
    }
    fn same_0(it: PhantomData<checker::problems::ReadOptions>) -> PhantomData<discsp_problems::ReadOptions> { it }
    fn use_with_colors(a0: discsp_problems::ReadOptions, a1: Option<usize>) -> discsp_problems::ReadOptions { <discsp_problems::ReadOptions>::with_colors(a0, a1) }
    fn use_with_forbid_cost(a0: discsp_problems::ReadOptions, a1: Option<f64>) -> discsp_problems::ReadOptions { <discsp_problems::ReadOptions>::with_forbid_cost(a0, a1) }
    fn impls_0(it: discsp_problems::ReadOptions) -> impl Clone + Copy + Default + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_problems__Share {
    use super::PhantomData;
    use discsp_problems::Share as _;
    use checker::problems::Share as _;
    fn fields(mut it: discsp_problems::Share) {
        let discsp_problems::Share { .. } = it;
    }
    fn same_0(it: PhantomData<checker::problems::Share>) -> PhantomData<discsp_problems::Share> { it }
    fn use_actors_in_all<'this>(a0: &'this discsp_problems::Share) -> usize { <discsp_problems::Share>::actors_in_all(a0) }
    fn use_needs<'this>(a0: &'this discsp_problems::Share) -> discsp_problems::Needs { <discsp_problems::Share>::needs(a0) }
    fn use_actors<'this>(a0: &'this discsp_problems::Share) -> impl Iterator<Item = discsp_problems::VarId> { <discsp_problems::Share>::actors(a0) }
    fn use_spell<'a>(a0: &'a discsp_problems::Share, a1: &[discsp_problems::Value]) -> Option<Vec<(&'a str, discsp_problems::Label)>> { <discsp_problems::Share>::spell(a0, a1) }
    fn use_split<'this>(a0: &'this discsp_problems::Share) -> Vec<std::sync::Arc<discsp_problems::LocalProblem>> { <discsp_problems::Share>::split(a0) }
    fn impls_0(it: discsp_problems::Share) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_problems::Share) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_problems__Value {
    use super::PhantomData;
    use discsp_problems::Value as _;
    use checker::prelude::Value as _;
    use checker::problems::Value as _;
    fn fields(mut it: discsp_problems::Value) {
        let discsp_problems::Value(f_0) = it;
        let _: *const u32 = &raw const f_0;
        it = discsp_problems::Value(f_0);
    }
    fn same_0(it: PhantomData<checker::prelude::Value>) -> PhantomData<discsp_problems::Value> { it }
    fn same_1(it: PhantomData<checker::problems::Value>) -> PhantomData<discsp_problems::Value> { it }
    fn use_index(a0: discsp_problems::Value) -> usize { <discsp_problems::Value>::index(a0) }
    fn use_all(a0: usize) -> impl Iterator<Item = discsp_problems::Value> + Clone { <discsp_problems::Value>::all(a0) }
    fn impls_0(it: discsp_problems::Value) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1(it: discsp_problems::Values) -> impl FromIterator<discsp_problems::Value> { it }
    fn impls_2<'de>(it: discsp_problems::Value) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_problems__Values {
    use super::PhantomData;
    use discsp_problems::Values as _;
    use checker::problems::Values as _;
    fn fields(mut it: discsp_problems::Values) {
        let discsp_problems::Values { .. } = it;
    }
    fn same_0(it: PhantomData<checker::problems::Values>) -> PhantomData<discsp_problems::Values> { it }
    const fn use_NONE() -> discsp_problems::Values { <discsp_problems::Values>::NONE }
    fn use_all(a0: usize) -> discsp_problems::Values { <discsp_problems::Values>::all(a0) }
    fn use_one(a0: discsp_problems::Value) -> discsp_problems::Values { <discsp_problems::Values>::one(a0) }
    fn use_between(a0: std::ops::Range<u32>) -> discsp_problems::Values { <discsp_problems::Values>::between(a0) }
    fn use_runs<'this>(a0: &'this discsp_problems::Values) -> impl Iterator<Item = std::ops::Range<u32>> + Clone { <discsp_problems::Values>::runs(a0) }
    fn use_iter<'this>(a0: &'this discsp_problems::Values) -> impl Iterator<Item = discsp_problems::Value> + Clone { <discsp_problems::Values>::iter(a0) }
    fn use_len<'this>(a0: &'this discsp_problems::Values) -> u32 { <discsp_problems::Values>::len(a0) }
    fn use_is_empty<'this>(a0: &'this discsp_problems::Values) -> bool { <discsp_problems::Values>::is_empty(a0) }
    fn use_first<'this>(a0: &'this discsp_problems::Values) -> Option<discsp_problems::Value> { <discsp_problems::Values>::first(a0) }
    fn use_last<'this>(a0: &'this discsp_problems::Values) -> Option<discsp_problems::Value> { <discsp_problems::Values>::last(a0) }
    fn use_contains<'this>(a0: &'this discsp_problems::Values, a1: discsp_problems::Value) -> bool { <discsp_problems::Values>::contains(a0, a1) }
    fn use_and<'this>(a0: &'this discsp_problems::Values, a1: &discsp_problems::Values) -> discsp_problems::Values { <discsp_problems::Values>::and(a0, a1) }
    fn use_or<'this>(a0: &'this discsp_problems::Values, a1: &discsp_problems::Values) -> discsp_problems::Values { <discsp_problems::Values>::or(a0, a1) }
    fn use_minus<'this>(a0: &'this discsp_problems::Values, a1: &discsp_problems::Values) -> discsp_problems::Values { <discsp_problems::Values>::minus(a0, a1) }
    fn use_is_within<'this>(a0: &'this discsp_problems::Values, a1: &discsp_problems::Values) -> bool { <discsp_problems::Values>::is_within(a0, a1) }
    fn use_lower_half<'this>(a0: &'this discsp_problems::Values) -> discsp_problems::Values { <discsp_problems::Values>::lower_half(a0) }
    fn impls_0(it: discsp_problems::Values) -> impl Clone + Eq + FromIterator<discsp_problems::Value> + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_problems::Values) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_problems__VarId {
    use super::PhantomData;
    use discsp_problems::VarId as _;
    use discsp_models::AgentId as _;
    use checker::prelude::AgentId as _;
    use checker::models::AgentId as _;
    use checker::problems::VarId as _;
    fn fields(mut it: discsp_problems::VarId) {
        let discsp_problems::VarId(f_0) = it;
        let _: *const u32 = &raw const f_0;
        it = discsp_problems::VarId(f_0);
    }
    fn same_0(it: PhantomData<discsp_models::AgentId>) -> PhantomData<discsp_problems::VarId> { it }
    fn same_1(it: PhantomData<checker::prelude::AgentId>) -> PhantomData<discsp_problems::VarId> { it }
    fn same_2(it: PhantomData<checker::models::AgentId>) -> PhantomData<discsp_problems::VarId> { it }
    fn same_3(it: PhantomData<checker::problems::VarId>) -> PhantomData<discsp_problems::VarId> { it }
    fn use_new(a0: usize) -> discsp_problems::VarId { <discsp_problems::VarId>::new(a0) }
    fn use_index(a0: discsp_problems::VarId) -> usize { <discsp_problems::VarId>::index(a0) }
    fn impls_0(it: discsp_problems::VarId) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_problems::VarId) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_problems__Variable {
    use super::PhantomData;
    use discsp_problems::Variable as _;
    use checker::problems::Variable as _;
    fn fields(mut it: discsp_problems::Variable) {
        let discsp_problems::Variable { name: f_name, domain: f_domain, agent: f_agent, .. } = it;
        let _: *const String = &raw const f_name;
        let _: *const discsp_problems::Domain = &raw const f_domain;
        let _: *const Option<String> = &raw const f_agent;
    }
    fn same_0(it: PhantomData<checker::problems::Variable>) -> PhantomData<discsp_problems::Variable> { it }
    fn use_numbered(a0: usize, a1: usize) -> Vec<discsp_problems::Variable> { <discsp_problems::Variable>::numbered(a0, a1) }
    fn impls_0(it: discsp_problems::Variable) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_problems__generate {
    use discsp_problems::generate as _;
    use checker::problems::generate as _;
}

mod of_discsp_problems__generate__Benchmark {
    use super::PhantomData;
    use discsp_problems::generate::Benchmark as _;
    use checker::problems::generate::Benchmark as _;
    mod variants_0 { use discsp_problems::generate::Benchmark::{Uniform, Coloring, Composed, Sensors, Queens}; }
    mod variants_1 { use checker::problems::generate::Benchmark::{Uniform, Coloring, Composed, Sensors, Queens}; }
    fn variants(mut it: discsp_problems::generate::Benchmark) {
        use discsp_problems::generate::Benchmark::*;
        match it {
            Uniform(f_0, f_1, f_2, f_3) => { let _: *const usize = &raw const f_0; let _: *const usize = &raw const f_1; let _: *const f64 = &raw const f_2; let _: *const f64 = &raw const f_3; it = Uniform(f_0, f_1, f_2, f_3); }
            Coloring(f_0, f_1, f_2) => { let _: *const usize = &raw const f_0; let _: *const usize = &raw const f_1; let _: *const f64 = &raw const f_2; it = Coloring(f_0, f_1, f_2); }
            Composed(f_0, f_1, f_2, f_3) => { let _: *const usize = &raw const f_0; let _: *const usize = &raw const f_1; let _: *const usize = &raw const f_2; let _: *const f64 = &raw const f_3; it = Composed(f_0, f_1, f_2, f_3); }
            Sensors(f_0, f_1, f_2, f_3) => { let _: *const usize = &raw const f_0; let _: *const usize = &raw const f_1; let _: *const f64 = &raw const f_2; let _: *const f64 = &raw const f_3; it = Sensors(f_0, f_1, f_2, f_3); }
            Queens(f_0) => { let _: *const usize = &raw const f_0; it = Queens(f_0); }
            _ => {}
        }
    }
    fn same_0(it: PhantomData<checker::problems::generate::Benchmark>) -> PhantomData<discsp_problems::generate::Benchmark> { it }
    fn use_instance(a0: discsp_problems::generate::Benchmark, a1: u64, a2: u64) -> std::result::Result<discsp_problems::Instance, discsp_problems::Error> { <discsp_problems::generate::Benchmark>::instance(a0, a1, a2) }
    fn use_check(a0: discsp_problems::generate::Benchmark) -> std::result::Result<(), discsp_problems::Error> { <discsp_problems::generate::Benchmark>::check(a0) }
    fn impls_0(it: discsp_problems::generate::Benchmark) -> impl Clone + Copy + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_problems::generate::Benchmark) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_problems__generate__Family {
    use super::PhantomData;
    use discsp_problems::generate::Family as _;
    use checker::problems::generate::Family as _;
    fn fields(mut it: discsp_problems::generate::Family) {
        let discsp_problems::generate::Family { .. } = it;
    }
    fn same_0(it: PhantomData<checker::problems::generate::Family>) -> PhantomData<discsp_problems::generate::Family> { it }
    fn use_all(a0: usize, a1: usize) -> std::result::Result<discsp_problems::generate::Family, discsp_problems::Error> { <discsp_problems::generate::Family>::all(a0, a1) }
    fn use_random(a0: usize, a1: usize, a2: u64, a3: u64) -> std::result::Result<discsp_problems::generate::Family, discsp_problems::Error> { <discsp_problems::generate::Family>::random(a0, a1, a2, a3) }
    fn use_on_pairs(a0: discsp_problems::generate::Family, a1: usize) -> std::result::Result<discsp_problems::generate::Family, discsp_problems::Error> { <discsp_problems::generate::Family>::on_pairs(a0, a1) }
    fn use_count<'this>(a0: &'this discsp_problems::generate::Family) -> u64 { <discsp_problems::generate::Family>::count(a0) }
    fn use_instance<'this>(a0: &'this discsp_problems::generate::Family, a1: u64) -> discsp_problems::Instance { <discsp_problems::generate::Family>::instance(a0, a1) }
    fn impls_0(it: discsp_problems::generate::Family) -> impl Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_problems__parse {
    use discsp_problems::parse as _;
    use checker::problems::parse as _;
    fn call_0(a0: &str, a1: discsp_problems::ReadOptions) -> std::result::Result<discsp_problems::Instance, discsp_problems::Error> { discsp_problems::parse(a0, a1) }
    fn call_1(a0: &str, a1: discsp_problems::ReadOptions) -> std::result::Result<discsp_problems::Instance, discsp_problems::Error> { checker::problems::parse(a0, a1) }
}

mod of_discsp_problems__parse_versioned {
    use discsp_problems::parse_versioned as _;
    use checker::problems::parse_versioned as _;
    fn call_0<T>(a0: &str, a1: &str) -> std::result::Result<T, discsp_problems::Error> where T: serde::de::DeserializeOwned { discsp_problems::parse_versioned::<T>(a0, a1) }
    fn call_1<T>(a0: &str, a1: &str) -> std::result::Result<T, discsp_problems::Error> where T: serde::de::DeserializeOwned { checker::problems::parse_versioned::<T>(a0, a1) }
}

mod of_discsp_problems__read {
    use discsp_problems::read as _;
    use checker::problems::read as _;
    fn call_0(a0: &std::path::Path, a1: discsp_problems::ReadOptions) -> std::result::Result<discsp_problems::Instance, discsp_problems::Error> { discsp_problems::read(a0, a1) }
    fn call_1(a0: &std::path::Path, a1: discsp_problems::ReadOptions) -> std::result::Result<discsp_problems::Instance, discsp_problems::Error> { checker::problems::read(a0, a1) }
}

mod of_discsp_problems__read_text {
    use discsp_problems::read_text as _;
    use checker::problems::read_text as _;
    fn call_0(a0: &std::path::Path) -> std::result::Result<String, discsp_problems::Error> { discsp_problems::read_text(a0) }
    fn call_1(a0: &std::path::Path) -> std::result::Result<String, discsp_problems::Error> { checker::problems::read_text(a0) }
}

mod of_discsp_problems__read_with_warnings {
    use discsp_problems::read_with_warnings as _;
    use checker::problems::read_with_warnings as _;
    fn call_0(a0: &std::path::Path, a1: discsp_problems::ReadOptions) -> std::result::Result<(discsp_problems::Instance, Vec<String>), discsp_problems::Error> { discsp_problems::read_with_warnings(a0, a1) }
    fn call_1(a0: &std::path::Path, a1: discsp_problems::ReadOptions) -> std::result::Result<(discsp_problems::Instance, Vec<String>), discsp_problems::Error> { checker::problems::read_with_warnings(a0, a1) }
}

mod of_discsp_problems__spread_json {
    use discsp_problems::spread_json as _;
    use checker::problems::spread_json as _;
    fn call_0(a0: &impl serde::ser::Serialize) -> String { discsp_problems::spread_json(a0) }
    fn call_1(a0: &impl serde::ser::Serialize) -> String { checker::problems::spread_json(a0) }
}

mod of_discsp_properties {
    use discsp_properties as _;
}

mod of_discsp_properties__Gauge {
    use discsp_properties::Gauge as _;
    mod variants_0 { use discsp_properties::Gauge::{State, Message}; }
    fn variants(mut it: discsp_properties::Gauge) {
        use discsp_properties::Gauge::*;
        match it {
            State => { it = State; }
            Message => { it = Message; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_properties::Gauge::State as usize == 0);
    const _: () = assert!(discsp_properties::Gauge::Message as usize == 1);
    fn use_peak(a0: discsp_properties::Gauge, a1: &discsp_engine::Findings) -> u64 { <discsp_properties::Gauge>::peak(a0, a1) }
    fn impls_0(it: discsp_properties::Gauge) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_properties__Mark {
    use discsp_properties::Mark as _;
    mod variants_0 { use discsp_properties::Mark::{Solution, NoSolution, Nogood, AddLink, Reordering, FirstAgentMoved, ConcurrentProposals, Aggregation, EarlySolution, Propagation, LabelsCompared, Relaxation, Spawn}; }
    fn variants(mut it: discsp_properties::Mark) {
        use discsp_properties::Mark::*;
        match it {
            Solution => { it = Solution; }
            NoSolution => { it = NoSolution; }
            Nogood => { it = Nogood; }
            AddLink => { it = AddLink; }
            Reordering => { it = Reordering; }
            FirstAgentMoved => { it = FirstAgentMoved; }
            ConcurrentProposals => { it = ConcurrentProposals; }
            Aggregation => { it = Aggregation; }
            EarlySolution => { it = EarlySolution; }
            Propagation => { it = Propagation; }
            LabelsCompared => { it = LabelsCompared; }
            Relaxation => { it = Relaxation; }
            Spawn => { it = Spawn; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_properties::Mark::Solution as usize == 0);
    const _: () = assert!(discsp_properties::Mark::NoSolution as usize == 1);
    const _: () = assert!(discsp_properties::Mark::Nogood as usize == 2);
    const _: () = assert!(discsp_properties::Mark::AddLink as usize == 3);
    const _: () = assert!(discsp_properties::Mark::Reordering as usize == 4);
    const _: () = assert!(discsp_properties::Mark::FirstAgentMoved as usize == 5);
    const _: () = assert!(discsp_properties::Mark::ConcurrentProposals as usize == 6);
    const _: () = assert!(discsp_properties::Mark::Aggregation as usize == 7);
    const _: () = assert!(discsp_properties::Mark::EarlySolution as usize == 8);
    const _: () = assert!(discsp_properties::Mark::Propagation as usize == 9);
    const _: () = assert!(discsp_properties::Mark::LabelsCompared as usize == 10);
    const _: () = assert!(discsp_properties::Mark::Relaxation as usize == 11);
    const _: () = assert!(discsp_properties::Mark::Spawn as usize == 12);
    const fn use_BASIC() -> &'static [discsp_properties::Mark] { <discsp_properties::Mark>::BASIC }
    const fn use_ALL() -> &'static [discsp_properties::Mark] { <discsp_properties::Mark>::ALL }
    fn use_name(a0: discsp_properties::Mark) -> &'static str { <discsp_properties::Mark>::name(a0) }
    fn use_is_in(a0: discsp_properties::Mark, a1: &discsp_engine::Findings) -> bool { <discsp_properties::Mark>::is_in(a0, a1) }
    fn impls_0(it: discsp_properties::Mark) -> impl Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_properties__Monitor {
    use discsp_properties::Monitor as _;
    fn fields(mut it: discsp_properties::Monitor) {
        let discsp_properties::Monitor { .. } = it;
    }
    fn use_new(a0: std::sync::Arc<discsp_problems::Instance>, a1: std::sync::Arc<discsp_problems::Oracle>) -> discsp_properties::Monitor { <discsp_properties::Monitor>::new(a0, a1) }
    fn impls_0(it: discsp_properties::Monitor) -> impl Send + Sync + Unpin { it }
    fn impls_1<P>(it: discsp_properties::Monitor) -> impl discsp_engine::Spec<P> where P: discsp_models::Protocol { it }
}

mod of_discsp_properties__Property {
    use super::PhantomData;
    use discsp_properties::Property as _;
    use checker::Property as _;
    mod variants_0 { use discsp_properties::Property::{NoPanic, SolutionSound, UnsatSound, AggregatesSound, Terminates, NogoodsEntailed, OrdersAgree, SignaturesUnique, SignaturesMonotone, ReorderingsFinite, TerminationValuesDescend, SafetyConditionsAcyclic, ForwardConsistent, SingleCpa, LabelsSound, RelaxationsCover, ViewsCoherent, HistoriesUnique, HistoriesMonotone, LabelsCentralised, SpacePolynomial}; }
    mod variants_1 { use checker::Property::{NoPanic, SolutionSound, UnsatSound, AggregatesSound, Terminates, NogoodsEntailed, OrdersAgree, SignaturesUnique, SignaturesMonotone, ReorderingsFinite, TerminationValuesDescend, SafetyConditionsAcyclic, ForwardConsistent, SingleCpa, LabelsSound, RelaxationsCover, ViewsCoherent, HistoriesUnique, HistoriesMonotone, LabelsCentralised, SpacePolynomial}; }
    fn variants(mut it: discsp_properties::Property) {
        use discsp_properties::Property::*;
        match it {
            NoPanic => { it = NoPanic; }
            SolutionSound => { it = SolutionSound; }
            UnsatSound => { it = UnsatSound; }
            AggregatesSound => { it = AggregatesSound; }
            Terminates => { it = Terminates; }
            NogoodsEntailed => { it = NogoodsEntailed; }
            OrdersAgree => { it = OrdersAgree; }
            SignaturesUnique => { it = SignaturesUnique; }
            SignaturesMonotone => { it = SignaturesMonotone; }
            ReorderingsFinite => { it = ReorderingsFinite; }
            TerminationValuesDescend => { it = TerminationValuesDescend; }
            SafetyConditionsAcyclic => { it = SafetyConditionsAcyclic; }
            ForwardConsistent => { it = ForwardConsistent; }
            SingleCpa => { it = SingleCpa; }
            LabelsSound => { it = LabelsSound; }
            RelaxationsCover => { it = RelaxationsCover; }
            ViewsCoherent => { it = ViewsCoherent; }
            HistoriesUnique => { it = HistoriesUnique; }
            HistoriesMonotone => { it = HistoriesMonotone; }
            LabelsCentralised => { it = LabelsCentralised; }
            SpacePolynomial => { it = SpacePolynomial; }
            _ => {}
        }
    }
    const _: () = assert!(discsp_properties::Property::NoPanic as usize == 0);
    const _: () = assert!(discsp_properties::Property::SolutionSound as usize == 1);
    const _: () = assert!(discsp_properties::Property::UnsatSound as usize == 2);
    const _: () = assert!(discsp_properties::Property::AggregatesSound as usize == 3);
    const _: () = assert!(discsp_properties::Property::Terminates as usize == 4);
    const _: () = assert!(discsp_properties::Property::NogoodsEntailed as usize == 5);
    const _: () = assert!(discsp_properties::Property::OrdersAgree as usize == 6);
    const _: () = assert!(discsp_properties::Property::SignaturesUnique as usize == 7);
    const _: () = assert!(discsp_properties::Property::SignaturesMonotone as usize == 8);
    const _: () = assert!(discsp_properties::Property::ReorderingsFinite as usize == 9);
    const _: () = assert!(discsp_properties::Property::TerminationValuesDescend as usize == 10);
    const _: () = assert!(discsp_properties::Property::SafetyConditionsAcyclic as usize == 11);
    const _: () = assert!(discsp_properties::Property::ForwardConsistent as usize == 12);
    const _: () = assert!(discsp_properties::Property::SingleCpa as usize == 13);
    const _: () = assert!(discsp_properties::Property::LabelsSound as usize == 14);
    const _: () = assert!(discsp_properties::Property::RelaxationsCover as usize == 15);
    const _: () = assert!(discsp_properties::Property::ViewsCoherent as usize == 16);
    const _: () = assert!(discsp_properties::Property::HistoriesUnique as usize == 17);
    const _: () = assert!(discsp_properties::Property::HistoriesMonotone as usize == 18);
    const _: () = assert!(discsp_properties::Property::LabelsCentralised as usize == 19);
    const _: () = assert!(discsp_properties::Property::SpacePolynomial as usize == 20);
    fn same_0(it: PhantomData<checker::Property>) -> PhantomData<discsp_properties::Property> { it }
    const fn use_BASIC() -> &'static [discsp_properties::Property] { <discsp_properties::Property>::BASIC }
    const fn use_ALL() -> &'static [discsp_properties::Property] { <discsp_properties::Property>::ALL }
    fn use_name(a0: discsp_properties::Property) -> &'static str { <discsp_properties::Property>::name(a0) }
    fn use_meaning(a0: discsp_properties::Property) -> &'static str { <discsp_properties::Property>::meaning(a0) }
    fn use_number(a0: discsp_properties::Property) -> usize { <discsp_properties::Property>::number(a0) }
    fn use_numbered(a0: usize) -> Option<discsp_properties::Property> { <discsp_properties::Property>::numbered(a0) }
    fn impls_0(it: discsp_properties::Property) -> impl Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_properties::Property) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_runtime {
    use discsp_runtime as _;
}

mod of_discsp_runtime__Address {
    use discsp_runtime::Address as _;
    fn fields(mut it: discsp_runtime::Address) {
        let discsp_runtime::Address { .. } = it;
    }
    fn use_host<'this>(a0: &'this discsp_runtime::Address) -> &'this str { <discsp_runtime::Address>::host(a0) }
    fn use_ip<'this>(a0: &'this discsp_runtime::Address) -> Option<std::net::IpAddr> { <discsp_runtime::Address>::ip(a0) }
    fn impls_0(it: String) -> impl From<discsp_runtime::Address> { it }
    fn impls_1(it: discsp_runtime::Address) -> impl Clone + Eq + From<std::net::SocketAddr> + PartialEq + Send + Sync + TryFrom<String, Error = String> + Unpin + serde::ser::Serialize + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_2<'de>(it: discsp_runtime::Address) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_runtime__Agent {
    use discsp_runtime::Agent as _;
    fn fields(mut it: discsp_runtime::Agent) {
        let discsp_runtime::Agent { .. } = it;
    }
    fn use_start(a0: &dyn discsp_runtime::Deploy, a1: discsp_runtime::Config, a2: discsp_runtime::AgentOptions) -> anyhow::Result<discsp_runtime::Agent> { <discsp_runtime::Agent>::start(a0, a1, a2) }
    fn use_outcome<'this>(a0: &'this discsp_runtime::Agent) -> Option<&'this discsp_models::layers::termination::Outcome> { <discsp_runtime::Agent>::outcome(a0) }
    fn use_costs<'this>(a0: &'this discsp_runtime::Agent) -> discsp_models::Costs { <discsp_runtime::Agent>::costs(a0) }
    fn use_has_rejoined<'this>(a0: &'this discsp_runtime::Agent) -> bool { <discsp_runtime::Agent>::has_rejoined(a0) }
    fn use_traffic<'this>(a0: &'this discsp_runtime::Agent) -> discsp_runtime::Traffic { <discsp_runtime::Agent>::traffic(a0) }
    fn use_turn<'this>(a0: &'this mut discsp_runtime::Agent, a1: std::time::Duration) -> anyhow::Result<discsp_runtime::Phase> { <discsp_runtime::Agent>::turn(a0, a1) }
    fn impls_0(it: discsp_runtime::Agent) -> impl Unpin { it }
}

mod of_discsp_runtime__AgentOptions {
    use discsp_runtime::AgentOptions as _;
    fn fields(mut it: discsp_runtime::AgentOptions) {
        let discsp_runtime::AgentOptions { state_dir: f_state_dir, log_dir: f_log_dir, loss: f_loss, socket: f_socket, .. } = it;
        let _: *const Option<std::path::PathBuf> = &raw const f_state_dir;
        let _: *const Option<std::path::PathBuf> = &raw const f_log_dir;
        let _: *const f64 = &raw const f_loss;
        let _: *const Option<std::net::UdpSocket> = &raw const f_socket;
    }
    fn impls_0(it: discsp_runtime::AgentOptions) -> impl Default + Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_runtime__Config {
    use discsp_runtime::Config as _;
    fn fields(mut it: discsp_runtime::Config) {
        let discsp_runtime::Config { run: f_run, protocol: f_protocol, options: f_options, agent: f_agent, settings: f_settings, peers: f_peers, share: f_share, .. } = it;
        let _: *const [u8; 8] = &raw const f_run;
        let _: *const String = &raw const f_protocol;
        let _: *const discsp_models::Options = &raw const f_options;
        let _: *const usize = &raw const f_agent;
        let _: *const discsp_runtime::Settings = &raw const f_settings;
        let _: *const Vec<discsp_runtime::Peer> = &raw const f_peers;
        let _: *const discsp_problems::Share = &raw const f_share;
    }
    fn use_deal(a0: &discsp_problems::Instance, a1: &str, a2: &discsp_models::Options, a3: discsp_problems::Needs, a4: discsp_runtime::Settings, a5: &[discsp_runtime::Address]) -> anyhow::Result<Vec<discsp_runtime::Config>> { <discsp_runtime::Config>::deal(a0, a1, a2, a3, a4, a5) }
    fn use_read(a0: &std::path::Path) -> anyhow::Result<discsp_runtime::Config> { <discsp_runtime::Config>::read(a0) }
    fn use_to_json<'this>(a0: &'this discsp_runtime::Config) -> String { <discsp_runtime::Config>::to_json(a0) }
    fn impls_0(it: discsp_runtime::Config) -> impl Clone + Send + Sync + Unpin + serde::ser::Serialize + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_runtime::Config) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_runtime__Deploy {
    use discsp_runtime::Deploy as _;
    fn as_object(_: &dyn discsp_runtime::Deploy) {}
    fn use_needs<'this, This>(a0: &'this This) -> discsp_problems::Needs where This: discsp_runtime::Deploy { <This as discsp_runtime::Deploy>::needs(a0) }
    fn use_start<'this, This>(a0: &'this This, a1: std::sync::Arc<discsp_problems::LocalProblem>, a2: &discsp_runtime::Config, a3: Option<std::sync::mpsc::Sender<discsp_runtime::log::Step>>) where This: discsp_runtime::Deploy { <This as discsp_runtime::Deploy>::start(a0, a1, a2, a3); }
    fn impls_0<P>(it: discsp_models::Factory<P>) -> impl discsp_runtime::Deploy where P: discsp_models::Protocol { it }
    // No outside type can implement it, as a signature has a private type.
}

mod of_discsp_runtime__Peer {
    use discsp_runtime::Peer as _;
    fn fields(mut it: discsp_runtime::Peer) {
        let discsp_runtime::Peer { name: f_name, address: f_address, variables: f_variables, .. } = it;
        let _: *const String = &raw const f_name;
        let _: *const discsp_runtime::Address = &raw const f_address;
        let _: *const Vec<discsp_problems::VarId> = &raw const f_variables;
    }
    fn impls_0(it: discsp_runtime::Peer) -> impl Clone + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_runtime::Peer) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_runtime__Phase {
    use discsp_runtime::Phase as _;
    mod variants_0 { use discsp_runtime::Phase::{Running, Finished, Failed}; }
    fn variants(mut it: discsp_runtime::Phase) {
        use discsp_runtime::Phase::*;
        match it {
            Running => { it = Running; }
            Finished => { it = Finished; }
            Failed(f_0) => { let _: *const String = &raw const f_0; it = Failed(f_0); }
            _ => {}
        }
    }
    fn impls_0(it: discsp_runtime::Phase) -> impl Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_runtime__Settings {
    use discsp_runtime::Settings as _;
    fn fields(mut it: discsp_runtime::Settings) {
        let discsp_runtime::Settings { timeout_seconds: f_timeout_seconds, resend_milliseconds: f_resend_milliseconds, detect_solutions: f_detect_solutions, .. } = it;
        let _: *const f64 = &raw const f_timeout_seconds;
        let _: *const u32 = &raw const f_resend_milliseconds;
        let _: *const bool = &raw const f_detect_solutions;
    }
    fn impls_0(it: discsp_runtime::Settings) -> impl Clone + Copy + Default + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_runtime::Settings) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_runtime__Traffic {
    use discsp_runtime::Traffic as _;
    fn fields(mut it: discsp_runtime::Traffic) {
        let discsp_runtime::Traffic { sent: f_sent, received: f_received, forged: f_forged, replayed: f_replayed, stale: f_stale, .. } = it;
        let _: *const u64 = &raw const f_sent;
        let _: *const u64 = &raw const f_received;
        let _: *const u64 = &raw const f_forged;
        let _: *const u64 = &raw const f_replayed;
        let _: *const u64 = &raw const f_stale;
    }
    fn impls_0(it: discsp_runtime::Traffic) -> impl Clone + Copy + Default + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_runtime__log {
    use discsp_runtime::log as _;
}

mod of_discsp_runtime__log__Header {
    use discsp_runtime::log::Header as _;
    fn fields(mut it: discsp_runtime::log::Header) {
        let discsp_runtime::log::Header { run: f_run, protocol: f_protocol, options: f_options, agent: f_agent, agents: f_agents, share: f_share, .. } = it;
        let _: *const [u8; 8] = &raw const f_run;
        let _: *const String = &raw const f_protocol;
        let _: *const discsp_models::Options = &raw const f_options;
        let _: *const usize = &raw const f_agent;
        let _: *const usize = &raw const f_agents;
        let _: *const discsp_problems::Share = &raw const f_share;
    }
    fn impls_0(it: discsp_runtime::log::Header) -> impl Clone + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_runtime::log::Header) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_runtime__log__Line {
    use discsp_runtime::log::Line as _;
    mod variants_0 { use discsp_runtime::log::Line::{Step, Outcome}; }
    fn variants(mut it: discsp_runtime::log::Line) {
        use discsp_runtime::log::Line::*;
        match it {
            Step(f_0) => { let _: *const discsp_runtime::log::Step = &raw const f_0; it = Step(f_0); }
            Outcome(f_0) => { let _: *const discsp_models::layers::termination::Outcome = &raw const f_0; it = Outcome(f_0); }
            _ => {}
        }
    }
    fn impls_0(it: discsp_runtime::log::Line) -> impl Clone + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_runtime::log::Line) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_runtime__log__Reader {
    use discsp_runtime::log::Reader as _;
    fn fields(mut it: discsp_runtime::log::Reader) {
        let discsp_runtime::log::Reader { header: f_header, .. } = it;
        let _: *const discsp_runtime::log::Header = &raw const f_header;
    }
    fn use_open(a0: &std::path::Path) -> anyhow::Result<discsp_runtime::log::Reader> { <discsp_runtime::log::Reader>::open(a0) }
    fn use_line<'this>(a0: &'this mut discsp_runtime::log::Reader) -> anyhow::Result<Option<discsp_runtime::log::Line>> { <discsp_runtime::log::Reader>::line(a0) }
    fn use_place<'this>(a0: &'this discsp_runtime::log::Reader) -> String { <discsp_runtime::log::Reader>::place(a0) }
    fn impls_0(it: discsp_runtime::log::Reader) -> impl Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
}

mod of_discsp_runtime__log__Step {
    use discsp_runtime::log::Step as _;
    fn fields(mut it: discsp_runtime::log::Step) {
        let discsp_runtime::log::Step { actor: f_actor, cause: f_cause, sent: f_sent, value: f_value, state: f_state, .. } = it;
        let _: *const usize = &raw const f_actor;
        let _: *const serde_json::value::Value = &raw const f_cause;
        let _: *const serde_json::value::Value = &raw const f_sent;
        let _: *const Option<discsp_problems::Value> = &raw const f_value;
        let _: *const u32 = &raw const f_state;
    }
    fn use_of<P>(a0: &P, a1: stateright::actor::Id, a2: Option<&discsp_models::layers::CauseOf<P>>, a3: &P::State, a4: &[(stateright::actor::Id, P::Msg)]) -> discsp_runtime::log::Step where P: discsp_models::Protocol { <discsp_runtime::log::Step>::of::<P>(a0, a1, a2, a3, a4) }
    fn impls_0(it: discsp_runtime::log::Step) -> impl Clone + PartialEq + Send + Sync + Unpin + serde::ser::Serialize + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe { it }
    fn impls_1<'de>(it: discsp_runtime::log::Step) -> impl serde::de::Deserialize<'de> { it }
}

mod of_discsp_runtime__log__readable {
    use discsp_runtime::log::readable as _;
    fn call_0(a0: &impl serde::ser::Serialize) -> serde_json::value::Value { discsp_runtime::log::readable(a0) }
}
