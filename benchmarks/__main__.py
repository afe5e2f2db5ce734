"""python -m benchmarks    prints the figures of production from one run."""

from benchmarks import load, scale, workers

scale.main(1000, 100_000, 1_000_000)
workers.main()
load.main()
