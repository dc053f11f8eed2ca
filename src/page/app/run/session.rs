//! The simulator's state. It is changed in place, since a run can be a million steps long.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

use yew::prelude::*;

use super::longest::Hunt;
use super::transport::{Control, focus_pause, use_ticks};
use crate::model::Model;
use crate::page::app::browser::now;
use crate::page::app::state::{Action, Scene, Subject, use_app};
use crate::run::{Configuration, Player, Script};

/// Steps a second.
pub(super) const SPEEDS: [u32; 5] = [2, 8, 30, 300, 3000];
const TICK_BUDGET_MS: f64 = 12.0;
/// A found run is played at the slowest speed that ends within this time.
const PERFORMANCE_SECONDS: usize = 16;

thread_local! {
    /// The last session, which waits here while another view is on show.
    static KEPT: Cell<Option<Rc<Session>>> = const { Cell::new(None) };
}

pub(super) struct Session {
    pub subject: Subject,
    pub n: u32,
    /// Which opening of the model it belongs to.
    opened: u32,
    player: RefCell<Player>,
    pub playing: Cell<bool>,
    /// An index into `SPEEDS`.
    pub speed: Cell<usize>,
    /// A script has begun since the last render.
    has_begun: Cell<bool>,
    pub hunt: RefCell<Hunt>,
    redraw: RefCell<UseForceUpdateHandle>,
}

/// By identity.
impl PartialEq for Session {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Session {
    fn new(
        subject: Subject,
        n: u32,
        opened: u32,
        scene: &Scene,
        redraw: UseForceUpdateHandle,
    ) -> Self {
        let from = Some(scene.from).filter(|&from| from < subject.model.states.len());
        let start = Configuration::first(&subject.model, from.unwrap_or(0), n);
        Self {
            player: Player::resumed(&subject.model, start, &scene.run, scene.at)
                .sketched(&subject.model)
                .into(),
            subject,
            n,
            opened,
            playing: false.into(),
            speed: 1.into(),
            has_begun: false.into(),
            hunt: RefCell::default(),
            redraw: redraw.into(),
        }
    }

    pub fn model(&self) -> &Model {
        &self.subject.model
    }

    pub fn player(&self) -> Ref<'_, Player> {
        self.player.borrow()
    }

    /// A handler that changes the session, and then shows the change. It does not keep the
    /// session alive, which may hold it in turn.
    pub fn callback<E>(self: &Rc<Self>, change: impl Fn(&Rc<Self>, E) + 'static) -> Callback<E> {
        let session = Rc::downgrade(self);
        Callback::from(move |event| {
            if let Some(session) = session.upgrade() {
                change(&session, event);
                let redraw = session.redraw.borrow().clone();
                redraw.force_update();
            }
        })
    }

    /// Pauses, and moves the player by hand.
    pub fn steer<R>(&self, action: impl FnOnce(&mut Player, &Model) -> R) {
        self.playing.set(false);
        action(&mut self.player.borrow_mut(), self.model());
    }

    pub fn control(&self, control: Control) {
        match control {
            Control::Reset => self.steer(Player::reset),
            Control::Back => {
                self.steer(|player, model| player.seek(model, player.taken().saturating_sub(1)))
            }
            Control::Forward => self.steer(Player::forward),
            Control::Toggle => self.toggle_playing(),
            Control::Seek(step) => self.steer(|player, model| player.seek(model, step)),
            Control::Speed(speed) => self.speed.set(speed),
            Control::Tick(steps) => self.tick(steps),
        }
    }

    pub fn start_in(&self, state: usize) {
        self.hunt.take();
        self.steer(|player, model| {
            *player =
                Player::free(model, Configuration::first(model, state, self.n)).sketched(model)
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
        self.has_begun.set(true);
    }

    /// Playing a run that has ended starts it again.
    fn toggle_playing(&self) {
        let mut player = self.player.borrow_mut();
        if !self.playing.get() && player.next_step(self.model()).is_none() {
            player.reset(self.model());
        }
        self.playing.set(!self.playing.get());
    }

    /// Plays from the beginning, slowly enough to follow on the graph.
    fn watch(&self) {
        self.steer(|player, model| player.seek(model, 0));
        self.speed.set(0);
        self.playing.set(true);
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

/// The session for this model and `n`. Leaving the view pauses it and ends its search.
#[hook]
pub(super) fn use_session(subject: &Subject, n: u32) -> Rc<Session> {
    let (app, redraw) = (use_app(), use_force_update());
    let session = use_memo((subject.clone(), n, app.opened), |_| {
        let is_same = |kept: &Rc<Session>| {
            kept.subject == *subject && (kept.n, kept.opened) == (n, app.opened)
        };
        let session = match KEPT.take().filter(is_same) {
            Some(kept) => {
                kept.redraw.replace(redraw);
                kept
            }
            None => Session::new(subject.clone(), n, app.opened, &app.scene, redraw).into(),
        };
        KEPT.set(Some(session.clone()));
        session
    });
    let session = Rc::clone(&*session);
    use_effect_with(session.clone(), |session| {
        let session = session.clone();
        move || {
            session.playing.set(false);
            session.hunt.take();
        }
    });
    // The scene follows the run, as a longest one chooses its own first state.
    let from = session.player().simulator().start().state;
    let is_choice = *subject == app.subject && subject.model.start.is_none();
    use_effect_with(is_choice.then_some(from), move |from| {
        from.inspect(|&from| app.dispatch(Action::RunFrom(from)));
    });
    use_record(&session);
    use_watch(&session);
    use_playback(&session);
    session
}

/// Whenever the run rests, the scene gets it, so that a link can hold it.
#[hook]
fn use_record(session: &Rc<Session>) {
    let (app, player) = (use_app(), session.player());
    let start = player.simulator().start();
    let is_plain = *start == Configuration::first(session.model(), start.state, session.n);
    let fits = is_plain && player.plan().len() <= Scene::LONGEST_RUN;
    let is_at_rest = !session.playing.get() && session.subject == app.subject;
    let record = is_at_rest.then(|| match player.taken() {
        taken @ 1.. if fits => (player.plan().to_vec(), taken),
        _ => Default::default(),
    });
    use_effect_with((record, session.n), move |(record, n)| {
        if let Some((run, taken)) = record.clone() {
            app.dispatch(Action::RecordRun(*n, run, taken));
        }
    });
}

#[hook]
fn use_watch(session: &Rc<Session>) {
    let (app, watch) = (use_app(), session.callback(|session, ()| session.watch()));
    use_effect_with(
        app.is_watch_due && session.subject == app.subject,
        move |&is_due| {
            if is_due {
                watch.emit(());
                app.dispatch(Action::Watching);
            }
        },
    );
}

#[hook]
fn use_playback(session: &Rc<Session>) {
    let has_begun = session.has_begun.take();
    use_effect(move || _ = has_begun.then(focus_pause));
    let speed = session.playing.get().then(|| SPEEDS[session.speed.get()]);
    let control = use_memo(session.clone(), |session| {
        session.callback(|session, pressed| session.control(pressed))
    });
    use_ticks(speed, &control);
}
