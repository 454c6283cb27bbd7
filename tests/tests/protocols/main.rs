//! The protocols under the checker. This is one program, so that each is compiled once.

extern crate engine as discsp_engine;

mod abtr;
mod afc;
mod agile;
mod baselines;
mod broken;
mod checks;
mod common;
mod contracts;
mod controls;
mod hunting;
mod indescribable;
mod loops;
mod mas;
mod reductions;
mod rules;
