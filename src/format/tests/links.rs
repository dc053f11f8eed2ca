use base64::Engine;

use super::TEXT;
use crate::examples;
use crate::format::limits::LINK_BYTES;
use crate::format::link::{LinkError, pack, unpack};

pub fn packed(source: &str) -> String {
    pack(source).unwrap().strip_prefix("model=").unwrap().into()
}

#[test]
fn a_link_of_version_1_still_opens() {
    let link = include_str!("../../../tests/fixtures/link-v1.txt");
    assert_eq!(unpack(link.split_once("#model=").unwrap().1).unwrap(), TEXT);
}

#[test]
fn the_quadratic_example_has_a_short_link() {
    assert!(pack(examples::DEFAULT.source).unwrap().len() < 280);
}

#[test]
fn a_link_survives_mail_and_chat() {
    let mut link = packed(TEXT) + ").";
    link.insert_str(70, "%0D%0A%20");
    assert_eq!(unpack(&link).unwrap(), TEXT);
}

#[test]
fn a_link_cut_anywhere_says_so() {
    let link = packed(TEXT);
    for length in 0..link.len() {
        assert_eq!(unpack(&link[..length]), Err(LinkError::CutOff), "{length}");
    }
}

#[test]
fn a_changed_character_never_gives_another_model() {
    let link = packed(TEXT);
    for at in link.rfind('.').unwrap() + 1..link.len() {
        let mut changed = link.clone();
        changed.replace_range(at..=at, if &link[at..=at] == "A" { "B" } else { "A" });
        let unpacked = unpack(&changed);
        assert!(unpacked == Err(LinkError::Damaged) || unpacked.unwrap() == TEXT);
    }
}

#[test]
fn newer_and_oversized_links_are_told_apart() {
    assert_eq!(unpack("2.whatever"), Err(LinkError::Newer(2)));
    let text = " ".repeat(LINK_BYTES.most + 1);
    assert_eq!(pack(&text), Err(LinkError::TooLarge));
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 1);
    let bomb = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bomb);
    assert_eq!(
        unpack(&format!("1.{}.{bomb}", bomb.len())),
        Err(LinkError::TooLarge)
    );
}
