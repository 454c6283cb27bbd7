//! The hot loops of the toolkit's own actors, compiled here and nowhere else.

use crate::Driver;
use models::{Factory, Protocol, abt, abtr, afc, agile, awc, mas, poab, retro};
use properties::Suite;

/// One of the toolkit's own actors.
pub trait BuiltIn: Protocol {
    /// As [`Driver::new`], which would compile the search again in each crate that calls it, and with
    /// that crate's optimisation.
    fn driver(factory: Factory<Self>, suite: &Suite<Self>) -> Driver;
}

macro_rules! built_in {
    ($($actor:ty),*) => {$(
        impl BuiltIn for $actor {
            #[inline(never)]
            fn driver(factory: Factory<Self>, suite: &Suite<Self>) -> Driver {
                Driver::new(factory, suite)
            }
        }
    )*};
}

built_in!(
    abt::Abt,
    abtr::Abtr,
    afc::Afc,
    agile::Agile,
    awc::Awc,
    mas::Mas,
    poab::Poab,
    retro::Retro
);
