//! Times, as the user reads them.

/// Such as "Dec 21, 09:05", in the user's time zone.
pub(crate) fn day_and_time(millis: f64) -> String {
    let date = js_sys::Date::new(&millis.into());
    let day: String = String::from(date.to_date_string()).chars().skip(4).take(6).collect();
    format!("{day}, {:02}:{:02}", date.get_hours(), date.get_minutes())
}
