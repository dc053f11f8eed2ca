//! Runs: the simulator, and the search for the longest.
