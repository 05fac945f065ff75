//! Which results are one student's.
//!
//! The surest sign decides. That is the sender in a host's zip, and then the student number or email. A name counts only
//! together with the same exercises, since two students can share a name.

use std::collections::HashMap;

use super::results::{Marked, Results};
use super::sender::Sender;

pub(super) struct Student {
    /// Their places, in order.
    pub results: Vec<usize>,
    pub sender: Option<Sender>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Identity {
    Sender(Sender),
    Contact(String),
    NameAndSeed(String, u32),
}

/// Who the result itself says that it is from.
fn claimed(result: &Marked) -> Identity {
    let signature = result.signature().folded();
    if signature.contact.is_empty() {
        Identity::NameAndSeed(signature.name, result.seed)
    } else {
        Identity::Contact(signature.contact)
    }
}

/// Whether two results have nothing in common.
fn are_strangers(one: &Marked, other: &Marked) -> bool {
    one.seed != other.seed
        && claimed(one) != claimed(other)
        && one.signature().folded().name != other.signature().folded().name
}

impl Results {
    /// In the order of their first results. Removed results are nobody's.
    pub(super) fn students(&self) -> Vec<Student> {
        let kept = || self.all.iter().enumerate().filter(|(_, result)| !result.is_removed);
        let believed = believed_senders(kept().map(|(_, result)| result));
        let own_sender = |result: &Marked| result.sender.filter(|sender| believed[sender]);
        // A file that came by mail joins the sender who signs in the same way, unless several do.
        let mut sender_of: HashMap<Identity, Option<Sender>> = HashMap::new();
        for (result, sender) in kept().filter_map(|(_, result)| Some((result, own_sender(result)?))) {
            sender_of.entry(claimed(result)).or_insert(Some(sender)).take_if(|other| *other != sender);
        }

        let (mut students, mut places) = (Vec::new(), HashMap::new());
        for (place, result) in kept() {
            let sender = own_sender(result).or_else(|| *sender_of.get(&claimed(result))?);
            let student = *places
                .entry(sender.map_or_else(|| claimed(result), Identity::Sender))
                .or_insert_with(|| {
                    students.push(Student { results: Vec::new(), sender });
                    students.len() - 1
                });
            students[student].results.push(place);
        }
        students
    }
}

/// Whether each sender is one person. Files named `week_3_1_jo.json` and `week_3_2_al.json` look as if user 3 had sent
/// both, which shows when the results are strangers to each other.
fn believed_senders<'a>(results: impl Iterator<Item = &'a Marked>) -> HashMap<Sender, bool> {
    let (mut firsts, mut believed) = (HashMap::new(), HashMap::new());
    for (result, sender) in results.filter_map(|result| Some((result, result.sender?))) {
        let first = *firsts.entry(sender).or_insert(result);
        *believed.entry(sender).or_insert(true) &= !are_strangers(first, result);
    }
    believed
}
