#!/usr/bin/env bash
# A sweep as a Slurm job that requeues itself until it is done. It has not been run on Slurm.
#
#   sbatch examples/slurm.sh EXPERIMENT.toml DIR      from MimoSim's folder
#
#SBATCH --cpus-per-task=32
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

# A job that is preempted or killed loses two seconds of work, and carries on when it runs again.
./mimosim sweep "$1" --out "$2" --threads "$SLURM_CPUS_PER_TASK" --time-limit 3h55m

if grep -q '"finished" : false' "$2/results.json"; then
  scontrol requeue "$SLURM_JOB_ID"
fi
