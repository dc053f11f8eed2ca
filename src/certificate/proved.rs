//! Claims with their evidence. Evidence gets in only by way of the checker.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::WorstRun;
use super::check::{check_certificate, check_constant, check_level, check_runs, check_start};
use super::program::{Cover, Obstacle, ProgramRuns, Vass, claim_of};
use super::schedule::Runs;
use super::{Certificate, Claim, ConstantProof, FromStart, Layer, ProofError, Report, StartProof};
use crate::model::{Model, Program};
use crate::parts::in_part;

/// Its serialised form only carries it from a worker to the page. What is stored is a [`Report`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Proved {
    claim: Claim,
    certificate: Certificate,
    /// `None` until they have been sought.
    runs: Option<Runs>,
    from_start: Option<Box<ProvedFromStart>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProvedFromStart {
    pub claim: Claim,
    pub proof: StartProof,
    pub runs: Option<Runs>,
    /// The budget that ran out, if one did. Nothing proves this, so no growth depends on it.
    pub budget: Option<usize>,
    /// Whether a cover has been sought.
    pub is_covered: bool,
    /// These two are only for a C program, whose `proof` is just its cover.
    pub program_runs: ProgramRuns,
    pub obstacle: Option<Obstacle>,
}

impl ProvedFromStart {
    fn new(claim: Claim, proof: StartProof) -> Self {
        Self {
            claim,
            is_covered: proof.cover.is_some(),
            proof,
            runs: None,
            budget: None,
            program_runs: ProgramRuns::default(),
            obstacle: None,
        }
    }
}

impl Proved {
    pub fn new(model: &Model, certificate: Certificate) -> Result<Self, ProofError> {
        Ok(Self {
            claim: check_certificate(model, &certificate)?,
            certificate,
            runs: None,
            from_start: None,
        })
    }

    /// `certificate` is for the VASS of the `cover`.
    pub fn of_program(
        program: &Arc<Program>,
        certificate: Certificate,
        cover: Cover,
        program_runs: ProgramRuns,
        obstacle: Option<Obstacle>,
    ) -> Result<Self, ProofError> {
        let (vass, claim) = claim_of(program, &cover, &program_runs)?;
        let proof = StartProof {
            cover: Some(cover),
            ..StartProof::default()
        };
        Ok(Self {
            from_start: Some(Box::new(ProvedFromStart {
                program_runs,
                obstacle,
                ..ProvedFromStart::new(claim, proof)
            })),
            ..Self::new(&vass, certificate)?
        })
    }

    /// What the numbers in the claims refer to: `model`, or the VASS that its C program became.
    pub fn subject<'a>(&self, model: &'a Model) -> Cow<'a, Model> {
        let cover = self.start().and_then(|own| own.proof.cover.as_ref());
        let vass = (model.program.as_ref().zip(cover)).map(|(it, cover)| vass_of(it, cover));
        let loaded = "a C program has been read, so the code for it has loaded";
        vass.map_or(Cow::Borrowed(model), |vass| Cow::Owned(vass.expect(loaded)))
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn from_report(model: &Model, report: Report) -> Result<Self, ProofError> {
        let claims = super::claims(model, &report)?;
        let runs = Some(report.runs());
        let from_start = claims.from_start.zip(report.from_start);
        Ok(Self {
            claim: claims.from_n,
            certificate: report.certificate,
            runs,
            from_start: from_start.map(|(claim, saved)| {
                Box::new(ProvedFromStart {
                    runs: Some(saved.runs()),
                    budget: saved.budget,
                    program_runs: saved.program_runs(),
                    ..ProvedFromStart::new(claim, saved.certificate)
                })
            }),
        })
    }

    pub fn into_report(self, model: &Model) -> Report {
        let model = &*self.subject(model);
        let from_start = self.from_start.map(|own| {
            let (runs, of_program) = (own.runs.unwrap_or_default(), own.program_runs);
            let worst = of_program.worst.map(WorstRun::OfProgram);
            FromStart {
                worst_run: runs.worst.map(WorstRun::OfModel).or(worst),
                exponential_run: runs.exponential,
                other_runs: runs.others,
                budget: own.budget,
                certificate: StartProof {
                    program_runs: of_program.others,
                    endless_program_run: of_program.endless,
                    ..own.proof
                },
                ..FromStart::stating(model, &own.claim)
            }
        });
        let runs = self.runs.unwrap_or_default();
        Report {
            worst_run: runs.worst,
            exponential_run: runs.exponential,
            from_start: from_start.map(Box::new),
            ..Report::stating(model, &self.claim, self.certificate)
        }
    }

    /// Without the evidence on a large unfolding, which can take 100 MB and which nobody is shown.
    /// It no longer makes a report that checks.
    pub fn abridged(mut self) -> Self {
        const MOST_NODES: usize = 200;
        if let Some(ProvedFromStart { proof, .. }) = self.from_start.as_deref_mut() {
            let graphs = proof.whole.iter_mut().chain(&mut proof.part);
            let large = graphs.filter(|graph| graph.edges.len() > MOST_NODES);
            large.for_each(|graph| graph.growth = None);
        }
        self
    }

    /// The claim for `n` in every counter.
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// Those for `n` in every counter, once they have been sought.
    pub fn runs(&self) -> Option<&Runs> {
        self.runs.as_ref()
    }

    pub fn start(&self) -> Option<&ProvedFromStart> {
        self.from_start.as_deref()
    }

    pub fn add_start(
        &mut self,
        model: &Model,
        proof: StartProof,
        budget: Option<usize>,
    ) -> Result<(), ProofError> {
        let claim = check_start(model, &self.claim, &proof)?;
        self.from_start = Some(Box::new(ProvedFromStart {
            budget,
            ..ProvedFromStart::new(claim, proof)
        }));
        Ok(())
    }

    /// Takes `proof` for that from the start if it gives a sharper answer. The runs are then due again.
    pub fn add_cover(
        &mut self,
        model: &Model,
        proof: Option<StartProof>,
    ) -> Result<(), ProofError> {
        let Some(own) = &mut self.from_start else {
            return Ok(());
        };
        if let Some(proof) = proof {
            let claim = check_start(model, &self.claim, &proof)?;
            let (new, old) = (&claim.overall, &own.claim.overall);
            if new.upper < old.upper || new.lower > old.lower {
                (own.claim, own.proof, own.runs, self.runs) = (claim, proof, None, None);
            }
        }
        own.is_covered = true;
        Ok(())
    }

    pub fn add_runs(
        &mut self,
        model: &Model,
        from_n: Runs,
        from_start: Runs,
    ) -> Result<(), ProofError> {
        self.claim = check_runs(model, self.claim.clone(), &from_n)?;
        self.runs = Some(from_n);
        if let Some(own) = self.from_start.as_mut().filter(|_| model.start.is_some()) {
            own.claim = check_runs(model, own.claim.clone(), &from_start)?;
            own.runs = Some(from_start);
        }
        Ok(())
    }

    pub fn add_level(&mut self, model: &Model, layers: Vec<Layer>) -> Result<(), ProofError> {
        self.claim.level = check_level(model, &self.claim, &layers)?;
        self.certificate.level = Some(layers);
        if let Some(own) = self.from_start.as_mut().filter(|_| model.program.is_some()) {
            own.claim = own.claim.clone().with_level_of(&self.claim);
        }
        Ok(())
    }

    pub fn add_constant(&mut self, model: &Model, proof: ConstantProof) -> Result<(), ProofError> {
        self.claim.constant = Some(check_constant(model, &model.components(), &proof)?);
        self.certificate.constant = Some(proof);
        Ok(())
    }

    /// Takes other evidence for `n` in every counter. What is proved from the start still holds.
    pub fn replace(&mut self, model: &Model, certificate: Certificate) -> Result<(), ProofError> {
        self.claim = check_certificate(model, &certificate)?;
        self.certificate = certificate;
        Ok(())
    }
}

in_part! { Programs:
    fn vass_of(program: &Arc<Program>, cover: &Cover) -> Model {
        Vass::of(program, &cover.nodes).model_of(program)
    }
}
