//! Encoding and decoding with a given code.

use robust_trees_core::TreeKind;
use robust_trees_core::huffman::PrefixCode;
use robust_trees_core::table::plain_digits;

use super::trees::Posed;
use crate::layout::{Figure, Tone};
use crate::lesson::{Beside, Frame, Replay};
use crate::practice::numbers::Numbers;
use crate::practice::{Answer, Exercise, Picture, Verdict};
use crate::wording::words::{counted, key_name, name};

const LENGTH: usize = 5;

pub(super) struct Message {
    figure: Figure,
    codewords: Vec<String>,
    keys: Vec<usize>,
}

pub(super) struct Encode(pub Message);
pub(super) struct Decode(pub Message);

impl Message {
    /// The message has codewords of three lengths, and no key twice in a row.
    pub fn draw(numbers: &mut Numbers) -> Option<Self> {
        let posed = Posed::new(numbers.table(1, 1, 20), TreeKind::Huffman);
        let lengths = &posed.problem.own_levels()[0];
        let keys: Vec<usize> = (0..LENGTH).map(|_| numbers.below(lengths.len())).collect();
        let used = keys.iter().fold(0_u32, |used, &key| used | 1 << lengths[key]);
        let is_varied = used.count_ones() >= 3 && keys.windows(2).all(|pair| pair[0] != pair[1]);
        let codewords = PrefixCode::from_lengths(lengths).ok()?.codewords();
        is_varied.then(|| Self { figure: posed.figure(lengths), codewords, keys })
    }

    fn key(&self, key: usize) -> String {
        key_name(&self.figure.keys[key])
    }

    fn spelled(&self, keys: &[usize]) -> String {
        keys.iter().map(|&key| self.key(key)).collect::<Vec<_>>().join(" ")
    }

    fn bits(&self, keys: &[usize], between: &str) -> String {
        keys.iter().map(|&key| self.codewords[key].as_str()).collect::<Vec<_>>().join(between)
    }

    /// Such as "The first 2 keys are right. ".
    fn praise(right: usize) -> String {
        match right {
            0 => String::new(),
            1 => "The first key is right. ".to_owned(),
            _ => format!("The first {right} keys are right. "),
        }
    }

    fn solution(
        &self,
        pseudocode: &'static [&'static str],
        sentence: fn(&str, &str) -> String,
    ) -> (Replay, usize) {
        let frame = |step: usize| {
            let now = self.keys[step];
            let row = |(at, &key): (usize, &usize)| {
                let tone = if at == step { Tone::Lit } else { Tone::Plain };
                vec![(name(&self.figure.keys[key]), tone), (self.codewords[key].clone(), tone)]
            };
            let figure = self.figure.clone().toned(|key| if key == now { Tone::Lit } else { Tone::Plain });
            Frame {
                line: 1,
                sentence: sentence(&self.key(now), &self.codewords[now]),
                tree: ("The code".to_owned(), figure),
                beside: Beside::table(
                    "So far",
                    &["Key", "Bits"],
                    self.keys[..=step].iter().enumerate().map(row),
                ),
            }
        };
        (Replay::of_frames(pseudocode, (0..LENGTH).map(frame).collect()), 0)
    }
}

impl Exercise for Encode {
    fn task(&self) -> String {
        format!("Encode this message with the code shown:\n{}", self.0.spelled(&self.0.keys))
    }

    fn how(&self) -> &'static str {
        "Type its bits. Spaces between them do not matter."
    }

    fn given(&self) -> Vec<Vec<String>> {
        Vec::new()
    }

    fn pictures(&self, _: &[usize]) -> Vec<Picture> {
        vec![("The code".to_owned(), self.0.figure.clone())]
    }

    fn fields(&self) -> &'static [&'static str] {
        &["Bits"]
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let (message, bits) = (&self.0, plain_digits(answer.text(0)).replace([' ', ',', '.'], ""));
        if bits.is_empty() || bits.contains(|bit| bit != '0' && bit != '1') {
            return Verdict::Unfinished("Type the message as zeros and ones.".to_owned());
        }
        let mut rest = bits.as_str();
        for (right, &key) in message.keys.iter().enumerate() {
            let Some(after) = rest.strip_prefix(&message.codewords[key]) else {
                let next = match message.codewords.iter().position(|codeword| rest.starts_with(codeword)) {
                    Some(other) => format!(
                        "Your bits {} lead to {}, and not to",
                        message.codewords[other],
                        message.key(other)
                    ),
                    None => "Your bits end before they reach".to_owned(),
                };
                return Verdict::Wrong(format!("{}{next} {}.", Message::praise(right), message.key(key)));
            };
            rest = after;
        }
        match rest.len() {
            0 => Verdict::Right(format!("The codewords are {}.", message.bits(&message.keys, " "))),
            more => {
                Verdict::Wrong(format!("All keys are right, but you have {} too many.", counted(more, "bit")))
            }
        }
    }

    fn hint(&self) -> String {
        let first = self.0.keys[0];
        format!(
            "Go from the root down to each key, with 0 for left and 1 for right. So {} is {}.",
            self.0.key(first),
            self.0.codewords[first]
        )
    }

    fn model_answer(&self) -> (String, Answer) {
        let bits = self.0.bits(&self.0.keys, " ");
        (bits.clone(), Answer { texts: vec![bits], ..Answer::default() })
    }

    fn solution(&self) -> (Replay, usize) {
        self.0.solution(
            &["for each key of the message:", "  write the path from the root to it"],
            |key, bits| format!("The path to {key} spells {bits}."),
        )
    }
}

impl Decode {
    fn tapped(&self, taps: &[usize]) -> Vec<usize> {
        taps.iter().copied().filter(|&key| key < self.0.codewords.len()).collect()
    }
}

impl Exercise for Decode {
    fn task(&self) -> String {
        format!("Decode these bits with the code shown:\n{}", self.0.bits(&self.0.keys, ""))
    }

    fn how(&self) -> &'static str {
        "Tap the keys of the message in order."
    }

    fn given(&self) -> Vec<Vec<String>> {
        Vec::new()
    }

    fn pictures(&self, taps: &[usize]) -> Vec<Picture> {
        let keys = self.tapped(taps);
        let title = if keys.is_empty() {
            "The code".to_owned()
        } else {
            format!("Your message: {}", self.0.spelled(&keys))
        };
        vec![(
            title,
            self.0
                .figure
                .clone()
                .toned(|key| if keys.last() == Some(&key) { Tone::Lit } else { Tone::Plain }),
        )]
    }

    fn tap(&self, taps: &mut Vec<usize>, key: usize) {
        taps.push(key);
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let (message, keys) = (&self.0, self.tapped(&answer.taps));
        let right = keys.iter().zip(&message.keys).take_while(|(ours, theirs)| ours == theirs).count();
        let (praise, rest) = (Message::praise(right), message.bits(&message.keys[right..], ""));
        match keys.get(right) {
            None if right == LENGTH => {
                Verdict::Right(format!("The codewords are {}.", message.bits(&keys, " ")))
            }
            None => Verdict::Unfinished(format!("{praise}The bits {rest} are left.")),
            Some(_) if right == LENGTH => Verdict::Wrong(format!("{praise}They use up all the bits.")),
            Some(&key) => Verdict::Wrong(format!(
                "{praise}{} has the codeword {}, but the next bits are {rest}.",
                message.key(key),
                message.codewords[key]
            )),
        }
    }

    fn hint(&self) -> String {
        format!(
            "From the root, go left on 0 and right on 1 until you reach a key. Then start again at the root. The first key is {}.",
            self.0.key(self.0.keys[0])
        )
    }

    fn model_answer(&self) -> (String, Answer) {
        (self.0.spelled(&self.0.keys), Answer { taps: self.0.keys.clone(), ..Answer::default() })
    }

    fn solution(&self) -> (Replay, usize) {
        self.0
            .solution(&["while there are bits left:", "  follow them from the root to a key"], |key, bits| {
                format!("From the root, the bits {bits} lead to {key}.")
            })
    }
}
