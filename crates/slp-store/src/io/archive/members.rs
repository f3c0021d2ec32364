//! gzip and bzip2 files: members end to end, and then perhaps the zeros that a tape or `dd` leaves.

use std::cell::Cell;
use std::io::{self, BufRead, Read};
use std::rc::Rc;

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;

/// The decoder of one member, which reads no further than that member's end.
pub(super) trait Member: Read {
    type Packed: BufRead;

    fn begin(packed: Self::Packed) -> Self;
    fn end(self) -> Self::Packed;

    /// Whether this is a block of BGZF, the gzip files that bgzip writes.
    fn is_bgzf(&self) -> bool {
        false
    }
}

impl<R: BufRead> Member for GzDecoder<R> {
    type Packed = R;

    fn begin(packed: R) -> Self {
        Self::new(packed)
    }

    fn end(self) -> R {
        self.into_inner()
    }

    fn is_bgzf(&self) -> bool {
        self.header().and_then(|header| header.extra()).is_some_and(|x| x.starts_with(b"BC\x02\0"))
    }
}

impl<R: BufRead> Member for BzDecoder<R> {
    type Packed = R;

    fn begin(packed: R) -> Self {
        Self::new(packed)
    }

    fn end(self) -> R {
        self.into_inner()
    }
}

pub(super) struct Members<M> {
    /// The member being read; none after the last.
    member: Option<M>,
    has_content: bool,
    /// Whether the member before this one was a BGZF block with content. An empty one ends the file.
    follows_block: bool,
    lacks_last_block: Rc<Cell<bool>>,
}

impl<M: Member> Members<M> {
    pub(super) fn new(packed: M::Packed, lacks_last_block: Rc<Cell<bool>>) -> Self {
        let member = Some(M::begin(packed));
        Self { member, has_content: false, follows_block: false, lacks_last_block }
    }

    fn next_member(&mut self) -> io::Result<()> {
        let Some(member) = self.member.take() else { return Ok(()) };
        let is_bgzf = member.is_bgzf();
        let is_block = is_bgzf && std::mem::take(&mut self.has_content);
        let mut packed = member.end();
        let is_last = skip_padding(&mut packed)?;
        // A BGZF file is cut short if another kind of member, or the end, follows a block with content.
        let is_cut_before = self.follows_block && !is_bgzf;
        let is_cut_after = is_block && is_last;
        if is_cut_before || is_cut_after {
            self.lacks_last_block.set(true);
        }
        self.follows_block = is_block;
        self.has_content = false;
        self.member = (!is_last).then(|| M::begin(packed));
        Ok(())
    }
}

/// Whether nothing but zeros is left. Zeros that more follows are a hole in the file.
fn skip_padding(packed: &mut impl BufRead) -> io::Result<bool> {
    let mut has_skipped = false;
    loop {
        let rest = match packed.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            rest => rest?,
        };
        let zeros = rest.iter().take_while(|&&byte| byte == 0).count();
        match (rest.is_empty(), zeros, has_skipped) {
            (true, ..) => return Ok(true),
            (_, 0, false) => return Ok(false),
            (_, 0, true) => return Err(io::Error::other("zeros stand between two members")),
            _ => packed.consume(zeros),
        }
        has_skipped = true;
    }
}

impl<M: Member> Read for Members<M> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.member.as_mut().filter(|_| !buffer.is_empty()) {
            match member.read(buffer)? {
                0 => self.next_member()?,
                count => {
                    self.has_content = true;
                    return Ok(count);
                }
            }
        }
        Ok(0)
    }
}
