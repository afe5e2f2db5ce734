"""python -m benchmarks    prints the figures of production from one run."""

from benchmarks import load, scale, workers

scale.main("--million")
workers.main()
load.main()
