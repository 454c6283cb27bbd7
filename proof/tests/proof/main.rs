//! Theories of a toy protocol, sound and unsound.

mod induction;
mod rumour;
mod vetting;
