//! From results to files. The user's text is escaped here, once for each format.

pub(crate) mod backdrop;
pub(crate) mod data;
pub(crate) mod diagram;
pub(crate) mod program;
pub(crate) mod svg;
pub(crate) mod text;
pub(crate) mod tree;

/// Appends formatted text to a `String`, which cannot fail.
macro_rules! put {
    ($text:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut $text, format_args!($($format)*));
    }};
}
pub(crate) use put;
