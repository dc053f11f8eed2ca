//! Time and memory from text to checked report. `docs/performance.md` has the results.

mod baseline;
mod shapes;

use divan::Bencher;
use vass_playground::{Model, analyze};

#[global_allocator]
static ALLOCATOR: divan::AllocProfiler = divan::AllocProfiler::system();

const SIZES: [usize; 2] = [10_000, 100_000];

fn main() {
    divan::main();
}

fn read_and_analyze(bencher: Bencher, source: &str) {
    bencher.bench_local(|| analyze(&source.parse::<Model>().unwrap()).unwrap());
}

#[divan::bench_group(sample_count = 5, sample_size = 1)]
mod against_plain_lp {
    use super::*;

    const SOURCE: &str = include_str!("../large-10k.vass");

    #[divan::bench]
    fn whole_analysis(bencher: Bencher) {
        read_and_analyze(bencher, SOURCE);
    }

    #[divan::bench(sample_count = 3)]
    fn first_lp_in_minilp(bencher: Bencher) {
        let problem = baseline::first_plain_lp(SOURCE);
        bencher.bench_local(|| problem.solve().unwrap().objective());
    }
}

#[divan::bench_group(sample_count = 5, sample_size = 1)]
mod by_transitions {
    use super::*;

    #[divan::bench(args = SIZES)]
    fn class_c(bencher: Bencher, transitions: usize) {
        read_and_analyze(bencher, &shapes::class_c(transitions));
    }

    #[divan::bench(args = SIZES)]
    fn class_d(bencher: Bencher, transitions: usize) {
        read_and_analyze(bencher, &shapes::class_d(transitions));
    }

    #[divan::bench(args = SIZES)]
    fn chain(bencher: Bencher, transitions: usize) {
        read_and_analyze(bencher, &shapes::chain(transitions));
    }

    #[divan::bench(args = SIZES)]
    fn wide_net(bencher: Bencher, transitions: usize) {
        read_and_analyze(bencher, &shapes::wide_net(transitions));
    }

    /// With more places than transitions, the larger size would pass the limit on counters.
    #[divan::bench(args = [6_000, 60_000])]
    fn philosophers(bencher: Bencher, transitions: usize) {
        read_and_analyze(bencher, &shapes::philosophers(transitions));
    }
}

/// The degree doubles with each stage.
#[divan::bench(args = [16, 32, 64], sample_count = 3, sample_size = 1)]
fn squaring_stages(bencher: Bencher, stages: usize) {
    read_and_analyze(bencher, &shapes::squaring(stages, true));
}
