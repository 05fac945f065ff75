//! The problem and the goal of each lesson and each kind of front, in two plain sentences.

use crate::saved::choices::{Lesson, Mode};
use crate::wording::nouns::Nouns;

/// The story is its own introduction.
pub fn of_lesson(lesson: Lesson) -> &'static str {
    match lesson {
        Lesson::Story => "",
        Lesson::Huffman => {
            "Each key needs a codeword, usually of 0s and 1s, and some keys occur far more often than others. Huffman’s \
             algorithm finds the code that makes messages shortest."
        }
        Lesson::Knuth => {
            "A search takes one comparison for each level of the tree, and a key’s weight says how often it is \
             sought. Knuth’s algorithm finds the cheapest tree, by solving short ranges of keys first."
        }
        Lesson::RBst => {
            "Several scenarios weigh the same keys differently, and must share one search tree. R-BST quickly \
             builds one in which no key lies much deeper than in any scenario’s own best tree."
        }
        Lesson::RHt => {
            "Several scenarios weigh the same keys differently, and must share one code. R-HT quickly builds one \
             in which no codeword is much longer than in any scenario’s own Huffman code."
        }
        Lesson::Front => {
            "Two groups of keys, the 0s and the 1s, share a tree, and each has a regret: the extra comparisons that it \
             needs because the tree is shared. We want the front: the trees in which neither can gain unless the other loses."
        }
        Lesson::Search => {
            "There are far too many trees to try each one for all the scenarios. The search finds the best by \
             raising a bound that no tree can beat, until it meets the best tree found."
        }
    }
}

pub fn of_mode(mode: Mode, nouns: Nouns) -> String {
    const GOAL: &str = "Choose who pays on the Pareto front, which is the set of trees where one side can only gain if another loses.";
    match mode {
        Mode::Countries => format!("Countries share one search tree of city names, and each wants its own near the top. {GOAL}"),
        Mode::String => format!("Each digit is a key and names its group, and each group wants its keys near the top. {GOAL}"),
        Mode::Names => format!("Your names share one search tree, and each group wants its own near the top. {GOAL}"),
        Mode::Scenarios => {
            format!("Two {}s share one tree, and each wants its common {}s near the top. {GOAL}", nouns.scenario, nouns.key)
        }
        Mode::Pairs => "Any two of ten countries can share a search tree of their city names. See what each pair pays in a fair tree, \
                        and how much one country pays in an unfair one."
            .to_owned(),
        Mode::Every => "Two groups of keys, the 0s and the 1s, can be mixed in many orders. Find the regrets \
                        that they can reach in every order."
            .to_owned(),
    }
}
