mod interpreter;
mod mistakes;
mod reading;
