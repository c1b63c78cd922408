//! Which fields of a survey have each role, if the sample shows that well enough to suggest them.
//!
//! A field gets a role only if its contents fit, and if its name speaks for it or no other field could have
//! it. In `ticket,status,at`, the ticket comes again, and within a ticket the status and the time change.
//! The less a name says, the more the contents must show. A field that fits as well is kept as a rival, and
//! where too many fit there is no guess. Nothing here decides what is read.

mod case;
mod event;
mod log;
mod time;
mod words;

use std::cmp::Reverse;

use crate::sort;

pub(super) use log::LikelyLog;
pub(super) use words::are_named_alike;

/// How much speaks for a field in a role.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// Its contents fit.
    Contents,
    /// It is an id, such as `post_id`, of something unknown.
    Weak,
    /// Its name often has the role, as `order_id` and `status` do.
    Fair,
    /// Its name says so, as `session_id` and `action` do.
    Strong,
}

/// The likeliest field for a role, and one that is as likely.
#[derive(Clone, Copy)]
pub struct LikelyField {
    pub best: usize,
    pub rival: Option<usize>,
    evidence: Evidence,
    /// Whether few enough fields are as likely for it to be suggested.
    is_clear: bool,
}

/// A field that could have a role. Its `preference` orders it among those with the same evidence.
struct Contender<P> {
    index: usize,
    evidence: Evidence,
    preference: P,
}

/// The less evidence there is for the best fields, the fewer of them there may be.
fn choose<P: Ord + Copy>(mut contenders: Vec<Contender<P>>) -> Option<LikelyField> {
    let evidence = contenders.iter().map(|it| it.evidence).max()?;
    contenders.retain(|it| it.evidence == evidence);
    sort::by_key(&mut contenders, |it| Reverse(it.preference));
    let is_clear = match evidence {
        Evidence::Contents | Evidence::Weak => contenders.len() == 1,
        Evidence::Fair => contenders.len() <= 2,
        Evidence::Strong => true,
    };
    let rival = contenders.get(1).map(|it| it.index);
    Some(LikelyField { best: contenders[0].index, rival, evidence, is_clear })
}
