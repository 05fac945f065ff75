//! Putting keys in order by a number.

/// The places of `values`, from that of the least value on. Equal values keep their order.
pub(crate) fn ascending(values: impl IntoIterator<Item = f64>) -> Vec<usize> {
    sorted_places(values.into_iter().zip(0..).collect())
}

/// As [`ascending`], but of equal values the later comes first.
pub(crate) fn ascending_later_first(values: &[f64]) -> Vec<usize> {
    let mut places = descending(values);
    places.reverse();
    places
}

/// The places of `values`, from that of the greatest value on. Equal values keep their order.
pub(crate) fn descending(values: &[f64]) -> Vec<usize> {
    ascending(values.iter().map(|value| -value))
}

/// The things in the order of their numbers. Equal numbers keep their order.
pub(crate) fn by_number<T>(things: Vec<(f64, T)>) -> Vec<(f64, T)> {
    let order = ascending(things.iter().map(|&(number, _)| number));
    let mut things: Vec<Option<(f64, T)>> = things.into_iter().map(Some).collect();
    order.into_iter().filter_map(|place| things[place].take()).collect()
}

/// It is not generic, so the page's program holds this sort only once.
fn sorted_places(mut pairs: Vec<(f64, usize)>) -> Vec<usize> {
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    pairs.into_iter().map(|(_, place)| place).collect()
}
