//! The worker that finds trees and fronts.

fn main() {
    robust_trees::worker::serve_algorithms();
}
