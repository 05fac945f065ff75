//! Which results are one student's.
//!
//! The sender in a host's zip is a sure sign. Otherwise it takes two signs that agree, since two students can share a
//! name, one can mistype a number, and a copy has the same exercises.

use super::results::{Marked, Results, Signature};
use super::sender::Sender;

pub(super) struct Student {
    /// Their places, in order.
    pub results: Vec<usize>,
    pub sender: Option<Sender>,
}

/// What a result says about whose it is.
struct Signs {
    folded: Signature,
    seed: u32,
}

impl Signs {
    fn of(result: &Marked) -> Self {
        Self { folded: result.signature().folded(), seed: result.seed }
    }

    fn agree_with(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.folded, &other.folded);
        if ours.contact.is_empty() || theirs.contact.is_empty() {
            self.seed == other.seed && ours.name == theirs.name
        } else {
            ours.contact == theirs.contact && (self.seed == other.seed || are_alike(&ours.name, &theirs.name))
        }
    }
}

/// Whether one name may be a short form of the other, as `doe, j.` is of `jo doe`.
fn are_alike(one: &str, other: &str) -> bool {
    let is_short_for =
        |short: &str, long: &str| words(short).all(|word| words(long).any(|whole| whole.starts_with(word)));
    is_short_for(one, other) || is_short_for(other, one)
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

impl Results {
    /// Removed results are nobody's.
    pub(super) fn students(&self) -> Vec<Student> {
        let signs: Vec<Signs> = self.all.iter().map(Signs::of).collect();
        let mut places: Vec<usize> =
            (0..self.all.len()).filter(|&place| !self.all[place].is_removed).collect();
        // Those that say most about their student go first, so that the others can join them.
        places
            .sort_by_key(|&place| (self.all[place].sender.is_none(), signs[place].folded.contact.is_empty()));
        let mut students: Vec<Student> = Vec::new();
        for place in places {
            let sender = self.all[place].sender;
            let may_own = |student: &&mut Student| match sender {
                Some(_) => student.sender == sender,
                None => student.results.iter().any(|&other| signs[other].agree_with(&signs[place])),
            };
            let mut owners = students.iter_mut().filter(may_own);
            match (owners.next(), owners.next()) {
                (Some(only), None) => only.results.push(place),
                _ => students.push(Student { results: vec![place], sender }),
            }
        }
        for student in &mut students {
            student.results.sort_unstable();
        }
        students
    }
}
