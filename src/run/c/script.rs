//! Hands the inputs and the data of a checked run to the interpreter.

use std::collections::BTreeMap;

use dashu_int::IBig;

use crate::certificate::program::ProgramRun;
use crate::format::c::Reading;
use crate::format::c::flow::Instruction;
use crate::run::ProgramPlayer;

pub(super) struct Script<'a> {
    reading: &'a Reading,
    player: ProgramPlayer<'a>,
    /// By the flow's variables.
    pub inputs: BTreeMap<usize, IBig>,
    /// By node, from here to the next loop head.
    pub data: BTreeMap<usize, IBig>,
}

impl<'a> Script<'a> {
    /// At the largest scale whose inputs are within `n`. An endless run takes as many `rounds`.
    pub fn new(reading: &'a Reading, run: &'a ProgramRun, n: u32, rounds: u64) -> Self {
        let size = |m: u64| run.schedule.n.at(&run.scale_from(m));
        let (mut least, mut most) = (run.schedule.from, run.schedule.from + u64::from(n));
        if size(least) == size(most) {
            (least, most) = (rounds, rounds);
        }
        while least < most {
            let middle = (least + most).div_ceil(2);
            match size(middle) <= n.into() {
                true => least = middle,
                false => most = middle - 1,
            }
        }
        let player = ProgramPlayer::new(&reading.program, run, least);
        let inputs = reading.origins.variables.iter().zip(&player.values);
        let inputs = inputs.filter_map(|((first, _), value)| Some((*first, value.clone()?)));
        Self {
            reading,
            inputs: inputs.collect(),
            player,
            data: BTreeMap::new(),
        }
    }

    /// Takes the steps up to the next loop head. False once there are none.
    pub fn advance(&mut self) -> bool {
        let Reading {
            flow,
            program,
            origins,
            ..
        } = self.reading;
        self.data.clear();
        for played in &mut self.player {
            let read = origins.unknowns[played.step].iter().zip(played.unknowns);
            self.data
                .extend(read.filter_map(|(node, value)| Some((*node, value?))));
            let node = origins.places[program.steps[played.step].target];
            if matches!(
                flow.nodes[node].instruction,
                Instruction::Head(_) | Instruction::End
            ) {
                return true;
            }
        }
        !self.data.is_empty()
    }
}
