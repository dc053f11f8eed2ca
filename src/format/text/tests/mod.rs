mod editing;
mod reading;
mod starts;
