//! Taking over the terminal, and giving it back however the program ends.

use std::io::{self, Write};
use std::mem::MaybeUninit;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

/// The alternate screen, bracketed paste, and no cursor.
const ENTER: &str = "\x1b[?1049h\x1b[?2004h\x1b[?25l";
/// Buttons and drags. Crossterm's own command also asks for every movement, which would wake an idle explorer.
const MOUSE: &str = "\x1b[?1000h\x1b[?1002h\x1b[?1006h";
const LEAVE: &str = "\x1b[?1006l\x1b[?1002l\x1b[?1000l\x1b[?2004l\x1b[0m\x1b[?1049l\x1b[?25h";

static TAKEN: AtomicBool = AtomicBool::new(false);
/// Crossterm keeps these too, but behind a lock, which a signal handler must not take.
static ORIGINAL: OnceLock<libc::termios> = OnceLock::new();

/// While this lives, the terminal is the explorer's.
pub struct Modes {
    mouse: bool,
    raw: libc::termios,
}

impl Modes {
    pub fn enter(mouse: bool) -> io::Result<Modes> {
        let mut settings = MaybeUninit::uninit();
        // SAFETY: tcgetattr fills the whole structure when it returns 0, and only then is it read.
        let raw = unsafe {
            succeeded(libc::tcgetattr(libc::STDOUT_FILENO, settings.as_mut_ptr()))?;
            ORIGINAL.get_or_init(|| settings.assume_init());
            libc::cfmakeraw(settings.as_mut_ptr());
            settings.assume_init()
        };
        // NO_COLOR has been weighed against the user's other wishes already.
        crossterm::style::force_color_output(true);
        restore_on_panic();
        let modes = Modes { mouse, raw };
        modes.apply()?;
        // Crossterm tells Ctrl-J from Enter only if it knows that the mode is raw.
        crossterm::terminal::enable_raw_mode()?;
        Ok(modes)
    }

    /// Takes the terminal again after a stop. Crossterm could only by leaving raw mode first, which garbles a key
    /// that is typed in that moment.
    pub fn apply(&self) -> io::Result<()> {
        TAKEN.store(true, SeqCst);
        // SAFETY: the pointer is to a whole structure.
        succeeded(unsafe { libc::tcsetattr(libc::STDOUT_FILENO, libc::TCSANOW, &self.raw) })?;
        let mut out = io::stdout();
        write!(out, "{ENTER}{}", if self.mouse { MOUSE } else { "" })?;
        out.flush()
    }
}

impl Drop for Modes {
    fn drop(&mut self) {
        restore();
    }
}

fn succeeded(status: libc::c_int) -> io::Result<()> {
    if status == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

/// Gives the terminal back. It takes no lock and allocates nothing, so a signal handler may call it.
pub fn restore() {
    if !TAKEN.swap(false, SeqCst) {
        return;
    }
    // SAFETY: the pointers are to a constant string of that length, and to a structure that tcgetattr filled.
    unsafe {
        libc::write(libc::STDOUT_FILENO, LEAVE.as_ptr().cast(), LEAVE.len());
        if let Some(original) = ORIGINAL.get() {
            libc::tcsetattr(libc::STDOUT_FILENO, libc::TCSANOW, original);
        }
    }
}

/// A panic of the drawing thread is printed on the restored screen. One in a job is shown by the explorer.
fn restore_on_panic() {
    let (report, drawing) = (std::panic::take_hook(), std::thread::current().id());
    std::panic::set_hook(Box::new(move |panic| {
        if std::thread::current().id() == drawing {
            restore();
        }
        if !TAKEN.load(SeqCst) {
            report(panic);
        }
    }));
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    /// No input makes the explorer panic, so this test runs itself again on a pseudo-terminal and panics there.
    #[test]
    fn a_panic_is_reported_on_the_restored_screen() {
        const INSIDE: &str = "MODSCOPE_TEST_PANIC";
        if std::env::var_os(INSIDE).is_some() {
            let _modes = Modes::enter(true).unwrap();
            panic!("a fault\nin drawing");
        }
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_is_reported_on_the_restored_screen"]);
        command.env(INSIDE, "");
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut output = String::new();
        pair.master.try_clone_reader().unwrap().read_to_string(&mut output).unwrap();
        assert!(!child.wait().unwrap().success());
        let (_, restored) = output.split_once(LEAVE).expect(&output);
        // In raw mode a line would end without the carriage return.
        assert!(restored.contains("a fault\r\nin drawing"), "{output:?}");
    }
}
