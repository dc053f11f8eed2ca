mod cases;
mod simulation;
mod soundness;
mod tampering;
