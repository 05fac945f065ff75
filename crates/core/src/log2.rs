//! The logarithm in the paper's bounds.

/// ⌈log₂ x⌉, and 0 for 0.
pub fn ceil_log2(x: usize) -> u32 {
    x.next_power_of_two().trailing_zeros()
}
