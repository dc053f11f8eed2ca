//! The part of the source that the text field holds. A browser lays out the whole of a field at
//! once, which for ten thousand lines blocks the page, so a long text is shown a page at a time.

use std::ops::Range;
use std::rc::Rc;

/// A text up to this size is shown whole.
pub(super) const WHOLE_BYTES: usize = 40_000;
const WHOLE_LINES: usize = 1_000;
const PAGE_BYTES: usize = 12_000;
const PAGE_LINES: usize = 200;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Excerpt {
    pub source: Rc<str>,
    /// Whole lines, without the line break after the last.
    range: Range<usize>,
    /// Counted from 1.
    pub first_line: usize,
}

pub(super) fn line_count(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count() + 1
}

fn is_short(text: &str) -> bool {
    text.len() <= WHOLE_BYTES && line_count(text) <= WHOLE_LINES
}

impl Excerpt {
    /// The page that holds `line`, or the last page.
    pub fn around(source: &Rc<str>, line: usize) -> Self {
        let mut page = Self {
            source: source.clone(),
            range: 0..source.len(),
            first_line: 1,
        };
        if is_short(source) {
            return page;
        }
        for (number, (at, _)) in (1..).zip(source.match_indices('\n')) {
            if number + 1 - page.first_line >= PAGE_LINES || at - page.range.start >= PAGE_BYTES {
                if number >= line {
                    page.range.end = at;
                    break;
                }
                (page.range.start, page.first_line) = (at + 1, number + 1);
            }
        }
        page
    }

    pub fn text(&self) -> &str {
        &self.source[self.range.clone()]
    }

    pub fn lines(&self) -> Range<usize> {
        self.first_line..self.first_line + line_count(self.text())
    }

    pub fn is_whole(&self) -> bool {
        self.range.len() == self.source.len()
    }

    /// After the field's text became `text`. The page keeps its ends unless it grew too long.
    pub fn replaced(&self, text: &str) -> Self {
        let Range { start, end } = self.range;
        let source: Rc<str> = [&self.source[..start], text, &self.source[end..]]
            .concat()
            .into();
        if !is_short(text) {
            return Self::around(&source, self.first_line);
        }
        Self {
            source,
            range: start..start + text.len(),
            first_line: self.first_line,
        }
    }

    /// Where a line and column of the source lie in the field, which counts UTF-16 units.
    pub fn caret(&self, line: usize, column: usize) -> u32 {
        let mut lines = self.text().lines();
        let above = lines.by_ref().take(line.saturating_sub(self.first_line));
        let above: usize = above.map(|line| line.encode_utf16().count() + 1).sum();
        let before = lines
            .next()
            .unwrap_or_default()
            .chars()
            .take(column.saturating_sub(1));
        (above + before.map(char::len_utf16).sum::<usize>()) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbered(lines: usize) -> Rc<str> {
        let lines: Vec<String> = (1..=lines).map(|n| format!("# {n}")).collect();
        lines.join("\n").into()
    }

    #[test]
    fn pages_cover_a_long_text_exactly() {
        let source = numbered(1_234);
        let (mut pages, mut line) = (Vec::new(), 1);
        while line <= 1_234 {
            let page = Excerpt::around(&source, line);
            assert_eq!(page.first_line, line);
            line = page.lines().end;
            pages.push(page.text().to_owned());
        }
        assert_eq!((pages.len(), pages.join("\n").as_str()), (7, &*source));
    }

    #[test]
    fn editing_a_page_leaves_the_others() {
        let edited = Excerpt::around(&numbered(1_234), 250).replaced("new");
        assert!(edited.source.contains("# 200\nnew\n# 401"));
        assert_eq!((edited.text(), edited.lines()), ("new", 201..202));
    }

    #[test]
    fn the_caret_counts_as_the_browser_does() {
        let excerpt = Excerpt::around(&"𝑥\r\n𝑦 z".into(), 1);
        assert!(excerpt.is_whole());
        assert_eq!(excerpt.caret(2, 3), 6);
    }
}
