//! Turns a panic in a handler into a message, and keeps it off standard error.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static PLACE: RefCell<Option<String>> = const { RefCell::new(None) };
}

/// Runs a handler or a check. Panics elsewhere are still printed as before.
pub fn catch<R>(handler: impl FnOnce() -> R) -> Result<R, String> {
    static HOOK: Once = Once::new();
    HOOK.call_once(quieten);
    let was_catching = IS_CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(handler));
    IS_CATCHING.set(was_catching);
    result.map_err(|payload| {
        let text = payload.downcast_ref::<&str>().copied();
        let text = text.or(payload.downcast_ref::<String>().map(String::as_str));
        let place = PLACE.take().map(|place| format!(" (at {place})"));
        text.unwrap_or("no message").to_owned() + &place.unwrap_or_default()
    })
}

fn quieten() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| match IS_CATCHING.get() {
        true => PLACE.set(info.location().map(ToString::to_string)),
        false => usual(info),
    }));
}
