//! Time from text to checked report, for each C program in a folder.

use std::time::{Duration, Instant};

use vass_playground::{Model, analyze};

fn main() {
    // cargo adds `--bench`.
    let folder = std::env::args().skip(1).find(|it| !it.starts_with('-'));
    let files = std::fs::read_dir(folder.expect("name a folder of .c files")).unwrap();
    let files = files.map(|entry| entry.unwrap().path());
    let files = files.filter(|path| path.extension().is_some_and(|end| end == "c"));
    let mut times = Vec::from_iter(files.map(|path| {
        let (source, began) = (std::fs::read_to_string(&path).unwrap(), Instant::now());
        analyze(&source.parse::<Model>().unwrap()).unwrap();
        (began.elapsed(), path)
    }));
    times.sort();
    let total: Duration = times.iter().map(|(time, _)| *time).sum();
    let (count, median) = (times.len(), times[times.len() / 2].0);
    let mean = total / count as u32;
    println!("{count} programs: {median:.1?} at the median, {mean:.1?} at the mean. The slowest:");
    for (time, path) in times.iter().rev().take(5) {
        println!("{time:>10.1?}  {}", path.file_name().unwrap().display());
    }
}
