//! A program that keeps running, and answers each request with one line.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::AsFd;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use rustix::event::PollFlags;

use crate::capture::Capture;
use crate::error::{Error, Result};
use crate::interrupt::{halt_if_interrupted, uninterrupted};
use crate::job::{Ending, Exchange, Job, TimeLimit};
use crate::platform;
use crate::scratch::Scratch;
use crate::tree::{Operation, Tree};
use crate::turns::in_turn;

/// How many bytes are kept of the start, and of the end, of an exchange's output.
const OUTPUT_KEPT: usize = 2 << 10;

/// A running program that answers requests. Dropping it kills the whole tree and waits for that.
pub struct Process {
    // Declared first, so that its thread lets go of the server before that is dropped.
    monitor: Monitor,
    server: Arc<Mutex<Server>>,
    /// Present if its sandbox can run it again.
    job: Option<Job>,
}

/// A sandbox in which nothing runs but a shell, which waits to start one program. Dropping it ends
/// the sandbox.
pub struct Paused {
    tree: Tree,
    job: Job,
    repeats: bool,
}

/// The thread that checks the limits between exchanges. Dropping the sender stops it.
struct Monitor(Option<(Sender<()>, JoinHandle<()>)>);

impl Paused {
    pub(crate) fn once(tree: Tree, job: &Job) -> Self {
        Self { tree, job: job.clone(), repeats: false }
    }

    pub(crate) fn repeating(tree: Tree, job: &Job) -> Self {
        Self { tree, job: job.clone(), repeats: true }
    }

    /// Starts the program, as [`Sandbox::start`](crate::Sandbox::start) would.
    pub fn start(self) -> Result<Process> {
        let Self { mut tree, job, repeats } = self;
        let process = Process::start(&tree.scratch.share(), || {
            uninterrupted(|| tree.resume(&job)).map_err(|cause| tree.failure(cause))?;
            if !repeats {
                tree.forget_shell();
            }
            Ok(tree)
        })?;
        Ok(Process { job: repeats.then_some(job), ..process })
    }
}

struct Server {
    tree: Tree,
    calls: File,
    replies: File,
    /// Reply bytes not yet handed out, of which the first `scanned` hold no newline.
    received: Vec<u8>,
    scanned: usize,
    is_first_exchange: bool,
    exceeded_between_calls: Option<Ending>,
}

impl Process {
    pub(crate) fn start(scratch: &Scratch, launch: impl FnOnce() -> Result<Tree>) -> Result<Self> {
        let server = Arc::new(Mutex::new(Server {
            calls: scratch.fifo(".calls")?,
            replies: scratch.fifo(".replies")?,
            tree: launch()?,
            received: Vec::new(),
            scanned: 0,
            is_first_exchange: true,
            exceeded_between_calls: None,
        }));
        scratch.mark_server_run();
        let (stop_sender, stop_receiver) = mpsc::channel();
        let watched = Arc::clone(&server);
        let check_until_stopped = move || {
            let interval = platform::SNAPSHOT_INTERVAL * 5;
            while stop_receiver.recv_timeout(interval) == Err(RecvTimeoutError::Timeout) {
                if let Ok(mut server) = watched.try_lock() {
                    server.check_between_calls();
                }
            }
        };
        let monitor =
            thread::Builder::new().spawn(check_until_stopped).map_err(Error::MonitorThread)?;
        Ok(Self { server, monitor: Monitor(Some((stop_sender, monitor))), job: None })
    }

    /// Kills the program. It gives the sandbox, if that can start the program again and holds
    /// nothing else.
    pub fn stop(self) -> Option<Paused> {
        let Self { monitor, server, job } = self;
        drop(monitor);
        // The FIFOs must stay open, or the program would exit, and its shell with it.
        let mut server = Arc::into_inner(server)?.into_inner().ok()?;
        let job = job.filter(|_| server.exceeded_between_calls.is_none())?;
        server.tree.pause().ok()?.then_some(Paused { tree: server.tree, job, repeats: true })
    }

    /// Writes `request` and waits for one line. Once the reply is an [`Ending`], the program is dead.
    pub fn exchange(&mut self, request: &[u8], time: TimeLimit) -> Result<Exchange> {
        in_turn(time.when_busy, || self.exchange_now(request, time))
    }

    fn exchange_now(&mut self, mut request: &[u8], time: TimeLimit) -> Result<Exchange> {
        let mut server = self.server.lock().unwrap_or_else(PoisonError::into_inner);
        let is_first = std::mem::take(&mut server.is_first_exchange);
        let mut operation =
            server.tree.begin(time, is_first, Capture::new(OUTPUT_KEPT, OUTPUT_KEPT));
        // Before its first reply, the program may still be running its own code.
        let shared_core = if is_first { None } else { server.wake_on_this_core(&mut request) };
        let reply = server.send_and_receive(request, &mut operation);
        drop(shared_core);
        halt_if_interrupted();
        let reply = reply.map_err(|cause| server.tree.failure(cause))?;
        let usage = operation.timer.usage();
        Ok(Exchange { reply, output: operation.output.into_bytes(), usage })
    }
}

impl Drop for Monitor {
    fn drop(&mut self) {
        if let Some((stop_sender, monitor)) = self.0.take() {
            drop(stop_sender);
            let _ = monitor.join();
        }
    }
}

impl Server {
    fn check_between_calls(&mut self) {
        if self.tree.ending().is_none()
            && self.exceeded_between_calls.is_none()
            && let Ok((Some(exceeded), _)) = self.tree.check_resources()
        {
            self.tree.request_stop();
            self.exceeded_between_calls = Some(exceeded);
        }
    }

    /// May send the request's first byte, which wakes the program but cannot start the call.
    fn wake_on_this_core(&mut self, request: &mut &[u8]) -> Option<platform::SharedCore> {
        let first = request.get(..1).filter(|first| first != b"\n")?;
        platform::SharedCore::wake(self.tree.lone_process()?, || {
            // If this fails, so does the next write, which is checked.
            *request = &request[self.calls.write(first).unwrap_or(0)..];
        })
    }

    fn send_and_receive(
        &mut self,
        mut request: &[u8],
        operation: &mut Operation,
    ) -> io::Result<std::result::Result<Vec<u8>, Ending>> {
        if let Some(ending) = self.tree.ending() {
            return Ok(Err(ending));
        }
        let mut exceeded = self.exceeded_between_calls.take();
        let mut has_died = false;
        while exceeded.is_none() {
            if !request.is_empty() {
                let sent = unless_blocked(self.calls.write(request))?;
                request = &request[sent..];
                operation.bytes_moved += sent;
            }
            let has_line = self.receive(operation)?;
            if self.scanned as u64 > self.tree.limits.reply {
                exceeded = Some(Ending::ReplyLimit);
            } else if has_line && request.is_empty() {
                exceeded = self.tree.check_after_reply(operation)?;
                if exceeded.is_none() {
                    return Ok(Ok(self.take_line()));
                }
            } else if has_died {
                break;
            } else if let found @ Some(_) = self.tree.check_if_due(operation)? {
                exceeded = found;
            } else {
                let channels =
                    [(self.replies.as_fd(), PollFlags::IN), (self.calls.as_fd(), PollFlags::OUT)];
                let wanted = usize::from(has_line)..1 + usize::from(!request.is_empty());
                has_died = self.tree.wait(operation, &channels[wanted])?;
            }
        }
        self.tree.stop_and_classify(operation, exceeded).map(Err)
    }

    /// Reads until a whole line has arrived, and returns whether one has. It reads no further, so
    /// that endless replies cannot fill the caller's memory.
    fn receive(&mut self, operation: &mut Operation) -> io::Result<bool> {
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
            operation.bytes_moved += count;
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
