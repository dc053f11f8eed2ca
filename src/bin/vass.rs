//! The `vass` command.

fn main() {}
