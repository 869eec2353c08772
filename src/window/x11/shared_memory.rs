//! Memory that the X server reads pictures from, through MIT-SHM.

use super::connection::{Connection, Xid};
use once_cell::sync::Lazy;
use std::ptr::{null, null_mut};
use std::sync::Arc;
use x11_dl::xlib::{GC, XImage};
use x11_dl::xshm::{XShmSegmentInfo, Xext};

static XEXT: Lazy<Option<Xext>> = Lazy::new(|| Xext::open().ok());

pub struct SharedSegment {
    connection: Arc<Connection>,
    xext: &'static Xext,
    info: XShmSegmentInfo,
    words: usize,
    is_attached: bool,
}

impl SharedSegment {
    /// `None` if the system or the server refuses.
    pub fn new(connection: &Arc<Connection>, words: usize) -> Option<Self> {
        let (xext, (x, display)) = (XEXT.as_ref()?, connection.link()?);
        // SAFETY: the display is open. The segment is marked for removal at once, so it goes with its last user.
        unsafe {
            // A server on another machine would attach some other segment of the same number.
            let mut address: libc::sockaddr = std::mem::zeroed();
            libc::getsockname((x.XConnectionNumber)(display), &mut address, &mut (size_of_val(&address) as u32));
            if i32::from(address.sa_family) != libc::AF_UNIX || (xext.XShmQueryExtension)(display) == 0 {
                return None;
            }
            let shmid = libc::shmget(libc::IPC_PRIVATE, 4 * words, libc::IPC_CREAT | 0o600);
            let shmaddr = libc::shmat(shmid, null(), 0).cast();
            libc::shmctl(shmid, libc::IPC_RMID, null_mut());
            if shmaddr as isize == -1 {
                return None;
            }
            let info = XShmSegmentInfo { shmseg: 0, shmid, shmaddr, readOnly: 1 };
            let mut segment = Self { connection: connection.clone(), xext, info, words, is_attached: false };
            connection.catching_errors(|x, display| {
                (xext.XShmAttach)(display, &mut segment.info);
                (x.XSync)(display, 0)
            })?;
            segment.is_attached = true;
            Some(segment)
        }
    }

    pub fn words(&mut self) -> &mut [u32] {
        // SAFETY: the mapping has this size and lasts as long as `self`.
        unsafe { std::slice::from_raw_parts_mut(self.info.shmaddr.cast(), self.words) }
    }

    /// `image` describes this segment's words. The server reads them some time before its next reply.
    pub fn put(&mut self, drawable: Xid, gc: GC, mut image: XImage) {
        let Some((_, display)) = self.connection.link() else { return };
        image.obdata = (&raw mut self.info).cast();
        let [width, height] = [image.width, image.height].map(|side| side as u32);
        // SAFETY: the display is open and the segment attached.
        unsafe { (self.xext.XShmPutImage)(display, drawable, gc, &mut image, 0, 0, 0, 0, width, height, 0) };
    }
}

impl Drop for SharedSegment {
    fn drop(&mut self) {
        // SAFETY: the server keeps its own mapping until it comes to this request.
        unsafe {
            if let Some((_, display)) = self.connection.link().filter(|_| self.is_attached) {
                (self.xext.XShmDetach)(display, &mut self.info);
            }
            libc::shmdt(self.info.shmaddr.cast());
        }
    }
}
