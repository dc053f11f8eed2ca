use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::*;
use crate::format::archive::gunzip;
use crate::format::limits::{BYTES, Limit};

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn tar(files: &[(&str, &str)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, text) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        builder
            .append_data(&mut header, name, text.as_bytes())
            .unwrap();
    }
    builder.into_inner().unwrap()
}

#[test]
fn a_gzipped_model_is_the_model() {
    for text in [TEXT, PNML, SPEC] {
        let (head, tail) = text.as_bytes().split_at(50);
        for file in [gzip(text), [gzip(head), gzip(tail), vec![0; 9]].concat()] {
            assert_eq!(outcome(file).unwrap(), outcome(text).unwrap());
        }
    }
}

#[test]
fn the_model_is_found_in_an_archive() {
    let contest = tar(&[
        ("Water-PT-1/CTLFireability.xml", "<property-set/>"),
        ("Water-PT-1/._model.pnml", "\0\u{5}"),
        ("Water-PT-1/model.pnml", PNML),
        ("Water-PT-1/reduced.pnml", "<pnml/>"),
    ]);
    assert!(notes(&contest).contains("Read “Water-PT-1/model.pnml” from the archive"));
    for file in [gzip(&contest), contest, tar(&[("water.xml", PNML)])] {
        assert_eq!(outcome(file).unwrap(), outcome(PNML).unwrap());
    }
}

#[test]
fn an_archive_without_one_model_is_refused() {
    assert_refused(
        tar(&[("a.spec", SPEC), ("b.pnml", PNML)]),
        "2 models, among them “a.spec” and “b.pnml”",
    );
    assert_refused(tar(&[("a.txt", ""), ("b.txt", "")]), "holds no model");
}

#[test]
fn a_damaged_file_is_never_read_as_a_smaller_model() {
    let whole = gzip(TEXT);
    for length in 2..whole.len() {
        assert_refused(&whole[..length], "damaged or cut short");
    }
    assert_refused([whole, b"more".into()].concat(), "damaged");
    assert_refused(&tar(&[("model.vass", TEXT)])[..550], "cut short");
}

#[test]
fn the_size_limit_holds_once_unpacked() {
    let limit = Limit::new(100, "bytes");
    assert_eq!(gunzip(&gzip([b' '; 100]), limit).unwrap().len(), 100);
    assert!(gunzip(&gzip([b' '; 101]), limit).is_err());
    let bomb = gzip(vec![b' '; 1_000_000]).repeat(BYTES.most / 1_000_000 + 1);
    assert_refused(
        bomb,
        "the limit is 128,000,000 bytes in a file once unpacked",
    );
}
