//! Claims with their evidence. Evidence gets in only by way of the checker.

use serde::{Deserialize, Serialize};

use super::check::{check_certificate, check_constant, check_level, check_runs, check_start};
use super::schedule::Runs;
use super::{Certificate, Claim, ConstantProof, FromStart, Layer, ProofError, Report, StartProof};
use crate::model::Model;

/// Its serialised form only carries it from a worker to the page. What is stored is a [`Report`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Proved {
    claim: Claim,
    certificate: Certificate,
    /// `None` until they have been sought.
    runs: Option<Runs>,
    from_start: Option<ProvedFromStart>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ProvedFromStart {
    pub claim: Claim,
    pub proof: StartProof,
    pub runs: Option<Runs>,
    /// The budget that ran out, if one did. Nothing proves this, so no growth depends on it.
    pub budget: Option<usize>,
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

    #[cfg(not(target_arch = "wasm32"))]
    pub fn from_report(model: &Model, report: Report) -> Result<Self, ProofError> {
        let claims = super::claims(model, &report)?;
        let runs = Some(report.runs());
        let from_start = claims.from_start.zip(report.from_start);
        Ok(Self {
            claim: claims.from_n,
            certificate: report.certificate,
            runs,
            from_start: from_start.map(|(claim, saved)| ProvedFromStart {
                claim,
                runs: Some(saved.runs()),
                proof: saved.certificate,
                budget: saved.budget,
            }),
        })
    }

    pub fn into_report(self, model: &Model) -> Report {
        let from_start = self.from_start.map(|own| {
            let runs = own.runs.unwrap_or_default();
            FromStart {
                worst_run: runs.worst,
                exponential_run: runs.exponential,
                other_runs: runs.others,
                budget: own.budget,
                certificate: own.proof,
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
        if let Some(ProvedFromStart { proof, .. }) = &mut self.from_start {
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
        self.from_start.as_ref()
    }

    pub fn add_start(
        &mut self,
        model: &Model,
        proof: StartProof,
        budget: Option<usize>,
    ) -> Result<(), ProofError> {
        self.from_start = Some(ProvedFromStart {
            claim: check_start(model, &self.claim, &proof)?,
            proof,
            runs: None,
            budget,
        });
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
        if let Some(own) = &mut self.from_start {
            own.claim = check_runs(model, own.claim.clone(), &from_start)?;
            own.runs = Some(from_start);
        }
        Ok(())
    }

    pub fn add_level(&mut self, model: &Model, layers: Vec<Layer>) -> Result<(), ProofError> {
        self.claim.level = check_level(model, &self.claim, &layers)?;
        self.certificate.level = Some(layers);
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
