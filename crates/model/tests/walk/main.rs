//! A seeded random walk over the explorer, without a browser.
//!
//! A visitor edits a small table and uses every feature, while searches run out of budget. After each step, each
//! figure and each sentence on the screen is held against all trees.

mod figures;
mod reading;
mod screen;
mod sentences;
mod truth;
mod visitor;

use visitor::Visitor;

const WALKS: u64 = 250;
const STEPS: usize = 80;

#[test]
fn all_that_the_explorer_says_is_true() {
    let mut met = Vec::new();
    for seed in 0..WALKS {
        let mut visitor = Visitor::new(seed);
        for _ in 0..STEPS {
            let mut faults = Vec::from_iter(visitor.step().err());
            if let Some((screen, truth)) = visitor.look() {
                faults.extend(visitor.lost_choices(&screen, &truth));
                faults.extend(figures::faults(&screen, &truth));
                for text in &screen.texts {
                    faults.extend(sentences::faults(text, &screen, &truth, &mut met));
                }
            }
            let (state, steps) = (&visitor.page.state, &visitor.trail);
            assert!(faults.is_empty(), "walk {seed}: {faults:#?}\nin {}\nafter {steps:?}", state.to_json());
        }
    }
    assert_eq!(sentences::never_said(&met), [""; 0]);
}
