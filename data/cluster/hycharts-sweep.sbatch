#!/bin/sh
# Runs one shard of a sweep in each task of a Slurm job array:
#
#   sbatch --array=1-20 --cpus-per-task=8 hycharts-sweep.sbatch FOLDER MODEL [FLAG]...
#
# When all have ended, "hycharts-cli merge FOLDER" joins the shards. Set HYCHARTS_CLI if
# hycharts-cli is not on the nodes' path.
#SBATCH --job-name=hycharts-sweep
#SBATCH --ntasks=1
set -eu

folder=${1:?name a folder for the shards, then the model and the flags of the sweep}
shift
exec "${HYCHARTS_CLI:-hycharts-cli}" sweep --shard auto --into "$folder" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
