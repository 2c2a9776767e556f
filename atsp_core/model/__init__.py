"""The vocabulary that every other package shares: graphs, instances, the stages' records and a run."""
