//! A server of calls: one request in, one line out.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use rustix::event::PollFlags;

use super::capture::Capture;
use super::interrupt::halt_if_interrupted;
use super::job::{Ending, Exchange, Job, Kind, TimeLimit};
use super::platform;
use super::scratch::Scratch;
use super::tree::{Tree, Turn};
use crate::support::error::{Error, Result};

/// How much is kept of each end of an exchange's output.
const OUTPUT_KEPT: usize = 2 << 10;

/// A running server of calls. Dropping it ends the whole tree and waits for that.
pub struct Process {
    server: Arc<Mutex<Server>>,
    /// The thread that holds the tree to its limits between exchanges, until the sender is dropped.
    sentry: Option<(Sender<()>, JoinHandle<()>)>,
}

struct Server {
    tree: Tree,
    calls: File,
    replies: File,
    /// Reply bytes not yet handed out, of which the first `scanned` hold no newline.
    received: Vec<u8>,
    scanned: usize,
    is_fresh: bool,
    breach_between_calls: Option<Ending>,
}

impl Process {
    pub(super) fn start(kind: Kind, scratch: &Scratch, job: &Job) -> Result<Self> {
        let server = Arc::new(Mutex::new(Server {
            calls: scratch.fifo(".calls")?,
            replies: scratch.fifo(".replies")?,
            tree: Tree::launch(kind, scratch, job)?,
            received: Vec::new(),
            scanned: 0,
            is_fresh: true,
            breach_between_calls: None,
        }));
        scratch.note_served();
        let (on_duty, relieved) = mpsc::channel();
        let watched = Arc::clone(&server);
        let keep_watch = move || {
            let interval = platform::CENSUS_INTERVAL * 5;
            while relieved.recv_timeout(interval) == Err(RecvTimeoutError::Timeout) {
                if let Ok(mut server) = watched.try_lock() {
                    server.check_between_calls();
                }
            }
        };
        let sentry = thread::Builder::new()
            .spawn(keep_watch)
            .map_err(|cause| Error::cannot("start a thread", cause))?;
        Ok(Self { server, sentry: Some((on_duty, sentry)) })
    }

    /// Writes `request` and waits for one line. Once the reply is an [`Ending`], the tree is dead.
    pub fn exchange(&mut self, request: &[u8], time: TimeLimit) -> Result<Exchange> {
        let mut server = self.server.lock().unwrap_or_else(PoisonError::into_inner);
        let is_first = std::mem::take(&mut server.is_fresh);
        let mut turn = server.tree.begin(time, is_first, Capture::new(OUTPUT_KEPT, OUTPUT_KEPT));
        let reply = server.converse(request, &mut turn);
        halt_if_interrupted();
        let reply = reply.map_err(|cause| server.tree.failure(cause))?;
        let usage = turn.meter.usage(reply.as_ref().err());
        Ok(Exchange { reply, output: turn.output.into_bytes(), usage })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if let Some((on_duty, sentry)) = self.sentry.take() {
            drop(on_duty);
            let _ = sentry.join();
        }
    }
}

impl Server {
    fn check_between_calls(&mut self) {
        if self.tree.ending().is_none()
            && self.breach_between_calls.is_none()
            && let Ok((Some(breach), _)) = self.tree.inspect()
        {
            self.tree.cut_lifeline();
            self.breach_between_calls = Some(breach);
        }
    }

    fn converse(
        &mut self,
        mut request: &[u8],
        turn: &mut Turn,
    ) -> io::Result<std::result::Result<Vec<u8>, Ending>> {
        if let Some(ending) = self.tree.ending() {
            return Ok(Err(ending));
        }
        let mut breach = self.breach_between_calls.take();
        let mut has_died = false;
        while breach.is_none() {
            if !request.is_empty() {
                let sent = unless_blocked(self.calls.write(request))?;
                request = &request[sent..];
                turn.traffic += sent;
            }
            let has_line = self.receive(turn)?;
            if self.scanned as u64 > self.tree.limits.reply {
                breach = Some(Ending::ReplyLimit);
            } else if has_line && request.is_empty() {
                breach = self.tree.audit(turn)?;
                if breach.is_none() {
                    return Ok(Ok(self.take_line()));
                }
            } else if has_died {
                break;
            } else if let found @ Some(_) = self.tree.patrol(turn)? {
                breach = found;
            } else {
                let channels =
                    [(self.replies.as_fd(), PollFlags::IN), (self.calls.as_fd(), PollFlags::OUT)];
                let wanted = usize::from(has_line)..1 + usize::from(!request.is_empty());
                has_died = self.tree.wait(turn, &channels[wanted])?;
            }
        }
        self.tree.conclude(turn, breach).map(Err)
    }

    /// Reads until a whole line is in hand, and no further, so that a flood stays in the FIFO.
    fn receive(&mut self, turn: &mut Turn) -> io::Result<bool> {
        let mut buffer = [0; 16 << 10];
        loop {
            let unscanned = &self.received[self.scanned..];
            if unscanned.contains(&b'\n') {
                self.scanned += unscanned.iter().take_while(|&&byte| byte != b'\n').count();
                return Ok(true);
            }
            self.scanned = self.received.len();
            if self.scanned as u64 > self.tree.limits.reply {
                return Ok(false);
            }
            let count = unless_blocked(self.replies.read(&mut buffer))?;
            if count == 0 {
                return Ok(false);
            }
            self.received.extend_from_slice(&buffer[..count]);
            turn.traffic += count;
        }
    }

    fn take_line(&mut self) -> Vec<u8> {
        let rest = self.received.split_off(self.scanned + 1);
        self.received.truncate(std::mem::take(&mut self.scanned));
        std::mem::replace(&mut self.received, rest)
    }
}

fn unless_blocked(moved: io::Result<usize>) -> io::Result<usize> {
    match moved {
        Err(cause) if cause.kind() == io::ErrorKind::WouldBlock => Ok(0),
        other => other,
    }
}
