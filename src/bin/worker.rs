//! The worker that finds trees and fronts.

fn main() {
    robust_trees::ui::worker::serve_algorithms();
}
