//! A list of short texts in one string, which spares an allocation for each.

#[derive(Default)]
pub(super) struct Texts {
    joined: String,
    ends: Vec<u32>,
}

impl Texts {
    /// Returns its number.
    pub(super) fn push(&mut self, text: &str) -> u32 {
        self.joined.push_str(text);
        self.ends.push(self.joined.len() as u32);
        self.len() - 1
    }

    #[inline]
    pub(super) fn get(&self, number: u32) -> &str {
        let start = number.checked_sub(1).map_or(0, |it| self.ends[it as usize]);
        &self.joined[start as usize..self.ends[number as usize] as usize]
    }

    pub(super) fn len(&self) -> u32 {
        self.ends.len() as u32
    }
}
