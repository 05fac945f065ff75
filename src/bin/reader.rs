//! The worker that reads files and solves integer programs. It loads on first use.

fn main() {
    robust_trees::worker::serve_files();
}
