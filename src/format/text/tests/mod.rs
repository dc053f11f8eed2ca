#[cfg(feature = "web")]
mod editing;
mod reading;
mod starts;
