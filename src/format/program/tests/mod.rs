mod cases;
mod interpreter;
mod mistakes;
mod reading;
