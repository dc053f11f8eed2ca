//! The page and its worker.

fn main() {
    vass_playground::app::start();
}
