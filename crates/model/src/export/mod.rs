//! From results to files. The user's text is escaped here, once for each format.

pub mod backdrop;
pub mod data;
pub mod diagram;
pub mod program;
pub mod svg;
pub(crate) mod tex;
pub mod text;
pub mod tree;

/// Appends formatted text to a `String`, which cannot fail.
#[macro_export]
macro_rules! put {
    ($text:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut $text, format_args!($($format)*));
    }};
}
pub use put;
