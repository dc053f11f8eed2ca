//! The simulator's state. It is changed in place, since a run can be a million steps long.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Interval;
use yew::prelude::*;

use super::longest::Hunt;
use crate::model::Model;
use crate::page::app::browser::now;
use crate::page::app::state::Subject;
use crate::page::run::{Configuration, Player, Script};

/// Steps a second.
pub(super) const SPEEDS: [u32; 5] = [2, 8, 30, 300, 3000];
const TICKS_A_SECOND: u32 = 30;
const TICK_BUDGET_MS: f64 = 12.0;
/// A found run is played at the slowest speed that ends within this time.
const PERFORMANCE_SECONDS: usize = 16;

pub(super) struct Session {
    pub subject: Subject,
    pub n: u32,
    player: RefCell<Player>,
    pub playing: Cell<bool>,
    /// An index into `SPEEDS`.
    pub speed: Cell<usize>,
    /// The counters of the plane, once the user has picked them.
    pub plane: Cell<Option<[usize; 2]>>,
    pub hunt: RefCell<Hunt>,
    redraw: UseForceUpdateHandle,
}

/// By identity.
impl PartialEq for Session {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Session {
    pub fn new(subject: Subject, n: u32, redraw: UseForceUpdateHandle) -> Self {
        let start = Configuration::first(&subject.model, 0, n);
        Self {
            player: Player::free(&subject.model, start).into(),
            subject,
            n,
            playing: false.into(),
            speed: 1.into(),
            plane: None.into(),
            hunt: RefCell::default(),
            redraw,
        }
    }

    pub fn model(&self) -> &Model {
        &self.subject.model
    }

    pub fn player(&self) -> Ref<'_, Player> {
        self.player.borrow()
    }

    /// A handler that changes the session, and then shows the change. It does not keep the
    /// session alive, so leaving the view ends its search.
    pub fn callback<E>(self: &Rc<Self>, change: impl Fn(&Rc<Self>, E) + 'static) -> Callback<E> {
        let session = Rc::downgrade(self);
        Callback::from(move |event| {
            if let Some(session) = session.upgrade() {
                change(&session, event);
                session.redraw.force_update();
            }
        })
    }

    /// Pauses, and moves the player by hand.
    pub fn steer<R>(&self, action: impl FnOnce(&mut Player, &Model) -> R) {
        self.playing.set(false);
        action(&mut self.player.borrow_mut(), self.model());
    }

    pub fn step_back(&self) {
        self.steer(|player, model| player.seek(model, player.taken().saturating_sub(1)));
    }

    pub fn start_in(&self, state: usize) {
        self.hunt.take();
        self.steer(|player, model| {
            *player = Player::free(model, Configuration::first(model, state, self.n))
        });
    }

    /// Plays a script from its start.
    pub fn perform(&self, player: Player) {
        let in_time = |&speed: &u32| player.ahead().len() <= speed as usize * PERFORMANCE_SECONDS;
        self.speed.set(
            SPEEDS
                .iter()
                .position(in_time)
                .unwrap_or(SPEEDS.len() - 1)
                .max(1),
        );
        self.hunt.take();
        self.player.replace(player);
        self.playing.set(true);
    }

    /// Playing a run that has ended starts it again.
    pub fn toggle_playing(&self) {
        let mut player = self.player.borrow_mut();
        if !self.playing.get() && player.next_step(self.model()).is_none() {
            player.reset();
        }
        self.playing.set(!self.playing.get());
    }

    fn tick(&self, steps: u32) {
        let (mut player, began) = (self.player.borrow_mut(), now());
        for _ in 0..steps {
            if !player.forward(self.model()) {
                return self.playing.set(false);
            }
            // Among very many transitions, finding an enabled one takes time.
            if player.script() == Script::Free && now() - began > TICK_BUDGET_MS {
                return;
            }
        }
    }
}

#[hook]
pub(super) fn use_playback(session: &Rc<Session>) {
    let speed = session.playing.get().then(|| SPEEDS[session.speed.get()]);
    use_effect_with((session.clone(), speed), |(session, speed)| {
        let timer = speed.map(|speed| {
            let ticks = speed.min(TICKS_A_SECOND);
            let tick = session.callback(move |session, ()| session.tick(speed / ticks));
            Interval::new(1000 / ticks, move || tick.emit(()))
        });
        move || drop(timer)
    });
}
