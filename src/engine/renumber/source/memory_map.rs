//! A memory map that survives its file being cut short.
//!
//! Touching a mapped page past the end of the file raises SIGBUS. The map is only ever read by
//! [`MemoryMap::copy`], so the handler knows such a fault from any other: it puts a page of zeros in the place,
//! which lets the copy end, and marks the map as broken, which makes the copy be thrown away.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::fs::File;
use std::ops::Range;
use std::ptr;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst, compiler_fence};

use memmap2::Mmap;

pub struct MemoryMap {
    map: Mmap,
    broken: AtomicBool,
}

thread_local! {
    /// The map that this thread is copying from, if any.
    static COPYING: Cell<*const MemoryMap> = const { Cell::new(ptr::null()) };
}

struct Handler {
    replaced: libc::sigaction,
    page_bytes: usize,
}

static HANDLER: OnceLock<Option<Handler>> = OnceLock::new();

impl MemoryMap {
    pub fn new(file: &File) -> Option<MemoryMap> {
        HANDLER.get_or_init(install_handler).as_ref()?;
        // SAFETY: another process may change the file. Its bytes are only copied, never interpreted in place,
        // and a page that vanishes is dealt with by the handler.
        let map = unsafe { Mmap::map(file) }.ok()?;
        Some(MemoryMap { map, broken: AtomicBool::new(false) })
    }

    /// The bytes of `range`, unless a page of the map has been lost.
    pub fn copy(&self, range: Range<usize>) -> Option<Vec<u8>> {
        let mapped = self.map.get(range)?;
        COPYING.set(self);
        compiler_fence(SeqCst);
        let bytes = mapped.to_vec();
        compiler_fence(SeqCst);
        COPYING.set(ptr::null());
        (!self.broken.load(SeqCst)).then_some(bytes)
    }
}

fn install_handler() -> Option<Handler> {
    // SAFETY: all zeros is a valid `sigaction`, and `on_bus_error` has the signature that SA_SIGINFO asks for.
    unsafe {
        let page_bytes = usize::try_from(libc::sysconf(libc::_SC_PAGESIZE)).ok()?;
        let [mut action, mut replaced]: [libc::sigaction; 2] = std::mem::zeroed();
        action.sa_sigaction = on_bus_error as *const () as usize;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
        (libc::sigaction(libc::SIGBUS, &action, &mut replaced) == 0)
            .then_some(Handler { replaced, page_bytes })
    }
}

extern "C" fn on_bus_error(signal: c_int, info: *mut libc::siginfo_t, _context: *mut c_void) {
    let Some(Some(handler)) = HANDLER.get() else { return };
    // SAFETY: the kernel passes a valid `info`; COPYING is set only while its map is borrowed by this thread;
    // and the page that is replaced lies within that map.
    unsafe {
        let address = (*info).si_addr();
        if let Some(mapping) = COPYING.get().as_ref()
            && mapping.map.as_ptr_range().contains(&address.cast_const().cast())
        {
            mapping.broken.store(true, SeqCst);
            let page = address.map_addr(|address| address & !(handler.page_bytes - 1));
            let flags = libc::MAP_FIXED | libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            if libc::mmap(page, handler.page_bytes, libc::PROT_READ, flags, -1, 0) != libc::MAP_FAILED {
                return;
            }
        }
        // The fault is not ours. It happens again on return, and goes to whoever had the signal before.
        libc::sigaction(signal, &handler.replaced, ptr::null_mut());
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_file_cut_short_gives_no_bytes_and_no_crash() {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(&vec![7; 1 << 18]).unwrap();
        let mapping = MemoryMap::new(&file).unwrap();
        assert_eq!(mapping.copy(200_000..200_003), Some(vec![7; 3]));
        file.set_len(10).unwrap();
        assert_eq!(mapping.copy(100_000..200_000), None);
    }
}
