//! The page.

fn main() {
    robust_trees::ui::start_page();
}
