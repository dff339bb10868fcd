# The peers of epi-benchmarks/run.
name: epitide-peers
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - numpy
  - pandas
  - scipy=1.18
  - pytorch-cpu=2.10
  - jax=0.10
  - statsforecast=1.7
  - r-base
  - r-surveillance
  # For the solver in C, and for torch.compile.
  - c-compiler
  - cxx-compiler
